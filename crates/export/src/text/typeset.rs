//! Estimates how wide text prints in Arial and its look-alikes, erring on the wide side.

use std::sync::LazyLock;

use unicode_width::UnicodeWidthChar;

use super::fitting;

static ASCII_ADVANCES: LazyLock<[f64; 128]> =
    LazyLock::new(|| std::array::from_fn(|code| advance(char::from(code as u8))));

fn advance(character: char) -> f64 {
    match character {
        'i' | 'j' | 'l' | '\'' => 0.25,
        ' ' | 'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '/' | '\\' | '!' | '|' | '[' | ']' => 0.3,
        'r' | '(' | ')' | '-' | '"' | '{' | '}' => 0.37,
        'm' | 'M' | '%' | 'М' | 'ф' | 'ш' | 'щ' => 0.9,
        'W' | '@' | 'Ж' | 'Ш' | 'Щ' | 'Ы' | 'Ю' | '…' => 1.03,
        'w' | 'C' | 'D' | 'G' | 'H' | 'N' | 'O' | 'Q' | 'R' | 'U' | 'ж' | 'м' | 'ы' | 'ю' => {
            0.79
        }
        'A'..='Z' | '&' => 0.7,
        'А'..='Я' | 'À'..='Å' | 'Ç'..='Ö' | 'Ø'..='Ý' => 0.8,
        '!'..='~' | '×' | 'а'..='я' | 'ё' | 'ß'..='å' | 'ç'..='ÿ' => 0.59,
        'ג' | 'ו' | 'ז' | 'י' | 'ן' | 'נ' => 0.42,
        'א'..='ת' => 0.72,
        _ if character.width() == Some(0) => 0.0,
        '\u{a0}'..='\u{7ff}' if !character.is_uppercase() => 0.85,
        '\u{1f000}'.. | '\u{2600}'..='\u{27bf}' => 1.3,
        _ => 1.05,
    }
}

/// The width of an Arabic letter in DejaVu Sans, the widest of the usual fonts. Most letters are
/// far narrower where another letter follows them in a word.
fn arabic_advance(letter: char, is_last: bool) -> Option<f64> {
    let [within_word, last] = match letter {
        'آ' | 'أ' | 'إ' | 'ا' => [0.31, 0.31],
        'ء' | 'ؤ' | 'ة' | 'د'..='ز' | 'ژ' | 'ه' | 'و' => [0.56, 0.56],
        'ب' | 'ت' | 'ث' | 'پ' => [0.31, 0.99],
        'ئ' | 'ل' | 'ن' | 'ى' | 'ي' | 'ی' => [0.34, 0.84],
        'ج'..='خ' | 'چ' | 'ع' | 'غ' | 'م' => [0.66, 0.68],
        'ف'..='ك' | 'ک' | 'گ' => [0.56, 1.05],
        'س'..='ظ' => [0.9, 1.28],
        _ => return None,
    };
    Some(if is_last { last } else { within_word })
}

/// The width in ems.
pub fn width(text: &str) -> f64 {
    let advances = &*ASCII_ADVANCES;
    let width_at = |(offset, character): (usize, char)| {
        if character.is_ascii() {
            return advances[character as usize];
        }
        let next = text[offset..].chars().nth(1);
        // A hamza on its own does not join the letter before it.
        let joins = |next: char| next != 'ء' && arabic_advance(next, true).is_some();
        arabic_advance(character, !next.is_some_and(joins)).unwrap_or_else(|| advance(character))
    };
    text.char_indices().map(width_at).sum()
}

/// The text within `ems`, without its middle if it is too long.
pub fn shortened(text: &str, ems: f64) -> String {
    fitting::shortened(text, ems, width)
}
