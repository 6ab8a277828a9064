//! Trims lines and filled areas to a region.

use geo::bool_ops::FillRule;
use geo::{BooleanOps, MultiPolygon, Polygon};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::{
    Bounds, Path, Point, ROUNDING, Segment, SegmentExt, crosses_ray, crossings, edges_of, envelope,
    path_of, rings, split_at,
};

/// The edge of a trimmed area follows arcs to within this many millimetres, far finer than a beam.
const FLATNESS: f64 = 0.005;

type BoxTree<T> = RTree<GeomWithData<Rectangle<[f64; 2]>, T>>;

/// The loops around a region, which lies to their left, prepared for trimming to it.
pub struct TrimBoundary {
    segments: BoxTree<Segment>,
    chords: BoxTree<(Point, Point)>,
    polygons: MultiPolygon,
}

impl TrimBoundary {
    /// A boundary from counter-clockwise outlines and clockwise holes.
    pub fn new(loops: &[Path]) -> Self {
        let boxed = |bounds| Rectangle::from_aabb(envelope(bounds, ROUNDING));
        let mut segments = Vec::new();
        let mut chords = Vec::new();
        for path in loops {
            for segment in path.segments() {
                segments.push(GeomWithData::new(boxed(segment.bounds()), segment));
            }
            for (from, to) in edges_of(&path.flatten(FLATNESS)) {
                chords.push(GeomWithData::new(
                    boxed(Bounds::around([from, to])),
                    (from, to),
                ));
            }
        }
        Self {
            segments: RTree::bulk_load(segments),
            chords: RTree::bulk_load(chords),
            polygons: polygons_of(loops),
        }
    }

    /// Whether a point lies in the region. One on its edge may count either way.
    pub fn holds(&self, point: Point) -> bool {
        let ray = Bounds::around([point, Point::new(f64::MAX, point.y)]);
        let near = self
            .chords
            .locate_in_envelope_intersecting(envelope(ray, 0.0));
        let crossed = near
            .map(|chord| chord.data)
            .filter(|&chord| crosses_ray(chord, point));
        let winding: i32 = crossed
            .map(|(from, to)| if to.y > from.y { 1 } else { -1 })
            .sum();
        winding > 0
    }

    /// The stretches of a line that lie in the region. Arcs stay arcs.
    pub fn trim_line(&self, line: &Path) -> Vec<Path> {
        let mut pieces = Vec::new();
        for segment in line.segments() {
            let mut points = Vec::new();
            for edge in self
                .segments
                .locate_in_envelope_intersecting(envelope(segment.bounds(), 0.0))
            {
                points.extend(crossings(&segment, &edge.data));
            }
            for piece in split_at(&segment, &points, 2.0 * ROUNDING) {
                pieces.push(self.holds(piece.at(0.5)).then_some(piece));
            }
        }
        if line.is_closed() {
            // A stretch that runs through the start of a loop stays in one piece.
            let first_outside = pieces.iter().position(Option::is_none);
            pieces.rotate_left(first_outside.unwrap_or(0));
        }
        let stretches = pieces
            .split(Option::is_none)
            .filter(|stretch| !stretch.is_empty());
        stretches
            .map(|stretch| path_of(&stretch.iter().flatten().copied().collect::<Vec<_>>()))
            .collect()
    }

    /// The part of a filled area that lies in the region. The area lies to the left of its loops,
    /// before and after. The new loops are polygons.
    pub fn trim_area(&self, loops: &[Path]) -> Vec<Path> {
        let common =
            polygons_of(loops).intersection_with_fill_rule(&self.polygons, FillRule::NonZero);
        let mut trimmed = Vec::new();
        for polygon in &common {
            for (index, ring) in rings(std::slice::from_ref(polygon)).enumerate() {
                let path = Path::polygon(ring.coords().skip(1).map(|corner| (corner.x, corner.y)));
                let is_backwards = (path.signed_area() > 0.0) != (index == 0);
                trimmed.push(if is_backwards { path.reversed() } else { path });
            }
        }
        trimmed
    }
}

/// Each loop as a polygon of its own. Under the non-zero rule, their directions tell the holes.
fn polygons_of(loops: &[Path]) -> MultiPolygon {
    loops
        .iter()
        .map(|path| Polygon::new(path.ring(FLATNESS), Vec::new()))
        .collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::Vertex;

    fn rectangle(left: f64, bottom: f64, right: f64, top: f64) -> Path {
        Path::polygon([(left, bottom), (right, bottom), (right, top), (left, top)])
    }

    /// A plate of 100 by 60, with a hole of radius 10 in its middle.
    fn plate() -> TrimBoundary {
        let hole = Path::circle(Point::new(50.0, 30.0), 10.0).reversed();
        TrimBoundary::new(&[rectangle(0.0, 0.0, 100.0, 60.0), hole])
    }

    #[test]
    fn a_line_ends_at_the_outline_and_at_holes_and_an_arc_stays_one() {
        let across = Path::open(vec![
            Vertex::new(-9.0, 30.0, 0.0),
            Vertex::new(109.0, 30.0, 0.0),
        ]);
        let stretches = plate().trim_line(&across);
        assert_eq!(stretches.len(), 2);
        assert!(
            stretches
                .iter()
                .all(|stretch| (stretch.length() - 40.0).abs() < 1e-9)
        );
        let halves = plate().trim_line(&Path::circle(Point::new(0.0, 30.0), 5.0));
        assert_eq!(halves.len(), 1);
        assert!((halves[0].length() - 5.0 * PI).abs() < 1e-9);
    }

    #[test]
    fn an_area_keeps_its_counters_and_spares_the_holes() {
        let band = [
            rectangle(-9.0, 10.0, 109.0, 50.0),
            rectangle(5.0, 20.0, 15.0, 30.0).reversed(),
        ];
        let area: f64 = plate().trim_area(&band).iter().map(Path::signed_area).sum();
        assert!((area - (4000.0 - 100.0 - 100.0 * PI)).abs() < 0.5, "{area}");
    }
}
