//! Makes the elements of a page. Their styles are attributes, which every SVG viewer honours.

use cutmap_core::Point;
use svg::node::element::{Group, Path};

use crate::geometry::turned;
use crate::path_data::PathData;
use crate::text::decimal;

/// From the middle of a line of text down to its baseline, in ems.
pub const BASELINE_DROP: f64 = 0.35;

pub fn number(value: f64) -> String {
    decimal::string(value, 2)
}

pub fn group(class: &str) -> Group {
    Group::new().set("class", class)
}

pub fn stroke(data: PathData, colour: &str, width: f64) -> Path {
    Path::new()
        .set("d", data.finish())
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", number(width))
}

/// Adds a line with an arrowhead of length `head` at each end.
pub fn double_arrow(data: &mut PathData, [from, to]: [Point; 2], head: f64) {
    data.line([from, to]);
    for (tip, tail) in [(from, to), (to, from)] {
        let back = (tail - tip) * (head / from.distance(to));
        data.line([tip + turned(back, 22.0), tip]);
        data.line_to(tip + turned(back, -22.0));
    }
}

pub struct DrawnMap {
    pub group: Group,
    /// Whether some piece or cut had no room for a legible key or number.
    pub is_incomplete: bool,
}
