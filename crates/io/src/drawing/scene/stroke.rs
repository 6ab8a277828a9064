use cutmap_core::internal::{Paint, SegmentExt, bounds_along, length_of, path_of};
use cutmap_core::{Bounds, Path, Point, Rgb, Segment};

use super::{DrawnStyle, Name};

/// Where and how something was drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EntityOrigin {
    /// The number of the block insertion that drew it, or 0 outside any block.
    pub instance: u32,
    /// The innermost block around it whose name the user chose, rather than a program.
    pub block: Option<Name>,
    pub style: DrawnStyle,
    /// Its place in the painting order, its line and its fill. A DXF's lines have none.
    pub paint: Option<Paint>,
}

impl EntityOrigin {
    /// What loose lines must share to be chained before all others.
    pub fn group(self) -> Self {
        Self {
            paint: None,
            ..self
        }
    }

    pub fn fill(&self) -> Option<Rgb> {
        self.paint?.fill
    }

    /// Its place in the painting order.
    pub fn order(&self) -> u32 {
        self.paint.map_or(0, |paint| paint.order)
    }
}

/// One or more segments, each starting where the last ends.
#[derive(Clone)]
pub struct Stroke {
    pub segments: Vec<Segment>,
    pub origin: EntityOrigin,
}

impl Stroke {
    pub fn start(&self) -> Point {
        self.segments[0].start
    }

    pub fn end(&self) -> Point {
        self.segments[self.segments.len() - 1].end
    }

    pub fn is_closed(&self) -> bool {
        self.start() == self.end()
    }

    pub fn length(&self) -> f64 {
        length_of(&self.segments)
    }

    pub fn is_straight(&self) -> bool {
        self.length() <= 1.001 * self.start().distance(self.end())
    }

    pub fn bounds(&self) -> Bounds {
        bounds_along(&self.segments)
    }

    /// The point halfway along.
    pub fn middle(&self) -> Point {
        let mut left = self.length() / 2.0;
        for segment in &self.segments {
            if left < segment.length() {
                return segment.at(left / segment.length());
            }
            left -= segment.length();
        }
        self.end()
    }

    pub fn path(&self) -> Path {
        path_of(&self.segments)
    }

    pub fn signed_area(&self) -> f64 {
        self.path().signed_area()
    }
}
