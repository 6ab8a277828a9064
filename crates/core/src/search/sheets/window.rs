//! Lets the sheet search work on a large plan, a few dozen sheets at a time.

use rand::RngExt;

use super::goal;
use super::parameters::window::{EMPTIEST_IN_A_WINDOW, FEW_SHEETS, WINDOW, WINDOWS};
use crate::search::boxes::{Problem, ScoreBound, Sheet};
use crate::search::clock::Clock;

/// A plan that is no worse than `sheets`. Each round searches a window of the sheets, while the
/// others stay frozen.
pub(in crate::search) fn improve(
    problem: &Problem,
    mut sheets: Vec<Sheet>,
    clock: &mut Clock,
    report: &dyn Fn(&[Sheet]),
) -> Vec<Sheet> {
    let bound = ScoreBound::new(problem);
    let mut random = clock.random();
    for windows_left in (1..=WINDOWS).rev() {
        let score = problem.score(&sheets);
        if clock.is_over() || bound.is_met_by(&score) {
            break;
        }
        sheets = Sheet::merge(sheets, problem);
        let total: u32 = sheets.iter().map(|sheet| sheet.count).sum();
        // A layout that is cut many times saves work in the shop, so only one or two of its copies
        // are taken apart.
        let copies = if total <= FEW_SHEETS {
            u32::MAX
        } else {
            (WINDOW / sheets.len()).clamp(1, 2) as u32
        };
        let share = if sheets.len() <= WINDOW {
            1.0
        } else {
            1.0 / f64::from(windows_left)
        };
        let mut frozen = sheets.clone();
        let mut window = Vec::new();
        for taken in 0..frozen.len().min(WINDOW) {
            // The window first takes the emptiest sheets, which are last in the list, and then
            // random ones.
            let last = frozen.len() - 1 - taken;
            if taken > EMPTIEST_IN_A_WINDOW {
                frozen.swap(last, random.random_range(0..=last));
            }
            let lent = frozen[last].count.min(copies);
            frozen[last].count -= lent;
            window.extend(std::iter::repeat_n(
                Sheet {
                    count: 1,
                    ..frozen[last].clone()
                },
                lent as usize,
            ));
        }
        frozen.retain(|sheet| sheet.count > 0);

        let (rest, kinds) = problem.without(&frozen);
        let local = |kind: u32| kinds.partition_point(|&other| other < kind) as u32;
        for sheet in window.iter_mut() {
            sheet.rename_kinds(local);
        }
        let with_frozen = |window: &[Sheet]| {
            let mut all = [&frozen, window].concat();
            for sheet in all[frozen.len()..].iter_mut() {
                sheet.rename_kinds(|kind| kinds[kind as usize]);
            }
            all
        };
        let report_all = |window: &[Sheet]| {
            if frozen.len() <= WINDOW {
                report(&with_frozen(window));
            }
        };
        let searched = with_frozen(&clock.with_share(share, |clock| {
            goal::improve(&rest, window, clock, &report_all)
        }));
        if problem.score(&searched).beats(&score) {
            sheets = searched;
            report(&sheets);
        }
    }
    debug_assert!(problem.allows(&sheets));
    sheets
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{FREE_SAW, problem, sawn_apart, sheet_of, with_clock};

    /// The poorest plan: each piece on a sheet of its own.
    fn one_a_sheet(problem: &Problem) -> Vec<Sheet> {
        let kinds = problem.kind_of_each_piece().into_iter();
        kinds
            .map(|kind| sheet_of(problem, &[(kind, [0; 2])]))
            .collect()
    }

    #[test]
    fn sheets_that_were_sawn_apart_are_put_together_again() {
        for (seed, saw) in [
            (1, None),
            (2, None),
            (1, Some(FREE_SAW)),
            (2, Some(FREE_SAW)),
        ] {
            let problem = Problem {
                saw,
                ..sawn_apart([90, 60], 3, 5, seed)
            };
            let start = one_a_sheet(&problem);
            let sheets = with_clock(200_000, |clock| improve(&problem, start, clock, &|_| {}));
            let score = problem.score(&sheets);
            assert_eq!((score.pieces, score.cost), (15, 3.0), "seed {seed}");
            assert!(problem.allows(&sheets));
            let can_be_sawn = |sheet: &Sheet| sheet.can_be_sawn([90, 60], FREE_SAW.stages);
            assert!(saw.is_none() || sheets.iter().all(can_be_sawn));
        }
    }

    #[test]
    fn a_plan_larger_than_a_window_gains_and_loses_no_piece() {
        let boxes: Vec<_> = (0..200).map(|index| ([500 - index, 200], 1)).collect();
        let problem = problem(&boxes, [1000, 400]);
        let start = one_a_sheet(&problem);
        let sheets = with_clock(20_000, |clock| improve(&problem, start, clock, &|_| {}));
        let score = problem.score(&sheets);
        assert_eq!(score.pieces, 200);
        assert!(score.cost <= 60.0, "{score:?}");
        assert!(problem.allows(&sheets));
    }
}
