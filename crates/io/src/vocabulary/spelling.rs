//! Makes spellings of one word equal.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Longer texts are no words of the vocabulary, so the rest need not be looked at.
const LONGEST: usize = 200;

/// The text's words in lower case and without accents, with spaces for punctuation.
fn fold(text: &str) -> String {
    let mut folded = String::new();
    for letter in text.chars().take(LONGEST).nfkd().flat_map(char::to_lowercase) {
        match letter {
            'ß' => folded.push_str("ss"),
            'ł' => folded.push('l'),
            'đ' => folded.push('d'),
            'ø' => folded.push('o'),
            'ı' => folded.push('i'),
            '×' | '*' => folded.push_str(" x "),
            // A share of something is not that thing.
            '%' => folded.push_str(" percent "),
            _ if is_combining_mark(letter) => {}
            _ if letter.is_alphanumeric() => folded.push(letter),
            _ => folded.push(' '),
        }
    }
    folded
}

/// The text's words, in lower case and without accents. The star that marks a required column is none.
pub fn words(text: &str) -> Vec<String> {
    fold(text.trim_matches('*')).split_whitespace().map(str::to_owned).collect()
}

/// The text's [`words`] run together, so that `Part name`, `part_name` and `PartName` are equal.
pub fn key(text: &str) -> String {
    let mut key = fold(text.trim_matches('*'));
    key.retain(|letter| letter != ' ');
    key
}
