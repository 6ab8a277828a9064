//! Entities, blocks, containers, layers and units.

use std::f64::consts::PI;

use cutmap_core::{Length, MarkingKind, Point, Size, Stock, Unit};
use cutmap_io::drawing::UnitSource;

use crate::support::*;

#[test]
fn arcs_stay_arcs_however_they_are_stored() {
    for name in ["lines-and-arcs", "bulges", "r12-polyline"] {
        let reading = fixture(name);
        assert_part(&reading, 1200.0 + 84.0 * PI, 1);
        assert_eq!(only(&reading).outline().vertices().len(), 4, "{name}");
        assert_eq!(
            only(&reading).holes()[0].path.as_circle(),
            Some((Point::new(10.0, 10.0), 4.0)),
            "{name}"
        );
        assert!(reading.warnings.is_empty(), "{:?}", reading.warnings);
    }
}

#[test]
fn a_negative_extrusion_mirrors_arcs_and_circles() {
    let reading = fixture("negative-z");
    assert_part(&reading, 1200.0 + 34.0 * PI, 1);
    assert_eq!(
        only(&reading).holes()[0].path.as_circle(),
        Some((Point::new(50.0, 10.0), 4.0))
    );
}

#[test]
fn ellipses_keep_their_area() {
    assert_part(&fixture("ellipses"), 1250.0 * PI - 100.0 * PI, 1);
}

#[test]
fn a_rational_spline_becomes_tangent_arcs_within_the_tolerance() {
    for tolerance in [0.01, 0.001] {
        let reading = fixture_with("rational-spline", |options| {
            options.curve_tolerance = Length::from_mm(tolerance)
        })
        .unwrap();
        let outline = only(&reading).outline();
        for point in outline.flatten(1e-4) {
            let x = (point.x - 40.0) / 40.0;
            let y = (point.y - 25.0) / 25.0;
            let distance = (x * x + y * y - 1.0).abs() / (2.0 * (x / 40.0).hypot(y / 25.0));
            assert!(distance <= tolerance, "{point:?} is {distance} off");
        }
        for (before, after) in outline.segments().zip(outline.segments().cycle().skip(1)) {
            let first = before.end - before.start;
            let second = after.end - after.start;
            let kink = first.cross(second).atan2(first.dot(second))
                - 2.0 * (before.bulge.atan() + after.bulge.atan());
            assert!(kink.abs() < 1e-3, "a kink of {kink} at {:?}", before.end);
        }
    }
}

#[test]
fn fit_points_give_the_natural_cubic() {
    // A spline through three evenly spaced points encloses 5/8 of its box.
    assert_part(&fixture("fit-point-spline"), 80.0 * 30.0 * 5.0 / 8.0, 0);
}

#[test]
fn closed_fit_points_give_a_smooth_loop() {
    let point = |step: i32| (f64::from(step) * PI / 12.0).sin_cos();
    let points: String = (0..24)
        .map(point)
        .map(|(y, x)| format!("11 {} 21 {} ", 30.0 * x, 30.0 * y))
        .collect();
    assert_part(
        &made_up("", &format!("0 SPLINE 70 1 71 3 {points}")).unwrap(),
        900.0 * PI,
        0,
    );
}

#[test]
fn blocks_are_expanded_and_name_their_parts() {
    assert_eq!(
        names_and_quantities(&fixture("nested-blocks")),
        [("Hook", 4)]
    );
    assert_part(&fixture("stretched-block"), PLATE_AREA, 1);
    assert_eq!(
        fixture("stretched-block").parts[0].size(),
        Size::from_mm(200.0, 30.0)
    );
    let array = fixture("block-array");
    assert_eq!(names_and_quantities(&array), [("Hook", 6)]);
    assert_eq!(
        array.sketch.pieces[5].1[0].bounds().min,
        Point::new(-70.0, 120.0)
    );
}

#[test]
fn a_mirrored_copy_is_another_part() {
    assert_eq!(
        names_and_quantities(&fixture("mirrored-block")),
        [("Hook-1", 1), ("Hook-2", 1)]
    );
}

#[test]
fn a_missing_block_is_reported() {
    assert_warns(
        &made_up("", &(circle("0", 0.0, 0.0, 5.0) + "0 INSERT 2 Lost")).unwrap(),
        "Lost (1); bind external",
    );
}

#[test]
fn the_showcase_reads_without_a_warning() {
    let reading = fixture("../laser-parts");
    assert_eq!(
        (
            reading.parts.len(),
            reading.sketch.pieces.len(),
            reading.warnings.len()
        ),
        (10, 33, 0)
    );
}

#[test]
fn every_container_gives_the_same_plate() {
    for (file, name) in [
        ("binary-r12", "binary-r12"),
        ("binary-r2018", "Tür"),
        ("code-page", "Крышка"),
        ("sloppy-syntax", "sloppy-syntax"),
    ] {
        let reading = fixture(file);
        assert_part(&reading, PLATE_AREA, 1);
        assert_eq!((reading.parts[0].name(), reading.warnings.len()), (name, 0));
    }
}

#[test]
fn text_loses_its_formatting() {
    let reading = fixture("formatted-text");
    let lines = only(&reading)
        .markings()
        .iter()
        .filter_map(|marking| match &marking.kind {
            MarkingKind::Text(text) => Some((text.content.as_str(), text.position.y.round())),
            _ => None,
        });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [("Lid", 45.0), ("Ø20 ± 0.1", 37.0)]
    );
}

#[test]
fn what_is_no_part_is_counted() {
    for (name, warning) in [
        ("hidden-layers", "OFF (1), FROZEN (1)"),
        ("annotations", "HATCH (1), DIMENSION (1)"),
        (
            "annotations",
            "lines beside the parts or in their holes, left out: 1, at (0, -10)",
        ),
        ("paper-space", "paper space was read"),
    ] {
        assert_part(&fixture(name), PLATE_AREA, 1);
        assert_warns(&fixture(name), warning);
    }
}

#[test]
fn layers_can_be_chosen() {
    let with_frozen = fixture_with("hidden-layers", |options| {
        options.layers = vec!["0".into(), "frozen".into()]
    });
    assert_part(&with_frozen.unwrap(), PLATE_AREA - 25.0 * PI, 2);
    let skipped = fixture_with("hole-layer", |options| {
        options.skip_layers = vec!["drill".into(), "Typo".into()]
    })
    .unwrap();
    assert_part(&skipped, PLATE_AREA, 1);
    assert_warns(&skipped, r#"no layer "Typo"; its layers are "0", "DRILL""#);
}

#[test]
fn the_unit_comes_from_the_override_then_the_header_then_the_fallback() {
    let length = |name, drawing_unit| {
        let reading = fixture_with(name, |options| {
            (options.unit, options.drawing_unit) = (Unit::Centimetre, drawing_unit)
        })
        .unwrap();
        (
            reading.parts[0].size().length.mm(),
            reading.unit.source(),
            reading.warnings.len(),
        )
    };
    assert_eq!(
        length("inches", Some(Unit::Millimetre)),
        (100.0, UnitSource::Override, 0)
    );
    assert_eq!(length("inches", None), (2540.0, UnitSource::Header, 0));
    assert_eq!(length("no-unit", None), (1000.0, UnitSource::Assumed, 1));
}

#[test]
fn a_part_that_would_fit_in_another_unit_gets_a_hint() {
    let reading = fixture("inches");
    let hint = |side| {
        reading.unit.hint(
            &reading.parts[0],
            &[Stock::sheet(Size::from_mm(side, side)).unwrap()],
            Length::ZERO,
        )
    };
    assert!(
        hint(600.0)
            .unwrap()
            .ends_with("100 × 60 mm and fit: use --drawing-unit mm")
    );
    assert_eq!((hint(3000.0), hint(50.0)), (None, None));
}

#[test]
fn a_line_reads_like_a_polyline_whatever_its_properties() {
    for properties in [
        "", "8 A^B", "6 DASHED", "62 0", "62 3", "62 256", "62 -3", "60 0", "60 1", "67 0", "67 1",
    ] {
        let read = |entity: String| {
            made_up(
                "",
                &(circle("0", 0.0, 0.0, 50.0) + &entity + &circle("0", 0.0, 20.0, 5.0)),
            )
        };
        let line = read(format!("0 LINE {properties} 10 1,5 20 2 11 9 21 4 ")).unwrap();
        let polyline = read(format!("0 LWPOLYLINE {properties} 10 1,5 20 2 10 9 20 4 ")).unwrap();
        assert_eq!(
            (line.parts, line.warnings),
            (polyline.parts, polyline.warnings),
            "{properties}"
        );
    }
}
