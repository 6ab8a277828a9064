use cutmap_core::internal::{SegmentExt, backwards, line_between};
use cutmap_core::{Point, Segment};

use crate::drawing::scene::Stroke;

/// One end of a stroke in a list: twice the stroke's index for its start, and one more for its end.
/// In a route it means running along the stroke from that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct End(pub usize);

impl End {
    pub fn all(strokes: &[Stroke]) -> impl Iterator<Item = Self> + use<> {
        (0..2 * strokes.len()).map(Self)
    }

    pub fn start_of(stroke: usize) -> Self {
        Self(2 * stroke)
    }

    pub fn stroke(self) -> usize {
        self.0 / 2
    }

    pub fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn is_start(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// The segment that leaves this end.
    pub fn segment(self, strokes: &[Stroke]) -> Segment {
        let segments = &strokes[self.stroke()].segments;
        if self.is_start() {
            segments[0]
        } else {
            segments[segments.len() - 1].reversed()
        }
    }

    pub fn point(self, strokes: &[Stroke]) -> Point {
        self.segment(strokes).start
    }
}

/// Joins the strokes of a route into one, with straight lines across any gaps. The result has the
/// style and the block of the longest.
pub fn concatenate(route: &[End], strokes: &[Stroke]) -> Stroke {
    let mut segments: Vec<Segment> = Vec::with_capacity(route.len());
    let mut longest = (0.0, strokes[route[0].stroke()].origin);
    for &end in route {
        let stroke = &strokes[end.stroke()];
        let start = end.point(strokes);
        if let Some(last) = segments.last().filter(|last| last.end != start) {
            segments.push(line_between(last.end, start));
        }
        if end.is_start() {
            segments.extend(&stroke.segments)
        } else {
            segments.extend(backwards(&stroke.segments))
        }
        if stroke.length() > longest.0 {
            longest = (stroke.length(), stroke.origin);
        }
    }
    Stroke {
        segments,
        origin: longest.1,
    }
}
