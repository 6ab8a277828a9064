//! What the user gets when the verifier rejects a search's last plan: the best one that it accepts.
//!
//! That is always a bug in a search, but nesting works in floating point on outlines from anywhere,
//! and a plan that is a little worse serves the user better than none.

use std::sync::{Mutex, PoisonError};

use super::assembly::sequenced;
use super::bound::StockBound;
use super::dispatch::MaterialPlan;
use super::task::Task;
use crate::model::Group;
use crate::pattern::left_out_by;
use crate::{Pattern, verify};

/// The most plans of one material that are kept to fall back on. Each can have a million pieces.
const MOST_KEPT: usize = 8;
const REASON: &str = "no place was found for it that passes verification";

/// Some of the plans that a material's search has reported, oldest first.
#[derive(Default)]
pub(super) struct EarlierPlans(Mutex<Vec<Vec<Pattern>>>);

impl EarlierPlans {
    /// Once there are too many, every second plan goes. The first one always stays.
    pub fn add(&self, patterns: &[Pattern]) {
        let mut plans = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if plans.len() == MOST_KEPT {
            *plans = plans.drain(..).step_by(2).collect();
        }
        plans.push(patterns.to_vec());
    }

    pub fn into_plans(self) -> Vec<Vec<Pattern>> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The best plan for one material that passes the verifier. It is `last` itself if that passes.
/// Otherwise the candidates are what passes of `last` and of the `earlier` plans, the `start`, and
/// what `complete` makes of the best of those. All patterns are in the job's terms.
pub(super) fn best_accepted(
    whole: &Task,
    group: &Group,
    start: &[Pattern],
    last: MaterialPlan,
    earlier: Vec<Vec<Pattern>>,
    complete: impl FnOnce(&[Pattern]) -> Vec<Pattern>,
) -> MaterialPlan {
    let left_out = |patterns: &[Pattern]| {
        let mut unplaced = left_out_by(whole.job, patterns, &last.unplaced, REASON);
        unplaced.retain(|entry| group.parts.binary_search(&entry.part).is_ok());
        unplaced
    };
    let of_last = accepted_part(whole, last.patterns.clone());
    if sheets(&of_last) == sheets(&last.patterns) {
        return MaterialPlan {
            unplaced: left_out(&of_last),
            ..last
        };
    }
    let better = |best: Vec<Pattern>, next: Vec<Pattern>| {
        let keeps_start =
            pinned_pieces(&next) == pinned_pieces(start) && whole.keeps_pieces(&next, start);
        if keeps_start && whole.prefers(&next, &best) {
            next
        } else {
            best
        }
    };
    let of_earlier = earlier.into_iter().map(|plan| accepted_part(whole, plan));
    let best = of_earlier.chain([of_last]).fold(start.to_vec(), better);
    let completed = accepted_part(whole, complete(&best));
    let patterns = better(best, completed);
    MaterialPlan {
        unplaced: left_out(&patterns),
        patterns,
        bound: StockBound::UNKNOWN,
        warnings: last.warnings,
    }
}

/// The layouts that pass the verifier, as far as there is stock for them. None are left if they
/// have more pieces than are wanted.
fn accepted_part(whole: &Task, patterns: Vec<Pattern>) -> Vec<Pattern> {
    let job = whole.job;
    let passing = verify::layouts_passing(job, sequenced(job, patterns));
    let in_stock = whole.within_stock(whole.own_patterns(&passing));
    let accepted = if sheets(&in_stock) == sheets(&passing) {
        passing
    } else {
        sequenced(job, whole.job_patterns(&in_stock))
    };
    match verify::check(job, &accepted, &left_out_by(job, &accepted, &[], REASON)) {
        Ok(_) => accepted,
        Err(_) => Vec::new(),
    }
}

fn sheets(patterns: &[Pattern]) -> u64 {
    patterns
        .iter()
        .map(|pattern| u64::from(pattern.count))
        .sum()
}

fn pinned_pieces(patterns: &[Pattern]) -> u64 {
    let of_pattern = |pattern: &Pattern| {
        let pinned = pattern.placements.iter().filter(|piece| piece.is_pinned);
        pinned.count() as u64 * u64::from(pattern.count)
    };
    patterns.iter().map(of_pattern).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::task::fixtures::{job_of, row, whole_task};
    use crate::{Job, Plan};

    /// A sheet of these parts whose last piece lies on its first.
    fn overlapping(parts: &[usize]) -> Pattern {
        let mut pattern = row(parts, 1);
        pattern.placements[parts.len() - 1].x = pattern.placements[0].x;
        pattern
    }

    /// The verified plan that is made of a rejected `last` one.
    fn fallback(
        job: &Job,
        last: Vec<Pattern>,
        earlier: Vec<Vec<Pattern>>,
        complete: impl FnOnce(&[Pattern]) -> Vec<Pattern>,
    ) -> Plan {
        let last = MaterialPlan {
            patterns: last,
            unplaced: Vec::new(),
            bound: StockBound::ZERO,
            warnings: Vec::new(),
        };
        let plan = best_accepted(
            &whole_task(job),
            &job.groups()[0],
            &[],
            last,
            earlier,
            complete,
        );
        Plan::new(job.clone(), plan.patterns, plan.unplaced).unwrap()
    }

    #[test]
    fn the_best_earlier_plan_that_passes_is_taken() {
        let job = job_of(&[4], None);
        let earlier = vec![
            vec![row(&[0], 4)],
            vec![row(&[0, 0], 2)],
            vec![overlapping(&[0; 4])],
        ];
        let plan = fallback(&job, vec![overlapping(&[0; 4])], earlier, |_| Vec::new());
        assert_eq!((plan.sheets(), plan.pieces_by_part()), (2, vec![4]));
    }

    #[test]
    fn the_good_layouts_stay_and_the_pieces_of_the_others_are_packed_again() {
        let job = job_of(&[3, 2], None);
        let last = vec![row(&[0, 0, 0], 1), overlapping(&[1, 1])];
        let plan = fallback(&job, last, Vec::new(), |good| {
            [good, &[row(&[1, 1], 1)]].concat()
        });
        assert_eq!((plan.sheets(), plan.pieces_by_part()), (2, vec![3, 2]));
    }

    #[test]
    fn pieces_without_a_place_that_passes_are_listed_as_unplaced() {
        let job = job_of(&[3, 2], Some(1));
        let too_many_sheets = vec![row(&[0, 0, 0], 1), row(&[1, 1], 1)];
        let plan = fallback(&job, too_many_sheets, Vec::new(), |_| vec![row(&[0; 5], 1)]);
        assert_eq!(plan.pieces_by_part(), [3, 0]);
        assert_eq!(plan.unplaced(), [crate::Unplaced::new(1, 2, REASON)]);
    }

    #[test]
    fn the_first_and_the_latest_plan_are_always_kept() {
        let earlier = EarlierPlans::default();
        for count in 1..=100 {
            earlier.add(&[row(&[0], count)]);
        }
        let counts: Vec<_> = earlier
            .into_plans()
            .iter()
            .map(|plan| plan[0].count)
            .collect();
        assert!(counts.len() <= MOST_KEPT && counts[0] == 1 && counts.ends_with(&[100]));
    }
}
