//! The boundary of a HATCH, which the `dxf` crate does not read.

use std::f64::consts::TAU;
use std::iter::Peekable;
use std::slice::Iter;

use cutmap_core::internal::{Affine, quarter_turned};
use cutmap_core::{Path, Point, Vertex};

use super::pairs::{GroupPair, Record};
use super::shape::EntityShape;
use crate::drawing::curve::{Conic, Spline};

const POLYLINE_PATH: u32 = 2;
/// The flag of a boundary path that only keeps the hatch away from a text.
const TEXT_BOX_PATH: u32 = 8;

/// The edges of all of a hatch's boundary paths, in its own plane, or `None` if they are damaged.
pub fn boundary(record: &Record) -> Option<Vec<EntityShape>> {
    let start = record.fields.iter().position(|pair| pair.code == 91)?;
    let mut reader = BoundaryReader(record.fields[start..].iter().peekable());
    let mut edges = Vec::new();
    for _ in 0..reader.count(91)? {
        let kind = reader.0.find(|pair| pair.code == 92)?.number().ok()? as u32;
        let path = if kind & POLYLINE_PATH == 0 {
            reader.edges()?
        } else {
            vec![reader.polyline()?]
        };
        edges.extend(path.into_iter().filter(|_| kind & TEXT_BOX_PATH == 0));
    }
    Some(edges)
}

struct BoundaryReader<'a>(Peekable<Iter<'a, GroupPair<'a>>>);

impl BoundaryReader<'_> {
    /// The next value, if it has this code.
    fn number(&mut self, code: i32) -> Option<f64> {
        self.0.next_if(|pair| pair.code == code)?.number().ok()
    }

    fn count(&mut self, code: i32) -> Option<usize> {
        self.number(code).map(|count| count as usize)
    }

    fn point(&mut self, code: i32) -> Option<Point> {
        Some(Point::new(self.number(code)?, self.number(code + 10)?))
    }

    fn polyline(&mut self) -> Option<EntityShape> {
        while self.number(72).or_else(|| self.number(73)).is_some() {}
        let count = self.count(93)?;
        let vertices = (0..count).map(|_| {
            Some(Vertex {
                point: self.point(10)?,
                bulge: self.number(42).unwrap_or(0.0),
            })
        });
        Some(EntityShape::Polyline(Box::new((
            Path::closed(vertices.collect::<Option<_>>()?),
            Affine::IDENTITY,
        ))))
    }

    fn edges(&mut self) -> Option<Vec<EntityShape>> {
        let count = self.count(93)?;
        let edge = |_| match self.0.find(|pair| pair.code == 72)?.number().ok()? as u8 {
            1 => Some(EntityShape::Line(self.point(10)?, self.point(11)?)),
            2 => {
                let centre = self.point(10)?;
                let radius = self.number(40)?;
                self.conic(centre, Point::new(radius, 0.0), 1.0)
            }
            3 => {
                let centre = self.point(10)?;
                let axis = self.point(11)?;
                let ratio = self.number(40)?;
                self.conic(centre, axis, ratio)
            }
            4 => self.spline(),
            _ => None,
        };
        (0..count).map(edge).collect()
    }

    /// Reads an arc of a circle or an ellipse. Its angles are true angles rather than an ellipse's
    /// parameters, and count clockwise for a clockwise edge.
    fn conic(&mut self, centre: Point, axis: Point, ratio: f64) -> Option<EntityShape> {
        let angles = [self.number(50)?, self.number(51)?].map(f64::to_radians);
        let [start, end] = angles.map(|angle| (angle.sin() / ratio).atan2(angle.cos()));
        let sense = if self.number(73) == Some(0.0) {
            -1.0
        } else {
            1.0
        };
        let sweep = Some((end - start).rem_euclid(TAU))
            .filter(|&sweep| sweep > 1e-9)
            .unwrap_or(TAU);
        let sine_axis = quarter_turned(axis) * (ratio * sense);
        Some(EntityShape::Conic(Conic {
            centre,
            cosine_axis: axis,
            sine_axis,
            start,
            sweep,
        }))
    }

    fn spline(&mut self) -> Option<EntityShape> {
        let degree = self.count(94)?;
        while self.number(73).or_else(|| self.number(74)).is_some() {}
        let knot_count = self.count(95)?;
        let point_count = self.count(96)?;
        let knots = (0..knot_count)
            .map(|_| self.number(40))
            .collect::<Option<_>>()?;
        let mut control_points = Vec::new();
        let mut weights = Vec::new();
        for _ in 0..point_count {
            control_points.push(self.point(10)?);
            weights.extend(self.number(42));
        }
        weights.extend(std::iter::from_fn(|| self.number(42)));
        let (fit_points, end_tangents) = Default::default();
        Some(EntityShape::Spline(Box::new(Spline {
            degree,
            knots,
            weights,
            control_points,
            fit_points,
            end_tangents,
            is_closed: false,
        })))
    }
}
