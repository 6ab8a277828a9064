//! Bridges paths to the polygons of `geo`.

use geo::buffer::{BufferStyle, LineJoin};
use geo::{Buffer, ConvexHull, Coord, LineString, MultiPolygon, Polygon};

use super::{Bounds, Isometry, Path, Point, Transform};

impl Point {
    pub(crate) fn coord(self) -> Coord {
        Coord {
            x: self.x,
            y: self.y,
        }
    }

    pub(crate) fn from_coord(coord: Coord) -> Self {
        Self::new(coord.x, coord.y)
    }
}

impl Isometry {
    pub(crate) fn apply_to_coord(&self, coord: Coord) -> Coord {
        self.apply(Point::from_coord(coord)).coord()
    }
}

impl Bounds {
    pub(crate) fn polygon(self) -> Polygon {
        geo::Rect::new(self.min.coord(), self.max.coord()).to_polygon()
    }
}

impl Path {
    /// The loop as a closed ring whose chords stay within `tolerance` of it.
    pub(crate) fn ring(&self, tolerance: f64) -> LineString {
        let mut ring: LineString = self
            .flatten(tolerance)
            .into_iter()
            .map(Point::coord)
            .collect();
        ring.close();
        ring
    }

    /// The perimeter of the loop's convex hull, never overstated.
    pub(crate) fn hull_perimeter(&self) -> f64 {
        let extent = self.bounds().extent();
        let hull = self.ring(extent.x.max(extent.y) * 1e-4).convex_hull();
        hull.exterior()
            .lines()
            .map(|line| line.dx().hypot(line.dy()))
            .sum()
    }

    /// The turn, from 0 up to 90 degrees, that gives the loop its smallest upright box.
    /// It is 0 unless turning saves something worth having.
    pub(crate) fn squaring_angle(&self) -> f64 {
        let extent = self.bounds().extent();
        let hull = self.ring(extent.x.max(extent.y) * 1e-4).convex_hull();
        let mut edges: Vec<_> = hull
            .exterior()
            .lines()
            .map(|line| Point::from_coord(line.delta()))
            .collect();
        // The smallest box lies along a hull edge, in practice a long one.
        edges.sort_by(|a, b| b.dot(*b).total_cmp(&a.dot(*a)));
        let area_at = |angle: f64| {
            let turn = Transform::new(angle, Point::default());
            let corners = hull
                .exterior()
                .coords()
                .map(|&corner| turn.apply(Point::from_coord(corner)));
            let extent = Bounds::around(corners).extent();
            extent.x * extent.y
        };
        let angles = edges
            .iter()
            .take(64)
            .map(|edge| (-edge.y.atan2(edge.x).to_degrees()).rem_euclid(90.0));
        let best = angles
            .map(|angle| (area_at(angle), angle))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        best.filter(|&(area, _)| area < area_at(0.0) * 0.998)
            .map_or(0.0, |(_, angle)| (angle * 1e9).round() / 1e9)
    }
}

/// The polygon grown by `distance`, or shrunk by a negative one. Rounded corners fall short by at
/// most `tolerance`.
pub(crate) fn offset(polygon: &Polygon, distance: f64, tolerance: f64) -> MultiPolygon {
    if distance == 0.0 {
        return MultiPolygon(vec![polygon.clone()]);
    }
    let step = (8.0 * tolerance / distance.abs()).sqrt().min(0.7);
    polygon.buffer_with_style(BufferStyle::new(distance).line_join(LineJoin::Round(step)))
}

/// The polygons grown or shrunk with their corners kept sharp, so that a rectangle stays one.
pub(crate) fn offset_mitred(polygons: &MultiPolygon, distance: f64) -> MultiPolygon {
    polygons.buffer_with_style(BufferStyle::new(distance).line_join(LineJoin::Miter(0.5)))
}

/// Every ring of some polygons, outer and inner.
pub(crate) fn rings(polygons: &[Polygon]) -> impl Iterator<Item = &LineString> {
    polygons
        .iter()
        .flat_map(|polygon| std::iter::once(polygon.exterior()).chain(polygon.interiors()))
}

/// The edges of a loop whose first point is not repeated.
pub fn edges_of(points: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone {
    points
        .iter()
        .copied()
        .zip(points.iter().copied().cycle().skip(1))
}

/// Whether an edge crosses the ray that runs from a point to the right.
pub fn crosses_ray((from, to): (Point, Point), point: Point) -> bool {
    (from.y > point.y) != (to.y > point.y)
        && ((to - from).cross(point - from) > 0.0) == (to.y > from.y)
}

/// Whether a point lies inside a loop whose first point is not repeated, by the even-odd rule.
pub fn encloses(ring: &[Point], point: Point) -> bool {
    edges_of(ring)
        .filter(|&edge| crosses_ray(edge, point))
        .count()
        % 2
        == 1
}
