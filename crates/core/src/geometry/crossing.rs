//! Where two lines or arcs cross or touch.

use super::{Point, Segment, SegmentExt, angle_between};

/// Points this many millimetres apart differ only by rounding.
pub const ROUNDING: f64 = 1e-4;
/// An arc with less bulge is taken for its chord, since its centre is imprecise.
const STRAIGHT: f64 = 1e-7;

#[derive(Clone, Copy)]
struct Circle {
    centre: Point,
    radius: f64,
}

impl Circle {
    /// The circle on which a segment lies, unless the segment is straight.
    fn of(segment: &Segment) -> Option<Self> {
        (segment.bulge.abs() > STRAIGHT).then(|| {
            let chord = segment.end - segment.start;
            let offset = chord.quarter_turned() * ((1.0 / segment.bulge - segment.bulge) / 4.0);
            let centre = segment.start + chord * 0.5 + offset;
            let radius = centre.distance(segment.start);
            Self { centre, radius }
        })
    }

    /// The two points at which an endless line meets the circle. For a line that misses it, both
    /// are the line's nearest point.
    fn meet_line(self, start: Point, along: Point) -> [Option<Point>; 2] {
        let foot = start + along * ((self.centre - start).dot(along) / along.dot(along));
        let squared_half = self.radius.powi(2) - foot.distance(self.centre).powi(2);
        let half = (squared_half.max(0.0) / along.dot(along)).sqrt();
        [Some(foot + along * half), Some(foot - along * half)]
    }
}

/// The share of a segment's length at which it comes within `reach` of a point, if it does.
pub fn share_near(segment: &Segment, point: Point, reach: f64) -> Option<f64> {
    let share = match Circle::of(segment) {
        None => {
            let chord = segment.end - segment.start;
            (point - segment.start).dot(chord) / chord.dot(chord)
        }
        Some(circle) => {
            let middle = segment.at(0.5) - circle.centre;
            let towards = point - circle.centre;
            0.5 + angle_between(middle, towards) / (4.0 * segment.bulge.atan())
        }
    };
    let share = share.clamp(0.0, 1.0);
    (segment.at(share).distance(point) <= reach).then_some(share)
}

/// The points at which two segments cross. Segments that run along each other have none.
pub fn crossings(first: &Segment, second: &Segment) -> impl Iterator<Item = Point> {
    let along = first.end - first.start;
    let across = second.end - second.start;
    let candidates = match (Circle::of(first), Circle::of(second)) {
        (None, None) => {
            let is_parallel = along.cross(across).abs() < 1e-6 * first.length() * second.length();
            let share = (second.start - first.start).cross(across) / along.cross(across);
            [(!is_parallel).then(|| first.start + along * share), None]
        }
        (None, Some(circle)) => circle.meet_line(first.start, along),
        (Some(circle), None) => circle.meet_line(second.start, across),
        (Some(one), Some(other)) if one.centre.distance(other.centre) > ROUNDING => {
            let between = other.centre - one.centre;
            let excess = one.radius.powi(2) - other.radius.powi(2);
            let share = 0.5 + excess / (2.0 * between.dot(between));
            one.meet_line(one.centre + between * share, between.quarter_turned())
        }
        _ => [None, None],
    };
    let is_on_both = move |point: &Point| {
        [first, second]
            .iter()
            .all(|on| share_near(on, *point, ROUNDING).is_some())
    };
    candidates.into_iter().flatten().filter(is_on_both)
}

/// The share of the way along a straight edge at which another one meets it, if it does.
pub fn crossing_share(edge: (Point, Point), other: (Point, Point)) -> Option<f64> {
    let along = edge.1 - edge.0;
    let across = other.1 - other.0;
    let offset = other.0 - edge.0;
    let share = offset.cross(across) / along.cross(across);
    let other_share = offset.cross(along) / along.cross(across);
    let is_on_both = (0.0..=1.0).contains(&share) && (-1e-9..=1.0 + 1e-9).contains(&other_share);
    is_on_both.then_some(share)
}

/// Cuts a segment at those of the points that lie within `reach` of it, and returns the pieces.
pub fn split_at(segment: &Segment, points: &[Point], reach: f64) -> Vec<Segment> {
    let mut cuts: Vec<_> = points
        .iter()
        .filter_map(|&point| Some((share_near(segment, point, reach)?, point)))
        .collect();
    cuts.sort_by(|left, right| left.0.total_cmp(&right.0));
    cuts.retain(|cut| {
        cut.1
            .distance(segment.start)
            .min(cut.1.distance(segment.end))
            > reach
    });
    cuts.dedup_by(|next, kept| next.1.distance(kept.1) <= reach);
    cuts.insert(0, (0.0, segment.start));
    cuts.push((1.0, segment.end));
    let piece = |ends: &[(f64, Point)]| Segment {
        start: ends[0].1,
        end: ends[1].1,
        bulge: segment.between(ends[0].0, ends[1].0).bulge,
    };
    cuts.windows(2).map(piece).collect()
}
