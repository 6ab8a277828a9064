//! Looks for a good spot for one piece: random samples, the best of which are refined by coordinate
//! descent.

use rand::RngExt;

use super::instance::{FINE_POSES, Item, Pose};
use super::neighbours::Pair;
use super::nesting::Spot;
use super::parameters::sampler::{
    ALIKE, ANY_POSE_CHANCE, COARSE_STEPS, MOST_STEPS, OWN_FIRST_STEP, REFINED_SAMPLES,
    SEAM_OVERHANG, STEP_GROWTH, STEP_SHRINKAGE, WALL_OVERHANG,
};
use super::workspace::Workspace;
use crate::search::boxes::{X, Y};
use crate::search::clock::Random;

const DIRECTIONS: [Pair; 4] = [[1.0, 0.0], [0.0, 1.0], [0.7, 0.7], [0.7, -0.7]];

/// The search for one piece's spot. The piece must be off its sheet meanwhile.
///
/// `cost` takes a pose, a spot and a limit. It may return infinity for any cost above that limit.
pub(super) struct Sampler<'a, Cost> {
    workspace: &'a Workspace<'a>,
    piece: usize,
    item: &'a Item<'a>,
    cost: Cost,
    /// Where the piece was, which has been refined before.
    own_spot: Option<Spot>,
    /// The best spots so far, best first and apart from each other.
    best_samples: [(f64, Option<Spot>); REFINED_SAMPLES],
}

impl<'a, Cost: Fn(&Pose, &Spot, f64) -> f64> Sampler<'a, Cost> {
    pub fn new(workspace: &'a Workspace, piece: usize, cost: Cost) -> Self {
        Self {
            workspace,
            piece,
            item: workspace.item(piece),
            cost,
            own_spot: None,
            best_samples: [(f64::INFINITY, None); REFINED_SAMPLES],
        }
    }

    /// Whether a spot has been found that costs nothing.
    fn is_satisfied(&self) -> bool {
        self.best_samples[0].0 == 0.0
    }

    /// Considers the spot that the piece has left.
    pub fn start_from(&mut self, spot: Spot) {
        self.own_spot = Some(spot);
        self.consider(spot);
    }

    /// Considers up to `count` proposed spots, until one costs nothing.
    pub fn consider_some(&mut self, count: usize, mut propose: impl FnMut() -> Option<Spot>) {
        for _ in 0..count {
            if !self.is_satisfied()
                && let Some(spot) = propose()
            {
                self.consider(spot);
            }
        }
    }

    pub fn consider(&mut self, spot: Spot) {
        let last = REFINED_SAMPLES - 1;
        let Some((cost, spot)) = self.evaluate(spot, self.best_samples[last].0) else {
            return;
        };
        let is_alike = |other: Spot| {
            (other.sheet, other.pose) == (spot.sheet, spot.pose)
                && [X, Y].iter().all(|&axis| {
                    (other.at[axis] - spot.at[axis]).abs() < ALIKE * self.item.short_side
                })
        };
        let replaced = self
            .best_samples
            .iter()
            .position(|sample| sample.1.is_some_and(is_alike))
            .unwrap_or(last);
        if cost < self.best_samples[replaced].0 {
            self.best_samples[replaced] = (cost, Some(spot));
            self.best_samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
    }

    /// Tries a random pose with its middle at a random point of a box on a sheet.
    pub fn sample(&mut self, sheet: usize, [low, high]: [Pair; 2], random: &mut Random) {
        if self.is_satisfied() {
            return;
        }
        let takes_any = self.workspace.turns_finely && random.random_bool(ANY_POSE_CHANCE);
        let poses = if takes_any {
            self.workspace.poses(self.piece, sheet)
        } else {
            self.workspace.principal_poses(self.piece, sheet)
        };
        if poses.is_empty() {
            return;
        }
        let pose = poses[random.random_range(0..poses.len())];
        let size = self.item.pose(pose).size;
        let room = self.workspace.rooms[sheet];
        let at = [X, Y].map(|axis| {
            // Samples reach a little past the walls and are then moved back inside, so that the
            // spots along the walls are tried often.
            let overhang = size[axis]
                * if axis == X && self.workspace.nesting.period.is_some() {
                    SEAM_OVERHANG
                } else {
                    WALL_OVERHANG
                };
            let from = (low[axis] - size[axis] / 2.0).max(-overhang);
            let to = (high[axis] - size[axis] / 2.0).min(room[axis] - size[axis] + overhang);
            from + (to - from) * random.random::<f64>()
        });
        self.consider(Spot { sheet, pose, at });
    }

    /// The best spot, with its cost, once the best samples are refined to steps of `precision`
    /// times the piece's shorter side.
    pub fn finish(self, precision: f64, random: &mut Random) -> Option<(f64, Spot)> {
        let mut best: Option<(f64, Spot)> = None;
        for (cost, spot) in self.best_samples {
            if let Some(spot) = spot.filter(|_| best.is_none_or(|best| best.0 > 0.0)) {
                let first_step = if self.own_spot == Some(spot) {
                    OWN_FIRST_STEP
                } else {
                    COARSE_STEPS[0]
                };
                let refined = self.descend((cost, spot), [first_step, COARSE_STEPS[1]], random);
                best = Some(best.filter(|best| best.0 <= refined.0).unwrap_or(refined));
            }
        }
        Some(self.descend(best?, [COARSE_STEPS[1] / 2.0, precision], random))
    }

    fn evaluate(&self, spot: Spot, limit: f64) -> Option<(f64, Spot)> {
        let pose = self.item.pose(spot.pose);
        let spot = self.workspace.confined(pose, spot)?;
        let cost = (self.cost)(pose, &spot, limit);
        (cost < limit).then_some((cost, spot))
    }

    /// Steps along the axes and diagonals; a step grows while it gains and halves when it does not.
    fn descend(
        &self,
        mut best: (f64, Spot),
        [first, last]: [f64; 2],
        random: &mut Random,
    ) -> (f64, Spot) {
        let poses = self.workspace.poses(self.piece, best.1.sheet);
        let mut steps = [first * self.item.short_side; 2];
        let mut direction = random.random_range(0..DIRECTIONS.len());
        let mut sign = 1.0;
        for _ in 0..MOST_STEPS {
            if best.0 == 0.0 || steps[X].max(steps[Y]) < last * self.item.short_side {
                break;
            }
            let (cost, from) = best;
            let gain = [sign, -sign].into_iter().find_map(|sign| {
                let spot = match DIRECTIONS.get(direction) {
                    Some(towards) => Spot {
                        at: [X, Y].map(|axis| from.at[axis] + sign * towards[axis] * steps[axis]),
                        ..from
                    },
                    None => self.turned(
                        from,
                        poses,
                        sign * (steps[X] + steps[Y]) / self.item.short_side,
                    ),
                };
                Some((sign, self.evaluate(spot, cost)?))
            });
            let factor: f64 = if gain.is_some() {
                STEP_GROWTH
            } else {
                STEP_SHRINKAGE
            };
            match direction {
                X | Y => steps[direction] *= factor,
                2 | 3 => steps = steps.map(|step| step * factor.sqrt()),
                _ => {}
            }
            match gain {
                Some(gain) => (sign, best) = gain,
                None => {
                    // The direction after the last one stands for a small turn.
                    let may_turn = self.workspace.turns_finely && poses.len() > FINE_POSES;
                    direction = random.random_range(0..DIRECTIONS.len() + usize::from(may_turn));
                }
            }
        }
        best
    }

    /// The spot turned about its middle to a nearby pose, by about `radians` / 2.
    fn turned(&self, from: Spot, poses: &[u32], radians: f64) -> Spot {
        let places = (radians.abs() / 12.0 * poses.len() as f64)
            .ceil()
            .copysign(radians) as isize;
        let place = poses.partition_point(|&pose| pose < from.pose) as isize + places;
        let pose = poses[place.rem_euclid(poses.len() as isize) as usize];
        let old = self.item.pose(from.pose).size;
        let new = self.item.pose(pose).size;
        Spot {
            pose,
            at: [X, Y].map(|axis| from.at[axis] + (old[axis] - new[axis]) / 2.0),
            ..from
        }
    }
}
