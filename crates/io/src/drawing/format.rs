//! Tells drawings from other files.

use std::path::Path;

const GZIP: [u8; 2] = [0x1f, 0x8b];
const EPS_WITH_PREVIEW: [u8; 4] = [0xc5, 0xd0, 0xd3, 0xc6];
/// How many bytes at the start of a file are examined to tell its format.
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

/// Whether the bytes start as a drawing does, whatever they are called. It may be one of a format
/// that is not read.
pub fn is_recognised(bytes: &[u8]) -> bool {
    is_dxf(bytes) || starts_as_svg(bytes) || other_format("", bytes).is_some()
}

/// For a drawing in a format that is not read: what it is, and after "; " how to export it.
pub fn other_format(name: &str, bytes: &[u8]) -> Option<&'static str> {
    let is_postscript = bytes.starts_with(b"%!PS") || bytes.starts_with(&EPS_WITH_PREVIEW);
    let is_pdf = bytes.starts_with(b"%PDF");
    let is_named_ai = Path::new(name)
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ai"));
    let start = start(bytes);
    let is_dwg = bytes.starts_with(b"AC10") && bytes.get(6) == Some(&0);
    Some(if (is_pdf || is_postscript) && is_named_ai {
        "it is an Illustrator file, which is not read; in Illustrator, choose File > Export > Export As, and SVG or DXF"
    } else if is_pdf {
        "it is a PDF, which is not read; open a drawing in Inkscape and save it as SVG, or export a part list as CSV or XLSX"
    } else if is_postscript {
        "it is PostScript or EPS, which is not read; open it in Inkscape and save it as SVG"
    } else if is_dwg {
        "it is a DWG drawing, which is not read; save it as DXF in the CAD program, or convert it with the free ODA File Converter"
    } else if start.trim_start().starts_with('<') && start.contains("<LightBurnProject") {
        "it is a LightBurn project, which is not read; in LightBurn, choose File > Export, and SVG"
    } else {
        return None;
    })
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
