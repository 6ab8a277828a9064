//! The words of lists in many languages. The words themselves are data, in `words.txt`.

mod phrase;
mod scale;
mod spelling;
mod term;

use std::collections::HashMap;
use std::sync::LazyLock;

pub use phrase::{Mentions, base_words, separate_words};
pub use scale::Scale;
pub use spelling::{key, words};
pub use term::{Dimension, Term};

/// One meaning of a word. Of two columns for a field, the one of lower rank is taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    pub term: Term,
    pub rank: u8,
}

/// Raw sizes have the best rank and finished sizes the worst. The ranks of `words.txt` lie between
/// them.
const RAW_RANK: u8 = 0;
const FINISHED_RANK: u8 = 9;

static MEANINGS: LazyLock<HashMap<String, Vec<Meaning>>> = LazyLock::new(|| {
    let mut meanings = HashMap::<_, Vec<_>>::new();
    for language in include_str!("words.txt").split("\n[").skip(1) {
        let entries: Vec<_> = language.lines().skip(1).flat_map(entries).collect();
        for (key, meaning) in entries.iter().cloned().chain(qualified_sizes(&entries)) {
            meanings.entry(key).or_default().push(meaning);
        }
    }
    meanings
});

fn entries(line: &str) -> Vec<(String, Meaning)> {
    let Some((name, ranks)) = line.split_once(':') else {
        return Vec::new();
    };
    let term = Term::named(name).unwrap_or_else(|| panic!("words.txt has the unknown term {name}"));
    let ranked = ranks.split('|').zip(RAW_RANK + 1..);
    ranked
        .flat_map(|(words, rank)| {
            words
                .split(',')
                .map(move |word| (key(word), Meaning { term, rank }))
        })
        .filter(|(key, _)| !key.is_empty())
        .collect()
}

/// The phrases that join one language's words for sizes to its words for raw, plain and finished,
/// such as `raw length` and `length raw`.
fn qualified_sizes(entries: &[(String, Meaning)]) -> Vec<(String, Meaning)> {
    let mut phrases = Vec::new();
    for (qualifier, meaning) in entries {
        let rank = match meaning.term {
            Term::Raw => RAW_RANK,
            Term::Plain => RAW_RANK + 1,
            Term::Finished => FINISHED_RANK,
            _ => continue,
        };
        for (size, meaning) in entries.iter().filter(|(_, meaning)| meaning.term.is_size()) {
            let meaning = Meaning { rank, ..*meaning };
            phrases.extend([
                (format!("{qualifier}{size}"), meaning),
                (format!("{size}{qualifier}"), meaning),
            ]);
        }
    }
    phrases
}

/// The meanings of a [`key`].
pub fn meanings(key: &str) -> impl Iterator<Item = Meaning> + Clone + use<> {
    MEANINGS.get(key).into_iter().flatten().copied()
}

/// Whether the whole text can mean the term.
pub fn means(text: &str, term: Term) -> bool {
    first_of(text, &[term]).is_some()
}

/// The first of the terms that the whole text can mean.
pub fn first_of(text: &str, terms: &[Term]) -> Option<Term> {
    let meanings = meanings(&key(text));
    terms
        .iter()
        .copied()
        .find(|&term| meanings.clone().any(|meaning| meaning.term == term))
}

/// Whether the whole text has any meaning.
pub fn knows(text: &str) -> bool {
    MEANINGS.contains_key(&key(text))
}

impl Scale {
    /// The unit that a whole text names, by a word or by a foot or inch mark.
    pub fn named(text: &str) -> Option<Self> {
        match text.trim_matches([' ', '(', ')', '[', ']']) {
            "\"" | "''" | "″" | "”" => Some(Self::INCH),
            "'" | "′" | "’" => Some(Self::FOOT),
            word => Self::from_symbol(word).or_else(|| Self::from_key(&self::key(word))),
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        meanings(key).find_map(|meaning| {
            if let Term::Unit(scale) = meaning.term {
                Some(scale)
            } else {
                None
            }
        })
    }
}
