//! Gathers what the searches found for each material into one plan.

use rayon::prelude::*;

use super::bound::StockBound;
use super::dispatch::MaterialPlan;
use crate::model::Group;
use crate::saw::with_sequence;
use crate::{Job, Pattern, Plan, Unplaced, Violation};

pub(super) struct Assembly<'a> {
    job: &'a Job,
    pub patterns: Vec<Pattern>,
    unplaced: Vec<Unplaced>,
    warnings: Vec<String>,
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

    /// Adds one material's layouts. `shares_stock` says that another material holds counted stock that would serve it.
    pub fn add(&mut self, group: &Group, plan: MaterialPlan, shares_stock: bool) {
        self.bound = self.bound.plus(plan.bound);
        // Had the other material left this one that stock, both together might need less.
        if shares_stock {
            (self.bound.sheets, self.bound.cost) =
                (self.bound.sheets.filter(|_| group.stock.len() == 1), None);
        }
        self.warnings.extend(plan.warnings);
        let mut offered = plan
            .patterns
            .iter()
            .map(|pattern| self.job.stock()[pattern.stock].material());
        if let Some(material) =
            offered.find(|material| group.material.name.is_none() && material.name.is_some())
        {
            let (part, material) = (
                self.job.parts()[group.parts[0]].name(),
                material.display(self.job.unit()),
            );
            self.warnings.push(format!(
                "parts that name no material, such as \"{part}\", are cut from {material}"
            ));
        }
        self.unplaced.extend(plan.unplaced);
        self.patterns.extend(plan.patterns);
    }

    pub fn into_plan(mut self) -> Result<Plan, Violation> {
        let bound = self
            .bound
            .for_job(self.job)
            .filter(|_| !self.patterns.is_empty());
        // A layout that was kept from a saved plan keeps its cuts too.
        let sequenced = |pattern: Pattern| {
            if pattern.cuts.is_empty() {
                with_sequence(self.job, pattern)
            } else {
                pattern
            }
        };
        let patterns = self.patterns.into_par_iter().map(sequenced).collect();
        self.unplaced.sort_by_key(|entry| entry.part);
        Ok(Plan::new(self.job.clone(), patterns, self.unplaced)?
            .with_lower_bound(bound)
            .with_warnings(self.warnings))
    }
}
