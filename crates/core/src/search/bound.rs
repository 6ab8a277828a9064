//! Lower bounds on the stock that one material, and a whole job, need.

use super::boxes::{Reduction, X, least_cost, least_extent};
use super::task::{Demand, Task};
use crate::model::Turns;
use crate::{Area, Axis, Job, Length, LowerBound, Size, Unit};

/// A lower bound as a number of sheets, a length of roll, a price and an area, where each is known.
#[derive(Clone, Copy)]
pub(super) struct StockBound {
    pub sheets: Option<u64>,
    pub cost: Option<f64>,
    length: Option<Length>,
}

impl StockBound {
    pub const ZERO: Self = Self {
        sheets: Some(0),
        cost: Some(0.0),
        length: Some(Length::ZERO),
    };
    pub const UNKNOWN: Self = Self {
        sheets: None,
        cost: None,
        length: None,
    };

    /// The bound for a task's demands. A demand of which no piece is `placed` does not count.
    pub fn new(task: &Task, placed: &[u32], reduction: &Reduction, interlocks: bool) -> Self {
        let problem = &reduction.problem;
        let kerf = task.job.rules().kerf;
        let Some(first_bin) = problem
            .bins
            .first()
            .filter(|_| reduction.blocked.is_empty() || !interlocks)
        else {
            return Self::UNKNOWN;
        };
        let placed = task
            .demands
            .iter()
            .zip(placed)
            .filter(|&(demand, &placed)| demand.count > 0 && placed > 0)
            .map(|(demand, _)| demand);
        let areas = placed
            .clone()
            .filter(|_| interlocks)
            .map(|demand| demand.part.area_with_kerf(kerf) * f64::from(demand.count));
        let area: f64 = areas.sum();
        // The half kerf around a piece may reach beyond the usable area.
        let usable = |offer: usize| {
            Size::new(
                task.offers[offer].usable.length + kerf,
                task.offers[offer].usable.width + kerf,
            )
        };
        if problem.is_roll {
            let length = if interlocks {
                let largest = placed.max_by_key(|demand| demand.part.size().area());
                (Length::from_mm(area / usable(0).width.mm()) - kerf)
                    .max(largest.map_or(Length::ZERO, |demand| least_length(task.job, demand)))
            } else {
                Length::from_nanometres(least_extent(problem, first_bin, X) * reduction.grid) - kerf
            };
            let [start, end] = task.job.region(0).margins(Axis::X);
            return Self {
                length: Some(start + length + end),
                ..Self::ZERO
            };
        }
        let sheets_by_area = |offer: usize| area / usable(offer).area().to(Unit::Millimetre);
        let cost = match &problem.bins[..] {
            [bin] if interlocks => (sheets_by_area(bin.offer) * (1.0 - 1e-9)).ceil() * bin.cost,
            bins if interlocks => bins
                .iter()
                .map(|bin| sheets_by_area(bin.offer) * bin.cost)
                .fold(f64::MAX, f64::min),
            _ => least_cost(problem),
        };
        let is_one_size = problem.bins.len() == 1
            || !interlocks && problem.is_obstructed() && problem.has_one_size();
        let sheets =
            (is_one_size && first_bin.cost > 0.0).then(|| (cost / first_bin.cost).round() as u64);
        Self {
            sheets,
            cost: Some(cost),
            ..Self::ZERO
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            sheets: self
                .sheets
                .zip(other.sheets)
                .map(|(own, other)| own + other),
            cost: self.cost.zip(other.cost).map(|(own, other)| own + other),
            length: self
                .length
                .zip(other.length)
                .map(|(own, other)| own + other),
        }
    }

    /// The bound in the measure that suits the job's stock.
    pub fn for_job(self, job: &Job) -> Option<LowerBound> {
        let priced = job
            .stock()
            .iter()
            .filter(|stock| stock.cost().is_some())
            .count();
        match (self.sheets, self.cost) {
            _ if job.stock()[0].is_roll() => self.length.map(LowerBound::Length),
            (Some(sheets), _) => Some(LowerBound::Sheets(sheets)),
            (None, Some(cost)) if priced == job.stock().len() => Some(LowerBound::Cost(cost)),
            (None, Some(area)) if priced == 0 => Some(LowerBound::Area(Area::from_square_mm(area))),
            _ => None,
        }
    }
}

/// The shortest length of roll that one piece of a demand takes, at its best angle.
fn least_length(job: &Job, demand: &Demand) -> Length {
    let part = &demand.part;
    let shortest = |angles: Vec<f64>| {
        angles
            .into_iter()
            .map(|angle| part.size_at(angle).length)
            .min()
            .unwrap_or_default()
    };
    match demand.turns(job, job.stock()[0].grain(), false) {
        Turns::Listed(angles) if !part.may_mirror(job.rules()) => shortest(angles),
        _ => {
            // Only whole degrees are tried. At an angle between two of them, the piece can be
            // shorter by at most this much.
            let leeway =
                part.size().length.mm().hypot(part.size().width.mm()) * 0.5f64.to_radians();
            shortest((0..180).map(f64::from).collect()) - Length::from_mm(leeway)
        }
    }
}
