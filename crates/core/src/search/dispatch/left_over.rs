//! Finds places for the pieces that a search has left out.

use super::parameters::left_over::{OVERTIME, OVERTIME_ITERATIONS};
use super::required::solve;
use crate::Pattern;
use crate::search::Search;
use crate::search::clock::Clock;
use crate::search::task::Task;

/// Adds sheets of unlimited stock to the job's patterns, for the pieces that those lack. The
/// searches can end without them: one that is short of counted stock trades small pieces for large
/// ones, and opens no further sheet for the small. `misfits` are the demands that fit no stock.
pub(super) fn add_on_unlimited_stock(
    whole: &Task,
    patterns: &mut Vec<Pattern>,
    misfits: &[usize],
    search: &Search,
    clock: &mut Clock,
) {
    // A material has only one length of roll.
    if whole.is_roll() {
        return;
    }
    // One stock at a time, so that each part's box is chosen for that stock alone.
    for offer in whole.unlimited_offers() {
        let mut missing = whole.missing(patterns);
        for &demand in misfits {
            missing[demand] = 0;
        }
        if missing.iter().all(|&count| count == 0) {
            return;
        }
        let task = Task {
            offers: vec![offer],
            ..whole.with_counts(&missing)
        };
        let clock = &mut clock.overtime(OVERTIME, OVERTIME_ITERATIONS);
        let found = solve(&task, &[], &search.without_genetic(), clock, &|_| {});
        patterns.extend(task.job_patterns(&found.patterns));
    }
}
