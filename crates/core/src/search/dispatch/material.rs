//! One material from start to end: its pins, its required pieces, and then its extras.

use super::extras;
use super::going_on::place_required;
use super::parameters::material::{REQUIRED_SHARE, SINGLE_PART_SHARE};
use super::required::Report;
use crate::model::Group;
use crate::search::bound::StockBound;
use crate::search::clock::Clock;
use crate::search::task::{Demand, DemandSource, Task};
use crate::search::{Search, shortfall};
use crate::warning::Warning;
use crate::{Job, Pattern, Unplaced};

/// What was planned for one material. Its patterns are in the job's terms: they name the job's
/// parts and stock, and not a task's demands and offers.
#[derive(Clone)]
pub(in crate::search) struct MaterialPlan {
    pub patterns: Vec<Pattern>,
    pub unplaced: Vec<Unplaced>,
    pub bound: StockBound,
    pub warnings: Vec<Warning>,
}

/// Plans a material, whose required pieces and offers are the task `whole`. The result is no worse
/// than `start`, whose pinned pieces stay.
pub(in crate::search) fn plan_material(
    whole: &Task,
    group: &Group,
    start: &[Pattern],
    search: &Search,
    clock: &mut Clock,
    report: Report,
) -> MaterialPlan {
    let job = whole.job;
    let has_extras = extras::wanted(whole).next().is_some();
    let found = if has_extras {
        let share = if whole.demands.len() == 1 {
            SINGLE_PART_SHARE
        } else {
            REQUIRED_SHARE
        };
        clock.with_share(share, |clock| {
            place_required(whole, start, search, clock, report)
        })
    } else {
        place_required(whole, start, search, clock, report)
    };
    let mut patterns = found.patterns;
    let mut warnings: Vec<_> = found.warning.into_iter().collect();
    if has_extras {
        // If the search has not bettered the start, the start is filled further, so that its extra
        // pieces are not lost.
        if !start.is_empty() && !whole.prefers(&patterns, start) {
            patterns = start.to_vec();
        }
        patterns = extras::add(whole, patterns, search, clock, report);
    }
    if !start.is_empty() && search.simplicity == 0.0 && !whole.prefers(&patterns, start) {
        patterns = start.to_vec();
    }

    let placed = whole.placed(&whole.own_patterns(&patterns));
    let mut pieces = start.iter().flat_map(|pattern| &pattern.placements);
    let has_pins = pieces.any(|piece| piece.is_pinned);
    let is_stock_unlimited = whole.unlimited_offers().len() == whole.offers.len();
    let mut unplaced = Vec::new();
    let mut is_short = false;
    for (index, demand) in whole
        .demands
        .iter()
        .enumerate()
        .filter(|&(index, demand)| placed[index] < demand.count)
    {
        let is_blocked =
            is_stock_unlimited || placed[index] == 0 && found.reduction.blocked.contains(&index);
        let reason = if found.reduction.misfits.binary_search(&index).is_ok() {
            shortfall::why_misfit(whole, group, demand)
        } else if is_blocked {
            is_short |= placed[index] > 0;
            shortfall::why_blocked(whole, demand, has_pins)
        } else {
            is_short = true;
            shortfall::why_left_over(job, group)
        };
        unplaced.extend(left_out(job, demand, demand.count - placed[index], &reason));
    }
    if whole.pieces() == 0 && has_extras {
        let part = job.parts()[group.parts[0]].name().to_owned();
        warnings.push(Warning::ExtrasAlone { part });
    }
    // The bound is for placing all pieces freely. It does not hold for a plan that leaves some out,
    // or that must keep pinned pieces where they are.
    let bound = match () {
        _ if is_short || has_pins => StockBound::UNKNOWN,
        _ if patterns.is_empty() => StockBound::ZERO,
        _ => StockBound::new(whole, &placed, &found.reduction, found.interlocks),
    };
    MaterialPlan {
        patterns,
        unplaced,
        bound,
        warnings,
    }
}

fn left_out(job: &Job, demand: &Demand, count: u32, reason: &str) -> Vec<Unplaced> {
    match demand.source {
        DemandSource::Part(part) => vec![Unplaced::new(part, count, reason)],
        DemandSource::Run(run) => {
            let run = &job.runs()[run];
            let reason = format!("the matched group \"{}\" is cut as one: {reason}", run.name);
            let parts = run.members.chunk_by(|a, b| a.part == b.part);
            parts
                .map(|members| {
                    Unplaced::new(members[0].part, count * members.len() as u32, &reason)
                })
                .collect()
        }
    }
}
