//! How lines, fills, texts and pictures come to lie on their parts.

use std::f64::consts::PI;

use cutmap_core::{MarkingKind, Point, Rgb};

use crate::support::*;
use crate::svg::{PLATE, svg};

const BLANK: &str = "<rect width='100' height='60'/>";
/// A grey picture of 2 by 1 pixels.
const PNG: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVR4nGNQOAAAAQMA4TXsS9MAAAAASUVORK5CYII=";

#[test]
fn a_fill_over_the_edge_is_trimmed_and_stays_filled() {
    let reading = svg(&format!(
        "{PLATE}<rect x='-5' y='5' width='110' height='30' fill='blue' stroke='none'/>"
    ));
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(filled_area(&reading), (3000.0 - 100.0 * PI).round());
    assert_eq!(
        only(&reading).appearance().overhangs[0].paths[0]
            .bounds()
            .min
            .x,
        -5.0
    );
}

#[test]
fn a_hole_inside_an_engraved_ring_is_a_hole() {
    let ring =
        "M-5 20a35 35 0 0 0 70 0a35 35 0 0 0 -70 0zM10 20a20 20 0 0 0 40 0a20 20 0 0 0 -40 0z";
    let reading = svg(&format!(
        "{PLATE}<path d='{ring}' fill='black' fill-rule='evenodd' stroke='none'/>"
    ));
    assert_part(&reading, PLATE_AREA, 1);
    assert!(filled_area(&reading) > 1000.0);
}

#[test]
fn a_line_across_two_parts_goes_to_both() {
    let reading = svg(&format!(
        "{BLANK}<rect x='110' width='50' height='60'/><path stroke='red' d='M-20 30H150'/>"
    ));
    let length = |part: &cutmap_core::Part| match &part.drawing().unwrap().markings()[0].kind {
        MarkingKind::Path(path) => path.length().round(),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        reading.parts.iter().map(length).collect::<Vec<_>>(),
        [100.0, 40.0]
    );
}

#[test]
fn markings_keep_their_painting_order_and_their_paint() {
    let reading = svg(&format!(
        "{BLANK}<path d='M5 5h30' stroke='red' stroke-width='0.3'/><g stroke='none'><rect x='9' y='9' width='40' height='40' fill='black' opacity='0.5'/>\
         <text x='12' y='30' font-size='5' fill='lime'>A</text><circle cx='30' cy='30' r='9' fill='white'/></g>"
    ));
    let paints: Vec<_> = only(&reading)
        .markings()
        .iter()
        .map(|marking| marking.drawn_paint())
        .collect();
    let fills: Vec<_> = paints
        .iter()
        .map(|paint| {
            (
                paint.order,
                paint.fill.map(|fill| fill.0[1]),
                paint.fill_opacity,
            )
        })
        .collect();
    assert_eq!(
        fills,
        [
            (0, None, 100),
            (1, Some(0), 50),
            (2, Some(255), 100),
            (3, Some(255), 100)
        ]
    );
    assert_eq!(paints[0].stroke, Some(Rgb([255, 0, 0])));
    assert_eq!(paints[0].stroke_width.map(|width| width.mm()), Some(0.3));
}

#[test]
fn copies_that_differ_in_colour_are_separate_parts() {
    let copies = ["red", "blue", "red"].into_iter().zip([0, 110, 220]);
    let body: String = copies
        .map(|(colour, x)| format!("<rect x='{x}' width='100' height='60' stroke='{colour}'/>"))
        .collect();
    assert_eq!(
        names_and_quantities(&svg(&body)),
        [("made-up-1", 2), ("made-up-2", 1)]
    );
}

#[test]
fn a_text_keeps_its_font_and_its_anchor() {
    let style = "font:italic bold 8px \"Old Book\", serif;text-anchor:middle;fill:red;stroke:none";
    let reading = svg(&format!(
        "{BLANK}<text x='50' y='40' style='{style}'>Lid</text>"
    ));
    let MarkingKind::Text(text) = &only(&reading).markings()[0].kind else {
        panic!("no text")
    };
    let font = text.font.as_ref().unwrap();
    assert_eq!(
        (font.family.as_str(), font.weight, font.is_italic),
        ("Old Book,serif", Some(700), true)
    );
    let anchor = text.position + text.advance() * font.anchor_offset;
    assert!(anchor.distance(Point::new(50.0, 20.0)) < 1e-5, "{anchor:?}");
    let mixed = svg(&format!(
        "{BLANK}<text x='5' y='40' font-size='5'>A<tspan font-size='9'>B</tspan></text>"
    ));
    assert_warns(&mixed, "each line is set in one style");
}

#[test]
fn an_embedded_picture_keeps_its_shape_and_a_false_one_is_left_out() {
    let with_data = |data: &str| {
        svg(&format!(
            "{BLANK}<image x='10' y='10' width='40' height='40' href='data:image/png;base64,{data}'/>"
        ))
    };
    let reading = with_data(PNG);
    let MarkingKind::Picture(picture) = &only(&reading).markings()[0].kind else {
        panic!("no picture")
    };
    assert_eq!(
        picture.corners,
        [(10.0, 40.0), (50.0, 40.0), (10.0, 20.0)].map(|(x, y)| Point::new(x, y))
    );
    assert_quiet(&reading);
    for (data, words) in [
        (&PNG[..60], "is damaged"),
        ("PHN2Zy8+", "neither a PNG nor a JPEG"),
    ] {
        assert!(only(&with_data(data)).markings().is_empty());
        assert_warns(&with_data(data), words);
    }
}

#[test]
fn a_part_off_the_page_is_warned_of() {
    let reading = svg(&format!("{BLANK}<rect x='-300' width='80' height='40'/>"));
    assert_eq!(reading.parts.len(), 2);
    assert_warns(&reading, "off the page, read all the same: 1");
}
