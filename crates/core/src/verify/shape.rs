//! Checks the gap between the true outlines of two pieces.

use std::sync::OnceLock;

use geo::{Distance, Euclidean, Intersects, Line, MultiPolygon};
use rstar::{AABB, RTree};

use crate::geometry::{offset, rings};
use crate::{Bounds, Job, Placement, Point, Transform};

/// Arcs are followed to within this many millimetres.
const CHORD_TOLERANCE: f64 = 0.0005;
/// What two flattened outlines, and rounding, may cost a true gap.
const SLACK: f64 = 2.2 * CHORD_TOLERANCE;

/// Each part's outline, prepared when it is first needed.
pub(super) struct Shapes<'a> {
    job: &'a Job,
    shapes: Vec<OnceLock<Box<Shape>>>,
    least_gap: f64,
}

struct Shape {
    solid: MultiPolygon,
    edges: RTree<Line>,
    bounds: Bounds,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        let shapes = job.parts().iter().map(|_| OnceLock::new()).collect();
        Self { job, shapes, least_gap: (job.rules().kerf.mm() - SLACK).max(0.0) }
    }

    pub(super) fn too_close(&self, first: &Placement, second: &Placement) -> bool {
        let (fixed, moved) = (self.shape(first.part), self.shape(second.part));
        let (to_fixed, to_moved) = (self.relative(second, first), self.relative(first, second));
        let Bounds { min, max } = fixed.bounds;
        let corners = [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)];
        let reach = self.window(corners.map(|corner| to_moved.apply(corner)));
        let edges_meet = moved.edges.locate_in_envelope_intersecting(reach).any(|edge| {
            let edge = Line::new(to_fixed.apply_to_coord(edge.start), to_fixed.apply_to_coord(edge.end));
            let window = self.window([edge.start, edge.end].map(Point::from_coord));
            let mut near = fixed.edges.locate_in_envelope_intersecting(window);
            near.any(|other| Euclidean.distance(&edge, other) <= self.least_gap)
        });
        edges_meet || moved.starts_inside(fixed, &to_fixed) || fixed.starts_inside(moved, &to_moved)
    }

    fn shape(&self, part: usize) -> &Shape {
        self.shapes[part].get_or_init(|| {
            // Without a kerf pieces may touch, so they are shrunk by a hair and then may not.
            let shrink = if self.least_gap == 0.0 { -SLACK } else { 0.0 };
            let solid = offset(&self.job.parts()[part].solid(CHORD_TOLERANCE), shrink, CHORD_TOLERANCE);
            let edges: Vec<_> = rings(&solid.0).flat_map(|ring| ring.lines()).collect();
            let bounds = Bounds::around(edges.iter().map(|edge| Point::from_coord(edge.start)));
            Box::new(Shape { solid, edges: RTree::bulk_load(edges), bounds })
        })
    }

    /// What takes one piece's drawing into the frame of another's.
    fn relative(&self, from: &Placement, into: &Placement) -> Transform {
        let origin = |piece: &Placement| piece.transform(&self.job.parts()[piece.part]).apply(Point::default());
        let shift = Transform::new(-into.angle, Point::default()).apply(origin(from) - origin(into));
        Transform::new(from.angle - into.angle, shift)
    }

    fn window(&self, points: impl IntoIterator<Item = Point>) -> AABB<geo::Point> {
        let (bounds, border) = (Bounds::around(points), Point::new(self.least_gap, self.least_gap));
        AABB::from_corners((bounds.min - border).coord().into(), (bounds.max + border).coord().into())
    }
}

impl Shape {
    /// Once no edges meet, one corner tells whether a whole outline lies in the other shape's material.
    fn starts_inside(&self, other: &Self, into_other: &Transform) -> bool {
        let mut corners = self.solid.iter().filter_map(|polygon| polygon.exterior().0.first());
        corners.any(|&corner| other.solid.intersects(&into_other.apply_to_coord(corner)))
    }
}
