use super::chromosome::Chromosome;
use super::fitness::Measures;
use super::open_sheet::OpenSheet;
use super::parameters::decoder::{CHECKPOINTS, LEAST_STRIDE};
use crate::search::boxes::{Extent, Piece, Problem, Saw, Sheet, X, Y, clear_position};
use crate::search::objective::downsize;

/// The greedy packer: each piece in turn goes to the site that gives the partial layout the least
/// fitness.
pub(super) struct Decoder<'a> {
    problem: &'a Problem,
    /// The kind of each piece.
    kinds: &'a [u32],
    /// The bins, cheapest for their area first.
    bins: Vec<usize>,
    least_side: i64,
    layout: Partial,
    /// The layout before every `stride`-th gene of the chromosome that was kept.
    kept: Vec<Partial>,
    /// The same for the chromosome that was decoded last.
    trial: Vec<Partial>,
    stride: usize,
}

/// The layout of the first few genes.
#[derive(Clone, Default)]
struct Partial {
    /// Only the first `open` sheets are in use. The others are kept so that their memory can be
    /// used again.
    open_sheets: Vec<OpenSheet>,
    open: usize,
    /// For each bin, the sheets that are left.
    spare: Vec<u32>,
    measures: Measures,
    /// The length over which pieces touch the end of the used part of the last sheet.
    end_contact: i64,
}

impl Partial {
    fn copy_from(&mut self, other: &Self) {
        self.open_sheets
            .resize_with(self.open_sheets.len().max(other.open), OpenSheet::default);
        for (own, other) in self
            .open_sheets
            .iter_mut()
            .zip(&other.open_sheets[..other.open])
        {
            own.copy_from(other);
        }
        self.spare.clone_from(&other.spare);
        self.open = other.open;
        self.measures = other.measures;
        self.end_contact = other.end_contact;
    }
}

/// A place for the next piece, with what the layout would come to.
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
            rate(a)
                .total_cmp(&rate(b))
                .then(problem.bins[*b].area().total_cmp(&problem.bins[*a].area()))
        });
        let least_side = problem
            .kinds
            .iter()
            .flat_map(|kind| kind.size)
            .min()
            .unwrap_or(1);
        let stride = kinds.len().div_ceil(CHECKPOINTS).max(LEAST_STRIDE);
        let empty = Partial {
            spare: problem.bins.iter().map(|bin| bin.count).collect(),
            ..Partial::default()
        };
        let kept = vec![empty.clone(); kinds.len().div_ceil(stride).max(1)];
        Self {
            problem,
            kinds,
            bins,
            least_side,
            layout: empty,
            trial: kept.clone(),
            kept,
            stride,
        }
    }

    /// Packs the pieces, and keeps the decoding for its neighbours to start from.
    pub fn decode(&mut self, chromosome: &Chromosome, shape_weight: f64) -> Measures {
        self.decode_neighbour(chromosome, 0, shape_weight, f64::INFINITY);
        self.keep_neighbour(0);
        self.layout.measures
    }

    /// Keeps the decoding of the last neighbour, in place of the one kept before. That neighbour
    /// must have been decoded to its end.
    pub fn keep_neighbour(&mut self, first_change: usize) {
        let first = first_change / self.stride + 1;
        self.kept[first..].swap_with_slice(&mut self.trial[first..]);
    }

    /// Packs a neighbour: a chromosome that equals the kept one before its gene `first_change`.
    /// Gives up with `None` once the stock used exceeds `most_stock_area`.
    pub fn decode_neighbour(
        &mut self,
        chromosome: &Chromosome,
        first_change: usize,
        shape_weight: f64,
        most_stock_area: f64,
    ) -> Option<Measures> {
        let first = first_change / self.stride * self.stride;
        self.layout.copy_from(&self.kept[first / self.stride]);
        for (place, &piece) in chromosome.order.iter().enumerate().skip(first) {
            if place > first && place.is_multiple_of(self.stride) {
                self.trial[place / self.stride].copy_from(&self.layout);
            }
            let kind = self.kinds[piece as usize];
            let may_turn = chromosome.may_turn[piece as usize];
            let choose = |decoder: &Self| {
                let lengthwise = decoder.best_site(kind, false, shape_weight);
                let turned = if may_turn || lengthwise.is_none() {
                    decoder.best_site(kind, true, shape_weight)
                } else {
                    None
                };
                lengthwise
                    .into_iter()
                    .chain(turned)
                    .min_by(|a, b| a.fitness.total_cmp(&b.fitness))
            };
            match choose(self).or_else(|| self.open_next_sheet(kind).and_then(|()| choose(self))) {
                Some(choice) => self.apply(&choice),
                None => self.layout.measures.left_out += self.problem.kinds[kind as usize].area(),
            }
            if self.layout.measures.stock_area > most_stock_area {
                return None;
            }
        }
        Some(self.layout.measures)
    }

    /// The sheets of the last decoding, each moved to the cheapest spare stock that holds it.
    pub fn sheets(&self) -> Vec<Sheet> {
        let bins = &self.problem.bins;
        let open = &self.layout.open_sheets[..self.layout.open];
        let mut stock_of: Vec<_> = open.iter().map(|open| open.sheet.bin).collect();
        let admits = |index: usize, bin: usize| {
            bins[bin].admits(&open[index].sheet, &bins[open[index].sheet.bin])
        };
        downsize(
            &mut stock_of,
            self.layout.spare.clone(),
            |bin| bins[bin].cost,
            admits,
        );
        let sheets = open.iter().zip(stock_of).map(|(open, bin)| Sheet {
            bin,
            ..open.sheet.clone()
        });
        sheets.filter(|sheet| !sheet.pieces.is_empty()).collect()
    }

    fn best_site(&self, kind: u32, turned: bool, shape_weight: f64) -> Option<Choice> {
        let size = self.problem.kinds[kind as usize].size_if(turned);
        let piece = Piece {
            at: [0; 2],
            size,
            kind,
            turned,
        };
        let seam = self.problem.kinds[kind as usize].seam_if(turned);
        let mut best: Option<Choice> = None;
        for (sheet_index, target) in self.layout.open_sheets[..self.layout.open]
            .iter()
            .enumerate()
        {
            let bin = &self.problem.bins[target.sheet.bin];
            let rotations = self.problem.kinds[kind as usize].rotations[bin.grain];
            if !rotations[usize::from(turned)] || target.free_area < piece.area() * (1.0 - 1e-9) {
                continue;
            }
            for (site, panel) in target
                .sites
                .iter()
                .enumerate()
                .filter(|(_, panel)| panel.holds(size))
            {
                let at = if bin.obstacles.is_empty() {
                    Some(panel.at)
                } else {
                    clear_position(&bin.obstacles, panel, size, X)
                };
                let can_part = |saw: Saw| panel.can_part(seam, saw.stages);
                let Some(at) = at.filter(|_| self.problem.saw.is_none_or(can_part)) else {
                    continue;
                };
                let (mut measures, end_contact) = self.extended(sheet_index, at, size);
                let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.fitness);
                if (1.0 - shape_weight) * measures.waste_rate() > to_beat {
                    continue;
                }
                let Some(contact) = target.contact(at, size) else {
                    continue;
                };
                measures.perimeter -= 2.0 * contact as f64;
                // On the same stock, a longer edge of the waste is a worse fitness.
                let is_worse = |best: &Choice| {
                    measures.stock_area == best.measures.stock_area
                        && measures.perimeter > best.measures.perimeter
                };
                if best.as_ref().is_some_and(is_worse) {
                    continue;
                }
                let fitness = measures.fitness(shape_weight);
                let is_nearer = |best: &Choice| (sheet_index, at) < (best.sheet, best.piece.at);
                if fitness < to_beat || fitness == to_beat && best.as_ref().is_some_and(is_nearer) {
                    let piece = Piece { at, ..piece };
                    best = Some(Choice {
                        fitness,
                        sheet: sheet_index,
                        site,
                        piece,
                        measures,
                        end_contact,
                    });
                }
            }
        }
        best
    }

    /// The layout's measures, and its `end_contact`, with a box added on one of the sheets.
    ///
    /// The box's whole edge is added to the waste's perimeter, less any edge that lies on the far
    /// end of the sheet's used part. The caller still has to take off where the box touches other
    /// pieces and the sheet's other three sides.
    fn extended(&self, sheet_index: usize, at: Extent, size: Extent) -> (Measures, i64) {
        let target = &self.layout.open_sheets[sheet_index];
        let end = at[X] + size[X];
        let mut measures = self.layout.measures;
        let mut end_contact = self.layout.end_contact;
        measures.piece_area += size[X] as f64 * size[Y] as f64;
        measures.perimeter += 2.0 * (size[X] + size[Y]) as f64;
        let is_last = sheet_index + 1 == self.layout.open;
        if is_last && end > target.reach() {
            self.lengthen(&mut measures, &mut end_contact, end);
        }
        let far_end = if is_last {
            target.reach().max(end)
        } else {
            target.size[X]
        };
        if end == far_end {
            measures.perimeter -= 2.0 * size[Y] as f64;
            end_contact += if is_last { size[Y] } else { 0 };
        }
        (measures, end_contact)
    }

    /// Moves the last sheet's used end out to `end`, away from the pieces that touched it.
    fn lengthen(&self, measures: &mut Measures, end_contact: &mut i64, end: i64) {
        let target = &self.layout.open_sheets[self.layout.open - 1];
        let growth = (end - target.reach()) as f64;
        measures.stock_area += growth * target.size[Y] as f64;
        measures.perimeter += 2.0 * (growth + std::mem::take(end_contact) as f64);
    }

    fn open_next_sheet(&mut self, kind: u32) -> Option<()> {
        let fits = |&bin: &usize| {
            self.layout.spare[bin] > 0
                && self.problem.kinds[kind as usize].fits(&self.problem.bins[bin])
        };
        let bin = self.bins.iter().copied().find(fits)?;
        if let Some(last) = self.layout.open_sheets[..self.layout.open]
            .last()
            .filter(|last| last.reach() < last.size[X])
        {
            let mut measures = self.layout.measures;
            let mut end_contact = self.layout.end_contact;
            self.lengthen(&mut measures, &mut end_contact, last.size[X]);
            self.layout.measures = measures;
        }
        if self.layout.open_sheets.len() == self.layout.open {
            self.layout.open_sheets.push(OpenSheet::default());
        }
        self.layout.open_sheets[self.layout.open].reset(self.problem, bin);
        self.layout.spare[bin] -= 1;
        self.layout.measures.perimeter += 2.0 * self.problem.bins[bin].size[Y] as f64;
        self.layout.open += 1;
        self.layout.end_contact = 0;
        Some(())
    }

    fn apply(&mut self, choice: &Choice) {
        self.layout.measures = choice.measures;
        self.layout.end_contact = choice.end_contact;
        let target = &mut self.layout.open_sheets[choice.sheet];
        match self.problem.saw {
            Some(saw) => {
                let seam =
                    self.problem.kinds[choice.piece.kind as usize].seam_if(choice.piece.turned);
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
            let covers = |piece: &Piece| {
                (piece.at[X]..piece.end(X)).contains(&x) && (piece.at[Y]..piece.end(Y)).contains(&y)
            };
            (0..size[X]).contains(&x)
                && (0..size[Y]).contains(&y)
                && !sheet.pieces.iter().any(covers)
        };
        let cells = (0..size[X])
            .flat_map(|x| (0..size[Y]).map(move |y| (x, y)))
            .filter(|&(x, y)| is_waste(x, y));
        cells
            .flat_map(|(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)])
            .filter(|&(x, y)| !is_waste(x, y))
            .count()
    }

    #[test]
    fn a_resumed_decoding_and_its_running_perimeter_equal_those_from_scratch() {
        let random = &mut Random::seed_from_u64(2);
        // The last is crowded enough for bands.
        for (pieces, size) in [(20, [14, 9]); 50].into_iter().chain([(250, [60, 70])]) {
            let kind = |_| Kind {
                size: [(); 2].map(|()| random.random_range(1..8)),
                count: 1,
                rotations: [[true; 2]; 3],
                seam: None,
            };
            let bin = Bin {
                free_area: 0.0,
                offer: 0,
                size,
                cost: 1.0,
                count: u32::MAX,
                grain: 0,
                obstacles: [].into(),
                panels: None,
            };
            let problem = Problem {
                kinds: (0..pieces).map(kind).collect(),
                bins: vec![bin],
                is_roll: false,
                saw: None,
            };
            let kinds: Vec<_> = (0..pieces).collect();
            let mut decoder = Decoder::new(&problem, &kinds);
            let measures = {
                let mut chromosome = Chromosome::random(&vec![1.0; pieces as usize], random);
                let mut measures = decoder.decode(&chromosome, 0.1);
                for _ in 0..5 {
                    let first_change = chromosome.step(random);
                    measures = decoder
                        .decode_neighbour(&chromosome, first_change, 0.1, f64::MAX)
                        .unwrap();
                    decoder.keep_neighbour(first_change);
                    assert_eq!(
                        measures,
                        Decoder::new(&problem, &kinds).decode(&chromosome, 0.1)
                    );
                }
                measures
            };
            let sheets = decoder.sheets();
            let (last, full) = sheets.split_last().unwrap();
            let counted = full
                .iter()
                .map(|sheet| perimeter_by_cells(sheet, size))
                .sum::<usize>()
                + perimeter_by_cells(last, [last.reach(X), size[Y]]);
            assert_eq!(measures.perimeter, counted as f64);
        }
    }
}
