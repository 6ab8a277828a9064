//! The elements that pages are made of. Styles are attributes, which every SVG viewer honours.

use cutmap_core::Point;
use svg::node::element::{Group, Path, Text};

use crate::geometry::turned;
use crate::path_data::PathData;
use crate::text::decimal;

/// From the middle of a line of text down to its baseline, in ems.
pub const BASELINE_DROP: f64 = 0.35;

pub fn number(value: f64) -> String {
    decimal::string(value, 2)
}

/// A font size, never rounded up.
pub fn font_size(size: f64) -> String {
    number((size * 100.0 + 1e-6).floor() / 100.0)
}

pub fn text(content: impl Into<String>, baseline: Point) -> Text {
    Text::new(content).set("x", number(baseline.x)).set("y", number(baseline.y))
}

/// Text that runs at `angle` degrees counter-clockwise.
pub fn turned_text(content: impl Into<String>, baseline: Point, angle: f64) -> Text {
    if angle == 0.0 {
        return text(content, baseline);
    }
    text(content, baseline)
        .set("transform", format!("rotate({} {} {})", number(-angle), number(baseline.x), number(baseline.y)))
}

pub fn group(class: &str) -> Group {
    Group::new().set("class", class)
}

pub fn stroke(data: PathData, colour: &str, width: f64) -> Path {
    Path::new().set("d", data.finish()).set("fill", "none").set("stroke", colour).set("stroke-width", width)
}

/// A line with a head of this length at each end.
pub fn double_arrow(data: &mut PathData, [from, to]: [Point; 2], head: f64) {
    data.line([from, to]);
    for (tip, tail) in [(from, to), (to, from)] {
        let back = (tail - tip) * (head / from.distance(to));
        data.line([tip + turned(back, 22.0), tip]);
        data.line_to(tip + turned(back, -22.0));
    }
}
