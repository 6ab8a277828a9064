use rand::RngExt;

use super::parameters::refiller::{
    AVOID_SLIVERS_CHANCE, BAND_CHANCE, COMPACTING_PASSES, FEW_REMOVED_EXPONENT, FIRST_FIT_CHANCE,
    FIRST_LOT_LIMIT, LONGEST_PATCH, MOST_REMOVED, MOST_SLACK, MOST_SLID_SIDEWAYS, MOST_THICKENING,
    MOST_WHOLE_RUIN_CHANCE, NOISE, SPLIT_CHANCE, STEEPEST_NOTCH, WHOLE_RUIN_PIECES,
};
use super::{Envelope, FitRule, GuillotineFiller, Lot, Queue, Skyline};
use crate::search::boxes::{Extent, Piece, Problem, Sheet, X, Y};
use crate::search::clock::Random;

/// The move that all sheet searches make: take some pieces off, line them up with others, and fill
/// again. It hides whether the job is for a saw.
pub(in crate::search) struct Refiller<'a> {
    problem: &'a Problem,
    pub random: Random,
    pub queue: Queue<'a>,
    /// For each kind, how many pieces are on offer for the next line-up.
    offered: Vec<u32>,
    /// The kinds that have any pieces on offer.
    offered_kinds: Vec<u32>,
    keyed: Vec<(f32, Lot)>,
    envelope: Envelope,
    skyline: Skyline,
    guillotine: Option<GuillotineFiller<'a>>,
}

impl<'a> Refiller<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        Self {
            problem,
            random,
            queue: Queue::new(&problem.kinds, &[]),
            offered: vec![0; problem.kinds.len()],
            offered_kinds: Vec::new(),
            keyed: Vec::new(),
            envelope: Envelope::default(),
            skyline: Skyline::default(),
            guillotine: problem
                .saw
                .map(|saw| GuillotineFiller::new(&problem.kinds, saw.stages)),
        }
    }

    pub fn offer(&mut self, kind: u32, count: u32) {
        if self.offered[kind as usize] == 0 && count > 0 {
            self.offered_kinds.push(kind);
        }
        self.offered[kind as usize] += count;
    }

    /// A direction in which an empty sheet may be filled.
    pub fn any_stack(&mut self) -> usize {
        self.problem
            .saw
            .and_then(|saw| saw.stack)
            .unwrap_or_else(|| usize::from(self.random.random::<bool>()))
    }

    /// Takes some or all pieces off the sheet, and offers them.
    pub fn ruin(&mut self, sheet: &mut Sheet, limit: Extent) {
        let pieces = sheet.pieces.len();
        let is_whole = pieces < 2
            || self
                .random
                .random_bool((WHOLE_RUIN_PIECES / pieces as f64).min(MOST_WHOLE_RUIN_CHANCE));
        let kept = match self.guillotine {
            _ if is_whole && pieces <= 2 * MOST_REMOVED => 0,
            Some(_) => self.keep_outside_a_patch(sheet, limit),
            None => self.keep_one_end(sheet, limit),
        };
        if kept == 0 {
            sheet.stack = self.any_stack();
        }
        for index in kept..pieces {
            self.offer(sheet.pieces[index].kind, 1);
        }
        sheet.pieces.truncate(kept);
        let obstacles = &self.problem.bins[sheet.bin].obstacles;
        let stack = sheet.stack;
        if self.guillotine.is_none() && !obstacles.is_empty() {
            // A sheet that was turned end for end can have pieces on obstacles, which push them off
            // its end.
            self.envelope
                .settle(&mut sheet.pieces, stack, limit[1 - stack], obstacles);
            for piece in sheet
                .pieces
                .extract_if(.., |piece| piece.end(stack) > limit[stack])
            {
                self.offer(piece.kind, 1);
            }
        }
    }

    /// Chooses the pieces at one end of the sheet for removal. The others are moved to the front of
    /// the list, and their number is returned.
    fn keep_one_end(&mut self, sheet: &mut Sheet, limit: Extent) -> usize {
        let stack = self.any_stack();
        sheet.stack = stack;
        if self.random.random_bool(0.5) {
            for piece in &mut sheet.pieces {
                piece.at[stack] = limit[stack] - piece.end(stack);
            }
        }
        // The pieces nearest a random point on the far edge go. The slope makes the cleared area
        // anything from a band across the sheet to a narrow notch.
        let focus = self.random.random_range(0..=limit[1 - stack]);
        let slope = if self.random.random_bool(BAND_CHANCE) {
            0.0
        } else {
            self.random.random_range(0.0..STEEPEST_NOTCH)
        };
        let nearness = |piece: &Piece| {
            let aside = (piece.at[1 - stack] - focus)
                .max(focus - piece.end(1 - stack))
                .max(0);
            piece.end(stack) - (slope * aside as f64) as i64
        };
        let pieces = sheet.pieces.len();
        let most = pieces.min(MOST_REMOVED);
        let removed =
            1 + (most as f64 * self.random.random::<f64>().powf(FEW_REMOVED_EXPONENT)) as usize;
        let kept = pieces - removed.min(pieces);
        sheet.pieces.select_nth_unstable_by_key(kept, nearness);
        kept
    }

    /// Chooses the pieces in one or two random patches for removal. The others are moved to the
    /// front of the list, and their number is returned.
    fn keep_outside_a_patch(&mut self, sheet: &mut Sheet, limit: Extent) -> usize {
        let mut kept = sheet.pieces.len();
        for _ in 0..self.random.random_range(1..=2) {
            let seed = sheet.pieces[self.random.random_range(0..sheet.pieces.len())];
            let reach = [X, Y].map(|axis| match self.random.random_range(0..3) {
                0 => 0,
                1 => self.random.random_range(0..=seed.size[axis]),
                _ => self.random.random_range(
                    0..=limit[axis].min(seed.size[axis].saturating_mul(LONGEST_PATCH)),
                ),
            });
            let mut index = 0;
            while index < kept {
                let piece = &sheet.pieces[index];
                let meets = |axis: usize| {
                    piece.at[axis] < seed.end(axis) + reach[axis]
                        && piece.end(axis) > seed.at[axis] - reach[axis]
                };
                if meets(X) && meets(Y) && sheet.pieces.len() - kept < MOST_REMOVED {
                    kept -= 1;
                    sheet.pieces.swap(index, kept);
                } else {
                    index += 1;
                }
            }
        }
        kept
    }

    /// Puts all pieces that are on offer into the queue, sorted by `key` times a random factor,
    /// largest first.
    pub fn line_up(&mut self, key: impl Fn(u32) -> f64) {
        let noise = self.random.random_range(NOISE);
        self.keyed.clear();
        for kind in self.offered_kinds.drain(..) {
            let count = std::mem::take(&mut self.offered[kind as usize]);
            // Two lots of one kind can lie in different rotations, or leave room for others between
            // them.
            let is_split = count > 1 && self.random.random_bool(SPLIT_CHANCE);
            let first = if is_split {
                self.random.random_range(1..count.min(FIRST_LOT_LIMIT))
            } else {
                count
            };
            for count in [first, count - first]
                .into_iter()
                .filter(|&count| count > 0)
            {
                let bits: u32 = self.random.random();
                let key = key(kind) * (1.0 + noise * f64::from(bits) / f64::from(u32::MAX));
                self.keyed.push((
                    key as f32,
                    Lot {
                        kind,
                        count,
                        turned: bits & 1 == 1,
                    },
                ));
            }
        }
        self.keyed.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        self.queue.drop_window();
        for &(_, lot) in &self.keyed {
            self.queue.push(lot);
        }
    }

    /// Closes up the sheet's pieces and fills it from the queue, in a random manner.
    pub fn fill(&mut self, sheet: &mut Sheet, limit: Extent) {
        let fit_rule = if self.random.random_bool(FIRST_FIT_CHANCE) {
            FitRule::FirstFit
        } else {
            let slack =
                limit[X].min(limit[Y]) as f64 * MOST_SLACK * self.random.random::<f64>().powi(2);
            FitRule::BestFit {
                slack: slack as i64,
                avoids_slivers: self.random.random_bool(AVOID_SLIVERS_CHANCE),
            }
        };
        let thickening = if self.guillotine.is_some() {
            self.random.random::<f64>() * MOST_THICKENING
        } else {
            0.0
        };
        self.fill_with(sheet, limit, fit_rule, thickening);
    }

    pub fn fill_with(
        &mut self,
        sheet: &mut Sheet,
        limit: Extent,
        fit_rule: FitRule,
        thickening: f64,
    ) {
        let bin = &self.problem.bins[sheet.bin];
        self.queue.open(bin.grain, fit_rule);
        if let Some(guillotine) = &mut self.guillotine {
            guillotine.settle(sheet, bin, limit, self.queue.least(), &mut self.random);
            guillotine.fill(
                &mut self.queue,
                thickening,
                &mut self.random,
                &mut sheet.pieces,
            );
        } else {
            self.envelope.settle(
                &mut sheet.pieces,
                sheet.stack,
                limit[1 - sheet.stack],
                &bin.obstacles,
            );
            let base = &self.envelope;
            let end = limit[sheet.stack];
            if bin.obstacles.is_empty() {
                self.skyline
                    .fill(base, end, f64::INFINITY, &mut self.queue, &mut sheet.pieces);
            } else {
                self.skyline.fill_around(
                    base,
                    end,
                    &bin.obstacles,
                    &mut self.queue,
                    &mut sheet.pieces,
                );
            }
        }
    }

    /// Slides the pieces toward the origin, until none moves or the passes are used up.
    pub fn compact(&mut self, sheet: &mut Sheet) {
        let bin = &self.problem.bins[sheet.bin];
        let spread = |sheet: &Sheet| {
            sheet
                .pieces
                .iter()
                .fold(0, |sum, piece| sum + i128::from(piece.at[X] + piece.at[Y]))
        };
        // An outline along a very long layout has too many steps to keep, so that only closes up
        // lengthwise.
        let lengthwise = [usize::from(sheet.reach(Y) > sheet.reach(X))];
        let axes: &[usize] = if sheet.pieces.len() > MOST_SLID_SIDEWAYS {
            &lengthwise
        } else {
            &[X, Y]
        };
        for _ in 0..COMPACTING_PASSES {
            let before = spread(sheet);
            match &mut self.guillotine {
                Some(guillotine) => {
                    guillotine.settle(sheet, bin, bin.size, [1; 2], &mut self.random)
                }
                None => axes.iter().for_each(|&axis| {
                    self.envelope.settle(
                        &mut sheet.pieces,
                        axis,
                        bin.size[1 - axis],
                        &bin.obstacles,
                    )
                }),
            }
            if spread(sheet) == before {
                break;
            }
        }
    }
}
