//! Gathers what the searches found for each material into one proposal.

use super::boxes::{Reduction, X, least_cost, least_extent};
use super::dispatch::Found;
use super::inventory::{Inventory, Offer};
use super::shortfall::{why_left_over, why_misfit};
use crate::model::{Group, Turns};
use crate::{Area, Job, Length, LowerBound, Part, Pattern, Plan, Unit, Unplaced, Violation, saw, verify};

pub(super) struct Assembly<'a> {
    job: &'a Job,
    inventory: Inventory,
    patterns: Vec<Pattern>,
    unplaced: Vec<Unplaced>,
    warnings: Vec<String>,
    /// The pieces of each part that have no place yet.
    wanted: Vec<u32>,
    /// The sum of the materials' bounds in each measure that all of them have.
    least_sheets: Option<u64>,
    least_cost: Option<f64>,
    least_length: Option<Length>,
}

impl<'a> Assembly<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self {
            job,
            inventory: Inventory::new(job),
            patterns: Vec::new(),
            unplaced: Vec::new(),
            warnings: Vec::new(),
            wanted: job.parts().iter().map(|part| part.quantity()).collect(),
            least_sheets: Some(0),
            least_cost: Some(0.0),
            least_length: Some(Length::ZERO),
        }
    }

    pub fn offers(&self, group: &Group) -> Vec<Offer> {
        self.inventory.offers(&group.stock)
    }

    /// Adds one material's layouts.
    pub fn add(&mut self, group: &Group, Found { reduction, patterns, interlocks, warning }: Found) {
        self.warnings.extend(warning);
        let (job, offers) = (self.job, self.offers(group));
        for pattern in &patterns {
            self.inventory.take(pattern.stock, pattern.count);
            pattern.placements.iter().for_each(|placement| self.wanted[placement.part] -= pattern.count);
        }
        for &part in group.parts.iter().filter(|&&part| self.wanted[part] > 0) {
            let reason = if reduction.misfits.binary_search(&part).is_ok() {
                why_misfit(job, group, &job.parts()[part], &offers)
            } else {
                // A bound on all the pieces says nothing of a plan for some of them.
                (self.least_sheets, self.least_cost, self.least_length) = (None, None, None);
                why_left_over(job, group)
            };
            self.unplaced.push(Unplaced::new(part, self.wanted[part], reason));
        }
        // Had an earlier material left this one its counted stock, both together might need less.
        if group.stock.iter().any(|&stock| job.stock()[stock].count().is_some() && self.is_used(stock)) {
            (self.least_sheets, self.least_cost) = (self.least_sheets.filter(|_| group.stock.len() == 1), None);
        }
        if !patterns.is_empty() {
            self.add_bound(group, &reduction, interlocks);
            self.warn_of_assumed_material(group, &patterns);
        }
        self.patterns.extend(patterns);
    }

    fn is_used(&self, stock: usize) -> bool {
        self.patterns.iter().any(|pattern| pattern.stock == stock)
    }

    fn add_bound(&mut self, group: &Group, reduction: &Reduction, interlocks: bool) {
        let (job, problem) = (self.job, &reduction.problem);
        let (margin, kerf, first_bin) = (job.rules().margin, job.rules().kerf, &problem.bins[0]);
        let placed = group.parts.iter().filter(|&&part| self.wanted[part] == 0).map(|&part| &job.parts()[part]);
        let areas =
            placed.clone().filter(|_| interlocks).map(|part| part.area_with_kerf(kerf) * f64::from(part.quantity()));
        let area: f64 = areas.sum();
        // The half kerf around a piece may reach beyond the usable area.
        let usable = |stock: usize| {
            let size = self.inventory.offers(&[stock])[0].usable;
            crate::Size::new(size.length + kerf, size.width + kerf)
        };
        if problem.is_roll {
            let length = if interlocks {
                let largest = placed.max_by_key(|part| part.size().area());
                (Length::from_mm(area / usable(0).width.mm()) - kerf)
                    .max(largest.map_or(Length::ZERO, |part| least_length(job, part)))
            } else {
                Length::from_nanometres(least_extent(problem, first_bin, X) * reduction.grid) - kerf
            };
            self.least_length = self.least_length.map(|sum| sum + length + margin + margin);
            return;
        }
        let sheets_by_area = |stock: usize| area / usable(stock).area().to(Unit::Millimetre);
        let cost = match &problem.bins[..] {
            [bin] if interlocks => (sheets_by_area(bin.stock) * (1.0 - 1e-9)).ceil() * bin.cost,
            bins if interlocks => bins.iter().map(|bin| sheets_by_area(bin.stock) * bin.cost).fold(f64::MAX, f64::min),
            _ => least_cost(problem),
        };
        let sheets = (problem.bins.len() == 1 && first_bin.cost > 0.0).then(|| (cost / first_bin.cost).round() as u64);
        self.least_sheets = self.least_sheets.zip(sheets).map(|(sum, sheets)| sum + sheets);
        self.least_cost = self.least_cost.map(|sum| sum + cost);
    }

    fn warn_of_assumed_material(&mut self, group: &Group, patterns: &[Pattern]) {
        let mut offered = patterns.iter().map(|pattern| self.job.stock()[pattern.stock].material());
        if let Some(material) = offered.find(|material| group.material.name.is_none() && material.name.is_some()) {
            let (part, material) = (self.job.parts()[group.parts[0]].name(), material.display(self.job.unit()));
            self.warnings.push(format!("parts that name no material, such as \"{part}\", are cut from {material}"));
        }
    }

    pub fn into_plan(mut self) -> Result<Plan, Violation> {
        let (job, rules) = (self.job, self.job.rules());
        for pattern in self.patterns.iter_mut().filter(|_| rules.guillotine.is_some()) {
            let boxes = pattern.boxes(job);
            let size = verify::used_size(&job.stock()[pattern.stock], &boxes, rules.margin);
            // Without a sequence, the verifier names a piece that cannot be freed.
            pattern.cuts = saw::sequence(size, &boxes, rules).unwrap_or_default();
        }
        let priced = job.stock().iter().filter(|stock| stock.cost().is_some()).count();
        let bound = match (self.least_sheets, self.least_cost) {
            _ if self.patterns.is_empty() => None,
            _ if job.stock()[0].is_roll() => self.least_length.map(LowerBound::Length),
            (Some(sheets), _) => Some(LowerBound::Sheets(sheets)),
            (None, Some(cost)) if priced == job.stock().len() => Some(LowerBound::Cost(cost)),
            (None, Some(area)) if priced == 0 => Some(LowerBound::Area(Area::from_square_mm(area))),
            _ => None,
        };
        self.unplaced.sort_by_key(|entry| entry.part);
        Ok(Plan::new(job.clone(), self.patterns, self.unplaced)?.with_lower_bound(bound).with_warnings(self.warnings))
    }
}

/// How much of a roll one piece takes at the least.
fn least_length(job: &Job, part: &Part) -> Length {
    let shortest =
        |angles: Vec<f64>| angles.into_iter().map(|angle| part.size_at(angle).length).min().unwrap_or_default();
    match Turns::new(part, job.rules(), job.stock()[0].grain()) {
        Turns::Listed(angles) => shortest(angles),
        Turns::Any => {
            // Between whole degrees, a box can be shorter by this much at most.
            let leeway = part.size().length.mm().hypot(part.size().width.mm()) * 0.5f64.to_radians();
            shortest((0..180).map(f64::from).collect()) - Length::from_mm(leeway)
        }
    }
}
