//! What a suite measures. Less is better.

use cutmap_core::{Axis, Job, Layout, Plan, Size, Stock, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuiteGoal {
    /// The used length of a roll.
    Length,
    Sheets,
    Cost,
    /// The number of sheets, of which the emptiest counts only with the share of its length or
    /// width that is used, whichever is less.
    UsedSheets,
    /// The area of the one sheet, divided by that of the pieces on it.
    Fill,
}

impl SuiteGoal {
    pub fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Sheets => "sheets",
            Self::Cost => "cost",
            Self::UsedSheets => "used sheets",
            Self::Fill => "fill",
        }
    }

    /// The plan's value, from its placements.
    pub fn value(self, plan: &Plan) -> f64 {
        let job = plan.job();
        let reach = |layout: &Layout, axis| {
            let ends = layout
                .placements()
                .iter()
                .map(|piece| piece.rect(&job.parts()[piece.part]).end(axis));
            ends.max().unwrap_or_default().mm()
        };
        let layouts = plan.layouts().iter();
        match self {
            Self::Length => layouts.map(|layout| reach(layout, Axis::X)).sum(),
            Self::Sheets => plan.sheets() as f64,
            Self::Cost => layouts
                .map(|layout| cost(&job.stock()[layout.stock()]) * f64::from(layout.count()))
                .sum(),
            Self::Fill => 1.0 / plan.utilisation(),
            Self::UsedSheets => {
                let shares = layouts.flat_map(|layout| {
                    [Axis::X, Axis::Y]
                        .map(|axis| reach(layout, axis) / layout.size().along(axis).mm())
                });
                plan.sheets() as f64 - 1.0 + shares.fold(1.0, f64::min)
            }
        }
    }

    /// The value of a plan without any waste. Jobs that were made by cutting up a rectangle reach
    /// it; most others cannot.
    pub fn area_bound(self, job: &Job) -> f64 {
        let pieces: f64 = job
            .parts()
            .iter()
            .map(|part| part.area().to(Unit::Millimetre) * f64::from(part.quantity()))
            .sum();
        let per_area = |stock: &Stock| match self {
            Self::Length => 1.0 / stock.width().mm(),
            Self::Cost => cost(stock) / area(stock),
            Self::Sheets | Self::UsedSheets => 1.0 / area(stock),
            Self::Fill => 1.0 / pieces,
        };
        let rates = job.stock().iter().map(per_area);
        pieces * rates.fold(f64::INFINITY, f64::min)
    }
}

fn area(sheet: &Stock) -> f64 {
    sheet
        .size()
        .map(Size::area)
        .map_or(0.0, |area| area.to(Unit::Millimetre))
}

pub fn cost(sheet: &Stock) -> f64 {
    sheet.cost().unwrap_or_else(|| area(sheet))
}

#[cfg(test)]
mod tests {
    use cutmap_core::{Length, Part, Pattern, Placement, Rules};

    use super::*;

    #[test]
    fn values_and_bounds_of_a_known_plan() {
        let parts = vec![Part::rectangle("", Size::from_mm(80.0, 10.0), 3).unwrap()];
        let stock = vec![
            Stock::sheet(Size::from_mm(100.0, 40.0))
                .unwrap()
                .with_cost(5.0)
                .unwrap(),
        ];
        let job = Job::new(parts, stock, Rules::default(), Unit::Millimetre).unwrap();
        let at = |y| Placement::new(0, Length::ZERO, Length::from_mm(y), 0.0);
        let patterns = vec![
            Pattern::new(0, 1, vec![at(0.0), at(10.0)]),
            Pattern::new(0, 1, vec![at(0.0)]),
        ];
        let plan = Plan::new(job.clone(), patterns, Vec::new()).unwrap();

        assert_eq!(
            [SuiteGoal::Sheets, SuiteGoal::Cost, SuiteGoal::UsedSheets]
                .map(|goal| goal.value(&plan)),
            [2.0, 10.0, 1.25]
        );
        for (goal, bound) in [
            (SuiteGoal::Length, 60.0),
            (SuiteGoal::Sheets, 0.6),
            (SuiteGoal::Cost, 3.0),
        ] {
            assert!((goal.area_bound(&job) - bound).abs() < 1e-9, "{goal:?}");
        }
    }
}
