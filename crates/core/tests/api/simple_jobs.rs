//! Jobs that a person solves at a glance.

use std::sync::atomic::{AtomicU32, Ordering};

use cutmap_core::{LowerBound, Rotation};

use super::*;

#[test]
fn tight_jobs_take_the_sheets_that_a_person_needs() {
    let cases = [
        (vec![(24.0, 18.0, 31)], (120.0, 114.0), 1),
        (vec![(2.0, 3.0, 4)], (6.0, 4.0), 1),
        (
            vec![(3700.0, 100.0, 2), (2200.0, 100.0, 1)],
            (6000.0, 100.0),
            2,
        ),
        (vec![(2440.0, 600.0, 2)], (2440.0, 1220.0), 1),
        (vec![(3.0, 2.0, 4), (1.0, 1.0, 1)], (5.0, 5.0), 1),
    ];
    for (sizes, (length, width), sheets) in cases {
        let plan = solve(
            &job(rectangles(&sizes), vec![sheet(length, width)], |_| {}),
            20_000,
        );
        assert_eq!(
            (plan.sheets(), plan.unplaced().len()),
            (sheets, 0),
            "{sizes:?}"
        );
        assert_eq!(plan.lower_bound(), Some(LowerBound::Sheets(sheets)));
    }
}

#[test]
fn one_sheet_that_fits_exactly_beats_two_smaller_ones() {
    let plan = solve(
        &job(
            rectangles(&[(2.0, 1.0, 3)]),
            vec![sheet(2.0, 2.0), sheet(3.0, 2.0)],
            |_| {},
        ),
        2000,
    );
    assert_eq!((plan.sheets(), plan.layouts()[0].stock()), (1, 1));
}

#[test]
fn a_part_as_long_as_its_sheet_fits_in_inches_and_with_a_kerf() {
    let inches = |value| Length::new(value, Unit::Inch).unwrap();
    let parts = vec![Part::rectangle("rail", Size::new(inches(96.0), inches(23.9375)), 2).unwrap()];
    let plan = solve(
        &job(parts, vec![sheet(2438.4, 1219.2)], |rules| {
            rules.kerf = inches(0.125)
        }),
        100,
    );
    assert_eq!((plan.sheets(), plan.unplaced().len()), (1, 0));
}

#[test]
fn the_spare_material_is_one_offcut_and_the_pieces_start_at_the_origin() {
    let plan = solve(
        &job(
            rectangles(&[(500.0, 250.0, 4), (250.0, 250.0, 4)]),
            vec![sheet(2000.0, 1000.0)],
            |_| {},
        ),
        5000,
    );
    assert_eq!(
        plan.largest_offcut().unwrap().1.size.area(),
        Size::from_mm(1250.0, 1000.0).area()
    );
    assert!(
        plan.layouts()[0]
            .placements()
            .iter()
            .any(|piece| (piece.x, piece.y) == (Length::ZERO, Length::ZERO))
    );
}

#[test]
fn identical_layouts_become_one_with_a_count() {
    let plan = solve(
        &job(
            rectangles(&[(600.0, 400.0, 100_001)]),
            vec![sheet(1200.0, 800.0)],
            |_| {},
        ),
        500,
    );
    assert_eq!(
        plan.layouts()
            .iter()
            .map(|layout| layout.count())
            .collect::<Vec<_>>(),
        [25_000, 1]
    );
}

#[test]
fn a_cut_up_square_is_put_together_again_on_a_roll() {
    let sizes = [
        (33, 32),
        (18, 18),
        (15, 15),
        (14, 14),
        (10, 10),
        (9, 9),
        (8, 8),
        (7, 7),
        (4, 4),
        (1, 1),
    ];
    let sizes = sizes.map(|(length, width)| (f64::from(length), f64::from(width), 1));
    let plan = solve(&job(rectangles(&sizes), vec![roll(32.0)], |_| {}), 50_000);
    assert_eq!(
        (plan.layouts()[0].size().length, plan.gap()),
        (mm(66.0), Some(0.0))
    );
}

#[test]
fn a_few_large_pieces_and_a_crowd_of_small_ones_leave_no_holes() {
    let parts = rectangles(&[
        (300.0, 170.0, 3),
        (210.0, 130.0, 2),
        (10.0, 10.0, 1500),
        (10.0, 5.0, 848),
    ]);
    let plan = solve(&job(parts, vec![roll(400.0)], |_| {}), 400);
    assert!(plan.utilisation() > 0.985, "{}", plan.utilisation());
}

#[test]
fn a_slat_that_fits_only_across_the_diagonal_is_slanted_when_it_may_be() {
    let slat = |rotation| {
        solve(
            &job(
                rectangles(&[(130.0, 5.0, 1)]),
                vec![sheet(100.0, 100.0)],
                |rules| rules.rotation = rotation,
            ),
            10,
        )
    };
    assert_eq!(slat(Rotation::Auto).unplaced().len(), 1);
    assert_eq!(
        slat(Rotation::Step(45.0)).layouts()[0].placements()[0].angle % 90.0,
        45.0
    );
    assert!(slat(Rotation::Any).unplaced().is_empty());
}

#[test]
fn a_cancelled_search_still_reports_and_gives_a_whole_plan() {
    let job = job(
        rectangles(&[(31.0, 17.0, 40), (23.0, 19.0, 40)]),
        vec![sheet(100.0, 100.0)],
        |_| {},
    );
    for search in [search(u64::MAX), genetic_search(u64::MAX)] {
        search.budget.cancel.store(true, Ordering::Relaxed);
        let reports = AtomicU32::new(0);
        let plan = pack(&job, &search, |_| {
            _ = reports.fetch_add(1, Ordering::Relaxed)
        })
        .unwrap();
        assert!(plan.unplaced().is_empty() && reports.into_inner() > 0);
    }
}

#[test]
fn a_plan_of_more_sheets_than_are_searched_at_once_improves_and_stays_whole() {
    let sizes: Vec<_> = (0..620)
        .map(|index| {
            (
                f64::from(20 + index * 37 % 71),
                f64::from(15 + index * 53 % 67),
                1,
            )
        })
        .collect();
    let job = job(rectangles(&sizes), vec![sheet(100.0, 100.0)], |_| {});
    let first = solve(&job, 0);
    let searched = solve(&job, 30_000);
    assert!(
        first.sheets() > 150
            && searched.sheets() < first.sheets()
            && searched.unplaced().is_empty()
    );
}
