//! Going on from a plan.

use cutmap_core::{Layout, Unplaced, improve};

use super::saw::saw;
use super::*;

fn pinned(plan: &Plan) -> Vec<(usize, Placement)> {
    let pieces = plan.layouts().iter().flat_map(|layout| {
        layout
            .placements()
            .iter()
            .map(|&piece| (layout.stock(), piece))
    });
    pieces.filter(|(_, piece)| piece.is_pinned).collect()
}

#[test]
fn a_poor_plan_gets_better_around_its_pin() {
    for (guillotine, part) in [
        (None, rectangles(&[(40.0, 20.0, 6)]).remove(0)),
        (saw(Some(3), None), rectangles(&[(40.0, 20.0, 6)]).remove(0)),
        (None, triangle(40.0, 20.0, 6)),
    ] {
        let job = job(vec![part], vec![sheet(100.0, 100.0)], |rules| {
            (rules.guillotine, rules.kerf) = (guillotine, mm(2.0))
        });
        let mut patterns = vec![pattern(&[(0, 30.0, 41.5, 0.0)]); 6];
        patterns[3].placements[0].is_pinned = true;
        let patterns = patterns
            .into_iter()
            .map(|pattern| cutmap_core::internal::with_sequence(&job, pattern))
            .collect();
        let poor = Plan::new(job, patterns, Vec::new()).unwrap();
        let better = improve(&poor, &search(3000), |_| {}).unwrap();
        assert_eq!((better.sheets(), pinned(&better)), (1, pinned(&poor)));
    }
}

#[test]
fn with_no_budget_a_good_plan_stays_as_good() {
    for stock in [sheet(150.0, 100.0), roll(100.0)] {
        for parts in [
            rectangles(&[(47.0, 31.0, 9), (23.0, 61.0, 7), (17.0, 13.0, 11)]),
            vec![triangle(60.0, 40.0, 8)],
        ] {
            let good = solve(&job(parts, vec![stock.clone()], |_| {}), 5000);
            let again = improve(&good, &search(0), |_| {}).unwrap();
            // Pieces may still settle by a hair.
            let offcut = |plan: &Plan| {
                plan.largest_offcut()
                    .map_or(0.0, |(_, rect)| rect.size.area().to(Unit::Millimetre))
            };
            assert!(again.sheets() == good.sheets() && again.stock_area() <= good.stock_area());
            assert!(offcut(&again) >= offcut(&good) - 1.0);
        }
    }
}

#[test]
fn further_parts_join_the_plan() {
    let first = solve(
        &job(
            rectangles(&[(50.0, 50.0, 3)]),
            vec![sheet(100.0, 100.0)],
            |_| {},
        ),
        100,
    );
    let mut patterns: Vec<_> = first.layouts().iter().map(Layout::to_pattern).collect();
    for piece in &mut patterns[0].placements {
        piece.is_pinned = true;
    }
    let larger = job(
        rectangles(&[(50.0, 50.0, 3), (25.0, 25.0, 5)]),
        vec![sheet(100.0, 100.0)],
        |_| {},
    );
    let start = Plan::new(larger, patterns, vec![Unplaced::new(1, 5, "new")]).unwrap();
    let plan = improve(&start, &search(1000), |_| {}).unwrap();
    assert_eq!(
        (
            plan.unplaced().len(),
            plan.sheets(),
            plan.layouts()[0].utilisation()
        ),
        (0, 2, 1.0)
    );
    assert_eq!(pinned(&plan), pinned(&start));
}

#[test]
fn on_short_stock_further_parts_get_only_the_room_that_is_left() {
    for guillotine in [None, saw(Some(3), None)] {
        // The panel alone would use more of the one sheet than the door and the strip together.
        let parts = rectangles(&[(40.0, 40.0, 1), (90.0, 90.0, 1), (100.0, 50.0, 1)]);
        let stock = vec![sheet(100.0, 100.0).with_count(1)];
        let job = job(parts, stock, |rules| rules.guillotine = guillotine);
        let door = cutmap_core::internal::with_sequence(&job, pattern(&[(0, 30.0, 30.0, 0.0)]));
        let further = vec![Unplaced::new(1, 1, "new"), Unplaced::new(2, 1, "new")];
        let start = Plan::new(job, vec![door], further).unwrap();
        let plan = improve(&start, &search(1000), |_| {}).unwrap();
        assert_eq!(plan.pieces_by_part(), [1, 0, 1]);
        let again = improve(&plan, &search(1000), |_| {}).unwrap();
        assert_eq!(again.pieces_by_part(), [1, 0, 1]);
    }
}
