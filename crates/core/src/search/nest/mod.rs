//! Nesting by true shape. The method follows sparrow (Gardeyn and others, 2025): take room away, let pieces
//! overlap, and separate them by guided local search.

mod catalogue;
mod collider;
mod gravity;
mod neighbours;
mod nesting;
mod outline;
mod poles;
mod probe;
mod scene;
mod separator;
mod squeeze;
mod upset;

use std::cell::Cell;

use rayon::prelude::*;

use self::catalogue::Catalogue;
use self::nesting::Nesting;
use self::squeeze::Attainment;
use super::boxes::{Score, X, Y};
use super::clock::Clock;
use super::inventory::Offer;
use crate::{Axis, Job, Pattern, Unit};

/// The most pieces that are nested together; a larger job must be one that repeats.
pub(super) const MOST_PIECES: u32 = 20_000;
/// A batch is made smaller until it is about this many pieces, and then repeated.
const BATCH: u32 = 120;
/// A batch must fill about this many sheets, since its emptiest one is not repeated.
const BATCH_SHEETS: f64 = 2.5;

/// What to nest, and the plan by boxes that is to be beaten.
pub(super) struct Task<'a> {
    pub job: &'a Job,
    /// Ascending; each fits some offer.
    pub parts: &'a [usize],
    pub offers: &'a [Offer],
    pub boxed: &'a [Pattern],
    pub in_holes: bool,
}

pub(super) enum Outcome {
    Better(Vec<Pattern>),
    NoBetter,
    OutOfTime,
    TooManyPieces,
}

pub(super) fn solve(task: &Task, clock: &mut Clock, report: &dyn Fn(&[Pattern])) -> Outcome {
    let Some(mut catalogue) = Catalogue::new(task.job, task.parts, task.offers, task.boxed, task.in_holes, clock)
    else {
        return Outcome::OutOfTime;
    };
    let mut counts: Vec<_> = task.parts.iter().map(|&part| task.job.parts()[part].quantity()).collect();
    let to_beat = score(&catalogue, task.boxed);
    let is_better = |catalogue: &Catalogue, patterns: &[Pattern]| score(catalogue, patterns).beats(&to_beat);
    let mut patterns = Vec::new();
    while let Some(repeats) = repeats(&catalogue, &counts) {
        let batch: Vec<_> = counts.iter().map(|count| count / repeats).collect();
        let Some(repeated) = clock.with_share(0.5, |clock| nest_batch(&mut catalogue, &batch, repeats, clock)) else {
            break;
        };
        for placement in repeated.iter().flat_map(|pattern| &pattern.placements) {
            counts[task.parts.partition_point(|&part| part < placement.part)] -= repeats;
        }
        patterns.extend(repeated);
    }
    if counts.iter().sum::<u32>() > MOST_PIECES {
        return Outcome::TooManyPieces;
    }
    let boxed = patterns.is_empty().then(|| Nesting::from_patterns(&catalogue, &counts, task.boxed)).flatten();
    let has_begun = Cell::new(false);
    let report = |nesting: &Nesting| {
        has_begun.set(true);
        let all = [&patterns[..], &nesting.patterns(&catalogue)].concat();
        if is_better(&catalogue, &all) {
            report(&all);
        }
    };
    let rest = nest(&catalogue, &counts, boxed, clock, &report);
    patterns.extend(rest.into_iter().flat_map(|nesting| nesting.patterns(&catalogue)));
    patterns.retain(|pattern| !pattern.placements.is_empty());
    if is_better(&catalogue, &patterns) {
        Outcome::Better(patterns)
    } else if has_begun.get() || !clock.is_interrupted() {
        Outcome::NoBetter
    } else {
        Outcome::OutOfTime
    }
}

/// How often a batch of the pieces should be repeated, if at all.
fn repeats(catalogue: &Catalogue, counts: &[u32]) -> Option<u32> {
    let area = |share: u32| {
        catalogue
            .items
            .iter()
            .zip(counts)
            .map(|(item, count)| item.area * f64::from(count / share * share))
            .sum::<f64>()
    };
    let largest =
        (0..catalogue.offers.len()).map(|offer| catalogue.size_of(offer).iter().product()).fold(0.0, f64::max);
    let most = (counts.iter().sum::<u32>() / BATCH).min((area(1) / (0.7 * largest * BATCH_SHEETS)) as u32);
    let halvings = std::iter::successors(Some(most), |&repeats| Some(repeats * 2 / 3));
    halvings.take_while(|&repeats| repeats >= 2).find(|&repeats| area(repeats) >= 0.6 * area(1))
}

/// Nests a batch on its share of the stock, and takes the stock for all its sheets but the emptiest.
fn nest_batch(catalogue: &mut Catalogue, batch: &[u32], repeats: u32, clock: &mut Clock) -> Option<Vec<Pattern>> {
    let whole_stock = catalogue.offers.clone();
    catalogue.offers.iter_mut().for_each(|offer| offer.count /= repeats);
    let nested =
        (batch.iter().sum::<u32>() <= MOST_PIECES).then(|| nest(catalogue, batch, None, clock, &|_| {})).flatten();
    let mut patterns = nested.map_or_else(Vec::new, |nesting| nesting.patterns(catalogue));
    catalogue.offers = whole_stock;
    patterns.sort_by(|a, b| piece_area(catalogue.job, b).total_cmp(&piece_area(catalogue.job, a)));
    patterns.pop();
    for pattern in &mut patterns {
        pattern.count = repeats;
        catalogue
            .offers
            .iter_mut()
            .filter(|offer| offer.stock == pattern.stock)
            .for_each(|offer| offer.count -= repeats);
    }
    Some(patterns).filter(|patterns| !patterns.is_empty())
}

/// Builds a start along each axis, and squeezes the best of them and of `boxed`.
fn nest(
    catalogue: &Catalogue,
    counts: &[u32],
    boxed: Option<Nesting>,
    clock: &mut Clock,
    report: &dyn Fn(&Nesting),
) -> Option<Nesting> {
    let pieces = Nesting::unplaced(catalogue, counts);
    if pieces.pieces.is_empty() {
        return None;
    }
    let area: f64 = pieces.pieces.iter().map(|&(item, _)| catalogue.items[item].area).sum();
    let length = match &boxed {
        Some(boxed) => squeeze::row_length(catalogue, boxed),
        None => 2.0 * area / catalogue.size_of(0)[Y],
    };
    let axes = [X, if catalogue.is_roll() { X } else { Y }].map(|axis| (axis, clock.random()));
    let built = axes.into_par_iter().map(|(axis, random)| {
        let attainment = |nesting: Nesting| Attainment { score: nesting.score(catalogue), nesting, axis };
        let built = gravity::construct(catalogue, pieces.clone(), axis, length, random, clock).map(attainment);
        let boxed = boxed.clone().map(attainment);
        // Any gain from overlap-free building outweighs a slightly better start by boxes along the wrong axis.
        let is_worse = |built: &Attainment| {
            boxed.as_ref().is_some_and(|boxed| Score { offcut: built.score.offcut, ..boxed.score }.beats(&built.score))
        };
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
    Some(squeeze::improve(catalogue, &starts, clock, report).nesting)
}

fn piece_area(job: &Job, pattern: &Pattern) -> f64 {
    pattern.placements.iter().map(|placement| job.parts()[placement.part].area().to(Unit::Millimetre)).sum()
}

/// The objective of the box searches, for any patterns.
fn score(catalogue: &Catalogue, patterns: &[Pattern]) -> Score {
    let job = catalogue.job;
    let mut score = Score { placed_area: 0.0, pieces: 0, cost: 0.0, offcut: f64::MIN };
    let is_paid =
        |pattern: &Pattern| catalogue.offers.iter().any(|offer| offer.stock == pattern.stock && offer.cost > 0.0);
    let are_all_free = !patterns.iter().any(is_paid);
    let mut stock_area = 0.0;
    for pattern in patterns.iter().filter(|pattern| !pattern.placements.is_empty()) {
        let Some(offer) = catalogue.offers.iter().find(|offer| offer.stock == pattern.stock) else { continue };
        score.placed_area += piece_area(job, pattern) * f64::from(pattern.count);
        score.pieces += pattern.placements.len() as u64 * u64::from(pattern.count);
        score.cost += offer.cost * f64::from(pattern.count);
        let boxes = pattern.boxes(job);
        let reach =
            |axis| (boxes.iter().map(|rect| rect.end(axis)).max().unwrap_or_default() - job.rules().margin).mm();
        let offcut = |axis: Axis| (offer.usable.along(axis).mm() - reach(axis)) * offer.usable.along(axis.other()).mm();
        if catalogue.is_roll() {
            score.offcut = -reach(Axis::X);
        } else if offer.cost > 0.0 || are_all_free {
            score.offcut = score.offcut.max(offcut(Axis::X)).max(offcut(Axis::Y));
        }
        stock_area += offer.usable.area().to(Unit::Millimetre) * f64::from(pattern.count);
    }
    // Below any price, and yet lower for less stock.
    if are_all_free { Score { cost: -1.0 / stock_area.max(1.0), ..score } } else { score }
}
