//! The last touch: each layout keeps its pieces, and is rearranged to leave better waste and less sawing.

use std::time::Duration;

use crate::search::boxes::{Problem, Sheet, X, Y};
use crate::search::clock::{Clock, Round};
use crate::search::fill::{Refiller, Supply, cutting_effort};

const ROUND: Round = Round { time: Duration::from_millis(5), moves: 250 };
/// The moves that a layout gets for each of its pieces.
const MOVES_A_PIECE: usize = 200;

pub(in crate::search) fn polish(problem: &Problem, sheets: &mut [Sheet], clock: &mut Clock) {
    let largest_offcut = sheets.iter().map(|sheet| sheet.offcut(problem)).fold(f64::MIN, f64::max);
    let mut workers: Vec<_> = sheets
        .chunks_mut(sheets.len().div_ceil(clock.workers()).max(1))
        .map(|sheets| {
            let mut refiller = Refiller::new(problem, clock.random());
            sheets.iter_mut().for_each(|sheet| refiller.compact(sheet));
            let moves_left = sheets.iter().map(|sheet| sheet.pieces.len() * MOVES_A_PIECE).sum();
            Polisher { problem, largest_offcut, refiller, sheets, draft: Sheet::default(), moves_left }
        })
        .collect();
    while !clock.is_over() && workers.iter().any(|worker| worker.moves_left > 0) {
        clock.run(&mut workers, ROUND, Polisher::make_move);
    }
}

struct Polisher<'a> {
    problem: &'a Problem,
    largest_offcut: f64,
    refiller: Refiller<'a>,
    sheets: &'a mut [Sheet],
    draft: Sheet,
    moves_left: usize,
}

impl Polisher<'_> {
    fn make_move(&mut self) -> bool {
        let Some(moves_left) = self.moves_left.checked_sub(1) else { return false };
        self.moves_left = moves_left;
        let index = moves_left % self.sheets.len();
        let mut limit = self.problem.bins[self.sheets[index].bin].size;
        if self.problem.is_roll {
            limit[X] = self.sheets[index].reach(X);
        }
        self.draft.copy_from(&self.sheets[index]);
        self.refiller.ruin(&mut self.draft, limit);
        self.refiller.line_up(|kind| self.problem.kinds[kind as usize].area());
        self.refiller.fill(&mut self.draft, limit);
        if self.refiller.queue.is_empty() {
            self.refiller.compact(&mut self.draft);
            let (problem, largest) = (self.problem, self.largest_offcut);
            if rank(&mut self.draft, problem, largest) <= rank(&mut self.sheets[index], problem, largest) {
                std::mem::swap(&mut self.sheets[index], &mut self.draft);
            }
        }
        true
    }
}

/// A key by which the better arrangement of the same pieces sorts first.
fn rank(sheet: &mut Sheet, problem: &Problem, largest_offcut: f64) -> [f64; 3] {
    let offcut = sheet.offcut(problem);
    if problem.saw.is_some() {
        let (cuts, length) = cutting_effort(sheet, problem.bins[sheet.bin].size);
        // Only the plan's largest offcut is worth more cuts.
        [if offcut >= largest_offcut { -offcut } else { f64::MAX }, f64::from(cuts), length]
    } else {
        let moment = |axis: usize| sheet.pieces.iter().map(|piece| piece.area() * piece.end(axis) as f64).sum::<f64>();
        [-offcut, sheet.reach(X) as f64 * sheet.reach(Y) as f64, moment(X) + moment(Y)]
    }
}
