use std::collections::HashMap;

use super::{Demand, DemandSource, Offer};
use crate::model::Group;
use crate::search::objective::{Score, SheetScore};
use crate::{Axis, Job, Length, Pattern, Placement, Rect, Unit};

/// What to place, and on what. In a task's patterns, the stock is an offer, each part is a demand,
/// positions count from the corner of the margin, and fixed pieces are left out.
#[derive(Clone)]
pub(in crate::search) struct Task<'a> {
    pub job: &'a Job,
    pub demands: Vec<Demand<'a>>,
    pub offers: Vec<Offer>,
}

impl<'a> Task<'a> {
    /// The task of all required pieces of one material.
    pub fn of_group(job: &'a Job, group: &Group, offers: Vec<Offer>) -> Self {
        Self {
            job,
            demands: Demand::of_group(job, group),
            offers,
        }
    }

    /// The patterns, with their counts cut down to the sheets that the offers have.
    pub fn within_stock(&self, mut patterns: Vec<Pattern>) -> Vec<Pattern> {
        let mut spare: Vec<_> = self.offers.iter().map(|offer| offer.count).collect();
        patterns.retain_mut(|pattern| {
            pattern.count = pattern.count.min(spare[pattern.stock]);
            spare[pattern.stock] -= pattern.count;
            pattern.count > 0
        });
        patterns
    }
    pub fn is_roll(&self) -> bool {
        self.offers.first().is_some_and(Offer::is_roll)
    }

    pub fn pieces(&self) -> u64 {
        self.demands
            .iter()
            .map(|demand| u64::from(demand.count))
            .sum()
    }

    /// The same task with other quantities.
    pub fn with_counts(&self, counts: &[u32]) -> Self {
        let demands = self
            .demands
            .iter()
            .zip(counts)
            .map(|(demand, &count)| Demand {
                count,
                ..demand.clone()
            });
        Self {
            job: self.job,
            demands: demands.collect(),
            offers: self.offers.clone(),
        }
    }

    pub fn counts(&self) -> Vec<u32> {
        self.demands.iter().map(|demand| demand.count).collect()
    }

    /// The task of the pieces and the sheets that are left once these patterns are cut. A roll is
    /// never used up.
    pub fn without(&self, patterns: &[Pattern]) -> Self {
        let left: Vec<_> = self
            .counts()
            .iter()
            .zip(self.placed(patterns))
            .map(|(count, placed)| count - placed)
            .collect();
        let mut rest = self.with_counts(&left);
        for pattern in patterns.iter().filter(|_| !self.is_roll()) {
            rest.offers[pattern.stock].count -= pattern.count;
        }
        rest
    }

    /// The task without the demands that have no pieces, and for each of its demands the index in
    /// this task.
    pub fn compacted(&self) -> (Self, Vec<usize>) {
        let wanted = self
            .demands
            .iter()
            .enumerate()
            .filter(|(_, demand)| demand.count > 0);
        let (indexes, demands) = wanted
            .map(|(index, demand)| (index, demand.clone()))
            .unzip();
        (
            Self {
                job: self.job,
                demands,
                offers: self.offers.clone(),
            },
            indexes,
        )
    }

    pub fn rect(&self, piece: &Placement) -> Rect {
        piece.rect(&self.demands[piece.part].part)
    }

    /// The area of a pattern's pieces, in square millimetres.
    pub fn piece_area(&self, pattern: &Pattern) -> f64 {
        pattern
            .placements
            .iter()
            .map(|piece| self.demands[piece.part].part.area().to(Unit::Millimetre))
            .sum()
    }

    /// For each demand, the pieces that the patterns place.
    pub fn placed(&self, patterns: &[Pattern]) -> Vec<u32> {
        let mut placed = vec![0; self.demands.len()];
        for pattern in patterns {
            for piece in &pattern.placements {
                placed[piece.part] += pattern.count;
            }
        }
        placed
    }

    /// For each demand, the required pieces that some patterns of the job do not place.
    pub fn missing(&self, job_patterns: &[Pattern]) -> Vec<u32> {
        let placed = self.placed(&self.own_patterns(job_patterns));
        let demands = self.demands.iter().zip(placed);
        demands
            .map(|(demand, placed)| demand.count.saturating_sub(placed))
            .collect()
    }

    /// Whether some patterns of the job place at least the required pieces that `earlier` ones do.
    pub fn keeps_pieces(&self, job_patterns: &[Pattern], earlier: &[Pattern]) -> bool {
        let mut missing = self
            .missing(job_patterns)
            .into_iter()
            .zip(self.missing(earlier));
        missing.all(|(now, before)| now <= before)
    }

    /// The offers of which there is any number of sheets, the cheapest for their area first.
    pub fn unlimited_offers(&self) -> Vec<Offer> {
        let is_unlimited = |offer: &&Offer| self.job.stock()[offer.stock].count().is_none();
        let rate = |offer: &Offer| offer.cost / offer.usable.area().to(Unit::Millimetre);
        let mut offers: Vec<_> = self.offers.iter().filter(is_unlimited).cloned().collect();
        offers.sort_by(|a, b| rate(a).total_cmp(&rate(b)));
        offers
    }

    /// The same task on its free stock alone, with each sheet's area as its price. The searches
    /// lower the cost, so this makes them save what the objective asks for once nothing is bought.
    pub fn on_free_stock(&self) -> Self {
        let priced = |offer: &Offer| Offer {
            cost: offer.free_area(),
            count: if offer.cost == 0.0 { offer.count } else { 0 },
            ..offer.clone()
        };
        Self {
            offers: self.offers.iter().map(priced).collect(),
            ..self.clone()
        }
    }

    /// What the task's patterns come to. Pieces beyond a demand's count are extras.
    pub fn score(&self, patterns: &[Pattern]) -> Score {
        let mut score = Score::EMPTY;
        for pattern in patterns {
            if !pattern.placements.is_empty() {
                score.add(&self.sheet_score(pattern), pattern.count);
            }
        }
        for (demand, placed) in self.demands.iter().zip(self.placed(patterns)) {
            let extras = placed.saturating_sub(demand.count);
            let area = demand.part.area().to(Unit::Millimetre) * f64::from(extras);
            score.count_as_optional(extras, area);
        }
        score
    }

    /// Whether some patterns of the job beat others.
    pub fn prefers(&self, job_patterns: &[Pattern], others: &[Pattern]) -> bool {
        let score = |patterns| self.score(&self.own_patterns(patterns));
        score(job_patterns).beats(&score(others))
    }

    fn sheet_score(&self, pattern: &Pattern) -> SheetScore {
        let offer = &self.offers[pattern.stock];
        let fixed = offer
            .fixed
            .iter()
            .map(|piece| piece.rect(&self.job.parts()[piece.part]));
        let own = pattern.placements.iter().map(|piece| self.rect(piece));
        let boxes: Vec<_> = own.chain(fixed).collect();
        let reach = |axis| {
            let ends = boxes.iter().map(|rect| rect.end(axis));
            ends.max().unwrap_or_default().mm()
        };
        let offcut = |axis: Axis| {
            (offer.usable.along(axis).mm() - reach(axis)) * offer.usable.along(axis.other()).mm()
        };
        let (roll_length, offcut) = if offer.is_roll() {
            (reach(Axis::X), 0.0)
        } else {
            (0.0, offcut(Axis::X).max(offcut(Axis::Y)))
        };
        SheetScore {
            placed_area: self.piece_area(pattern),
            pieces: pattern.placements.len(),
            cost: offer.cost,
            free_area: offer.free_area(),
            roll_length,
            offcut,
        }
    }

    /// Translates patterns from the task's terms into the job's. The result also has every sheet
    /// that holds fixed pieces, whether or not a pattern uses it.
    pub fn job_patterns(&self, patterns: &[Pattern]) -> Vec<Pattern> {
        let mut untouched: Vec<_> = self
            .offers
            .iter()
            .map(|offer| {
                if offer.fixed.is_empty() {
                    0
                } else {
                    offer.count
                }
            })
            .collect();
        for pattern in patterns {
            untouched[pattern.stock] = untouched[pattern.stock].saturating_sub(pattern.count);
        }
        let untouched = untouched
            .into_iter()
            .enumerate()
            .filter(|&(_, count)| count > 0);
        let untouched: Vec<_> = untouched
            .map(|(offer, count)| Pattern::new(offer, count, Vec::new()))
            .collect();
        let on_sheet = |pattern: &Pattern| {
            let offer = &self.offers[pattern.stock];
            let mut placements = offer.fixed.clone();
            for &piece in &pattern.placements {
                match self.demands[piece.part].source {
                    DemandSource::Part(part) => placements.push(Placement { part, ..piece }),
                    DemandSource::Run(run) => {
                        placements.extend(self.job.runs()[run].placements(piece))
                    }
                }
            }
            for piece in placements.iter_mut() {
                *piece = piece.shifted(offer.origin[0], offer.origin[1]);
            }
            Pattern::new(offer.stock, pattern.count, placements)
        };
        let mut all: Vec<_> = untouched.iter().chain(patterns).collect();
        // Sheets with fixed pieces keep their order, and come first.
        all.sort_by_key(|pattern| {
            Some(pattern.stock)
                .filter(|&offer| !self.offers[offer].fixed.is_empty())
                .unwrap_or(usize::MAX)
        });
        all.into_iter()
            .map(on_sheet)
            .filter(|pattern| !pattern.placements.is_empty())
            .collect()
    }

    /// Translates verified patterns from the job's terms into the task's. None of their pieces may
    /// be among the task's fixed ones.
    pub fn own_patterns(&self, patterns: &[Pattern]) -> Vec<Pattern> {
        let demand_of: HashMap<_, _> = self
            .demands
            .iter()
            .enumerate()
            .map(|(index, demand)| (demand.source, index))
            .collect();
        let own = |pattern: &Pattern| {
            let offer = self
                .offers
                .iter()
                .position(|offer| offer.stock == pattern.stock)?;
            let mut is_single = vec![true; pattern.placements.len()];
            let mut placements = Vec::new();
            for (index, run) in self.job.find_runs(&pattern.placements).ok()? {
                for &piece in &run.pieces {
                    is_single[piece] = false;
                }
                let is_pinned = run
                    .pieces
                    .iter()
                    .any(|&piece| pattern.placements[piece].is_pinned);
                placements.push(Placement {
                    part: *demand_of.get(&DemandSource::Run(index))?,
                    is_pinned,
                    ..run.block
                });
            }
            for (&piece, _) in pattern
                .placements
                .iter()
                .zip(is_single)
                .filter(|&(_, is_single)| is_single)
            {
                placements.push(Placement {
                    part: *demand_of.get(&DemandSource::Part(piece.part))?,
                    ..piece
                });
            }
            let [x, y] = self.offers[offer].origin.map(|edge| Length::ZERO - edge);
            Some(Pattern::new(
                offer,
                pattern.count,
                placements
                    .into_iter()
                    .map(|piece| piece.shifted(x, y))
                    .collect(),
            ))
        };
        patterns.iter().filter_map(own).collect()
    }
}

/// Each demand that has pieces in a pattern, with their number on one sheet.
pub(in crate::search) fn pieces_by_demand(pattern: &Pattern) -> Vec<(usize, u32)> {
    let mut demands: Vec<_> = pattern.placements.iter().map(|piece| piece.part).collect();
    demands.sort_unstable();
    let runs = demands.chunk_by(PartialEq::eq);
    runs.map(|run| (run[0], run.len() as u32)).collect()
}
