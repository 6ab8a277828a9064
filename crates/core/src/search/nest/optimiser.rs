//! Takes a little room away, or adds a piece that was left out, and separates the pieces again.

use rand::RngExt;

use super::instance::Instance;
use super::nesting::Nesting;
use super::parameters::optimiser::{
    AXIS_TRIAL_SHARE, COMPRESSING_NOISE, COMPRESSING_PATIENCE, COMPRESSING_STEP,
    DISPLACED_PRECISION, EASY_PASSES, EXPLORING_SHARE, FIRST_STEP, GAIN, LARGE_STEP_PATIENCE,
    LEAST_COMPRESSING_SHARE, LEAST_STEP, MOST_NEAR_MISSES, MOST_STEP, PATIENCE, PERSISTENCE,
    PRECISION, ROUND, SEARCHING_SHARE, SETTLING_PASSES, SQUARE_SHARE, STEP_GROWTH,
};
use super::separator::Separator;
use super::workspace::Workspace;
use super::{bottom_left, perturbation};
use crate::search::boxes::X;
use crate::search::clock::{Clock, Random};
use crate::search::objective::Score;

/// An arrangement without overlap, and the axis along which its emptiest sheet is being shortened.
#[derive(Clone)]
pub(super) struct Incumbent {
    pub nesting: Nesting,
    pub score: Score,
    pub axis: usize,
}

/// The best arrangement reached from the starts, of which there is at least one, best first.
pub(super) fn improve(
    instance: &Instance,
    starts: &[Incumbent],
    clock: &mut Clock,
    report: &dyn Fn(&Nesting),
) -> Incumbent {
    let mut best = starts[0].clone();
    let starts = starts.iter().cycle().take(clock.workers());
    let mut workers: Vec<_> = starts
        .map(|start| Optimiser::new(instance, start.clone(), clock.random()))
        .collect();
    while clock.spent() < SEARCHING_SHARE
        && !clock.is_over()
        && workers.iter().any(|worker| !worker.is_finished)
    {
        clock.run(&mut workers, ROUND, Optimiser::make_move);
        for worker in &workers {
            if worker.best.score.beats(&best.score) {
                best = worker.best.clone();
                report(&best.nesting);
            }
        }
        for worker in workers.iter_mut() {
            worker.catch_up(&best, clock.spent());
        }
    }
    if best.nesting.period.is_some() {
        return best;
    }
    let length = row_length(instance, &best.nesting);
    let mut workspace = Workspace::new(instance, best.nesting, length);
    for _ in 0..SETTLING_PASSES {
        bottom_left::settle(&mut workspace, best.axis, &mut clock.random(), clock);
    }
    Incumbent {
        score: workspace.nesting.score(instance),
        nesting: workspace.nesting,
        axis: best.axis,
    }
}

/// The length of all sheets end to end, the last only as far as it is used.
pub(super) fn row_length(instance: &Instance, nesting: &Nesting) -> f64 {
    match nesting.usage(instance)[..] {
        [(reach, _)] => nesting.period.unwrap_or(reach[X]),
        _ => nesting
            .sheets
            .iter()
            .map(|&offer| instance.size_of(offer)[X])
            .sum(),
    }
}

struct Optimiser<'a> {
    instance: &'a Instance<'a>,
    random: Random,
    best: Incumbent,
    /// The score of the last arrangement taken over from another worker. Shortening one sheet can
    /// spoil another's offcut for a while, and the worker must not be sent back to the same
    /// arrangement then.
    last_followed: Option<Score>,
    separator: Separator<'a>,
    /// The share of the budget that is gone.
    spent: f64,
    /// The share of all room in use that is taken away at a time.
    step: f64,
    is_finished: bool,
    attempt: SeparationAttempt,
    /// The near misses: the arrangement with the least overlap from each failed attempt in the
    /// present room, least first.
    infeasible: Vec<(f32, Nesting)>,
}

/// One try at separating the pieces.
#[derive(Default)]
struct SeparationAttempt {
    /// The least overlap so far, with its arrangement.
    closest: Option<(f32, Nesting)>,
    passes: u32,
    idle_passes: u32,
    strikes: u32,
    overlap_at_last_strike: f32,
}

impl<'a> Optimiser<'a> {
    fn new(instance: &'a Instance<'a>, best: Incumbent, random: Random) -> Self {
        let separator = Separator::new(Workspace::new(instance, Nesting::default(), 1.0));
        let attempt = SeparationAttempt::default();
        let infeasible = Vec::new();
        let step = FIRST_STEP;
        let mut worker = Self {
            instance,
            random,
            last_followed: Some(best.score),
            best,
            separator,
            spent: 0.0,
            step,
            is_finished: false,
            attempt,
            infeasible,
        };
        worker.set_target();
        worker
    }

    /// At the end, only ever smaller steps from the best arrangement are tried.
    fn is_compressing(&self) -> bool {
        self.spent > EXPLORING_SHARE
            && self.best.score.pieces == self.best.nesting.pieces.len() as u64
    }

    fn catch_up(&mut self, best: &Incumbent, spent: f64) {
        let was_compressing = self.is_compressing();
        self.spent = spent;
        // A worker that works along the other axis gets a fair trial first.
        let may_follow = best.axis == self.best.axis || spent > AXIS_TRIAL_SHARE;
        let is_behind = may_follow
            && best.score.beats(&self.best.score)
            && self.last_followed != Some(best.score);
        if is_behind {
            self.best = best.clone();
            self.last_followed = Some(best.score);
        }
        if is_behind || was_compressing != self.is_compressing() {
            self.set_target();
        }
    }

    /// Sets up the next attempt, from the best arrangement.
    fn set_target(&mut self) {
        if self.is_compressing() {
            let left = (1.0 - self.spent) / (1.0 - EXPLORING_SHARE);
            self.step = COMPRESSING_STEP
                * left.max(LEAST_COMPRESSING_SHARE)
                * self.random.random_range(COMPRESSING_NOISE);
        }
        let instance = self.instance;
        let nesting = &self.best.nesting;
        let mut workspace =
            Workspace::new(instance, nesting.clone(), row_length(instance, nesting));
        workspace.turns_finely = self.spent > SQUARE_SHARE;
        let displaced = if nesting.pieces.iter().all(|(_, spot)| spot.is_some()) {
            perturbation::shrink(&mut workspace, self.best.axis, self.step, &mut self.random)
        } else {
            Some(perturbation::add_area(
                &mut workspace,
                self.step,
                &mut self.random,
            ))
        };
        self.is_finished = displaced.is_none();
        self.separator = Separator::new(workspace);
        for piece in displaced.into_iter().flatten() {
            self.separator
                .relocate(piece, DISPLACED_PRECISION, &mut self.random);
        }
        self.attempt = SeparationAttempt::default();
        self.infeasible.clear();
    }

    fn make_move(&mut self) -> bool {
        let precision = if self.is_compressing() {
            PRECISION / 2.0
        } else {
            PRECISION
        };
        if !self.is_finished && !self.separator.move_next(precision, &mut self.random) {
            self.judge_pass();
            self.separator.begin_pass(&mut self.random);
        }
        !self.is_finished
    }

    /// Decides after a pass whether the attempt has succeeded, goes on, goes back to its least
    /// overlap, or has failed.
    fn judge_pass(&mut self) {
        let overlap = self.separator.overlap();
        debug_assert!(self.attempt.passes != 5 || self.separator.is_consistent());
        if overlap == 0.0 {
            return self.succeed();
        }
        let is_compressing = self.is_compressing();
        let attempt = &mut self.attempt;
        let closest = attempt
            .closest
            .as_ref()
            .map_or(f32::INFINITY, |closest| closest.0);
        attempt.passes += 1;
        attempt.idle_passes = if overlap < GAIN * closest {
            0
        } else {
            attempt.idle_passes + 1
        };
        if overlap < closest {
            attempt.closest = Some((overlap, self.separator.workspace.nesting.clone()));
        }
        let is_large_step = self.step > LEAST_STEP * 1.01;
        let [idle_passes, strikes] = if is_compressing {
            COMPRESSING_PATIENCE
        } else if is_large_step {
            LARGE_STEP_PATIENCE
        } else {
            PATIENCE
        };
        if attempt.idle_passes < idle_passes {
            return;
        }
        let has_gained = closest < GAIN * attempt.overlap_at_last_strike;
        attempt.strikes = if has_gained { 1 } else { attempt.strikes + 1 };
        attempt.idle_passes = 0;
        attempt.overlap_at_last_strike = closest;
        let Some((overlap, nesting)) = attempt.closest.clone() else {
            return;
        };
        if attempt.strikes < strikes {
            self.restore(&nesting);
        } else if is_compressing
            || is_large_step
            || self.best.score.pieces < nesting.pieces.len() as u64
                && !self.random.random_bool(PERSISTENCE)
        {
            self.step = (self.step / 2.0).max(LEAST_STEP);
            self.set_target();
        } else {
            self.infeasible.insert(
                self.infeasible
                    .partition_point(|solution| solution.0 < overlap),
                (overlap, nesting),
            );
            self.infeasible.truncate(MOST_NEAR_MISSES);
            self.disrupt();
        }
    }

    fn succeed(&mut self) {
        let mut nesting = self.separator.workspace.nesting.clone();
        nesting.drop_empty_sheets();
        let score = nesting.score(self.instance);
        // Only losing a piece, for want of any room, is a setback; the best offcut may be on
        // another sheet.
        if self.best.score.beats_before_offcut(&score) {
            self.step = (self.step / 2.0).max(LEAST_STEP);
        } else {
            self.best = Incumbent {
                nesting,
                score,
                axis: self.best.axis,
            };
            if self.attempt.passes < EASY_PASSES {
                self.step = (self.step * STEP_GROWTH).min(MOST_STEP);
            }
        }
        self.set_target();
    }

    fn restore(&mut self, nesting: &Nesting) {
        for (piece, &(_, spot)) in nesting.pieces.iter().enumerate() {
            if self.separator.workspace.spot(piece) != spot {
                self.separator.put(piece, spot);
            }
        }
    }

    /// Goes back to one of the near misses, and exchanges two large pieces of different parts.
    fn disrupt(&mut self) {
        let pick = (self.random.random::<f64>().powi(3) * self.infeasible.len() as f64) as usize;
        let nesting = self.infeasible[pick].1.clone();
        let length = row_length(self.instance, &nesting);
        let mut workspace = Workspace::new(self.instance, nesting, length);
        workspace.rooms.clone_from(&self.separator.workspace.rooms);
        workspace.turns_finely = self.spent > SQUARE_SHARE;
        perturbation::exchange_large_pieces(&mut workspace, &mut self.random);
        self.separator = Separator::new(workspace);
        self.attempt = SeparationAttempt::default();
    }
}
