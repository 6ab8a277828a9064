//! The order of work: batches that repeat, a start without overlap, and then the optimiser.

use std::cell::Cell;

use rayon::prelude::*;

use super::instance::Instance;
use super::nesting::Nesting;
use super::optimiser::Incumbent;
use super::{bottom_left, optimiser};
use crate::Pattern;
use crate::search::boxes::{X, Y};
use crate::search::clock::Clock;
use crate::search::task::Task;

/// The most pieces that are nested together; a larger job must be one that repeats.
pub(in crate::search) const MOST_PIECES: u32 = 20_000;
/// A batch is made smaller until it is about this many pieces, and then repeated.
const BATCH: u32 = 120;
/// A batch must fill about this many sheets, since its emptiest one is not repeated.
const BATCH_SHEETS: f64 = 2.5;

pub(in crate::search) enum Outcome {
    Better(Vec<Pattern>),
    NoBetter,
    OutOfTime,
    TooManyPieces,
}

/// Tries to beat the best of `starts`. A demand is left out if it is `blocked` and no room is found for its shape.
pub(in crate::search) fn solve(
    task: &Task,
    starts: &[&[Pattern]],
    blocked: &[usize],
    in_holes: bool,
    clock: &mut Clock,
    report: &dyn Fn(&[Pattern]),
) -> Outcome {
    let start = starts
        .iter()
        .copied()
        .reduce(|best, next| if task.score(next).beats(&task.score(best)) { next } else { best })
        .unwrap_or_default();
    let Some(mut instance) = Instance::new(task, start, in_holes, clock) else { return Outcome::OutOfTime };
    let mut counts: Vec<_> = (0..task.demands.len()).map(|item| instance.most_pieces(item)).collect();
    for &item in blocked.iter().filter(|&&item| task.placed(start)[item] == 0) {
        if !bottom_left::has_room_for(&instance, item, &mut clock.random()) {
            counts[item] = 0;
        }
    }
    let to_beat = task.score(start);
    let is_better = |patterns: &[Pattern]| task.score(patterns).beats(&to_beat);
    let mut patterns = Vec::new();
    while let Some(repeats) = repeats(&instance, &counts) {
        let batch: Vec<_> = counts.iter().map(|count| count / repeats).collect();
        let Some(repeated) = clock.with_share(0.5, |clock| nest_batch(&mut instance, &batch, repeats, clock)) else {
            break;
        };
        for placement in repeated.iter().flat_map(|pattern| &pattern.placements) {
            counts[placement.part] -= repeats;
        }
        patterns.extend(repeated);
    }
    if counts.iter().sum::<u32>() > MOST_PIECES {
        return Outcome::TooManyPieces;
    }
    let boxed = patterns.is_empty().then(|| Nesting::from_patterns(&instance, &counts, start)).flatten();
    let has_begun = Cell::new(false);
    let report = |nesting: &Nesting| {
        has_begun.set(true);
        let all = [&patterns[..], &nesting.patterns(&instance)].concat();
        if is_better(&all) {
            report(&all);
        }
    };
    let rest = nest(&instance, &counts, boxed, clock, &report);
    patterns.extend(rest.into_iter().flat_map(|nesting| nesting.patterns(&instance)));
    patterns.retain(|pattern| !pattern.placements.is_empty());
    if is_better(&patterns) {
        Outcome::Better(patterns)
    } else if has_begun.get() || !clock.is_interrupted() {
        Outcome::NoBetter
    } else {
        Outcome::OutOfTime
    }
}

/// How often a batch of the pieces should be repeated, if at all.
fn repeats(instance: &Instance, counts: &[u32]) -> Option<u32> {
    let area = |share: u32| {
        instance.items.iter().zip(counts).map(|(item, count)| item.area * f64::from(count / share * share)).sum::<f64>()
    };
    let largest = (0..instance.spare.len()).map(|offer| instance.size_of(offer).iter().product()).fold(0.0, f64::max);
    let most = (counts.iter().sum::<u32>() / BATCH).min((area(1) / (0.7 * largest * BATCH_SHEETS)) as u32);
    let halvings = std::iter::successors(Some(most), |&repeats| Some(repeats * 2 / 3));
    halvings.take_while(|&repeats| repeats >= 2).find(|&repeats| area(repeats) >= 0.6 * area(1))
}

/// Nests a batch on its share of the stock, and takes the stock for all its sheets but the emptiest.
fn nest_batch(instance: &mut Instance, batch: &[u32], repeats: u32, clock: &mut Clock) -> Option<Vec<Pattern>> {
    let whole_stock = instance.spare.clone();
    instance.spare.iter_mut().for_each(|count| *count /= repeats);
    let nested =
        (batch.iter().sum::<u32>() <= MOST_PIECES).then(|| nest(instance, batch, None, clock, &|_| {})).flatten();
    let mut patterns = nested.map_or_else(Vec::new, |nesting| nesting.patterns(instance));
    instance.spare = whole_stock;
    patterns.sort_by(|a, b| instance.task.piece_area(b).total_cmp(&instance.task.piece_area(a)));
    patterns.pop();
    for pattern in &mut patterns {
        pattern.count = repeats;
        instance.spare[pattern.stock] -= repeats;
    }
    Some(patterns).filter(|patterns| !patterns.is_empty())
}

/// Builds a start along each axis, and improves the best of them and of `boxed`.
fn nest(
    instance: &Instance,
    counts: &[u32],
    boxed: Option<Nesting>,
    clock: &mut Clock,
    report: &dyn Fn(&Nesting),
) -> Option<Nesting> {
    let pieces = Nesting::unplaced(instance, counts);
    if pieces.pieces.is_empty() {
        return None;
    }
    let area: f64 = pieces.pieces.iter().map(|&(item, _)| instance.items[item].area).sum();
    let length = match &boxed {
        Some(boxed) => optimiser::row_length(instance, boxed),
        None => 2.0 * area / instance.size_of(0)[Y],
    };
    let axes = [X, if instance.is_roll() { X } else { Y }].map(|axis| (axis, clock.random()));
    let built = axes.into_par_iter().map(|(axis, random)| {
        let incumbent = |nesting: Nesting| Incumbent { score: nesting.score(instance), nesting, axis };
        let built = bottom_left::construct(instance, pieces.clone(), axis, length, random, clock).map(incumbent);
        let boxed = boxed.clone().map(incumbent);
        // Any gain from overlap-free building outweighs a slightly better start by boxes along the wrong axis.
        let is_worse =
            |built: &Incumbent| boxed.as_ref().is_some_and(|boxed| boxed.score.beats_before_offcut(&built.score));
        built.filter(|built| !is_worse(built)).or(boxed)
    });
    let mut starts: Vec<_> = built.flatten_iter().filter(|start| !start.nesting.sheets.is_empty()).collect();
    if starts.len() > 1 && starts[1].score.beats(&starts[0].score) {
        starts.swap(0, 1);
    }
    let first = starts.first()?;
    if clock.is_interrupted() {
        return Some(first.nesting.clone());
    }
    report(&first.nesting);
    Some(optimiser::improve(instance, &starts, clock, report).nesting)
}
