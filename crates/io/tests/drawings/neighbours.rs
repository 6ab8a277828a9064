//! Outlines that meet other lines: notches, merged holes and shared edges.

use std::f64::consts::PI;

use cutmap_core::Unit;
use cutmap_io::drawing::DrawingReading;

use crate::support::*;
use crate::svg::{svg, svg_with};

const BLANK: &str = "<rect width='100' height='60'/>";

#[test]
fn a_cutout_across_the_edge_is_a_notch() {
    for (cutouts, area) in [
        ("<rect x='40' y='-5' width='6' height='25'/>", 120.0),
        ("<rect x='40' width='6' height='20'/>", 120.0),
        ("<circle cx='100' cy='30' r='10'/>", 50.0 * PI),
        (
            "<rect x='40' y='-5' width='6' height='25'/><rect x='30' y='15' width='30' height='10'/>",
            390.0,
        ),
    ] {
        let reading = svg(&format!("{BLANK}{cutouts}"));
        assert_part(&reading, 6000.0 - area, 0);
        assert_warns(&reading, "as notches");
        assert!(only(&reading).outline().vertices().len() <= 14, "{cutouts}");
    }
}

#[test]
fn a_cutout_that_would_part_the_piece_is_cut_as_drawn() {
    let reading = svg(&format!(
        "{BLANK}<rect x='40' y='-5' width='6' height='70'/>"
    ));
    assert_part(&reading, 6000.0, 0);
    assert_eq!(cut_and_marked(&reading), [120.0, 0.0]);
    assert_warns(&reading, "may part their piece");
}

#[test]
fn holes_that_cross_are_one_hole() {
    let cross =
        "<rect x='20' y='25' width='30' height='10'/><rect x='30' y='20' width='10' height='20'/>";
    assert_part(&svg(&format!("{BLANK}{cross}")), 5600.0, 1);
}

/// The pieces, their holes and their area.
fn totals(reading: &DrawingReading) -> (u32, u32, f64) {
    let mut totals = (0, 0, 0.0);
    for part in &reading.parts {
        totals.0 += part.quantity();
        totals.1 += part.quantity() * part.drawing().unwrap().holes().len() as u32;
        totals.2 += f64::from(part.quantity()) * part.area().to(Unit::Millimetre);
    }
    (totals.0, totals.1, totals.2.round())
}

#[test]
fn the_star_between_rounded_neighbours_is_scrap() {
    let mut body = String::new();
    for (x, y) in (0..9).map(|tile| (50 * (tile % 3), 30 * (tile / 3))) {
        let top = if y == 0 { "h40" } else { "m40 0" };
        let left = if x == 0 { "v-20" } else { "m0 -20" };
        let corner = "a5 5 0 0 1";
        body += &format!(
            "<path d='M{} {y}{top}{corner} 5 5v20{corner} -5 5h-40{corner} -5 -5{left}{corner} 5 -5'/><circle cx='{}' cy='{}' r='2'/>",
            x + 5,
            x + 25,
            y + 15
        );
    }
    assert_warns(&svg(&body), "--shared-edges");
    let reading = svg_with(&body, |options| options.shared_edges = true);
    assert_eq!(
        totals(&reading),
        (9, 9, (9.0 * (1400.0 + 21.0 * PI)).round())
    );
    assert_warns(&reading, "as scrap: 4");
}

#[test]
fn open_neighbours_close_on_each_other_and_keep_their_marks() {
    let sides = "<polyline points='100,0 160,0 160,60 100,60'/><polyline points='20,60 20,90 140,90 140,60'/>";
    let marks = "<path stroke='red' d='M130 0V60M30 70h20l-10 10z'/>";
    let reading = svg_with(&format!("{BLANK}{sides}{marks}"), |options| {
        options.shared_edges = true
    });
    assert_eq!(totals(&reading), (3, 0, 13200.0));
    let marked = reading
        .parts
        .iter()
        .filter(|part| !part.drawing().unwrap().markings().is_empty());
    assert_eq!(marked.count(), 2);
}
