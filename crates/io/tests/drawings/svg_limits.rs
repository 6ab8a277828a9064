//! Hostile and damaged SVGs get a refusal, and never a panic.

use std::io::Write;

use cutmap_core::Unit;
use cutmap_io::drawing::{DrawingOptions, read};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{PLATE_AREA, only};
use crate::svg::{PLATE, page, try_svg};

#[track_caller]
fn assert_refused(file: &str, words: &str) {
    let message = try_svg(file)
        .map(|reading| reading.warnings)
        .unwrap_err()
        .to_string();
    assert!(
        message.starts_with("made-up.svg: ") && message.contains(words),
        "{message}"
    );
}

#[test]
fn a_use_of_itself_is_refused() {
    assert_refused(
        &page(&format!(
            "<g id='a'>{PLATE}<use href='#b'/></g><g id='b'><use href='#a'/></g>"
        )),
        "itself",
    );
}

#[test]
fn uses_that_multiply_are_refused_before_they_are_expanded() {
    let levels: String = (1..30)
        .map(|level| {
            format!(
                "<g id='g{level}'>{}</g>",
                format!("<use href='#g{}'/>", level - 1).repeat(9)
            )
        })
        .collect();
    assert_refused(&page(&format!("<g id='g0'>{PLATE}</g>{levels}")), "limit");
}

#[test]
fn entities_neither_multiply_nor_reach_other_files() {
    let entities: String = (1..12)
        .map(|level| {
            format!(
                "<!ENTITY e{level} '{}'>",
                format!("&e{};", level - 1).repeat(10)
            )
        })
        .collect();
    assert_refused(
        &format!(
            "<!DOCTYPE svg [<!ENTITY e0 'x'>{entities}]>{}",
            page("<text>&e11;</text>")
        ),
        "entit",
    );
    assert_refused(
        &format!(
            "<!DOCTYPE svg [<!ENTITY other SYSTEM 'Cargo.toml'>]>{}",
            page("<text>&other;</text>")
        ),
        "entit",
    );
}

#[test]
fn deep_nesting_is_refused() {
    assert_refused(
        &page(&format!(
            "{}{PLATE}{}",
            "<g>".repeat(100_000),
            "</g>".repeat(100_000)
        )),
        "deep",
    );
}

#[test]
fn a_packed_file_is_unpacked_only_up_to_the_limit() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&vec![b' '; 1_000_000]).unwrap();
    let message = read(
        "a.svgz",
        &packed.finish().unwrap().repeat(201),
        &DrawingOptions::default(),
    )
    .unwrap_err()
    .to_string();
    assert!(message.contains("limit"), "{message}");
}

/// Every feature of the reader, so that damage can strike each.
const RICH: &str = "<style>g > .a { stroke: red; stroke-dasharray: 2 1 }</style>\
    <symbol id='s' viewBox='0 0 20 10'><ellipse cx='9' cy='5' rx='8' ry='4'/></symbol><clipPath id='c'><rect width='400' height='300'/></clipPath>\
    <g id='Top' clip-path='url(#c)' transform='matrix(1 0 0 1 3 4) rotate(5 1 2)'><rect width='50%' height='9cm' rx='4'/>\
    <path class='a' d='M10 10c5 9 20 9 30 0s9 9 20 0q5 5 9 0t9 0a9 5 30 1 0 12 7'/><use href='#s' x='20' y='40' width='40' height='20'/>\
    <svg x='90' y='30' width='40' height='40' viewBox='0 0 4 4'><polygon fill='#00f' stroke='none' points='1,1 3,1 2,3'/></svg>\
    <text x='9' y='80' font-size='1em' text-anchor='middle'>a<tspan dy='4'>b</tspan></text></g>";
const DAMAGE: [&str; 16] = [
    "", "0", "-1", "1e30", "1e-30", "1e308", "NaN", ".", "%", " ", "z", "é", "#s", "#Top", "9 9",
    "'",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused(changes in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, prop::sample::select(&DAMAGE[..])), 1..5)) {
        let mut file: Vec<char> = page(RICH).chars().collect();
        for (place, length, damage) in changes {
            // Damage to a number reaches further into the reader than damage to the markup.
            let digits: Vec<_> = (0..file.len() - 3).filter(|&index| file[index].is_ascii_digit() || index % 20 == 0).collect();
            let start = *place.get(&digits);
            file.splice(start..start + length, damage.chars());
        }
        match try_svg(&file.into_iter().collect::<String>()) {
            Ok(reading) => prop_assert!(reading.parts.iter().all(|part| part.area().to(Unit::Millimetre) > 0.0)),
            Err(error) => prop_assert!(error.to_string().starts_with("made-up.svg: ")),
        }
    }

    #[test]
    fn a_part_keeps_its_area_and_its_circle_under_any_turn_flip_and_scale(angle in 0.0..360.0f64, scale in 0.2..5.0f64, flip in prop::sample::select(&[1.0, -1.0][..])) {
        let reading = try_svg(&page(&format!("<g transform='rotate({angle}) scale({} {scale})'>{PLATE}</g>", scale * flip))).unwrap();
        prop_assert!((only(&reading).area().to(Unit::Millimetre) / (PLATE_AREA * scale * scale) - 1.0).abs() < 1e-5);
        prop_assert!(only(&reading).holes()[0].path.as_circle().is_some());
    }
}
