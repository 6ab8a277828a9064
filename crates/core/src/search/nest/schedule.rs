//! The order of work: what repeats, and then the rest, together or in windows.

use super::parameters::schedule::{FEW_SHEETS, LEAST_COPIES, MOST_TOGETHER};
use super::together::Nester;
use super::{bottom_left, repeats, stretch, windows};
use crate::Pattern;
use crate::search::clock::Clock;
use crate::search::task::Task;

pub(in crate::search) struct NestOutcome {
    pub patterns: Vec<Pattern>,
    /// Whether there was time to nest all pieces.
    pub is_complete: bool,
}

/// Patterns that are no worse than the best of `starts`. A demand is left out if it is `blocked`
/// and no room is found for its shape.
pub(in crate::search) fn solve(
    task: &Task,
    starts: &[&[Pattern]],
    blocked: &[usize],
    in_holes: bool,
    clock: &mut Clock,
    report: &dyn Fn(&[Pattern]),
) -> NestOutcome {
    let better = |best: Vec<Pattern>, next: Vec<Pattern>| {
        if task.score(&next).beats(&task.score(&best)) {
            next
        } else {
            best
        }
    };
    let start = starts
        .iter()
        .map(|start| start.to_vec())
        .reduce(better)
        .unwrap_or_default();
    let to_beat = std::cell::Cell::new(task.score(&start));
    let report = |patterns: &[Pattern]| {
        let score = task.score(patterns);
        if score.beats(&to_beat.get()) {
            to_beat.set(score);
            report(patterns);
        }
    };
    let nester = Nester { in_holes };
    let placed = task.placed(&start);
    let mut wanted = task.clone();
    let may_repeat = task.pieces() >= LEAST_COPIES * task.demands.len() as u64;
    let instance = (may_repeat || !blocked.is_empty())
        .then(|| nester.prepare(task, &start, clock))
        .flatten();
    for &item in blocked.iter().filter(|&&item| placed[item] == 0) {
        if instance
            .as_ref()
            .is_some_and(|instance| !bottom_left::has_room_for(instance, item, &mut clock.random()))
        {
            wanted.demands[item].count = 0;
        }
    }
    let instance = instance.filter(|_| may_repeat && wanted.pieces() == task.pieces());
    let (patterns, is_complete) = if task.is_roll() {
        let laid = instance
            .map(|instance| stretch::solve(&instance, clock))
            .unwrap_or_default();
        if laid.is_empty() && wanted.pieces() <= MOST_TOGETHER {
            together(nester, &wanted, &start, clock, &report)
        } else {
            let waiting = wanted
                .without(&[Pattern::new(0, 1, laid.clone())])
                .without_surplus(start.clone());
            let waiting = waiting.into_iter().flat_map(|pattern| pattern.placements);
            let (laid, is_complete) =
                windows::on_roll(nester, &wanted, laid, waiting.collect(), clock);
            let pattern = laid.map(|laid| Pattern::new(0, 1, laid));
            (Vec::from_iter(pattern), is_complete)
        }
    } else {
        let repeated = instance
            .map(|instance| repeats::solve(nester, &instance, clock, &report))
            .unwrap_or_default();
        let rest = wanted.without(&repeated.patterns);
        let rest_start = rest.within_stock(rest.without_surplus(start.clone()));
        let with_repeated = |patterns: &[Pattern]| [&repeated.patterns[..], patterns].concat();
        let placeable = rest
            .placed(&rest_start)
            .iter()
            .map(|&count| u64::from(count))
            .sum::<u64>();
        let (patterns, is_complete) = if placeable <= MOST_TOGETHER
            || rest_start.iter().map(|pattern| pattern.count).sum::<u32>() <= FEW_SHEETS
        {
            together(nester, &rest, &rest_start, clock, &|patterns| {
                report(&with_repeated(patterns))
            })
        } else {
            windows::on_sheets(nester, &rest, rest_start, clock)
        };
        (
            better(with_repeated(&patterns), repeated.by_sets),
            is_complete || !repeated.patterns.is_empty(),
        )
    };
    NestOutcome {
        patterns: better(start, patterns),
        is_complete,
    }
}

fn together(
    nester: Nester,
    task: &Task,
    start: &[Pattern],
    clock: &mut Clock,
    report: &dyn Fn(&[Pattern]),
) -> (Vec<Pattern>, bool) {
    nester
        .nest(task, start, clock, report)
        .map_or_else(|| (start.to_vec(), false), |patterns| (patterns, true))
}
