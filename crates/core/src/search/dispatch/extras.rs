//! Adds extra pieces to the room that is left on the sheets which a plan cuts anyway.

use super::required::{Report, solve};
use crate::search::Search;
use crate::search::clock::Clock;
use crate::search::task::{Demand, Offer, Task, pieces_by_demand};
use crate::{Axis, Extra, Job, Pattern, Size, Unit};

/// The demands that may have extra pieces, each with the greatest number of them.
pub(super) fn wanted<'a>(task: &Task<'a>) -> impl Iterator<Item = (usize, u32)> {
    task.demands
        .iter()
        .enumerate()
        .filter_map(|(index, demand)| match demand.part.extra()? {
            Extra::UpTo(count) => Some((index, count)).filter(|_| count > 0),
            Extra::Any => Some((index, u32::MAX)),
        })
}

/// The `patterns`, which place the required pieces of `whole`, with extra pieces added. Both are in
/// the job's terms. No sheet is added, and no roll grows.
pub(super) fn add(
    whole: &Task,
    patterns: Vec<Pattern>,
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> Vec<Pattern> {
    let job = whole.job;
    let own = whole.own_patterns(&patterns);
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
    // If some required piece of a part found no room, no extra piece of that part will.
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
    let found = solve(
        &task,
        &start,
        &search.without_genetic(),
        clock,
        &|patterns| report(&task.job_patterns(patterns)),
    );
    without_needless_sheets(whole, task.job_patterns(&found.patterns))
}

/// The stock that a pattern lies on, as an offer. A roll becomes a sheet of the length that is
/// used, so that extra pieces cannot lengthen it.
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

/// Pieces that were added as extras count as required ones too, which can leave another sheet with
/// nothing but extras. Such sheets are dropped, the dearest first, unless they have a pinned piece.
fn without_needless_sheets(whole: &Task, mut patterns: Vec<Pattern>) -> Vec<Pattern> {
    let own = whole.own_patterns(&patterns);
    let placed = whole.placed(&own).into_iter().zip(whole.counts());
    let mut surplus: Vec<_> = placed
        .map(|(placed, wanted)| placed.saturating_sub(wanted))
        .collect();
    let cost = |index: usize| whole.offers[own[index].stock].cost;
    let areas: Vec<_> = own
        .iter()
        .map(|pattern| whole.piece_area(pattern))
        .collect();
    let mut order: Vec<_> = (0..own.len()).collect();
    order.sort_by(|&a, &b| {
        cost(b)
            .total_cmp(&cost(a))
            .then(areas[a].total_cmp(&areas[b]))
    });
    for index in order {
        let pieces = &own[index].placements;
        if pieces.iter().any(|piece| piece.is_pinned) {
            continue;
        }
        let uses = pieces_by_demand(&own[index]);
        let copies = uses.iter().map(|&(demand, uses)| surplus[demand] / uses);
        let needless = copies.fold(own[index].count, u32::min);
        for (demand, uses) in uses {
            surplus[demand] -= uses * needless;
        }
        patterns[index].count -= needless;
    }
    patterns.retain(|pattern| pattern.count > 0);
    patterns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::task::fixtures::{job_of, row, whole_task};

    #[test]
    fn a_sheet_goes_once_the_extras_of_other_sheets_cover_its_pieces() {
        let job = job_of(&[2, 1], None);
        let whole = whole_task(&job);
        let sheets = |patterns| {
            let kept = without_needless_sheets(&whole, patterns);
            kept.iter()
                .map(|pattern| (pattern.placements.len(), pattern.count))
                .collect::<Vec<_>>()
        };
        assert_eq!(sheets(vec![row(&[0, 0, 1], 1), row(&[0], 1)]), [(3, 1)]);
        assert_eq!(
            sheets(vec![row(&[0, 1], 1), row(&[0], 3)]),
            [(2, 1), (1, 1)]
        );
        let mut pinned = row(&[0], 1);
        pinned.placements[0].is_pinned = true;
        assert_eq!(sheets(vec![row(&[0, 0, 1], 1), pinned]), [(3, 1), (1, 1)]);
    }
}
