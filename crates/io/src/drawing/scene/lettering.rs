//! The ground that a line of text covers.

use cutmap_core::{Point, Segment, Text};

use crate::drawing::curve::direction;

/// A typical letter's width over its height. Fonts are not in the file, so widths are estimates.
const LETTER_WIDTH: f64 = 0.8;

/// The point that lies some of a line's widths along it and some of its heights above it.
pub fn offset(line: &Text, widths: f64, heights: f64) -> Point {
    let along = direction(line.angle.to_radians()) * line.height;
    let letters = line.content.chars().count() as f64;
    line.position + along * (widths * letters * LETTER_WIDTH) + Point::new(-along.y, along.x) * heights
}

/// Two strokes along the stretch that a line's letters cover even in a narrow font.
pub fn core(line: &Text) -> [Segment; 2] {
    [0.2, 0.8].map(|heights| Segment {
        start: offset(line, 0.15, heights),
        end: offset(line, 0.7, heights),
        bulge: 0.0,
    })
}
