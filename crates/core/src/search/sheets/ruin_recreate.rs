//! One search over sheets: with less room than the best plan has, refill a few sheets at a time
//! until the pool of left-over pieces is empty.

use rand::RngExt;

use super::parameters::ruin_recreate::{
    AGEING_MOVES_A_SHEET, CHEAPER_BIN_CHANCE, EMPTIER_SHEET_CHANCE, KINDS_AN_AGEING_MOVE,
    MOST_DRAFTS, MOST_POOLED, MOST_RUINED, MOST_RUINED_FOR_OFFCUT, RESIZE_CHANCE,
};
use super::pool::Pool;
use crate::search::boxes::{Extent, Piece, Problem, Sheet};
use crate::search::clock::Random;
use crate::search::fill::{Refiller, Supply};
use crate::search::objective::cheapest_stock;

pub(super) struct RuinRecreate<'a> {
    problem: &'a Problem,
    pub refiller: Refiller<'a>,
    /// The present plan. Each sheet has a count of 1.
    pub sheets: Vec<Sheet>,
    pub pool: Pool,
    /// The part of the first sheet that may be used, when the rest is to be an offcut.
    pub tail_limit: Option<Extent>,
    /// What may still be spent on sheets.
    pub cost_slack: f64,
    /// How much weight of placed pieces one unit of money is worth.
    pub cost_weight: f64,
    /// The sheets of each bin that are not in use.
    spare: Vec<u32>,
    moves: u64,
    /// The indices of the sheets that the present move takes apart.
    chosen: Vec<usize>,
    /// What the move would put in their place, slot by slot, and then any further sheets.
    drafts: Vec<Sheet>,
}

impl<'a> RuinRecreate<'a> {
    pub fn new(problem: &'a Problem, random: Random) -> Self {
        Self {
            problem,
            refiller: Refiller::new(problem, random),
            sheets: Vec::new(),
            pool: Pool::new(&problem.kinds),
            tail_limit: None,
            cost_slack: 0.0,
            cost_weight: 0.0,
            spare: Vec::new(),
            moves: 0,
            chosen: Vec::new(),
            drafts: vec![Sheet::default(); MOST_DRAFTS],
        }
    }

    /// Works out the pool and the spare stock afresh, after `sheets` was changed from outside.
    pub fn recount(&mut self) {
        self.pool.clear();
        for (kind, index) in self.problem.kinds.iter().zip(0..) {
            self.pool.add(index, kind.count);
        }
        self.spare = self.problem.bins.iter().map(|bin| bin.count).collect();
        for sheet in &self.sheets {
            self.spare[sheet.bin] -= 1;
            for piece in &sheet.pieces {
                self.pool.remove(piece.kind);
            }
        }
    }

    /// Tries one refill, and says whether it was kept.
    pub fn make_move(&mut self) -> bool {
        self.moves += 1;
        let by_sheets = AGEING_MOVES_A_SHEET * self.sheets.len() as u64;
        let by_kinds = self.problem.kinds.len() as u64 / KINDS_AN_AGEING_MOVE;
        if self.moves.is_multiple_of(by_sheets.max(by_kinds).max(1)) {
            self.pool.age(&self.problem.kinds);
        }
        self.choose_sheets();
        for slot in 0..self.chosen.len() {
            let index = self.chosen[slot];
            let limit = self.limit(slot, self.sheets[self.chosen[slot]].bin);
            self.drafts[slot].copy_from(&self.sheets[index]);
            self.refiller.ruin(&mut self.drafts[slot], limit);
            if self.is_tail(slot)
                && !self.problem.is_roll
                && self.problem.saw.is_some_and(|saw| saw.is_restricted())
            {
                self.drafts[slot].stack = self.sheets[index].stack;
            }
        }
        let members = self.pool.members();
        let first = if members.len() > MOST_POOLED {
            self.refiller.random.random_range(0..members.len())
        } else {
            0
        };
        for &kind in members[first..]
            .iter()
            .chain(&members[..first])
            .take(MOST_POOLED)
        {
            self.refiller.offer(kind, self.pool.count(kind));
        }
        self.refiller.line_up(|kind| self.pool.weight(kind));

        let (drafts, cost_slack) = self.fill_drafts();
        let weight = |sheet: &Sheet| {
            sheet
                .pieces
                .iter()
                .map(|piece: &Piece| self.pool.weight(piece.kind))
                .sum::<f64>()
        };
        let before: f64 = self
            .chosen
            .iter()
            .map(|&index| weight(&self.sheets[index]))
            .sum();
        let after: f64 = self.drafts[..drafts].iter().map(weight).sum();
        let saved = if cost_slack == self.cost_slack {
            0.0
        } else {
            (cost_slack - self.cost_slack) * self.cost_weight
        };
        let tolerance = before * 1e-12;
        let is_kept = self.pool.members().is_empty()
            || self.refiller.queue.is_empty()
            || after + saved >= before - tolerance;
        if is_kept {
            self.cost_slack = cost_slack;
            self.keep_drafts(drafts);
            debug_assert!(!self.moves.is_multiple_of(64) || self.is_consistent());
        }
        is_kept
    }

    fn choose_sheets(&mut self) {
        let random = &mut self.refiller.random;
        self.chosen.clear();
        let most = if self.tail_limit.is_some() {
            MOST_RUINED_FOR_OFFCUT
        } else {
            MOST_RUINED
        };
        for _ in 0..random.random_range(1..=most).min(self.sheets.len()) {
            let mut index = random.random_range(0..self.sheets.len());
            if random.random_bool(EMPTIER_SHEET_CHANCE) {
                let waste = |index: usize| {
                    let size = self
                        .tail_limit
                        .filter(|_| index == 0)
                        .unwrap_or(self.problem.bins[self.sheets[index].bin].size);
                    size[0] as f64 * size[1] as f64 - self.sheets[index].area()
                };
                let rival = random.random_range(0..self.sheets.len());
                if waste(rival) > waste(index) {
                    index = rival;
                }
            }
            if !self.chosen.contains(&index) {
                self.chosen.push(index);
            }
        }
    }

    /// Whether the sheet in a slot is the one that is being shortened for an offcut.
    fn is_tail(&self, slot: usize) -> bool {
        self.tail_limit.is_some() && self.chosen.get(slot) == Some(&0)
    }

    fn limit(&self, slot: usize, bin: usize) -> Extent {
        self.tail_limit
            .filter(|_| self.is_tail(slot))
            .unwrap_or(self.problem.bins[bin].size)
    }

    /// Fills the ruined sheets, in other sizes at times, and then any new ones that the cost limit
    /// allows. Returns the number of drafts, of which some may be empty, and what may still be
    /// spent.
    fn fill_drafts(&mut self) -> (usize, f64) {
        let bins = &self.problem.bins;
        let mut cost_slack = self.cost_slack;
        let mut is_paid = [false; MOST_DRAFTS];
        for (slot, is_paid) in is_paid.iter_mut().enumerate().take(self.chosen.len()) {
            let may_change =
                bins.len() > 1 && !self.is_tail(slot) && self.drafts[slot].pieces.is_empty();
            *is_paid = !(may_change && self.refiller.random.random_bool(RESIZE_CHANCE));
            if !*is_paid {
                cost_slack += bins[self.drafts[slot].bin].cost;
            }
        }
        let mut drafts = 0;
        while drafts < self.chosen.len() || drafts < MOST_DRAFTS && !self.refiller.queue.is_empty()
        {
            let slot = drafts;
            if !is_paid[slot] {
                self.drafts[slot].pieces.clear();
                let Some(bin) = self.affordable_bin(cost_slack, &is_paid) else {
                    if slot >= self.chosen.len() {
                        break;
                    }
                    drafts += 1;
                    continue;
                };
                self.drafts[slot].bin = bin;
                self.drafts[slot].count = 1;
                self.drafts[slot].stack = self.refiller.any_stack();
                cost_slack -= bins[bin].cost;
            }
            let limit = self.limit(slot, self.drafts[slot].bin);
            self.refiller.fill(&mut self.drafts[slot], limit);
            drafts += 1;
            is_paid[slot] = true;
            if !self.is_tail(slot) {
                is_paid[slot] = false;
                cost_slack += bins[self.drafts[slot].bin].cost;
                if !self.drafts[slot].pieces.is_empty() {
                    self.drafts[slot].bin = self.cheapest_bin_for(&self.drafts[slot], &is_paid);
                    is_paid[slot] = true;
                    cost_slack -= bins[self.drafts[slot].bin].cost;
                }
            }
        }
        let is_unchanged = (cost_slack - self.cost_slack).abs() <= 1e-12 * bins[0].cost;
        if is_unchanged {
            cost_slack = self.cost_slack;
        }
        (drafts, cost_slack)
    }

    /// Whether a sheet of this bin is to be had, once the chosen sheets are replaced by the paid
    /// drafts.
    fn is_available(&self, bin: usize, is_paid: &[bool]) -> bool {
        let freed = self
            .chosen
            .iter()
            .filter(|&&index| self.sheets[index].bin == bin)
            .count();
        let taken = self
            .drafts
            .iter()
            .zip(is_paid)
            .filter(|(draft, is_paid)| **is_paid && draft.bin == bin)
            .count();
        self.spare[bin] as usize + freed > taken
    }

    /// A random bin that is in stock and costs no more than `cost_slack`. At times two are drawn,
    /// and the one that is cheaper for its area is taken.
    fn affordable_bin(&mut self, cost_slack: f64, is_paid: &[bool]) -> Option<usize> {
        let bins = &self.problem.bins;
        let starts = [(); 2].map(|()| self.refiller.random.random_range(0..bins.len()));
        let draws = if self.refiller.random.random_bool(CHEAPER_BIN_CHANCE) {
            2
        } else {
            1
        };
        let is_affordable =
            |&bin: &usize| bins[bin].cost <= cost_slack && self.is_available(bin, is_paid);
        let drawn = starts
            .into_iter()
            .take(draws)
            .filter_map(|start| (start..bins.len()).chain(0..start).find(is_affordable));
        drawn.min_by(|&a, &b| bins[a].rate().total_cmp(&bins[b].rate()))
    }

    fn cheapest_bin_for(&self, sheet: &Sheet, is_paid: &[bool]) -> usize {
        let bins = &self.problem.bins;
        let admits = |bin: usize| {
            self.is_available(bin, is_paid) && bins[bin].admits(sheet, &bins[sheet.bin])
        };
        cheapest_stock(sheet.bin, bins.len(), |bin| bins[bin].cost, admits)
    }

    /// Whether the pool and the spare stock are what a count from scratch gives.
    fn is_consistent(&self) -> bool {
        let (rest, kinds) = self.problem.without(&self.sheets);
        rest.bins
            .iter()
            .map(|bin| bin.count)
            .eq(self.spare.iter().copied())
            && kinds.len() == self.pool.members().len()
            && kinds
                .iter()
                .zip(&rest.kinds)
                .all(|(&index, kind)| self.pool.count(index) == kind.count)
    }

    fn keep_drafts(&mut self, drafts: usize) {
        for &index in &self.chosen {
            self.spare[self.sheets[index].bin] += 1;
            for piece in &self.sheets[index].pieces {
                self.pool.add(piece.kind, 1);
            }
        }
        let mut has_emptied = false;
        for slot in 0..drafts {
            let stays = self.is_tail(slot) || !self.drafts[slot].pieces.is_empty();
            let draft = &mut self.drafts[slot];
            self.spare[draft.bin] -= u32::from(stays);
            for piece in &draft.pieces {
                self.pool.remove(piece.kind);
            }
            match self.chosen.get(slot) {
                Some(&index) => std::mem::swap(&mut self.sheets[index], draft),
                None if stays => self.sheets.push(draft.clone()),
                None => {}
            }
            has_emptied |= !stays;
        }
        if has_emptied {
            let mut is_tail = self.tail_limit.is_some();
            self.sheets
                .retain(|sheet| std::mem::take(&mut is_tail) || !sheet.pieces.is_empty());
        }
    }
}
