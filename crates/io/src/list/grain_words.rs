//! Finds the direction of the grain in a header or in a phrase.

use crate::Field;
use crate::vocabulary::{self, Dimension, Mentions, Term};

/// How a size lies to the grain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lay {
    Along,
    Across,
}

/// What a size's header says of the grain, as `Length (with the grain)` and `B across grain` do.
pub fn lay_in_header(header: &str) -> Option<Lay> {
    let mentions = Mentions::of(header);
    if !mentions.has(Term::Field(Field::Grain)) || mentions.has(Term::Any) {
        None
    } else if mentions.has(Term::Across) {
        Some(Lay::Across)
    } else {
        Some(Lay::Along)
    }
}

/// The one word that tells the direction in a phrase such as `grain runs along the length`, as a
/// key of the vocabulary. `None` if the phrase names no direction, or several, or denies one.
pub fn direction_in(phrase: &str) -> Option<String> {
    if vocabulary::means(phrase, Term::Field(Field::Grain)) {
        return Some("yes".to_owned());
    }
    let mut words = vocabulary::base_words(phrase);
    words.retain(|word| !vocabulary::means(word, Term::Field(Field::Grain)));
    let is_denial = |word: &String| word == "not" || vocabulary::means(word, Term::No);
    if words.iter().any(|word| word.len() > 1 && is_denial(word)) {
        return None;
    }
    // Initials mean too many things inside a sentence.
    let is_sentence = vocabulary::words(phrase).len() > 2;
    words.retain(|word| !is_sentence || word.chars().count() > 2);
    let word_for = |term| words.iter().find(|word| vocabulary::means(word, term));
    let directions = [
        Term::Dimension(Dimension::Length),
        Term::Dimension(Dimension::Width),
        Term::Dimension(Dimension::Height),
        Term::Horizontal,
        Term::Vertical,
        Term::Any,
    ];
    let named: Vec<_> = directions
        .into_iter()
        .filter_map(|term| Some((term, word_for(term)?)))
        .collect();
    match (&named[..], word_for(Term::Across)) {
        ([], across) => across.or(word_for(Term::Along)).cloned(),
        ([(_, word)], None) => Some(word.to_string()),
        ([(Term::Dimension(Dimension::Length), _)], across) => across.cloned(),
        // "Across the width" is used for both directions.
        _ => None,
    }
}
