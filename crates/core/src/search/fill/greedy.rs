//! The first plan: one greedy pass, in time linear in the pieces.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::parameters::greedy::{LENGTHENING_DIVISOR, MOST_BINS_TRIED};
use super::{FitRule, Order, Queue, Refiller, Supply};
use crate::search::boxes::{Bin, Problem, Sheet, X, Y, least_extent};
use crate::search::clock::Random;

const FIT_RULE: FitRule = FitRule::BestFit {
    slack: 0,
    avoids_slivers: false,
};

/// Fills one sheet after another, and repeats each as often as its pieces last. Each sheet is of
/// the stock that costs the least for the area of pieces that it holds. Pieces are left out only
/// when stock runs out.
pub(in crate::search) fn first_plan(problem: &Problem, order: Order, random: Random) -> Vec<Sheet> {
    let mut lots = order.lots(&problem.kinds, false);
    let forced_stack = problem.saw.and_then(|saw| saw.stack);
    if problem.is_roll && forced_stack == Some(Y) {
        // The first strip slit from a roll must be wide enough for any piece, as no later one may
        // be.
        let least_width = |kind: u32| {
            problem.kinds[kind as usize]
                .rotations_in(&problem.bins[0])
                .map(|(_, size)| size[Y])
                .min()
        };
        lots.sort_by_cached_key(|lot| Reverse(least_width(lot.kind)));
    }
    let mut refiller = Refiller::new(problem, random);
    refiller.queue = Queue::new(&problem.kinds, &lots);
    if problem.is_roll {
        return vec![first_roll(problem, refiller, forced_stack.unwrap_or(X))];
    }
    let mut spare: Vec<_> = problem.bins.iter().map(|bin| bin.count).collect();
    let mut bins: Vec<_> = (0..problem.bins.len())
        .filter(|&bin| spare[bin] > 0)
        .collect();
    let rate = |bin: &Bin| (bin.rate(), bin.area());
    bins.sort_by(|&a, &b| {
        rate(&problem.bins[a])
            .partial_cmp(&rate(&problem.bins[b]))
            .unwrap_or(a.cmp(&b))
    });
    let mut sheets = Vec::new();
    while !refiller.queue.is_empty() && !bins.is_empty() {
        let before = refiller.queue.clone();
        let trials = bins.iter().filter_map(|&bin| {
            let mut sheet = Sheet::empty(bin, forced_stack.unwrap_or(X));
            refiller.queue = before.clone();
            refiller.fill_with(&mut sheet, problem.bins[bin].size, FIT_RULE, 0.0);
            let price = problem.bins[bin].cost / sheet.area();
            (!sheet.pieces.is_empty()).then(|| (price, sheet, refiller.queue.clone()))
        });
        let Some((_, mut sheet, rest)) = trials
            .take(MOST_BINS_TRIED)
            .min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            // Nothing in view fits the stock that is left.
            refiller.queue.drop_window();
            continue;
        };
        refiller.queue = rest;
        sheet.count += take_repeats(&mut refiller.queue, &sheet, spare[sheet.bin] - 1);
        spare[sheet.bin] -= sheet.count;
        bins.retain(|&bin| spare[bin] > 0);
        sheets.push(sheet);
    }
    sheets
}

/// Takes the pieces for as many more copies of the sheet as the queue holds, up to `most`.
fn take_repeats(queue: &mut Queue, sheet: &Sheet, most: u32) -> u32 {
    let left = |kind: u32| {
        queue
            .lots()
            .find(|lot| lot.kind == kind)
            .map_or(0, |lot| lot.count)
    };
    if sheet.pieces.iter().any(|piece| left(piece.kind) == 0) {
        return 0;
    }
    let mut uses: HashMap<u32, u32> = HashMap::new();
    for piece in &sheet.pieces {
        *uses.entry(piece.kind).or_default() += 1;
    }
    let repeats = uses
        .iter()
        .map(|(&kind, &uses)| left(kind) / uses)
        .fold(most, u32::min);
    queue.recount(|lot| lot.count - repeats * uses.get(&lot.kind).copied().unwrap_or(0));
    repeats
}

/// The first layout on a roll. Strips that run along the roll need a length to stop at, so that
/// length is raised until all pieces fit.
fn first_roll(problem: &Problem, mut refiller: Refiller, stack: usize) -> Sheet {
    let [endless, width] = problem.bins[0].size;
    let mut length = if stack == Y {
        least_extent(problem, &problem.bins[0], X)
    } else {
        endless
    };
    let all = refiller.queue.clone();
    loop {
        let mut sheet = Sheet::empty(0, stack);
        refiller.queue = all.clone();
        let fit_rule = if stack == Y {
            FitRule::FirstFit
        } else {
            FIT_RULE
        };
        refiller.fill_with(&mut sheet, [length, width], fit_rule, 0.0);
        if refiller.queue.is_empty() || length == endless {
            return sheet;
        }
        length = (length + length / LENGTHENING_DIVISOR + 1).min(endless);
    }
}
