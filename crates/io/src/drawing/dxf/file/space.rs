//! From the file's three dimensions to the plane.

use cutmap_core::Point;

pub fn flat(point: &dxf::Point) -> Point {
    Point::new(point.x, point.y)
}
