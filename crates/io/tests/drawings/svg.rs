use std::f64::consts::PI;
use std::io::Write;

use cutmap_core::{MarkingKind, Point, Rgb, Size};
use cutmap_io::drawing::{DrawingError, DrawingOptions, DrawingReading, read};

use crate::support::{
    PLATE_AREA, assert_part, assert_warns, circle, made_up, names_and_quantities, only, rectangle,
};

pub const PLATE: &str = "<rect width='100' height='60'/><circle cx='30' cy='20' r='10'/>";

/// A page in millimetres, with unfilled black lines.
pub fn page(body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' \
         xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' width='400mm' height='300mm' \
         viewBox='0 0 400 300' fill='none' stroke='black' stroke-width='0.1'>{body}</svg>"
    )
}

pub fn try_svg(file: &str) -> Result<DrawingReading, DrawingError> {
    read("made-up.svg", file.as_bytes(), &DrawingOptions::default())
}

#[track_caller]
pub fn svg(body: &str) -> DrawingReading {
    svg_with(body, |_| {})
}

#[track_caller]
pub fn svg_with(body: &str, change: impl FnOnce(&mut DrawingOptions)) -> DrawingReading {
    let mut options = DrawingOptions::default();
    change(&mut options);
    read("made-up.svg", page(body).as_bytes(), &options).unwrap()
}

pub fn layer(name: &str, body: &str) -> String {
    format!("<g inkscape:groupmode='layer' inkscape:label='{name}'>{body}</g>")
}

#[test]
fn a_drawing_gives_the_same_part_as_dxf_and_as_svg() {
    let from_svg = svg(PLATE);
    let from_dxf = made_up(
        "",
        &(rectangle("0", 0.0, 0.0, 100.0, 60.0) + &circle("0", 30.0, 40.0, 10.0)),
    )
    .unwrap();
    assert!(from_svg.warnings.is_empty(), "{:?}", from_svg.warnings);
    assert_eq!(
        (only(&from_svg).size(), only(&from_svg).area()),
        (only(&from_dxf).size(), only(&from_dxf).area())
    );
    // The hole lies towards the top of the page, so nothing is mirrored.
    for reading in [from_svg, from_dxf] {
        assert_eq!(
            only(&reading).holes()[0].path.as_circle(),
            Some((Point::new(30.0, 40.0), 10.0))
        );
    }
}

#[test]
fn the_scale_follows_the_page_and_is_said_aloud_where_that_is_silent() {
    let size = |head: &str| {
        let reading =
            try_svg(&format!("<svg {head}><rect width='96' height='48'/></svg>")).unwrap();
        (
            only(&reading).size(),
            reading.warnings.join(" ").contains("--svg-dpi"),
        )
    };
    assert_eq!(
        size("width='2in' height='1in' viewBox='0 0 192 96'"),
        (Size::from_mm(25.4, 12.7), false)
    );
    assert_eq!(
        size("width='20cm' height='10cm' viewBox='0 0 100 50'"),
        (Size::from_mm(192.0, 96.0), false)
    );
    assert_eq!(
        size("width='20cm' height='20cm' viewBox='0 0 200 100' preserveAspectRatio='none'").0,
        Size::from_mm(96.0, 96.0)
    );
    assert_eq!(
        size("viewBox='0 0 500 500'"),
        (Size::from_mm(25.4, 12.7), true)
    );
    let mut options = DrawingOptions::default();
    options.svg_dpi = Some(48.0);
    let reading = read(
        "a.svg",
        b"<svg><rect width='96' height='48'/></svg>",
        &options,
    )
    .unwrap();
    assert_eq!(
        (only(&reading).size(), reading.warnings.len()),
        (Size::from_mm(50.8, 25.4), 0)
    );
}

#[test]
fn every_basic_shape_and_curve_has_its_true_area() {
    let shapes = [
        (
            "<rect width='40' height='20' rx='5'/>",
            800.0 - 25.0 * (4.0 - PI),
        ),
        ("<ellipse cx='50' cy='50' rx='40' ry='20'/>", 800.0 * PI),
        ("<polygon points='0,0 40,0 0,30'/>", 600.0),
        (
            "<polyline points='0,0 40,0 0,30'/><line x1='0' y1='30' x2='0' y2='0'/>",
            600.0,
        ),
        ("<path d='M0 50a40 40 0 0 1 80 0z'/>", 800.0 * PI),
        ("<path d='M0 90Q50 -10 100 90Z'/>", 1e4 / 3.0),
        ("<path d='M0 90C0 -10 100 -10 100 90Z'/>", 6000.0),
        (
            "<g transform='skewX(30) scale(2 1)'><circle r='30' transform='rotate(40)'/></g>",
            1800.0 * PI,
        ),
    ];
    for (shape, area) in shapes {
        let found = only(&svg(shape)).area().to(cutmap_core::Unit::Millimetre);
        assert!((found / area - 1.0).abs() < 5e-4, "{shape}: {found}");
    }
    assert_eq!(
        only(&svg(shapes[4].0))
            .outline()
            .vertices()
            .iter()
            .filter(|vertex| vertex.bulge == 0.0)
            .count(),
        1
    );
}

#[test]
fn uses_symbols_and_nested_viewports_place_their_copies() {
    let reading = svg(&format!(
        "<defs><g id='plate'>{PLATE}</g></defs><symbol id='half' viewBox='0 0 200 120'><use href='#plate' transform='scale(2)'/></symbol>\
         <use xlink:href='#plate'/><use href='#half' x='110' width='100' height='60'/>\
         <svg y='100' width='200' height='120' viewBox='0 0 20 12'><use href='#plate' transform='scale(.1)'/></svg>"
    ));
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(reading.parts[0].quantity(), 3);
}

#[test]
fn hidden_elements_are_not_cut() {
    let hidden = "<style>.off { display: none } #ghost circle { visibility: hidden }</style>\
                  <circle class='off' cx='70' cy='20' r='5'/><g id='ghost'><circle cx='70' cy='40' r='5'/></g>\
                  <g style='display:none'><rect x='200' width='9' height='9'/></g>";
    assert_part(&svg(&format!("{PLATE}{hidden}")), PLATE_AREA, 1);
}

#[test]
fn the_fill_rule_decides_what_is_a_hole() {
    let filled = |rule: &str, inner: &str| {
        svg(&format!(
            "<path stroke='none' fill='black' fill-rule='{rule}' d='M0 0H100V60H0Z{inner}'/>"
        ))
    };
    let same_way = "M10 10H30V30H10Z";
    let other_way = "M10 10V30H30V10Z";
    assert_part(&filled("evenodd", same_way), 5600.0, 1);
    assert_part(&filled("nonzero", other_way), 5600.0, 1);
    assert_part(&filled("nonzero", same_way), 6000.0, 0);
}

#[test]
fn a_plate_that_is_both_filled_and_outlined_is_one_part() {
    let reading = svg(&format!(
        "<rect width='100' height='60' fill='tan' stroke='none'/>{PLATE}"
    ));
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(reading.parts[0].quantity(), 1);
}

#[test]
fn layers_colours_fills_and_text_become_markings() {
    let reading = svg(&format!(
        "<style>.score {{ stroke: #123456 }}</style>{PLATE}\
         <g inkscape:groupmode='layer' inkscape:label='Fold'><path class='score' d='M60 5V55'/></g>\
         <path stroke='none' fill='blue' d='M70 10H90V20H70Z'/><text x='10' y='55' font-size='6' fill='red' stroke='none'>A &amp; B</text>"
    ));
    assert_part(&reading, PLATE_AREA, 1);
    let markings = only(&reading).markings();
    assert!(
        markings.iter().any(|marking| marking.layer.name == "Fold"
            && marking.layer.look() == Rgb([0x12, 0x34, 0x56]))
    );
    assert!(
        markings
            .iter()
            .any(|marking| marking.is_filled && marking.layer.look() == Rgb([0, 0, 255]))
    );
    assert!(markings.iter().any(
        |marking| matches!(&marking.kind, MarkingKind::Text(text) if text.content == "A & B" && !text.is_mirrored)
    ));
}

#[test]
fn the_drawing_flags_work_alike() {
    let file = page(&format!(
        "{PLATE}<g id='Notes'><rect x='200' width='30' height='30'/></g><circle stroke='lime' cx='70' cy='30' r='9'/>"
    ));
    let mut options = DrawingOptions::default();
    options.skip_layers = vec!["notes".into()];
    options.mark_colours = vec!["lime".parse().unwrap()];
    let reading = read("a.svg", file.as_bytes(), &options).unwrap();
    assert_part(&reading, PLATE_AREA, 1);
    assert_eq!(only(&reading).markings().len(), 1);
}

#[test]
fn what_cannot_be_honoured_is_warned_of() {
    assert_warns(
        &svg(&format!(
            "{PLATE}<image x='5' y='5' width='9' height='9' href='photo.png'/>"
        )),
        "image",
    );
    assert_warns(
        &svg(&format!(
            "<clipPath id='c'><circle r='40'/></clipPath><g clip-path='url(#c)'>{PLATE}</g>"
        )),
        "clip",
    );
    assert_warns(
        &svg(&format!(
            "<mask id='m'><circle r='40'/></mask><g mask='url(#m)'>{PLATE}</g>"
        )),
        "mask",
    );
    assert_warns(&svg(&format!("{PLATE}<use href='other.svg#part'/>")), "use");
}

#[test]
fn a_packed_svg_is_read_too() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packed.write_all(page(PLATE).as_bytes()).unwrap();
    assert_part(
        &read(
            "plate.svgz",
            &packed.finish().unwrap(),
            &DrawingOptions::default(),
        )
        .unwrap(),
        PLATE_AREA,
        1,
    );
}

#[test]
fn the_generated_box_has_its_named_panels() {
    let file = std::fs::read_to_string(crate::support::folder().join("../box.svg")).unwrap();
    let reading = try_svg(&file).unwrap();
    assert_eq!(
        names_and_quantities(&reading),
        [("Bottom", 1), ("Front", 1), ("Back", 1), ("End", 2)]
    );
    assert!(reading.warnings.is_empty(), "{:?}", reading.warnings);
}

#[test]
fn a_page_in_pixels_is_read_at_the_scale_that_makes_it_a_round_size() {
    let affinity = "xmlns:serif='http://www.serif.com/'";
    for (head, dpi, words) in [
        (
            format!("{affinity} width='100%' viewBox='0 0 1134 709'"),
            72.0,
            "Affinity is 400 × 250 mm",
        ),
        (
            format!("{affinity} viewBox='0 0 3508 2481'"),
            300.0,
            "Affinity is A4",
        ),
        (
            format!("{affinity} viewBox='0 0 777 555'"),
            72.0,
            "Affinity, which wrote it",
        ),
        (
            "width='612' height='792'".to_owned(),
            72.0,
            "its page is Letter",
        ),
        (
            "width='816' height='1056'".to_owned(),
            96.0,
            "its page is Letter",
        ),
    ] {
        let reading = try_svg(&format!(
            "<svg {head}><rect width='{dpi}' height='{dpi}'/></svg>"
        ))
        .unwrap();
        assert_eq!(only(&reading).size(), Size::from_mm(25.4, 25.4), "{head}");
        assert_warns(&reading, words);
    }
}

#[test]
fn a_physical_size_in_the_style_wins_over_the_attributes() {
    let with_style = |style: &str| {
        let head = format!("width='50mm' height='50mm' viewBox='0 0 200 200' style='{style}'");
        try_svg(&format!(
            "<svg {head}><rect width='100' height='60'/></svg>"
        ))
        .unwrap()
    };
    let styled = with_style("width:20cm;height:20cm");
    assert_eq!(only(&styled).size(), Size::from_mm(100.0, 60.0));
    assert_warns(&styled, "different sizes");
    let for_the_web = with_style("width:100%;height:640px");
    assert_eq!(only(&for_the_web).size(), Size::from_mm(25.0, 15.0));
    assert_eq!(for_the_web.warnings, [""; 0]);
}
