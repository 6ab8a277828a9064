//! The last resort for a header that names no two sides: initials, and headers that contain a side's word.

use super::heading::{Heading, unit_in};
use crate::table::Row;
use crate::vocabulary::{self, Dimension, Term};

const SIDES: [Dimension; 3] = [Dimension::Length, Dimension::Width, Dimension::Thickness];
/// The initials of [`SIDES`] in Portuguese, French, Italian, Spanish, Polish, Czech and Hungarian.
const INITIALS: [[&str; 3]; 7] = [
    ["c", "l", "e"],
    ["l", "l", "e"],
    ["l", "l", "s"],
    ["l", "a", "e"],
    ["d", "s", "g"],
    ["d", "s", "t"],
    ["h", "sz", "v"],
];
/// Words that make a size that of something else than the part.
const DECOYS: [Term; 4] = [Term::Banding, Term::Hardware, Term::Total, Term::Machining];

/// The columns of the length, the width and perhaps the thickness; empty unless both sides are found.
pub fn sides(header: Row) -> Vec<(usize, Dimension)> {
    let by_initials = INITIALS
        .iter()
        .map(|initials| by_initials(header, initials))
        .max_by_key(Vec::len);
    by_initials
        .filter(|found| found.len() > 1)
        .unwrap_or_else(|| by_words(header))
}

fn by_initials(header: Row, initials: &[&str; 3]) -> Vec<(usize, Dimension)> {
    let mut cells: Vec<_> = header.cells().collect();
    // In French the capital L is the length.
    cells.sort_by_key(|(_, text)| text.starts_with(char::is_lowercase));
    let mut take = |initial: &str| {
        let is_initial = |text: &str| {
            let words = vocabulary::words(text);
            words.first().is_some_and(|first| first == initial)
                && (words.len() == 1 || unit_in(text).is_some())
        };
        cells
            .iter()
            .position(|(_, text)| is_initial(text))
            .map(|found| cells.remove(found).0)
    };
    initials
        .iter()
        .zip(SIDES)
        .map_while(|(initial, side)| Some((take(initial)?, side)))
        .collect()
}

fn by_words(header: Row) -> Vec<(usize, Dimension)> {
    let dimension_in = |text: &str| {
        let words = vocabulary::words(text);
        if let Some(known) = Heading::recognise(text) {
            return known.meaning.term.dimension();
        }
        if words.len() > 4
            || words
                .iter()
                .any(|word| vocabulary::first_of(word, &DECOYS).is_some())
        {
            return None;
        }
        let long = words.iter().filter(|word| word.chars().count() > 2);
        let mut named = long.filter_map(|word| {
            vocabulary::meanings(word).find_map(|meaning| meaning.term.dimension())
        });
        named.next().filter(|_| named.next().is_none())
    };
    let all: Vec<_> = header
        .cells()
        .filter_map(|(index, text)| Some((index, dimension_in(text)?)))
        .collect();
    let is_alone =
        |&&(_, side): &&(usize, Dimension)| all.iter().filter(|other| other.1 == side).count() == 1;
    let found: Vec<_> = all.iter().filter(is_alone).copied().collect();
    if found
        .iter()
        .filter(|(_, side)| *side != Dimension::Thickness)
        .count()
        > 1
    {
        found
    } else {
        Vec::new()
    }
}
