//! Pieces of segments, and chains of segments that each start where the one before ends.

use super::{Bounds, Path, Point, Segment, Vertex};

/// The methods of a [`Segment`] that cutmap's own crates share.
pub trait SegmentExt {
    /// The same line or arc, run in the other direction.
    fn reversed(&self) -> Segment;
    /// The point at a share of the length, from 0 to 1.
    fn at(&self, share: f64) -> Point;
    /// The piece between two shares of the length.
    fn between(&self, from: f64, to: f64) -> Segment;
    /// The direction in radians from the start to the point at a share of the length. At 0 it is
    /// the direction of the tangent.
    fn heading(&self, share: f64) -> f64;
}

impl SegmentExt for Segment {
    fn reversed(&self) -> Segment {
        Segment {
            start: self.end,
            end: self.start,
            bulge: 0.0 - self.bulge,
        }
    }

    // The point is computed from the chord, since the centre of a shallow arc is far away and
    // imprecise.
    fn at(&self, share: f64) -> Point {
        let chord = self.end - self.start;
        if share == 1.0 {
            return self.end;
        }
        if self.bulge.abs() < 1e-12 {
            return self.start + chord * share;
        }
        let half_sweep = 2.0 * self.bulge.atan();
        let turn = direction(half_sweep * (share - 1.0));
        let turned = chord * turn.x + chord.quarter_turned() * turn.y;
        self.start + turned * ((half_sweep * share).sin() / half_sweep.sin())
    }

    fn between(&self, from: f64, to: f64) -> Segment {
        Segment {
            start: self.at(from),
            end: self.at(to),
            bulge: (self.bulge.atan() * (to - from)).tan(),
        }
    }

    fn heading(&self, share: f64) -> f64 {
        let chord = self.end - self.start;
        chord.y.atan2(chord.x) + 2.0 * self.bulge.atan() * (share - 1.0)
    }
}

/// The straight segment between two points.
pub fn line_between(start: Point, end: Point) -> Segment {
    Segment {
        start,
        end,
        bulge: 0.0,
    }
}

/// The unit vector at an angle in radians.
pub fn direction(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin())
}

/// The total length of some segments.
pub fn length_of(segments: &[Segment]) -> f64 {
    segments.iter().map(Segment::length).sum()
}

/// The box around some segments, arcs included.
pub fn bounds_along(segments: &[Segment]) -> Bounds {
    segments.iter().fold(Bounds::EMPTY, |bounds, segment| {
        bounds.union(segment.bounds())
    })
}

/// A chain of segments, run in the other direction.
pub fn backwards(segments: &[Segment]) -> impl Iterator<Item = Segment> {
    segments.iter().rev().map(SegmentExt::reversed)
}

/// The path along consecutive segments: a loop if the last ends exactly where the first starts.
pub fn path_of(segments: &[Segment]) -> Path {
    let mut vertices: Vec<_> = segments
        .iter()
        .map(|segment| Vertex {
            point: segment.start,
            bulge: segment.bulge,
        })
        .collect();
    match segments.last() {
        Some(last) if last.end == segments[0].start => Path::closed(vertices),
        last => {
            vertices.extend(last.map(|last| Vertex {
                point: last.end,
                bulge: 0.0,
            }));
            Path::open(vertices)
        }
    }
}
