//! The ground that a line of text covers.

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Segment, Text};

/// A typical letter's width over its height. Fonts are not in the file, so widths are estimates.
pub const LETTER_WIDTH: f64 = 0.8;

/// The point that lies some of a line's widths along it and some of its heights above it.
pub fn offset(line: &Text, widths: f64, heights: f64) -> Point {
    let letters = line.content.chars().count() as f64;
    line.position + line.advance() * (widths * letters * LETTER_WIDTH) + line.rise() * heights
}

/// The line in other coordinates, stretched, slanted and mirrored as they are.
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

/// Two strokes along the stretch that a line's letters cover even in a narrow font.
pub fn core(line: &Text) -> [Segment; 2] {
    [0.2, 0.8].map(|heights| Segment {
        start: offset(line, 0.15, heights),
        end: offset(line, 0.7, heights),
        bulge: 0.0,
    })
}
