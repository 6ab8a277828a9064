//! Gaps, crossings and frames.

use std::f64::consts::PI;

use cutmap_core::{Length, Point};

use crate::support::*;

#[test]
fn a_gap_is_located_and_the_tolerance_named_closes_it() {
    let error = fixture_with("gap", |_| {}).unwrap_err();
    assert_eq!(
        error.sketch().unwrap().faults,
        [Point::new(200.0, 0.0), Point::new(200.4, 0.0)]
    );
    assert_refused(
        Err(error.clone()),
        "a gap of 0.4 mm between (200, 0) and (200.4, 0)",
    );
    assert_refused(Err(error), "--join-tolerance 0.4mm");
    let closed = fixture_with("gap", |options| {
        options.join_tolerance = Length::from_mm(0.4)
    })
    .unwrap();
    assert_part(&closed, 6000.0 - 25.0 * PI, 1);
}

#[test]
fn the_holes_of_an_open_outline_are_no_parts() {
    let reading = fixture("gap-beside-part");
    assert_part(&reading, PLATE_AREA, 1);
    assert_warns(&reading, "left out, with its holes (1)");
}

#[test]
fn loops_inside_an_outline_that_lacks_a_side_are_warned_of() {
    let entities = lines("0", &[(0.0, 0.0), (90.0, 0.0), (90.0, 60.0), (0.0, 60.0)])
        + &circle("0", 40.0, 30.0, 5.0);
    assert_warns(&made_up("", &entities).unwrap(), "may be its holes");
}

#[test]
fn a_hole_that_does_not_close_is_reported() {
    let reading = made_up(
        "",
        &(circle("0", 0.0, 0.0, 50.0) + "0 ARC 40 10 50 0 51 357"),
    )
    .unwrap();
    assert_part(&reading, 2500.0 * PI, 0);
    assert_warns(&reading, "a hole does not close: a gap of 0.524 mm");
}

#[test]
fn crossings_are_reported() {
    let self_crossing = fixture("self-crossing");
    assert_part(&self_crossing, PLATE_AREA, 1);
    assert_warns(&self_crossing, "crosses itself at (240, 24)");
    let notched = fixture("crossing-hole");
    assert_eq!(only(&notched).holes().len(), 1);
    assert!(only(&notched).area().to(cutmap_core::Unit::Millimetre) < PLATE_AREA - 50.0);
    assert_warns(&notched, "as notches: 1");
    let outlines = rectangle("0", 0.0, 40.0, 100.0, 20.0) + &rectangle("0", 40.0, 0.0, 20.0, 100.0);
    assert_warns(&made_up("", &outlines).unwrap(), "two outlines cross");
    assert_refused(
        made_up(
            "",
            &lines("0", &[(0., 0.), (9., 9.), (9., 0.), (0., 9.), (0., 0.)]),
        ),
        "crosses itself",
    );
}

#[test]
fn frames_are_left_out() {
    for (name, warning) in [
        ("sheet-outline", "--skip-layer SHEET"),
        ("title-block", "taken for a frame"),
    ] {
        assert_part(&fixture(name), PLATE_AREA, 1);
        assert_warns(&fixture(name), warning);
    }
}

#[test]
fn a_frame_whose_layer_is_asked_for_is_a_part() {
    let reading = fixture_with("sheet-outline", |options| {
        options.layers = vec!["0".into(), "sheet".into()]
    })
    .unwrap();
    assert!(
        reading
            .parts
            .iter()
            .any(|part| part.size().length.mm() == 600.0)
    );
}

#[test]
fn a_rectangle_around_parts_of_its_own_layer_is_warned_of() {
    let entities = [
        rectangle("0", 0., 0., 500., 300.),
        rectangle("0", 9., 9., 90., 60.),
        circle("0", 40., 40., 5.),
    ];
    assert_warns(&made_up("", &entities.concat()).unwrap(), "may be a frame");
}

#[test]
fn a_lid_with_a_large_window_and_some_slots_is_no_frame() {
    let slots = rectangle("0", 20., 3., 20., 3.) + &rectangle("0", 60., 3., 20., 3.);
    let lid = rectangle("0", 0., 0., 100., 100.) + &rectangle("0", 10., 10., 80., 80.);
    assert_quiet(&made_up("", &(lid + &slots)).unwrap());
}

#[test]
fn a_plate_with_bends_and_notes_is_no_frame() {
    let bend = |x| {
        lines("Bend", &[(x, 0.0), (x, 210.0)]) + &format!("0 TEXT 8 Bend 10 {x} 20 50 40 3 1 UP ")
    };
    let reading = made_up(
        "",
        &[
            rectangle("0", 0.0, 0.0, 297.0, 210.0),
            bend(50.0),
            bend(100.0),
            bend(150.0),
        ]
        .concat(),
    )
    .unwrap();
    assert_eq!(
        (names_and_quantities(&reading), reading.warnings.len()),
        (vec![("made-up", 1)], 0)
    );
}

#[test]
fn splines_and_3d_polylines_warn_only_when_tilted() {
    let shapes = |[a, b, c]: [&str; 3]| {
        let corners = [
            ("0", "0", a),
            ("90", "0", b),
            ("90", "60", c),
            ("0", "0", a),
        ];
        let points = |head: &str, code: u8| {
            let height = |z: &str| {
                if z.is_empty() {
                    String::new()
                } else {
                    format!("3{code} {z}")
                }
            };
            corners
                .map(|(x, y, z)| format!("{head} 1{code} {x} 2{code} {y} {} ", height(z)))
                .concat()
        };
        [
            format!("0 POLYLINE 70 8 {} 0 SEQEND", points("0 VERTEX 70 32", 0)),
            format!(
                "0 SPLINE 71 1 40 0 40 0 40 1 40 2 40 3 40 3 {}",
                points("", 0)
            ),
            format!("0 SPLINE 71 3 {}", points("", 1)),
        ]
    };
    for (heights, is_tilted) in [
        (["", "", ""], false),
        (["7", "7.0001", "7"], false),
        (["0", "9", "9"], true),
        (["0", "0", "-9"], true),
    ] {
        for (shape, flat) in shapes(heights).iter().zip(shapes([""; 3])) {
            let reading = made_up("", shape).unwrap();
            assert_eq!(
                reading.parts != made_up("", &flat).unwrap().parts,
                is_tilted,
                "{shape}"
            );
            assert_eq!(warns(&reading, "seen square on"), is_tilted, "{shape}");
            // With a level circle beside it, the entities share no plane that could be turned flat.
            let mixed = made_up("", &format!("{shape} {}", circle("0", 500.0, 0.0, 5.0))).unwrap();
            assert_eq!(
                warns(&mixed, "not parallel to the XY plane"),
                is_tilted,
                "{shape}"
            );
        }
    }
}

#[test]
fn a_part_drawn_on_another_is_warned_of() {
    let words = "may be the holes of a part drawn on another: 1, at (";
    for [base, outline, holes] in [["0", "0", "0"], ["Base", "Lid", "Holes"]] {
        let entities = circle(base, 0., 0., 99.)
            + &rectangle(outline, 0., 0., 40., 40.)
            + &circle(holes, 20., 20., 9.);
        assert_warns(&made_up("", &entities).unwrap(), words);
    }
    let washer = circle("0", 20., 20., 9.) + &circle("0", 20., 20., 4.);
    let in_window = made_up(
        "",
        &(circle("0", 0., 0., 99.) + &rectangle("0", 0., 0., 40., 40.) + &washer),
    )
    .unwrap();
    assert_eq!((in_window.parts.len(), in_window.warnings.len()), (2, 0));
}

#[test]
fn text_that_runs_off_the_material_is_kept_and_warned_of() {
    let plate = rectangle("0", 0.0, 0.0, 100.0, 60.0) + &circle("0", 50.0, 30.0, 10.0);
    // Inside, tight, then over the right, left and top edges, and over the hole.
    for (x, y, runs_off) in [
        (5, 5, false),
        (64, 5, false),
        (85, 5, true),
        (-15, 5, true),
        (5, 57, true),
        (32, 28, true),
    ] {
        let reading = made_up(
            "",
            &format!("{plate} 0 TEXT 10 {x} 20 {y} 40 5 1 LEFT-PANEL"),
        )
        .unwrap();
        assert_eq!(only(&reading).markings().len(), 1);
        assert_eq!(
            warns(&reading, "texts that run off"),
            runs_off,
            "at {x}, {y}"
        );
    }
}

/// A plate whose lower edge stops short of its corner.
fn open_plate(x: f64, gap: f64) -> String {
    lines(
        "0",
        &[
            (x + gap, 0.),
            (x + 200., 0.),
            (x + 200., 200.),
            (x, 200.),
            (x, 0.),
        ],
    )
}

#[test]
fn many_open_outlines_give_one_warning_whose_tolerance_closes_all() {
    let plates = (1..=12).map(|index| open_plate(300.0 * f64::from(index), 0.1 * f64::from(index)));
    let entities = circle("0", 0., 0., 9.) + &plates.collect::<String>();
    let reading = made_up("", &entities).unwrap();
    assert_eq!(reading.warnings.len(), 1, "{:?}", reading.warnings);
    assert_warns(&reading, "(11 more like it)");
    assert_warns(&reading, "--join-tolerance 1.2mm closes them");
    let mut options = cutmap_io::drawing::DrawingOptions::default();
    options.join_tolerance = Length::from_mm(1.2);
    assert_eq!(
        made_up_with("", &entities, &options).unwrap().warnings,
        [""; 0]
    );
}

#[test]
fn a_missing_line_is_not_offered_for_closing() {
    let reading = made_up("", &(circle("0", 0., 0., 9.) + &open_plate(50.0, 69.0))).unwrap();
    assert_warns(&reading, "nothing is drawn for 69 mm");
    assert!(!warns(&reading, "--"), "{:?}", reading.warnings);
}
