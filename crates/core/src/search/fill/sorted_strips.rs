//! The first plan for a saw with thousands of different pieces. Each panel takes the best of all
//! pieces that are left, where a queue would look at only a window of them. So the pieces of a
//! strip are nearly equally thick.

use std::cmp::Reverse;

use super::Queue;
use crate::search::boxes::{Extent, Panel, Piece, Problem, Sheet, X, Y};

/// The pieces in both rotations, longest along one axis first, in a tree that finds the first to
/// fit a panel.
struct Ranking {
    axis: usize,
    pieces: Vec<Piece>,
    /// A binary tree whose leaves are `pieces`. Each node has the shortest side across the axis
    /// among the pieces below it that are not known to be used up.
    least: Vec<i64>,
}

impl Ranking {
    fn new(mut pieces: Vec<Piece>, axis: usize) -> Self {
        pieces.sort_by_key(|piece| Reverse((piece.size[axis], piece.size[1 - axis])));
        let leaves = pieces.len().next_power_of_two();
        let mut least = vec![i64::MAX; 2 * leaves];
        for (index, piece) in pieces.iter().enumerate() {
            least[leaves + index] = piece.size[1 - axis];
        }
        for node in (1..leaves).rev() {
            least[node] = least[2 * node].min(least[2 * node + 1]);
        }
        Self {
            axis,
            pieces,
            least,
        }
    }

    /// The longest piece that fits, and of which some are `left`.
    fn longest_within(&mut self, room: Extent, left: &[u32]) -> Option<Piece> {
        let leaves = self.least.len() / 2;
        let across = room[1 - self.axis];
        let first = self
            .pieces
            .partition_point(|piece| piece.size[self.axis] > room[self.axis]);
        self.pieces.get(first)?;
        loop {
            let mut node = leaves + first;
            while self.least[node] > across {
                node >>= node.trailing_ones();
                node = (node > 0).then_some(node + 1)?;
            }
            while node < leaves {
                node = 2 * node + usize::from(self.least[2 * node] > across);
            }
            let piece = self.pieces[node - leaves];
            if left[piece.kind as usize] > 0 {
                return Some(piece);
            }
            self.least[node] = i64::MAX;
            while node > 1 {
                node /= 2;
                self.least[node] = self.least[2 * node].min(self.least[2 * node + 1]);
            }
        }
    }
}

/// The plan; `None` unless the job is for a saw, has thousands of kinds, and has one kind of stock
/// without obstacles.
pub(in crate::search) fn sorted_strips(problem: &Problem) -> Option<Vec<Sheet>> {
    let (saw, [bin]) = (problem.saw?, &problem.bins[..]) else {
        return None;
    };
    let stack = saw.stack.unwrap_or(X);
    let has_seams = problem.kinds.iter().any(|kind| kind.seam.is_some());
    if problem.kinds.len() <= 2 * Queue::WINDOW
        || !bin.is_clear()
        || has_seams
        || problem.is_roll && stack == Y
    {
        return None;
    }
    let kinds = problem.kinds.iter().zip(0..);
    let pieces: Vec<_> = kinds
        .flat_map(|(kind, index)| {
            kind.rotations_in(bin)
                .map(move |(turned, _)| kind.piece(index, turned, [0; 2]))
        })
        .collect();
    let mut rankings = [X, Y].map(|axis| Ranking::new(pieces.clone(), axis));
    let mut left = problem.counts();
    let mut sheets = Vec::new();
    while sheets.len() < bin.count as usize {
        let mut sheet = Sheet::empty(0, stack);
        let mut free = vec![Panel::whole(bin.size, stack)];
        while let Some(mut panel) = free.pop() {
            // A strip starts with the thickest piece, and goes on with those that best fill its
            // thickness.
            let axis = if panel.stage == 1 {
                panel.stack
            } else {
                1 - panel.stack
            };
            let Some(piece) = rankings[axis].longest_within(panel.size, &left) else {
                continue;
            };
            left[piece.kind as usize] -= 1;
            sheet.pieces.push(Piece {
                at: panel.at,
                ..piece
            });
            let [_, above, beyond] = panel
                .cut_strip(piece.size[panel.stack])
                .around_piece(0, piece.size, None, saw.stages);
            free.extend(
                [panel, beyond, above]
                    .into_iter()
                    .filter(|free| free.stage <= saw.stages && free.holds([1; 2])),
            );
        }
        if sheet.pieces.is_empty() {
            break;
        }
        sheets.push(sheet);
    }
    Some(sheets)
}
