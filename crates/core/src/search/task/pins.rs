//! From a saved plan to a task that goes on from it.

use super::{Task, pieces_by_demand};
use crate::{Pattern, Placement};

impl Task<'_> {
    /// The task in which the pinned pieces of `start` are fixed; and the other required pieces of
    /// `start`, as patterns in that task's terms.
    pub fn around_pins(&self, start: &[Pattern]) -> (Self, Vec<Pattern>) {
        let mut task = self.clone();
        let mut rest = Vec::new();
        for pattern in start {
            let (pinned, loose): (Vec<Placement>, _) =
                pattern.placements.iter().partition(|piece| piece.is_pinned);
            let mut offer = pattern.stock;
            if !pinned.is_empty() {
                for piece in &pinned {
                    task.demands[piece.part].count =
                        task.demands[piece.part].count.saturating_sub(pattern.count);
                }
                let on_sheet = self
                    .job_patterns(&[Pattern::new(offer, 1, pinned)])
                    .remove(0)
                    .placements;
                let fixed = on_sheet.into_iter().map(|piece| Placement {
                    is_pinned: true,
                    ..piece
                });
                task.offers[offer].count -= pattern.count;
                task.offers
                    .push(self.offers[offer].with_fixed(fixed, pattern.count));
                offer = task.offers.len() - 1;
            }
            rest.push(Pattern::new(offer, pattern.count, loose));
        }
        let rest = task.without_surplus(rest);
        (task, rest)
    }

    /// The task of the pieces that some patterns of the job lack. They may go into the gaps of
    /// those patterns, whose pieces stay where they are, or on the stock that is left.
    pub fn around(&self, job_patterns: &[Pattern]) -> Self {
        let mut task = self.with_counts(&self.missing(job_patterns));
        for (pattern, own) in job_patterns.iter().zip(self.own_patterns(job_patterns)) {
            let pieces = pattern.placements.iter().copied();
            task.offers[own.stock].count -= pattern.count;
            task.offers
                .push(self.offers[own.stock].with_fixed(pieces, pattern.count));
        }
        task
    }

    /// Drops the pieces beyond each demand's count. A repeated layout is split where a demand runs
    /// out.
    pub fn without_surplus(&self, patterns: Vec<Pattern>) -> Vec<Pattern> {
        let mut wanted: Vec<_> = self.demands.iter().map(|demand| demand.count).collect();
        let mut kept = Vec::new();
        for mut pattern in patterns {
            while pattern.count > 0 {
                pattern.placements.retain(|piece| {
                    wanted[piece.part]
                        .checked_sub(1)
                        .map(|left| wanted[piece.part] = left)
                        .is_some()
                });
                let uses = pieces_by_demand(&pattern);
                let lasts = uses.iter().map(|&(demand, uses)| wanted[demand] / uses);
                let Some(repeats) = lasts.min() else {
                    break;
                };
                let repeats = repeats.min(pattern.count - 1);
                for (demand, uses) in uses {
                    wanted[demand] -= uses * repeats;
                }
                kept.push(Pattern {
                    count: repeats + 1,
                    ..pattern.clone()
                });
                pattern.count -= repeats + 1;
            }
        }
        kept
    }
}
