//! Inscribed circles, from which the depth of an overlap is estimated.

use super::parameters::poles::SEEDS;
use crate::Point;
use crate::geometry::edges_of;

#[derive(Clone, Copy)]
pub(super) struct Pole {
    pub centre: Point,
    pub radius: f64,
}

/// Circles that lie within the loops and apart from each other, largest first.
pub(super) fn inscribe(loops: &[Vec<Point>]) -> Vec<Pole> {
    let edges: Vec<_> = loops
        .iter()
        .flat_map(|points| edges_of(points))
        .filter(|(from, to)| from != to)
        .collect();
    let perimeter: f64 = edges.iter().map(|(from, to)| from.distance(*to)).sum();
    let mut candidates = Vec::new();
    for &(from, to) in &edges {
        let length = from.distance(to);
        let inward = Point::new(from.y - to.y, to.x - from.x) * (1.0 / length);
        let seeds = (SEEDS * length / perimeter).ceil();
        for seed in 0..seeds as u32 {
            let foot = from + (to - from) * ((f64::from(seed) + 0.5) / seeds);
            candidates.push((
                largest_touching(&edges, foot, inward, perimeter / 4.0),
                f64::INFINITY,
            ));
        }
    }
    let mut poles: Vec<Pole> = Vec::new();
    // Among equals the one furthest from the others wins, which spreads the circles along a slat.
    let merit = |(pole, room): &(Pole, f64)| pole.radius.min(*room) + 1e-3 * room.min(perimeter);
    while let Some(&(pole, room)) = candidates
        .iter()
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))
    {
        let pole = Pole {
            radius: pole.radius.min(room),
            ..pole
        };
        let share = pole.radius / poles.first().map_or(pole.radius, |first| first.radius);
        // The collision test takes circles in fours, so a small circle only ends the list at a
        // multiple of four.
        let least_share = match poles.len() {
            8 => 0.2,
            12 => 0.3,
            16 | 20 | 24 | 28 => 0.5,
            32 => f64::INFINITY,
            _ => 0.0,
        };
        if pole.radius <= 0.0 || share < least_share {
            break;
        }
        poles.push(pole);
        for (candidate, room) in &mut candidates {
            *room = room.min(candidate.centre.distance(pole.centre) - pole.radius);
        }
    }
    poles
}

/// Shrinks a circle that touches the outline at `foot` until nothing reaches into it.
fn largest_touching(edges: &[(Point, Point)], foot: Point, inward: Point, mut radius: f64) -> Pole {
    let mut pole = Pole {
        centre: foot,
        radius: 0.0,
    };
    for _ in 0..12 {
        let centre = foot + inward * radius;
        let nearest_on = |&(from, to): &(Point, Point)| {
            from + (to - from)
                * ((centre - from).dot(to - from) / (to - from).dot(to - from)).clamp(0.0, 1.0)
        };
        let squared = |point: &Point| (*point - centre).dot(*point - centre);
        let nearest = edges
            .iter()
            .map(nearest_on)
            .min_by(|a, b| squared(a).total_cmp(&squared(b)))
            .unwrap_or(foot);
        if nearest.distance(centre) > 0.99 * radius {
            pole = Pole {
                centre,
                radius: nearest.distance(centre),
            };
            break;
        }
        radius = (nearest - foot).dot(nearest - foot) / (2.0 * (nearest - foot).dot(inward));
    }
    pole
}
