//! A label's QR code.

use cutmap_core::{Bounds, Point};
use qrcodegen::{Mask, QrCode, QrCodeEcc, QrSegment, Version};
use unicode_segmentation::UnicodeSegmentation;

use crate::pdf::Canvas;

/// A dot of the coarsest usual label printer, of 203 dpi, in millimetres.
const DOT: f64 = 25.4 / 203.0;
/// The smallest module, or square of a code, that scans reliably from such a printer.
const SMALLEST_MODULE: f64 = 3.0 * DOT;
/// The side of the smallest code that always holds the sheet, the key and the size, and usually
/// the start of the name. It has 29 modules.
pub const SMALLEST_SIDE: f64 = 29.0 * SMALLEST_MODULE;
/// The most letters of a name that go into a code.
const MOST_LETTERS: usize = 24;
/// The Extended Channel Interpretation that marks a code's bytes as UTF-8. Without it a scanner
/// guesses at their encoding.
const UTF_8: u32 = 26;

/// Draws a code of `facts` and as much of `name` as it can hold, at the top right of a square.
///
/// A label printer turns each of its dots fully black or white, so modules come out even only if
/// they lie on whole dots. `is_on_dots` asks for that.
pub fn draw(canvas: &mut Canvas, facts: &str, name: &str, square: Bounds, is_on_dots: bool) {
    let side = square.extent().x;
    let Some(code) = encode(facts, name, side) else {
        return;
    };
    let modules = f64::from(code.size());
    let mut module = side / modules;
    let mut top_right = Point::new(square.max.x, square.min.y);
    if is_on_dots {
        let whole_dots = |length: f64| (length / DOT + 1e-6).floor().max(1.0) * DOT;
        module = whole_dots(module);
        top_right = Point::new(whole_dots(top_right.x), whole_dots(top_right.y));
    }
    let top_left = top_right - Point::new(modules * module, 0.0);
    canvas.cells(top_left, module, dark_runs(&code));
}

/// The code with the longest start of the name whose modules are large enough at this side.
fn encode(facts: &str, name: &str, side: f64) -> Option<QrCode> {
    // Version 1 has 21 modules along a side, and each later version 4 more.
    let most_modules = side / SMALLEST_MODULE + 1e-6;
    let largest = Version::new(((most_modules - 17.0) / 4.0).clamp(1.0, 40.0) as u8);
    let letters: Vec<_> = name.graphemes(true).take(MOST_LETTERS).collect();
    let with_letters =
        |count| encode_within(&(facts.to_owned() + &letters[..count].concat()), largest);
    let fitting = (0..=letters.len()).rev().find_map(with_letters);
    fitting.or_else(|| encode_within(facts, Version::MAX))
}

fn encode_within(text: &str, largest: Version) -> Option<QrCode> {
    let mut segments = QrSegment::make_segments(text);
    if !text.is_ascii() {
        segments.insert(0, QrSegment::make_eci(UTF_8));
    }
    // Trying all eight masks for the best would take most of a label's time.
    let mask = Some(Mask::new(2));
    QrCode::encode_segments_advanced(&segments, QrCodeEcc::Low, Version::MIN, largest, mask, true)
        .ok()
}

/// Each row's runs of dark modules, as boxes that count in modules.
fn dark_runs(code: &QrCode) -> Vec<Bounds> {
    let mut runs = Vec::new();
    for row in 0..code.size() {
        // The library says that modules outside the code are light.
        let is_dark = |column: i32| code.get_module(column, row);
        let mut start = 0;
        for column in 0..=code.size() {
            match [is_dark(column - 1), is_dark(column)] {
                [false, true] => start = column,
                [true, false] => runs.push(Bounds {
                    min: Point::new(start.into(), row.into()),
                    max: Point::new(column.into(), (row + 1).into()),
                }),
                _ => {}
            }
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    const FACTS: &str = "S1.1;A;720x560 mm;";

    /// The code of these bytes, after the marker for UTF-8 or without it.
    fn expected(text: &str, is_marked: bool) -> Option<QrCode> {
        let marker = is_marked.then(|| QrSegment::make_eci(26));
        let segments = marker
            .into_iter()
            .chain([QrSegment::make_bytes(text.as_bytes())]);
        let segments: Vec<_> = segments.collect();
        let mask = Some(Mask::new(2));
        let smallest = Version::MIN;
        let largest = Version::MAX;
        QrCode::encode_segments_advanced(&segments, QrCodeEcc::Low, smallest, largest, mask, true)
            .ok()
    }

    #[test]
    fn only_text_beyond_ascii_is_marked_as_utf_8() {
        assert!(encode(FACTS, "Côté", 20.0) == expected(&format!("{FACTS}Côté"), true));
        assert!(encode(FACTS, "Side", 20.0) == expected(&format!("{FACTS}Side"), false));
    }

    #[test]
    fn a_small_code_loses_the_end_of_the_name_and_keeps_its_modules_large() {
        let name = "Боковина нижнего шкафа левая";
        let small = encode(FACTS, name, SMALLEST_SIDE);
        assert!(small == expected(&format!("{FACTS}Боковина нижнего ш"), true));
        assert_eq!(small.unwrap().size(), 29);
        let large = encode(FACTS, name, 20.0);
        assert!(large == expected(&format!("{FACTS}Боковина нижнего шкафа л"), true));
    }
}
