//! Gathers what the searches found for each material into one plan.

use rayon::prelude::*;

use super::bound::StockBound;
use super::dispatch::MaterialPlan;
use crate::model::Group;
use crate::saw::with_sequence;
use crate::warning::Warning;
use crate::{Job, Pattern, Plan, Unplaced, Violation};

/// A verified plan, with its search's warnings as data. The plan has the same warnings as text.
pub struct Searched {
    /// The plan.
    pub plan: Plan,
    /// What the search could not do.
    pub warnings: Vec<Warning>,
}

pub(super) struct Assembly<'a> {
    job: &'a Job,
    pub patterns: Vec<Pattern>,
    unplaced: Vec<Unplaced>,
    pub warnings: Vec<Warning>,
    bound: StockBound,
}

impl<'a> Assembly<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self {
            job,
            patterns: Vec::new(),
            unplaced: Vec::new(),
            warnings: Vec::new(),
            bound: StockBound::ZERO,
        }
    }

    /// Adds one material's layouts. `shares_stock` says that another material holds counted stock
    /// that would serve it.
    pub fn add(&mut self, group: &Group, plan: MaterialPlan, shares_stock: bool) {
        self.bound = self.bound.plus(plan.bound);
        // The bound was worked out for the stock that the other material left. With all the stock
        // to choose from, less might do, so it is no bound for the job.
        if shares_stock {
            self.bound.sheets = self.bound.sheets.filter(|_| group.stock.len() == 1);
            self.bound.cost = None;
        }
        self.warnings.extend(plan.warnings);
        let mut offered = plan
            .patterns
            .iter()
            .map(|pattern| self.job.stock()[pattern.stock].material());
        if let Some(material) =
            offered.find(|material| group.material.name.is_none() && material.name.is_some())
        {
            self.warnings.push(Warning::MaterialAssumed {
                part: self.job.parts()[group.parts[0]].name().to_owned(),
                material: material.display(self.job.unit()),
            });
        }
        self.unplaced.extend(plan.unplaced);
        self.patterns.extend(plan.patterns);
    }

    pub fn into_plan(mut self) -> Result<Searched, Violation> {
        let bound = self
            .bound
            .for_job(self.job)
            .filter(|_| !self.patterns.is_empty());
        let patterns = sequenced(self.job, self.patterns);
        self.unplaced.sort_by_key(|entry| entry.part);
        let plan = Plan::new(self.job.clone(), patterns, self.unplaced)?
            .with_lower_bound(bound)
            .with_warnings(self.warnings.iter().map(Warning::to_string).collect());
        Ok(Searched {
            plan,
            warnings: self.warnings,
        })
    }
}

/// The patterns with their saw cuts. One that was kept from a saved plan keeps the cuts it has.
pub(super) fn sequenced(job: &Job, patterns: Vec<Pattern>) -> Vec<Pattern> {
    let with_cuts = |pattern: Pattern| {
        if pattern.cuts.is_empty() {
            with_sequence(job, pattern)
        } else {
            pattern
        }
    };
    patterns.into_par_iter().map(with_cuts).collect()
}
