//! Each case is small enough to be worked out by hand: squares of 10 mm, on sheets that hold ten.

use super::{MaterialPlan, left_over, plan_material};
use crate::search::Search;
use crate::search::clock::Clock;
use crate::search::task::fixtures::{job_of, row, whole_task};
use crate::{Budget, Extra, Job, Length, LowerBound, Pattern, Rules, Size, Stock, Unit};

fn clock(budget: &Budget) -> Clock<'_> {
    Clock::new(budget, 1, std::time::Duration::ZERO)
}

fn planned(job: &Job, start: &[Pattern]) -> MaterialPlan {
    let budget = Budget::iterations(30);
    let group = &job.groups()[0];
    let search = Search::default();
    plan_material(
        &whole_task(job),
        group,
        start,
        &search,
        &mut clock(&budget),
        &|_| {},
    )
}

fn sheets(patterns: &[Pattern]) -> u32 {
    patterns.iter().map(|pattern| pattern.count).sum()
}

fn pieces(patterns: &[Pattern], part: usize) -> u32 {
    let on_sheets = |pattern: &Pattern| {
        let own = pattern.placements.iter().filter(|piece| piece.part == part);
        own.count() as u32 * pattern.count
    };
    patterns.iter().map(on_sheets).sum()
}

#[test]
fn a_loose_start_is_closed_up_to_the_bound() {
    let job = job_of(&[12], None);
    let plan = planned(&job, &[row(&[0, 0, 0], 4)]);
    assert_eq!(sheets(&plan.patterns), 2);
    assert_eq!(pieces(&plan.patterns, 0), 12);
    assert_eq!(plan.bound.for_job(&job), Some(LowerBound::Sheets(2)));
}

#[test]
fn short_stock_leaves_pieces_out_and_gives_no_bound() {
    let job = job_of(&[12], Some(1));
    let plan = planned(&job, &[]);
    assert_eq!(pieces(&plan.patterns, 0), 10);
    assert_eq!(plan.unplaced[0].quantity, 2);
    assert_eq!(plan.bound.for_job(&job), None);
}

#[test]
fn on_short_stock_no_placed_piece_gives_way_to_a_new_one() {
    let job = job_of(&[10, 7], Some(1));
    let plan = planned(&job, &[row(&[1; 7], 1)]);
    assert_eq!(pieces(&plan.patterns, 1), 7);
    assert_eq!(pieces(&plan.patterns, 0), 3);
}

#[test]
fn a_pinned_piece_stays_and_the_others_close_up_around_it() {
    let job = job_of(&[1, 8], None);
    let mut pinned = row(&[0], 1);
    pinned.placements[0].x = Length::from_mm(45.0);
    pinned.placements[0].is_pinned = true;
    let plan = planned(&job, &[pinned.clone(), row(&[1; 8], 1)]);
    assert_eq!(sheets(&plan.patterns), 1);
    assert_eq!(pieces(&plan.patterns, 1), 8);
    assert!(plan.patterns[0].placements.contains(&pinned.placements[0]));
}

#[test]
fn extra_pieces_fill_the_sheets_and_add_none() {
    let plain = job_of(&[11, 1], None);
    let mut parts = plain.parts().to_vec();
    parts[1] = parts[1].clone().with_extra(Extra::Any);
    let job = Job::new(
        parts,
        plain.stock().to_vec(),
        Rules::default(),
        Unit::Millimetre,
    )
    .unwrap();
    let plan = planned(&job, &[]);
    assert_eq!(sheets(&plan.patterns), 2);
    assert_eq!(pieces(&plan.patterns, 0), 11);
    assert_eq!(pieces(&plan.patterns, 1), 9);
}

#[test]
fn where_free_stock_suffices_the_least_of_it_is_used() {
    let offcut = |length| {
        let sheet = Stock::sheet(Size::from_mm(length, 10.0)).unwrap();
        sheet.with_count(1).with_cost(0.0).unwrap()
    };
    let parts = job_of(&[3], None).parts().to_vec();
    let stock = vec![offcut(90.0), offcut(35.0), offcut(60.0)];
    let job = Job::new(parts, stock, Rules::default(), Unit::Millimetre).unwrap();
    let plan = planned(&job, &[]);
    let used: Vec<_> = plan.patterns.iter().map(|pattern| pattern.stock).collect();
    assert_eq!(used, [1]);
}

#[test]
fn pieces_that_are_left_over_get_sheets_only_of_unlimited_stock() {
    for (available, expected) in [(None, 14), (Some(1), 10)] {
        let job = job_of(&[14], available);
        let mut patterns = vec![row(&[0; 10], 1)];
        let budget = Budget::iterations(1);
        let whole = whole_task(&job);
        let search = Search::default();
        left_over::add_on_unlimited_stock(&whole, &mut patterns, &[], &search, &mut clock(&budget));
        assert_eq!(pieces(&patterns, 0), expected);
    }
}
