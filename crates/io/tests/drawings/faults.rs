//! Gaps, crossings and frames.

use std::f64::consts::PI;

use cutmap_core::{Length, Point};

use crate::support::*;

#[test]
fn a_gap_is_located_and_the_tolerance_named_closes_it() {
    let error = fixture_with("gap", |_| {}).unwrap_err();
    assert_eq!(error.sketch().unwrap().faults, [Point::new(200.0, 0.0), Point::new(200.4, 0.0)]);
    assert_refused(Err(error.clone()), "a gap of 0.4 mm between (200, 0) and (200.4, 0)");
    assert_refused(Err(error), "--join-tolerance 0.4mm");
    let closed = fixture_with("gap", |options| options.join_tolerance = Length::from_mm(0.4)).unwrap();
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
    let entities = lines("0", &[(0.0, 0.0), (90.0, 0.0), (90.0, 60.0), (0.0, 60.0)]) + &circle("0", 40.0, 30.0, 5.0);
    assert_warns(&made_up("", &entities).unwrap(), "may be its holes");
}

#[test]
fn a_hole_that_does_not_close_is_reported() {
    let reading = made_up("", &(circle("0", 0.0, 0.0, 50.0) + "0 ARC 40 10 50 0 51 357")).unwrap();
    assert_part(&reading, 2500.0 * PI, 0);
    assert_warns(&reading, "a hole does not close: a gap of 0.524 mm");
}

#[test]
fn crossings_are_reported_and_never_reach_a_part() {
    for (name, warning) in
        [("self-crossing", "crosses itself at (240, 24)"), ("crossing-hole", "crosses its outline at (100")]
    {
        assert_part(&fixture(name), PLATE_AREA, 1);
        assert_warns(&fixture(name), warning);
    }
    let holes =
        made_up("", &[circle("0", 0., 0., 50.), circle("0", 0., 0., 10.), circle("0", 10., 0., 5.)].concat()).unwrap();
    assert_part(&holes, 2400.0 * PI, 1);
    assert_warns(&holes, "two holes cross");
    let outlines = rectangle("0", 0.0, 40.0, 100.0, 20.0) + &rectangle("0", 40.0, 0.0, 20.0, 100.0);
    assert_warns(&made_up("", &outlines).unwrap(), "two outlines cross");
    assert_refused(made_up("", &lines("0", &[(0., 0.), (9., 9.), (9., 0.), (0., 9.), (0., 0.)])), "crosses itself");
}

#[test]
fn frames_are_left_out() {
    for (name, warning) in [("sheet-outline", r#"--skip-layer "SHEET""#), ("title-block", "taken for a frame")] {
        assert_part(&fixture(name), PLATE_AREA, 1);
        assert_warns(&fixture(name), warning);
    }
}

#[test]
fn a_frame_whose_layer_is_asked_for_is_a_part() {
    let reading = fixture_with("sheet-outline", |options| options.layers = vec!["0".into(), "sheet".into()]).unwrap();
    assert!(reading.parts.iter().any(|part| part.size().length.mm() == 600.0));
}

#[test]
fn a_rectangle_around_parts_of_its_own_layer_is_warned_of() {
    let entities = [rectangle("0", 0., 0., 500., 300.), rectangle("0", 9., 9., 90., 60.), circle("0", 40., 40., 5.)];
    assert_warns(&made_up("", &entities.concat()).unwrap(), "if it is a frame");
}

#[test]
fn a_plate_with_bends_and_notes_is_no_frame() {
    let bend = |x| lines("Bend", &[(x, 0.0), (x, 210.0)]) + &format!("0 TEXT 8 Bend 10 {x} 20 50 40 3 1 UP ");
    let reading =
        made_up("", &[rectangle("0", 0.0, 0.0, 297.0, 210.0), bend(50.0), bend(100.0), bend(150.0)].concat()).unwrap();
    assert_eq!((names_and_quantities(&reading), reading.warnings.len()), (vec![("made-up", 1)], 0));
}
