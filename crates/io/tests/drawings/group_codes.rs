//! Group codes and header variables that change what an entity means.

use std::f64::consts::PI;

use cutmap_core::{Length, MarkingKind, Point, Unit};
use cutmap_io::drawing::{DrawingOptions, DrawingReading, read};

use crate::support::*;

const MILLIMETRES: &str = "9 $INSUNITS 70 4";

fn plate() -> String {
    rectangle("0", 0.0, 0.0, 100.0, 60.0)
}

/// Reads a plate with further entities. Each character stands for one byte.
fn plate_with(header: &str, tables: &str, entities: &str, objects: &str) -> DrawingReading {
    let entities = plate() + entities;
    let sections = [
        ("HEADER", header),
        ("TABLES", tables),
        ("BLOCKS", "0 BLOCK 2 TAG 0 ENDBLK"),
        ("ENTITIES", &entities),
        ("OBJECTS", objects),
    ];
    let file = sections
        .map(|(name, content)| format!("0 SECTION 2 {name} {content} 0 ENDSEC "))
        .concat()
        + "0 EOF";
    let file = file.split_ascii_whitespace().collect::<Vec<_>>().join("\n");
    read(
        "plate.dxf",
        &file.chars().map(|byte| byte as u8).collect::<Vec<_>>(),
        &DrawingOptions::default(),
    )
    .unwrap()
}

#[test]
fn a_short_arc_across_zero_degrees_is_no_circle() {
    for (radius, angle) in [(100_000.0, 0.002_f64), (25.0, 0.001)] {
        let rise = radius * angle.to_radians().sin();
        let rest = lines(
            "0",
            &[
                (100.0, 30.0 + rise),
                (100.0, 60.0),
                (0.0, 60.0),
                (0.0, 0.0),
                (100.0, 0.0),
                (100.0, 30.0 - rise),
            ],
        );
        let arc = format!(
            "0 ARC 10 {} 20 30 40 {radius} 50 {} 51 {angle}",
            100.0 - radius,
            360.0 - angle
        );
        assert_part(&made_up("", &(rest + &arc)).unwrap(), 6000.0, 0);
    }
}

#[test]
fn a_spline_that_only_its_flag_closes_is_periodic() {
    let spline = "0 SPLINE 70 11 71 2 40 0 40 0 40 0 40 1 40 2 40 2 40 2 10 0 20 0 10 60 20 0 10 60 20 60 10 0 20 60";
    // A parabola cuts a third off each corner's triangle of 450.
    assert_part(&made_up("", spline).unwrap(), 3000.0, 0);
}

#[test]
fn a_line_type_is_dashed_by_its_pattern() {
    let tables = "0 LTYPE 2 STRICH 49 5 49 -2 0 LTYPE 2 DOTLESS 73 0";
    for (line_type, holes) in [("STRICH", 0), ("DOTLESS", 1), ("DASHED", 0)] {
        let reading = plate_with(
            MILLIMETRES,
            tables,
            &format!("0 CIRCLE 6 {line_type} 10 50 20 30 40 10"),
            "",
        );
        assert_eq!(only(&reading).holes().len(), holes, "{line_type}");
    }
}

#[test]
fn a_true_colour_wins_over_an_index() {
    for (tables, own) in [("0 LAYER 2 BEND 62 1 420 255", ""), ("", "62 1 420 255")] {
        let reading = plate_with(
            MILLIMETRES,
            tables,
            &format!("0 LINE 8 BEND {own} 10 9 20 9 11 9 21 50"),
            "",
        );
        assert_eq!(only(&reading).markings()[0].layer.colour, 5);
    }
}

#[test]
fn attributes_follow_their_inserts_layer_freezing_and_array() {
    let insert = "0 INSERT 8 ETCH 2 TAG 66 1 10 10 20 10 70 3 44 20 0 ATTRIB 8 0 10 10 20 10 40 3 1 A 0 SEQEND";
    let reading = plate_with(MILLIMETRES, "", insert, "");
    let texts = only(&reading)
        .markings()
        .iter()
        .map(|marking| match &marking.kind {
            MarkingKind::Text(text) => (marking.layer.name.as_str(), text.position.x),
            other => panic!("{other:?}"),
        });
    assert_eq!(
        texts.collect::<Vec<_>>(),
        [("ETCH", 10.0), ("ETCH", 30.0), ("ETCH", 50.0)]
    );
    assert!(
        only(&plate_with(MILLIMETRES, "0 LAYER 2 ETCH 70 1", insert, ""))
            .markings()
            .is_empty()
    );
}

#[test]
fn dos_code_pages_are_decoded() {
    for (page, name) in [("DOS850", "Frø"), ("dos437", "Fr¢"), ("DOS852", "FrŤ")] {
        let line = lines("Fr\u{9b}", &[(9.0, 9.0), (9.0, 50.0)]);
        let reading = plate_with(&format!("9 $DWGCODEPAGE 3 {page}"), "", &line, "");
        assert_eq!(only(&reading).markings()[0].layer.name, name);
    }
}

#[test]
fn survey_units_count_and_an_imperial_header_suggests_inches() {
    let length = only(&plate_with("9 $INSUNITS 70 22", "", "", ""))
        .size()
        .length
        .mm();
    assert!((length - 2540.00508).abs() < 1e-4, "{length}");
    let inches = format!("--drawing-unit {}", Unit::Inch.symbol());
    assert_warns(&plate_with("9 $MEASUREMENT 70 0", "", "", ""), &inches);
    assert!(!warns(
        &plate_with("9 $MEASUREMENT 70 1", "", "", ""),
        &inches
    ));
}

#[test]
fn a_clip_hides_what_lies_outside_it() {
    let block = format!(
        "0 BLOCK 2 PAIR {}{}0 ENDBLK",
        circle("0", 0.0, 0.0, 10.0),
        circle("0", 50.0, 0.0, 5.0)
    );
    let clipped = |right: f64, is_on: u8| {
        let objects = format!(
            "0 ENDSEC 0 SECTION 2 OBJECTS 0 DICTIONARY 5 B 330 A 0 DICTIONARY 5 C 330 B \
             0 SPATIAL_FILTER 330 C 70 2 10 -20 20 -20 10 {right} 20 20 71 {is_on}"
        );
        made_up(
            &block,
            &format!("0 INSERT 5 A 2 PAIR 10 300 20 0 {objects}"),
        )
        .unwrap()
    };
    assert_part(&clipped(20.0, 1), 100.0 * PI, 0);
    assert_warns(&clipped(20.0, 1), "outside the clip boundary");
    assert_warns(&clipped(50.0, 1), "hides in part");
    assert_eq!(
        (
            clipped(20.0, 0).parts.len(),
            clipped(20.0, 0).warnings.len()
        ),
        (2, 0)
    );
}

#[test]
fn a_hatch_alone_is_its_boundary() {
    let half_disc =
        "92 1 93 2 72 1 10 -30 20 0 11 30 21 0 72 2 10 0 20 0 40 30 50 180 51 360 73 0 97 0";
    let hole = "92 2 72 1 73 1 93 2 10 -5 20 10 42 1 10 5 20 10 42 1 97 0";
    let hatch = format!("0 HATCH 10 0 20 0 2 SOLID 70 1 91 2 {half_disc} {hole} 75 0 ");
    assert_part(&made_up("", &hatch).unwrap(), 450.0 * PI - 25.0 * PI, 1);
    assert_part(&made_up("", &(hatch + &plate())).unwrap(), 6000.0, 0);
}

#[test]
fn a_sketch_in_an_upright_plane_is_seen_square_on() {
    let corners = [(0, 0), (100, 0), (100, 60), (0, 60), (0, 0)];
    let edge = |ends: &[(i32, i32)]| {
        format!(
            "0 LINE 10 7 20 {} 30 {} 11 7 21 {} 31 {} ",
            ends[0].0, ends[0].1, ends[1].0, ends[1].1
        )
    };
    let sketch = corners.windows(2).map(edge).collect::<String>()
        + "0 CIRCLE 10 20 20 30 30 7 40 10 210 1 220 0 230 0";
    let reading = made_up("", &sketch).unwrap();
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(
        only(&reading).holes()[0].path.as_circle().unwrap().0,
        Point::new(20.0, 30.0)
    );
    assert_warns(&reading, "square on");
}

#[test]
fn text_keeps_its_width_slant_and_mirroring() {
    let shape = |codes: &str| {
        let reading = plate_with(
            MILLIMETRES,
            "",
            &format!("0 TEXT 20 30 40 4 1 AB {codes}"),
            "",
        );
        let MarkingKind::Text(text) = &only(&reading).markings()[0].kind else {
            panic!("it is no text")
        };
        (
            text.width_factor,
            text.slant,
            text.is_mirrored,
            text.angle.abs(),
        )
    };
    assert_eq!(shape("10 50 41 0.5 51 15"), (0.5, 15.0, false, 0.0));
    assert_eq!(shape("10 50 71 2 51 15"), (1.0, 15.0, true, 0.0));
    assert_eq!(shape("10 50 71 4"), (1.0, 0.0, true, 180.0));
    assert_eq!(shape("10 -50 230 -1"), (1.0, 0.0, true, 0.0));
}

#[test]
fn a_marking_keeps_its_dashes_and_its_true_colour() {
    let line = "0 LINE 8 BEND 6 STRICH 48 0.5 420 1193046 10 9 20 9 11 9 21 50";
    let reading = plate_with(
        &format!("{MILLIMETRES} 9 $LTSCALE 40 4"),
        "0 LTYPE 2 STRICH 49 5 49 -2",
        line,
        "",
    );
    let marking = &only(&reading).markings()[0];
    assert_eq!(marking.dashes, [10.0, 4.0].map(Length::from_mm));
    assert_eq!(marking.layer.look().to_string(), "#123456");
}

#[test]
fn a_wide_polyline_is_warned_of_and_a_bold_one_is_not() {
    let reading = |width| {
        plate_with(
            MILLIMETRES,
            "",
            &format!("0 LWPOLYLINE 8 ETCH 43 {width} 10 9 20 9 10 50 20 9"),
            "",
        )
    };
    assert_warns(&reading(6.0), "along their middle");
    assert!(reading(0.5).warnings.is_empty());
}

#[test]
fn binary_extended_data_may_hold_zeros() {
    let pair = |code: i16, value: &[u8]| [&code.to_le_bytes(), value].concat();
    let file = [
        b"AutoCAD Binary DXF\r\n\x1a\0".to_vec(),
        pair(0, b"SECTION\0"),
        pair(2, b"ENTITIES\0"),
        pair(0, b"CIRCLE\0"),
        pair(40, &10_f64.to_le_bytes()),
        pair(1004, &[4, 0, 255, 0, 255]),
        pair(0, b"ENDSEC\0"),
    ];
    let reading = read("disc.dxf", &file.concat(), &DrawingOptions::default()).unwrap();
    assert_part(&reading, 100.0 * PI, 0);
}
