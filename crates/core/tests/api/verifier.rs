//! The verifier rejects each kind of broken plan, and accepts what is only just right.

use cutmap_core::{Fault, Layer, Material, Rotation, Unplaced, Violation};

use super::*;

pub fn fault_of(job: &Job, pattern: Pattern) -> Option<Fault> {
    match Plan::new(job.clone(), vec![pattern], Vec::new()) {
        Ok(_) => None,
        Err(Violation::Layout { fault, .. }) => Some(fault),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn boxes_must_keep_margin_kerf_and_rotation() {
    let job = job(
        rectangles(&[(40.0, 20.0, 2)]),
        vec![sheet(100.0, 100.0)],
        |rules| {
            rules.kerf = mm(5.0);
            rules.margin = mm(2.0);
            rules.rotation = Rotation::Step(180.0);
        },
    );
    let cases = [
        ((0, 47.0, 2.0, 180.0), None),
        ((0, 45.0, 26.0, 0.0), None),
        ((0, 58.0, 78.0, 0.0), None),
        ((0, 46.999_999, 2.0, 0.0), Some(Fault::TooClose(0, 1))),
        ((0, 45.0, 25.9, 0.0), Some(Fault::TooClose(0, 1))),
        ((0, 2.0, 2.0, 0.0), Some(Fault::TooClose(0, 1))),
        ((0, 58.000_001, 50.0, 0.0), Some(Fault::Outside(1))),
        ((0, 50.0, 1.0, 0.0), Some(Fault::Outside(1))),
        ((0, 50.0, 2.0, 90.0), Some(Fault::Angle(1))),
        ((0, 50.0, 2.0, f64::NAN), Some(Fault::Angle(1))),
        ((7, 50.0, 2.0, 0.0), Some(Fault::UnknownPart(1))),
    ];
    for (second, fault) in cases {
        assert_eq!(
            fault_of(&job, pattern(&[(0, 2.0, 2.0, 0.0), second])),
            fault,
            "{second:?}"
        );
    }
    assert_eq!(fault_of(&job, pattern(&[])), Some(Fault::Empty));
    assert_eq!(
        fault_of(&job, Pattern::new(3, 1, Vec::new())),
        Some(Fault::UnknownStock)
    );
}

#[test]
fn every_piece_is_accounted_for_and_stock_is_not_exceeded() {
    let job = job(
        rectangles(&[(40.0, 20.0, 2)]),
        vec![sheet(100.0, 100.0).with_count(1)],
        |_| {},
    );
    let one = || pattern(&[(0, 0.0, 0.0, 0.0)]);
    let check = |patterns, unplaced| Plan::new(job.clone(), patterns, unplaced).err();
    assert_eq!(check(vec![one()], vec![Unplaced::new(0, 1, "")]), None);
    assert_eq!(
        check(vec![one()], vec![]),
        Some(Violation::Quantity {
            part: 0,
            wanted: 2,
            found: 1
        })
    );
    assert_eq!(
        check(vec![one()], vec![Unplaced::new(0, 2, "")]),
        Some(Violation::Quantity {
            part: 0,
            wanted: 2,
            found: 3
        })
    );
    assert_eq!(
        check(vec![one(), one()], vec![]),
        Some(Violation::StockExceeded {
            stock: 0,
            used: 2,
            available: 1
        })
    );
}

#[test]
fn materials_do_not_share_a_sheet() {
    let mut parts = rectangles(&[(40.0, 20.0, 1); 2]);
    parts[1] = parts[1]
        .clone()
        .with_material(Material::new(None, Some(mm(6.0))));
    let job = job(parts, vec![sheet(100.0, 100.0)], |_| {});
    assert_eq!(
        fault_of(&job, pattern(&[(0, 0.0, 0.0, 0.0), (1, 50.0, 0.0, 0.0)])),
        Some(Fault::Material(1))
    );
}

#[test]
fn arcs_keep_the_kerf_to_a_few_micrometres() {
    let job = job(vec![disc(50.0, 2)], vec![sheet(300.0, 300.0)], |rules| {
        rules.kerf = mm(2.0)
    });
    let apart = |distance: f64| {
        fault_of(
            &job,
            pattern(&[
                (0, 0.0, 0.0, 0.0),
                (0, 0.6 * distance, 0.8 * distance, 90.0),
            ]),
        )
    };
    assert_eq!(
        (apart(102.0), apart(101.995)),
        (None, Some(Fault::TooClose(0, 1)))
    );
}

#[test]
fn shapes_may_touch_without_a_kerf_but_not_overlap() {
    let job = job(
        vec![triangle(100.0, 50.0, 2)],
        vec![sheet(300.0, 300.0)],
        |_| {},
    );
    let second = |x, angle| fault_of(&job, pattern(&[(0, 1.0, 0.0, 0.0), (0, x, 0.0, angle)]));
    assert_eq!(second(1.0, 180.0), None);
    assert_eq!(second(0.98, 180.0), Some(Fault::TooClose(0, 1)));
    assert_eq!(second(1.0, 0.0), Some(Fault::TooClose(0, 1)));
}

#[test]
fn a_piece_may_lie_in_a_through_hole_but_not_in_material_or_a_pocket() {
    let pocket = Hole::new(
        Path::circle(Point::default(), 40.0),
        Some(Layer::new("POCKET", 3)),
    );
    let pocketed = drawn(Path::circle(Point::default(), 50.0), vec![pocket], 1);
    for (host, fault) in [
        (ring(50.0, 40.0, 1), None),
        (disc(50.0, 1), Some(Fault::TooClose(0, 1))),
        (pocketed, Some(Fault::TooClose(0, 1))),
    ] {
        let job = job(
            vec![host, disc(10.0, 1)],
            vec![sheet(300.0, 300.0)],
            |rules| rules.kerf = mm(2.0),
        );
        assert_eq!(
            fault_of(&job, pattern(&[(0, 0.0, 0.0, 0.0), (1, 40.0, 40.0, 0.0)])),
            fault
        );
        assert_eq!(
            fault_of(&job, pattern(&[(1, 40.0, 40.0, 0.0), (0, 0.0, 0.0, 0.0)])),
            fault
        );
    }
}
