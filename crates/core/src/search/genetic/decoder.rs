use super::board::Board;
use super::chromosome::Chromosome;
use super::fitness::Measures;
use crate::search::boxes::{Extent, Piece, Problem, Sheet, X, Y};

/// The greedy packer: each piece in turn goes to the site that gives the partial layout the least fitness.
pub(super) struct Decoder<'a> {
    problem: &'a Problem,
    /// The kind of each piece.
    kinds: &'a [u32],
    /// The bins, cheapest for their area first.
    bins: Vec<usize>,
    least_side: i64,
    /// Only the first `open` are in use; the others keep their buffers.
    boards: Vec<Board>,
    open: usize,
    spare: Vec<u32>,
    measures: Measures,
    /// How much of the last board's used end is touched by pieces.
    end_contact: i64,
}

struct Choice {
    fitness: f64,
    board: usize,
    site: usize,
    piece: Piece,
    measures: Measures,
    end_contact: i64,
}

impl<'a> Decoder<'a> {
    pub fn new(problem: &'a Problem, kinds: &'a [u32]) -> Self {
        let mut bins: Vec<_> = (0..problem.bins.len()).collect();
        let rate = |&bin: &usize| problem.bins[bin].rate();
        bins.sort_by(|a, b| {
            rate(a).total_cmp(&rate(b)).then(problem.bins[*b].area().total_cmp(&problem.bins[*a].area()))
        });
        let least_side = problem.kinds.iter().flat_map(|kind| kind.size).min().unwrap_or(1);
        let measures = Measures::default();
        Self {
            problem,
            kinds,
            bins,
            least_side,
            boards: Vec::new(),
            open: 0,
            spare: Vec::new(),
            measures,
            end_contact: 0,
        }
    }

    /// Packs the pieces; gives up with `None` once the stock used exceeds `most_stock_area`.
    pub fn decode(&mut self, chromosome: &Chromosome, shape_weight: f64, most_stock_area: f64) -> Option<Measures> {
        (self.open, self.measures, self.end_contact) = (0, Measures::default(), 0);
        self.spare.clear();
        self.spare.extend(self.problem.bins.iter().map(|bin| bin.count));
        for &piece in &chromosome.order {
            let (kind, may_turn) = (self.kinds[piece as usize], chromosome.may_turn[piece as usize]);
            let choose = |decoder: &Self| {
                let lengthwise = decoder.best_site(kind, false, shape_weight);
                let turned =
                    if may_turn || lengthwise.is_none() { decoder.best_site(kind, true, shape_weight) } else { None };
                lengthwise.into_iter().chain(turned).min_by(|a, b| a.fitness.total_cmp(&b.fitness))
            };
            match choose(self).or_else(|| self.open_board(kind).and_then(|()| choose(self))) {
                Some(choice) => self.apply(&choice),
                None => self.measures.left_out += self.problem.kinds[kind as usize].area(),
            }
            if self.measures.stock_area > most_stock_area {
                return None;
            }
        }
        Some(self.measures)
    }

    /// The sheets of the last decoding, each moved to the cheapest spare stock that holds it.
    pub fn sheets(&self) -> Vec<Sheet> {
        let (bins, mut spare) = (&self.problem.bins, self.spare.clone());
        let downsized = |board: &Board| {
            let sheet = &board.sheet;
            let reach = [X, Y].map(|axis| sheet.reach(axis));
            let serves =
                |&bin: &usize| spare[bin] > 0 && bins[bin].grain == bins[sheet.bin].grain && bins[bin].holds(reach);
            let candidates = std::iter::once(sheet.bin).chain((0..bins.len()).filter(serves));
            let bin = candidates.min_by(|&a, &b| bins[a].cost.total_cmp(&bins[b].cost)).unwrap_or(sheet.bin);
            spare[sheet.bin] += 1;
            spare[bin] -= 1;
            Sheet { bin, ..sheet.clone() }
        };
        self.boards[..self.open].iter().map(downsized).collect()
    }

    fn best_site(&self, kind: u32, turned: bool, shape_weight: f64) -> Option<Choice> {
        let size = self.problem.kinds[kind as usize].size_if(turned);
        let piece = Piece { at: [0; 2], size, kind, turned };
        let mut best: Option<Choice> = None;
        for (board_index, board) in self.boards[..self.open].iter().enumerate() {
            let poses = self.problem.kinds[kind as usize].poses[self.problem.bins[board.sheet.bin].grain];
            if !poses[usize::from(turned)] || board.free_area < piece.area() * (1.0 - 1e-9) {
                continue;
            }
            for (site, panel) in board.sites.iter().enumerate().filter(|(_, panel)| panel.holds(size)) {
                let (mut measures, end_contact) = self.extended(board_index, panel.at, size);
                let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.fitness);
                if (1.0 - shape_weight) * measures.waste_rate() > to_beat {
                    continue;
                }
                let Some(contact) = board.contact(panel.at, size) else { continue };
                measures.perimeter -= 2.0 * contact as f64;
                let fitness = measures.fitness(shape_weight);
                let is_nearer = |best: &Choice| (board_index, panel.at) < (best.board, best.piece.at);
                if fitness < to_beat || fitness == to_beat && best.as_ref().is_some_and(is_nearer) {
                    let piece = Piece { at: panel.at, ..piece };
                    best = Some(Choice { fitness, board: board_index, site, piece, measures, end_contact });
                }
            }
        }
        best
    }

    /// The measures with a box added, before its contacts are taken off the perimeter, but for that with the far end.
    fn extended(&self, board_index: usize, at: Extent, size: Extent) -> (Measures, i64) {
        let (board, end) = (&self.boards[board_index], at[X] + size[X]);
        let (mut measures, mut end_contact) = (self.measures, self.end_contact);
        measures.piece_area += size[X] as f64 * size[Y] as f64;
        measures.perimeter += 2.0 * (size[X] + size[Y]) as f64;
        let is_last = board_index + 1 == self.open;
        if is_last && end > board.reach() {
            self.lengthen(&mut measures, &mut end_contact, end);
        }
        if end == if is_last { board.reach().max(end) } else { board.size[X] } {
            measures.perimeter -= 2.0 * size[Y] as f64;
            end_contact += if is_last { size[Y] } else { 0 };
        }
        (measures, end_contact)
    }

    /// Moves the last board's used end out to `end`, away from the pieces that touched it.
    fn lengthen(&self, measures: &mut Measures, end_contact: &mut i64, end: i64) {
        let board = &self.boards[self.open - 1];
        let growth = (end - board.reach()) as f64;
        measures.stock_area += growth * board.size[Y] as f64;
        measures.perimeter += 2.0 * (growth + std::mem::take(end_contact) as f64);
    }

    fn open_board(&mut self, kind: u32) -> Option<()> {
        let fits =
            |&bin: &usize| self.spare[bin] > 0 && self.problem.kinds[kind as usize].fits(&self.problem.bins[bin]);
        let bin = self.bins.iter().copied().find(fits)?;
        if let Some(last) = self.boards[..self.open].last().filter(|last| last.reach() < last.size[X]) {
            let (mut measures, mut end_contact) = (self.measures, self.end_contact);
            self.lengthen(&mut measures, &mut end_contact, last.size[X]);
            self.measures = measures;
        }
        if self.boards.len() == self.open {
            self.boards.push(Board::default());
        }
        self.boards[self.open].reset(self.problem, bin);
        self.spare[bin] -= 1;
        self.measures.perimeter += 2.0 * self.problem.bins[bin].size[Y] as f64;
        (self.open, self.end_contact) = (self.open + 1, 0);
        Some(())
    }

    fn apply(&mut self, choice: &Choice) {
        (self.measures, self.end_contact) = (choice.measures, choice.end_contact);
        let board = &mut self.boards[choice.board];
        match self.problem.saw {
            Some(saw) => board.cut(choice.site, choice.piece, saw.stages, self.least_side),
            None => board.place(choice.piece, self.least_side),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::boxes::{Bin, Kind};
    use crate::search::clock::Random;

    /// Counts the unit edges between waste and anything else.
    fn perimeter_by_cells(sheet: &Sheet, size: Extent) -> usize {
        let is_waste = |x: i64, y: i64| {
            let covers =
                |piece: &Piece| (piece.at[X]..piece.end(X)).contains(&x) && (piece.at[Y]..piece.end(Y)).contains(&y);
            (0..size[X]).contains(&x) && (0..size[Y]).contains(&y) && !sheet.pieces.iter().any(covers)
        };
        let cells = (0..size[X]).flat_map(|x| (0..size[Y]).map(move |y| (x, y))).filter(|&(x, y)| is_waste(x, y));
        cells
            .flat_map(|(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)])
            .filter(|&(x, y)| !is_waste(x, y))
            .count()
    }

    #[test]
    fn the_running_perimeter_equals_a_count_from_scratch() {
        let random = &mut Random::seed_from_u64(2);
        // The last is crowded enough for lanes.
        for (pieces, size) in [(20, [14, 9]); 50].into_iter().chain([(250, [60, 70])]) {
            let kind = |_| Kind { size: [(); 2].map(|()| random.random_range(1..8)), count: 1, poses: [[true; 2]; 3] };
            let bin = Bin { stock: 0, size, cost: 1.0, count: u32::MAX, grain: 0 };
            let problem =
                Problem { kinds: (0..pieces).map(kind).collect(), bins: vec![bin], is_roll: false, saw: None };
            let kinds: Vec<_> = (0..pieces).collect();
            let mut decoder = Decoder::new(&problem, &kinds);
            let measures =
                decoder.decode(&Chromosome::random(&vec![1.0; pieces as usize], random), 0.1, f64::MAX).unwrap();
            let sheets = decoder.sheets();
            let (last, full) = sheets.split_last().unwrap();
            let counted = full.iter().map(|sheet| perimeter_by_cells(sheet, bin.size)).sum::<usize>()
                + perimeter_by_cells(last, [last.reach(X), bin.size[Y]]);
            assert_eq!(measures.perimeter, counted as f64);
        }
    }
}
