//! The last step: each layout keeps its pieces, and is rearranged to leave more useful waste.

use super::parameters::polish::{MOVES_A_PIECE, ROUND};
use crate::search::boxes::{Problem, Sheet, X, Y};
use crate::search::clock::Clock;
use crate::search::fill::{Refiller, Supply};

pub(in crate::search) fn polish(problem: &Problem, sheets: &mut [Sheet], clock: &mut Clock) {
    let mut workers: Vec<_> = sheets
        .chunks_mut(sheets.len().div_ceil(clock.workers()).max(1))
        .map(|sheets| {
            let mut refiller = Refiller::new(problem, clock.random());
            for sheet in sheets.iter_mut() {
                refiller.compact(sheet);
            }
            let moves_left = sheets
                .iter()
                .map(|sheet| sheet.pieces.len() * MOVES_A_PIECE)
                .sum();
            Polisher {
                problem,
                refiller,
                sheets,
                draft: Sheet::default(),
                moves_left,
            }
        })
        .collect();
    while !clock.is_over() && workers.iter().any(|worker| worker.moves_left > 0) {
        clock.run(&mut workers, ROUND, Polisher::make_move);
    }
}

struct Polisher<'a> {
    problem: &'a Problem,
    refiller: Refiller<'a>,
    sheets: &'a mut [Sheet],
    draft: Sheet,
    moves_left: usize,
}

impl Polisher<'_> {
    fn make_move(&mut self) -> bool {
        let Some(moves_left) = self.moves_left.checked_sub(1) else {
            return false;
        };
        self.moves_left = moves_left;
        let index = moves_left % self.sheets.len();
        let mut limit = self.problem.bins[self.sheets[index].bin].size;
        if self.problem.is_roll {
            limit[X] = self.sheets[index].reach(X);
        }
        self.draft.copy_from(&self.sheets[index]);
        self.refiller.ruin(&mut self.draft, limit);
        self.refiller
            .line_up(|kind| self.problem.kinds[kind as usize].area());
        self.refiller.fill(&mut self.draft, limit);
        if self.refiller.queue.is_empty() {
            self.refiller.compact(&mut self.draft);

            if rank(&self.draft, self.problem) <= rank(&self.sheets[index], self.problem) {
                std::mem::swap(&mut self.sheets[index], &mut self.draft);
            }
        }
        true
    }
}

/// A key by which the better arrangement of the same pieces sorts first: the shorter roll, the
/// larger offcut, the smaller box, and then the pieces nearer the origin.
fn rank(sheet: &Sheet, problem: &Problem) -> [f64; 4] {
    let moment = |axis: usize| {
        sheet
            .pieces
            .iter()
            .map(|piece| piece.area() * piece.end(axis) as f64)
            .sum::<f64>()
    };
    [
        sheet.roll_length(problem),
        -sheet.offcut(problem),
        sheet.reach(X) as f64 * sheet.reach(Y) as f64,
        moment(X) + moment(Y),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{problem, sheet_of, with_clock};

    #[test]
    fn scattered_pieces_gather_and_leave_the_largest_offcut() {
        let problem = problem(&[([30, 20], 3)], [100, 60]);
        let mut sheets = [sheet_of(
            &problem,
            &[(0, [0, 0]), (0, [35, 10]), (0, [70, 5])],
        )];
        with_clock(2000, |clock| polish(&problem, &mut sheets, clock));
        assert!(problem.allows(&sheets));
        assert_eq!(sheets[0].pieces.len(), 3);
        assert_eq!(sheets[0].offcut(&problem), 70.0 * 60.0);
    }
}
