use cutmap_core::internal::{Affine, diagonal};
use cutmap_core::{Bounds, Point};

use super::ArcFitter;
use crate::drawing::limits::{DrawingRefusal, damaged};

/// The highest degree that is accepted. Rhino writes up to 32, and AutoCAD up to 25.
const MOST_DEGREE: usize = 32;
/// A closed spline through fit points is solved as an open one that repeats this many points past
/// each end. The ends then have no measurable effect on the part that is used.
const OVERRUN: usize = 24;

/// A NURBS curve or, without control points, a cubic through its fit points.
pub struct Spline {
    pub degree: usize,
    pub knots: Vec<f64>,
    pub weights: Vec<f64>,
    pub control_points: Vec<Point>,
    pub fit_points: Vec<Point>,
    /// The direction at the first and at the last fit point, or zero where the file gives none.
    pub end_tangents: [Point; 2],
    pub is_closed: bool,
}

impl Spline {
    pub fn trace(&self, map: &Affine, fitter: &mut ArcFitter) -> Result<(), DrawingRefusal> {
        if self.control_points.is_empty() {
            self.trace_fit_points(map, fitter)
        } else {
            self.trace_nurbs(map, fitter)
        }
    }

    fn trace_nurbs(&self, map: &Affine, fitter: &mut ArcFitter) -> Result<(), DrawingRefusal> {
        let degree = self.degree;
        let count = self.control_points.len();
        let unfit = |what: &str| {
            Err(damaged(format!(
                "has {what}; export the drawing again, with splines as polylines if need be"
            )))
        };
        if !(1..=MOST_DEGREE).contains(&degree) || count <= degree {
            return unfit(&format!("degree {degree} and {count} control points"));
        }
        let clamped = || {
            (0..=count + degree)
                .map(|index| index.clamp(degree, count) as f64)
                .collect()
        };
        let knots: Vec<f64> = if self.knots.is_empty() {
            clamped()
        } else {
            self.knots.clone()
        };
        if knots.len() != count + degree + 1
            || knots.windows(2).any(|pair| pair[1] < pair[0] - 1e-9)
        {
            return unfit("knots that do not suit its control points");
        }
        if !self.weights.is_empty()
            && (self.weights.len() != count || self.weights.iter().any(|&weight| weight <= 0.0))
        {
            return unfit("weights that do not suit its control points");
        }
        if self.is_closed && !self.ends_meet(&knots) {
            return self.periodic().trace_nurbs(map, fitter);
        }
        let least_span = (knots[count] - knots[degree]) * 1e-12;
        for span in (degree..count).filter(|&span| knots[span + 1] - knots[span] > least_span) {
            fitter.fit(&|share| map.point(self.de_boor(&knots, span, share)))?;
        }
        Ok(())
    }

    /// Whether the curve ends where it starts, but for rounding.
    fn ends_meet(&self, knots: &[f64]) -> bool {
        let mut spans =
            (self.degree..self.control_points.len()).filter(|&span| knots[span + 1] > knots[span]);
        let Some(first) = spans.next() else {
            return true;
        };
        let last = spans.next_back().unwrap_or(first);
        let start = self.de_boor(knots, first, 0.0);
        let gap = start.distance(self.de_boor(knots, last, 1.0));
        let bounds = Bounds::around(self.control_points.iter().copied());
        gap <= 1e-3 * diagonal(bounds)
    }

    /// The closed form of a spline that is flagged as closed although its ends do not meet. Its
    /// control points repeat in a ring, with evenly spaced knots.
    fn periodic(&self) -> Self {
        let count = self.control_points.len() + self.degree;
        Self {
            knots: (0..=count + self.degree).map(|knot| knot as f64).collect(),
            weights: repeated(&self.weights, count),
            control_points: repeated(&self.control_points, count),
            fit_points: Vec::new(),
            is_closed: false,
            ..*self
        }
    }

    /// The point at a share of one knot span, by de Boor's algorithm.
    fn de_boor(&self, knots: &[f64], span: usize, share: f64) -> Point {
        let degree = self.degree;
        let first = span - self.degree;
        let parameter = knots[span] + (knots[span + 1] - knots[span]) * share;
        let mut weighted = [(Point::default(), 0.0); MOST_DEGREE + 1];
        for (index, slot) in (first..=span).zip(&mut weighted) {
            let weight = self.weights.get(index).copied().unwrap_or(1.0);
            *slot = (self.control_points[index] * weight, weight);
        }
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let low = knots[first + index];
                let high = knots[span + index + 1 - round];
                let blend = (parameter - low) / (high - low);
                let before = weighted[index - 1];
                let here = weighted[index];
                weighted[index] = (
                    before.0 + (here.0 - before.0) * blend,
                    before.1 + (here.1 - before.1) * blend,
                );
            }
        }
        weighted[degree].0 * weighted[degree].1.recip()
    }

    /// Traces the cubic spline through the fit points as CAD programs do: its curvature is
    /// continuous, and its parameter grows with the distance between the points.
    fn trace_fit_points(&self, map: &Affine, fitter: &mut ArcFitter) -> Result<(), DrawingRefusal> {
        let mut points = self.fit_points.clone();
        points.dedup_by(|next, kept| next.distance(*kept) < 1e-9);
        if self.is_closed && points.len() > 1 && points[0].distance(points[points.len() - 1]) < 1e-9
        {
            points.pop();
        }
        let count = points.len();
        if count < 2 {
            return Ok(());
        }
        let mut spans = 0..count - 1;
        if self.is_closed {
            points = repeated(&points, count + 2 * OVERRUN + 1);
            spans = OVERRUN..OVERRUN + count;
        }
        let slopes = slopes(&points, self.end_tangents);
        for span in spans {
            let start = points[span];
            let end = points[span + 1];
            let [leaving, arriving] =
                [span, span + 1].map(|index| slopes[index] * start.distance(end));
            fitter.fit(&|share| {
                let rest = 1.0 - share;
                let blend = (end - start) * (share * share * (3.0 - 2.0 * share));
                map.point(start + blend + (leaving * rest - arriving * share) * (share * rest))
            })?;
        }
        Ok(())
    }
}

/// The spline's derivative at each point, found by solving a tridiagonal system. An end for which
/// no tangent is given gets zero curvature.
fn slopes(points: &[Point], end_tangents: [Point; 2]) -> Vec<Point> {
    let last = points.len() - 1;
    let chord = |span: usize| points[span].distance(points[span + 1]);
    let secant = |span: usize| (points[span + 1] - points[span]) * chord(span).recip();
    let given = |end: usize| {
        let length = end_tangents[end].distance(Point::default());
        (length > 0.0).then(|| (0.0, 1.0, 0.0, end_tangents[end] * length.recip()))
    };
    let mut eliminated: Vec<(f64, Point)> = Vec::with_capacity(points.len());
    for index in 0..=last {
        let (below, diagonal, above, value) = match index {
            0 => given(0).unwrap_or((0.0, 2.0, 1.0, secant(0) * 3.0)),
            _ if index == last => given(1).unwrap_or((1.0, 2.0, 0.0, secant(last - 1) * 3.0)),
            _ => {
                let before = chord(index - 1);
                let after = chord(index);
                (
                    after,
                    2.0 * (before + after),
                    before,
                    (secant(index - 1) * after + secant(index) * before) * 3.0,
                )
            }
        };
        let (earlier_above, earlier_value) = eliminated.last().copied().unwrap_or_default();
        let pivot = diagonal - below * earlier_above;
        eliminated.push((
            above / pivot,
            (value - earlier_value * below) * pivot.recip(),
        ));
    }
    for index in (0..last).rev() {
        eliminated[index].1 = eliminated[index].1 - eliminated[index + 1].1 * eliminated[index].0;
    }
    eliminated.into_iter().map(|(_, slope)| slope).collect()
}

/// The items, started over as often as it takes to give `count` of them.
fn repeated<T: Copy>(items: &[T], count: usize) -> Vec<T> {
    items.iter().copied().cycle().take(count).collect()
}
