//! Small jobs and patterns for unit tests.

use super::{Inventory, Task};
use crate::{Job, Length, Part, Pattern, Placement, Rules, Size, Stock, Unit};

/// A job with one square part of 10 mm for each quantity, on sheets of 100 by 10 mm.
pub fn job_of(quantities: &[u32], sheets: Option<u32>) -> Job {
    let square = |&quantity| Part::rectangle("square", Size::from_mm(10.0, 10.0), quantity);
    let parts = quantities.iter().map(square).map(Result::unwrap).collect();
    let sheet = Stock::sheet(Size::from_mm(100.0, 10.0)).unwrap();
    let stock = sheets.into_iter().fold(sheet, Stock::with_count);
    Job::new(parts, vec![stock], Rules::default(), Unit::Millimetre).unwrap()
}

/// The task of the job's first material.
pub fn whole_task(job: &Job) -> Task<'_> {
    let group = &job.groups()[0];
    Task::of_group(job, group, Inventory::new(job).offers(&group.stock))
}

/// A sheet with pieces of these parts side by side, cut `count` times.
pub fn row(parts: &[usize], count: u32) -> Pattern {
    let place = |(&part, index): (&usize, u32)| {
        Placement::new(
            part,
            Length::from_mm(10.0 * f64::from(index)),
            Length::ZERO,
            0.0,
        )
    };
    Pattern::new(0, count, parts.iter().zip(0..).map(place).collect())
}
