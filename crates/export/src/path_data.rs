//! The `d` attribute of an SVG path. The `svg` crate's builder holds 32-bit numbers, too coarse for
//! a roll.

use std::f64::consts::FRAC_PI_2;

use cutmap_core::{Bounds, Path, Point};

use crate::text::decimal;

/// Takes the sheet, whose Y runs up, onto a page, whose Y runs down.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// Where the sheet's lower left corner lands.
    pub origin: Point,
    pub scale: f64,
}

impl View {
    pub fn apply(self, point: Point) -> Point {
        Point::new(
            self.origin.x + point.x * self.scale,
            self.origin.y - point.y * self.scale,
        )
    }

    pub fn apply_to_bounds(self, bounds: Bounds) -> Bounds {
        Bounds::around([self.apply(bounds.min), self.apply(bounds.max)])
    }
}

pub struct PathData {
    text: String,
    decimals: u32,
    /// Lines and arcs shorter than this are left out or straightened.
    grain: f64,
    pen: Point,
}

impl PathData {
    pub fn exact(decimals: u32) -> Self {
        Self {
            text: String::with_capacity(64),
            decimals,
            grain: 0.0,
            pen: Point::default(),
        }
    }

    /// For a page in millimetres: it leaves out what is too fine to print.
    pub fn printed() -> Self {
        Self {
            grain: 0.08,
            ..Self::exact(2)
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn line(&mut self, [from, to]: [Point; 2]) {
        self.move_to(from);
        self.line_to(to);
    }

    pub fn move_to(&mut self, point: Point) {
        self.text.push('M');
        self.point(point);
    }

    pub fn line_to(&mut self, point: Point) {
        if self.pen.distance(point) >= self.grain {
            self.text.push('L');
            self.point(point);
        }
    }

    pub fn rectangle(&mut self, Bounds { min, max }: Bounds) {
        self.move_to(min);
        for (command, value) in [('H', max.x), ('V', max.y), ('H', min.x)] {
            self.text.push(command);
            decimal::push(&mut self.text, value, self.decimals);
        }
        self.text.push('Z');
    }

    /// A path on the sheet.
    pub fn path(&mut self, path: &Path, view: View) {
        let Some(first) = path.vertices().first() else {
            return;
        };
        self.move_to(view.apply(first.point));
        let count = path.segments().len();
        for (index, segment) in path.segments().enumerate() {
            let end = view.apply(segment.end);
            match segment
                .arc()
                .filter(|arc| arc.radius * arc.sweep.abs() * view.scale >= self.grain)
            {
                None if path.is_closed() && index + 1 == count => {}
                None => self.line_to(end),
                Some(arc) => {
                    // SVG finds the centre from the ends and the radius, which is unstable near a
                    // half circle.
                    let parts = (arc.sweep.abs() / FRAC_PI_2 - 0.2).ceil().max(1.0) as u32;
                    let angles = (1..parts).map(|part| {
                        arc.start_angle + arc.sweep * f64::from(part) / f64::from(parts)
                    });
                    for point in angles
                        .map(|angle| view.apply(arc.point_at(angle)))
                        .chain([end])
                    {
                        self.arc_to(point, arc.radius * view.scale, arc.sweep < 0.0);
                    }
                }
            }
        }
        if path.is_closed() {
            self.text.push('Z');
        }
    }

    fn arc_to(&mut self, point: Point, radius: f64, clockwise: bool) {
        self.text.push('A');
        self.point(Point::new(radius, radius));
        self.text
            .push_str(if clockwise { " 0 0 1 " } else { " 0 0 0 " });
        self.point(point);
    }

    fn point(&mut self, point: Point) {
        decimal::push(&mut self.text, point.x, self.decimals);
        self.text.push(' ');
        decimal::push(&mut self.text, point.y, self.decimals);
        self.pen = point;
    }
}

/// The `d` of some paths to a hundredth of a millimetre, with Y negated. This is no part of the
/// compatibility promise.
pub fn svg_path_data<'a>(paths: impl IntoIterator<Item = &'a Path>) -> String {
    let mut data = PathData::exact(2);
    for path in paths {
        data.path(
            path,
            View {
                origin: Point::default(),
                scale: 1.0,
            },
        );
    }
    data.finish()
}
