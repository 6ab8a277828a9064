//! Leaves out of each loop what an earlier loop has cut.

use std::collections::BTreeMap;

use cutmap_core::{Bounds, Path, Point, Segment, Vertex};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::geometry::{centred, envelope};

/// Edges within this many millimetres of each other are one edge.
pub const TOLERANCE: f64 = 1e-3;

/// The open paths that remain to be cut of a loop, by the loop's index. A loop that shares no edge
/// with an earlier one is not among them.
pub type Remainders = BTreeMap<usize, Vec<Path>>;

pub fn remainders(loops: &[&Path]) -> Remainders {
    let reach = |segment: &Segment| {
        let ends = Bounds::around([segment.start, segment.end]);
        envelope(centred(
            ends.centre(),
            ends.extent() + Point::new(TOLERANCE, TOLERANCE),
        ))
    };
    let entries = loops.iter().enumerate().flat_map(|(owner, path)| {
        path.segments().map(move |segment| {
            GeomWithData::new(Rectangle::from_aabb(reach(&segment)), (owner, segment))
        })
    });
    let edges = RTree::bulk_load(entries.collect());
    let remainder = |(owner, path): (usize, &&Path)| {
        let (mut kept, mut shares) = (Vec::new(), false);
        for segment in path.segments() {
            let earlier = edges
                .locate_in_envelope_intersecting(reach(&segment))
                .filter(|edge| edge.data.0 < owner);
            let covered: Vec<_> = earlier
                .filter_map(|edge| shared_stretch(&segment, &edge.data.1))
                .collect();
            shares |= !covered.is_empty();
            keep_uncovered(segment, covered, &mut kept);
        }
        shares.then(|| (owner, chains(kept)))
    };
    loops.iter().enumerate().filter_map(remainder).collect()
}

/// The stretch of `segment`, as distances along its chord, that `other` runs along. Arcs must match whole.
fn shared_stretch(segment: &Segment, other: &Segment) -> Option<(f64, f64)> {
    let span = segment.start.distance(segment.end);
    if segment.arc().is_some() || other.arc().is_some() {
        // Loops keep their material on the left, so a shared edge is run in both directions.
        let misses = [
            segment.start.distance(other.end),
            segment.end.distance(other.start),
            (segment.bulge + other.bulge) * span,
        ];
        return misses
            .iter()
            .all(|miss| miss.abs() <= TOLERANCE)
            .then_some((0.0, span));
    }
    let direction = (segment.end - segment.start) * (1.0 / span);
    let [from, to] = [other.end, other.start].map(|end| end - segment.start);
    let (start, end) = (direction.dot(from), direction.dot(to));
    let (first, last) = (start.max(0.0), end.min(span));
    let gap_at = |along: f64| {
        direction
            .cross(from + (to - from) * ((along - start) / (end - start)))
            .abs()
    };
    (last - first > TOLERANCE && gap_at(first) <= TOLERANCE && gap_at(last) <= TOLERANCE)
        .then_some((first, last))
}

fn keep_uncovered(segment: Segment, mut covered: Vec<(f64, f64)>, kept: &mut Vec<Segment>) {
    if covered.is_empty() {
        return kept.push(segment);
    }
    let span = segment.start.distance(segment.end);
    let at = |along: f64| segment.start + (segment.end - segment.start) * (along / span);
    covered.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut reached = 0.0;
    for (first, last) in covered.into_iter().chain([(span, span)]) {
        if first - reached > TOLERANCE {
            kept.push(Segment {
                start: at(reached),
                end: at(first),
                bulge: 0.0,
            });
        }
        reached = last.max(reached);
    }
}

/// Joins segments into as few open paths as their order allows, also across the loop's start.
fn chains(mut segments: Vec<Segment>) -> Vec<Path> {
    let joins =
        |first: &Segment, second: &Segment| first.end.distance(second.start) < TOLERANCE / 2.0;
    if let (Some(last), Some(first)) = (segments.last(), segments.first())
        && joins(last, first)
    {
        let first_gap = segments
            .windows(2)
            .position(|pair| !joins(&pair[0], &pair[1]));
        segments.rotate_left(first_gap.map_or(0, |gap| gap + 1));
    }
    let chain = |run: &[Segment]| {
        let corners = run.iter().map(|segment| Vertex {
            point: segment.start,
            bulge: segment.bulge,
        });
        Path::open(
            corners
                .chain(run.last().map(|last| Vertex {
                    point: last.end,
                    bulge: 0.0,
                }))
                .collect(),
        )
    };
    segments.chunk_by(joins).map(chain).collect()
}
