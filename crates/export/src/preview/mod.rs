//! Draws what was read from drawings.

mod figure;
mod view;

use std::io::{self, Write};

use cutmap_core::{MarkingKind, Path, Point, Unit};
use svg::node::element::{Rectangle, Style};
use svg::{Document, Node};

/// The page's width in pixels, the unit of all sizes on the page.
const PAGE_WIDTH: f64 = 1200.0;
const MARGIN: f64 = 30.0;

const STYLE: &str = "
text { font-family: sans-serif; fill: #1f2937; font-size: 13px }
path, circle { fill: none; stroke-width: 1; stroke-linejoin: round; stroke-linecap: round }
.title { font-size: 17px; font-weight: bold }
.name { font-size: 11px; text-anchor: middle; stroke: white; stroke-width: 2.5; stroke-opacity: 0.8; paint-order: stroke }
.part { fill: #dbeafe; fill-rule: evenodd; stroke: #1e3a8a }
.hole { stroke: #0d9488 }
.marking { stroke: #9333ea }
text.marking { stroke: none; fill: #9333ea }
.left-out { stroke: #9ca3af; stroke-dasharray: 4 3 }
.faulty { stroke: #dc2626 }
.fault { stroke: #dc2626; stroke-width: 2; fill: #dc2626; fill-opacity: 0.2 }
";

/// One drawing in a preview, in millimetres. The fields match those of
/// `cutmap_io::drawing::Sketch`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Figure<'a> {
    /// The heading, such as the file's name and its unit.
    pub title: String,
    /// Each piece's name, and its outline followed by its holes.
    pub pieces: &'a [(String, Vec<Path>)],
    /// Bend lines and engravings.
    pub markings: &'a [MarkingKind],
    /// What belongs to no piece, drawn in grey.
    pub left_out: &'a [Path],
    /// Outlines that do not close or that cross, drawn in red.
    pub faulty: &'a [Path],
    /// Open ends and crossings, ringed in red.
    pub faults: &'a [Point],
}

/// The name under which [`Figure`] was first released.
pub type Panel<'a> = Figure<'a>;

/// Writes one SVG with the figures below each other, each at its own scale. Sizes are stated in
/// `unit`.
pub fn write(figures: &[Figure], unit: Unit, mut writer: impl Write) -> io::Result<()> {
    let background = Rectangle::new()
        .set("width", "100%")
        .set("height", "100%")
        .set("fill", "white");
    let mut document = Document::new()
        .add(Style::new(STYLE))
        .add(background)
        .add(figure::legend());
    let mut top = 2.0 * MARGIN;
    for figure in figures {
        let (group, bottom) = figure.draw(top, unit);
        document.append(group);
        top = (bottom + MARGIN).ceil();
    }
    writeln!(
        writer,
        "{}",
        document
            .set("width", PAGE_WIDTH)
            .set("height", top)
            .set("viewBox", (0, 0, PAGE_WIDTH, top))
    )
}

#[cfg(test)]
mod tests {
    use cutmap_core::Vertex;

    use super::*;

    fn drawn(figure: Figure) -> String {
        let mut bytes = Vec::new();
        write(&[figure], Unit::Millimetre, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn open_ends_are_ringed_where_they_are() {
        let faulty = [Path::open(vec![
            Vertex::new(0.0, 0.0, 0.0),
            Vertex::new(114.0, 10.0, 0.0),
        ])];
        let svg = drawn(Figure {
            faulty: &faulty,
            faults: &[Point::new(114.0, 10.0)],
            ..Figure::default()
        });
        assert!(
            svg.contains(r#"<path class="faulty" d="M30 210L1170 110"/>"#),
            "{svg}"
        );
        assert!(
            svg.contains(r#"<circle class="fault" cx="1170" cy="110""#),
            "{svg}"
        );
    }

    #[test]
    fn names_stay_text() {
        let pieces = [(
            "<b>&\u{1}".to_owned(),
            vec![Path::circle(Point::default(), 5.0)],
        )];
        let svg = drawn(Figure {
            title: "</text>".to_owned(),
            pieces: &pieces,
            ..Figure::default()
        });
        assert!(
            svg.contains("&lt;b&gt;&amp;") && svg.contains("&lt;/text&gt;"),
            "{svg}"
        );
        assert!(!svg.contains("<b>") && !svg.contains('\u{1}'), "{svg}");
    }

    #[test]
    fn an_empty_panel_has_a_finite_page() {
        let svg = drawn(Figure::default());
        assert!(
            svg.contains("0 pieces") && !svg.contains("NaN") && !svg.contains("inf"),
            "{svg}"
        );
    }
}
