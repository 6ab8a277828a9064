//! Chaining, and the sorting into parts, holes and markings.

use std::f64::consts::PI;

use cutmap_core::{Layer, MarkingKind, Unit};

use crate::support::*;

#[test]
fn doubled_entities_are_read_once() {
    let reading = fixture("doubled");
    assert_part(&reading, PLATE_AREA, 1);
    assert!(only(&reading).markings().is_empty());
    assert_warns(&reading, "doubled lines, read once: 3");
}

#[test]
fn markings_keep_their_layer_and_colour_and_stay_on_the_part() {
    let reading = fixture("markings");
    assert_part(&reading, 6000.0, 0);
    assert_eq!(reading.parts[0].name(), "Cover");
    let found = only(&reading)
        .markings()
        .iter()
        .map(|marking| match &marking.kind {
            MarkingKind::Path(path) => (marking.layer.clone(), path.length().round()),
            _ => (marking.layer.clone(), 0.0),
        });
    let bend = (Layer::new("BEND", 30), 60.0);
    assert_eq!(
        found.collect::<Vec<_>>(),
        [bend.clone(), bend, (Layer::new("ENGRAVE", 3), 0.0)]
    );
}

#[test]
fn a_marking_stops_at_a_hole_where_another_piece_may_lie() {
    let entities = [
        circle("0", 0., 0., 50.),
        circle("0", 0., 0., 45.),
        lines("Bend", &[(-50., 0.), (50., 0.)]),
    ];
    let reading = made_up("", &entities.concat()).unwrap();
    let is_on_the_rim = |kind: &MarkingKind| matches!(kind, MarkingKind::Path(path) if (path.length() - 5.0).abs() < 0.02);
    assert_eq!(
        only(&reading)
            .markings()
            .iter()
            .map(|marking| is_on_the_rim(&marking.kind))
            .collect::<Vec<_>>(),
        [true; 2]
    );
    assert_warns(&reading, "trimmed");
}

#[test]
fn a_part_may_lie_in_a_hole() {
    let reading = fixture("part-in-hole");
    let areas = reading
        .parts
        .iter()
        .map(|part| (part.area().to(Unit::Millimetre) / PI).round());
    assert_eq!(areas.collect::<Vec<_>>(), [2800.0, 375.0]);
}

#[test]
fn only_a_hole_on_another_layer_keeps_it() {
    let reading = fixture("hole-layer");
    let layers: Vec<_> = only(&reading)
        .holes()
        .iter()
        .map(|hole| hole.layer.clone())
        .collect();
    assert_eq!(layers, [None, Some(Layer::new("DRILL", 7))]);
}

#[test]
fn lines_of_the_outlines_own_layer_may_tie_a_hole_to_it() {
    let outline = lines(
        "0",
        &[
            (0., 0.),
            (90., 0.),
            (90., 30.),
            (90., 60.),
            (0., 60.),
            (0., 30.),
            (0., 0.),
        ],
    );
    let hole = lines(
        "0",
        &[
            (30.0, 30.0),
            (45.0, 20.0),
            (60.0, 30.0),
            (45.0, 40.0),
            (30.0, 30.0),
        ],
    );
    let ties =
        lines("0", &[(0.0, 30.0), (30.0, 30.0)]) + &lines("0", &[(60.0, 30.0), (90.0, 30.0)]);
    let reading = made_up("", &[ties, hole, outline].concat()).unwrap();
    assert_part(&reading, 5400.0 - 300.0, 1);
    assert_warns(&reading, "kept as markings such as bends: 2");
}

#[test]
fn bends_that_form_a_loop_are_no_hole() {
    let reading = made_up(
        "",
        &(rectangle("0", 0., 0., 90., 60.) + &rectangle("Bend", 10., 10., 70., 40.)),
    )
    .unwrap();
    assert_part(&reading, 5400.0, 0);
    assert_eq!(only(&reading).markings().len(), 1);
}

#[test]
fn engraving_around_a_hole_makes_no_part_of_it() {
    let entities = [
        circle("0", 0., 0., 50.),
        circle("Engrave", 0., 0., 30.),
        circle("0", 0., 0., 10.),
    ];
    assert_part(&made_up("", &entities.concat()).unwrap(), 2400.0 * PI, 1);
}

#[test]
fn a_loop_on_an_engraving_layer_is_no_hole_but_a_pocket_is_one() {
    for (layer, holes) in [
        ("ENGRAVE", 0),
        ("Engravings_2", 0),
        ("Pockets", 1),
        ("holes", 1),
    ] {
        let entities = rectangle("0", 0., 0., 90., 60.) + &rectangle(layer, 10., 10., 20., 10.);
        let reading = made_up("", &entities).unwrap();
        assert_part(&reading, 5400.0 - 200.0 * holes as f64, holes);
    }
}

#[test]
fn an_outline_may_span_layers() {
    let halves = lines("A", &[(0., 0.), (40., 0.), (40., 30.)])
        + &lines("B", &[(0., 0.), (0., 30.), (40., 30.)]);
    assert_part(&made_up("", &halves).unwrap(), 1200.0, 0);
}

#[test]
fn parts_that_touch_stay_apart() {
    let at_a_corner =
        rectangle("0", 0.0, 0.0, 20.0, 10.0) + &rectangle("0", 20.0, 10.0, 20.0, 10.0);
    assert_eq!(
        names_and_quantities(&made_up("", &at_a_corner).unwrap()),
        [("made-up", 2)]
    );
    let tile = format!(
        "0 BLOCK 2 Tile {} 0 ENDBLK",
        rectangle("0", 0.0, 0.0, 20.0, 10.0)
    );
    assert_eq!(
        names_and_quantities(&made_up(&tile, "0 INSERT 2 Tile 70 3 71 3 44 20 45 10").unwrap()),
        [("Tile", 9)]
    );
}

#[test]
fn segments_shorter_than_the_join_tolerance_survive() {
    let point = |step: i32| (f64::from(step) * PI / 200.0).sin_cos();
    let reading = made_up("", &lines("0", &(0..=398).map(point).collect::<Vec<_>>())).unwrap();
    assert_part(&reading, PI, 0);
    assert_eq!(only(&reading).outline().vertices().len(), 398);
}

#[test]
fn copies_with_different_holes_or_texts_stay_apart() {
    let copy = |x: f64, hole: f64, text: &str| {
        rectangle("0", x, 0.0, 50.0, 30.0)
            + &circle("0", x + hole, 8.0, 3.0)
            + &format!("0 TEXT 10 {} 20 20 40 3 1 {text} ", x + 5.0)
    };
    let copies = [
        copy(0.0, 10.0, "A"),
        copy(60.0, 10.0, "B"),
        copy(120.0, 10.1, "A"),
        copy(180.0, 10.0, "A"),
    ];
    assert_eq!(
        names_and_quantities(&made_up("", &copies.concat()).unwrap()),
        [("A-1", 2), ("B", 1), ("A-2", 1)]
    );
}
