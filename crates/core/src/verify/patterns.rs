use rayon::prelude::*;

use super::replay::replay;
use super::shape::PartOutlines;
use super::{Fault, Violation, clearance, region};
use crate::model::{Group, Turns};
use crate::{Extra, Job, Pattern, Rect, SawStep, Size, Unplaced};

/// What checking a pattern has established.
pub(crate) struct Checked {
    pub size: Size,
    pub boxes: Vec<Rect>,
    pub steps: Vec<SawStep>,
}

pub(crate) fn check(
    job: &Job,
    patterns: &[Pattern],
    unplaced: &[Unplaced],
) -> Result<Vec<Checked>, Violation> {
    let verifier = Verifier::new(job);
    // All results are collected before the first fault is taken, so that it is the same one on any
    // number of threads.
    let results: Vec<_> = patterns
        .par_iter()
        .map(|pattern| verifier.check_pattern(pattern))
        .collect();
    let located = |(layout, result): (usize, Result<_, _>)| {
        result.map_err(|fault| Violation::Layout { layout, fault })
    };
    let checked = results
        .into_iter()
        .enumerate()
        .map(located)
        .collect::<Result<_, _>>()?;
    check_quantities(job, patterns, unplaced)?;
    check_stock(job, patterns)?;
    Ok(checked)
}

/// Those of the patterns that can be cut, each taken alone. Quantities are not checked.
pub(crate) fn layouts_passing(job: &Job, patterns: Vec<Pattern>) -> Vec<Pattern> {
    let verifier = Verifier::new(job);
    let passes = |pattern: &Pattern| verifier.check_pattern(pattern).is_ok();
    patterns.into_par_iter().filter(passes).collect()
}

struct Verifier<'a> {
    job: &'a Job,
    groups: Vec<Group>,
    group_of: Vec<usize>,
    shapes: PartOutlines<'a>,
}

impl<'a> Verifier<'a> {
    fn new(job: &'a Job) -> Self {
        let groups = job.groups();
        let mut group_of = vec![0; job.parts().len()];
        for (index, group) in groups.iter().enumerate() {
            for &part in &group.parts {
                group_of[part] = index;
            }
        }
        Self {
            job,
            groups,
            group_of,
            shapes: PartOutlines::new(job),
        }
    }
    fn check_pattern(&self, pattern: &Pattern) -> Result<Checked, Fault> {
        let rules = self.job.rules();
        let stock = self
            .job
            .stock()
            .get(pattern.stock)
            .ok_or(Fault::UnknownStock)?;
        let first = pattern
            .placements
            .first()
            .filter(|_| pattern.count > 0)
            .ok_or(Fault::Empty)?;
        let group = *self.group_of.get(first.part).ok_or(Fault::UnknownPart(0))?;
        if !self.groups[group].stock.contains(&pattern.stock) {
            return Err(Fault::Material(0));
        }
        let mut boxes = Vec::with_capacity(pattern.placements.len());
        for (piece, placement) in pattern.placements.iter().enumerate() {
            let part = self
                .job
                .parts()
                .get(placement.part)
                .ok_or(Fault::UnknownPart(piece))?;
            if self.group_of[placement.part] != group {
                return Err(Fault::Material(piece));
            }
            if placement.is_mirrored && !part.may_mirror(rules) {
                return Err(Fault::Mirrored(piece));
            }
            if !Turns::new(part, rules, stock.grain(), placement.is_mirrored)
                .allows(placement.angle)
            {
                return Err(Fault::Angle(piece));
            }
            boxes.push(placement.rect(part));
        }
        let size = self.job.region(pattern.stock).used_size(&boxes);
        let usable = self.job.region(pattern.stock).usable(size);
        if let Some(piece) = boxes.iter().position(|&rect| !usable.contains(rect)) {
            return Err(Fault::Outside(piece));
        }
        region::check(self.job, pattern, &boxes, &self.shapes)?;
        clearance::check(self.job, &pattern.placements, &boxes, &self.shapes)?;
        self.job
            .find_runs(&pattern.placements)
            .map_err(Fault::Unmatched)?;
        let steps = match rules.guillotine {
            Some(_) => replay(size, usable, &boxes, &pattern.cuts, rules)?,
            None if pattern.cuts.is_empty() => Vec::new(),
            None => return Err(Fault::UnexpectedCuts),
        };
        Ok(Checked { size, boxes, steps })
    }
}

fn check_quantities(
    job: &Job,
    patterns: &[Pattern],
    unplaced: &[Unplaced],
) -> Result<(), Violation> {
    let mut found = vec![0u64; job.parts().len()];
    let placed = patterns.iter().flat_map(|pattern| {
        pattern
            .placements
            .iter()
            .map(|piece| (piece.part, pattern.count))
    });
    for (part, pieces) in placed.chain(unplaced.iter().map(|entry| (entry.part, entry.quantity))) {
        let unknown = Violation::Quantity {
            part,
            wanted: 0,
            found: pieces.into(),
        };
        *found.get_mut(part).ok_or(unknown)? += u64::from(pieces);
    }
    let mut is_short = vec![false; found.len()];
    for entry in unplaced.iter() {
        is_short[entry.part] |= entry.quantity > 0;
    }
    let is_wrong = |index: usize| {
        let part = &job.parts()[index];
        let extras = match part.extra().filter(|_| !is_short[index]) {
            None => 0,
            Some(Extra::UpTo(extras)) => u64::from(extras),
            Some(Extra::Any) => Job::MAX_PIECES,
        };
        !(u64::from(part.quantity())..=u64::from(part.quantity()) + extras).contains(&found[index])
    };
    match (0..found.len()).find(|&index| is_wrong(index)) {
        Some(part) => Err(Violation::Quantity {
            part,
            wanted: job.parts()[part].quantity(),
            found: found[part],
        }),
        None => Ok(()),
    }
}

fn check_stock(job: &Job, patterns: &[Pattern]) -> Result<(), Violation> {
    let mut used = vec![0u64; job.stock().len()];
    for pattern in patterns {
        used[pattern.stock] += u64::from(pattern.count);
    }
    for (stock, used) in used.into_iter().enumerate() {
        if let Some(available) = job.stock()[stock]
            .count()
            .filter(|&available| used > available.into())
        {
            return Err(Violation::StockExceeded {
                stock,
                used,
                available,
            });
        }
    }
    Ok(())
}
