//! Production runs on sheets: one good sheet at a time, cut as often as the pieces last. This is
//! the sequential heuristic of Haessler (1971). A shape that tiles better alone than the mix does
//! gets sheets of its own.

use super::instance::Instance;
use super::lattice_search;
use super::nesting::Nesting;
use super::parameters::repeats::{
    BORDERS_SHARE, FEW_PIECES, FEW_SHEETS, FIRST_EFFICIENCY, LATER_WEIGHT, LATTICE_LEAD,
    LATTICE_SHEETS, LATTICES_SHARE, LEAST_SHEETS, LONE_BORDER_SHARE, MOST_LATTICES, MOST_MIX_SHARE,
    MOST_SETS_SHARE, SET_COUNTS_TRIED, SETS_PIECES, SETS_SHARE, SURPLUS,
};
use super::together::Nester;
use crate::Pattern;
use crate::search::clock::Clock;
use crate::search::task::{Offer, Task};

/// The results of repeating sheets.
#[derive(Default)]
pub(super) struct Repeated {
    /// Patterns for most of the pieces.
    pub patterns: Vec<Pattern>,
    /// A plan for all of them, which repeats the nest of a few whole sets.
    pub by_sets: Vec<Pattern>,
}

pub(super) fn solve(
    nester: Nester,
    instance: &Instance,
    clock: &mut Clock,
    report: &dyn Fn(&[Pattern]),
) -> Repeated {
    let task = instance.task;
    let mut run = ProductionRun {
        nester,
        instance,
        rest: task.clone(),
        patterns: Vec::new(),
        efficiency: FIRST_EFFICIENCY,
    };
    let Some(offer) = run.offer().filter(|&offer| {
        run.sheets(offer) >= LEAST_SHEETS
            && (task.pieces() >= FEW_PIECES || run.sheets(offer) >= FEW_SHEETS)
    }) else {
        return Repeated::default();
    };
    let by_sets = clock
        .with_share(SETS_SHARE, |clock| run.repeat_sets(offer, clock))
        .unwrap_or_default();
    report(&by_sets);
    run.repeat_lattices(offer, clock);
    while let Some(offer) = run.offer().filter(|_| !clock.is_interrupted()) {
        if run.rest.pieces() < FEW_PIECES / 2 && run.sheets(offer) < FEW_SHEETS / 2.0
            || !run.repeat_mix(offer, clock)
        {
            break;
        }
    }
    Repeated {
        patterns: run.patterns,
        by_sets,
    }
}

/// A production run, while its sheets are chosen one by one.
struct ProductionRun<'a> {
    nester: Nester,
    instance: &'a Instance<'a>,
    rest: Task<'a>,
    patterns: Vec<Pattern>,
    /// The bulk that a nested sheet holds, as a share of its area.
    efficiency: f64,
}

impl<'a> ProductionRun<'a> {
    fn area(&self, offer: usize) -> f64 {
        self.instance.size_of(offer).iter().product()
    }

    fn rate(&self, offer: usize) -> f32 {
        (self.rest.offers[offer].cost / self.area(offer)) as f32
    }

    /// The offer to repeat sheets on. Among those with several sheets left, it is the cheapest for
    /// its area, and of equals the largest.
    fn offer(&self) -> Option<usize> {
        let is_useful = |offer: usize| {
            self.rest
                .demands
                .iter()
                .enumerate()
                .any(|(item, demand)| demand.count > 0 && self.instance.fits(item, offer))
        };
        let several = (0..self.rest.offers.len())
            .filter(|&offer| self.rest.offers[offer].count >= 2 && is_useful(offer));
        several.min_by(|&a, &b| {
            self.rate(a)
                .total_cmp(&self.rate(b))
                .then(self.area(b).total_cmp(&self.area(a)))
        })
    }

    /// How many sheets of an offer the rest needs, once the cheaper stock is full.
    fn sheets(&self, offer: usize) -> f64 {
        let cheaper = (0..self.rest.offers.len()).filter(|&other| {
            self.rate(other) < self.rate(offer) && self.rest.offers[other].count == 1
        });
        (self.instance.bulk(&self.rest.counts()) / self.efficiency
            - cheaper.map(|other| self.area(other)).sum::<f64>())
            / self.area(offer)
    }

    /// The task of some pieces on some sheets of one offer.
    fn on(&self, offer: usize, sheets: u32, counts: &[u32]) -> Task<'a> {
        let only = |(index, other): (usize, &Offer)| Offer {
            count: if index == offer { sheets } else { 0 },
            ..other.clone()
        };
        Task {
            offers: self.rest.offers.iter().enumerate().map(only).collect(),
            ..self.rest.with_counts(counts)
        }
    }

    /// Nests a few whole sets of the parts, and repeats those sheets for the whole job. The number
    /// of sets is the one that best fills its last sheet. This also measures how dense a nest of
    /// these parts is.
    fn repeat_sets(&mut self, offer: usize, clock: &mut Clock) -> Option<Vec<Pattern>> {
        let counts = self.rest.counts();
        let sheets = self.sheets(offer);
        let sets = counts.iter().fold(0, |divisor, &count| {
            crate::measure::greatest_common_divisor(divisor, count.into())
        }) as u32;
        let most = (SETS_PIECES / self.rest.pieces() as f64)
            .max(1.0 / sheets)
            .min(MOST_SETS_SHARE);
        let fill = |taken: u32| {
            let needed = sheets * f64::from(taken) / f64::from(sets);
            needed / needed.ceil()
        };
        let taken = (1..=(most * f64::from(sets)) as u32)
            .rev()
            .take(SET_COUNTS_TRIED)
            .max_by(|&a, &b| fill(a).total_cmp(&fill(b)));
        // Without whole sets, a like share of each part serves as a sample.
        let share = taken.map_or(most, |taken| f64::from(taken) / f64::from(sets));
        let sample: Vec<_> = counts
            .iter()
            .map(|&count| (f64::from(count) * share).round() as u32)
            .collect();
        let task = self.on(offer, u32::MAX, &sample);
        let mut patterns = self
            .nester
            .nest(&task, &[], clock, &|_| {})
            .filter(|patterns| !patterns.is_empty())?;
        self.efficiency = self.instance.bulk(&task.placed(&patterns))
            / (self.area(offer) * patterns.len() as f64 - task.score(&patterns).offcut);
        let repeats = sets.div_ceil(taken?);
        for pattern in patterns.iter_mut() {
            pattern.count = repeats;
        }
        (u64::from(repeats) * patterns.len() as u64 <= self.rest.offers[offer].count.into())
            .then(|| self.rest.without_surplus(patterns))
    }

    fn repeat_lattices(&mut self, offer: usize, clock: &mut Clock) {
        let instance = self.instance;
        let counts = self.rest.counts();
        let sheets_of =
            |item: usize| instance.items[item].bulk * f64::from(counts[item]) / self.area(offer);
        let mut items: Vec<_> = (0..counts.len())
            .filter(|&item| sheets_of(item) >= LATTICE_SHEETS && instance.fits(item, offer))
            .collect();
        items.sort_by(|&a, &b| sheets_of(b).total_cmp(&sheets_of(a)));
        items.truncate(MOST_LATTICES);
        let is_alone = counts.iter().filter(|&&count| count > 0).count() == 1;
        let room = instance.size_of(offer);
        let found: Vec<_> = clock.with_share(LATTICES_SHARE, |clock| {
            let search = |(&item, left): (&usize, usize)| {
                (
                    item,
                    clock.with_share(1.0 / left as f64, |clock| {
                        lattice_search::fullest(instance, item, offer, room, clock)
                    }),
                )
            };
            items
                .iter()
                .zip((1..=items.len()).rev())
                .map(search)
                .collect()
        });
        for (item, spots) in found {
            let counts = self.rest.counts();
            let efficiency = instance.items[item].bulk * spots.len() as f64 / self.area(offer);
            let repeats = counts[item]
                .checked_div(spots.len() as u32)
                .unwrap_or(0)
                .min(self.rest.offers[offer].count)
                .min(self.sheets(offer) as u32);
            if repeats == 0 || !is_alone && efficiency < LATTICE_LEAD * self.efficiency {
                continue;
            }
            // Its border is filled with more of the same, and with a fair share of the others.
            let sheets = self.sheets(offer);
            let mut offered: Vec<_> = counts
                .iter()
                .map(|&count| count / (sheets as u32).max(repeats))
                .collect();
            offered[item] = (spots.len() as u32 * 5 / 4 + 2).min(counts[item]);
            let start = Nesting::seeded(instance, &offered, offer, item, &spots).patterns(instance);
            let start = [Pattern {
                stock: offer,
                ..start[0].clone()
            }];
            let share = if is_alone {
                LONE_BORDER_SHARE
            } else {
                BORDERS_SHARE * f64::from(repeats) / sheets
            };
            let task = self.on(offer, 1, &offered);
            let sheet = clock.with_share(share, |clock| {
                self.nester.nest(&task, &start, clock, &|_| {})
            });
            self.repeat(sheet.unwrap_or(start.to_vec()), u32::MAX);
        }
    }

    /// Nests one sheet from the same share of each part's pieces, and repeats it. Returns false if
    /// too few pieces are left for that.
    fn repeat_mix(&mut self, offer: usize, clock: &mut Clock) -> bool {
        let counts = self.rest.counts();
        let sheets = self.sheets(offer);
        let offered = |repeats: u32| {
            counts
                .iter()
                .map(|count| count / repeats)
                .collect::<Vec<_>>()
        };
        let suffices = |&repeats: &u32| {
            self.instance.bulk(&offered(repeats)) >= SURPLUS * self.efficiency * self.area(offer)
        };
        let most = (sheets as u32).min(self.rest.offers[offer].count);
        let fewer =
            std::iter::successors(Some(most), |&repeats| repeats.checked_sub(1 + repeats / 50));
        let Some(repeats) = fewer.take_while(|&repeats| repeats >= 2).find(suffices) else {
            return false;
        };
        // A sheet's share of the budget goes by the square root of its repeats, as a nest gains
        // ever less with more time.
        let worth = f64::from(repeats).sqrt();
        let others = sheets - f64::from(repeats);
        let task = self.on(offer, 1, &offered(repeats));
        let share = worth / (worth + LATER_WEIGHT * (2.0 * others.sqrt()).min(others));
        let sheet = clock
            .with_share(share.min(MOST_MIX_SHARE), |clock| {
                self.nester.nest(&task, &[], clock, &|_| {})
            })
            .unwrap_or_default();
        let efficiency = self.instance.bulk(&task.placed(&sheet)) / self.area(offer);
        self.efficiency = self.efficiency.max(efficiency);
        self.repeat(sheet, most)
    }

    /// Cuts a sheet as often as its pieces and its stock last, up to `most` times. False if that is
    /// never.
    fn repeat(&mut self, sheet: Vec<Pattern>, most: u32) -> bool {
        let uses = self.rest.placed(&sheet);
        let lasts = self
            .rest
            .counts()
            .iter()
            .zip(uses)
            .filter_map(|(count, uses)| count.checked_div(uses))
            .min();
        let Some((mut pattern, lasts)) = sheet.into_iter().next().zip(lasts) else {
            return false;
        };
        pattern.count = lasts.min(most).min(self.rest.offers[pattern.stock].count);
        self.rest = self.rest.without(std::slice::from_ref(&pattern));
        let is_cut = pattern.count > 0;
        self.patterns.extend(is_cut.then_some(pattern));
        is_cut
    }
}
