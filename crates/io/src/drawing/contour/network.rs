//! Splits strokes where they cross, touch or overlap between their ends.

use cutmap_core::internal::{crossings, envelope, share_near, split_at};
use cutmap_core::{Point, Segment};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::drawing::scene::Stroke;

/// How many pairs of segments may be compared for each segment. Without a limit, dense hatching
/// would take quadratic time.
const PAIRS_PER_SEGMENT: usize = 32;
/// How many pairs may be compared beyond that, so that small drawings never reach the limit.
const SPARE_PAIRS: usize = 20_000;

pub type BoxIndex<T> = RTree<GeomWithData<Rectangle<[f64; 2]>, T>>;

/// Indexes every segment by its box, grown by `reach`. Each entry holds the index of the stroke and
/// that of the segment within it.
pub fn index_segments<'a>(
    strokes: impl Iterator<Item = (usize, &'a Stroke)>,
    reach: f64,
) -> BoxIndex<(usize, usize)> {
    let mut entries = Vec::new();
    for (number, stroke) in strokes {
        for (index, segment) in stroke.segments.iter().enumerate() {
            let bounds = Rectangle::from_aabb(envelope(segment.bounds(), reach));
            entries.push(GeomWithData::new(bounds, (number, index)));
        }
    }
    RTree::bulk_load(entries)
}

/// Strokes, cut into single segments that meet only at their ends.
pub struct Network {
    /// The pieces into which each segment was cut, by stroke and then by segment.
    pub pieces: Vec<Vec<Vec<Segment>>>,
    /// For each stroke, the lowest index among the strokes that are connected with it.
    pub groups: Vec<usize>,
}

impl Network {
    /// Cuts the strokes wherever they come within `reach` of each other. Returns `None` if they lie
    /// too densely over each other.
    pub fn of(strokes: &[Stroke], reach: f64) -> Option<Self> {
        let index = index_segments(strokes.iter().enumerate(), reach);
        let mut pairs_left = SPARE_PAIRS + PAIRS_PER_SEGMENT * index.size();
        let mut groups: Vec<_> = (0..strokes.len()).collect();
        let mut pieces = Vec::with_capacity(strokes.len());
        for (number, stroke) in strokes.iter().enumerate() {
            let mut split = Vec::with_capacity(stroke.segments.len());
            for (position, segment) in stroke.segments.iter().enumerate() {
                let mut points: Vec<Point> = Vec::new();
                for entry in index.locate_in_envelope_intersecting(envelope(segment.bounds(), 0.0))
                {
                    pairs_left = pairs_left.checked_sub(1)?;
                    if entry.data == (number, position) {
                        continue;
                    }
                    let other = &strokes[entry.data.0].segments[entry.data.1];
                    let known = points.len();
                    let touches = |end: &Point| share_near(segment, *end, reach).is_some();
                    points.extend([other.start, other.end].into_iter().filter(touches));
                    if points.len() == known {
                        // Both segments compute the crossing in the same order, so that both are
                        // cut at exactly the same point.
                        let is_first = (number, position) < entry.data;
                        let (first, second) = if is_first {
                            (segment, other)
                        } else {
                            (other, segment)
                        };
                        points.extend(crossings(first, second));
                    }
                    if points.len() > known {
                        let [one, another] =
                            [number, entry.data.0].map(|stroke| first_of(&mut groups, stroke));
                        groups[one.max(another)] = one.min(another);
                    }
                }
                split.push(split_at(segment, &points, reach));
            }
            pieces.push(split);
        }
        let groups = (0..strokes.len())
            .map(|stroke| first_of(&mut groups, stroke))
            .collect();
        Some(Self { pieces, groups })
    }

    /// The pieces of one of the strokes, each with the index of the segment from which it was cut.
    pub fn pieces_of<'a>(
        &'a self,
        number: usize,
        strokes: &'a [Stroke],
    ) -> impl Iterator<Item = (usize, Stroke)> {
        let origin = strokes[number].origin;
        let stroke_of = move |piece: Segment| Stroke {
            segments: vec![piece],
            origin,
        };
        let by_segment = self.pieces[number].iter().enumerate();
        by_segment.flat_map(move |(index, pieces)| {
            pieces.iter().map(move |&piece| (index, stroke_of(piece)))
        })
    }
}

/// The lowest index in a stroke's group, in a union-find structure whose paths it shortens.
fn first_of(groups: &mut [usize], mut stroke: usize) -> usize {
    while groups[stroke] != stroke {
        groups[stroke] = groups[groups[stroke]];
        stroke = groups[stroke];
    }
    stroke
}
