//! Loose lines and what loops mean. Each drawing is also read reversed, in another order, turned
//! and split.

use std::f64::consts::PI;

use cutmap_core::{Length, Size, Unit};
use cutmap_io::drawing::{DrawingOptions, DrawingReading};

use crate::support::{assert_warns, made_up_with};

/// A layer with any further group codes, a start, an end and a bulge.
type Edge = (&'static str, (f64, f64), (f64, f64), f64);

fn path(layer: &'static str, points: &[(f64, f64)]) -> Vec<Edge> {
    points
        .windows(2)
        .map(|ends| (layer, ends[0], ends[1], 0.0))
        .collect()
}

fn rectangle(layer: &'static str, x: f64, y: f64, length: f64, width: f64) -> Vec<Edge> {
    path(
        layer,
        &crate::support::rectangle_corners(x, y, length, width),
    )
}

fn circle(layer: &'static str, x: f64, y: f64, radius: f64) -> Vec<Edge> {
    vec![
        (layer, (x - radius, y), (x + radius, y), 1.0),
        (layer, (x + radius, y), (x - radius, y), 1.0),
    ]
}

fn plate() -> Vec<Edge> {
    rectangle("0", 0.0, 0.0, 100.0, 60.0)
}

/// Checks the pieces, the holes and the area of every variant, and returns the first reading.
#[track_caller]
fn check(
    shapes: &[Vec<Edge>],
    change: impl FnOnce(&mut DrawingOptions),
    expected: (u32, u32, f64),
) -> DrawingReading {
    let mut options = DrawingOptions::default();
    change(&mut options);
    let mut readings = Vec::new();
    for variant in 0..16 {
        let mut edges = shapes.concat();
        if variant & 1 != 0 {
            for edge in edges.iter_mut().step_by(2) {
                *edge = (edge.0, edge.2, edge.1, -edge.3);
            }
        }
        if variant & 2 != 0 {
            let halves = |(layer, from, to, bulge): Edge| {
                let sag = (bulge * (to.1 - from.1), bulge * (from.0 - to.0));
                let middle = ((from.0 + to.0 + sag.0) / 2.0, (from.1 + to.1 + sag.1) / 2.0);
                let half = (bulge.atan() / 2.0).tan();
                [(layer, from, middle, half), (layer, middle, to, half)]
            };
            edges = edges.into_iter().flat_map(halves).collect();
        }
        if variant & 4 != 0 {
            edges.reverse();
            let shift = 3 % edges.len();
            edges.rotate_left(shift);
        }
        let (sin, cos) = if variant & 8 == 0 { 0.0_f64 } else { 0.6 }.sin_cos();
        let vertex =
            |(x, y): (f64, f64)| format!("10 {} 20 {}", x * cos - y * sin, x * sin + y * cos);
        let entity = |(layer, from, to, bulge): Edge| {
            format!(
                "0 LWPOLYLINE 8 {layer} 90 2 {} 42 {bulge} {} ",
                vertex(from),
                vertex(to)
            )
        };
        let reading = made_up_with(
            "",
            &edges.into_iter().map(entity).collect::<String>(),
            &options,
        )
        .unwrap();
        let mut found = (0, 0, 0.0);
        for part in &reading.parts {
            let drawing = part.drawing().unwrap();
            let copies = part.quantity();
            found.0 += copies;
            found.1 += copies * drawing.holes().len() as u32;
            found.2 += f64::from(copies) * drawing.area().to(Unit::Millimetre);
        }
        let is_right =
            (found.0, found.1) == (expected.0, expected.1) && (found.2 - expected.2).abs() < 0.01;
        assert!(
            is_right,
            "variant {variant}: {found:?}, not {expected:?}: {:?}",
            reading.warnings
        );
        readings.push(reading);
    }
    readings.remove(0)
}

#[test]
fn overlapping_lines_and_arcs_close() {
    let around = path(
        "0",
        &[
            (60.0, 0.0),
            (100.0, 0.0),
            (100.0, 60.0),
            (0.0, 60.0),
            (0.0, 0.0),
            (70.0, 0.0),
        ],
    );
    check(
        &[around, circle("0", 20.0, 20.0, 3.0)],
        |_| {},
        (1, 1, 6000.0 - 9.0 * PI),
    );
    let arcs = vec![
        ("0", (10.0, 0.0), (0.0, -10.0), (0.375 * PI).tan()),
        ("0", (-10.0, 0.0), (10.0, 0.0), 1.0),
    ];
    check(&[arcs], |_| {}, (1, 0, 100.0 * PI));
}

#[test]
fn lines_that_run_past_their_corners_close_but_a_hash_sign_does_not() {
    let crossed = |x: f64, y: f64, side: f64, over: f64| {
        let across = |at: f64| {
            [
                ((x - over, y + at), (x + side + over, y + at)),
                ((x + at, y - over), (x + at, y + side + over)),
            ]
        };
        [0.0, side]
            .into_iter()
            .flat_map(across)
            .map(|(from, to)| ("0", from, to, 0.0))
            .collect::<Vec<_>>()
    };
    assert_warns(
        &check(&[crossed(0.0, 0.0, 50.0, 2.0)], |_| {}, (1, 0, 2500.0)),
        "past their corner",
    );
    check(
        &[plate(), crossed(10.0, 10.0, 20.0, 0.5)],
        |_| {},
        (1, 1, 5600.0),
    );
    check(
        &[plate(), crossed(10.0, 10.0, 4.0, 3.0)],
        |_| {},
        (1, 0, 6000.0),
    );
}

#[test]
fn corner_loops_and_reversed_arcs_are_neither_holes_nor_crossings() {
    let ell = |from, to| {
        path(
            "0",
            &[
                to,
                (30.0, 60.0),
                (0.0, 60.0),
                (0.0, 0.0),
                (60.0, 0.0),
                (60.0, 30.0),
                from,
            ],
        )
    };
    let corner = (30.0, 30.0);
    let from = (29.7, 30.0);
    let to = (30.0, 29.7);
    let looped = path("0", &[corner, from, to, corner]);
    for shapes in [
        [ell(corner, corner), looped],
        [ell(from, to), vec![("0", from, to, 0.414)]],
    ] {
        assert_eq!(check(&shapes, |_| {}, (1, 0, 2700.0)).warnings, [""; 0]);
    }
}

#[test]
fn neighbours_that_share_a_stretch_of_edge_are_parts() {
    let first = path(
        "0",
        &[(100.0, 10.0), (130.0, 10.0), (130.0, 50.0), (100.0, 50.0)],
    );
    let second = vec![("0", (130.0, 20.0), (130.0, 36.0), 1.0)];
    check(
        &[plate(), first, second, circle("0", 115.0, 30.0, 3.0)],
        |_| {},
        (3, 1, 7200.0 + 23.0 * PI),
    );
}

#[test]
fn lines_from_edge_to_edge_part_a_grid_only_when_asked() {
    let grid = [
        plate(),
        path("0", &[(40.0, 0.0), (40.0, 60.0)]),
        path("0", &[(0.0, 25.0), (100.0, 25.0)]),
        path("0", &[(70.0, 25.0), (70.0, 60.0)]),
        path("BEND", &[(10.0, 0.0), (10.0, 25.0)]),
        circle("0", 20.0, 40.0, 3.0),
    ];
    assert_warns(
        &check(&grid, |_| {}, (1, 1, 6000.0 - 9.0 * PI)),
        "--shared-edges",
    );
    check(
        &grid,
        |options| options.shared_edges = true,
        (5, 1, 6000.0 - 9.0 * PI),
    );
}

fn letters(layer: &'static str, x: f64) -> Vec<Edge> {
    let ell = |x: f64, size: f64| {
        path(
            layer,
            &[
                (x, 9.0),
                (x + 4.0, 9.0),
                (x + 1.0, 10.0),
                (x, 9.0 + size),
                (x, 9.0),
            ],
        )
    };
    let with_counter = [
        circle(layer, x + 30.0, 12.0, 3.0),
        circle(layer, x + 30.0, 12.0, 2.0),
    ]
    .concat();
    [
        ell(x, 4.0),
        ell(x + 8.0, 5.0),
        ell(x + 16.0, 7.0),
        with_counter,
    ]
    .concat()
}

#[test]
fn lettering_is_neither_parts_nor_holes() {
    let reading = check(
        &[plate(), letters("Text", 10.0), letters("Text", 120.0)],
        |_| {},
        (1, 0, 6000.0),
    );
    assert_eq!(reading.parts[0].drawing().unwrap().markings().len(), 5);
    let beside = [plate(), letters("0", 120.0)];
    assert_warns(
        &check(&beside, |_| {}, (5, 1, 6014.0 + 5.0 * PI)),
        "--min-part 8x8mm",
    );
    let side = Length::from_mm(10.0);
    assert_warns(
        &check(
            &beside,
            |options| options.min_part = Some(Size::new(side, side)),
            (1, 0, 6000.0),
        ),
        "left out",
    );
}

#[test]
fn layers_and_colours_can_be_marked_or_skipped() {
    let shapes = [plate(), circle("Logo 62 3", 20.0, 20.0, 5.0)];
    let markings = |reading: DrawingReading| reading.parts[0].drawing().unwrap().markings().len();
    let green = || vec!["lime".parse().unwrap()];
    assert_eq!(
        markings(check(
            &shapes,
            |options| options.mark_layers = vec!["logo".into()],
            (1, 0, 6000.0)
        )),
        1
    );
    assert_eq!(
        markings(check(
            &shapes,
            |options| options.mark_colours = green(),
            (1, 0, 6000.0)
        )),
        1
    );
    assert_eq!(
        markings(check(
            &shapes,
            |options| options.skip_colours = green(),
            (1, 0, 6000.0)
        )),
        0
    );
    let misspelt = check(
        &shapes,
        |options| options.mark_layers = vec!["lgo".into()],
        (1, 1, 6000.0 - 25.0 * PI),
    );
    assert_warns(&misspelt, "\"Logo\"");
}

#[test]
fn borders_are_engraved_but_a_part_in_a_window_stays_one() {
    let [outer, inner] = [4.0, 6.0].map(|inset| {
        rectangle(
            "0 62 5",
            inset,
            inset,
            100.0 - 2.0 * inset,
            60.0 - 2.0 * inset,
        )
    });
    let bordered = [plate(), outer.clone(), inner, circle("0", 20.0, 20.0, 3.0)];
    assert_warns(
        &check(&bordered, |_| {}, (1, 1, 6000.0 - 9.0 * PI)),
        "--mark-colour 5",
    );
    let nested = [
        plate(),
        outer,
        rectangle("0", 10.0, 10.0, 20.0, 20.0),
        circle("0 62 5", 20.0, 20.0, 3.0),
    ];
    check(
        &nested,
        |_| {},
        (2, 2, 6000.0 - 92.0 * 52.0 + 400.0 - 9.0 * PI),
    );
}

#[test]
fn a_counterbore_is_one_hole_but_a_washer_stays_one() {
    let circles = |radii: &[f64]| {
        radii
            .iter()
            .flat_map(|&radius| circle("0", 50.0, 30.0, radius))
            .collect::<Vec<_>>()
    };
    for radii in [&[6.0, 3.0][..], &[7.0, 5.5, 3.0]] {
        assert_warns(
            &check(
                &[plate(), circles(radii)],
                |_| {},
                (1, 1, 6000.0 - 9.0 * PI),
            ),
            "counterbores",
        );
    }
    check(&[circles(&[6.0, 3.0])], |_| {}, (1, 1, 27.0 * PI));
    check(
        &[plate(), circles(&[20.0, 17.0, 8.0])],
        |_| {},
        (2, 2, 6000.0 - 175.0 * PI),
    );
}
