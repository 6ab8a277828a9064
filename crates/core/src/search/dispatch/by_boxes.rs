//! Runs the searches for rectangles, one after the other, each for its share of the budget.

use super::full_sheets;
use super::parameters::by_boxes::{
    CROWDED, DIVES, FEW_PIECES, FEW_SHEETS, GREEDY_SHARE, POLISH_SHARE, PROGRAMME_SHARE,
    ROLL_SEARCH_SHARE, SAWING_SHARE, SIMPLER_SAWING_SHARE, SMALL_ROLL_SHARE,
};
use crate::search::boxes::{Piece, Problem, ScoreBound, Sheet, X, Y};
use crate::search::clock::Clock;
use crate::search::fill::{Order, Refiller, first_plan, sorted_strips};
use crate::search::roll::StripProblem;
use crate::search::{Genetic, Search, Solver, batches, genetic, roll, sheets};

type SheetsReport<'a> = &'a (dyn Fn(&[Sheet]) + Sync);

/// Packs the problem's boxes. The result is no worse than `start`, which may place only some of the
/// pieces, or none.
pub(super) fn pack_boxes(
    problem: &Problem,
    start: Vec<Sheet>,
    search: &Search,
    clock: &mut Clock,
    report: SheetsReport,
) -> Vec<Sheet> {
    if problem.bins.is_empty() {
        return Vec::new();
    }
    if let Solver::Genetic(settings) = &search.solver
        && problem.pieces() <= genetic::MOST_PIECES
    {
        let sheets = genetic::solve(problem, settings, 1, clock, report);
        // On a roll, the strips that the genetic algorithm has slit can all be too narrow for a
        // late piece, and there is no further sheet to put it on. The other searches then take
        // over.
        if !problem.is_roll || problem.score(&sheets).pieces == problem.pieces() {
            return sheets;
        }
    }
    if problem.is_roll && problem.saw.is_none() && !problem.is_obstructed() {
        return pack_roll(problem, clock, report);
    }
    let sorted = sorted_strips(problem);
    let orders: &[Order] = if sorted.is_some() { &[] } else { &Order::ALL };
    let mut sheets =
        sorted.unwrap_or_else(|| first_plan(problem, first_order(problem), clock.random()));
    if let Some(continued) = continued(problem, start, clock)
        .filter(|own| !problem.score(&sheets).beats(&problem.score(own)))
    {
        sheets = continued;
    }
    report(&sheets);
    pack_sheets(problem, sheets, orders, search, clock, report)
}

/// The order of pieces for the first greedy plan. On a saw a strip is as thick as its first piece,
/// so there the pieces are sorted by their long sides, to keep like ones together.
pub(super) fn first_order(problem: &Problem) -> Order {
    if problem.saw.is_some() {
        Order::LongSide
    } else {
        Order::Area
    }
}

/// The sheets of `start`, and further ones for the pieces that it lacks. `None` if it is empty.
fn continued(problem: &Problem, mut start: Vec<Sheet>, clock: &mut Clock) -> Option<Vec<Sheet>> {
    start.first()?;
    let (rest, kinds) = problem.without(&start);
    if rest.pieces() > 0 && !problem.is_roll {
        let mut further = first_plan(&rest, first_order(problem), clock.random());
        for sheet in further.iter_mut() {
            sheet.rename_kinds(|kind| kinds[kind as usize]);
        }
        start.extend(further);
    }
    Some(start)
}

fn pack_sheets(
    problem: &Problem,
    mut sheets: Vec<Sheet>,
    orders: &[Order],
    search: &Search,
    clock: &mut Clock,
    report: SheetsReport,
) -> Vec<Sheet> {
    let keep_better = |sheets: &mut Vec<Sheet>, other: Vec<Sheet>| {
        if problem.score(&other).beats(&problem.score(&*sheets)) {
            *sheets = other;
            report(sheets);
        }
    };
    let bound = ScoreBound::new(problem);
    let is_unbeatable = |sheets: &[Sheet]| bound.is_met_by(&problem.score(sheets));
    for order in orders
        .iter()
        .copied()
        .filter(|&order| order != first_order(problem))
    {
        if !clock.is_over() && !is_unbeatable(&sheets) && clock.spent() < GREEDY_SHARE {
            keep_better(&mut sheets, first_plan(problem, order, clock.random()));
        }
    }
    let mut of_one_size = Vec::new();
    if !is_unbeatable(&sheets) {
        of_one_size = full_sheets::of_one_size(problem, clock);
        let starts = of_one_size
            .iter()
            .map(|sheet| vec![sheet.clone()])
            .chain([full_sheets::of_a_mix(problem, clock)]);
        for plan in starts.filter_map(|start| continued(problem, start, clock)) {
            keep_better(&mut sheets, plan);
        }
    }
    if let Some(share) = batches::budget_share(problem, &sheets).filter(|_| !is_unbeatable(&sheets))
    {
        let mut layouts = [&sheets[..], &of_one_size].concat();
        let is_small = sheets.iter().map(|sheet| sheet.count).sum::<u32>() <= FEW_SHEETS;
        clock.with_share(share, |clock| {
            if !is_small {
                return keep_better(&mut sheets, batches::solve(problem, &mut layouts, clock));
            }
            // Each dive rounds the programme's solution differently, and starts from the layouts
            // that the earlier dives have found.
            for left in (1..=DIVES).rev() {
                if !is_unbeatable(&sheets) {
                    keep_better(
                        &mut sheets,
                        clock.with_share(1.0 / f64::from(left), |clock| {
                            dive(problem, &mut layouts, clock)
                        }),
                    );
                }
            }
        });
    }

    let is_plain = !problem.is_roll && problem.saw.is_none() && !problem.is_obstructed();
    let is_crowded = is_plain && problem.pieces() as usize > CROWDED * sheets.len();
    let search_share = if is_crowded {
        1.0 - ROLL_SEARCH_SHARE / sheets.len() as f64
    } else {
        1.0
    };
    let polish_share = match problem.saw {
        None => POLISH_SHARE,
        Some(_) if search.simplicity > 0.0 => SIMPLER_SAWING_SHARE,
        Some(_) => SAWING_SHARE,
    };
    let sheets = clock.with_share((1.0 - polish_share) * search_share, |clock| {
        sheets::improve(problem, sheets, clock, report)
    });
    let mut sheets = Sheet::merge(sheets, problem);
    if is_crowded && !is_unbeatable(&sheets) {
        clock.with_share(0.95, |clock| shorten_emptiest(problem, &mut sheets, clock));
    }
    if problem.saw.is_some() {
        return sheets::ease_sawing(problem, sheets, search.simplicity, clock);
    }
    sheets::polish(problem, &mut sheets, clock);
    sheets
}

/// One dive: rounds the linear programme's solution to a plan, and improves that by the sheet
/// search. The plan's layouts are added to `known`.
fn dive(problem: &Problem, known: &mut Vec<Sheet>, clock: &mut Clock) -> Vec<Sheet> {
    let rounded = clock.with_share(PROGRAMME_SHARE, |clock| {
        batches::solve(problem, known, clock)
    });
    let sheets = sheets::improve(problem, rounded, clock, &|_| {});
    known.extend(sheets.iter().cloned());
    sheets
}

fn shorten_emptiest(problem: &Problem, sheets: &mut [Sheet], clock: &mut Clock) {
    let paid = sheets
        .iter_mut()
        .filter(|sheet| problem.bins[sheet.bin].cost > 0.0);
    let Some(sheet) = paid.max_by(|a, b| a.offcut(problem).total_cmp(&b.offcut(problem))) else {
        return;
    };
    let (own, kinds) = problem.only(sheet.pieces.iter().map(|piece| piece.kind).collect());
    let bin = &problem.bins[sheet.bin];
    for (axis, share) in [(X, 0.5), (Y, 1.0)] {
        if clock.is_over() {
            break;
        }
        let pieces = clock.with_share(share, |clock| {
            roll::solve(&StripProblem::new(&own, bin, axis, &|_| {}), clock)
        });
        let mut shortened = Sheet { pieces, ..*sheet };
        shortened.rename_kinds(|kind| kinds[kind as usize]);
        if shortened.reach(axis) <= bin.size[axis]
            && shortened.offcut(problem) > sheet.offcut(problem)
        {
            *sheet = shortened;
        }
    }
}

fn pack_roll(problem: &Problem, clock: &mut Clock, report: SheetsReport) -> Vec<Sheet> {
    let on_roll = |pieces: Vec<Piece>| Sheet {
        pieces,
        ..Sheet::empty(0, X)
    };
    let report = |pieces: &[Piece]| report(&[on_roll(pieces.to_vec())]);
    let is_small = problem.pieces() <= FEW_PIECES;
    let strip = StripProblem::new(problem, &problem.bins[0], X, &report);
    let mut sheet = on_roll(
        clock.with_share(if is_small { SMALL_ROLL_SHARE } else { 1.0 }, |clock| {
            roll::solve(&strip, clock)
        }),
    );
    if is_small && !clock.is_over() && !ScoreBound::new(problem).is_met_by(&problem.score([&sheet]))
    {
        let settings = Genetic::default();
        let moves_a_generation = settings.population as u64 * u64::from(settings.climb_steps);
        let evolved = genetic::solve(problem, &settings, moves_a_generation, clock, &|_| {});
        sheet = evolved
            .into_iter()
            .find(|other| other.reach(X) < sheet.reach(X))
            .unwrap_or(sheet);
    }
    Refiller::new(problem, clock.random()).compact(&mut sheet);
    vec![sheet]
}
