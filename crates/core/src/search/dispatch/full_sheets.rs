//! Makes starting plans whose sheets are as full as can be: with one size of piece, or with a mix
//! of sizes where the stock is short.

use super::parameters::full_sheets::{
    LEAST_FILL, MIX_SHARE, MOST_KINDS, MOST_SHEETS, MOST_SIZES, ONE_SIZE_SHARE,
};
use crate::search::boxes::{Problem, Sheet};
use crate::search::clock::Clock;
use crate::search::knapsack;

/// For each kind of piece that is numerous enough, the sheet that holds the most of it. The sheet
/// is cut as often as the pieces and the stock last.
pub(super) fn of_one_size(problem: &Problem, clock: &mut Clock) -> Vec<Sheet> {
    let clear = (0..problem.bins.len())
        .filter(|&bin| problem.bins[bin].is_clear() && problem.bins[bin].count > 0);
    let Some(bin) = clear
        .min_by(|&a, &b| problem.bins[a].rate().total_cmp(&problem.bins[b].rate()))
        .filter(|_| !problem.is_roll)
    else {
        return Vec::new();
    };
    let sheets = |index: u32| {
        let kind = &problem.kinds[index as usize];
        if kind.seam.is_some() {
            0.0
        } else {
            kind.area() * f64::from(kind.count) / problem.bins[bin].area()
        }
    };
    // A kind that is a small part of the job is better mixed with the others.
    let least =
        (problem.area() / problem.bins[bin].area() / (MOST_SIZES + 1) as f64).max(LEAST_FILL);
    let kinds: Vec<_> = (0..problem.kinds.len() as u32)
        .filter(|&index| sheets(index) >= least)
        .collect();
    let share = if problem.kinds.len() == 1 {
        2.0 * ONE_SIZE_SHARE
    } else {
        ONE_SIZE_SHARE / MOST_SIZES as f64
    };
    let fullest = |index: u32| {
        let mut sheet = clock.with_share(share, |clock| {
            knapsack::fullest_of_one(problem, index, bin, clock)
        })?;
        let wanted = problem.kinds[index as usize].count;
        sheet.pieces.truncate(wanted as usize);
        sheet.count = wanted
            .checked_div(sheet.pieces.len() as u32)?
            .min(problem.bins[bin].count);
        Some(sheet)
    };
    kinds.into_iter().filter_map(fullest).collect()
}

/// Where the stock is a few sheets that cannot hold all pieces: those sheets, each filled in turn
/// with the largest area of the pieces that are left. Empty for any other problem.
pub(super) fn of_a_mix(problem: &Problem, clock: &mut Clock) -> Vec<Sheet> {
    let sheets: u64 = problem.bins.iter().map(|bin| u64::from(bin.count)).sum();
    let room: f64 = problem
        .bins
        .iter()
        .map(|bin| bin.area() * f64::from(bin.count))
        .sum();
    let is_plain = !problem.is_roll && problem.saw.is_none() && !problem.is_obstructed();
    if !is_plain
        || sheets > MOST_SHEETS
        || room >= problem.area()
        || !(2..=MOST_KINDS).contains(&problem.kinds.len())
    {
        return Vec::new();
    }
    let bins = (0..problem.bins.len())
        .flat_map(|bin| std::iter::repeat_n(bin, problem.bins[bin].count as usize));
    let mut counts = problem.counts();
    let mut filled: Vec<_> = clock.with_share(MIX_SHARE, |clock| {
        let fill = |(bin, left): (usize, u64)| {
            let sheet = clock.with_share(1.0 / left as f64, |clock| {
                knapsack::fullest_mix(&problem.with_counts(&counts), bin, clock)
            });
            for piece in &sheet.pieces {
                counts[piece.kind as usize] -= 1;
            }
            sheet
        };
        bins.zip((1..=sheets).rev()).map(fill).collect()
    });
    filled.retain(|sheet| !sheet.pieces.is_empty());
    filled
}
