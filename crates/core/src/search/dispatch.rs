//! Picks the search for one material.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::boxes::{Limits, Piece, Problem, Reduction, Score, Sheet, X};
use super::clock::Clock;
use super::fill::Refiller;
use super::inventory::Offer;
use super::reporter::Reporter;
use super::roll::Strip;
use super::{Genetic, Nest, Search, Solver, genetic, nest, sheets};
use crate::model::Group;
use crate::{Area, Job, Pattern};

/// Up to this many pieces on a roll, the genetic algorithm gets a turn: its corner points reach layouts that no
/// skyline does.
const FEW_PIECES: u64 = 16;

/// What the search for one material came to.
pub(super) struct Found {
    pub reduction: Reduction,
    pub patterns: Vec<Pattern>,
    /// Whether pieces were free to reach into each other's boxes.
    pub interlocks: bool,
    pub warning: Option<String>,
}

pub(super) fn solve(
    job: &Job,
    group: &Group,
    offers: &[Offer],
    search: &Search,
    clock: &mut Clock,
    reporter: &Reporter,
) -> Found {
    let reduction = Reduction::new(job, &group.parts, offers);
    let problem = &reduction.problem;
    let parts: Vec<_> =
        group.parts.iter().copied().filter(|part| reduction.misfits.binary_search(part).is_err()).collect();
    let may_nest = search.nest == Nest::Shape && search.solver == Solver::Auto && problem.saw.is_none();
    let box_share = box_share(job, &parts).filter(|_| may_nest && !problem.bins.is_empty());

    // Naming every piece costs as much as a fill, so most improvements go unreported. A debug build names
    // them all, which checks that none has more pieces than the job.
    let quiet_until = Mutex::new(Instant::now());
    let report = |sheets: &[Sheet]| {
        let start = Instant::now();
        if let Some(mut quiet_until) =
            quiet_until.lock().ok().filter(|until| start >= **until || cfg!(debug_assertions))
        {
            reporter.report(&reduction.patterns(sheets));
            *quiet_until = start + Duration::from_millis(20).max(30 * start.elapsed());
        }
    };
    let sheets =
        clock.with_share(box_share.unwrap_or(1.0), |clock| pack_boxes(problem, &search.solver, clock, &report));
    let mut patterns = reduction.patterns(&sheets);

    let too_many = |what: &str, limit: u64, instead: &str| {
        format!("{what} takes at most {limit} pieces of a material, so {instead}")
    };
    let mut warning = (search.solver != Solver::Auto && problem.pieces() > genetic::MOST_PIECES)
        .then(|| too_many("the genetic solver", genetic::MOST_PIECES, "the auto solver was used"));
    if box_share.is_some() {
        let task = nest::Task { job, parts: &parts, offers, boxed: &patterns, in_holes: search.nest_in_holes };
        match nest::solve(&task, clock, &|patterns| reporter.report(patterns)) {
            nest::Outcome::Better(nested) => patterns = nested,
            nest::Outcome::NoBetter => {}
            nest::Outcome::OutOfTime => {
                warning =
                    Some("the time ran out before nesting had begun, so parts are packed by their boxes".to_owned());
            }
            nest::Outcome::TooManyPieces => {
                warning = Some(too_many(
                    "unless layouts repeat, nesting",
                    nest::MOST_PIECES.into(),
                    "parts are packed by their boxes",
                ));
            }
        }
    }
    Found { reduction, patterns, interlocks: box_share.is_some(), warning }
}

/// The share of the budget for packing by boxes, before nesting: the less the boxes waste, the more.
/// `None` when every part is its box.
fn box_share(job: &Job, parts: &[usize]) -> Option<f64> {
    let parts = || parts.iter().map(|&part| &job.parts()[part]);
    let boxes: Area = parts().map(|part| part.size().area() * part.quantity()).sum();
    let waste = 1.0 - parts().map(|part| part.area() * part.quantity()).sum::<Area>().share_of(boxes);
    parts().any(|part| !part.is_box_at(0.0)).then(|| (0.8 - 5.0 * waste).max(0.02))
}

fn pack_boxes(problem: &Problem, solver: &Solver, clock: &mut Clock, report: &(dyn Fn(&[Sheet]) + Sync)) -> Vec<Sheet> {
    if problem.bins.is_empty() {
        return Vec::new();
    }
    if let Solver::Genetic(settings) = solver
        && problem.pieces() <= genetic::MOST_PIECES
    {
        let sheets = genetic::solve(problem, settings, 1, clock, report);
        // Lanes slit from a roll can all turn out too narrow for a late piece, and there is no next sheet.
        if !problem.is_roll || Score::of(&sheets, problem).pieces == problem.pieces() {
            return sheets;
        }
    }
    if !problem.is_roll || problem.saw.is_some() {
        return sheets::solve(problem, clock, report);
    }
    pack_roll(problem, clock, report)
}

fn pack_roll(problem: &Problem, clock: &mut Clock, report: &(dyn Fn(&[Sheet]) + Sync)) -> Vec<Sheet> {
    let roll = |pieces: Vec<Piece>| Sheet { pieces, ..Sheet::empty(0, X) };
    let report = |pieces: &[Piece]| report(&[roll(pieces.to_vec())]);
    let is_small = problem.pieces() <= FEW_PIECES;
    let strip = Strip::new(problem, &problem.bins[0], X, &report);
    let mut sheet = roll(clock.with_share(if is_small { 0.6 } else { 1.0 }, |clock| strip.solve(clock)));
    if is_small && !clock.is_over() && !Limits::new(problem).are_met_by(&Score::of([&sheet], problem)) {
        let settings = Genetic::default();
        let moves_a_generation = settings.population as u64 * u64::from(settings.climb_steps);
        let evolved = genetic::solve(problem, &settings, moves_a_generation, clock, &|_| {});
        sheet = evolved.into_iter().find(|other| other.reach(X) < sheet.reach(X)).unwrap_or(sheet);
    }
    Refiller::new(problem, clock.random()).compact(&mut sheet);
    vec![sheet]
}
