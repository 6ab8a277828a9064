use std::path::PathBuf;

use cutmap_core::{Drawing, Marking, MarkingKind, Unit};
use cutmap_io::drawing::{DrawingError, DrawingOptions, DrawingReading, InkUse, read};

/// The area of the plate that many fixtures hold: 100 × 60, with a hole of radius 10.
pub const PLATE_AREA: f64 = 6000.0 - 100.0 * std::f64::consts::PI;

pub fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/drawings")
}

pub fn fixture_with(
    name: &str,
    change: impl FnOnce(&mut DrawingOptions),
) -> Result<DrawingReading, DrawingError> {
    let name = format!("{name}.dxf");
    let mut options = DrawingOptions::default();
    change(&mut options);
    read(
        &name,
        &std::fs::read(folder().join(&name)).unwrap(),
        &options,
    )
}

pub fn fixture(name: &str) -> DrawingReading {
    fixture_with(name, |_| {}).unwrap()
}

/// Reads blocks and entities, in millimetres, whose codes and values are separated by spaces.
pub fn made_up(blocks: &str, entities: &str) -> Result<DrawingReading, DrawingError> {
    made_up_with(blocks, entities, &DrawingOptions::default())
}

pub fn made_up_with(
    blocks: &str,
    entities: &str,
    options: &DrawingOptions,
) -> Result<DrawingReading, DrawingError> {
    let sections = [
        ("HEADER", "9 $INSUNITS 70 4"),
        ("BLOCKS", blocks),
        ("ENTITIES", entities),
    ];
    let file = sections
        .map(|(name, content)| format!("0 SECTION 2 {name} {content} 0 ENDSEC "))
        .concat();
    read(
        "made-up.dxf",
        file.split_whitespace()
            .collect::<Vec<_>>()
            .join("\n")
            .as_bytes(),
        options,
    )
}

pub fn lines(layer: &str, points: &[(f64, f64)]) -> String {
    let line = |ends: &[(f64, f64)]| {
        format!(
            "0 LINE 8 {layer} 10 {} 20 {} 11 {} 21 {} ",
            ends[0].0, ends[0].1, ends[1].0, ends[1].1
        )
    };
    points.windows(2).map(line).collect()
}

/// The corners of a rectangle, ending with the first.
pub fn rectangle_corners(x: f64, y: f64, length: f64, width: f64) -> [(f64, f64); 5] {
    [
        (x, y),
        (x + length, y),
        (x + length, y + width),
        (x, y + width),
        (x, y),
    ]
}

pub fn rectangle(layer: &str, x: f64, y: f64, length: f64, width: f64) -> String {
    lines(layer, &rectangle_corners(x, y, length, width))
}

pub fn circle(layer: &str, x: f64, y: f64, radius: f64) -> String {
    format!("0 CIRCLE 8 {layer} 10 {x} 20 {y} 40 {radius} ")
}

/// The drawing of the only part.
#[track_caller]
pub fn only(reading: &DrawingReading) -> &Drawing {
    assert_eq!(reading.parts.len(), 1, "{:?}", reading.warnings);
    reading.parts[0].drawing().unwrap()
}

#[track_caller]
pub fn assert_part(reading: &DrawingReading, area: f64, holes: usize) {
    let found = only(reading).area().to(Unit::Millimetre);
    assert!(
        (found - area).abs() < 2e-4 * area,
        "the area is {found}, not {area}"
    );
    assert_eq!(only(reading).holes().len(), holes);
}

pub fn warns(reading: &DrawingReading, words: &str) -> bool {
    reading
        .warnings
        .iter()
        .any(|warning| warning.contains(words))
}

#[track_caller]
pub fn assert_warns(reading: &DrawingReading, words: &str) {
    assert!(warns(reading, words), "{:?}", reading.warnings);
}

#[track_caller]
pub fn assert_refused(result: Result<DrawingReading, DrawingError>, words: &str) {
    let message = result
        .map(|reading| reading.warnings)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(words) && message.contains(".dxf: "),
        "{message}"
    );
}

pub fn names_and_quantities(reading: &DrawingReading) -> Vec<(&str, u32)> {
    reading
        .parts
        .iter()
        .map(|part| (part.name(), part.quantity()))
        .collect()
}

/// Each ink as its role, colour and form, such as `cut #000000 line`.
pub fn inks(reading: &DrawingReading) -> Vec<String> {
    let words = |ink: &InkUse| {
        let colour = ink.colour.map(|colour| format!(" {colour}"));
        format!("{}{} {}", ink.role, colour.unwrap_or_default(), ink.form)
    };
    reading.inks.iter().map(words).collect()
}

/// The lengths of the only part's slits and of its marked lines, in whole millimetres.
#[track_caller]
pub fn cut_and_marked(reading: &DrawingReading) -> [f64; 2] {
    let mut lengths = [0.0; 2];
    for marking in only(reading)
        .markings()
        .iter()
        .filter(|marking| !marking.is_filled)
    {
        if let MarkingKind::Path(path) = &marking.kind {
            lengths[usize::from(!marking.is_cut)] += path.length();
        }
    }
    lengths.map(f64::round)
}

/// The area of the only part's engraved fills, in whole square millimetres.
#[track_caller]
pub fn filled_area(reading: &DrawingReading) -> f64 {
    let area = |marking: &Marking| match &marking.kind {
        MarkingKind::Path(path) if marking.is_filled => path.signed_area(),
        _ => 0.0,
    };
    only(reading)
        .markings()
        .iter()
        .map(area)
        .sum::<f64>()
        .round()
}

#[track_caller]
pub fn assert_quiet(reading: &DrawingReading) {
    assert_eq!(reading.warnings, [""; 0]);
}
