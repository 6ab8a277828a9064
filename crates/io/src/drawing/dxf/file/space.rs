//! Projects the file's three dimensions onto a plane.

use cutmap_core::internal::{Affine, diagonal};
use cutmap_core::{Bounds, Point};

/// Slopes below this are rounding noise, and count as level.
const LEVEL: f64 = 1e-3;

/// A point or a direction in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vector(pub [f64; 3]);

impl From<&dxf::Point> for Vector {
    fn from(point: &dxf::Point) -> Self {
        Self([point.x, point.y, point.z])
    }
}

impl From<&dxf::Vector> for Vector {
    fn from(vector: &dxf::Vector) -> Self {
        Self([vector.x, vector.y, vector.z])
    }
}

impl Vector {
    const UP: Self = Self([0.0, 0.0, 1.0]);

    pub fn cross(self, Self([x, y, z]): Self) -> Self {
        let [a, b, c] = self.0;
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }

    pub fn minus(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] - other.0[axis]))
    }

    fn dot(self, other: Self) -> f64 {
        self.0
            .iter()
            .zip(other.0)
            .map(|(own, other)| own * other)
            .sum()
    }

    fn length(self) -> f64 {
        self.0[0].hypot(self.0[1]).hypot(self.0[2])
    }

    /// The vector scaled to unit length. A zero vector gives the Z axis.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 {
            Self(self.0.map(|part| part / length))
        } else {
            Self::UP
        }
    }
}

/// A point in an entity's own plane.
pub fn flat(point: &dxf::Point) -> Point {
    Point::new(point.x, point.y)
}

/// A direction to look from, with the axes that DXF's arbitrary axis algorithm gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    axes: [Vector; 2],
    normal: Vector,
}

impl Projection {
    pub const TOP: Self = Self {
        axes: [Vector([1.0, 0.0, 0.0]), Vector([0.0, 1.0, 0.0])],
        normal: Vector::UP,
    };

    pub fn from(normal: Vector) -> Self {
        let normal = normal.unit();
        let is_near_up = normal.0[0].abs().max(normal.0[1].abs()) < 1.0 / 64.0;
        let reference = if is_near_up {
            Vector([0.0, 1.0, 0.0])
        } else {
            Vector::UP
        };
        let across = reference.cross(normal).unit();
        Self {
            axes: [across, normal.cross(across)],
            normal,
        }
    }

    /// The view square on to the plane that the directions span. Of the plane's two sides it takes
    /// the one seen from above, or else from the front, or else from the right.
    pub fn onto(directions: &[Vector]) -> Option<Self> {
        let nonzero = directions
            .iter()
            .filter(|direction| direction.length() > 0.0);
        let mut units = nonzero.map(|direction| direction.unit());
        let first = units.next()?;
        let normals = units.map(|other| first.cross(other));
        let normal = normals.max_by(|a, b| a.length().total_cmp(&b.length()))?;
        if normal.length() <= LEVEL {
            return None;
        }
        let [x, y, z] = normal.unit().0;
        let side = [z, -y, x]
            .into_iter()
            .find(|part| part.abs() > LEVEL)?
            .signum();
        Some(Self::from(Vector(normal.0.map(|part| part * side))))
    }

    /// The directions of the axes of the plane with this normal.
    pub fn axes_of(normal: impl Into<Vector>) -> [Vector; 2] {
        Self::from(normal.into()).axes
    }

    pub fn project(&self, point: impl Into<Vector>) -> Point {
        let point = point.into();
        Point::new(point.dot(self.axes[0]), point.dot(self.axes[1]))
    }

    /// The map from the coordinates of the plane with this normal to those of the view.
    pub fn plane(&self, normal: impl Into<Vector>) -> Affine {
        let [across, up] = Self::axes_of(normal);
        Affine::of_axes(self.project(across), self.project(up))
    }

    /// Whether the plane with this normal is seen at a slant.
    pub fn is_askew(&self, normal: impl Into<Vector>) -> bool {
        self.normal.cross(normal.into().unit()).length() > LEVEL
    }

    /// Whether the points' depths differ by more than rounding, compared with their extent in the
    /// view.
    pub fn rises(&self, points: impl IntoIterator<Item = impl Into<Vector>>) -> bool {
        let mut lowest = f64::INFINITY;
        let mut highest = f64::NEG_INFINITY;
        let mut ground = Bounds::EMPTY;
        for point in points {
            let point: Vector = point.into();
            let depth = point.dot(self.normal);
            lowest = lowest.min(depth);
            highest = highest.max(depth);
            ground = ground.union(Bounds::around([self.project(point)]));
        }
        highest - lowest > LEVEL * diagonal(ground) + 1e-6
    }
}
