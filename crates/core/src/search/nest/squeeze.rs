//! Takes a little room away, or adds a piece that was left out, and separates the pieces again.

use std::time::Duration;

use rand::RngExt;

use super::catalogue::Catalogue;
use super::nesting::Nesting;
use super::scene::Scene;
use super::separator::Separator;
use super::{gravity, upset};
use crate::search::boxes::{Score, X};
use crate::search::clock::{Clock, Random, Round};

const ROUND: Round = Round { time: Duration::from_millis(10), moves: 100 };
/// The shares of the room that are taken away: at first, at least, and at most while finishing.
const FIRST_STEP: f64 = 0.01;
const LEAST_STEP: f64 = 0.002;
const FINISHING_STEP: f64 = 0.001;
/// The share of the budget before finishing begins.
const EXPLORING_SHARE: f64 = 0.8;
/// The share of the budget for which lanes keep to their own axes.
const AXIS_TRIAL_SHARE: f64 = 0.3;
/// How finely a piece is placed, as a share of its girth.
const PRECISION: f64 = 0.001;
const MOST_STEP: f64 = 0.05;
/// A step that is absorbed in fewer passes than this was too small.
const EASY_PASSES: u32 = 10;
/// The passes without gain that make a strike, and the strikes that end an attempt: at the least step, at a larger
/// one, and while finishing.
const PATIENCE: [u32; 2] = [100, 3];
const BOLD_PATIENCE: [u32; 2] = [30, 2];
const FINISHING_PATIENCE: [u32; 2] = [50, 2];

/// An arrangement without overlap, and the axis along which its emptiest sheet is being shortened.
#[derive(Clone)]
pub(super) struct Attainment {
    pub nesting: Nesting,
    pub score: Score,
    pub axis: usize,
}

/// The best arrangement reached from the starts, of which there is at least one, best first.
pub(super) fn improve(
    catalogue: &Catalogue,
    starts: &[Attainment],
    clock: &mut Clock,
    report: &dyn Fn(&Nesting),
) -> Attainment {
    let mut best = starts[0].clone();
    let starts = starts.iter().cycle().take(clock.lanes());
    let mut lanes: Vec<_> = starts.map(|start| Lane::new(catalogue, start.clone(), clock.random())).collect();
    while clock.spent() < 0.99 && !clock.is_over() && lanes.iter().any(|lane| !lane.is_finished) {
        clock.run(&mut lanes, ROUND, Lane::make_move);
        for lane in &lanes {
            if lane.best.score.beats(&best.score) {
                best = lane.best.clone();
                report(&best.nesting);
            }
        }
        lanes.iter_mut().for_each(|lane| lane.catch_up(&best, clock.spent()));
    }
    let length = row_length(catalogue, &best.nesting);
    let mut scene = Scene::new(catalogue, best.nesting, length);
    (0..3).for_each(|_| gravity::settle(&mut scene, best.axis, &mut clock.random(), clock));
    Attainment { score: scene.nesting.score(catalogue), nesting: scene.nesting, axis: best.axis }
}

/// The length of all sheets end to end, the last only as far as it is used.
pub(super) fn row_length(catalogue: &Catalogue, nesting: &Nesting) -> f64 {
    match nesting.usage(catalogue)[..] {
        [(reach, _)] => reach[X],
        _ => nesting.sheets.iter().map(|&offer| catalogue.size_of(offer)[X]).sum(),
    }
}

struct Lane<'a> {
    catalogue: &'a Catalogue<'a>,
    random: Random,
    best: Attainment,
    /// Shortening one sheet can spoil another's offcut for a while, so no arrangement is followed twice.
    last_followed: Option<Score>,
    separator: Separator<'a>,
    /// The share of the budget that is gone.
    spent: f64,
    /// The share of all room in use that is taken away at a time.
    step: f64,
    is_finished: bool,
    attempt: Attempt,
    /// The closest that earlier attempts came in the present room, closest first.
    near_misses: Vec<(f32, Nesting)>,
}

/// One try at separating the pieces.
#[derive(Default)]
struct Attempt {
    closest: Option<(f32, Nesting)>,
    passes: u32,
    idle_passes: u32,
    strikes: u32,
    overlap_at_last_strike: f32,
}

impl<'a> Lane<'a> {
    fn new(catalogue: &'a Catalogue<'a>, best: Attainment, random: Random) -> Self {
        let separator = Separator::new(Scene::new(catalogue, Nesting::default(), 1.0));
        let (attempt, near_misses, step) = (Attempt::default(), Vec::new(), FIRST_STEP);
        let mut lane = Self {
            catalogue,
            random,
            last_followed: Some(best.score),
            best,
            separator,
            spent: 0.0,
            step,
            is_finished: false,
            attempt,
            near_misses,
        };
        lane.aim();
        lane
    }

    /// At the end, only ever smaller steps from the best arrangement are tried.
    fn is_finishing(&self) -> bool {
        self.spent > EXPLORING_SHARE
    }

    fn catch_up(&mut self, best: &Attainment, spent: f64) {
        let was_finishing = self.is_finishing();
        self.spent = spent;
        // A lane that works along the other axis gets a fair trial first.
        let may_follow = best.axis == self.best.axis || spent > AXIS_TRIAL_SHARE;
        let is_behind = may_follow && best.score.beats(&self.best.score) && self.last_followed != Some(best.score);
        if is_behind {
            (self.best, self.last_followed) = (best.clone(), Some(best.score));
        }
        if is_behind || was_finishing != self.is_finishing() {
            self.aim();
        }
    }

    /// Sets up the next attempt, from the best arrangement.
    fn aim(&mut self) {
        if self.is_finishing() {
            let left = (1.0 - self.spent) / (1.0 - EXPLORING_SHARE);
            self.step = FINISHING_STEP * left.max(0.02) * self.random.random_range(0.3..1.0);
        }
        let (catalogue, nesting) = (self.catalogue, &self.best.nesting);
        let mut scene = Scene::new(catalogue, nesting.clone(), row_length(catalogue, nesting));
        let left_out: Vec<_> = (0..nesting.pieces.len()).filter(|&piece| scene.spot(piece).is_none()).collect();
        let homeless = match left_out.len() {
            0 => upset::shrink(&mut scene, self.best.axis, self.step, &mut self.random),
            // The smaller ones, which come last, are likelier to go in.
            count => Some(vec![left_out[count - 1 - (self.random.random::<f64>().powi(2) * count as f64) as usize]]),
        };
        self.is_finished = homeless.is_none();
        self.separator = Separator::new(scene);
        for piece in homeless.into_iter().flatten() {
            self.separator.relocate(piece, 0.01, &mut self.random);
        }
        self.attempt = Attempt::default();
        self.near_misses.clear();
    }

    fn make_move(&mut self) -> bool {
        let precision = if self.is_finishing() { PRECISION / 2.0 } else { PRECISION };
        if !self.is_finished && !self.separator.move_next(precision, &mut self.random) {
            self.judge_pass();
            self.separator.begin_pass(&mut self.random);
        }
        !self.is_finished
    }

    fn judge_pass(&mut self) {
        let overlap = self.separator.overlap();
        if overlap == 0.0 {
            return self.succeed();
        }
        let is_finishing = self.is_finishing();
        let attempt = &mut self.attempt;
        let closest = attempt.closest.as_ref().map_or(f32::INFINITY, |closest| closest.0);
        attempt.passes += 1;
        attempt.idle_passes = if overlap < 0.98 * closest { 0 } else { attempt.idle_passes + 1 };
        if overlap < closest {
            attempt.closest = Some((overlap, self.separator.scene.nesting.clone()));
        }
        let is_bold = self.step > LEAST_STEP * 1.01;
        let [idle_passes, strikes] = if is_finishing {
            FINISHING_PATIENCE
        } else if is_bold {
            BOLD_PATIENCE
        } else {
            PATIENCE
        };
        if attempt.idle_passes < idle_passes {
            return;
        }
        let has_gained = closest < 0.98 * attempt.overlap_at_last_strike;
        attempt.strikes = if has_gained { 1 } else { attempt.strikes + 1 };
        (attempt.idle_passes, attempt.overlap_at_last_strike) = (0, closest);
        let Some((overlap, nesting)) = attempt.closest.clone() else { return };
        if attempt.strikes < strikes {
            self.restore(&nesting);
        } else if is_finishing || is_bold || self.best.score.pieces < nesting.pieces.len() as u64 {
            self.step = (self.step / 2.0).max(LEAST_STEP);
            self.aim();
        } else {
            self.near_misses.insert(self.near_misses.partition_point(|miss| miss.0 < overlap), (overlap, nesting));
            self.near_misses.truncate(32);
            self.disrupt();
        }
    }

    fn succeed(&mut self) {
        let mut nesting = self.separator.scene.nesting.clone();
        nesting.drop_empty_sheets();
        let score = nesting.score(self.catalogue);
        // Only losing a piece, for want of any room, is a setback; the best offcut may be on another sheet.
        if self.best.score.beats(&Score { offcut: f64::MAX, ..score }) {
            self.step = (self.step / 2.0).max(LEAST_STEP);
        } else {
            self.best = Attainment { nesting, score, axis: self.best.axis };
            if self.attempt.passes < EASY_PASSES {
                self.step = (self.step * 1.5).min(MOST_STEP);
            }
        }
        self.aim();
    }

    fn restore(&mut self, nesting: &Nesting) {
        for (piece, &(_, spot)) in nesting.pieces.iter().enumerate() {
            if self.separator.scene.spot(piece) != spot {
                self.separator.put(piece, spot);
            }
        }
    }

    /// Goes back to one of the near misses, and exchanges two large pieces of different parts.
    fn disrupt(&mut self) {
        let pick = (self.random.random::<f64>().powi(3) * self.near_misses.len() as f64) as usize;
        let nesting = self.near_misses[pick].1.clone();
        let length = row_length(self.catalogue, &nesting);
        let mut scene = Scene::new(self.catalogue, nesting, length);
        scene.rooms.clone_from(&self.separator.scene.rooms);
        upset::exchange_large_pieces(&mut scene, &mut self.random);
        self.separator = Separator::new(scene);
        self.attempt = Attempt::default();
    }
}
