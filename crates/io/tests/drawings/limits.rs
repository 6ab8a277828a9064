//! Damaged and absurd files.

use cutmap_io::drawing::{DrawingOptions, read};

use crate::support::*;

/// Block `B1` holds a circle, and each further block holds `copies` of the one before.
fn tower(height: usize, copies: usize) -> String {
    let storey = |level: usize| {
        format!(
            "0 BLOCK 2 B{level} {} 0 ENDBLK ",
            format!("0 INSERT 2 B{} ", level - 1).repeat(copies)
        )
    };
    format!(
        "0 BLOCK 2 B1 {} 0 ENDBLK {}",
        circle("0", 0.0, 0.0, 5.0),
        (2..=height).map(storey).collect::<String>()
    )
}

#[test]
fn blocks_nest_64_deep_and_no_deeper() {
    assert_eq!(
        names_and_quantities(&made_up(&tower(65, 1), "0 INSERT 2 B64").unwrap()),
        [("B1", 1)]
    );
    assert_refused(
        made_up(&tower(65, 1), "0 INSERT 2 B65"),
        "more than 64 deep",
    );
    assert_refused(
        made_up(&tower(65, 1), "0 INSERT 2 B40 0 INSERT 2 B65"),
        "more than 64 deep",
    );
    assert_refused(fixture_with("block-cycle", |_| {}), "contains itself");
}

#[test]
fn expansion_is_counted_before_it_starts() {
    assert_refused(
        made_up(&tower(1, 1), "0 INSERT 2 B1 70 1001 71 1000 44 20 45 20"),
        "more than 1000000 outlines",
    );
    assert_refused(
        made_up(&tower(40, 10), "0 INSERT 2 B40"),
        "more than 10000000",
    );
    assert_refused(
        made_up(
            "0 BLOCK 2 Empty 0 ENDBLK",
            "0 INSERT 2 Empty 70 32767 71 32767 44 1 45 1",
        ),
        "more than 10000000",
    );
}

#[test]
fn sizes_are_finite_and_at_most_a_kilometre() {
    for number in ["nan", "inf", "1e999", "12x"] {
        assert_refused(
            made_up("", &format!("0 CIRCLE 40 {number}")),
            &format!("line 24: \"{number}\" is not a finite number"),
        );
    }
    assert_refused(made_up("", "0 CIRCLE 40 500001"), "over 1 km");
    assert_refused(made_up("", "0 ELLIPSE 11 1e9 40 0.5"), "over 1 km");
    assert_refused(
        made_up(&tower(1, 1), "0 INSERT 2 B1 41 1e308 42 1e308"),
        "too far",
    );
    assert_refused(
        made_up(
            "",
            &lines(
                "0",
                &[(0., 0.), (9e5, 0.), (18e5, 0.), (9e5, 9e3), (0., 0.)],
            ),
        ),
        "at most 1 km",
    );
    assert_refused(made_up("", "0 CIRCLE 40 0"), "no size");
}

#[test]
fn a_damaged_spline_is_refused() {
    assert_refused(
        made_up("", "0 SPLINE 71 3 10 0 20 0 10 5 20 5"),
        "degree 3 and 2 control points",
    );
    assert_refused(
        made_up("", "0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 5 20 5"),
        "knots",
    );
}

#[test]
fn an_entity_that_the_parser_drops_is_noticed() {
    assert_refused(
        made_up("", &(circle("0", 0.0, 0.0, 5.0) + "0 LWPOLYLINE 20 1")),
        "is damaged",
    );
}

#[test]
fn other_files_are_named_for_what_they_are() {
    for (bytes, words) in [
        ("", "empty"),
        ("AC1032\0\0", "DWG"),
        ("<html>\n</html>\n", "not a DXF"),
    ] {
        assert_refused(
            read("other.dxf", bytes.as_bytes(), &DrawingOptions::default()),
            words,
        );
    }
}

#[test]
fn a_file_cut_short_never_loses_entities() {
    for name in ["bulges", "binary-r12"] {
        let whole = fixture(name);
        let bytes = std::fs::read(folder().join(format!("{name}.dxf"))).unwrap();
        for length in 0..bytes.len() {
            if let Ok(reading) = read(
                &format!("{name}.dxf"),
                &bytes[..length],
                &DrawingOptions::default(),
            ) {
                assert_eq!(reading.parts, whole.parts, "{name} cut to {length} bytes");
            }
        }
    }
}
