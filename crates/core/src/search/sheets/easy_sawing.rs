//! The last step for a saw: pieces move within a layout, or between two, wherever that makes less
//! work at the saw.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::parameters::easy_sawing::{
    COOLING_RATE, EXCHANGE_CHANCE, FIRST_TEMPERATURE, MOVES_A_PIECE, ROUND,
};
use super::saw_effort::{SawEffort, sort_strips};
use crate::search::boxes::{Extent, Problem, Sheet, X, Y};
use crate::search::clock::Clock;
use crate::search::fill::{Refiller, Supply};

struct SawnSheet {
    sheet: Sheet,
    /// The part of its bin that it may use.
    limit: Extent,
    effort: f64,
}

impl SawnSheet {
    /// Whether its effort is what its sheet gives when worked out from scratch.
    fn is_consistent(&self, problem: &Problem) -> bool {
        let size = problem.bins[self.sheet.bin].size;
        self.effort == SawEffort::default().of(&mut self.sheet.clone(), size)
    }
}

/// The same pieces on sheets that are less work to saw. They may take more material than before by
/// the share `simplicity`.
pub(in crate::search) fn ease_sawing(
    problem: &Problem,
    sheets: Vec<Sheet>,
    simplicity: f64,
    clock: &mut Clock,
) -> Vec<Sheet> {
    let mut workers: Vec<_> = (0..clock.workers())
        .map(|_| Worker::new(problem, clock))
        .collect();
    let mut layouts = with_limits(problem, sheets, simplicity);
    for layout in &mut layouts {
        workers[0].refiller.compact(&mut layout.sheet);
        let size = problem.bins[layout.sheet.bin].size;
        layout.effort = workers[0].effort.of(&mut layout.sheet, size);
    }
    let total = |layouts: &[SawnSheet]| layouts.iter().map(|layout| layout.effort).sum::<f64>();
    let sheets_of = |layouts: &[SawnSheet]| {
        layouts
            .iter()
            .map(|layout| layout.sheet.clone())
            .collect::<Vec<_>>()
    };
    let pieces: usize = layouts.iter().map(|layout| layout.sheet.pieces.len()).sum();
    let all_moves = MOVES_A_PIECE * pieces;
    let mut random = clock.random();
    let mut moves = 0;
    let started = clock.spent();
    let first_effort = total(&layouts);
    let first = sheets_of(&layouts);
    while !clock.is_over() && moves < all_moves {
        let progress =
            (moves as f64 / all_moves as f64).max((clock.spent() - started) / (1.0 - started));
        layouts.shuffle(&mut random);
        let share = layouts.len().div_ceil(workers.len()).max(2);
        for worker in &mut workers {
            worker.layouts = layouts.split_off(layouts.len().saturating_sub(share));
            worker.temperature = FIRST_TEMPERATURE * (1.0 - COOLING_RATE * progress).max(0.0);
        }
        clock.run(&mut workers, ROUND, Worker::make_move);
        for worker in &mut workers {
            layouts.append(&mut worker.layouts);
            moves += std::mem::take(&mut worker.moves);
        }
    }
    debug_assert!(layouts.iter().all(|layout| layout.is_consistent(problem)));
    let mut sheets = if total(&layouts) <= first_effort {
        sheets_of(&layouts)
    } else {
        first
    };
    for sheet in sheets
        .iter_mut()
        .filter(|sheet| problem.bins[sheet.bin].is_clear())
    {
        sort_strips(&mut sheet.pieces, sheet.stack);
    }
    debug_assert!(problem.allows(&sheets));
    Sheet::merge(sheets, problem)
}

/// The sheets, each with the room that it may use. The sheet with the largest offcut keeps that
/// offcut, less the material that `simplicity` allows to be spent. An empty sheet is added only
/// where the allowance covers all of it.
fn with_limits(problem: &Problem, mut sheets: Vec<Sheet>, simplicity: f64) -> Vec<SawnSheet> {
    let bins = &problem.bins;
    let score = problem.score(&sheets);
    let is_tail = |sheet: &Sheet| {
        sheet.offcut(problem) == score.offcut && (bins[sheet.bin].cost > 0.0 || score.cost == 0.0)
    };
    let mut limits: Vec<_> = sheets.iter().map(|sheet| bins[sheet.bin].size).collect();
    if problem.is_roll {
        for limit in limits.iter_mut() {
            limit[X] = (score.roll_length * (1.0 + simplicity)) as i64;
        }
    } else if let Some(tail) = sheets.iter().position(is_tail) {
        let index = sheets[tail].bin;
        let bin = &bins[sheets[tail].bin];
        let area: f64 = sheets
            .iter()
            .map(|sheet| bins[sheet.bin].area() * f64::from(sheet.count))
            .sum();
        let allowance = simplicity * (area - score.offcut);
        let spare = problem.without(&sheets).0.bins[index].count;
        let by_area = allowance / bin.area();
        let by_cost = simplicity * score.cost / bin.cost.max(f64::MIN_POSITIVE);
        let allowed = by_area.min(by_cost) as u32;
        let added = allowed.min(spare).min(sheets.len() as u32);
        let left = (allowance - f64::from(added) * bin.area()) / f64::from(sheets[tail].count);
        let used = |axis: usize| sheets[tail].reach(axis) as f64 / bin.size[axis] as f64;
        let axis = sheets[tail]
            .offcut_axes(problem)
            .min_by(|&a, &b| used(a).total_cmp(&used(b)))
            .unwrap_or(Y);
        limits[tail][axis] = bin.size[axis]
            .min(sheets[tail].reach(axis) + (left / bin.size[1 - axis] as f64) as i64);
        sheets.extend(std::iter::repeat_n(
            Sheet::empty(index, sheets[tail].stack),
            added as usize,
        ));
        limits.resize(sheets.len(), bin.size);
    }
    sheets
        .into_iter()
        .zip(limits)
        .map(|(sheet, limit)| SawnSheet {
            sheet,
            limit,
            effort: 0.0,
        })
        .collect()
}

struct Worker<'a> {
    problem: &'a Problem,
    refiller: Refiller<'a>,
    effort: SawEffort,
    layouts: Vec<SawnSheet>,
    drafts: [Sheet; 2],
    temperature: f64,
    moves: usize,
}

impl<'a> Worker<'a> {
    fn new(problem: &'a Problem, clock: &mut Clock) -> Self {
        let refiller = Refiller::new(problem, clock.random());
        Self {
            problem,
            refiller,
            effort: SawEffort::default(),
            layouts: Vec::new(),
            drafts: Default::default(),
            temperature: 0.0,
            moves: 0,
        }
    }

    fn make_move(&mut self) -> bool {
        if self.layouts.is_empty() {
            return false;
        }
        self.moves += 1;
        let problem = self.problem;
        let random = &mut self.refiller.random;
        let pair = [(); 2].map(|()| random.random_range(0..self.layouts.len()));
        let may_exchange = pair[0] != pair[1]
            && self.layouts[pair[0]].sheet.count == self.layouts[pair[1]].sheet.count;
        let chosen = if may_exchange && random.random_bool(EXCHANGE_CHANCE) {
            &pair[..]
        } else {
            &pair[..1]
        };
        let tolerated = -self.temperature * random.random::<f64>().max(1e-9).ln();
        for (draft, &index) in self.drafts.iter_mut().zip(chosen) {
            let SawnSheet { sheet, limit, .. } = &self.layouts[index];
            draft.copy_from(sheet);
            self.refiller.ruin(draft, *limit);
            // The offcut must still come off in the first stage.
            if *limit != problem.bins[sheet.bin].size
                && !problem.is_roll
                && problem.saw.is_some_and(|saw| saw.is_restricted())
            {
                draft.stack = sheet.stack;
            }
        }
        self.refiller
            .line_up(|kind| problem.kinds[kind as usize].area());
        for (draft, &index) in self.drafts.iter_mut().zip(chosen) {
            self.refiller.fill(draft, self.layouts[index].limit);
        }
        if !self.refiller.queue.is_empty() {
            return true;
        }
        let mut efforts = [0.0; 2];
        for (draft, effort) in self.drafts.iter_mut().zip(&mut efforts).take(chosen.len()) {
            self.refiller.compact(draft);
            *effort = self.effort.of(draft, problem.bins[draft.bin].size);
        }
        let before: f64 = chosen.iter().map(|&index| self.layouts[index].effort).sum();
        if efforts[0] + efforts[1] <= before + tolerated {
            for ((draft, effort), &index) in self.drafts.iter_mut().zip(efforts).zip(chosen) {
                std::mem::swap(&mut self.layouts[index].sheet, draft);
                self.layouts[index].effort = effort;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{FREE_SAW, problem, sheet_of, with_clock};

    #[test]
    fn like_pieces_come_to_share_a_strip_and_the_offcut_stays() {
        let problem = Problem {
            saw: Some(FREE_SAW),
            ..problem(&[([30, 25], 2), ([20, 25], 2)], [100, 50])
        };
        let mixed = [(0, [0, 0]), (1, [0, 25]), (0, [30, 0]), (1, [30, 25])];
        let start = sheet_of(&problem, &mixed);
        let effort = |sheet: &Sheet| SawEffort::default().of(&mut sheet.clone(), [100, 50]);
        let eased = with_clock(5000, |clock| {
            ease_sawing(&problem, vec![start.clone()], 0.0, clock)
        });
        assert_eq!((eased.len(), eased[0].pieces.len()), (1, 4));
        assert!(effort(&eased[0]) < effort(&start));
        assert!(eased[0].offcut(&problem) >= start.offcut(&problem));
    }
}
