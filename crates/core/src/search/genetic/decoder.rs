use super::chromosome::Chromosome;
use super::fitness::Measures;
use super::open_sheet::OpenSheet;
use crate::search::boxes::{Extent, Piece, Problem, Sheet, X, Y, clear_position};
use crate::search::objective::downsize;

/// The greedy packer: each piece in turn goes to the site that gives the partial layout the least fitness.
pub(super) struct Decoder<'a> {
    problem: &'a Problem,
    /// The kind of each piece.
    kinds: &'a [u32],
    /// The bins, cheapest for their area first.
    bins: Vec<usize>,
    least_side: i64,
    /// Only the first `open` are in use; the others keep their buffers.
    open_sheets: Vec<OpenSheet>,
    open: usize,
    spare: Vec<u32>,
    measures: Measures,
    /// How much of the last sheet's used end is touched by pieces.
    end_contact: i64,
}

struct Choice {
    fitness: f64,
    sheet: usize,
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
            open_sheets: Vec::new(),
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
            match choose(self).or_else(|| self.open_next_sheet(kind).and_then(|()| choose(self))) {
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
        let (bins, open) = (&self.problem.bins, &self.open_sheets[..self.open]);
        let mut stock_of: Vec<_> = open.iter().map(|open| open.sheet.bin).collect();
        let admits = |index: usize, bin: usize| bins[bin].admits(&open[index].sheet, &bins[open[index].sheet.bin]);
        downsize(&mut stock_of, self.spare.clone(), |bin| bins[bin].cost, admits);
        let sheets = open.iter().zip(stock_of).map(|(open, bin)| Sheet { bin, ..open.sheet.clone() });
        sheets.filter(|sheet| !sheet.pieces.is_empty()).collect()
    }

    fn best_site(&self, kind: u32, turned: bool, shape_weight: f64) -> Option<Choice> {
        let size = self.problem.kinds[kind as usize].size_if(turned);
        let piece = Piece { at: [0; 2], size, kind, turned };
        let seam = self.problem.kinds[kind as usize].seam_if(turned);
        let mut best: Option<Choice> = None;
        for (sheet_index, target) in self.open_sheets[..self.open].iter().enumerate() {
            let bin = &self.problem.bins[target.sheet.bin];
            let rotations = self.problem.kinds[kind as usize].rotations[bin.grain];
            if !rotations[usize::from(turned)] || target.free_area < piece.area() * (1.0 - 1e-9) {
                continue;
            }
            for (site, panel) in target.sites.iter().enumerate().filter(|(_, panel)| panel.holds(size)) {
                let at = if bin.obstacles.is_empty() {
                    Some(panel.at)
                } else {
                    clear_position(&bin.obstacles, panel, size, X)
                };
                let Some(at) = at.filter(|_| self.problem.saw.is_none_or(|saw| panel.can_part(seam, saw.stages)))
                else {
                    continue;
                };
                let (mut measures, end_contact) = self.extended(sheet_index, at, size);
                let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.fitness);
                if (1.0 - shape_weight) * measures.waste_rate() > to_beat {
                    continue;
                }
                let Some(contact) = target.contact(at, size) else { continue };
                measures.perimeter -= 2.0 * contact as f64;
                let fitness = measures.fitness(shape_weight);
                let is_nearer = |best: &Choice| (sheet_index, at) < (best.sheet, best.piece.at);
                if fitness < to_beat || fitness == to_beat && best.as_ref().is_some_and(is_nearer) {
                    let piece = Piece { at, ..piece };
                    best = Some(Choice { fitness, sheet: sheet_index, site, piece, measures, end_contact });
                }
            }
        }
        best
    }

    /// The measures with a box added, before its contacts are taken off the perimeter, but for that with the far end.
    fn extended(&self, sheet_index: usize, at: Extent, size: Extent) -> (Measures, i64) {
        let (target, end) = (&self.open_sheets[sheet_index], at[X] + size[X]);
        let (mut measures, mut end_contact) = (self.measures, self.end_contact);
        measures.piece_area += size[X] as f64 * size[Y] as f64;
        measures.perimeter += 2.0 * (size[X] + size[Y]) as f64;
        let is_last = sheet_index + 1 == self.open;
        if is_last && end > target.reach() {
            self.lengthen(&mut measures, &mut end_contact, end);
        }
        if end == if is_last { target.reach().max(end) } else { target.size[X] } {
            measures.perimeter -= 2.0 * size[Y] as f64;
            end_contact += if is_last { size[Y] } else { 0 };
        }
        (measures, end_contact)
    }

    /// Moves the last sheet's used end out to `end`, away from the pieces that touched it.
    fn lengthen(&self, measures: &mut Measures, end_contact: &mut i64, end: i64) {
        let target = &self.open_sheets[self.open - 1];
        let growth = (end - target.reach()) as f64;
        measures.stock_area += growth * target.size[Y] as f64;
        measures.perimeter += 2.0 * (growth + std::mem::take(end_contact) as f64);
    }

    fn open_next_sheet(&mut self, kind: u32) -> Option<()> {
        let fits =
            |&bin: &usize| self.spare[bin] > 0 && self.problem.kinds[kind as usize].fits(&self.problem.bins[bin]);
        let bin = self.bins.iter().copied().find(fits)?;
        if let Some(last) = self.open_sheets[..self.open].last().filter(|last| last.reach() < last.size[X]) {
            let (mut measures, mut end_contact) = (self.measures, self.end_contact);
            self.lengthen(&mut measures, &mut end_contact, last.size[X]);
            self.measures = measures;
        }
        if self.open_sheets.len() == self.open {
            self.open_sheets.push(OpenSheet::default());
        }
        self.open_sheets[self.open].reset(self.problem, bin);
        self.spare[bin] -= 1;
        self.measures.perimeter += 2.0 * self.problem.bins[bin].size[Y] as f64;
        (self.open, self.end_contact) = (self.open + 1, 0);
        Some(())
    }

    fn apply(&mut self, choice: &Choice) {
        (self.measures, self.end_contact) = (choice.measures, choice.end_contact);
        let target = &mut self.open_sheets[choice.sheet];
        match self.problem.saw {
            Some(saw) => {
                let seam = self.problem.kinds[choice.piece.kind as usize].seam_if(choice.piece.turned);
                target.cut(choice.site, choice.piece, seam, saw.stages, self.least_side);
            }
            None => target.place(choice.piece, self.least_side),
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
        // The last is crowded enough for bands.
        for (pieces, size) in [(20, [14, 9]); 50].into_iter().chain([(250, [60, 70])]) {
            let kind = |_| Kind {
                size: [(); 2].map(|()| random.random_range(1..8)),
                count: 1,
                rotations: [[true; 2]; 3],
                seam: None,
            };
            let bin = Bin { offer: 0, size, cost: 1.0, count: u32::MAX, grain: 0, obstacles: [].into(), panels: None };
            let problem =
                Problem { kinds: (0..pieces).map(kind).collect(), bins: vec![bin], is_roll: false, saw: None };
            let kinds: Vec<_> = (0..pieces).collect();
            let mut decoder = Decoder::new(&problem, &kinds);
            let measures =
                decoder.decode(&Chromosome::random(&vec![1.0; pieces as usize], random), 0.1, f64::MAX).unwrap();
            let sheets = decoder.sheets();
            let (last, full) = sheets.split_last().unwrap();
            let counted = full.iter().map(|sheet| perimeter_by_cells(sheet, size)).sum::<usize>()
                + perimeter_by_cells(last, [last.reach(X), size[Y]]);
            assert_eq!(measures.perimeter, counted as f64);
        }
    }
}
