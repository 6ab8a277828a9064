//! Extra pieces fill spare room, and cost nothing.

use cutmap_core::{Extra, Unplaced, Violation};

use super::saw::saw;
use super::*;

fn filler(length: f64, width: f64, extra: Extra) -> Part {
    rectangles(&[(length, width, 1)])
        .remove(0)
        .with_extra(extra)
        .with_quantity(0)
        .unwrap()
}

#[test]
fn one_part_tells_how_many_fit() {
    let part = rectangles(&[(30.0, 20.0, 1)])
        .remove(0)
        .with_extra(Extra::Any);
    let plan = solve(&job(vec![part], vec![sheet(100.0, 60.0)], |_| {}), 2000);
    assert_eq!(
        (plan.sheets(), plan.pieces_by_part(), plan.unplaced().len()),
        (1, vec![10], 0)
    );
}

#[test]
fn extras_cost_no_sheet_no_roll_and_no_required_piece() {
    for guillotine in [None, saw(Some(3), None)] {
        for (stock, area) in [(sheet(100.0, 100.0), 30_000.0), (roll(100.0), 18_000.0)] {
            let mut parts = rectangles(&[(60.0, 60.0, 3)]);
            parts.extend([
                filler(20.0, 20.0, Extra::Any),
                filler(10.0, 10.0, Extra::UpTo(2)),
                filler(99.0, 99.0, Extra::Any),
            ]);
            let plan = solve(
                &job(parts, vec![stock], |rules| rules.guillotine = guillotine),
                4000,
            );
            let pieces = plan.pieces_by_part();
            assert_eq!(
                (
                    plan.stock_area().to(Unit::Millimetre),
                    plan.unplaced().len()
                ),
                (area, 0)
            );
            assert!(
                pieces[0] == 3 && pieces[1] >= 17 && pieces[2] <= 2 && pieces[3] == 0,
                "{pieces:?}"
            );
        }
    }
}

#[test]
fn extras_go_into_the_holes_of_shapes() {
    let plan = solve(
        &job(
            vec![ring(50.0, 40.0, 1), filler(45.0, 45.0, Extra::Any)],
            vec![sheet(100.0, 100.0)],
            |_| {},
        ),
        2000,
    );
    assert_eq!(plan.pieces_by_part(), [1, 1]);
}

#[test]
fn the_verifier_counts_extras() {
    let job = job(
        vec![
            rectangles(&[(10.0, 10.0, 1)])
                .remove(0)
                .with_extra(Extra::UpTo(1)),
        ],
        vec![sheet(100.0, 100.0)],
        |_| {},
    );
    let check = |pieces: u32, unplaced| {
        let row: Vec<_> = (0..pieces)
            .map(|index| (0, 10.0 * f64::from(index), 0.0, 0.0))
            .collect();
        Plan::new(job.clone(), vec![pattern(&row)], unplaced).err()
    };
    assert_eq!((check(1, vec![]), check(2, vec![])), (None, None));
    assert_eq!(
        check(3, vec![]),
        Some(Violation::Quantity {
            part: 0,
            wanted: 1,
            found: 3
        })
    );
    assert!(
        check(1, vec![Unplaced::new(0, 1, "")]).is_some(),
        "an extra that is left out is not unplaced"
    );
}
