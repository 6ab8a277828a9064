//! Places the pieces of one task: first by their boxes, and then, if they have shapes, by nesting.

use std::sync::Mutex;
use std::time::Instant;

use super::by_boxes::{first_order, pack_boxes};
use super::parameters::required::{
    BOX_SHARE_SLOPE, LEAST_BOX_SHARE, MOST_BOX_SHARE, REPORT_PAUSE, REPORT_PAUSE_FACTOR,
};
use crate::search::boxes::{Reduction, Sheet};
use crate::search::clock::Clock;
use crate::search::fill::first_plan;
use crate::search::task::Task;
use crate::search::{Nest, Search, Solver, genetic, nest};
use crate::warning::Warning;
use crate::{Area, Pattern};

pub(super) type Report<'a> = &'a (dyn Fn(&[Pattern]) + Sync);

/// What the searches made of one task.
pub(super) struct Found {
    pub reduction: Reduction,
    pub patterns: Vec<Pattern>,
    /// Whether pieces were free to reach into each other's boxes.
    pub interlocks: bool,
    pub warning: Option<Warning>,
}

pub(super) fn solve(
    task: &Task,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Found {
    let reduction = Reduction::new(task);
    let Some(first) = first_plan_on_free_stock(&reduction, clock) else {
        return search_for(task, reduction, start, search, clock, report);
    };
    let start = if task.score(&first).beats(&task.score(start)) {
        &first
    } else {
        start
    };
    let free = task.on_free_stock();
    let found = search_for(&free, Reduction::new(&free), start, search, clock, report);
    Found { reduction, ..found }
}

/// A greedy plan that places every piece and buys nothing, if the free stock suffices for one.
fn first_plan_on_free_stock(reduction: &Reduction, clock: &mut Clock) -> Option<Vec<Pattern>> {
    let problem = &reduction.problem;
    problem.bins.iter().find(|bin| bin.free_area > 0.0)?;
    let first = first_plan(problem, first_order(problem), clock.random());
    let score = problem.score(&first);
    let suffices =
        score.cost == 0.0 && score.pieces == problem.pieces() && reduction.blocked.is_empty();
    suffices.then(|| reduction.patterns(&first))
}

fn search_for(
    task: &Task,
    reduction: Reduction,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Found {
    let problem = &reduction.problem;
    let may_nest =
        search.nest == Nest::Shape && search.solver == Solver::Auto && problem.saw.is_none();
    let has_stock = !problem.bins.is_empty() || !reduction.blocked.is_empty();
    let box_share = box_share(task, &reduction).filter(|_| may_nest && has_stock);

    // A debug build never pauses its reports, since making one checks that the sheets hold no more
    // pieces than the task has.
    let quiet_until = Mutex::new(Instant::now());
    let report_sheets = |sheets: &[Sheet]| {
        let start = Instant::now();
        if let Some(mut quiet_until) = quiet_until
            .lock()
            .ok()
            .filter(|until| start >= **until || cfg!(debug_assertions))
        {
            report(&reduction.patterns(sheets));
            *quiet_until = start + REPORT_PAUSE.max(REPORT_PAUSE_FACTOR * start.elapsed());
        }
    };
    let boxed_start = reduction.sheets(task, start);
    let sheets = clock.with_share(box_share.unwrap_or(1.0), |clock| {
        pack_boxes(problem, boxed_start, search, clock, &report_sheets)
    });
    let mut patterns = reduction.patterns(&sheets);

    let most = genetic::MOST_PIECES;
    let is_too_large = search.solver != Solver::Auto && problem.pieces() > most;
    let mut warning = is_too_large.then_some(Warning::TooManyForGenetic { most });
    if box_share.is_some() {
        let nested = nest::solve(
            task,
            &[&patterns, start],
            &reduction.blocked,
            search.nest_in_holes,
            clock,
            report,
        );
        patterns = nested.patterns;
        if !nested.is_complete {
            warning = Some(Warning::NestUnfinished);
        }
    }
    if task.score(start).beats(&task.score(&patterns)) {
        patterns = start.to_vec();
    }
    Found {
        reduction,
        patterns,
        interlocks: box_share.is_some(),
        warning,
    }
}

/// The share of the budget for packing by boxes, before nesting: the less the boxes waste, the
/// more. `None` when every piece is its box.
fn box_share(task: &Task, reduction: &Reduction) -> Option<f64> {
    let demands = task.demands.iter().enumerate().filter(|(index, demand)| {
        demand.count > 0 && reduction.misfits.binary_search(index).is_err()
    });
    let demands = || demands.clone().map(|(_, demand)| demand);
    let boxes: Area = demands()
        .map(|demand| demand.part.size().area() * demand.count)
        .sum();
    let waste = 1.0
        - demands()
            .map(|demand| demand.part.area() * demand.count)
            .sum::<Area>()
            .share_of(boxes);
    let mut fixed = task.offers.iter().flat_map(|offer| &offer.fixed);
    let has_shapes = demands().any(|demand| !demand.part.is_box_at(0.0))
        || fixed.any(|piece| !task.job.parts()[piece.part].is_box_at(piece.angle));
    (has_shapes && boxes > Area::ZERO)
        .then(|| (MOST_BOX_SHARE - BOX_SHARE_SLOPE * waste).max(LEAST_BOX_SHARE))
}
