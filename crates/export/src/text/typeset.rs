//! Estimates how wide text prints in Arial and its look-alikes, erring on the wide side.

use std::sync::LazyLock;

use unicode_width::UnicodeWidthChar;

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
        _ if character.width() == Some(0) => 0.0,
        '\u{a0}'..='\u{7ff}' if !character.is_uppercase() => 0.85,
        '\u{1f000}'.. | '\u{2600}'..='\u{27bf}' => 1.3,
        _ => 1.05,
    }
}

/// The width in ems.
pub fn width(text: &str) -> f64 {
    text.chars()
        .map(|character| {
            ASCII_ADVANCES
                .get(character as usize)
                .copied()
                .unwrap_or_else(|| advance(character))
        })
        .sum()
}

/// The text within `ems`. It loses its middle, since names tend to differ at their ends.
pub fn shortened(text: &str, ems: f64) -> String {
    if width(text) <= ems {
        return text.to_owned();
    }
    let room = ems - advance('…');
    let head = bytes_within(text.chars(), room * 0.65);
    let tail = bytes_within(text[head..].chars().rev(), room - width(&text[..head]));
    format!("{}…{}", &text[..head], &text[text.len() - tail..])
}

fn bytes_within(characters: impl Iterator<Item = char>, mut ems: f64) -> usize {
    let fits = |&character: &char| {
        ems -= advance(character);
        ems >= 0.0
    };
    characters.take_while(fits).map(char::len_utf8).sum()
}

/// The text as two lines, broken at the space nearest its middle.
pub fn halves(text: &str) -> Option<[&str; 2]> {
    let (space, _) = text
        .match_indices(' ')
        .min_by_key(|(space, _)| space.abs_diff(text.len() / 2))?;
    Some([&text[..space], &text[space + 1..]])
}
