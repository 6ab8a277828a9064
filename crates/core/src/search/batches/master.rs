//! The master problem of column generation: how often to cut each of the known layouts.

use std::collections::HashSet;

use super::parameters::master::{
    BATCH_REPEATS, BATCH_SHARE, BATCH_SHEETS, FEWEST_SHEETS, FIRST_PROGRAMME_SHARE, LAST_SHEETS,
    LAYOUTS_A_KIND, MOST_KINDS, MOST_LATER_SHARE, PENALTY, ROUND, SHEETS_AHEAD, SMALL_JOB_SHARE,
};
use super::pricing::{Duals, Pricer};
use super::simplex::{Simplex, SparseColumn};
use crate::search::boxes::{Kind, Problem, Sheet};
use crate::search::clock::Clock;
use crate::search::fill::{Order, first_plan};

/// The share of the budget that this search should get; `None` where it would not help.
pub(in crate::search) fn budget_share(problem: &Problem, first: &[Sheet]) -> Option<f64> {
    let sheets: u32 = first.iter().map(|sheet| sheet.count).sum();
    let repeats = problem.pieces() as f64 / problem.kinds.len() as f64;
    let share = if sheets >= BATCH_SHEETS && repeats >= BATCH_REPEATS {
        BATCH_SHARE
    } else if sheets >= FEWEST_SHEETS {
        SMALL_JOB_SHARE
    } else {
        0.0
    };
    (problem.kinds.len() <= MOST_KINDS && share > 0.0).then_some(share)
}

/// A plan for all pieces. The search starts from the `known` layouts, and replaces them with the
/// most promising ones that it has found, for a later call.
pub(in crate::search) fn solve(
    problem: &Problem,
    known: &mut Vec<Sheet>,
    clock: &mut Clock,
) -> Vec<Sheet> {
    let mut pricers: Vec<_> = (0..clock.workers())
        .map(|_| Pricer::new(problem, clock.random()))
        .collect();
    let mut rest = problem.clone();
    let mut layouts = known.clone();
    let mut fixed = Vec::new();
    let mut share = FIRST_PROGRAMME_SHARE;
    while rest.pieces() > 0 && !clock.is_over() {
        let mut master = Master::new(&rest, layouts);
        master.simplex.optimise(|| clock.is_interrupted());
        clock.with_share(share, |clock| master.generate_layouts(&mut pricers, clock));
        master.simplex.optimise(|| clock.is_interrupted());

        let mut uses: Vec<_> = master
            .simplex
            .solution()
            .filter(|&(_, copies)| copies > 1e-3)
            .collect();
        uses.sort_by(|a, b| b.1.total_cmp(&a.1));
        let chosen: Vec<_> = (uses.iter().enumerate())
            .map(|(rank, &(layout, copies))| Sheet {
                count: ((copies + 1e-3) as u32).max(u32::from(rank == 0)),
                ..master.layouts[layout].clone()
            })
            .collect();
        let all_sheets: f64 = uses.iter().map(|&(_, copies)| copies).sum();
        let chosen_sheets: f64 = chosen.iter().map(|sheet| f64::from(sheet.count)).sum();
        let sheets_left = all_sheets - chosen_sheets;
        layouts = master.into_promising_layouts();
        let before = fixed.len();
        if before == 0 {
            known.clone_from(&layouts);
        }
        for sheet in chosen {
            fix(sheet, &mut rest, &mut fixed);
        }
        if fixed.len() == before || sheets_left < LAST_SHEETS {
            break;
        }
        share = (SHEETS_AHEAD / sheets_left).min(MOST_LATER_SHARE);
    }
    fixed.extend(first_plan(&rest, Order::Area, clock.random()));
    debug_assert!(problem.allows(&fixed));
    fixed
}

/// Adds the copies of a sheet to the `fixed` sheets, and takes their pieces and stock out of
/// `rest`. Pieces that are no longer wanted are dropped from the later copies.
fn fix(mut sheet: Sheet, rest: &mut Problem, fixed: &mut Vec<Sheet>) {
    let mut copies = sheet.count.min(rest.bins[sheet.bin].count);
    while copies > 0 {
        let uses = trim(&mut sheet, rest);
        let lasts = |&(kind, uses): &(usize, u32)| rest.kinds[kind].count / uses;
        let Some(count) = uses.iter().map(lasts).min() else {
            break;
        };
        let count = count.min(copies);
        for &(kind, uses) in uses.iter() {
            rest.kinds[kind].count -= uses * count;
        }
        rest.bins[sheet.bin].count -= count;
        fixed.push(Sheet {
            count,
            ..sheet.clone()
        });
        copies -= count;
    }
}

/// Drops the pieces beyond what is wanted, and counts the others by kind.
fn trim(sheet: &mut Sheet, rest: &Problem) -> Vec<(usize, u32)> {
    let mut uses = vec![0; rest.kinds.len()];
    sheet.pieces.retain(|piece| {
        let is_wanted = uses[piece.kind as usize] < rest.kinds[piece.kind as usize].count;
        uses[piece.kind as usize] += u32::from(is_wanted);
        is_wanted
    });
    uses.into_iter()
        .enumerate()
        .filter(|&(_, uses)| uses > 0)
        .collect()
}

/// The linear programme over the layouts known so far. It has a row for each kind, and one for each
/// bin whose count is limited.
struct Master<'a> {
    rest: &'a Problem,
    simplex: Simplex,
    layouts: Vec<Sheet>,
    /// The bin and the pieces by kind of each layout, so that none is added twice.
    known: HashSet<(usize, Vec<(usize, u32)>)>,
    /// For each bin, its row in the programme, if it has one.
    bin_rows: Vec<Option<usize>>,
    /// The cost of the dearest bin, which is the programme's unit of cost.
    dearest: f64,
}

impl<'a> Master<'a> {
    fn new(rest: &'a Problem, layouts: Vec<Sheet>) -> Self {
        let smallest = rest
            .bins
            .iter()
            .map(|bin| bin.area())
            .fold(f64::INFINITY, f64::min);
        let demand = |kind: &Kind| {
            (
                f64::from(kind.count),
                2.0 + PENALTY * kind.area() / smallest,
            )
        };
        let mut demands: Vec<_> = rest.kinds.iter().map(demand).collect();
        let bin_rows = (rest.bins.iter())
            .map(|bin| {
                (u64::from(bin.count) < rest.pieces()).then(|| {
                    demands.push((-f64::from(bin.count), PENALTY * PENALTY));
                    demands.len() - 1
                })
            })
            .collect();
        let dearest = rest
            .bins
            .iter()
            .map(|bin| bin.cost)
            .fold(f64::MIN_POSITIVE, f64::max);
        let simplex = Simplex::new(&demands);
        let mut master = Self {
            rest,
            simplex,
            layouts: Vec::new(),
            known: HashSet::new(),
            bin_rows,
            dearest,
        };
        for layout in layouts {
            master.add(layout);
        }
        master
    }

    fn column(&self, bin: usize, uses: &[(usize, u32)]) -> SparseColumn {
        let pieces = uses.iter().map(|&(kind, uses)| (kind, f64::from(uses)));
        let entries = pieces
            .chain(self.bin_rows[bin].map(|row| (row, -1.0)))
            .collect();
        SparseColumn {
            cost: self.rest.bins[bin].cost / self.dearest,
            entries,
        }
    }

    fn add(&mut self, mut layout: Sheet) {
        let uses = trim(&mut layout, self.rest);
        let column = self.column(layout.bin, &uses);
        if !uses.is_empty() && self.known.insert((layout.bin, uses)) {
            self.simplex.add(column);
            self.layouts.push(layout);
        }
    }

    fn generate_layouts(&mut self, pricers: &mut [Pricer], clock: &mut Clock) {
        while !clock.is_over() {
            let duals = Duals {
                prices: self.simplex.prices()[..self.rest.kinds.len()].to_vec(),
                wanted: self.rest.counts(),
                sheet_costs: (0..self.rest.bins.len())
                    .map(|bin| self.simplex.reduced_cost(&self.column(bin, &[])))
                    .collect(),
                starts: self
                    .simplex
                    .solution()
                    .map(|(layout, _)| self.layouts[layout].clone())
                    .collect(),
            };
            clock.run(pricers, ROUND, |pricer| pricer.make_move(&duals));
            for pricer in &mut *pricers {
                pricer.conclude(&duals);
                for layout in pricer.found.drain(..) {
                    self.add(layout);
                }
            }
            self.simplex.optimise(|| clock.is_interrupted());
        }
    }

    /// The layouts whose pieces are worth the most, at the present prices, beside the cost of their
    /// sheet. The rest would only slow the next programme down.
    fn into_promising_layouts(mut self) -> Vec<Sheet> {
        let mut layouts = std::mem::take(&mut self.layouts);
        let loss = |layout: &Sheet| {
            let profit: f64 = layout
                .pieces
                .iter()
                .map(|piece| self.simplex.prices()[piece.kind as usize])
                .sum();
            self.simplex.reduced_cost(&self.column(layout.bin, &[])) - profit
        };
        layouts.sort_by_cached_key(|layout| (loss(layout) * 1e9) as i64);
        layouts.truncate(LAYOUTS_A_KIND * self.rest.kinds.len());
        layouts
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{problem, with_clock};

    #[test]
    fn large_quantities_get_the_mix_that_a_greedy_fill_misses() {
        // A sheet holds 45 + 31 + 24 exactly, but a greedy fill starts with two of the longest.
        let mut problem = problem(
            &[([45, 20], 100), ([31, 20], 100), ([24, 20], 100)],
            [100, 20],
        );
        problem.bins[0].count = 500;
        let (greedy, sheets) = with_clock(20_000, |clock| {
            let greedy = first_plan(&problem, Order::Area, clock.random());
            let sheets = solve(&problem, &mut greedy.clone(), clock);
            (problem.score(&greedy), sheets)
        });
        assert!(greedy.cost > 100.0);
        let score = problem.score(&sheets);
        assert_eq!((score.pieces, score.cost), (300, 100.0));
        assert!(problem.allows(&sheets));
    }
}
