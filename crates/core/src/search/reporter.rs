use std::time::{Duration, Instant};

use super::Progress;
use crate::{Area, Job, Pattern};

/// Is told of each better plan: its figures, and its unverified layouts. Those of the finished
/// materials and those of the current one come as two lists, which spares copying them.
pub type Watcher<'a> = &'a (dyn Fn(Progress, [&[Pattern]; 2]) + Sync);

/// Turns one material's best layouts so far into progress of the whole job.
pub(super) struct Reporter<'a> {
    job: &'a Job,
    start: Instant,
    time: Option<Duration>,
    callback: Watcher<'a>,
    /// The totals of the materials that are finished, and the share of the budget that they were
    /// given.
    finished: Totals,
    spent: f64,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    sheets: u64,
    piece_area: Area,
    stock_area: Area,
}

impl<'a> Reporter<'a> {
    pub fn new(job: &'a Job, time: Option<Duration>, callback: Watcher<'a>) -> Self {
        Self {
            job,
            start: Instant::now(),
            time,
            callback,
            finished: Totals::default(),
            spent: 0.0,
        }
    }

    pub fn report(&self, finished: &[Pattern], patterns: &[Pattern]) {
        let Totals {
            sheets,
            piece_area,
            stock_area,
        } = self.totals_with(patterns);
        let spent = self.time.map_or(self.spent, |time| {
            (self.start.elapsed().as_secs_f64() / time.as_secs_f64()).min(1.0)
        });
        (self.callback)(
            Progress {
                spent,
                sheets,
                utilisation: piece_area.share_of(stock_area),
            },
            [finished, patterns],
        );
    }

    /// Counts a material's final layouts in, and reports them. `spent` is the share of the budget
    /// that the materials so far were given.
    pub fn finish_group(&mut self, finished: &[Pattern], patterns: &[Pattern], spent: f64) {
        self.spent = spent;
        self.report(finished, patterns);
        self.finished = self.totals_with(patterns);
    }

    fn totals_with(&self, patterns: &[Pattern]) -> Totals {
        let job = self.job;
        patterns.iter().fold(self.finished, |totals, pattern| {
            let pieces: Area = pattern
                .placements
                .iter()
                .map(|piece| job.parts()[piece.part].area())
                .sum();
            let stock = &job.stock()[pattern.stock];
            let size = stock
                .size()
                .unwrap_or_else(|| job.region(pattern.stock).used_size(&pattern.boxes(job)));
            Totals {
                sheets: totals.sheets + u64::from(pattern.count),
                piece_area: totals.piece_area + pieces * pattern.count,
                stock_area: totals.stock_area + stock.area_within(size) * pattern.count,
            }
        })
    }
}
