use super::{Path, Point, Transform, Vertex};

/// How a piece lies: X is negated first if it is mirrored, and then it is turned.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Orientation {
    /// Whether it is flipped over.
    pub is_mirrored: bool,
    /// Degrees counter-clockwise.
    pub angle: f64,
}

impl Orientation {
    /// A turn without a flip.
    pub const fn turn(angle: f64) -> Self {
        Self {
            is_mirrored: false,
            angle,
        }
    }

    /// The orientation that results from this one followed by `next`. Its angle is from 0 up to
    /// 360.
    pub fn then(self, next: Self) -> Self {
        let angle = next.angle
            + if next.is_mirrored {
                -self.angle
            } else {
                self.angle
            };
        Self {
            is_mirrored: self.is_mirrored != next.is_mirrored,
            angle: angle.rem_euclid(360.0),
        }
    }

    /// The orientation that undoes this one. A flip is its own inverse, at any angle.
    pub fn inverse(self) -> Self {
        if self.is_mirrored {
            self
        } else {
            Self::turn((-self.angle).rem_euclid(360.0))
        }
    }
}

/// An [`Orientation`] about the origin, followed by a shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Isometry {
    orientation: Orientation,
    transform: Transform,
}

impl Isometry {
    /// An isometry from its two steps.
    pub fn new(orientation: Orientation, shift: Point) -> Self {
        Self {
            orientation,
            transform: Transform::new(orientation.angle, shift),
        }
    }

    /// Its flip and turn.
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// Where a point ends up.
    pub fn apply(&self, point: Point) -> Point {
        self.transform.apply(if self.orientation.is_mirrored {
            Point::new(-point.x, point.y)
        } else {
            point
        })
    }

    /// Where a path ends up. A mirrored loop is reversed, so that the material stays on the same
    /// side of it.
    pub fn path(&self, path: &Path) -> Path {
        if !self.orientation.is_mirrored {
            return path.transformed(&self.transform);
        }
        let flipped = |vertex: &Vertex| Vertex {
            point: self.apply(vertex.point),
            bulge: 0.0 - vertex.bulge,
        };
        let vertices = path.vertices().iter().map(flipped).collect();
        if path.is_closed() {
            Path::closed(vertices).reversed()
        } else {
            Path::open(vertices)
        }
    }

    /// The isometry that applies this one and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self::new(
            self.orientation.then(next.orientation),
            next.apply(self.apply(Point::default())),
        )
    }

    /// The isometry that undoes this one.
    pub fn inverse(&self) -> Self {
        let orientation = self.orientation.inverse();
        let shift = Self::new(orientation, Point::default()).apply(self.apply(Point::default()));
        Self::new(orientation, Point::default() - shift)
    }

    /// The turn and the shift that follow the flip.
    pub(crate) fn transform(&self) -> Transform {
        self.transform
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn isometries_compose_and_invert_as_their_points_do() {
        let all = [(false, 30.0), (true, 90.0), (true, 200.0)].map(|(is_mirrored, angle)| {
            Isometry::new(Orientation { is_mirrored, angle }, Point::new(angle, 7.0))
        });
        let point = Point::new(3.0, -5.0);
        for first in all {
            assert!(first.inverse().apply(first.apply(point)).distance(point) < 1e-9);
            for second in all {
                assert!(
                    first
                        .then(&second)
                        .apply(point)
                        .distance(second.apply(first.apply(point)))
                        < 1e-9
                );
            }
        }
    }

    #[test]
    fn a_mirrored_loop_keeps_its_direction_and_its_arcs() {
        let tongue = Path::closed(vec![
            Vertex::new(0.0, 0.0, 0.0),
            Vertex::new(9.0, 0.0, 1.0),
            Vertex::new(9.0, 4.0, 0.0),
        ]);
        let flipped = Isometry::new(
            Orientation {
                is_mirrored: true,
                angle: 0.0,
            },
            Point::default(),
        )
        .path(&tongue);
        assert!((flipped.signed_area() - tongue.signed_area()).abs() < 1e-9);
        assert!((flipped.bounds().min.x + 11.0).abs() < 1e-9);
    }
}
