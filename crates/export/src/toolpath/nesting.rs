//! Finds which pieces lie in other pieces' holes.

use std::collections::BTreeMap;

use cutmap_core::internal::{isometry_of, quarter_turned};
use cutmap_core::{Bounds, Job, Layout, Part, Path, Placement, Point, Unit};
use geo::{Contains, Polygon};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::geometry::{bounds, edges, envelope, holes};

/// How closely the holes' arcs are followed, in millimetres.
const TOLERANCE: f64 = 0.005;
/// How far inside a piece the point lies that is tested against holes. It is further than two
/// flattened arcs can be off.
const PROBE_DEPTH: f64 = 4.0 * TOLERANCE;

/// For each piece, its host: the innermost piece in one of whose holes it lies.
pub fn hosts(job: &Job, layout: &Layout) -> Vec<Option<usize>> {
    let placements = layout.placements();
    let part_of = |placement: &Placement| &job.parts()[placement.part];
    let areas = placements.iter().map(|piece| part_of(piece).area());
    let least_area = areas.min().unwrap_or_default().to(Unit::Millimetre);
    let mut openings = BTreeMap::new();
    let mut candidates = Vec::new();
    for (piece, placement) in placements.iter().enumerate() {
        let part = part_of(placement);
        if holes(part).is_empty() {
            continue;
        }
        let own_openings = openings
            .entry(placement.part)
            .or_insert_with(|| large_holes(part, least_area));
        if !own_openings.is_empty() {
            let reach = Rectangle::from_aabb(envelope(bounds(placement.rect(part))));
            candidates.push(GeomWithData::new(reach, piece));
        }
    }
    if candidates.is_empty() {
        return vec![None; placements.len()];
    }

    let candidates = RTree::bulk_load(candidates);
    let mut outlines = BTreeMap::new();
    for placement in placements {
        let entry = outlines.entry(placement.part);
        entry.or_insert_with(|| OutlineFacts::of(part_of(placement)));
    }
    let enclosed_area = |piece: usize| outlines[&placements[piece].part].enclosed_area;
    let holds = |host: usize, point: Point| {
        let placement = &placements[host];
        let into_part = isometry_of(placement, part_of(placement)).inverse();
        let point = into_part.apply(point);
        let mut openings = openings[&placement.part].iter();
        openings.any(|opening| opening.holds(point))
    };
    let host = |(piece, placement): (usize, &Placement)| {
        let isometry = isometry_of(placement, part_of(placement));
        let probe = isometry.apply(outlines[&placement.part].probe);
        let around = candidates.locate_all_at_point([probe.x, probe.y]);
        around
            .map(|candidate| candidate.data)
            // A piece can lie only in a larger one, which also rules out cycles.
            .filter(|&host| enclosed_area(host) > enclosed_area(piece) && holds(host, probe))
            .min_by(|&a, &b| enclosed_area(a).total_cmp(&enclosed_area(b)))
    };
    placements.iter().enumerate().map(host).collect()
}

/// What is worked out once for all pieces of a part.
struct OutlineFacts {
    /// The area within the outline, holes included.
    enclosed_area: f64,
    /// A point just inside the part. A corner would not do: with no kerf it may lie on the edge of
    /// the host's hole.
    probe: Point,
}

impl OutlineFacts {
    fn of(part: &Part) -> Self {
        let outline = part.outline();
        let ring = outline.flatten(TOLERANCE);
        let length = |[from, to]: &[Point; 2]| from.distance(*to);
        let longest = edges(&ring).max_by(|a, b| length(a).total_cmp(&length(b)));
        let inside_middle = |[from, to]: [Point; 2]| {
            (from + to) * 0.5 + quarter_turned(to - from) * (PROBE_DEPTH / from.distance(to))
        };
        Self {
            enclosed_area: outline.signed_area(),
            probe: longest.map_or(Point::default(), inside_middle),
        }
    }
}

/// A hole that is large enough to hold a piece.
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
    let opening = |path: &Path| {
        let ring = path.flatten(TOLERANCE);
        let corners = ring.into_iter().map(|point| (point.x, point.y));
        Opening {
            bounds: path.bounds(),
            polygon: Polygon::new(corners.collect(), Vec::new()),
        }
    };
    holes(part)
        .iter()
        .map(|hole| &hole.path)
        .filter(|path| path.signed_area().abs() >= least_area * 0.99)
        .map(opening)
        .collect()
}
