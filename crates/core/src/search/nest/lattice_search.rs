//! Looks for the lattice that puts the most pieces into a room, by hill climbing from random
//! recipes.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::instance::{Instance, Item};
use super::lattice::{Lattice, MOST_MEMBERS, Recipe};
use super::neighbours::Pair;
use super::nesting::Spot;
use super::parameters::lattice_search::{
    CHANGE_CHANCE, DEGREES_A_STEP, DENSITY_TRUST, EVEN_SHIFT_CHANCE, FIRST_REACH, HALF_TURN_CHANCE,
    LAST_REACH_SHARE, MEMBERS, MOST_IN_A_ROW, MOST_SLACK, OBLIQUE_CHANCE, PRINCIPAL_CHANCE,
    RETURN_CHANCE, ROUND, SHIFTS, SHIFTS_AMONG_OBSTACLES, STARTS, STEPS, TIGHT_ROW_CHANCE,
};
use super::workspace::Workspace;
use crate::Point;
use crate::search::boxes::{X, Y};
use crate::search::clock::{Clock, Random};

#[derive(Clone)]
struct CountedLattice {
    recipe: Recipe,
    lattice: Lattice,
    shift: Point,
    count: u64,
}

impl CountedLattice {
    /// Among equal counts the denser lattice leaves more room at the border.
    fn beats(&self, other: &Self) -> bool {
        (self.count, self.lattice.density()) > (other.count, other.lattice.density())
    }
}

/// The spots of the fullest lattice of an item within a room at the start of an offer, nearest the
/// start first.
pub(super) fn fullest(
    instance: &Instance,
    item: usize,
    offer: usize,
    room: Pair,
    clock: &mut Clock,
) -> Vec<Spot> {
    let own = &instance.items[item];
    let poses = instance.poses_on(item, offer);
    let sample = room.map(|side| side.min(MOST_IN_A_ROW * own.diameter));
    let climber = |random| Climber {
        item: own,
        poses,
        principal: instance.principal_poses_on(item, offer),
        room: sample,
        random,
        best: None,
    };
    let mut climbers: Vec<_> = (0..clock.workers())
        .map(|_| climber(clock.random()))
        .collect();
    loop {
        clock.run(&mut climbers, ROUND, Climber::climb);
        if clock.is_over() {
            break;
        }
    }
    let best = climbers
        .into_iter()
        .filter_map(|climber| climber.best)
        .reduce(|best, next| if next.beats(&best) { next } else { best });
    let Some(CountedLattice { lattice, shift, .. }) = best else {
        return Vec::new();
    };
    let mut spots = lattice.spots(room, shift);
    debug_assert_eq!(spots.len() as u64, lattice.count(room, shift));
    if instance.obstacles(offer).is_some() {
        let empty = Workspace::of_empty_sheet(instance, offer);
        let mut random = clock.random();
        let clear = |mut spots: Vec<Spot>| {
            spots.retain(|spot| empty.overlap(own.pose(spot.pose), spot, |_| 1.0, 0.0) == 0.0);
            spots
        };
        let tries = if room == sample {
            SHIFTS_AMONG_OBSTACLES
        } else {
            0
        };
        spots = clear(spots);
        for index in 0..tries {
            // A third of the tries only shift along X, and a third only along Y.
            let x = random.random::<f64>() * f64::from(index % 3 != 1);
            let y = random.random::<f64>() * f64::from(index % 3 != 2);
            let shifted = clear(lattice.spots(room, shift + Point::new(x, y) * own.diameter));
            if shifted.len() > spots.len() {
                spots = shifted;
            }
        }
    }
    let end = |spot: &Spot| spot.at[X] + own.pose(spot.pose).size[X];
    spots.sort_by(|a, b| end(a).total_cmp(&end(b)));
    spots
}

struct Climber<'a> {
    item: &'a Item<'a>,
    poses: &'a [u32],
    principal: &'a [u32],
    room: Pair,
    random: Random,
    best: Option<CountedLattice>,
}

impl Climber<'_> {
    fn climb(&mut self) -> bool {
        // Many lattices hold the same count, and their density tells which is nearer to holding one
        // more. Each climb draws how much weight it gives the density.
        let trust = self.random.random_range(DENSITY_TRUST).powi(2);
        let area = self.room[X] * self.room[Y];
        let merit = |candidate: &CountedLattice| {
            (1.0 - trust) * candidate.count as f64 + trust * candidate.lattice.density() * area
        };
        let mut current = self
            .best
            .clone()
            .filter(|_| self.random.random_bool(RETURN_CHANCE));
        let starts = if current.is_some() { 0 } else { STARTS };
        for step in 0..starts + STEPS {
            let recipe = match current.as_ref().filter(|_| step >= starts) {
                Some(current) => self.varied(
                    current.recipe,
                    FIRST_REACH
                        * LAST_REACH_SHARE.powf(f64::from(step - starts) / f64::from(STEPS)),
                ),
                None => self.any_recipe(),
            };
            let next = self.evaluate(recipe);
            if current
                .as_ref()
                .is_none_or(|current| merit(&next) >= merit(current))
            {
                current = Some(next);
            }
        }
        true
    }

    fn evaluate(&mut self, recipe: Recipe) -> CountedLattice {
        let lattice = Lattice::new(self.item, &recipe);
        let cells = 2 + (self.room[X].max(self.room[Y]) / self.item.short_side) as usize;
        let shifts = (0..SHIFTS).map(|_| {
            lattice.anchored([(); 2].map(|()| self.random.random_range(0..cells * recipe.members)))
        });
        let (count, shift) = shifts
            .map(|shift| (lattice.count(self.room, shift), shift))
            .max_by_key(|&(count, _)| count)
            .unwrap_or_default();
        let candidate = CountedLattice {
            recipe,
            lattice,
            shift,
            count,
        };
        if self.best.as_ref().is_none_or(|best| candidate.beats(best)) {
            self.best = Some(candidate.clone());
        }
        candidate
    }

    fn any_recipe(&mut self) -> Recipe {
        let random = &mut self.random;
        let orientations = &self.item.orientations;
        let choices = if random.random_bool(PRINCIPAL_CHANCE) {
            self.principal
        } else {
            self.poses
        };
        let mut poses = [0; MOST_MEMBERS].map(|_| choices[random.random_range(0..choices.len())]);
        // A piece and its half turn make the densest lattices of most shapes.
        for index in 1..MOST_MEMBERS {
            let before = orientations[poses[index - 1] as usize];
            let is_opposite = |&&pose: &&u32| {
                let other = orientations[pose as usize];
                other.is_mirrored == before.is_mirrored
                    && ((other.angle - before.angle).abs() - 180.0).abs() < 1e-6
            };
            poses[index] = self
                .poses
                .iter()
                .find(is_opposite)
                .filter(|_| random.random_bool(HALF_TURN_CHANCE))
                .copied()
                .unwrap_or(poses[index]);
        }
        Recipe {
            members: MEMBERS
                .choose_weighted(random, |&(_, weight)| weight)
                .map_or(2, |&(members, _)| members),
            poses,
            direction: if random.random_bool(OBLIQUE_CHANCE) {
                random.random_range(0.0..180.0)
            } else {
                90.0 * f64::from(random.random::<bool>())
            },
            slack: if random.random_bool(TIGHT_ROW_CHANCE) {
                0.0
            } else {
                random.random::<f64>().powi(2) * MOST_SLACK
            },
            shifts: [0.0; MOST_MEMBERS].map(|_| {
                if random.random_bool(EVEN_SHIFT_CHANCE) {
                    0.5 * f64::from(random.random::<bool>())
                } else {
                    random.random()
                }
            }),
        }
    }

    fn varied(&mut self, mut recipe: Recipe, reach: f64) -> Recipe {
        let random = &mut self.random;
        let mut step = || {
            if random.random_bool(CHANGE_CHANCE) {
                random.random_range(-reach..reach)
            } else {
                0.0
            }
        };
        recipe.shifts = recipe.shifts.map(|shift| shift + step());
        recipe.slack = (recipe.slack + step()).max(0.0);
        if recipe.direction % 90.0 != 0.0 {
            recipe.direction += DEGREES_A_STEP * step();
        }
        if self.poses.len() > self.principal.len() {
            let places = (step() * self.poses.len() as f64 / 6.0).round() as isize;
            let turned = |pose: u32| {
                (self.poses.partition_point(|&other| other < pose) as isize + places)
                    .rem_euclid(self.poses.len() as isize)
            };
            recipe.poses = recipe.poses.map(|pose| self.poses[turned(pose) as usize]);
        }
        recipe
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixtures::{L_SHAPE, TRIANGLE, assert_nested, with_instance};
    use super::*;

    const ROOM: [f64; 2] = [121.0, 101.0];

    #[test]
    fn triangles_pair_up_into_rectangles_that_fill_the_sheet() {
        with_instance(TRIANGLE, 100, ROOM, |instance, clock| {
            let spots = fullest(instance, 0, 0, ROOM, clock);
            assert_eq!(spots.len(), 2 * 4 * 5);
            assert_nested(instance, &spots, ROOM);
        });
    }

    #[test]
    fn shapes_that_are_not_convex_interlock() {
        with_instance(L_SHAPE, 100, ROOM, |instance, clock| {
            let spots = fullest(instance, 0, 0, ROOM, clock);
            let by_their_boxes = 6 * 5;
            assert!(spots.len() > by_their_boxes);
            assert_nested(instance, &spots, ROOM);
        });
    }
}
