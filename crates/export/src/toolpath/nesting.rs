//! Finds which pieces lie in other pieces' holes.

use std::collections::BTreeMap;

use cutmap_core::internal::{Isometry, isometry_of};
use cutmap_core::{Bounds, Job, Layout, Part, Placement, Point, Unit};
use geo::{Contains, Polygon};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::geometry::{bounds, edges, envelope, holes, turned};

/// In millimetres. A piece's probe lies further inside it than two flattened arcs can be off.
const TOLERANCE: f64 = 0.005;
const PROBE_DEPTH: f64 = 4.0 * TOLERANCE;

/// For each piece, the innermost piece in one of whose holes it lies.
pub fn hosts(job: &Job, layout: &Layout) -> Vec<Option<usize>> {
    let placements = layout.placements();
    let part = |piece: usize| &job.parts()[placements[piece].part];
    let smallest = (0..placements.len())
        .map(|piece| part(piece).area())
        .min()
        .unwrap_or_default()
        .to(Unit::Millimetre);
    let mut openings = BTreeMap::new();
    let mut candidates = Vec::new();
    for (piece, placement) in placements
        .iter()
        .enumerate()
        .filter(|&(piece, _)| !holes(part(piece)).is_empty())
    {
        if !openings
            .entry(placement.part)
            .or_insert_with(|| large_holes(part(piece), smallest))
            .is_empty()
        {
            let reach = Rectangle::from_aabb(envelope(bounds(placement.rect(part(piece)))));
            candidates.push(GeomWithData::new(
                reach,
                (piece, isometry_of(placement, part(piece)).inverse()),
            ));
        }
    }
    if candidates.is_empty() {
        return vec![None; placements.len()];
    }

    let candidates = RTree::bulk_load(candidates);
    let enclosed_area = |piece: usize| part(piece).outline().signed_area();
    let host = |(piece, placement): (usize, &Placement)| {
        let probe = isometry_of(placement, part(piece)).apply(probe(part(piece)));
        let holds = |&(host, to_part): &(usize, Isometry)| {
            let local = to_part.apply(probe);
            host != piece
                && openings[&placements[host].part]
                    .iter()
                    .any(|opening| opening.holds(local))
        };
        let around = candidates
            .locate_all_at_point([probe.x, probe.y])
            .map(|candidate| candidate.data)
            .filter(holds);
        // A host is larger than its guest, which also rules out cycles.
        let larger = around
            .map(|(host, _)| (enclosed_area(host), host))
            .filter(|&(area, _)| area > enclosed_area(piece));
        larger
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, host)| host)
    };
    placements.iter().enumerate().map(host).collect()
}

struct Opening {
    bounds: Bounds,
    polygon: Polygon,
}

impl Opening {
    fn holds(&self, point: Point) -> bool {
        let Bounds { min, max } = self.bounds;
        (min.x..=max.x).contains(&point.x)
            && (min.y..=max.y).contains(&point.y)
            && self.polygon.contains(&geo::Point::new(point.x, point.y))
    }
}

fn large_holes(part: &Part, least_area: f64) -> Vec<Opening> {
    let paths = holes(part)
        .iter()
        .map(|hole| &hole.path)
        .filter(|path| path.signed_area().abs() >= least_area * 0.99);
    let opening = |path: &cutmap_core::Path| Opening {
        bounds: path.bounds(),
        polygon: Polygon::new(
            path.flatten(TOLERANCE)
                .into_iter()
                .map(|point| (point.x, point.y))
                .collect(),
            Vec::new(),
        ),
    };
    paths.map(opening).collect()
}

/// A point just inside the part. A corner would not do: with no kerf it may lie on the hole's edge.
fn probe(part: &Part) -> Point {
    let ring = part.outline().flatten(TOLERANCE);
    let longest = edges(&ring).max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
    let Some([from, to]) = longest else {
        return Point::default();
    };
    (from + to) * 0.5 + turned(to - from, 90.0) * (PROBE_DEPTH / from.distance(to))
}
