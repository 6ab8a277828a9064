//! Places a material's required pieces, going on from a plan. The plan's pinned pieces stay where
//! they are, and every piece that had a place still has one afterwards.

use super::left_over;
use super::parameters::material::{CLOSING_UP_SHARE, FREE_CHOICE_SHARE};
use super::required::{Found, Report, solve};
use crate::Pattern;
use crate::search::Search;
use crate::search::boxes::Reduction;
use crate::search::clock::Clock;
use crate::search::task::Task;

/// Places the required pieces of `whole`. `start` may be empty. Its patterns and those of the
/// result are in the job's terms.
pub(super) fn place_required(
    whole: &Task,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Found {
    let from =
        |start: &[Pattern], clock: &mut Clock| around_pins(whole, start, search, clock, report);
    let may_push_out = !start.is_empty()
        && whole.missing(start).iter().any(|&count| count > 0)
        && may_run_short(whole);
    let first = if may_push_out {
        clock.with_share(FREE_CHOICE_SHARE, |clock| from(start, clock))
    } else {
        from(start, clock)
    };
    if !start.is_empty() && !whole.keeps_pieces(&first.patterns, start) {
        let patterns = fill_up(whole, start, search, clock, report);
        return Found { patterns, ..first };
    }
    if may_push_out {
        let second = from(&first.patterns, clock);
        if whole.keeps_pieces(&second.patterns, start) {
            return second;
        }
    }
    first
}

/// Whether some pieces depend on stock that is counted.
fn may_run_short(whole: &Task) -> bool {
    let on_unlimited = Reduction::new(&Task {
        offers: whole.unlimited_offers(),
        ..whole.clone()
    });
    !on_unlimited.misfits.is_empty() || !on_unlimited.blocked.is_empty()
}

/// Searches with nothing fixed but the pinned pieces. On short stock the largest area wins,
/// whichever pieces that leaves out.
fn around_pins(
    whole: &Task,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Found {
    let (task, loose) = whole.around_pins(&whole.own_patterns(start));
    solve_in_job_terms(whole, &task, &loose, search, clock, report)
}

/// Solves a `task` that stands for `whole` with some pieces fixed, and puts what is left over on
/// unlimited stock. `start` is in the task's terms; the reports and the result are in the job's.
fn solve_in_job_terms(
    whole: &Task,
    task: &Task,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Found {
    let report = |patterns: &[Pattern]| report(&task.job_patterns(patterns));
    let found = solve(task, start, search, clock, &report);
    let mut patterns = task.job_patterns(&found.patterns);
    let misfits = &found.reduction.misfits;
    left_over::add_on_unlimited_stock(whole, &mut patterns, misfits, search, clock);
    Found { patterns, ..found }
}

/// Closes up the pieces that the start has placed, and gives the others the room that is left.
fn fill_up(
    whole: &Task,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Vec<Pattern> {
    let counts = whole.counts().into_iter().zip(whole.missing(start));
    let placed: Vec<_> = counts.map(|(count, missing)| count - missing).collect();
    let closed_up = clock.with_share(CLOSING_UP_SHARE, |clock| {
        around_pins(&whole.with_counts(&placed), start, search, clock, report)
    });
    let task = whole.around(&closed_up.patterns);
    solve_in_job_terms(whole, &task, &[], &search.without_genetic(), clock, report).patterns
}
