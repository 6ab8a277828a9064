//! Makes spellings of one word equal.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::is_plain;

/// Longer texts are no words of the vocabulary, so the rest need not be looked at.
pub(super) const LONGEST: usize = 200;

/// The text's words in lower case and without accents, with spaces for punctuation.
fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len().min(LONGEST));
    for letter in text.chars().take(LONGEST) {
        if is_plain(letter) {
            push(&mut folded, letter.to_ascii_lowercase());
        } else {
            for letter in letter.nfkd().flat_map(char::to_lowercase) {
                push(&mut folded, letter);
            }
        }
    }
    folded
}

fn push(folded: &mut String, letter: char) {
    match letter {
        'a'..='z' | 'а'..='я' => folded.push(letter),
        'ß' => folded.push_str("ss"),
        'ł' => folded.push('l'),
        'đ' => folded.push('d'),
        'ø' => folded.push('o'),
        'ı' => folded.push('i'),
        '×' | '*' => folded.push_str(" x "),
        // The sign is kept as a word, so that `Width %` is not taken for a width.
        '%' => folded.push_str(" percent "),
        _ if !letter.is_ascii() && is_combining_mark(letter) => {}
        _ if letter.is_alphanumeric() => folded.push(letter),
        _ => folded.push(' '),
    }
}

/// The text's words, in lower case and without accents. A star that marks a required column is
/// dropped.
pub fn words(text: &str) -> Vec<String> {
    fold(text.trim_matches('*'))
        .split_whitespace()
        .map(str::to_owned)
        .collect()
}

/// The text's [`words`] run together, so that `Part name`, `part_name` and `PartName` are equal.
pub fn key(text: &str) -> String {
    let mut key = fold(text.trim_matches('*'));
    key.retain(|letter| letter != ' ');
    key
}
