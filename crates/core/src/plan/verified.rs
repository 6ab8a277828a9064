use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::waste::Footprints;
use crate::{
    Area, Band, Job, Layout, Length, LowerBound, Pattern, Rect, Remnant, Unplaced, Violation,
    verify,
};

/// A job with layouts that have passed the verifier. There is no other way to make one.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    job: Job,
    layouts: Vec<Layout>,
    unplaced: Vec<Unplaced>,
    lower_bound: Option<LowerBound>,
    warnings: Vec<String>,
}

impl Plan {
    /// Verifies a proposal and works out its waste and offcuts.
    pub fn new(
        job: Job,
        patterns: Vec<Pattern>,
        unplaced: Vec<Unplaced>,
    ) -> Result<Self, Violation> {
        let checked = verify::check(&job, &patterns, &unplaced)?;
        let pieces = patterns.iter().flat_map(|pattern| &pattern.placements);
        let footprints = Footprints::new(&job, pieces);
        let layouts = patterns.into_par_iter().zip(checked);
        let layouts = layouts
            .map(|(pattern, checked)| Layout::new(&job, pattern, checked, &footprints))
            .collect();
        Ok(Self {
            job,
            layouts,
            unplaced,
            lower_bound: None,
            warnings: Vec::new(),
        })
    }

    /// The plan with the bound that its search proved.
    pub fn with_lower_bound(self, lower_bound: Option<LowerBound>) -> Self {
        Self {
            lower_bound,
            ..self
        }
    }

    /// The plan with these warnings in place of its own.
    pub fn with_warnings(self, warnings: Vec<String>) -> Self {
        Self { warnings, ..self }
    }

    /// The job that it answers.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The layouts.
    pub fn layouts(&self) -> &[Layout] {
        &self.layouts
    }

    /// The pieces left out.
    pub fn unplaced(&self) -> &[Unplaced] {
        &self.unplaced
    }

    /// What the user should know before cutting.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The least stock that any plan could use, where that is known.
    pub fn lower_bound(&self) -> Option<LowerBound> {
        self.lower_bound
    }

    /// How far the plan is above its lower bound, as a share of the bound. At 0 no plan uses less
    /// stock.
    pub fn gap(&self) -> Option<f64> {
        let (used, bound) = match self.lower_bound? {
            LowerBound::Sheets(sheets) => (self.sheets() as f64, sheets as f64),
            LowerBound::Length(length) => {
                let lengths = self.layouts.iter().map(|layout| layout.size().length);
                (
                    lengths.fold(Length::ZERO, |sum, length| sum + length).mm(),
                    length.mm(),
                )
            }
            LowerBound::Cost(cost) => (self.cost()?, cost),
            LowerBound::Area(area) => (self.stock_area().share_of(area), 1.0),
        };
        if used <= bound * (1.0 + 1e-12) {
            Some(0.0)
        } else {
            (bound > 0.0).then(|| used / bound - 1.0)
        }
    }

    /// The number of sheets, repeats included. A roll counts as one for each material.
    pub fn sheets(&self) -> u64 {
        self.layouts
            .iter()
            .map(|layout| u64::from(layout.count()))
            .sum()
    }

    /// The price of the sheets, if each has one.
    pub fn cost(&self) -> Option<f64> {
        let price = |layout: &Layout| {
            Some(self.job.stock()[layout.stock()].cost()? * f64::from(layout.count()))
        };
        self.layouts
            .iter()
            .try_fold(0.0, |sum, layout| Some(sum + price(layout)?))
    }

    /// The area of all stock used.
    pub fn stock_area(&self) -> Area {
        self.layouts
            .iter()
            .map(|layout| layout.stock_area() * layout.count())
            .sum()
    }

    /// The share of the stock used that pieces cover.
    pub fn utilisation(&self) -> f64 {
        let pieces: Area = self
            .layouts
            .iter()
            .map(|layout| layout.piece_area() * layout.count())
            .sum();
        pieces.share_of(self.stock_area())
    }

    /// The layouts' [waste shapes](Layout::waste_shape), averaged by their areas of waste.
    pub fn waste_shape(&self) -> f64 {
        let waste = |layout: &Layout| (layout.stock_area() - layout.piece_area()) * layout.count();
        let total = self.layouts.iter().map(waste).sum();
        self.layouts.iter().fold(0.0, |sum, layout| {
            sum + layout.waste_shape() * waste(layout).share_of(total)
        })
    }

    /// For each part, how many pieces are cut. Those beyond its quantity are extras.
    pub fn pieces_by_part(&self) -> Vec<u64> {
        let mut pieces = vec![0; self.job.parts().len()];
        for layout in &self.layouts {
            for piece in layout.placements().iter() {
                pieces[piece.part] += u64::from(layout.count());
            }
        }
        pieces
    }

    /// The length of each kind of edge band that the pieces take, overhang included.
    pub fn banding(&self) -> Vec<(Band, Length)> {
        let mut lengths: BTreeMap<&Band, Length> = BTreeMap::new();
        for (part, pieces) in self
            .job
            .parts()
            .iter()
            .zip(self.pieces_by_part())
            .filter(|&(_, pieces)| pieces > 0)
        {
            for (edge, band) in part.bands() {
                let strip = edge.length_of(part.finished().unwrap_or(part.size()))
                    + self.job.rules().band_overhang;
                let total = lengths.entry(band).or_default();
                *total = *total
                    + Length::from_nanometres(strip.nanometres().saturating_mul(pieces as i64));
            }
        }
        lengths
            .into_iter()
            .map(|(band, length)| (band.clone(), length))
            .collect()
    }

    /// For each layout, what is left of its sheet and worth keeping, in its true shape and largest
    /// first. A saw leaves only the rectangles of [`Layout::offcuts`], so it has none.
    pub fn remnants(&self) -> Vec<Vec<Remnant>> {
        let is_sawn = self.job.rules().guillotine.is_some();
        self.layouts
            .par_iter()
            .map(|layout| {
                if is_sawn {
                    Vec::new()
                } else {
                    layout.remnants(&self.job)
                }
            })
            .collect()
    }

    /// The largest offcut, with the index of its layout.
    pub fn largest_offcut(&self) -> Option<(usize, Rect)> {
        let largest = |(index, layout): (usize, &Layout)| Some((index, *layout.offcuts().first()?));
        self.layouts
            .iter()
            .enumerate()
            .filter_map(largest)
            .max_by_key(|(_, offcut)| offcut.size.area())
    }
}
