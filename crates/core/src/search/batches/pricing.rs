use rand::RngExt;

use super::parameters::pricing::{BY_DENSITY_CHANCE, CLIMB_MOVES, DENSITY_EXPONENT, FRESH_CHANCE};
use crate::search::boxes::{Problem, Sheet};
use crate::search::clock::Random;
use crate::search::fill::Refiller;

/// The dual prices of the linear programme, which say what a new layout must be worth to improve
/// it.
pub(super) struct Duals {
    /// For each kind, the price of one piece.
    pub prices: Vec<f64>,
    /// For each kind, how many pieces are still wanted.
    pub wanted: Vec<u32>,
    /// For each bin, what the pieces on a sheet must be worth for that layout to improve the
    /// programme.
    pub sheet_costs: Vec<f64>,
    /// The layouts in use, from which climbs start. Each is worth exactly its sheet's cost, so any
    /// gain on one improves the programme.
    pub starts: Vec<Sheet>,
}

impl Duals {
    /// The sum of the prices of a sheet's pieces.
    fn worth_of(&self, sheet: &Sheet) -> f64 {
        let pieces = sheet.pieces.iter();
        pieces.map(|piece| self.prices[piece.kind as usize]).sum()
    }
}

/// Climbs from layouts in use to layouts that are worth more at the present prices.
pub(super) struct Pricer<'a> {
    problem: &'a Problem,
    refiller: Refiller<'a>,
    current: Sheet,
    draft: Sheet,
    profit: f64,
    moves_left: u32,
    used: Vec<u32>,
    pub found: Vec<Sheet>,
}

impl<'a> Pricer<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        Self {
            problem,
            refiller: Refiller::new(problem, random),
            current: Sheet::default(),
            draft: Sheet::default(),
            profit: 0.0,
            moves_left: 0,
            used: vec![0; problem.kinds.len()],
            found: Vec::new(),
        }
    }

    /// Ends the present climb, and keeps its layout if the pieces are worth more than the sheet
    /// costs.
    pub fn conclude(&mut self, duals: &Duals) {
        if !self.current.pieces.is_empty()
            && self.profit > duals.sheet_costs[self.current.bin] + 1e-6
        {
            debug_assert_eq!(self.profit, duals.worth_of(&self.current));
            self.found.push(self.current.clone());
        }
        self.current.pieces.clear();
        self.moves_left = 0;
    }

    pub fn make_move(&mut self, duals: &Duals) -> bool {
        let profit = |sheet: &Sheet| duals.worth_of(sheet);
        if self.moves_left == 0 {
            self.conclude(duals);
            let random = &mut self.refiller.random;
            if duals.starts.is_empty() || random.random_bool(FRESH_CHANCE) {
                self.current.bin = random.random_range(0..self.problem.bins.len());
            } else {
                self.current
                    .copy_from(&duals.starts[random.random_range(0..duals.starts.len())]);
            }
            self.profit = profit(&self.current);
            self.moves_left = CLIMB_MOVES;
        }
        self.moves_left -= 1;

        let size = self.problem.bins[self.current.bin].size;
        self.draft.copy_from(&self.current);
        self.refiller.ruin(&mut self.draft, size);
        for piece in &self.current.pieces {
            self.used[piece.kind as usize] += 1;
        }
        for (kind, used) in self.used.iter_mut().enumerate() {
            let unused = duals.wanted[kind] - std::mem::take(used);
            self.refiller.offer(
                kind as u32,
                if duals.prices[kind] > 1e-9 { unused } else { 0 },
            );
        }
        // The pieces are lined up either by their price, or mainly by their price for their area.
        let by_density = self.refiller.random.random_bool(BY_DENSITY_CHANCE);
        self.refiller.line_up(|kind| {
            let price = duals.prices[kind as usize];
            let area = self.problem.kinds[kind as usize].area();
            if by_density {
                (price / area * self.problem.bins[0].area()).powi(DENSITY_EXPONENT) * area.sqrt()
            } else {
                price
            }
        });
        self.refiller.fill(&mut self.draft, size);
        if profit(&self.draft) >= self.profit {
            self.profit = profit(&self.draft);
            std::mem::swap(&mut self.current, &mut self.draft);
        }
        true
    }
}
