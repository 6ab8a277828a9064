//! Tells drawings from other files.

use std::path::Path;

pub fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dxf"))
}

/// Whether the bytes start as a text or binary DXF does, whatever they are called.
pub fn is_recognised(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let mut lines = start.trim_start_matches('\u{feff}').trim_start().lines().map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    start.starts_with("AutoCAD Binary DXF") || pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}
