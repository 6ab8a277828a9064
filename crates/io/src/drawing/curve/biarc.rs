//! Replaces smooth curves by tangent arcs.

use cutmap_core::internal::{SegmentExt, angle_between, diagonal, direction, line_between};
use cutmap_core::{Bounds, Point, Segment};

use crate::drawing::limits::{DrawingRefusal, check_extent, over_limit};

/// At how many points a piece of a curve is compared with the arcs that would replace it.
const SAMPLES: usize = 12;
/// The share of the tolerance allowed at the samples; the rest covers the curve between them.
const SAMPLED_SHARE: f64 = 0.8;
/// An arc may stray from the curve by at most this share of the piece's size, even where the
/// tolerance allows more. This keeps the area of small holes right.
const RELATIVE_TOLERANCE: f64 = 1e-3;
/// Directions that differ by fewer radians count as tangent.
const SMOOTH: f64 = 1e-4;
const MOST_HALVINGS: u32 = 20;
/// Segments shorter than this many millimetres are dropped.
const NO_LENGTH: f64 = 1e-5;

/// A smooth curve, from parameter 0 to 1.
type Curve<'a> = &'a dyn Fn(f64) -> Point;

/// A point of a curve, with its parameter and its direction.
#[derive(Clone, Copy)]
struct Station {
    parameter: f64,
    point: Point,
    tangent: Point,
}

/// Gathers the lines and arcs of one entity.
pub struct ArcFitter {
    tolerance: f64,
    most_segments: usize,
    segments: Vec<Segment>,
}

impl ArcFitter {
    pub fn new(tolerance: f64, most_segments: usize) -> Self {
        Self {
            tolerance,
            most_segments,
            segments: Vec::with_capacity(1),
        }
    }

    /// Returns the segments, each starting exactly where the one before ends. If they form a loop,
    /// the last one ends exactly where the first starts.
    pub fn finish(mut self) -> Vec<Segment> {
        if let [first, .., last] = self.segments.as_mut_slice()
            && first.start.distance(last.end) < NO_LENGTH
        {
            last.end = first.start;
        }
        self.segments.shrink_to_fit();
        self.segments
    }

    pub fn push(&mut self, mut segment: Segment) -> Result<(), DrawingRefusal> {
        check_extent(Bounds::around([segment.start]))?;
        check_extent(Bounds::around([segment.end]))?;
        segment.start = self.segments.last().map_or(segment.start, |last| last.end);
        if segment.start.distance(segment.end) < NO_LENGTH {
            return Ok(());
        }
        if self.segments.len() >= self.most_segments {
            return Err(over_limit(
                "takes the drawing over the limit of ten million segments; split or simplify it",
            ));
        }
        if segment.arc().is_none() {
            segment.bulge = 0.0;
        }
        self.segments.push(segment);
        Ok(())
    }

    pub fn fit(&mut self, curve: Curve) -> Result<(), DrawingRefusal> {
        self.fit_between(curve, station(curve, 0.0), station(curve, 1.0), 0)
    }

    fn fit_between(
        &mut self,
        curve: Curve,
        from: Station,
        to: Station,
        halvings: u32,
    ) -> Result<(), DrawingRefusal> {
        let parameter = |share: f64| from.parameter + (to.parameter - from.parameter) * share;
        let samples: [Point; SAMPLES] =
            std::array::from_fn(|index| curve(parameter((index as f64 + 0.5) / SAMPLES as f64)));
        let bounds = Bounds::around(samples.into_iter().chain([from.point, to.point]));
        check_extent(bounds)?;
        let size = diagonal(bounds);
        let chord = line_between(from.point, to.point);
        // Only at a cusp is a piece halved this often without fitting, and there a line will do.
        if size < self.tolerance / 2.0 || halvings == MOST_HALVINGS {
            return self.push(chord);
        }
        let allowed = (size * RELATIVE_TOLERANCE).clamp(self.tolerance / 10.0, self.tolerance)
            * SAMPLED_SHARE;
        let follows = |arcs: &[Segment]| {
            arcs.iter().all(|arc| arc.bulge.abs() <= 1.0)
                && samples
                    .iter()
                    .all(|&sample| arcs.iter().any(|arc| distance(arc, sample) <= allowed))
        };
        let span = to.point - from.point;
        let leaving = angle_between(from.tangent, span);
        let arriving = angle_between(span, to.tangent);
        let bulge = if leaving.abs() < SMOOTH {
            0.0
        } else {
            ((leaving + arriving) / 4.0).tan()
        };
        let single = Segment { bulge, ..chord };
        if (leaving - arriving).abs() < SMOOTH && follows(&[single]) {
            return self.push(single);
        }
        let pair = biarc(chord, leaving, arriving);
        if follows(&pair) {
            return pair.into_iter().try_for_each(|arc| self.push(arc));
        }
        let middle = station(curve, parameter(0.5));
        self.fit_between(curve, from, middle, halvings + 1)?;
        self.fit_between(curve, middle, to, halvings + 1)
    }
}

/// Two arcs that meet on a common tangent and span `chord`. `leaving` is the angle from the curve's
/// first tangent to the chord, and `arriving` the angle from the chord to its last.
fn biarc(chord: Segment, leaving: f64, arriving: f64) -> [Segment; 2] {
    let turn = leaving + arriving;
    let joint = Segment {
        bulge: (turn / 4.0).tan(),
        ..chord
    }
    .at(0.5);
    [
        Segment {
            start: chord.start,
            end: joint,
            bulge: ((leaving - turn / 4.0) / 2.0).tan(),
        },
        Segment {
            start: joint,
            end: chord.end,
            bulge: ((arriving - turn / 4.0) / 2.0).tan(),
        },
    ]
}

fn station(curve: Curve, parameter: f64) -> Station {
    const STEP: f64 = 1e-4;
    let step = if parameter > 0.5 { -STEP } else { STEP };
    let point = curve(parameter);
    let near = curve(parameter + step) - point;
    let far = curve(parameter + 2.0 * step) - point;
    let derivative = near * 4.0 - far;
    // Where control points coincide the derivative vanishes, and a short chord gives the direction.
    let is_moving = derivative.dot(derivative) > far.dot(far) / 4.0;
    let tangent = if is_moving {
        derivative
    } else {
        curve(parameter + 10.0 * step) - point
    };
    Station {
        parameter,
        point,
        tangent: tangent * step.signum(),
    }
}

/// The distance from a point to an arc of at most half a turn.
fn distance(arc: &Segment, point: Point) -> f64 {
    let forward = direction(arc.heading(0.0));
    let backward = direction(arc.reversed().heading(0.0));
    let offset = point - arc.start;
    if offset.dot(forward) < 0.0 || (point - arc.end).dot(backward) < 0.0 {
        return point.distance(arc.start).min(point.distance(arc.end));
    }
    // This equals |distance to centre − radius|, in a form that stays precise for a very flat arc.
    let curvature = 2.0 * (2.0 * arc.bulge.atan()).sin() / arc.start.distance(arc.end);
    let power = curvature * offset.dot(offset) - 2.0 * forward.cross(offset);
    power.abs() / (1.0 + (1.0 + curvature * power).max(0.0).sqrt())
}
