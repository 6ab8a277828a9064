use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Bounds, Point};

/// An arc that strays less than this many millimetres from its chord is a line.
const FLAT: f64 = 1e-7;
/// Bounds the work for arcs that are huge beside the tolerance.
const MOST_CHORDS: f64 = 20_000.0;

/// A line or a circular arc between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// Where it begins.
    pub start: Point,
    /// Where it ends.
    pub end: Point,
    /// The tangent of a quarter of the swept angle, as in DXF: 0 is a line, 1 a counter-clockwise
    /// half circle.
    pub bulge: f64,
}

/// The circle on which a curved [`Segment`] lies, and its share of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    /// The circle's centre.
    pub centre: Point,
    /// The circle's radius.
    pub radius: f64,
    /// The direction from the centre to the segment's start, in radians.
    pub start_angle: f64,
    /// The swept angle in radians; positive is counter-clockwise.
    pub sweep: f64,
}

impl Arc {
    /// The point of the circle in a direction from its centre, in radians.
    pub fn point_at(&self, angle: f64) -> Point {
        self.centre + Point::new(angle.cos(), angle.sin()) * self.radius
    }

    fn passes(&self, angle: f64) -> bool {
        ((angle - self.start_angle) * self.sweep.signum()).rem_euclid(TAU) <= self.sweep.abs()
    }
}

impl Segment {
    /// The arc, or `None` for a line.
    pub fn arc(&self) -> Option<Arc> {
        let chord = self.end - self.start;
        let span = self.start.distance(self.end);
        if self.bulge.abs() * span / 2.0 < FLAT {
            return None;
        }
        let left = chord.quarter_turned();
        let centre = self.start + chord * 0.5 + left * ((1.0 / self.bulge - self.bulge) / 4.0);
        let spoke = self.start - centre;
        Some(Arc {
            centre,
            radius: span * (1.0 / self.bulge + self.bulge).abs() / 4.0,
            start_angle: spoke.y.atan2(spoke.x),
            sweep: 4.0 * self.bulge.atan(),
        })
    }

    /// The length along the line or arc.
    pub fn length(&self) -> f64 {
        self.arc().map_or_else(
            || self.start.distance(self.end),
            |arc| arc.radius * arc.sweep.abs(),
        )
    }

    /// The tight bounding box.
    pub fn bounds(&self) -> Bounds {
        let ends = Bounds::around([self.start, self.end]);
        let Some(arc) = self.arc() else { return ends };
        let extremes = (0..4)
            .map(|quarter| f64::from(quarter) * FRAC_PI_2)
            .filter(|&angle| arc.passes(angle));
        ends.union(Bounds::around(extremes.map(|angle| arc.point_at(angle))))
    }

    /// The signed area between the arc and its chord.
    pub(crate) fn bulge_area(&self) -> f64 {
        self.arc().map_or(0.0, |arc| {
            let sweep = arc.sweep;
            // For a shallow arc the difference is lost in rounding, so its Taylor series is used.
            let excess = if sweep.abs() < 1e-3 {
                sweep.powi(3) / 6.0
            } else {
                sweep - sweep.sin()
            };
            arc.radius * arc.radius * excess / 2.0
        })
    }

    /// Appends the start, and enough points of an arc that no chord strays further than
    /// `tolerance`.
    pub(crate) fn flatten_into(&self, tolerance: f64, points: &mut Vec<Point>) {
        points.push(self.start);
        let Some(arc) = self.arc() else { return };
        let step = (8.0 * tolerance / arc.radius).sqrt().min(FRAC_PI_2);
        let chords = (arc.sweep.abs() / step).ceil().min(MOST_CHORDS);
        let angles =
            (1..chords as u32).map(|index| arc.start_angle + arc.sweep * f64::from(index) / chords);
        points.extend(angles.map(|angle| arc.point_at(angle)));
    }
}
