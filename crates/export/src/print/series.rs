use cutmap_core::Point;
use svg::node::Blob;
use svg::node::element::Group;

use crate::path_data::PathData;
use crate::text::{decimal, push_escaped};

/// How a text differs from the others in its group.
#[derive(Clone, Copy, Default)]
pub struct TextStyle {
    pub size: Option<f64>,
    /// Degrees counter-clockwise.
    pub angle: f64,
    pub is_bold: bool,
}

/// The markup of elements that a page has hundreds of, which become one node of the document. A
/// node for each would take five times as long.
#[derive(Default)]
pub struct Series {
    markup: String,
}

impl Series {
    /// Adds one line of text. Its font size is never rounded up.
    pub fn text(&mut self, line: &str, baseline: Point, style: TextStyle) {
        self.markup.push_str("<text");
        self.attribute(" x=\"", baseline.x);
        self.attribute(" y=\"", baseline.y);
        if let Some(size) = style.size {
            self.attribute(" font-size=\"", size - 0.0049);
        }
        if style.is_bold {
            self.markup.push_str(" font-weight=\"bold\"");
        }
        if style.angle != 0.0 {
            for (before, value) in [
                (" transform=\"rotate(", -style.angle),
                (" ", baseline.x),
                (" ", baseline.y),
            ] {
                self.markup.push_str(before);
                decimal::push(&mut self.markup, value, 2);
            }
            self.markup.push_str(")\"");
        }
        self.markup.push('>');
        push_escaped(&mut self.markup, line);
        self.markup.push_str("</text>\n");
    }

    /// Adds one line of text that an SVG transform sets in its place.
    pub fn transformed_text(&mut self, line: &str, size: f64, transform: &str) {
        self.markup.push_str("<text");
        self.attribute(" font-size=\"", size);
        self.markup.extend([" transform=\"", transform, "\">"]);
        push_escaped(&mut self.markup, line);
        self.markup.push_str("</text>\n");
    }

    /// Adds a shape that lights up with its part in the report.
    pub fn part_shape(&mut self, part: usize, data: PathData) {
        self.markup.push_str("<path");
        self.attribute(" data-part=\"", part as f64);
        self.markup.extend([" d=\"", &data.finish(), "\"/>\n"]);
    }

    /// Adds the series to a group, after that group's other children.
    pub fn within(mut self, group: Group) -> Group {
        if self.markup.pop().is_some() {
            group.add(Blob::new(self.markup))
        } else {
            group
        }
    }

    fn attribute(&mut self, opening: &str, value: f64) {
        self.markup.push_str(opening);
        decimal::push(&mut self.markup, value, 2);
        self.markup.push('"');
    }
}
