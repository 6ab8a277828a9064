//! Tells drawings from other files.

use std::path::Path;

const GZIP: [u8; 2] = [0x1f, 0x8b];
/// How much of a file's start tells its format.
const START: usize = 4096;

pub fn has_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("dxf"))
        || is_svg_name(path)
}

pub fn is_svg_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        extension.eq_ignore_ascii_case("svg") || extension.eq_ignore_ascii_case("svgz")
    })
}

/// Whether the bytes start as a DXF or an SVG does, whatever they are called.
pub fn is_recognised(bytes: &[u8]) -> bool {
    is_dxf(bytes) || starts_as_svg(bytes)
}

/// Whether a drawing is an SVG: by what it holds, and failing that by its name.
pub fn is_svg(name: &str, bytes: &[u8]) -> bool {
    starts_as_svg(bytes) || !is_dxf(bytes) && (is_packed(bytes) || is_svg_name(Path::new(name)))
}

pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&GZIP)
}

fn start(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    encoding_rs::UTF_8
        .decode(&bytes[..bytes.len().min(START)])
        .0
}

fn starts_as_svg(bytes: &[u8]) -> bool {
    let start = start(bytes);
    start.trim_start().starts_with('<') && start.contains("<svg")
}

fn is_dxf(bytes: &[u8]) -> bool {
    let start = start(bytes);
    let mut lines = start.trim_start().lines().map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    start.starts_with("AutoCAD Binary DXF")
        || pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}
