//! Fills the stock that a plan cuts anyway with the extra pieces that are welcome.

use super::required::{Report, solve};
use crate::search::clock::Clock;
use crate::search::task::{Demand, Offer, Source, Task};
use crate::search::{Search, Solver};
use crate::{Axis, Extra, Job, Pattern, Size, Unit};

/// The demands that have extras, with the most of each.
pub(super) fn wanted<'a>(task: &Task<'a>) -> impl Iterator<Item = (usize, u32)> {
    task.demands
        .iter()
        .enumerate()
        .filter_map(|(index, demand)| match demand.part.extra()? {
            Extra::UpTo(count) => Some((index, count)).filter(|_| count > 0),
            Extra::Any => Some((index, u32::MAX)),
        })
}

/// The job's patterns for `whole`, with extras added. No sheet is added, and no roll grows.
pub(super) fn add(
    whole: &Task,
    patterns: Vec<Pattern>,
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Vec<Pattern> {
    let (job, own) = (whole.job, whole.own_patterns(&patterns));
    let placed = whole.placed(&own);
    // With one part it does not matter which pieces are the extras, so all are laid out afresh.
    let is_repacked = whole.demands.len() == 1
        && !patterns
            .iter()
            .flat_map(|pattern| &pattern.placements)
            .any(|piece| piece.is_pinned);
    let mut offers: Vec<Offer> = Vec::new();
    for (pattern, own) in patterns.iter().zip(&own) {
        let offer = cut_to_length(whole, own);
        match offers
            .iter_mut()
            .find(|other| is_repacked && other.stock == pattern.stock)
        {
            Some(same) => same.count += pattern.count,
            None if is_repacked => offers.push(Offer {
                count: pattern.count,
                ..offer
            }),
            None => {
                offers.push(offer.with_fixed(pattern.placements.iter().copied(), pattern.count))
            }
        }
    }
    let stock_area: f64 = offers
        .iter()
        .map(|offer| offer.usable.area().to(Unit::Millimetre) * f64::from(offer.count))
        .sum();
    let spare_area = stock_area
        - own
            .iter()
            .map(|pattern| whole.piece_area(pattern) * f64::from(pattern.count))
            .sum::<f64>();
    let fair_share = (Job::MAX_PIECES - job.pieces())
        / job
            .parts()
            .iter()
            .filter(|part| part.extra().is_some())
            .count() as u64;
    // A part that is short of required pieces has no room for extras either.
    let demands = wanted(whole)
        .filter(|&(index, _)| placed[index] >= whole.demands[index].count)
        .map(|(index, most)| {
            let demand = &whole.demands[index];
            let by_area =
                (spare_area / demand.part.area().to(Unit::Millimetre) * (1.0 + 1e-9)) as u32;
            let count = most
                .saturating_sub(placed[index] - demand.count)
                .min(by_area)
                .min(fair_share as u32);
            Demand {
                count: count + if is_repacked { placed[index] } else { 0 },
                ..demand.clone()
            }
        });
    let task = Task {
        job,
        demands: demands.collect(),
        offers,
    };
    if task.pieces() == 0 {
        return patterns;
    }
    let start = if is_repacked {
        task.own_patterns(&patterns)
    } else {
        Vec::new()
    };
    let search = Search {
        solver: Solver::Auto,
        nest: if search.solver == Solver::Auto {
            search.nest
        } else {
            crate::Nest::Box
        },
        ..search.clone()
    };
    let found = solve(&task, &start, &search, clock, &|patterns| {
        report(&task.job_patterns(patterns))
    });
    let mut filled = task.job_patterns(&found.patterns);
    if let (true, Source::Part(part)) = (is_repacked, whole.demands[0].source) {
        drop_needless_sheets(&mut filled, job.parts()[part].quantity());
    }
    filled
}

/// The pattern's offer; a roll becomes a sheet of the length that is used.
fn cut_to_length(task: &Task, pattern: &Pattern) -> Offer {
    let offer = task.offers[pattern.stock].clone();
    let used = pattern
        .placements
        .iter()
        .map(|piece| task.rect(piece).end(Axis::X))
        .max()
        .filter(|_| offer.is_roll());
    Offer {
        usable: Size::new(used.unwrap_or(offer.usable.length), offer.usable.width),
        ..offer
    }
}

/// Denser layouts of one part can leave a sheet with nothing but extras, and those never cost a sheet.
fn drop_needless_sheets(patterns: &mut Vec<Pattern>, quantity: u32) {
    patterns.sort_by_key(|pattern| std::cmp::Reverse(pattern.placements.len()));
    let mut wanted = quantity;
    patterns.retain_mut(|pattern| {
        pattern.count = pattern
            .count
            .min(wanted.div_ceil(pattern.placements.len() as u32));
        wanted = wanted.saturating_sub(pattern.count * pattern.placements.len() as u32);
        pattern.count > 0
    });
}
