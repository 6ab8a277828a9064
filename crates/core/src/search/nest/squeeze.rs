//! Takes a little room away, or adds a piece that was left out, and separates the pieces again.

use std::time::Duration;

use rand::RngExt;

use super::catalogue::Catalogue;
use super::gravity;
use super::nesting::{Nesting, Spot};
use super::scene::Scene;
use super::separator::Separator;
use crate::search::boxes::{Score, X, Y};
use crate::search::clock::{Clock, Random, Round};
use crate::search::tune;

const ROUND: Round = Round { time: Duration::from_millis(10), moves: 100 };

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
        let (attempt, near_misses, step) = (Attempt::default(), Vec::new(), tune!("STEP0", 0.01));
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
        self.spent > tune!("EXPLORE", 0.8)
    }

    fn catch_up(&mut self, best: &Attainment, spent: f64) {
        let was_finishing = self.is_finishing();
        self.spent = spent;
        // A lane that works along the other axis gets a fair trial first.
        let may_follow = best.axis == self.best.axis && spent > tune!("ALONE", 0.0) || spent > tune!("TRIAL", 0.3);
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
            let left = (1.0 - self.spent) / (1.0 - tune!("EXPLORE", 0.8));
            self.step = tune!("CSTEP", 0.001) * left.max(0.02) * self.random.random_range(0.3..1.0);
        }
        let (catalogue, nesting) = (self.catalogue, &self.best.nesting);
        let mut scene = Scene::new(catalogue, nesting.clone(), row_length(catalogue, nesting));
        let left_out: Vec<_> = (0..nesting.pieces.len()).filter(|&piece| scene.spot(piece).is_none()).collect();
        let homeless = match left_out.len() {
            0 => self.shrink(&mut scene),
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

    /// Shortens the emptiest sheet by closing up at a random line. Returns the pieces that no longer fit on
    /// it, or `None` if it cannot get shorter.
    fn shrink(&mut self, scene: &mut Scene) -> Option<Vec<usize>> {
        let (catalogue, axis, usage) = (self.catalogue, self.best.axis, scene.nesting.usage(self.catalogue));
        let merit = |&sheet: &usize| {
            let is_paid = catalogue.offers[scene.nesting.sheets[sheet]].cost > 0.0;
            (is_paid, scene.rooms[sheet][X] * scene.rooms[sheet][Y] - usage[sheet].1)
        };
        let tail = (0..usage.len()).max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap_or(a.cmp(b)))?;
        let reach = usage[tail].0[axis];
        let others: f64 = (0..usage.len()).filter(|&sheet| sheet != tail).map(|sheet| scene.rooms[sheet][axis]).sum();
        let mut length = (reach - self.step * (reach + others * tune!("OTHERS", 0.5))).max(0.0);
        if usage.len() == 1 {
            let shortest = |piece: usize| {
                let sizes = scene.poses(piece, tail).iter().map(|&pose| scene.item(piece).pose(pose).size);
                sizes
                    .filter(|size| size[1 - axis] <= scene.rooms[tail][1 - axis])
                    .map(|size| size[axis])
                    .fold(reach, f64::min)
            };
            let by_area = usage[tail].1 / scene.rooms[tail][1 - axis];
            length = (0..scene.nesting.pieces.len()).map(shortest).fold(length.max(by_area), f64::max);
            if length >= reach * (1.0 - 1e-9) {
                return None;
            }
        }
        scene.rooms[tail][axis] = length;
        let (line, mut homeless) = (self.random.random::<f64>() * reach, Vec::new());
        for piece in 0..scene.nesting.pieces.len() {
            let Some(mut spot) = scene.spot(piece).filter(|spot| spot.sheet == tail) else { continue };
            let pose = scene.item(piece).pose(spot.pose);
            spot.at[axis] -= if spot.at[axis] + pose.size[axis] / 2.0 > line { reach - length } else { 0.0 };
            let spot = scene.confined(pose, spot);
            homeless.extend(spot.is_none().then_some(piece));
            scene.put(piece, spot);
        }
        Some(homeless)
    }

    fn make_move(&mut self) -> bool {
        let precision = if self.is_finishing() { tune!("PREC2", 0.0005) } else { tune!("PREC", 0.001) };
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
        let (attempt, is_finishing) = (&mut self.attempt, self.spent > tune!("EXPLORE", 0.8));
        let closest = attempt.closest.as_ref().map_or(f32::INFINITY, |closest| closest.0);
        attempt.passes += 1;
        attempt.idle_passes = if overlap < 0.98 * closest { 0 } else { attempt.idle_passes + 1 };
        if overlap < closest {
            attempt.closest = Some((overlap, self.separator.scene.nesting.clone()));
        }
        let is_bold = self.step > tune!("STEPMIN", 0.002) * 1.01;
        let patience = if is_finishing {
            tune!("CPAT", 50.0)
        } else if is_bold {
            tune!("BPAT", 30.0)
        } else {
            tune!("EPAT", 100.0)
        };
        if f64::from(attempt.idle_passes) < patience {
            return;
        }
        let has_gained = closest < 0.98 * attempt.overlap_at_last_strike;
        attempt.strikes = if has_gained { 1 } else { attempt.strikes + 1 };
        (attempt.idle_passes, attempt.overlap_at_last_strike) = (0, closest);
        let Some((overlap, nesting)) = attempt.closest.clone() else { return };
        if f64::from(attempt.strikes)
            < if is_finishing || is_bold { tune!("CSTRIKES", 2.0) } else { tune!("STRIKES", 3.0) }
        {
            self.restore(&nesting);
        } else if is_finishing || is_bold || self.best.score.pieces < nesting.pieces.len() as u64 {
            self.step = (self.step / 2.0).max(tune!("STEPMIN", 0.002));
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
        // A piece can be lost for want of any room, but a shorter sheet may also leave the best offcut as it was.
        if !self.best.score.beats(&Score { offcut: f64::MAX, ..score }) {
            self.best = Attainment { nesting, score, axis: self.best.axis };
        }
        if f64::from(self.attempt.passes) < tune!("QUICK", 10.0) {
            self.step = (self.step * 1.5).min(0.05);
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
        let pieces = scene.nesting.pieces.len();
        let mut large_piece = |unlike: Option<usize>| {
            let drawn = [(); 4].map(|()| self.random.random_range(0..pieces));
            let merit = |&piece: &usize| {
                if Some(scene.nesting.pieces[piece].0) == unlike {
                    0.0
                } else {
                    scene.item(piece).area * self.random.random::<f64>()
                }
            };
            drawn.iter().map(merit).zip(drawn).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, piece)| piece)
        };
        let first = large_piece(None);
        let second = large_piece(Some(scene.nesting.pieces[first].0));
        let in_place_of = |piece: usize, other: usize| {
            let (own, there) = (scene.spot(piece)?, scene.spot(other)?);
            let (pose, their_size) = (scene.item(piece).pose(own.pose), scene.item(other).pose(there.pose).size);
            let at = [X, Y].map(|axis| there.at[axis] + (their_size[axis] - pose.size[axis]) / 2.0);
            let is_allowed = scene.poses(piece, there.sheet).contains(&own.pose);
            scene.confined(pose, Spot { sheet: there.sheet, at, ..own }).filter(|_| is_allowed)
        };
        if let (Some(one), Some(other)) = (in_place_of(first, second), in_place_of(second, first)) {
            scene.put(first, Some(one));
            scene.put(second, Some(other));
        }
        self.separator = Separator::new(scene);
        self.attempt = Attempt::default();
    }
}
