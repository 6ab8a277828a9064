use cutmap_core::{Point, Transform};

/// A map of the plane that may turn, shift, mirror and stretch.
#[derive(Clone, Copy)]
pub struct Affine {
    x_axis: Point,
    y_axis: Point,
    origin: Point,
}

impl Affine {
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    pub const fn scale(x: f64, y: f64) -> Self {
        Self {
            x_axis: Point::new(x, 0.0),
            y_axis: Point::new(0.0, y),
            origin: Point::new(0.0, 0.0),
        }
    }

    pub fn of_axes(x_axis: Point, y_axis: Point) -> Self {
        Self {
            x_axis,
            y_axis,
            ..Self::IDENTITY
        }
    }

    pub fn shift(origin: Point) -> Self {
        Self {
            origin,
            ..Self::IDENTITY
        }
    }

    pub fn turn(degrees: f64) -> Self {
        let x_axis = Transform::new(degrees, Point::default()).apply(Point::new(1.0, 0.0));
        Self::of_axes(x_axis, Point::new(-x_axis.y, x_axis.x))
    }

    /// The map that applies `first`, then this.
    pub fn after(&self, first: &Self) -> Self {
        Self {
            x_axis: self.vector(first.x_axis),
            y_axis: self.vector(first.y_axis),
            origin: self.point(first.origin),
        }
    }

    pub fn point(&self, point: Point) -> Point {
        self.origin + self.vector(point)
    }

    pub fn vector(&self, vector: Point) -> Point {
        self.x_axis * vector.x + self.y_axis * vector.y
    }

    /// Whether it scales all directions alike.
    pub fn keeps_circles(&self) -> bool {
        let quarter_turned =
            Point::new(-self.x_axis.y, self.x_axis.x) * self.determinant().signum();
        quarter_turned.distance(self.y_axis) <= 1e-7 * self.x_axis.distance(Point::default())
    }

    /// Negative when the map mirrors.
    pub fn determinant(&self) -> f64 {
        self.x_axis.cross(self.y_axis)
    }
}
