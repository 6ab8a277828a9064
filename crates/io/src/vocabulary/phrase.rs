//! Finds known words inside longer names, such as `MAT_CODE`, `BendLines2` or `Trägermaterial`.

use super::{Meaning, Term, meanings, words};

/// The endings of plurals and of cases, as in `names`, `Kanten`, `długości` and `длины`.
const ENDINGS: [&str; 11] = ["s", "es", "n", "en", "e", "i", "y", "ы", "и", "е", "ים"];
/// The articles that Hebrew and Arabic join to a word.
const ARTICLES: [&str; 2] = ["ה", "ال"];
/// The endings that the base form may have in their place.
const BASE_ENDINGS: [&str; 4] = ["", "a", "o", "а"];

/// How many words a phrase of the vocabulary may have to be found inside a name.
const LONGEST_PHRASE: usize = 3;

/// What the parts of a name can mean: its words, their base forms, runs of its words, and the last
/// part of a compound word. They are hints, which a column's values must confirm.
pub struct Mentions(Vec<Meaning>);

impl Mentions {
    pub fn of(name: &str) -> Self {
        let words = separate_words(name);
        let mut keys = Vec::new();
        // Initials and words such as "no" or "in" mean too many things.
        for word in words.iter().filter(|word| weight(word) > 2) {
            for form in base_forms(word) {
                keys.extend(compound_ends(&form).map(str::to_owned));
                keys.push(form);
            }
        }
        for length in 2..=LONGEST_PHRASE {
            keys.extend(words.windows(length).map(<[String]>::concat));
        }
        Self(keys.iter().flat_map(|key| meanings(key)).collect())
    }

    pub fn has(&self, term: Term) -> bool {
        self.rank(term).is_some()
    }

    pub fn has_any(&self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.has(term))
    }

    /// The best rank among the words that mean the term.
    pub fn rank(&self, term: Term) -> Option<u8> {
        let found = self.0.iter().filter(|meaning| meaning.term == term);
        found.map(|meaning| meaning.rank).min()
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.0.iter().map(|meaning| meaning.term)
    }
}

/// The length of a word in letters, where an East Asian character counts as three.
fn weight(word: &str) -> usize {
    let of_letter = |letter: char| if is_east_asian(letter) { 3 } else { 1 };
    word.chars().map(of_letter).sum()
}

fn is_east_asian(letter: char) -> bool {
    letter >= '\u{2e80}'
}

/// The ends of a word that may be words themselves, as `material` is in `tragermaterial`. Both
/// parts must be long, or `discount` would be a count.
fn compound_ends(word: &str) -> impl Iterator<Item = &str> {
    let splits = word.char_indices().map(|(at, _)| word.split_at(at));
    splits
        .filter(|(start, end)| weight(start) >= 4 && weight(end) >= 5)
        .map(|(_, end)| end)
}

/// The words of a name in lower case, each followed by the forms that it may have without the
/// ending of a plural or a case. Most of those forms are no words, and match nothing.
pub fn base_words(name: &str) -> Vec<String> {
    let words = separate_words(name);
    words.iter().flat_map(|word| base_forms(word)).collect()
}

/// The words of a name, also where only a capital, a digit or another script sets them apart.
pub fn separate_words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars().take(super::spelling::LONGEST) {
        let starts_word = previous.is_lowercase() && letter.is_uppercase();
        let changes_script = is_east_asian(previous) != is_east_asian(letter);
        if starts_word || changes_script || previous.is_numeric() != letter.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    words(&spaced)
}

fn base_forms(word: &str) -> Vec<String> {
    let mut forms = vec![word.to_owned()];
    let without_article = ARTICLES
        .iter()
        .find_map(|article| word.strip_prefix(article));
    forms.extend(without_article.map(str::to_owned));
    for ending in ENDINGS {
        // Short stems would turn "line" into "lin" and "rate" into "rat".
        let shortest_stem = if ["s", "ים"].contains(&ending) {
            3
        } else {
            4
        };
        let stem = word.strip_suffix(ending);
        if let Some(stem) = stem.filter(|stem| stem.chars().count() >= shortest_stem) {
            forms.extend(BASE_ENDINGS.map(|base_ending| format!("{stem}{base_ending}")));
        }
    }
    forms
}
