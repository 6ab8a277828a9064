use rstar::AABB;

use super::Point;
use crate::{Axis, Rect, Size};

/// An upright bounding box, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lower left corner.
    pub min: Point,
    /// The upper right corner.
    pub max: Point,
}

impl Bounds {
    /// The box around nothing, which leaves any [`union`](Self::union) unchanged.
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The box around some points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| {
            bounds.union(Self {
                min: point,
                max: point,
            })
        })
    }

    /// The box around both boxes.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// The extent along X and Y.
    pub fn extent(self) -> Point {
        self.max - self.min
    }

    /// The middle of the box.
    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }
}

/// A rectangle in millimetres.
pub fn bounds_of(rect: Rect) -> Bounds {
    Bounds {
        min: Point::new(rect.x.mm(), rect.y.mm()),
        max: Point::new(rect.end(Axis::X).mm(), rect.end(Axis::Y).mm()),
    }
}

/// The box of a sheet or of an unturned part, with its lower left corner at the origin.
pub fn origin_bounds(size: Size) -> Bounds {
    bounds_of(Rect {
        size,
        ..Rect::default()
    })
}

/// The distance between opposite corners of a box, as a measure of its size.
pub fn diagonal(bounds: Bounds) -> f64 {
    bounds.min.distance(bounds.max)
}

/// The box of this extent around a centre.
pub fn centred(centre: Point, extent: Point) -> Bounds {
    Bounds {
        min: centre - extent * 0.5,
        max: centre + extent * 0.5,
    }
}

/// A box with a margin on all sides, in the form that an R-tree takes.
pub fn envelope(Bounds { min, max }: Bounds, margin: f64) -> AABB<[f64; 2]> {
    AABB::from_corners(
        [min.x - margin, min.y - margin],
        [max.x + margin, max.y + margin],
    )
}

impl Rect {
    pub(crate) fn bounds(self) -> Bounds {
        bounds_of(self)
    }
}
