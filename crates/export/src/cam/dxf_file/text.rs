//! Keeps users' text from being read as DXF's codes.

use std::fmt::Write;

use cutmap_core::Point;
use unicode_width::UnicodeWidthStr;

use crate::text::{one_line, typeset};

/// R12 allows a value this many bytes.
const LONGEST_VALUE: usize = 255;
/// The length of an escaped character, such as `\U+0416`.
const ESCAPE_LENGTH: usize = 7;

/// The most bytes that a character takes in the file.
fn encoded_length(character: char) -> usize {
    if character.is_ascii() && !"%\\^".contains(character) {
        1
    } else {
        ESCAPE_LENGTH * character.len_utf16()
    }
}

/// The value of a TEXT that shows exactly this content. In a TEXT, unlike an MTEXT, `\P` means
/// nothing.
pub fn literal(content: &str) -> String {
    let line = one_line(content);
    if !line.contains(['%', '\\']) {
        return line;
    }
    let mut value = String::with_capacity(line.len());
    for (index, character) in line.char_indices() {
        match &line.as_bytes()[index..] {
            [b'%', b'%' | b'<', ..] => value.push_str("%%037"),
            [b'\\', b'U' | b'u' | b'M' | b'm', b'+', ..] => value.push_str("%%092"),
            _ => value.push(character),
        }
    }
    value
}

/// Appends a value in ASCII, so that it reads the same under every code page.
pub fn push_encoded(file: &mut String, value: &str) {
    if value.is_ascii() {
        return file.push_str(value);
    }
    for unit in value.encode_utf16() {
        match u8::try_from(unit) {
            Ok(ascii @ ..0x80) => file.push(char::from(ascii)),
            _ => write!(file, "\\U+{unit:04X}").unwrap_or_default(),
        }
    }
}

/// Whether a text is too long for one DXF value.
pub fn is_too_long(content: &str) -> bool {
    content.chars().map(encoded_length).sum::<usize>() > LONGEST_VALUE
}

/// Splits a text into runs that each fit one DXF value.
pub fn runs(content: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    let mut start = 0;
    let mut length = 0;
    for (index, character) in content.char_indices() {
        if length + encoded_length(character) > LONGEST_VALUE {
            runs.push(&content[start..index]);
            start = index;
            length = 0;
        }
        length += encoded_length(character);
    }
    runs.push(&content[start..]);
    runs
}

/// A part's name as a label, shortened if it is too long for one DXF value.
pub fn label(name: &str) -> String {
    let line = one_line(name);
    let mut label = line.clone();
    let mut ems = typeset::width(&line).min(LONGEST_VALUE as f64);
    while is_too_long(&label) {
        ems *= 0.9;
        label = if ems > 2.0 {
            typeset::shortened(&line, ems)
        } else {
            "…".to_owned()
        };
    }
    label
}

/// The length of a text, in letter heights. CAD's stroke fonts are about as wide as they are tall.
pub fn length(content: &str) -> f64 {
    content.width() as f64
}

/// The width and the height of the room that a label needs, in letter heights.
pub fn block(content: &str) -> Point {
    Point::new(length(content) * 1.1 + 1.0, 2.0)
}
