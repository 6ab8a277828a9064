//! The role of each ink: whether it is cut, marked or skipped.

use std::f64::consts::PI;

use crate::support::*;
use crate::svg::{PLATE, layer, svg, svg_with};

const BLANK: &str = "<rect width='100' height='60'/>";

#[test]
fn an_open_line_in_a_cutting_ink_is_a_slit() {
    let hinge = svg(&format!(
        "{BLANK}<path d='M40 0V25M40 35V60M43 5V55M46 -3V25M46 35V63M49 5V55'/>"
    ));
    assert_part(&hinge, 6000.0, 0);
    assert_eq!(cut_and_marked(&hinge), [200.0, 0.0]);
    assert_eq!(inks(&hinge), ["cut #000000 line"]);
    assert_eq!(hinge.inks[0].amount.length.round(), 520.0);
    assert_quiet(&hinge);
    // One line alone may as well be a mark that lacks a colour of its own.
    let clamp = svg(&format!("{PLATE}<path d='M30 0V10'/>"));
    assert_eq!(cut_and_marked(&clamp), [10.0, 0.0]);
    assert_warns(&clamp, "cut through as slits: 1");
}

#[test]
fn lines_that_would_part_the_piece_are_cut_only_at_the_users_word() {
    for lines in ["M60 0V60", "M30 0V10M30 30V60", "M60 0V60M60 30H100"] {
        let body = format!("{PLATE}<path d='{lines}'/>");
        let reading = svg(&body);
        assert_eq!(cut_and_marked(&reading)[0], 0.0, "{lines}");
        assert_warns(&reading, "would cut their part in two");
        let chosen = svg_with(&body, |options| {
            options.cut_colours = vec!["black".parse().unwrap()]
        });
        assert_eq!(cut_and_marked(&chosen)[1], 0.0, "{lines}");
    }
}

#[test]
fn a_notch_that_is_drawn_as_an_open_line_is_cut() {
    let reading = svg(&format!("{BLANK}<path d='M40 0v10h10v-10'/>"));
    assert_eq!(cut_and_marked(&reading), [30.0, 0.0]);
    assert_warns(&reading, "cut as drawn: 1");
}

#[test]
fn the_slits_of_a_fan_are_no_holes_with_gaps() {
    let slit =
        |step: i32| format!("<path d='M50 5q0.5 25 0 50' transform='rotate({step} 50 200)'/>");
    let reading = svg(&(BLANK.to_owned() + &(-8..=8).map(slit).collect::<String>()));
    assert_eq!(cut_and_marked(&reading), [850.0, 0.0]);
    assert_quiet(&reading);
}

#[test]
fn several_fills_without_a_line_are_cut_with_a_warning() {
    let reading = svg("<path stroke='none' fill='black' d='M0 0h20v20zM30 0h20v30zM60 0h20v40z'/>");
    assert_eq!(reading.parts.len(), 3);
    assert_warns(&reading, "3 filled shapes are cut along their edges");
}

#[test]
fn one_telling_loop_decides_for_all_of_its_ink() {
    let body = format!(
        "{BLANK}<g stroke='blue'><circle cx='30' cy='30' r='20'/><path d='M70 10h20l-10 20z'/></g><path d='M25 25h10v10z' fill='green' stroke='none'/>"
    );
    let reading = svg(&body);
    assert_part(&reading, 6000.0, 0);
    assert_eq!(
        inks(&reading),
        ["cut #000000 line", "mark #0000ff line", "mark #008000 fill"]
    );
    assert_warns(&reading, "--cut-colour \"#0000ff\" cuts them");
    let cut = svg_with(&body, |options| {
        options.cut_colours = vec!["blue".parse().unwrap()]
    });
    assert_part(&cut, 5800.0 - 400.0 * PI, 2);
    assert!(only(&cut).holes().iter().all(|hole| hole.layer.is_none()));
}

#[test]
fn holes_may_have_a_colour_of_their_own() {
    let plain = svg(&format!(
        "{BLANK}<circle stroke='blue' cx='30' cy='20' r='10'/>"
    ));
    assert_part(&plain, PLATE_AREA, 1);
    assert_quiet(&plain);
    let shaped = svg(&format!(
        "{BLANK}<path stroke='blue' d='M70 10h20l-10 20z'/>"
    ));
    assert_part(&shaped, 5800.0, 1);
    assert_warns(&shaped, "--mark-colour \"#0000ff\" marks them");
}

#[test]
fn an_outlined_fill_and_a_wide_line_on_a_part_are_engraved() {
    let outlined = svg(&format!(
        "{BLANK}<path d='M70 10h20l-10 20z' fill='red' stroke='red'/>"
    ));
    assert_part(&outlined, 6000.0, 0);
    assert_eq!(filled_area(&outlined), 200.0);
    assert_quiet(&outlined);
    let wide = svg(&format!("{BLANK}<path d='M10 10h50' stroke-width='2'/>"));
    assert_eq!(cut_and_marked(&wide), [0.0, 50.0]);
}

#[test]
fn a_line_that_is_drawn_twice_in_two_colours_stays_twice() {
    let reading = svg(&format!("{PLATE}<g stroke='blue'>{BLANK}</g>"));
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(cut_and_marked(&reading), [0.0, 320.0]);
}

#[test]
fn a_layer_that_is_asked_for_gives_parts_whatever_its_name() {
    let base = layer("Base", "<rect x='200' width='30' height='30'/>");
    let body = base + &layer("Text", PLATE) + &layer("Engrave", "<path d='M70 10h20l-10 20z'/>");
    assert_eq!(svg(&body).parts.len(), 1);
    let all = svg_with(&body, |options| {
        options.layers = ["base", "text", "engrave"].map(String::from).to_vec()
    });
    let holes = all
        .parts
        .iter()
        .map(|part| part.drawing().unwrap().holes().len());
    assert_eq!(holes.collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn a_cut_layer_overrules_the_layers_name_but_not_a_marked_colour() {
    let engraved = layer(
        "Engrave",
        "<circle cx='30' cy='20' r='10'/><path stroke='red' d='M70 10h20v10z'/>",
    );
    let reading = svg_with(&format!("{BLANK}{engraved}"), |options| {
        options.cut_layers = vec!["engrave".into()];
        options.mark_colours = vec!["red".parse().unwrap()];
    });
    assert_part(&reading, PLATE_AREA, 1);
    assert_quiet(&reading);
}

#[test]
fn a_black_fill_with_white_holes_is_a_part() {
    let part = "<rect width='100' height='60' fill='black' stroke='none'/><circle cx='30' cy='20' r='10' fill='white'/>";
    let pocket = "<rect x='60' y='10' width='20' height='10' fill='gray' stroke='none'/>";
    let reading = svg(&format!("{part}{pocket}"));
    assert_part(&reading, PLATE_AREA, 1);
    assert!(only(&reading).holes()[0].layer.is_none());
    assert_eq!(filled_area(&reading), 200.0);
    // Within an outline, the same shapes are an engraving with a hole in it.
    let framed = svg(&format!(
        "<rect x='-10' y='-10' width='120' height='80'/>{part}"
    ));
    assert_part(&framed, PLATE_AREA + 3600.0, 1);
}

#[test]
fn a_solid_hatch_on_a_part_is_a_filled_engraving() {
    let hatch =
        |corners: &str| format!("0 HATCH 8 0 2 SOLID 70 1 91 1 92 3 72 0 73 1 93 4 {corners} ");
    let plate = rectangle("0", 0.0, 0.0, 100.0, 60.0);
    let logo = hatch("10 10 20 10 10 30 20 10 10 30 20 20 10 10 20 20");
    for boundary in [String::new(), rectangle("0 62 1", 10.0, 10.0, 20.0, 10.0)] {
        let reading = made_up("", &format!("{plate}{boundary}{logo}")).unwrap();
        assert_part(&reading, 6000.0, 0);
        assert_eq!(filled_area(&reading), 200.0);
    }
    let hole = rectangle("0", 10.0, 10.0, 20.0, 10.0);
    assert_part(
        &made_up("", &format!("{plate}{hole}{logo}")).unwrap(),
        5800.0,
        1,
    );
    let shading = hatch("10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60");
    let shaded = made_up("", &format!("{plate}{shading}")).unwrap();
    assert_eq!(filled_area(&shaded), 0.0);
    assert_warns(&shaded, "left out as shading");
}

#[test]
fn what_is_skipped_is_listed_too() {
    let body = format!("{BLANK}<path stroke='lime' d='M5 5h9'/><path stroke='red' d='M200 5h9'/>");
    let reading = svg_with(&body, |options| {
        options.skip_colours = vec!["lime".parse().unwrap()]
    });
    assert_eq!(
        inks(&reading),
        ["cut #000000 line", "skip #00ff00 line", "skip #ff0000 line"]
    );
}

#[test]
fn curled_strokes_in_an_engraved_box_are_marked() {
    let digits =
        "<path stroke='lime' d='M25 20h5v5h-5v5h5zM40 20a4 4 0 1 1 -3 1M50 30a4 4 0 1 1 3 -1'/>";
    let reading = svg(&format!(
        "{BLANK}<rect x='10' y='10' width='60' height='30' stroke='blue'/><circle cx='15' cy='15' r='2'/>{digits}"
    ));
    assert_eq!(
        inks(&reading),
        ["cut #000000 line", "mark #0000ff line", "mark #00ff00 line"]
    );
}

#[test]
fn a_caption_beside_the_parts_gives_none_of_its_own() {
    let caption = "<path stroke='blue' d='M0 70v6m3 -6v6h3m3 -6v6h3m3 -6v6h3m3 0v-6h3m3 6v-6h3'/><circle stroke='blue' cx='40' cy='73' r='2'/>";
    assert_part(&svg(&format!("{BLANK}{caption}")), 6000.0, 0);
}

#[test]
fn white_in_a_dxf_is_black_on_paper() {
    let reading = made_up("", &circle("0 420 16777215", 0.0, 0.0, 9.0)).unwrap();
    assert_eq!(inks(&reading), ["cut 7 line"]);
}

#[test]
fn a_box_across_the_edge_in_another_colour_is_cut_with_a_warning() {
    let reading = svg(&format!(
        "{BLANK}<rect x='90' y='20' width='15' height='20' stroke='blue'/>"
    ));
    assert_part(&reading, 6000.0, 0);
    assert_warns(&reading, "--mark-colour \"#0000ff\" marks them");
}

#[test]
fn what_is_marked_in_the_outlines_colour_is_warned_of() {
    let wide_line = "<path d='M20 10V50' stroke-width='1'/>";
    let filled_circle = "<circle cx='30' cy='30' r='5' fill='black'/>";
    for doubtful in [wide_line, filled_circle] {
        let reading = svg(&format!("<g stroke-width='0.1'>{BLANK}{doubtful}</g>"));
        assert_part(&reading, 6000.0, 0);
        assert_warns(&reading, "are taken for markings rather than cuts");
    }
}

#[test]
fn holes_that_an_engraved_border_crosses_stay_holes() {
    let border = "<path stroke='gold' d='M10 10H85L90 15V50H10zM20 30L40 35M20 40L40 45'/>";
    let screw = "<circle cx='20' cy='20' r='2'/><circle cx='50' cy='30' r='2'/>";
    let crossed = "<circle stroke='red' cx='50' cy='10' r='2'/>";
    let reading = svg(&format!("{BLANK}{border}{screw}{crossed}"));
    assert_part(&reading, 6000.0 - 12.0 * PI, 3);
}

#[test]
fn a_word_whose_letters_have_small_counters_is_marked() {
    let with_counter = "M10 20h10v20h-10zM14 24h2v2h-2z";
    let without = "M25 20h10l-5 20zM40 20h10l-5 20z";
    let reading = svg(&format!(
        "{BLANK}<path stroke='blue' d='{with_counter}{without}'/>"
    ));
    assert_part(&reading, 6000.0, 0);
    assert_eq!(inks(&reading), ["cut #000000 line", "mark #0000ff line"]);
}

#[test]
fn a_guide_that_runs_through_the_holes_is_marked() {
    let guide = "<rect stroke='gold' x='10' y='10' width='80' height='40'/>";
    let reading = svg(&format!("{BLANK}{guide}<circle cx='10' cy='30' r='3'/>"));
    assert_part(&reading, 6000.0 - 9.0 * PI, 1);
    assert_warns(&reading, "are taken for markings rather than cuts");
}
