//! Where two lines or arcs cross or touch.

use cutmap_core::{Bounds, Point, Segment};
use rstar::AABB;

use crate::drawing::curve::SegmentExt;

/// Points this many millimetres apart differ only by rounding.
pub const ROUNDING: f64 = 1e-4;
/// An arc with less bulge is taken for its chord, since its centre is imprecise.
const STRAIGHT: f64 = 1e-7;

pub fn envelope(Bounds { min, max }: Bounds, margin: f64) -> AABB<[f64; 2]> {
    AABB::from_corners(
        [min.x - margin, min.y - margin],
        [max.x + margin, max.y + margin],
    )
}

fn normal(vector: Point) -> Point {
    Point::new(-vector.y, vector.x)
}

/// The centre and the radius of an arc.
fn circle(segment: &Segment) -> Option<(Point, f64)> {
    (segment.bulge.abs() > STRAIGHT).then(|| {
        let chord = segment.end - segment.start;
        let centre = segment.start
            + chord * 0.5
            + normal(chord) * ((1.0 / segment.bulge - segment.bulge) / 4.0);
        (centre, centre.distance(segment.start))
    })
}

/// The share of a segment's length at which it comes within `reach` of a point, if it does.
pub fn share_near(segment: &Segment, point: Point, reach: f64) -> Option<f64> {
    let share = match circle(segment) {
        None => {
            let chord = segment.end - segment.start;
            (point - segment.start).dot(chord) / chord.dot(chord)
        }
        Some((centre, _)) => {
            let (middle, towards) = (segment.at(0.5) - centre, point - centre);
            0.5 + middle.cross(towards).atan2(middle.dot(towards)) / (4.0 * segment.bulge.atan())
        }
    };
    let share = share.clamp(0.0, 1.0);
    (segment.at(share).distance(point) <= reach).then_some(share)
}

/// The points at which two segments cross. Those that run along each other have none.
pub fn crossings(first: &Segment, second: &Segment) -> impl Iterator<Item = Point> {
    let line = |segment: &Segment| (segment.start, segment.end - segment.start);
    let on_circle = |(start, along): (Point, Point), (centre, radius): (Point, f64)| {
        let foot = start + along * ((centre - start).dot(along) / along.dot(along));
        let half =
            ((radius.powi(2) - foot.distance(centre).powi(2)).max(0.0) / along.dot(along)).sqrt();
        [Some(foot + along * half), Some(foot - along * half)]
    };
    let candidates = match (circle(first), circle(second)) {
        (None, None) => {
            let ((start, along), (other, across)) = (line(first), line(second));
            let is_parallel = along.cross(across).abs() < 1e-6 * first.length() * second.length();
            [
                (!is_parallel)
                    .then(|| start + along * ((other - start).cross(across) / along.cross(across))),
                None,
            ]
        }
        (None, Some(circle)) => on_circle(line(first), circle),
        (Some(circle), None) => on_circle(line(second), circle),
        (Some(one), Some(other)) if one.0.distance(other.0) > ROUNDING => {
            let between = other.0 - one.0;
            let share = 0.5 + (one.1.powi(2) - other.1.powi(2)) / (2.0 * between.dot(between));
            on_circle((one.0 + between * share, normal(between)), one)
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

/// A segment's pieces between points that lie within `reach` of it.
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
