//! Cleans users' text for names and messages.

use std::borrow::Cow;

use cutmap_core::internal::unguard_cell;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Whether a character is ASCII or a basic Cyrillic letter, which need no Unicode normalisation.
/// Normalising is slow, and long lists consist mostly of these.
pub fn is_plain(character: char) -> bool {
    matches!(character, '\0'..='\x7f' | 'а'..='и' | 'к'..='я')
}

/// The text on one line, with composed accents and without control codes.
pub fn tidy(text: &str) -> String {
    // Exports put an apostrophe before what a spreadsheet would take for a formula or a date.
    let text: Cow<_> = if text.contains('\'') {
        unguard_cell(text).into()
    } else {
        text.into()
    };
    let mut tidied = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if character == '\u{1b}' && characters.next_if_eq(&'[').is_some() {
            while characters
                .next_if(|code| code.is_ascii_digit() || *code == ';')
                .is_some()
            {}
            characters.next_if_eq(&'m');
        } else if !character.is_control() {
            tidied.push(character);
        } else if character.is_whitespace() && !tidied.ends_with(' ') {
            tidied.push(' ');
        }
    }
    if tidied.is_ascii() || is_nfc(&tidied) {
        tidied
    } else {
        tidied.nfc().collect()
    }
}

/// The start of a text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => tidy(&text[..end]) + "…",
        None => tidy(text),
    }
}

/// The first 30 texts in quotes and between commas: `"a", "b"`.
pub fn quoted(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut texts = texts.into_iter();
    let shown: Vec<_> = texts
        .by_ref()
        .take(30)
        .map(|text| format!("\"{}\"", excerpt(text.as_ref())))
        .collect();
    shown.join(", ") + if texts.next().is_some() { ", …" } else { "" }
}

/// A count with its noun in the singular or the plural: `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether a cell is empty or a placeholder such as `-`.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|sign| {
        matches!(
            sign,
            '-' | '–' | '—' | '=' | '_' | '*' | ':' | '+' | '`' | '~' | ' '
        )
    })
}
