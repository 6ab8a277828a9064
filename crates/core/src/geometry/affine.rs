use super::{Point, Transform};

/// A map of the plane that may turn, shift, mirror and stretch.
#[derive(Clone, Copy, Debug)]
pub struct Affine {
    x_axis: Point,
    y_axis: Point,
    origin: Point,
}

impl Affine {
    /// The map that changes nothing.
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    /// Stretches X and Y by these factors. A negative factor mirrors.
    pub const fn scale(x: f64, y: f64) -> Self {
        Self {
            x_axis: Point::new(x, 0.0),
            y_axis: Point::new(0.0, y),
            origin: Point::new(0.0, 0.0),
        }
    }

    /// Takes the unit steps along X and Y to these vectors.
    pub fn of_axes(x_axis: Point, y_axis: Point) -> Self {
        Self {
            x_axis,
            y_axis,
            ..Self::IDENTITY
        }
    }

    /// Moves the origin to this point.
    pub fn shift(origin: Point) -> Self {
        Self {
            origin,
            ..Self::IDENTITY
        }
    }

    /// Turns counter-clockwise about the origin. Quarter turns are exact.
    pub fn turn(degrees: f64) -> Self {
        let x_axis = Transform::new(degrees, Point::default()).apply(Point::new(1.0, 0.0));
        Self::of_axes(x_axis, x_axis.quarter_turned())
    }

    /// The map that applies `first`, then this.
    pub fn after(&self, first: &Self) -> Self {
        Self {
            x_axis: self.vector(first.x_axis),
            y_axis: self.vector(first.y_axis),
            origin: self.point(first.origin),
        }
    }

    /// Where a point ends up.
    pub fn point(&self, point: Point) -> Point {
        self.origin + self.vector(point)
    }

    /// Where a displacement ends up, which no shift affects.
    pub fn vector(&self, vector: Point) -> Point {
        self.x_axis * vector.x + self.y_axis * vector.y
    }

    /// Whether it scales all directions alike.
    pub fn keeps_circles(&self) -> bool {
        let quarter_turned = self.x_axis.quarter_turned() * self.determinant().signum();
        quarter_turned.distance(self.y_axis) <= 1e-7 * self.x_axis.distance(Point::default())
    }

    /// The factor by which areas grow. It is negative when the map mirrors.
    pub fn determinant(&self) -> f64 {
        self.x_axis.cross(self.y_axis)
    }
}
