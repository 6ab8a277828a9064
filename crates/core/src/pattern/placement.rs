use crate::geometry::{Isometry, Orientation};
use crate::{Length, Part, Point, Rect, Transform};

/// Where one piece lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The index of its part in the job.
    pub part: usize,
    /// The left edge of its box, after turning.
    pub x: Length,
    /// The lower edge of its box, after turning.
    pub y: Length,
    /// Degrees counter-clockwise from the part as listed or drawn.
    pub angle: f64,
    /// Whether it is flipped over: X is negated before the turn.
    pub is_mirrored: bool,
    /// Whether [`improve`](crate::improve) leaves it where it is.
    pub is_pinned: bool,
}

impl Placement {
    /// A placement that is neither mirrored nor pinned.
    pub fn new(part: usize, x: Length, y: Length, angle: f64) -> Self {
        Self {
            part,
            x,
            y,
            angle,
            is_mirrored: false,
            is_pinned: false,
        }
    }

    /// The piece's box on the sheet.
    pub fn rect(&self, part: &Part) -> Rect {
        Rect::new(self.x, self.y, part.size_in(self.orientation()))
    }

    /// The transform that takes the part's outline, holes and markings onto the sheet. For a
    /// mirrored piece, negate every X and every bulge first.
    pub fn transform(&self, part: &Part) -> Transform {
        isometry_of(self, part).transform()
    }

    pub(crate) fn orientation(&self) -> Orientation {
        Orientation {
            is_mirrored: self.is_mirrored,
            angle: self.angle,
        }
    }

    pub(crate) fn shifted(self, x: Length, y: Length) -> Self {
        Self {
            x: self.x + x,
            y: self.y + y,
            ..self
        }
    }
}

/// The map that takes a part's drawing to its place on the sheet, flip included.
pub fn isometry_of(placement: &Placement, part: &Part) -> Isometry {
    part.isometry(
        placement.orientation(),
        Point::new(placement.x.mm(), placement.y.mm()),
    )
}
