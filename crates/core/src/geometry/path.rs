use super::{Bounds, Point, Segment, Transform};

/// A corner of a [`Path`], with the bulge of the segment that leaves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// The corner.
    pub point: Point,
    /// See [`Segment::bulge`].
    pub bulge: f64,
}

impl Vertex {
    /// A vertex from its coordinates and its bulge.
    pub const fn new(x: f64, y: f64, bulge: f64) -> Self {
        Self {
            point: Point::new(x, y),
            bulge,
        }
    }
}

/// A chain of lines and arcs, open or closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    vertices: Vec<Vertex>,
    closed: bool,
}

impl Path {
    /// A chain that ends at its last vertex.
    pub fn open(vertices: Vec<Vertex>) -> Self {
        Self {
            vertices,
            closed: false,
        }
    }

    /// A loop. The last vertex leads back to the first, which is not repeated.
    pub fn closed(vertices: Vec<Vertex>) -> Self {
        Self {
            vertices,
            closed: true,
        }
    }

    /// A counter-clockwise loop of straight lines, or a clockwise one, as the corners run.
    pub fn polygon(corners: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::closed(
            corners
                .into_iter()
                .map(|(x, y)| Vertex::new(x, y, 0.0))
                .collect(),
        )
    }

    /// A counter-clockwise rectangle.
    pub fn rectangle(Bounds { min, max }: Bounds) -> Self {
        Self::polygon([
            (min.x, min.y),
            (max.x, min.y),
            (max.x, max.y),
            (min.x, max.y),
        ])
    }

    /// A counter-clockwise circle, as two half circles.
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::closed(
            [radius, -radius]
                .map(|offset| Vertex::new(centre.x + offset, centre.y, 1.0))
                .to_vec(),
        )
    }

    /// The corners, in order.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Whether the path is a loop.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The lines and arcs, in order.
    pub fn segments(
        &self,
    ) -> impl ExactSizeIterator<Item = Segment> + DoubleEndedIterator + Clone + '_ {
        let corners = self.vertices.len();
        let count = if self.closed {
            corners
        } else {
            corners.saturating_sub(1)
        };
        (0..count).map(move |index| Segment {
            start: self.vertices[index].point,
            end: self.vertices[(index + 1) % corners].point,
            bulge: self.vertices[index].bulge,
        })
    }

    /// The centre and radius, if the path is a loop of two half circles.
    pub fn as_circle(&self) -> Option<(Point, f64)> {
        let &[first, second] = self.vertices.as_slice() else {
            return None;
        };
        let halves =
            (first.bulge.abs() - 1.0).abs() < 1e-9 && (first.bulge - second.bulge).abs() < 1e-9;
        (self.closed && halves).then(|| {
            (
                (first.point + second.point) * 0.5,
                first.point.distance(second.point) / 2.0,
            )
        })
    }

    /// The length along the path.
    pub fn length(&self) -> f64 {
        self.segments().map(|segment| segment.length()).sum()
    }

    /// The area that a loop encloses: positive when it runs counter-clockwise.
    pub fn signed_area(&self) -> f64 {
        let origin = self
            .vertices
            .first()
            .map_or_else(Point::default, |vertex| vertex.point);
        self.segments()
            .map(|segment| {
                (segment.start - origin).cross(segment.end - origin) / 2.0 + segment.bulge_area()
            })
            .sum()
    }

    /// The tight bounding box, arcs included.
    pub fn bounds(&self) -> Bounds {
        let corners = Bounds::around(self.vertices.iter().map(|vertex| vertex.point));
        let arcs = self.segments().filter(|segment| segment.bulge != 0.0);
        arcs.fold(corners, |bounds, segment| bounds.union(segment.bounds()))
    }

    /// The same path, run in the other direction.
    pub fn reversed(&self) -> Self {
        let backwards = self.segments().rev();
        let mut vertices: Vec<_> = backwards
            .map(|segment| Vertex {
                point: segment.end,
                bulge: 0.0 - segment.bulge,
            })
            .collect();
        if !self.closed {
            vertices.extend(self.vertices.first().map(|first| Vertex {
                bulge: 0.0,
                ..*first
            }));
        }
        Self {
            vertices,
            closed: self.closed,
        }
    }

    /// The path turned and shifted.
    pub fn transformed(&self, transform: &Transform) -> Self {
        self.map_points(|point| transform.apply(point))
    }

    /// Points along the path whose chords stay within `tolerance` of it. A loop's first point is
    /// not repeated.
    pub fn flatten(&self, tolerance: f64) -> Vec<Point> {
        let mut points = Vec::with_capacity(self.vertices.len());
        for segment in self.segments() {
            segment.flatten_into(tolerance, &mut points);
        }
        if !self.closed {
            points.extend(self.vertices.last().map(|vertex| vertex.point));
        }
        points
    }

    pub(crate) fn map_points(&self, map: impl Fn(Point) -> Point) -> Self {
        let vertices = self.vertices.iter().map(|vertex| Vertex {
            point: map(vertex.point),
            ..*vertex
        });
        Self {
            vertices: vertices.collect(),
            closed: self.closed,
        }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.vertices
            .iter()
            .all(|vertex| vertex.point.is_finite() && vertex.bulge.is_finite())
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    /// A 10 by 4 plate whose right end is a half circle.
    fn tongue() -> Path {
        let corners = [
            (0.0, 0.0, 0.0),
            (10.0, 0.0, 1.0),
            (10.0, 4.0, 0.0),
            (0.0, 4.0, 0.0),
        ];
        Path::closed(
            corners
                .map(|(x, y, bulge)| Vertex::new(x, y, bulge))
                .to_vec(),
        )
    }

    #[test]
    fn arcs_count_in_area_length_and_bounds_in_either_direction() {
        for (path, sign) in [(tongue(), 1.0), (tongue().reversed(), -1.0)] {
            assert!((path.signed_area() - sign * (40.0 + 2.0 * PI)).abs() < 1e-9);
            assert!((path.length() - (24.0 + 2.0 * PI)).abs() < 1e-9);
            assert!(path.bounds().max.distance(Point::new(12.0, 4.0)) < 1e-9);
            assert!(path.bounds().min.distance(Point::default()) < 1e-9);
        }
    }

    #[test]
    fn chords_stay_within_the_tolerance() {
        let points = Path::circle(Point::default(), 50.0).flatten(0.01);
        for pair in points.windows(2) {
            let middle = (pair[0] + pair[1]) * 0.5;
            assert!(50.0 - middle.distance(Point::default()) <= 0.01);
        }
    }
}
