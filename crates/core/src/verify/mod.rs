//! The verifier. It knows the model and nothing of any search.

mod clearance;
mod shape;
mod violation;

use rayon::prelude::*;
pub use violation::{Fault, Violation};

use self::shape::Shapes;
use crate::model::{Group, Turns};
use crate::{Axis, Job, Length, Pattern, Rect, SawStep, Size, Stock, Unplaced, saw};

/// What checking a pattern has established.
pub(crate) struct Checked {
    pub size: Size,
    pub boxes: Vec<Rect>,
    pub steps: Vec<SawStep>,
}

pub(crate) fn check(job: &Job, patterns: &[Pattern], unplaced: &[Unplaced]) -> Result<Vec<Checked>, Violation> {
    let groups = job.groups();
    let mut group_of = vec![0; job.parts().len()];
    for (index, group) in groups.iter().enumerate() {
        group.parts.iter().for_each(|&part| group_of[part] = index);
    }
    let verifier = Verifier { job, groups, group_of, shapes: Shapes::new(job) };
    // Collected whole, so that the first fault is the same on any number of threads.
    let results: Vec<_> = patterns.par_iter().map(|pattern| verifier.check_pattern(pattern)).collect();
    let located = |(layout, result): (usize, Result<_, _>)| result.map_err(|fault| Violation::Layout { layout, fault });
    let checked = results.into_iter().enumerate().map(located).collect::<Result<_, _>>()?;
    check_quantities(job, patterns, unplaced)?;
    check_stock(job, patterns)?;
    Ok(checked)
}

/// The size of a sheet, or of as much of a roll as the boxes and the margin take.
pub(crate) fn used_size(stock: &Stock, boxes: &[Rect], margin: Length) -> Size {
    let end = || boxes.iter().map(|rect| rect.end(Axis::X)).max().unwrap_or_default();
    stock.size().unwrap_or_else(|| Size::new(end() + margin, stock.width()))
}

struct Verifier<'a> {
    job: &'a Job,
    groups: Vec<Group>,
    group_of: Vec<usize>,
    shapes: Shapes<'a>,
}

impl Verifier<'_> {
    fn check_pattern(&self, pattern: &Pattern) -> Result<Checked, Fault> {
        let rules = self.job.rules();
        let stock = self.job.stock().get(pattern.stock).ok_or(Fault::UnknownStock)?;
        let first = pattern.placements.first().filter(|_| pattern.count > 0).ok_or(Fault::Empty)?;
        let group = *self.group_of.get(first.part).ok_or(Fault::UnknownPart(0))?;
        if !self.groups[group].stock.contains(&pattern.stock) {
            return Err(Fault::Material(0));
        }
        let mut boxes = Vec::with_capacity(pattern.placements.len());
        for (piece, placement) in pattern.placements.iter().enumerate() {
            let part = self.job.parts().get(placement.part).ok_or(Fault::UnknownPart(piece))?;
            if self.group_of[placement.part] != group {
                return Err(Fault::Material(piece));
            }
            if !Turns::new(part, rules, stock.grain()).allows(placement.angle) {
                return Err(Fault::Angle(piece));
            }
            boxes.push(placement.rect(part));
        }
        let size = used_size(stock, &boxes, rules.margin);
        let usable = Rect { size, ..Rect::default() }.grown(-rules.margin);
        if let Some(piece) = boxes.iter().position(|&rect| !usable.contains(rect)) {
            return Err(Fault::Outside(piece));
        }
        clearance::check(self.job, &pattern.placements, &boxes, &self.shapes)?;
        let steps = match rules.guillotine {
            Some(_) => saw::replay(size, &boxes, &pattern.cuts, rules)?,
            None if pattern.cuts.is_empty() => Vec::new(),
            None => return Err(Fault::UnexpectedCuts),
        };
        Ok(Checked { size, boxes, steps })
    }
}

fn check_quantities(job: &Job, patterns: &[Pattern], unplaced: &[Unplaced]) -> Result<(), Violation> {
    let mut found = vec![0u64; job.parts().len()];
    let placed = patterns.iter().flat_map(|pattern| pattern.placements.iter().map(|piece| (piece.part, pattern.count)));
    for (part, pieces) in placed.chain(unplaced.iter().map(|entry| (entry.part, entry.quantity))) {
        let unknown = Violation::Quantity { part, wanted: 0, found: pieces.into() };
        *found.get_mut(part).ok_or(unknown)? += u64::from(pieces);
    }
    match job.parts().iter().zip(&found).position(|(part, &found)| u64::from(part.quantity()) != found) {
        Some(part) => Err(Violation::Quantity { part, wanted: job.parts()[part].quantity(), found: found[part] }),
        None => Ok(()),
    }
}

fn check_stock(job: &Job, patterns: &[Pattern]) -> Result<(), Violation> {
    let mut used = vec![0u64; job.stock().len()];
    for pattern in patterns {
        used[pattern.stock] += u64::from(pattern.count);
    }
    for (stock, used) in used.into_iter().enumerate() {
        if let Some(available) = job.stock()[stock].count().filter(|&available| used > available.into()) {
            return Err(Violation::StockExceeded { stock, used, available });
        }
    }
    Ok(())
}
