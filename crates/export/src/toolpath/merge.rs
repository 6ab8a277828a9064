//! Leaves out of each loop what an earlier loop has cut.

use std::collections::BTreeMap;
use std::ops::Range;

use cutmap_core::internal::{envelope, line_between};
use cutmap_core::{Bounds, Path, Segment, Vertex};
use rstar::{AABB, Envelope, RTree, RTreeObject};

/// Edges within this many millimetres of each other are one edge.
pub const TOLERANCE: f64 = 1e-3;
/// The most segments in a section.
const SECTION_SEGMENTS: usize = 16;

/// The open paths that remain to be cut of a loop, by the loop's index. A loop that shares no edge
/// with an earlier one is not among them.
pub type Remainders = BTreeMap<usize, Vec<Path>>;

pub fn remainders(loops: &[&Path]) -> Remainders {
    let sections_of = |owner: usize| LoopSection::all_of(loops[owner], owner);
    let index = RTree::bulk_load((0..loops.len()).flat_map(sections_of).collect());
    let mut remainders = Remainders::new();
    // The segments of earlier loops that reach into a section's box.
    let mut nearby = Vec::new();
    let mut kept = Vec::new();
    for owner in 0..loops.len() {
        let mut shares_an_edge = false;
        for section in sections_of(owner) {
            nearby.clear();
            for other in index.locate_in_envelope_intersecting(section.reach) {
                if other.owner < owner {
                    let segments = other.segments().map(|segment| (reach(&segment), segment));
                    nearby.extend(segments.filter(|(reach, _)| reach.intersects(&section.reach)));
                }
            }
            for segment in section.segments() {
                let covered = covered_stretches(&segment, &nearby);
                shares_an_edge |= !covered.is_empty();
                keep_uncovered(segment, covered, &mut kept);
            }
        }
        if shares_an_edge {
            remainders.insert(owner, chains(&mut kept));
        }
        kept.clear();
    }
    remainders
}

/// Some consecutive segments of a loop. They lie close together, so an index of sections finds
/// neighbours as well as an index of segments would, and is far smaller and quicker.
struct LoopSection<'a> {
    /// The index of the loop.
    owner: usize,
    path: &'a Path,
    segments: Range<usize>,
    /// The box around the reaches of its segments.
    reach: AABB<[f64; 2]>,
}

impl<'a> LoopSection<'a> {
    fn all_of(path: &'a Path, owner: usize) -> impl Iterator<Item = Self> {
        let count = path.segments().len();
        (0..count).step_by(SECTION_SEGMENTS).map(move |first| {
            let mut section = Self {
                owner,
                path,
                segments: first..count.min(first + SECTION_SEGMENTS),
                reach: AABB::new_empty(),
            };
            for segment in section.segments() {
                section.reach.merge(&reach(&segment));
            }
            section
        })
    }

    fn segments(&self) -> impl Iterator<Item = Segment> + use<'a> {
        let vertices = self.path.vertices();
        self.segments.clone().map(move |index| Segment {
            start: vertices[index].point,
            end: vertices.get(index + 1).unwrap_or(&vertices[0]).point,
            bulge: vertices[index].bulge,
        })
    }
}

impl RTreeObject for LoopSection<'_> {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        self.reach
    }
}

/// The box around a segment's ends, grown so that the boxes of two segments that merge overlap.
fn reach(segment: &Segment) -> AABB<[f64; 2]> {
    envelope(
        Bounds::around([segment.start, segment.end]),
        TOLERANCE / 2.0,
    )
}

/// The stretches of a segment along which the other segments run. Each comes with its reach.
fn covered_stretches(segment: &Segment, others: &[(AABB<[f64; 2]>, Segment)]) -> Vec<(f64, f64)> {
    let own_reach = reach(segment);
    others
        .iter()
        .filter(|(reach, _)| reach.intersects(&own_reach))
        .filter_map(|(_, other)| shared_stretch(segment, other))
        .collect()
}

/// The stretch of `segment` that `other` runs along, as two distances along its chord. Arcs must
/// match from end to end.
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
    let start = direction.dot(from);
    let end = direction.dot(to);
    let first = start.max(0.0);
    let last = end.min(span);
    let gap_at = |along: f64| {
        direction
            .cross(from + (to - from) * ((along - start) / (end - start)))
            .abs()
    };
    (last - first > TOLERANCE && gap_at(first) <= TOLERANCE && gap_at(last) <= TOLERANCE)
        .then_some((first, last))
}

/// Adds to `kept` what is left of a segment without the covered stretches.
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
            kept.push(line_between(at(reached), at(first)));
        }
        reached = last.max(reached);
    }
}

/// Joins segments into as few open paths as their order allows, also across the loop's start.
fn chains(segments: &mut [Segment]) -> Vec<Path> {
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
        let starts = run.iter().map(|segment| Vertex {
            point: segment.start,
            bulge: segment.bulge,
        });
        let end = run.last().map(|last| Vertex {
            point: last.end,
            bulge: 0.0,
        });
        Path::open(starts.chain(end).collect())
    };
    segments.chunk_by(joins).map(chain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A counter-clockwise square of side 100, with a corner at every millimetre.
    fn finely_drawn_square(left: f64, bottom: f64) -> Path {
        let steps = || (0..100).map(f64::from);
        let lower = steps().map(|step| (left + step, bottom));
        let right = steps().map(|step| (left + 100.0, bottom + step));
        let upper = steps().map(|step| (left + 100.0 - step, bottom + 100.0));
        let near = steps().map(|step| (left, bottom + 100.0 - step));
        Path::polygon(lower.chain(right).chain(upper).chain(near))
    }

    #[test]
    fn an_edge_that_is_shared_over_many_sections_is_left_out_whole() {
        let first = finely_drawn_square(0.0, 0.0);
        let touching = finely_drawn_square(100.0, 29.5);
        let apart = finely_drawn_square(0.0, -100.01);
        let remainders = remainders(&[&first, &touching, &apart]);
        assert_eq!(remainders.keys().collect::<Vec<_>>(), [&1]);
        let [path] = &remainders[&1][..] else {
            panic!("one open path remains");
        };
        assert!((path.length() - (400.0 - 70.5)).abs() < 1e-9);
    }
}
