//! Boxes on sheets, and on a roll that is sawn.

mod first;
mod lane;
mod polish;
mod pool;
mod quest;
mod window;

pub(super) use first::first_plan;

use super::batches;
use super::boxes::{Bin, Limits, Problem, Score, Sheet, X, Y};
use super::clock::Clock;
use super::fill::Order;
use super::roll::Strip;

/// From this many pieces on, the roll search closes up the last sheet better than refilling does.
const CROWDED: usize = 25;
/// The share of the budget for that, if there is one sheet; it falls with their number.
const ROLL_SEARCH_SHARE: f64 = 0.6;

pub(super) fn solve(problem: &Problem, clock: &mut Clock, report: &dyn Fn(&[Sheet])) -> Vec<Sheet> {
    // A strip is as thick as its first piece, so on a saw those that follow should be about as thick.
    let first_order = if problem.saw.is_some() { Order::LongSide } else { Order::Area };
    let mut sheets = first_plan(problem, first_order, clock.random());
    report(&sheets);
    if let Some(free) = free_stock_alone(problem, &sheets) {
        let unpaid = solve(&free, clock, report);
        if Score::of(&unpaid, problem).pieces == problem.pieces() {
            return unpaid;
        }
    }
    let keep_better = |sheets: &mut Vec<Sheet>, other: Vec<Sheet>| {
        if Score::of(&other, problem).beats(&Score::of(&*sheets, problem)) {
            *sheets = other;
            report(sheets);
        }
    };
    let limits = Limits::new(problem);
    let is_unbeatable = |sheets: &[Sheet]| limits.are_met_by(&Score::of(sheets, problem));
    for order in Order::ALL.into_iter().filter(|&order| order != first_order) {
        if !clock.is_over() && !is_unbeatable(&sheets) && clock.spent() < 0.1 {
            keep_better(&mut sheets, first_plan(problem, order, clock.random()));
        }
    }
    if let Some(share) = batches::deserved_share(problem, &sheets).filter(|_| !is_unbeatable(&sheets)) {
        let repeated = clock.with_share(share, |clock| batches::solve(problem, &sheets, clock));
        keep_better(&mut sheets, repeated);
    }

    let is_crowded = !problem.is_roll && problem.saw.is_none() && problem.pieces() as usize > CROWDED * sheets.len();
    let search_share = if is_crowded { 1.0 - ROLL_SEARCH_SHARE / sheets.len() as f64 } else { 1.0 };
    let sheets = clock.with_share(0.98 * search_share, |clock| window::improve(problem, sheets, clock, report));
    let mut sheets = Sheet::merge(sheets, problem);
    if is_crowded && !is_unbeatable(&sheets) {
        clock.with_share(0.95, |clock| shorten_emptiest(problem, &mut sheets, clock));
    }
    polish::polish(problem, &mut sheets, clock);
    sheets
}

/// Where free stock is all that a job takes, its area is what there is to save.
fn free_stock_alone(problem: &Problem, sheets: &[Sheet]) -> Option<Problem> {
    let score = Score::of(sheets, problem);
    let is_unpaid = score.cost == 0.0 && !sheets.is_empty();
    let by_area = |bin: &Bin| Bin { cost: bin.area(), count: if bin.cost == 0.0 { bin.count } else { 0 }, ..*bin };
    let suffices = score.pieces == problem.pieces();
    (is_unpaid && suffices).then(|| Problem { bins: problem.bins.iter().map(by_area).collect(), ..problem.clone() })
}

fn shorten_emptiest(problem: &Problem, sheets: &mut [Sheet], clock: &mut Clock) {
    let paid = sheets.iter_mut().filter(|sheet| problem.bins[sheet.bin].cost > 0.0);
    let Some(sheet) = paid.max_by(|a, b| a.offcut(problem).total_cmp(&b.offcut(problem))) else { return };
    let (own, kinds) = problem.only(sheet.pieces.iter().map(|piece| piece.kind).collect());
    let bin = &problem.bins[sheet.bin];
    for (axis, share) in [(X, 0.5), (Y, 1.0)] {
        if clock.is_over() {
            break;
        }
        let pieces = clock.with_share(share, |clock| Strip::new(&own, bin, axis, &|_| {}).solve(clock));
        let mut shortened = Sheet { pieces, ..*sheet };
        shortened.rename_kinds(|kind| kinds[kind as usize]);
        if shortened.reach(axis) <= bin.size[axis] && shortened.offcut(problem) > sheet.offcut(problem) {
            *sheet = shortened;
        }
    }
}
