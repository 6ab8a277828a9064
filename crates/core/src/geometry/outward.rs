//! Simplifies a ring in such a way that the material within it only grows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::LineString;

use super::Point;

/// Where two corners become one, the new corner may be this many times as far from them as they
/// were from each other. A long spike would take room out of all proportion to its area.
const LONGEST_SPIKE: f64 = 2.0;

/// The corners of a closed ring, whose material is on its left, without those that matter least.
///
/// Corners are dropped, the cheapest first, while that adds no more than `negligible` in area or
/// more than `most_corners` are left. Four always stay. Each step adds a triangle to the material,
/// so the result may cross itself, but it winds around every point that the ring did.
pub(crate) fn simplified_outwards(
    ring: &LineString,
    negligible: f64,
    most_corners: usize,
) -> Vec<Point> {
    let mut ring = LinkedRing::new(ring);
    // The bits of an area sort as the area does, since it is not negative.
    let entry = |ring: &LinkedRing, corner: usize| {
        let (area, _) = ring.step_at(corner)?;
        Some(Reverse((area.to_bits(), corner)))
    };
    let mut corners = ring.points.len();
    let entries = (0..corners).filter_map(|corner| entry(&ring, corner));
    let mut steps: BinaryHeap<_> = entries.collect();
    while corners > 4
        && let Some(Reverse((bits, corner))) = steps.pop()
    {
        // An entry is out of date once a neighbour has been dropped or moved.
        let step = ring.step_at(corner);
        let Some((area, moved_next)) = step.filter(|(area, _)| area.to_bits() == bits) else {
            continue;
        };
        let may_drop = area <= negligible || corners > most_corners;
        let Some([before, next]) = ring.links[corner].filter(|_| may_drop) else {
            break;
        };
        ring.points[next] = moved_next;
        ring.links[corner] = None;
        ring.links[before] = ring.links[before].map(|[earlier, _]| [earlier, next]);
        ring.links[next] = ring.links[next].map(|[_, later]| [before, later]);
        corners -= 1;
        for neighbours in [ring.links[before], ring.links[next]].into_iter().flatten() {
            steps.extend(
                neighbours
                    .into_iter()
                    .filter_map(|corner| entry(&ring, corner)),
            );
        }
    }
    let corners = ring.points.into_iter().zip(ring.links);
    corners
        .filter_map(|(point, links)| links.map(|_| point))
        .collect()
}

struct LinkedRing {
    points: Vec<Point>,
    /// The indices of the corners before and after each corner, or `None` once that is dropped.
    links: Vec<Option<[usize; 2]>>,
}

impl LinkedRing {
    fn new(ring: &LineString) -> Self {
        let coords = ring.coords().skip(1).copied();
        let points: Vec<_> = coords.map(Point::from_coord).collect();
        let count = points.len();
        let links = |index| Some([(index + count - 1) % count, (index + 1) % count]);
        Self {
            points,
            links: (0..count).map(links).collect(),
        }
    }

    /// The area that dropping a corner adds, and where the next corner then lies. An inward corner
    /// is bridged; two outward ones become one, where the edges beside them meet.
    fn step_at(&self, index: usize) -> Option<(f64, Point)> {
        let [before, next] = self.links[index]?;
        let [_, later] = self.links[next]?;
        let [before, corner, next, later] =
            [before, index, next, later].map(|index| self.points[index]);
        let incoming = corner - before;
        let edge = next - corner;
        let outgoing = later - next;
        let turn = incoming.cross(edge);
        if turn <= 0.0 {
            return Some((turn.abs() / 2.0, next));
        }
        let convergence = incoming.cross(outgoing);
        let stretch = edge.cross(outgoing) / convergence;
        let tip = corner + incoming * stretch;
        let spike = tip.distance(corner).max(tip.distance(next));
        let is_blunt = spike <= LONGEST_SPIKE * corner.distance(next);
        (convergence > 0.0 && stretch >= 0.0 && is_blunt).then_some((turn * stretch / 2.0, tip))
    }
}
