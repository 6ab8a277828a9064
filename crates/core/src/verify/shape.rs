//! Checks the gap between true outlines.

use std::sync::OnceLock;

use geo::{Distance, Euclidean, Intersects, Line, MultiPolygon};
use rstar::{AABB, RTree};

use super::known_pairs::KnownPairs;
use crate::geometry::{Isometry, offset, rings};
use crate::pattern::isometry_of;
use crate::{Bounds, Job, Length, Placement, Point};

/// Arcs are followed to within this many millimetres.
pub(super) const CHORD_TOLERANCE: f64 = 0.0005;
/// By how much a true gap can seem too small, since both outlines are flattened and rounded.
const SLACK: f64 = 2.2 * CHORD_TOLERANCE;

/// The outline of each part, once as it is and once shrunk very slightly. Each is prepared when it
/// is first needed.
pub(super) struct PartOutlines<'a> {
    job: &'a Job,
    shapes: Vec<[OnceLock<Box<IndexedOutline>>; 2]>,
    known_pairs: KnownPairs,
}

/// An area of material, with its edges in an index so that near ones are found quickly.
pub(super) struct IndexedOutline {
    solid: MultiPolygon,
    edges: RTree<Line>,
    bounds: Bounds,
}

impl<'a> PartOutlines<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self {
            job,
            shapes: job.parts().iter().map(|_| Default::default()).collect(),
            known_pairs: KnownPairs::default(),
        }
    }

    /// Whether two pieces overlap, or are closer than the kerf.
    pub(super) fn too_close(&self, first: &Placement, second: &Placement) -> bool {
        let test = |first: &_, second: &_| self.outlines_too_close(first, second);
        self.known_pairs.too_close(first, second, test)
    }

    fn outlines_too_close(&self, first: &Placement, second: &Placement) -> bool {
        let gap = least_gap(self.job.rules().kerf);
        let into_first = self.isometry(second).then(&self.isometry(first).inverse());
        self.shape(first.part, gap)
            .is_within(gap, self.shape(second.part, gap), &into_first)
    }

    /// Whether a piece overlaps something on the sheet, or is closer to it than `distance`.
    pub(super) fn nears(
        &self,
        piece: &Placement,
        obstacle: &IndexedOutline,
        distance: Length,
    ) -> bool {
        let gap = least_gap(distance);
        obstacle.is_within(gap, self.shape(piece.part, gap), &self.isometry(piece))
    }

    fn isometry(&self, piece: &Placement) -> Isometry {
        isometry_of(piece, &self.job.parts()[piece.part])
    }

    /// The outline of a part, for checking a gap. With a gap of zero, outlines may touch but not
    /// cross; so they are shrunk very slightly, after which they may not even touch.
    fn shape(&self, part: usize, gap: f64) -> &IndexedOutline {
        self.shapes[part][usize::from(gap == 0.0)].get_or_init(|| {
            let shrink = if gap == 0.0 { -SLACK } else { 0.0 };
            Box::new(IndexedOutline::new(offset(
                &self.job.parts()[part].solid(CHORD_TOLERANCE),
                shrink,
                CHORD_TOLERANCE,
            )))
        })
    }
}

fn least_gap(distance: Length) -> f64 {
    (distance.mm() - SLACK).max(0.0)
}

impl IndexedOutline {
    pub(super) fn new(solid: MultiPolygon) -> Self {
        let edges: Vec<_> = rings(&solid.0).flat_map(|ring| ring.lines()).collect();
        let bounds = Bounds::around(edges.iter().map(|edge| Point::from_coord(edge.start)));
        Self {
            solid,
            edges: RTree::bulk_load(edges),
            bounds,
        }
    }

    /// Whether another shape, taken into this one's frame, overlaps it or comes within `gap` of it.
    fn is_within(&self, gap: f64, other: &Self, into_own: &Isometry) -> bool {
        let window = |points: &[Point]| {
            let bounds = Bounds::around(points.iter().copied());
            let border = Point::new(gap, gap);
            AABB::<geo::Point>::from_corners(
                (bounds.min - border).coord().into(),
                (bounds.max + border).coord().into(),
            )
        };
        let Bounds { min, max } = self.bounds;
        let into_other = into_own.inverse();
        let corners = [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)];
        let reach = window(&corners.map(|corner| into_other.apply(corner)));
        let edges_meet = other
            .edges
            .locate_in_envelope_intersecting(reach)
            .any(|edge| {
                let edge = Line::new(
                    into_own.apply_to_coord(edge.start),
                    into_own.apply_to_coord(edge.end),
                );
                let mut near = self.edges.locate_in_envelope_intersecting(window(
                    &[edge.start, edge.end].map(Point::from_coord),
                ));
                near.any(|own| Euclidean.distance(&edge, own) <= gap)
            });
        edges_meet || other.starts_inside(self, into_own) || self.starts_inside(other, &into_other)
    }

    /// Whether this outline lies in the other shape's material, given that no edges meet. One
    /// corner is then enough to tell.
    fn starts_inside(&self, other: &Self, into_other: &Isometry) -> bool {
        let mut corners = self
            .solid
            .iter()
            .filter_map(|polygon| polygon.exterior().0.first());
        corners.any(|&corner| other.solid.intersects(&into_other.apply_to_coord(corner)))
    }
}
