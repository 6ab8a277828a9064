//! Guesses the units to the inch of an SVG that states no physical size.

use cutmap_core::Point;
use roxmltree::Document;

use super::source::{AFFINITY, INKSCAPE};

const CSS_UNITS_AN_INCH: f64 = 96.0;
const POINTS_AN_INCH: f64 = 72.0;
/// Affinity writes pixels at whatever resolution its document has. These are the usual ones.
const AFFINITY_RESOLUTIONS: [f64; 6] = [72.0, 300.0, 96.0, 144.0, 192.0, 600.0];
/// The long and the short side of some paper, in millimetres.
const PAPERS: [(&str, f64, f64); 9] = [
    ("A5", 210.0, 148.0),
    ("A4", 297.0, 210.0),
    ("A3", 420.0, 297.0),
    ("A2", 594.0, 420.0),
    ("A1", 841.0, 594.0),
    ("A0", 1189.0, 841.0),
    ("Letter", 279.4, 215.9),
    ("Legal", 355.6, 215.9),
    ("Tabloid", 431.8, 279.4),
];

/// The units to the inch, and the reason in words. `page` is the page's size in those units.
pub fn guess(document: &Document, page: Option<Point>) -> (f64, String) {
    let root = document.root_element();
    match inkscape_version(document) {
        Some(version) if version < (0, 92) => return (90.0, "as Inkscape had before 0.92".into()),
        Some(_) => return (CSS_UNITS_AN_INCH, "as Inkscape has".into()),
        None if is_from_illustrator(document) => {
            return (POINTS_AN_INCH, "as Illustrator has".into());
        }
        None => {}
    }
    let first_fit = |resolutions: &[f64], name: fn(Point, f64) -> Option<String>| {
        resolutions
            .iter()
            .find_map(|&resolution| Some((resolution, name(page?, resolution)?)))
    };
    if root
        .namespaces()
        .any(|namespace| namespace.uri() == AFFINITY)
    {
        let fit = first_fit(&AFFINITY_RESOLUTIONS, paper)
            .or_else(|| first_fit(&AFFINITY_RESOLUTIONS, round_size));
        return match fit {
            Some((resolution, size)) => (
                resolution,
                format!("at which its page from Affinity is {size}"),
            ),
            None => (
                POINTS_AN_INCH,
                "although Affinity, which wrote it, may as well have used 300".into(),
            ),
        };
    }
    match first_fit(&[CSS_UNITS_AN_INCH, POINTS_AN_INCH], paper) {
        Some((resolution, size)) => (resolution, format!("at which its page is {size}")),
        None => (CSS_UNITS_AN_INCH, "as browsers have".into()),
    }
}

fn inkscape_version(document: &Document) -> Option<(u32, u32)> {
    let version = document.root_element().attribute((INKSCAPE, "version"))?;
    let mut numbers = version
        .split(|sign: char| !sign.is_ascii_digit())
        .map(str::parse);
    numbers.next()?.ok().zip(numbers.next()?.ok())
}

fn is_from_illustrator(document: &Document) -> bool {
    let root = document.root_element();
    let opening = document.root().children().chain(root.children().take(4));
    let mut comments = opening
        .filter(|node| node.is_comment())
        .filter_map(|comment| comment.text());
    comments.any(|comment| comment.contains("Illustrator")) || root.has_attribute("data-name")
}

/// Whether a side in pixels is this many millimetres, but for being rounded to a whole pixel.
fn measures(pixels: f64, resolution: f64, millimetres: f64) -> bool {
    (pixels - millimetres / 25.4 * resolution).abs() <= 1.0
}

fn paper(page: Point, resolution: f64) -> Option<String> {
    let fits = |&&(_, long, short): &&(&str, f64, f64)| {
        measures(page.x.max(page.y), resolution, long)
            && measures(page.x.min(page.y), resolution, short)
    };
    PAPERS
        .iter()
        .find(fits)
        .map(|(name, ..)| (*name).to_owned())
}

/// The page's size, if both sides are multiples of 10 mm or of an inch.
fn round_size(page: Point, resolution: f64) -> Option<String> {
    // `step` is in millimetres, and `shown_step` is the same length in `unit`.
    let in_steps = |step: f64, shown_step: f64, unit: &str| {
        let [width, height] = [page.x, page.y].map(|pixels| {
            let steps = (pixels / resolution * 25.4 / step).round();
            let is_round = steps > 0.0 && measures(pixels, resolution, steps * step);
            is_round.then_some(steps * shown_step)
        });
        Some(format!("{} × {} {unit}", width?, height?))
    };
    in_steps(10.0, 10.0, "mm").or_else(|| in_steps(25.4, 1.0, "in"))
}
