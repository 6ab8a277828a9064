//! Tells whether boxes lie as a search may leave them.

use super::{Bin, Piece, Problem, Sheet, X, Y};

impl Bin {
    /// Whether the pieces lie in its free panels, clear of its obstacles and of each other.
    pub fn is_packed_by(&self, pieces: &[Piece]) -> bool {
        let mut sorted = pieces.to_vec();
        sorted.sort_unstable();
        let is_clear = |(index, piece): (usize, &Piece)| {
            let later = sorted[index + 1..].iter();
            let mut alongside = later.take_while(|other| other.at[X] < piece.end(X));
            let mut obstacles = self.obstacles.iter();
            let mut panels = self.free_panels(self.size, X);
            alongside.all(|other| other.at[Y] >= piece.end(Y) || piece.at[Y] >= other.end(Y))
                && obstacles.all(|obstacle| !obstacle.blocks(piece.at, piece.size))
                && panels.any(|panel| panel.contains(piece.at, piece.size))
        };
        sorted.iter().enumerate().all(is_clear)
    }
}

impl Problem {
    /// Whether each sheet is a packing of its bin, and the sheets together use no more pieces and
    /// stock than there are. The searches assert this of their results in debug builds.
    pub fn allows(&self, sheets: &[Sheet]) -> bool {
        let mut pieces = vec![0; self.kinds.len()];
        let mut stock = vec![0; self.bins.len()];
        for sheet in sheets.iter().filter(|sheet| !sheet.pieces.is_empty()) {
            if !self.bins[sheet.bin].is_packed_by(&sheet.pieces) {
                return false;
            }
            stock[sheet.bin] += sheet.count;
            for piece in &sheet.pieces {
                pieces[piece.kind as usize] += sheet.count;
            }
        }
        let mut kinds = self.kinds.iter().zip(pieces);
        let mut bins = self.bins.iter().zip(stock);
        kinds.all(|(kind, used)| used <= kind.count) && bins.all(|(bin, used)| used <= bin.count)
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixtures::{problem, sheet_of};
    use super::*;

    #[test]
    fn overlaps_overhangs_and_surplus_pieces_are_not_allowed() {
        let problem = problem(&[([4, 3], 2)], [12, 5]);
        let allows = |corners: &[[i64; 2]]| {
            let pieces: Vec<_> = corners.iter().map(|&at| (0, at)).collect();
            problem.allows(&[sheet_of(&problem, &pieces)])
        };
        assert!(allows(&[[0, 0], [4, 2]]));
        assert!(!allows(&[[0, 0], [3, 2]]));
        assert!(!allows(&[[0, 0], [4, 3]]));
        assert!(!allows(&[[0, 0], [4, 0], [8, 0]]));
        let cut_thrice = Sheet {
            count: 3,
            ..sheet_of(&problem, &[(0, [0, 0])])
        };
        assert!(!problem.allows(&[cut_thrice]));
    }
}
