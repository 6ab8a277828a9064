//! Recognises the header of one banded edge: a word for a band, and a word, a letter or a number
//! that names the edge.

use cutmap_core::Edge;

use crate::Field;
use crate::vocabulary::{self, Dimension, Term};

/// After these Portuguese words for a band, C is a long edge (comprimento) and L a short one
/// (largura).
const PORTUGUESE: [&str; 4] = ["fita", "fitadeborda", "borda", "orla"];

/// The field that a header's key names, and whether lists disagree on which edge that is.
pub fn recognise(key: &str) -> Option<(Field, bool)> {
    if is_band_word(key) {
        return Some((Field::Banding, false));
    }
    let splits = key
        .char_indices()
        .skip(1)
        .map(|(at, _)| key.split_at(at))
        .flat_map(|(head, tail)| [(head, tail), (tail, head)]);
    let (edge, is_guess) = splits
        .filter(|(band, _)| is_band_word(band))
        .find_map(|(band, rest)| edge_in(band, rest))?;
    Some((Field::EDGES[edge as usize], is_guess))
}

pub fn is_band_word(key: &str) -> bool {
    vocabulary::meanings(key).any(|meaning| matches!(meaning.term, Term::Banding | Term::EdgeWord))
}

/// The edge that a word such as `left` or `top` names, and whether that is a guess.
pub fn side(key: &str) -> Option<(Edge, bool)> {
    vocabulary::meanings(key).find_map(|meaning| match meaning.term {
        Term::Side(edge) => Some((edge, false)),
        Term::DrawnSide(edge) => Some((edge, true)),
        _ => None,
    })
}

/// The edge that a header such as `L1` or `Short 2` names without a word for a band.
pub fn coded_edge(header: &str) -> Option<Edge> {
    let key = vocabulary::key(header);
    let is_coded = key.len() > 1 && key.ends_with(['1', '2']);
    Some(edge_in("", &key).filter(|_| is_coded)?.0)
}

/// The letter before a header's last number, in the case in which it is written.
pub fn letter_before_number(header: &str) -> Option<char> {
    let (start, _) = header.rsplit_once(['1', '2'])?;
    let mut letters = start.trim_end_matches([' ', '-', '_']).chars().rev();
    let letter = letters.next()?;
    // The last letter of a word, as in "Largura 1", is no code.
    let ends_word = letter.is_lowercase() && letters.next().is_some_and(char::is_alphabetic);
    (!ends_word).then_some(letter)
}

fn edge_in(band: &str, rest: &str) -> Option<(Edge, bool)> {
    let Some(number) = rest.chars().next_back()?.to_digit(10) else {
        return side(rest);
    };
    let word = &rest[..rest.len() - 1];
    let means = |term| vocabulary::meanings(word).any(|meaning| meaning.term == term);
    let is_long = match word {
        "" => return Some((*Edge::ALL.get((number as usize).checked_sub(1)?)?, true)),
        "l" => !PORTUGUESE.contains(&band),
        "c" => true,
        "a" | "b" | "s" | "w" => false,
        _ if means(Term::Dimension(Dimension::Length)) || means(Term::LongEdges) => true,
        _ if means(Term::Dimension(Dimension::Width)) || means(Term::ShortEdges) => false,
        _ => return None,
    };
    let edge = match (is_long, number) {
        (true, 1) => Edge::Front,
        (true, 2) => Edge::Back,
        (false, 1) => Edge::Left,
        (false, 2) => Edge::Right,
        _ => return None,
    };
    Some((edge, false))
}
