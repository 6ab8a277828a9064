//! Drawn parts interlock by their true shapes.

use cutmap_core::{Nest, Rotation};

use super::*;

fn length_of(plan: &Plan) -> f64 {
    assert_eq!((plan.warnings(), plan.unplaced()), (&[][..], &[][..]));
    plan.layouts()[0].size().length.mm()
}

fn by_boxes(job: &Job) -> Plan {
    let mut search = search(1000);
    search.nest = Nest::Box;
    pack(job, &search, |_| {}).unwrap()
}

#[test]
fn triangles_pair_up_with_kerf_and_margin() {
    let job = job(vec![triangle(100.0, 50.0, 8)], vec![roll(115.0)], |rules| {
        (rules.kerf, rules.margin) = (mm(2.0), mm(3.0))
    });
    assert!(length_of(&solve(&job, 3000)) < 0.65 * length_of(&by_boxes(&job)));
}

#[test]
fn small_pieces_go_into_holes_unless_that_is_turned_off() {
    let job = job(
        vec![ring(50.0, 40.0, 1), disc(30.0, 1)],
        vec![sheet(100.0, 100.0)],
        |rules| rules.kerf = mm(1.0),
    );
    assert_eq!(solve(&job, 500).sheets(), 1);
    let mut search = search(500);
    search.nest_in_holes = false;
    assert_eq!(pack(&job, &search, |_| {}).unwrap().sheets(), 2);
}

#[test]
fn the_nest_is_never_worse_than_boxes_that_fit_exactly() {
    let mut parts = rectangles(&[(50.0, 50.0, 7)]);
    parts.push(disc(25.0, 1));
    assert_eq!(
        length_of(&solve(&job(parts, vec![roll(100.0)], |_| {}), 1000)),
        200.0
    );
}

#[test]
fn locked_parts_stay_unturned_and_free_ones_use_their_freedom() {
    let nested = |rotation| {
        solve(
            &job(vec![triangle(80.0, 80.0, 4)], vec![roll(82.0)], |rules| {
                rules.rotation = rotation
            }),
            3000,
        )
    };
    let locked = nested(Rotation::Fixed);
    assert!(
        locked.layouts()[0]
            .placements()
            .iter()
            .all(|piece| piece.angle == 0.0)
    );
    assert!(length_of(&nested(Rotation::Any)) < 0.75 * length_of(&locked));
}

#[test]
fn a_large_batch_repeats_a_few_nested_layouts() {
    let job = job(
        vec![triangle(100.0, 50.0, 30_000)],
        vec![sheet(320.0, 220.0)],
        |rules| rules.kerf = mm(1.0),
    );
    let plan = solve(&job, 4000);
    assert!(plan.warnings().is_empty() && plan.unplaced().is_empty() && plan.layouts().len() < 40);
    assert!((plan.sheets() as f64) < 0.8 * by_boxes(&job).sheets() as f64);
}

#[test]
fn scarce_stock_takes_more_pieces_nested_than_boxed() {
    let job = job(
        vec![triangle(100.0, 50.0, 6)],
        vec![sheet(110.0, 110.0).with_count(1)],
        |_| {},
    );
    assert_eq!(
        (
            by_boxes(&job).unplaced()[0].quantity,
            solve(&job, 3000).unplaced()[0].quantity
        ),
        (4, 2)
    );
}

#[test]
fn nesting_saves_free_stock_too() {
    let stock = sheet(110.0, 110.0).with_cost(0.0).unwrap().with_count(5);
    let job = job(vec![triangle(100.0, 50.0, 4)], vec![stock], |_| {});
    assert_eq!(
        (by_boxes(&job).sheets(), solve(&job, 3000).sheets()),
        (2, 1)
    );
}

#[test]
fn the_bound_by_area_counts_the_kerf() {
    // With half the kerf around it a disc takes 707 mm², and the sheet has 12,100.
    let job = job(vec![disc(10.0, 20)], vec![sheet(100.0, 100.0)], |rules| {
        rules.kerf = mm(10.0)
    });
    assert_eq!(
        solve(&job, 1).lower_bound(),
        Some(cutmap_core::LowerBound::Sheets(2))
    );
}
