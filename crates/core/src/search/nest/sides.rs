//! The long, nearly straight stretches of an outline, along which pieces lie flush.

use geo::Simplify;

use super::parameters::sides::{MOST_SIDES, STRAIGHTNESS};
use crate::Point;
use crate::geometry::Isometry;

/// A straight stretch of an outline, with the material on its left.
#[derive(Clone, Copy)]
pub(super) struct StraightSide {
    start: Point,
    /// A vector of length 1.
    pub direction: Point,
    length: f64,
}

impl StraightSide {
    fn new(start: Point, end: Point) -> Self {
        let length = start.distance(end);
        Self {
            start,
            direction: (end - start) * (1.0 / length),
            length,
        }
    }

    /// The longest sides of loops that enclose this area, longest first.
    pub fn longest_of(loops: &[Vec<Point>], area: f64) -> Vec<Self> {
        let mut sides = Vec::new();
        for points in loops {
            let ring: geo::LineString = points
                .iter()
                .chain(points.first())
                .map(|point| point.coord())
                .collect();
            let coarse = ring.simplify(STRAIGHTNESS * area.max(0.0).sqrt());
            let ends = coarse
                .lines()
                .filter(|line| line.start != line.end)
                .map(|line| [line.start, line.end].map(Point::from_coord));
            sides.extend(ends.map(|[start, end]| Self::new(start, end)));
        }
        sides.sort_by(|a, b| b.length.total_cmp(&a.length));
        sides.truncate(MOST_SIDES);
        sides
    }

    pub fn point_at(&self, share: f64) -> Point {
        self.start + self.direction * (share * self.length)
    }

    pub fn moved(&self, isometry: &Isometry) -> Self {
        let [start, end] = [0.0, 1.0].map(|share| isometry.apply(self.point_at(share)));
        if isometry.orientation().is_mirrored {
            Self::new(end, start)
        } else {
            Self::new(start, end)
        }
    }
}
