//! How the elements of a drawing were painted, so that machine files can show them as drawn.

use std::ops::Range;

use super::{Layer, Rgb};
use crate::{Length, Path};

/// A line of at least this many millimetres may be meant to be engraved at its width, rather than
/// traced.
pub const WIDE_LINE: f64 = 0.5;

/// The stroke and the fill of one element of a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Paint {
    /// Its place in the painting order of its part. Filled loops that share a place are one shape,
    /// such as a letter and its counters.
    pub order: u32,
    /// The colour of its line.
    pub stroke: Option<Rgb>,
    /// The width of its line; `None` is a hairline. Some lasers cut hairlines and engrave the rest.
    pub stroke_width: Option<Length>,
    /// Whether the ends and corners of its line are round.
    pub is_round: bool,
    /// The colour of its inside.
    pub fill: Option<Rgb>,
    /// How much the fill covers, in percent. A laser engraves a paler fill less deeply.
    pub fill_opacity: u8,
}

impl Paint {
    /// An unfilled hairline.
    pub const fn hairline(colour: Rgb) -> Self {
        Self {
            order: 0,
            stroke: Some(colour),
            stroke_width: None,
            is_round: false,
            fill: None,
            fill_opacity: 100,
        }
    }

    /// An opaque fill without a line.
    pub const fn solid(colour: Rgb) -> Self {
        Self {
            stroke: None,
            fill: Some(colour),
            ..Self::hairline(colour)
        }
    }

    /// The same line without a fill. A shape that had no line gets one in the colour of its fill.
    pub fn unfilled(self) -> Self {
        Self {
            stroke: self.stroke.or(self.fill),
            fill: None,
            fill_opacity: 100,
            ..self
        }
    }
}

/// How an outline or a hole was drawn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CutStyle {
    /// Its layer, with the colour by which a machine tells it from other work.
    pub layer: Layer,
    /// Its stroke and fill.
    pub paint: Paint,
}

/// An element that was drawn over the edge of its part's material.
///
/// A drawing's markings end at that edge. Once the gap between the pieces is known, a machine file
/// trims the whole element anew, so that it reaches into the piece's half of the gap.
#[derive(Clone, Debug, PartialEq)]
pub struct Overhang {
    /// The markings that were trimmed from it.
    pub markings: Range<usize>,
    /// The element as it was drawn: one line, or the loops around a filled area.
    pub paths: Vec<Path>,
}

/// The typeface of a text, and the point from which it is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Font {
    /// The names of typefaces, between commas, the preferred first. Empty for the viewer's own.
    pub family: String,
    /// From 1 to 1000, where 400 is normal and 700 is bold; `None` is normal.
    pub weight: Option<u16>,
    /// Whether it is italic or oblique.
    pub is_italic: bool,
    /// The room that is added after each letter, in heights of a capital letter.
    pub letter_spacing: f64,
    /// The share of the text's length that lies before its anchor: 0, 0.5 or 1.
    pub anchor: f64,
    /// How far the anchor lies along the baseline from the text's position, in heights of a
    /// capital letter. The anchor is exact, where the position depends on a guess of the width.
    pub anchor_offset: f64,
}
