//! The searches.

mod genetic;
mod options;

pub use genetic::{Crossover, Genetic, Mutation};
pub use options::{Budget, Nest, Progress, Search, Solver};

use crate::model::Turns;
use crate::*;

/// Finds a plan for the job, reporting to `progress` as it goes. A part that fits no stock is listed as
/// unplaced. An error means that a search proposed what the verifier rejects, which is a bug.
pub fn pack(job: &Job, _search: &Search, progress: impl Fn(Progress) + Sync) -> Result<Plan, Violation> {
    let rules = job.rules();
    let (mut patterns, mut unplaced) = (Vec::<Pattern>::new(), Vec::new());
    for group in job.groups() {
        let (mut x, mut y, mut column, mut open) = (rules.margin, rules.margin, Length::ZERO, false);
        for &index in &group.parts {
            let part = &job.parts()[index];
            let found = group.stock.iter().rev().take(1).find_map(|&stock| {
                let sheet = &job.stock()[stock];
                let size = sheet.size().unwrap_or(Size::new(Length::MAX_SIZE, sheet.width()));
                let usable = Rect { size, ..Rect::default() }.grown(-rules.margin);
                let fits = |&angle: &f64| {
                    Turns::new(part, rules, sheet.grain()).allows(angle) && part.size_at(angle).fits_in(usable.size)
                };
                Some((stock, usable, [0.0, 90.0].into_iter().find(fits)?))
            });
            let Some((stock, usable, angle)) = found else {
                unplaced.push(Unplaced::new(index, part.quantity(), "fits no sheet"));
                continue;
            };
            let size = part.size_at(angle);
            for _ in 0..part.quantity() {
                if y + size.width > usable.end(Axis::Y) {
                    (x, y, column) = (x + column + rules.kerf, rules.margin, Length::ZERO);
                }
                if !open || x + size.length > usable.end(Axis::X) {
                    (x, y, column, open) = (rules.margin, rules.margin, Length::ZERO, true);
                    patterns.push(Pattern::new(stock, 1, Vec::new()));
                }
                patterns.last_mut().unwrap().placements.push(Placement::new(index, x, y, angle));
                (y, column) = (y + size.width + rules.kerf, column.max(size.length));
            }
        }
    }
    for pattern in patterns.iter_mut().filter(|_| rules.guillotine.is_some()) {
        let boxes: Vec<_> = pattern.placements.iter().map(|piece| piece.rect(&job.parts()[piece.part])).collect();
        let size = verify::used_size(&job.stock()[pattern.stock], &boxes, rules.margin);
        pattern.cuts = saw::sequence(size, &boxes, rules).unwrap_or_default();
    }
    progress(Progress::default());
    Plan::new(job.clone(), patterns, unplaced)
}
