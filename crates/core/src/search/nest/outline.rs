//! Simple polygons that contain a part and half the kerf around it.

use geo::{Area, MultiPolygon, Orient, Polygon, orient::Direction};

use super::parameters::outline::{
    CHORD_TOLERANCE, FINEST_SHARE, MANY_COPIES, MOST_CORNERS, NEGLIGIBLE_AREA,
};
use crate::geometry::{offset, rings, simplified_outwards};
use crate::{Part, Point, Unit};

/// Loops around a part and its `clearance`, with the material on their left. They may cross
/// themselves, so inside means a positive winding number. Only holes of at least `least_hole` in
/// area are kept, and the more `copies` a sheet holds, the more closely the part is followed.
pub(super) fn enclose(
    part: &Part,
    clearance: f64,
    least_hole: f64,
    copies: f64,
) -> Vec<Vec<Point>> {
    let tolerance = CHORD_TOLERANCE * part.size().length.min(part.size().width).mm();
    let (outline, mut holes) = part.solid(tolerance).into_inner();
    holes.retain(|hole| Polygon::new(hole.clone(), Vec::new()).unsigned_area() >= least_hole);
    let has_arcs = part.drawing().is_some_and(crate::Drawing::has_arcs);
    // Chords cut inside an arc, and inside the rounded corners that growing makes.
    let corner_tolerance = clearance * 0.01;
    let growth = clearance + corner_tolerance + if has_arcs { tolerance } else { 0.0 };
    let grown = offset(&Polygon::new(outline, holes), growth, corner_tolerance);
    simple_loops(
        &grown,
        NEGLIGIBLE_AREA
            * (MANY_COPIES / copies).powi(2).clamp(FINEST_SHARE, 1.0)
            * part.area().to(Unit::Millimetre),
    )
}

/// Loops of few corners, with the material on their left, that contain the polygons.
pub(super) fn simple_loops(polygons: &MultiPolygon, negligible: f64) -> Vec<Vec<Point>> {
    rings(&polygons.orient(Direction::Default).0)
        .map(|ring| simplified_outwards(ring, negligible, MOST_CORNERS))
        .collect()
}

#[cfg(test)]
mod tests {
    use geo::{Contains, Distance, Euclidean, LineString};

    use super::*;
    use crate::{Drawing, Path, Vertex};

    #[test]
    fn a_wavy_outline_of_thousands_of_corners_is_enclosed_by_few() {
        let corner = |step: u32| {
            let angle = f64::from(step) / 3000.0 * std::f64::consts::TAU;
            let radius = 100.0 + 20.0 * (7.0 * angle).sin();
            Vertex::new(radius * angle.cos(), radius * angle.sin(), 0.0)
        };
        let drawing = Drawing::new(
            Path::closed((0..3000).map(corner).collect()),
            Vec::new(),
            Vec::new(),
        )
        .unwrap();
        let part = Part::drawn("flower", drawing, 1).unwrap();
        let loops = enclose(&part, 1.0, 0.0, 1.0);
        let simple = Polygon::new(
            loops[0]
                .iter()
                .map(|point| point.coord())
                .collect::<LineString>(),
            Vec::new(),
        );
        let exact = part.solid(0.001);
        assert!(loops[0].len() <= MOST_CORNERS && simple.contains(&exact));
        assert!(Euclidean.distance(simple.exterior(), exact.exterior()) >= 1.0);
        assert!(simple.unsigned_area() < 1.05 * exact.unsigned_area());
    }
}
