use super::Point;

/// A turn about the origin followed by a shift. It never mirrors or scales.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    cos: f64,
    sin: f64,
    shift: Point,
}

impl Transform {
    /// A counter-clockwise turn in degrees, then a shift. Quarter turns are exact.
    ///
    /// ```
    /// use cutmap_core::{Point, Transform};
    /// let turn = Transform::new(90.0, Point::default());
    /// assert_eq!(turn.apply(Point::new(3.0, 0.0)), Point::new(0.0, 3.0));
    /// ```
    pub fn new(degrees: f64, shift: Point) -> Self {
        let (sin, cos) = match degrees.rem_euclid(360.0) {
            0.0 => (0.0, 1.0),
            90.0 => (1.0, 0.0),
            180.0 => (0.0, -1.0),
            270.0 => (-1.0, 0.0),
            other => other.to_radians().sin_cos(),
        };
        Self { cos, sin, shift }
    }

    /// Where a point ends up.
    pub fn apply(&self, point: Point) -> Point {
        Point::new(
            self.cos * point.x - self.sin * point.y + self.shift.x,
            self.sin * point.x + self.cos * point.y + self.shift.y,
        )
    }
}

/// A point turned counter-clockwise about the origin. Quarter turns are exact.
pub fn turned(point: Point, degrees: f64) -> Point {
    Transform::new(degrees, Point::default()).apply(point)
}

/// The extent of the upright box around a turned box.
pub fn turned_extent(extent: Point, degrees: f64) -> Point {
    let direction = turned(Point::new(1.0, 0.0), degrees);
    let cos = direction.x.abs();
    let sin = direction.y.abs();
    Point::new(
        extent.x * cos + extent.y * sin,
        extent.x * sin + extent.y * cos,
    )
}
