//! The last resort for a header that names no two sides: initials, words inside longer headers,
//! and cells that hold a whole size.

use super::grain_words::{Lay, lay_in_header};
use super::heading::{Heading, unit_in, without_unit};
use crate::Field;
use crate::table::ListRow;
use crate::value::Measure;
use crate::vocabulary::{self, Dimension, Mentions, Term};

/// A longer header is a sentence.
const MOST_WORDS: usize = 6;
/// How many rows must hold a whole size in a column for it to be taken as the size.
const SIZE_ROWS: usize = 3;
const SIDES: [Dimension; 3] = [Dimension::Length, Dimension::Width, Dimension::Thickness];
/// The initials of [`SIDES`] in Portuguese, French, Italian, Spanish, Polish, Czech and Hungarian,
/// and the letters of geometry.
const INITIALS: [[&str; 3]; 8] = [
    ["c", "l", "e"],
    ["l", "l", "e"],
    ["l", "l", "s"],
    ["l", "a", "e"],
    ["d", "s", "g"],
    ["d", "s", "t"],
    ["h", "sz", "v"],
    ["a", "b", "t"],
];
/// Words which show that a size belongs to something else than the part, as in `Groove length`.
const DECOYS: [Term; 4] = [Term::Banding, Term::Hardware, Term::Total, Term::Machining];

/// The columns that seem to hold the sizes, and what each holds. Empty unless both sides are found.
pub fn sizes(header: ListRow) -> Vec<(usize, Term)> {
    let by_initials = INITIALS
        .iter()
        .map(|initials| by_initials(header, initials))
        .max_by_key(Vec::len);
    let sides = by_words(header).or(by_initials.filter(|found| found.len() > 1));
    match sides {
        Some(sides) => sides
            .into_iter()
            .map(|(index, side)| (index, Term::Dimension(side)))
            .collect(),
        None => Vec::from_iter(whole_size(header).map(|index| (index, Term::Field(Field::Size)))),
    }
}

fn by_initials(header: ListRow, initials: &[&str; 3]) -> Vec<(usize, Dimension)> {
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

/// The columns whose headers hint at a size, if they give two different sides.
fn by_words(header: ListRow) -> Option<Vec<(usize, Dimension)>> {
    let found: Vec<_> = header
        .cells()
        .filter_map(|(index, text)| Some((index, dimension_in(text)?)))
        .collect();
    let mut sides = found
        .iter()
        .map(|&(_, side)| side)
        .filter(|&side| side != Dimension::Thickness);
    let first = sides.next()?;
    sides.any(|side| side != first).then_some(found)
}

/// The size that a header hints at: by a word, by how it lies to the grain, or as the first or
/// second of several sizes.
fn dimension_in(text: &str) -> Option<Dimension> {
    if let Some(known) = Heading::recognise(text) {
        return known.meaning.term.dimension();
    }
    let words = vocabulary::words(text);
    if words.len() > MOST_WORDS {
        return None;
    }
    let mentions = Mentions::of(text);
    if mentions.has_any(&DECOYS) {
        return None;
    }
    let mut named = mentions.terms().filter_map(Term::dimension);
    if let Some(first) = named.next() {
        // Some lists call both sides a length, one along X and one along Y.
        let is_along_y = vocabulary::base_words(text).iter().any(|word| word == "y");
        let side = match first {
            Dimension::Length if is_along_y => Dimension::Width,
            side => side,
        };
        return named.all(|other| other == first).then_some(side);
    }
    let is_size = mentions.has(Term::Field(Field::Size));
    let is_lay = is_size || mentions.has_any(&[Term::Along, Term::Across]);
    match lay_in_header(text).filter(|_| is_lay) {
        Some(Lay::Along) => return Some(Dimension::Length),
        Some(Lay::Across) => return Some(Dimension::Width),
        None => {}
    }
    let ordinal = without_unit(text).chars().next_back().filter(|_| is_size);
    let is_apart = |letter: char| words.iter().any(|word| word.chars().eq([letter]));
    match ordinal.filter(|&sign| sign.is_ascii_digit() || is_apart(sign))? {
        '1' | 'a' => Some(Dimension::Length),
        '2' | 'b' => Some(Dimension::Width),
        '3' | 'c' => Some(Dimension::Height),
        _ => None,
    }
}

/// The column in which the first rows have sizes such as `800x720`, in a row that has at least one
/// known header.
fn whole_size(header: ListRow) -> Option<usize> {
    let rows: Vec<_> = header.below().take(SIZE_ROWS).collect();
    let holds_size = |row: &ListRow, index| Measure::parse_several(row.cell(index).text).is_some();
    let (index, _) = header.cells().find(|&(index, text)| {
        !rows.is_empty()
            && rows.iter().all(|row| holds_size(row, index))
            && Heading::recognise(text).is_none()
    })?;
    let mut texts = header.texts();
    texts
        .any(|text| Heading::recognise(text).is_some())
        .then_some(index)
}
