//! Simple polygons that contain a part and half the kerf around it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{Area, MultiPolygon, Orient, Polygon, orient::Direction};

use super::parameters::outline::{
    CHORD_TOLERANCE, FINEST_SHARE, MANY_COPIES, MOST_CORNERS, NEGLIGIBLE_AREA,
};
use crate::geometry::{offset, rings};
use crate::{Part, Point, Unit};

/// Loops with the material on their left. They may cross themselves, so inside means a positive winding number.
/// Only holes of at least `least_hole` in area are kept.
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
    let corners = |ring: &geo::LineString| {
        ring.coords()
            .skip(1)
            .copied()
            .map(Point::from_coord)
            .collect()
    };
    rings(&polygons.orient(Direction::Default).0)
        .map(|ring| simplify(corners(ring), negligible))
        .collect()
}

/// Drops corners, cheapest first, by steps that only ever add material.
fn simplify(points: Vec<Point>, negligible: f64) -> Vec<Point> {
    let count = points.len();
    let links = (0..count)
        .map(|index| Some([(index + count - 1) % count, (index + 1) % count]))
        .collect();
    let mut ring = Ring { points, links };
    let entry = |ring: &Ring, index: usize| {
        ring.step_at(index)
            .map(|(area, _)| Reverse((area.to_bits(), index)))
    };
    let mut steps: BinaryHeap<_> = (0..count).filter_map(|index| entry(&ring, index)).collect();
    let mut corners = count;
    while corners > 4
        && let Some(Reverse((bits, index))) = steps.pop()
    {
        let Some((area, moved_next)) = ring
            .step_at(index)
            .filter(|(area, _)| area.to_bits() == bits)
        else {
            continue;
        };
        let Some([before, next]) =
            ring.links[index].filter(|_| area <= negligible || corners > MOST_CORNERS)
        else {
            break;
        };
        ring.points[next] = moved_next;
        ring.links[index] = None;
        ring.links[before] = ring.links[before].map(|[earlier, _]| [earlier, next]);
        ring.links[next] = ring.links[next].map(|[_, later]| [before, later]);
        corners -= 1;
        let around = [ring.links[before], ring.links[next]]
            .into_iter()
            .flatten()
            .flatten();
        steps.extend(around.filter_map(|index| entry(&ring, index)));
    }
    ring.points
        .into_iter()
        .zip(ring.links)
        .filter_map(|(point, links)| links.map(|_| point))
        .collect()
}

struct Ring {
    points: Vec<Point>,
    /// The corners before and after each; `None` once it is dropped.
    links: Vec<Option<[usize; 2]>>,
}

impl Ring {
    /// The area that dropping a corner adds, and where the next corner then lies. An inward corner is bridged;
    /// two outward ones become one, where the edges beside them meet.
    fn step_at(&self, index: usize) -> Option<(f64, Point)> {
        let [before, next] = self.links[index]?;
        let [before, corner, next, later] =
            [before, index, next, self.links[next]?[1]].map(|index| self.points[index]);
        let (incoming, edge, outgoing) = (corner - before, next - corner, later - next);
        let turn = incoming.cross(edge);
        if turn <= 0.0 {
            return Some((turn.abs() / 2.0, next));
        }
        let convergence = incoming.cross(outgoing);
        let stretch = edge.cross(outgoing) / convergence;
        let tip = corner + incoming * stretch;
        // A long spike would keep other parts away out of all proportion to its area.
        let is_blunt = tip.distance(corner).max(tip.distance(next)) <= 2.0 * corner.distance(next);
        (convergence > 0.0 && stretch >= 0.0 && is_blunt).then_some((turn * stretch / 2.0, tip))
    }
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
