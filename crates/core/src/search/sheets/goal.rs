//! What a worker is after: more pieces placed, a lower cost, or a larger offcut.

use rand::RngExt;

use super::parameters::goal::{
    COST_WEIGHT, FIRST_STEP_SHARE, LAST_PATIENCE_A_SHEET, LEAST_STEP_SHARE, LONE_WORKER_TURNS,
    MIXED_SAVING_SHARE, MOST_STEP_SHARE, OTHER_AXIS_CHANCE, PATIENCE_A_SHEET, ROUND, SAVING_SHARE,
    SMALL_STEP_SHARE, STEP_GROWTH,
};
use super::ruin_recreate::RuinRecreate;
use crate::search::boxes::{Problem, ScoreBound, Sheet, X};
use crate::search::clock::{Clock, Random};
use crate::search::objective::Score;

/// A plan that is no worse than `sheets`. Each sheet that is given or returned has a count of 1.
pub(super) fn improve(
    problem: &Problem,
    sheets: Vec<Sheet>,
    clock: &mut Clock,
    report: &dyn Fn(&[Sheet]),
) -> Vec<Sheet> {
    let bound = ScoreBound::new(problem);
    let mut best = ScoredPlan {
        score: problem.score(&sheets),
        sheets,
    };
    let mut workers: Vec<_> = (0..clock.workers())
        .map(|_| GoalSearch::new(problem, &bound, &best, clock.random()))
        .collect();
    let mut round = 0;
    while !clock.is_over() && !bound.is_met_by(&best.score) {
        let spent = clock.spent();
        let is_alone = workers.len() == 1;
        for (index, worker) in workers.iter_mut().enumerate() {
            // Cost comes first, but the offcut must have its turn even when no sheet can be saved.
            let turn = if is_alone {
                (spent * LONE_WORKER_TURNS) as usize
            } else {
                index
            };
            let seeks_saving = if problem.has_one_size() {
                turn.is_multiple_of(2) && spent < SAVING_SHARE
            } else {
                spent < MIXED_SAVING_SHARE
            };
            worker.catch_up(&best, seeks_saving, round == 0);
        }
        round += 1;
        clock.run(&mut workers, ROUND, GoalSearch::make_move);
        for worker in &workers {
            if worker.best.score.beats(&best.score) {
                best = worker.best.clone();
                report(&best.sheets);
            }
        }
    }
    best.sheets
}

#[derive(Clone)]
struct ScoredPlan {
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

struct GoalSearch<'a> {
    problem: &'a Problem,
    bound: &'a ScoreBound,
    search: RuinRecreate<'a>,
    best: ScoredPlan,
    goal: Goal,
    seeks_saving: bool,
    /// The share of the way to the largest conceivable offcut at which the next target lies.
    step_share: f64,
    idle_moves: u64,
}

impl<'a> GoalSearch<'a> {
    fn new(problem: &'a Problem, bound: &'a ScoreBound, best: &ScoredPlan, random: Random) -> Self {
        let search = RuinRecreate::new(problem, random);
        let best = best.clone();
        Self {
            problem,
            bound,
            search,
            best,
            goal: Goal::PlaceMore,
            seeks_saving: true,
            step_share: FIRST_STEP_SHARE,
            idle_moves: 0,
        }
    }

    /// Takes over the best plan of all workers, and starts again from it if reaching the present
    /// goal would no longer beat it.
    fn catch_up(&mut self, best: &ScoredPlan, seeks_saving: bool, is_new: bool) {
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
                    || self
                        .search
                        .tail_limit
                        .is_some_and(|limit| limit[axis] > self.longest_tail(axis))
            }
        };
        self.seeks_saving = seeks_saving;
        if is_outdated || is_new {
            self.set_target();
        }
    }

    fn may_save(&self) -> bool {
        self.best.score.cost > self.bound.cost
            && Score::differ(self.best.score.cost, self.bound.cost)
    }

    /// Chooses the next goal, and takes room away from a copy of the best plan to match it.
    fn set_target(&mut self) {
        let ScoredPlan { sheets, score } = &self.best;
        let bins = &self.problem.bins;
        let cost = score.cost;
        self.search.sheets.clone_from(sheets);
        self.search.tail_limit = None;
        self.search.cost_weight = if cost > 0.0 {
            COST_WEIGHT * score.placed_area / cost
        } else {
            0.0
        };
        self.idle_moves = 0;
        let free_area = |index: &usize| bins[sheets[*index].bin].area() - sheets[*index].area();
        let paid = (0..sheets.len()).filter(|&index| bins[sheets[index].bin].cost > 0.0);
        let emptiest = paid.max_by(|a, b| free_area(a).total_cmp(&free_area(b)));
        match emptiest.filter(|_| score.pieces == self.bound.pieces) {
            None => {
                self.goal = Goal::PlaceMore;
                self.search.cost_slack = f64::INFINITY;
                self.search.cost_weight = 0.0;
            }
            Some(emptiest) if self.seeks_saving && self.may_save() => {
                self.goal = Goal::Save(cost);
                self.search.cost_slack =
                    bins[self.search.sheets.swap_remove(emptiest).bin].cost - cost * 1e-9;
            }
            Some(emptiest) => {
                self.search.sheets.swap(0, emptiest);
                self.search.cost_slack = cost * 1e-13;
                let axis = self.choose_offcut_axis();
                self.goal = Goal::Offcut { cost, axis };
                self.limit_tail(axis);
            }
        }
        self.search.recount();
    }

    /// The axis at whose end the offcut is sought. It is mostly the one that already has the larger
    /// offcut.
    fn choose_offcut_axis(&mut self) -> usize {
        let tail = &mut self.search.sheets[0];
        let problem = self.problem;
        if problem.is_roll {
            return X;
        }
        let size = problem.bins[tail.bin].size;
        let used = |axis: usize| tail.reach(axis) as f64 / size[axis] as f64;
        let usual = tail
            .offcut_axes(problem)
            .min_by(|&a, &b| used(a).total_cmp(&used(b)))
            .unwrap_or(X);
        let is_forced = problem.saw.is_some_and(|saw| saw.stack.is_some());
        let switches = !is_forced
            && self.step_share < SMALL_STEP_SHARE
            && self.search.refiller.random.random_bool(OTHER_AXIS_CHANCE);
        if switches && problem.saw.is_some_and(|saw| saw.is_restricted()) {
            tail.pieces.clear();
            tail.stack = 1 - usual;
        }
        if switches { 1 - usual } else { usual }
    }

    /// How far the pieces on the first sheet may reach along an axis, if its offcut is to beat the
    /// best one.
    fn longest_tail(&self, axis: usize) -> i64 {
        let size = self.problem.bins[self.search.sheets[0].bin].size;
        let Score {
            roll_length,
            offcut,
            ..
        } = self.best.score;
        if self.problem.is_roll {
            roll_length as i64 - 1
        } else {
            size[axis] - (offcut / size[1 - axis] as f64) as i64 - 1
        }
    }

    /// Limits the first sheet to the next target, and takes off the pieces beyond that.
    fn limit_tail(&mut self, axis: usize) {
        let longest = self.longest_tail(axis);
        let (tail, others) = self
            .search
            .sheets
            .split_first_mut()
            .expect("a plan with an offcut has a sheet");
        let mut limit = self.problem.bins[tail.bin].size;
        let elsewhere: f64 = others
            .iter()
            .map(|sheet| self.problem.bins[sheet.bin].area())
            .sum();
        let shortest =
            ((self.best.score.placed_area - elsewhere) / limit[1 - axis] as f64).max(0.0);
        limit[axis] =
            (longest - ((longest as f64 - shortest).max(0.0) * self.step_share) as i64).max(0);
        tail.pieces.retain(|piece| piece.end(axis) <= limit[axis]);
        self.search.tail_limit = Some(limit);
    }

    fn make_move(&mut self) -> bool {
        self.idle_moves += 1;
        if self.search.make_move()
            && (self.goal == Goal::PlaceMore || self.search.pool.members().is_empty())
        {
            let score = self.problem.score(&self.search.sheets);
            if score.beats(&self.best.score) {
                let sheets = self
                    .search
                    .sheets
                    .iter()
                    .filter(|sheet| !sheet.pieces.is_empty())
                    .cloned()
                    .collect();
                self.best = ScoredPlan { sheets, score };
            }
            if self.search.pool.members().is_empty() {
                self.step_share = (self.step_share * STEP_GROWTH).min(MOST_STEP_SHARE);
                self.set_target();
                return !self.bound.is_met_by(&self.best.score);
            }
        }
        if let Goal::Offcut { axis, .. } = self.goal
            && self.idle_moves > PATIENCE_A_SHEET * self.search.sheets.len() as u64
        {
            if self.step_share > LEAST_STEP_SHARE {
                self.step_share /= 2.0;
                self.idle_moves = 0;
                self.limit_tail(axis);
                self.search.recount();
            } else if self.idle_moves > LAST_PATIENCE_A_SHEET * self.search.sheets.len() as u64 {
                self.set_target();
            }
        }
        true
    }
}
