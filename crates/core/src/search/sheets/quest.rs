//! What a lane is after: more pieces placed, a lower cost, or a larger offcut.

use std::time::Duration;

use rand::RngExt;

use super::lane::Lane;
use crate::search::boxes::{Limits, Problem, Score, Sheet, X};
use crate::search::clock::{Clock, Random, Round};

const ROUND: Round = Round { time: Duration::from_millis(10), moves: 250 };
/// How far into the budget lanes seek a lower cost: all lanes on mixed stock, else every other.
const MIXED_SAVING_SHARE: f64 = 0.85;
const SAVING_SHARE: f64 = 0.7;
/// What a saving counts for, against the area of pieces that it would buy room for.
const MONEY_WEIGHT: f64 = 0.5;
/// The moves for each sheet after which a target is brought nearer, and after which the search starts again.
const PATIENCE_A_SHEET: u64 = 300;
const LAST_PATIENCE_A_SHEET: u64 = 10000;
/// Ambition is not halved below this.
const LEAST_AMBITION: f64 = 0.005;

/// A plan that is no worse. Every sheet, given and returned, is cut once.
pub(super) fn improve(
    problem: &Problem,
    sheets: Vec<Sheet>,
    clock: &mut Clock,
    report: &dyn Fn(&[Sheet]),
) -> Vec<Sheet> {
    let limits = Limits::new(problem);
    let mut best = Best { score: Score::of(&sheets, problem), sheets };
    let mut quests: Vec<_> = (0..clock.lanes()).map(|_| Quest::new(problem, &limits, &best, clock.random())).collect();
    let mut round = 0;
    while !clock.is_over() && !limits.are_met_by(&best.score) {
        let (spent, is_alone) = (clock.spent(), quests.len() == 1);
        for (index, quest) in quests.iter_mut().enumerate() {
            // Cost comes first, but the offcut must have its turn even when no sheet can be saved.
            let is_first_kind = (if is_alone { (spent * 10.0) as usize } else { index }).is_multiple_of(2);
            let seeks_saving =
                if problem.bins.len() > 1 { spent < MIXED_SAVING_SHARE } else { is_first_kind && spent < SAVING_SHARE };
            quest.catch_up(&best, seeks_saving, round == 0);
        }
        round += 1;
        clock.run(&mut quests, ROUND, Quest::make_move);
        for quest in &quests {
            if quest.best.score.beats(&best.score) {
                best = quest.best.clone();
                report(&best.sheets);
            }
        }
    }
    best.sheets
}

#[derive(Clone)]
struct Best {
    sheets: Vec<Sheet>,
    score: Score,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    PlaceMore,
    /// A plan that costs less than this.
    Save(f64),
    /// At this cost, an offcut at the far end of the first sheet along an axis.
    Offcut {
        cost: f64,
        axis: usize,
    },
}

struct Quest<'a> {
    problem: &'a Problem,
    limits: &'a Limits,
    lane: Lane<'a>,
    best: Best,
    goal: Goal,
    seeks_saving: bool,
    /// The share of the way to the largest conceivable offcut at which the next target lies.
    ambition: f64,
    idle_moves: u64,
}

impl<'a> Quest<'a> {
    fn new(problem: &'a Problem, limits: &'a Limits, best: &Best, random: Random) -> Self {
        let (lane, best) = (Lane::new(problem, random), best.clone());
        Self { problem, limits, lane, best, goal: Goal::PlaceMore, seeks_saving: true, ambition: 0.25, idle_moves: 0 }
    }

    /// Learns of the best plan of all lanes, and starts from it if the present goal is no longer worth reaching.
    fn catch_up(&mut self, best: &Best, seeks_saving: bool, is_new: bool) {
        let is_behind = best.score.beats(&self.best.score);
        if is_behind {
            self.best = best.clone();
        }
        let is_outdated = match self.goal {
            Goal::PlaceMore => is_behind,
            Goal::Save(cost) => Score::differ(cost, best.score.cost) || !seeks_saving,
            Goal::Offcut { cost, axis } => {
                Score::differ(cost, best.score.cost)
                    || seeks_saving && self.may_save()
                    || self.lane.tail_limit.is_some_and(|limit| limit[axis] > self.longest_tail(axis))
            }
        };
        self.seeks_saving = seeks_saving;
        if is_outdated || is_new {
            self.aim();
        }
    }

    fn may_save(&self) -> bool {
        self.best.score.cost > self.limits.cost && Score::differ(self.best.score.cost, self.limits.cost)
    }

    fn aim(&mut self) {
        let Best { sheets, score } = &self.best;
        let (bins, cost) = (&self.problem.bins, score.cost);
        self.lane.sheets.clone_from(sheets);
        self.lane.tail_limit = None;
        self.lane.money_weight = if cost > 0.0 { MONEY_WEIGHT * score.placed_area / cost } else { 0.0 };
        self.idle_moves = 0;
        let free_area = |index: &usize| bins[sheets[*index].bin].area() - sheets[*index].area();
        let paid = (0..sheets.len()).filter(|&index| bins[sheets[index].bin].cost > 0.0);
        let emptiest = paid.max_by(|a, b| free_area(a).total_cmp(&free_area(b)));
        match emptiest.filter(|_| score.pieces == self.limits.pieces) {
            None => {
                self.goal = Goal::PlaceMore;
                (self.lane.purse, self.lane.money_weight) = (f64::INFINITY, 0.0);
            }
            Some(emptiest) if self.seeks_saving && self.may_save() => {
                self.goal = Goal::Save(cost);
                self.lane.purse = bins[self.lane.sheets.swap_remove(emptiest).bin].cost - cost * 1e-9;
            }
            Some(emptiest) => {
                self.lane.sheets.swap(0, emptiest);
                self.lane.purse = cost * 1e-13;
                let axis = self.choose_offcut_axis();
                self.goal = Goal::Offcut { cost, axis };
                self.limit_tail(axis);
            }
        }
        self.lane.take_stock();
    }

    /// Mostly the axis that already has the larger offcut.
    fn choose_offcut_axis(&mut self) -> usize {
        let (tail, problem) = (&mut self.lane.sheets[0], self.problem);
        if problem.is_roll {
            return X;
        }
        let size = problem.bins[tail.bin].size;
        let used = |axis: usize| tail.reach(axis) as f64 / size[axis] as f64;
        let usual = tail.offcut_axes(problem).min_by(|&a, &b| used(a).total_cmp(&used(b))).unwrap_or(X);
        let is_forced = problem.saw.is_some_and(|saw| saw.stack.is_some());
        let switches = !is_forced && self.ambition < 0.01 && self.lane.refiller.random.random_bool(0.3);
        if switches && problem.saw.is_some_and(|saw| saw.is_restricted()) {
            tail.pieces.clear();
            tail.stack = 1 - usual;
        }
        if switches { 1 - usual } else { usual }
    }

    /// The longest use of the first sheet that still beats the best offcut.
    fn longest_tail(&self, axis: usize) -> i64 {
        let size = self.problem.bins[self.lane.sheets[0].bin].size;
        let offcut = self.best.score.offcut;
        if self.problem.is_roll { -offcut as i64 - 1 } else { size[axis] - (offcut / size[1 - axis] as f64) as i64 - 1 }
    }

    fn limit_tail(&mut self, axis: usize) {
        let longest = self.longest_tail(axis);
        let (tail, others) = self.lane.sheets.split_first_mut().expect("a plan with an offcut has a sheet");
        let mut limit = self.problem.bins[tail.bin].size;
        let elsewhere: f64 = others.iter().map(|sheet| self.problem.bins[sheet.bin].area()).sum();
        let shortest = ((self.best.score.placed_area - elsewhere) / limit[1 - axis] as f64).max(0.0);
        limit[axis] = (longest - ((longest as f64 - shortest).max(0.0) * self.ambition) as i64).max(0);
        tail.pieces.retain(|piece| piece.end(axis) <= limit[axis]);
        self.lane.tail_limit = Some(limit);
    }

    fn make_move(&mut self) -> bool {
        self.idle_moves += 1;
        if self.lane.make_move() && (self.goal == Goal::PlaceMore || self.lane.pool.members().is_empty()) {
            let score = Score::of(&self.lane.sheets, self.problem);
            if score.beats(&self.best.score) {
                let sheets = self.lane.sheets.iter().filter(|sheet| !sheet.pieces.is_empty()).cloned().collect();
                self.best = Best { sheets, score };
            }
            if self.lane.pool.members().is_empty() {
                self.ambition = (self.ambition * 1.2).min(0.5);
                self.aim();
                return !self.limits.are_met_by(&self.best.score);
            }
        }
        if let Goal::Offcut { axis, .. } = self.goal
            && self.idle_moves > PATIENCE_A_SHEET * self.lane.sheets.len() as u64
        {
            if self.ambition > LEAST_AMBITION {
                (self.ambition, self.idle_moves) = (self.ambition / 2.0, 0);
                self.limit_tail(axis);
                self.lane.take_stock();
            } else if self.idle_moves > LAST_PATIENCE_A_SHEET * self.lane.sheets.len() as u64 {
                self.aim();
            }
        }
        true
    }
}
