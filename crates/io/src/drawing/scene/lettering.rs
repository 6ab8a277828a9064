//! Estimates where the letters of a line of text lie.

use cutmap_core::internal::{Affine, line_between};
use cutmap_core::{Point, Segment, Text};

/// A typical letter's width divided by its height. A drawing does not hold its fonts, so the widths
/// of texts are estimates.
pub const LETTER_WIDTH: f64 = 0.8;

/// A point in the box around a line of text. `widths` is its share of the way along the line, and
/// `heights` its share of the way up from the baseline.
pub fn offset(line: &Text, widths: f64, heights: f64) -> Point {
    let letters = line.content.chars().count() as f64;
    line.position + line.advance() * (widths * letters * LETTER_WIDTH) + line.rise() * heights
}

/// The line of text after an affine map, which may stretch, slant and mirror its letters.
pub fn mapped(line: &Text, map: &Affine) -> Text {
    let advance = map.vector(line.advance());
    let stem = map
        .vector(line.rise() + line.advance() * (line.slant.to_radians().tan() / line.width_factor));
    let length = advance.distance(Point::default());
    if length == 0.0 || advance.cross(stem) == 0.0 {
        return Text::new(
            line.content.trim_end(),
            map.point(line.position),
            0.0,
            line.angle,
        );
    }
    let height = advance.cross(stem) / length;
    let baseline = advance * height.signum();
    let mut text = Text::new(
        line.content.trim_end(),
        map.point(line.position),
        height.abs(),
        baseline.y.atan2(baseline.x).to_degrees(),
    );
    let tidy = |value: f64| (value * 1e6).round() / 1e6 + 0.0;
    text.width_factor = tidy(length / height.abs());
    text.slant = tidy(
        (advance.dot(stem) / length)
            .atan2(height.abs())
            .to_degrees(),
    );
    text.is_mirrored = height < 0.0;
    text
}

/// Two segments along the middle of a line of text, short enough that its letters cover them even
/// in a narrow font. They stand in for the text when it is tested against an edge.
pub fn core(line: &Text) -> [Segment; 2] {
    [0.2, 0.8].map(|heights| line_between(offset(line, 0.15, heights), offset(line, 0.7, heights)))
}
