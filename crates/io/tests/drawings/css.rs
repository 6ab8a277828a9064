//! Styles are followed, or else a warning says that they are not.

use crate::support::*;
use crate::svg::svg;

/// A plate with a circle that is a hole if it gets a line, and is filled if it does not.
fn with_circle(sheet: &str, attributes: &str) -> cutmap_io::drawing::DrawingReading {
    svg(&format!(
        "<style>{sheet}</style><rect width='100' height='60'/><g fill='black' stroke='none'><circle class='a' cx='30' cy='20' {attributes}/></g>"
    ))
}

#[test]
fn a_style_is_followed_past_what_cannot_be_read() {
    for (sheet, attributes) in [
        ("", "r='10' style='--x:1;fill:none;stroke:red'"),
        ("", "style='r:10px;fill:none;stroke:red'"),
        (
            "",
            "r='10' fill='none' style='stroke:red;stroke:color(display-p3 1 0 0)'",
        ),
        (
            "",
            "r='10' fill='none' stroke='red' style='stroke:light-dark(rgb(0, 0, 0), white)'",
        ),
        (
            "@font-face{src:url(a;b)} /* } */ :root .z{--x:1} .a{--y:{};fill:none;stroke:red}",
            "r='10'",
        ),
    ] {
        assert_part(&with_circle(sheet, attributes), PLATE_AREA, 1);
    }
}

#[test]
fn a_style_that_is_not_followed_is_warned_of() {
    for (sheet, attributes, words) in [
        (
            "circle:not(.b){fill:none;stroke:red}",
            "r='10'",
            "circle:not(.b)",
        ),
        ("@media print{.a{stroke:red}}", "r='10'", "@media print"),
        (
            "",
            "r='10' stroke='red' style='stroke:var(--cut)'",
            "var(--cut)",
        ),
        ("", "r='10' stroke='oklch(0.6 0.2 30)'", "oklch"),
    ] {
        assert_warns(&with_circle(sheet, attributes), words);
    }
}

#[test]
fn a_stroke_of_no_width_is_none() {
    let reading = with_circle("", "r='10' stroke='black' stroke-width='0'");
    assert_part(&reading, 6000.0, 0);
    assert_eq!(only(&reading).markings()[0].drawn_paint().stroke, None);
}

#[test]
fn a_swatch_is_its_colour_and_a_gradient_is_warned_of() {
    let stroked = |last: &str| {
        svg(&format!(
            "<linearGradient id='s'><stop stop-color='red'/><stop style='stop-color:{last}'/></linearGradient>\
         <linearGradient id='g' href='#s'/><rect width='100' height='60' stroke='url(#g)'/>"
        ))
    };
    assert_eq!(inks(&stroked("red")), ["cut #ff0000 line"]);
    assert_quiet(&stroked("red"));
    assert_warns(&stroked("blue"), "gradient");
}

#[test]
fn a_clear_swatch_fills_nothing() {
    let swatch =
        "<linearGradient id='s'><stop style='stop-color:black;stop-opacity:0'/></linearGradient>";
    let reading = svg(&format!(
        "{swatch}<rect width='100' height='60' fill='url(#s)'/>"
    ));
    assert_eq!(
        only(&reading)
            .appearance()
            .outline
            .as_ref()
            .unwrap()
            .paint
            .fill,
        None
    );
}

#[test]
fn a_clip_that_hides_nothing_is_no_cause_for_a_warning() {
    let clipped = |width: u32| {
        svg(&format!(
            "<clipPath id='c'><rect width='{width}' height='300'/></clipPath><rect clip-path='url(#c)' width='100' height='60'/>"
        ))
    };
    assert_quiet(&clipped(400));
    assert_warns(&clipped(50), "has a clip");
}
