//! Turns paths and basic shapes into lines and arcs.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use cutmap_core::internal::{
    Affine, SegmentExt, bounds_along, direction, length_of, line_between, path_of, quarter_turned,
};
use cutmap_core::{Path, Point, Segment};
use roxmltree::Node;
use svgtypes::{PathParser, PathSegment, PointsParser};

use super::cascade::Declared;
use super::source::unreadable;
use super::viewport::Viewport;
use crate::drawing::curve::{ArcFitter, Conic};
use crate::drawing::limits::{DrawingRefusal, MOST_ENTITIES, check_extent};

/// A circle drawn as four Bézier curves is off by up to this share of its radius.
const BEZIER_CIRCLE_ERROR: f64 = 4e-4;

/// Draws in user units, and collects subpaths in millimetres.
pub struct Pen {
    map: Affine,
    tolerance: f64,
    fitter: ArcFitter,
    start: Point,
    here: Point,
    /// The end points of the current subpath's curves, in millimetres, for recognising a circle. It
    /// is `None` once the subpath has a straight line, since it is then no circle.
    curve_ends: Option<Vec<Point>>,
    subpaths: Vec<Vec<Segment>>,
}

impl Pen {
    /// The subpaths of a shape, or `None` for an element that is no shape. An error's text has no
    /// subject, since the caller puts the element's name and line before it.
    pub fn trace(
        node: Node,
        declared: &Declared,
        viewport: &Viewport,
        map: Affine,
        tolerance: f64,
    ) -> Result<Option<Vec<Vec<Segment>>>, DrawingRefusal> {
        let fitter = ArcFitter::new(tolerance, MOST_ENTITIES as usize);
        let origin = Point::default();
        let mut pen = Self {
            map,
            tolerance,
            fitter,
            start: origin,
            here: origin,
            curve_ends: None,
            subpaths: Vec::new(),
        };
        let point = |names| viewport.point(declared, names).map_err(unreadable);
        let radii = || {
            let [x, y] =
                ["rx", "ry"].map(|name| viewport.length(declared, name).map_err(unreadable));
            let x = x?;
            let y = y?;
            Ok::<_, DrawingRefusal>(Point::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
        };
        match node.tag_name().name() {
            "path" => pen.path(path_data(declared))?,
            "rect" => pen.rectangle(point(["x", "y"])?, point(["width", "height"])?, radii()?)?,
            "circle" => pen.ellipse(point(["cx", "cy"])?, point(["r", "r"])?)?,
            "ellipse" => pen.ellipse(point(["cx", "cy"])?, radii()?)?,
            "line" => pen.polyline(
                [point(["x1", "y1"])?, point(["x2", "y2"])?].into_iter(),
                false,
            )?,
            name @ ("polyline" | "polygon") => {
                let text = node.attribute("points").unwrap_or("");
                if text.contains(|sign: char| {
                    !sign.is_ascii_digit() && !sign.is_whitespace() && !"+-.,eE".contains(sign)
                }) {
                    return Err(unreadable("points"));
                }
                pen.polyline(
                    PointsParser::from(text).map(|(x, y)| Point::new(x, y)),
                    name == "polygon",
                )?;
            }
            _ => return Ok(None),
        }
        pen.move_to(origin)?;
        Ok(Some(pen.subpaths))
    }

    /// Ends the present subpath, and starts another.
    fn move_to(&mut self, point: Point) -> Result<(), DrawingRefusal> {
        let fresh = ArcFitter::new(self.tolerance, MOST_ENTITIES as usize);
        let segments = std::mem::replace(&mut self.fitter, fresh).finish();
        let curve_ends = self.curve_ends.replace(Vec::new());
        if !segments.is_empty() {
            check_extent(bounds_along(&segments))?;
            let circle = curve_ends.and_then(|ends| self.as_circle(&segments, &ends));
            self.subpaths.push(circle.unwrap_or(segments));
        }
        self.start = point;
        self.here = point;
        Ok(())
    }

    /// An exact circle in place of a loop of Bézier curves that approximates one.
    fn as_circle(&self, segments: &[Segment], curve_ends: &[Point]) -> Option<Vec<Segment>> {
        let centre = bounds_along(segments).centre();
        let radius = curve_ends
            .iter()
            .map(|end| end.distance(centre))
            .sum::<f64>()
            / curve_ends.len() as f64;
        let allowed = (BEZIER_CIRCLE_ERROR * radius + self.tolerance).min(0.01 * radius);
        let is_near = |segment: &Segment| {
            [0.0, 0.5]
                .iter()
                .all(|&share| (segment.at(share).distance(centre) - radius).abs() <= allowed)
        };
        let is_one_turn = (length_of(segments) / (TAU * radius) - 1.0).abs() < 0.01;
        let is_closed = segments[0].start == segments[segments.len() - 1].end;
        if !(is_closed && is_one_turn && segments.iter().all(is_near)) {
            return None;
        }
        let mut circle = Path::circle(centre, radius);
        if path_of(segments).signed_area() < 0.0 {
            circle = circle.reversed();
        }
        Some(circle.segments().collect())
    }

    fn line_to(&mut self, point: Point) -> Result<(), DrawingRefusal> {
        let segment = line_between(self.map.point(self.here), self.map.point(point));
        // A very short line does not rule out a circle: programs close a loop of curves with one.
        if segment.length() > self.tolerance {
            self.curve_ends = None;
        }
        self.here = point;
        self.fitter.push(segment)
    }

    fn end_curve(&mut self, point: Point) {
        self.here = point;
        if let Some(ends) = &mut self.curve_ends {
            ends.push(self.map.point(point));
        }
    }

    fn cubic_to(&mut self, controls: [Point; 3]) -> Result<(), DrawingRefusal> {
        let [a, b, c, d] =
            [self.here, controls[0], controls[1], controls[2]].map(|point| self.map.point(point));
        check_extent(cutmap_core::Bounds::around([a, b, c, d]))?;
        self.fitter.fit(&|t| {
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })?;
        self.end_curve(controls[2]);
        Ok(())
    }

    /// Draws an elliptical arc. SVG gives its ends, from which the centre is found as in appendix
    /// B.2 of SVG 2.
    fn arc_to(
        &mut self,
        radii: Point,
        degrees: f64,
        is_large: bool,
        is_positive: bool,
        end: Point,
    ) -> Result<(), DrawingRefusal> {
        let tilt = Affine::turn(degrees);
        let middle = (self.here + end) * 0.5;
        let half = Affine::turn(-degrees).vector(self.here - middle);
        let on_unit_circle = Point::new(half.x / radii.x.abs(), half.y / radii.y.abs());
        let reach = on_unit_circle.x.hypot(on_unit_circle.y);
        if !reach.is_finite() || reach < 1e-9 {
            return self.line_to(end);
        }
        // Radii that are too small grow until the ends are reached.
        let growth = if reach > 1.0 - 1e-9 { reach } else { 1.0 };
        let from = on_unit_circle * (1.0 / growth);
        let half_sweep = (reach / growth).min(1.0).asin();
        let side = if is_large == is_positive { -1.0 } else { 1.0 };
        let centre = quarter_turned(from) * (-side * half_sweep.cos() / half_sweep.sin());
        let sweep = if is_large {
            TAU - 2.0 * half_sweep
        } else {
            2.0 * half_sweep
        };
        let axes = Affine::shift(middle).after(&tilt).after(&Affine::scale(
            radii.x.abs() * growth,
            radii.y.abs() * growth,
        ));
        let start = (from.y - centre.y).atan2(from.x - centre.x);
        let sweep = if is_positive { sweep } else { -sweep };
        self.conic(Conic::circular(centre, 1.0, start, sweep).mapped(&axes))?;
        self.end_curve(end);
        Ok(())
    }

    fn conic(&mut self, conic: Conic) -> Result<(), DrawingRefusal> {
        conic.mapped(&self.map).trace(&mut self.fitter)
    }

    fn ellipse(&mut self, centre: Point, radii: Point) -> Result<(), DrawingRefusal> {
        if radii.x <= 0.0 || radii.y <= 0.0 {
            return Ok(());
        }
        self.conic(
            Conic::circular(Point::default(), 1.0, 0.0, TAU)
                .mapped(&Affine::shift(centre).after(&Affine::scale(radii.x, radii.y))),
        )
    }

    fn rectangle(
        &mut self,
        corner: Point,
        size: Point,
        radii: Point,
    ) -> Result<(), DrawingRefusal> {
        if size.x <= 0.0 || size.y <= 0.0 {
            return Ok(());
        }
        let radii = Point::new(radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0));
        let radii = if radii.x > 0.0 && radii.y > 0.0 {
            radii
        } else {
            Point::default()
        };
        self.move_to(corner + Point::new(0.0, radii.y))?;
        for (quarter, (right, down)) in (0..).zip([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])
        {
            let centre = corner
                + radii
                + Point::new(
                    right * (size.x - 2.0 * radii.x),
                    down * (size.y - 2.0 * radii.y),
                );
            let [from, to] = [quarter, quarter + 1].map(|quarter| {
                let towards = direction(PI + FRAC_PI_2 * f64::from(quarter));
                centre + Point::new(towards.x.round() * radii.x, towards.y.round() * radii.y)
            });
            self.line_to(from)?;
            self.arc_to(radii, 0.0, false, true, to)?;
        }
        self.line_to(self.start)
    }

    fn polyline(
        &mut self,
        mut points: impl Iterator<Item = Point>,
        is_closed: bool,
    ) -> Result<(), DrawingRefusal> {
        self.move_to(points.next().unwrap_or_default())?;
        points.try_for_each(|point| self.line_to(point))?;
        if is_closed {
            self.line_to(self.start)
        } else {
            Ok(())
        }
    }

    fn path(&mut self, data: &str) -> Result<(), DrawingRefusal> {
        // The last control point of the command before, if that was a cubic or a quadratic curve.
        let mut cubic = None;
        let mut quadratic = None;
        for command in PathParser::from(if data.trim() == "none" { "" } else { data }) {
            let command = command.map_err(|_| unreadable("d"))?;
            let here = self.here;
            let at = |x, y| {
                Point::new(x, y)
                    + if command.is_abs() {
                        Point::default()
                    } else {
                        here
                    }
            };
            let reflected =
                |control: Option<Point>| control.map_or(here, |control| here * 2.0 - control);
            let raised = |control: Point, end: Point| {
                [
                    here + (control - here) * (2.0 / 3.0),
                    end + (control - end) * (2.0 / 3.0),
                    end,
                ]
            };
            let last_cubic = cubic.take();
            let last_quadratic = quadratic.take();
            match command {
                PathSegment::MoveTo { x, y, .. } => self.move_to(at(x, y)),
                PathSegment::LineTo { x, y, .. } => self.line_to(at(x, y)),
                PathSegment::HorizontalLineTo { x, .. } => {
                    self.line_to(Point::new(at(x, 0.0).x, here.y))
                }
                PathSegment::VerticalLineTo { y, .. } => {
                    self.line_to(Point::new(here.x, at(0.0, y).y))
                }
                PathSegment::CurveTo {
                    x1,
                    y1,
                    x2,
                    y2,
                    x,
                    y,
                    ..
                } => self.cubic_to([at(x1, y1), *cubic.insert(at(x2, y2)), at(x, y)]),
                PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                    self.cubic_to([reflected(last_cubic), *cubic.insert(at(x2, y2)), at(x, y)])
                }
                PathSegment::Quadratic { x1, y1, x, y, .. } => {
                    self.cubic_to(raised(*quadratic.insert(at(x1, y1)), at(x, y)))
                }
                PathSegment::SmoothQuadratic { x, y, .. } => self.cubic_to(raised(
                    *quadratic.insert(reflected(last_quadratic)),
                    at(x, y),
                )),
                PathSegment::EllipticalArc {
                    rx,
                    ry,
                    x_axis_rotation,
                    large_arc,
                    sweep,
                    x,
                    y,
                    ..
                } => self.arc_to(
                    Point::new(rx, ry),
                    x_axis_rotation,
                    large_arc,
                    sweep,
                    at(x, y),
                ),
                PathSegment::ClosePath { .. } => self
                    .line_to(self.start)
                    .and_then(|()| self.move_to(self.start)),
            }?;
        }
        Ok(())
    }
}

/// A path's data, which CSS wraps as `path("…")`.
fn path_data<'a>(declared: &Declared<'a>) -> &'a str {
    let data = declared.get("d").unwrap_or("");
    let wrapped = data
        .strip_prefix("path(")
        .and_then(|rest| rest.strip_suffix(')'));
    wrapped.map_or(data, |quoted| quoted.trim().trim_matches(['"', '\'']))
}
