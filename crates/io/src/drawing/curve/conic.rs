use std::f64::consts::{FRAC_PI_2, PI, TAU};

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Segment};

use super::ArcFitter;
use crate::drawing::limits::DrawingRefusal;

/// An arc of a circle or an ellipse: `centre + cosine_axis·cos t + sine_axis·sin t`. An affine map
/// of such an arc has the same form, so blocks can stretch it exactly.
#[derive(Clone, Copy)]
pub struct Conic {
    pub centre: Point,
    pub cosine_axis: Point,
    pub sine_axis: Point,
    pub start: f64,
    pub sweep: f64,
}

impl Conic {
    pub fn circular(centre: Point, radius: f64, start: f64, sweep: f64) -> Self {
        Self {
            centre,
            cosine_axis: Point::new(radius, 0.0),
            sine_axis: Point::new(0.0, radius),
            start,
            sweep,
        }
    }

    pub fn mapped(&self, map: &Affine) -> Self {
        let cosine_axis = map.vector(self.cosine_axis);
        let sine_axis = map.vector(self.sine_axis);
        Self {
            centre: map.point(self.centre),
            cosine_axis,
            sine_axis,
            ..*self
        }
    }

    /// Adds exact arcs for a circle, and fitted ones for an ellipse.
    pub fn trace(&self, fitter: &mut ArcFitter) -> Result<(), DrawingRefusal> {
        let axes = Affine::of_axes(self.cosine_axis, self.sine_axis);
        let sense = axes.determinant().signum();
        let is_circular = axes.keeps_circles();
        // Long arcs are split. Closing a gap moves an arc's end, and in an arc of nearly a full
        // turn a small move of the end would move the centre a long way.
        let most_sweep = if is_circular { 1.5 * PI } else { FRAC_PI_2 };
        let pieces = (self.sweep.abs() / most_sweep - 1e-9).ceil().max(1.0);
        for piece in 0..pieces as u32 {
            let [from, to] = [piece, piece + 1].map(|step| f64::from(step) / pieces);
            if is_circular {
                let bulge = if self.sweep == TAU {
                    1.0
                } else {
                    (self.sweep / pieces / 4.0).tan()
                };
                fitter.push(Segment {
                    start: self.at(from),
                    end: self.at(to),
                    bulge: bulge * sense,
                })?;
            } else {
                fitter.fit(&|share| self.at(from + (to - from) * share))?;
            }
        }
        Ok(())
    }

    fn at(&self, share: f64) -> Point {
        let (sine, cosine) = (self.start + self.sweep * share).sin_cos();
        self.centre + self.cosine_axis * cosine + self.sine_axis * sine
    }
}
