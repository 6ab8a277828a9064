//! Reads which edges of a row are banded, and with what.

use std::ops::Range;

use cutmap_core::{Band, Edge, Length};

use super::cells::Cells;
use super::columns::Slot;
use super::edge_heading;
use super::grain::without_repeats;
use super::notes::{CellFault, ListNotes};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::ListRow;
use crate::text::{excerpt, tidy};
use crate::value::{Measure, Scale, WrittenNumber};
use crate::vocabulary::{self, Term};
use crate::{Field, ReadOptions, Sizes};

/// No band is thicker than this. A larger number is its height or its article number.
const THICKEST: Length = Length::from_nanometres(6_000_000);
const NO_EDGES: &str =
    "does not say which edges are banded; write it like 2L-1W, all, long or front";

/// One banded edge, with the column that gives it.
pub struct Banded<'a> {
    pub edge: Edge,
    pub band: Band,
    pub slot: &'a Slot,
}

impl<'a> Cells<'a> {
    pub fn bands(&self, row: ListRow, notes: &mut ListNotes) -> Result<Vec<Banded<'a>>, CellFault> {
        let mut bands = Vec::new();
        for (edge, field) in Edge::ALL.into_iter().zip(Field::EDGES) {
            if let Some((slot, text)) = self.text(row, field).filter(|(_, text)| !is_none(text)) {
                bands.push(Banded {
                    edge,
                    band: self.band(row, slot, text, notes),
                    slot,
                });
            }
        }
        if let Some((slot, text)) = self
            .text(row, Field::Banding)
            .filter(|(_, text)| !is_none(text))
        {
            match edges_in(text) {
                Some((edges, rest)) => {
                    let band = if rest.is_empty() {
                        Band::default()
                    } else {
                        self.band(row, slot, &rest, notes)
                    };
                    for edge in edges {
                        if bands.iter().all(|known: &Banded| known.edge != edge) {
                            let band = band.clone();
                            bands.push(Banded { edge, band, slot });
                        }
                    }
                }
                // Where each edge has its own column, this cell names the band of the edges that
                // are only ticked.
                None if Field::EDGES.iter().any(|&field| self.columns.has(field)) => {
                    let named = self.band(row, slot, text, notes);
                    for Banded { band, .. } in
                        bands.iter_mut().filter(|banded| banded.band.name.is_none())
                    {
                        *band = Band::new(named.name.clone(), band.thickness.or(named.thickness));
                    }
                }
                None if self.options.sizes == Some(Sizes::Finished) => {
                    return Err(CellFault::optional(slot, NO_EDGES));
                }
                None => notes.remark_with(row, NO_EDGES, || {
                    Diagnostic::of_message(
                        Kind::Cell,
                        &format!("no band was read, as \"{}\" {NO_EDGES}", excerpt(text)),
                    )
                }),
            }
        }
        if !bands.is_empty() {
            let own = self.text(row, Field::BandThickness).map(|(slot, text)| {
                let thickness = Measure::parse(text)
                    .and_then(|measure| self.thickness_of(row, slot, measure, notes));
                thickness.ok_or_else(|| {
                    CellFault::optional(slot, "is no band's thickness; write up to 6 mm")
                })
            });
            let usual = own.transpose()?.or(self.options.band_thickness);
            for Banded { band, .. } in bands.iter_mut() {
                band.thickness = band.thickness.or(usual);
            }
        }
        Ok(bands)
    }

    /// A band from a tick, a thickness, or a name that may hold one.
    fn band(&self, row: ListRow, slot: &Slot, text: &str, notes: &mut ListNotes) -> Band {
        if slot.holds_ticks && self.yes_or_no(text) == Some(true) {
            return Band::default();
        }
        if text == "1" && self.has_only_ones() {
            if self.options.band_thickness.is_some() || self.columns.has(Field::BandThickness) {
                return Band::default();
            }
            notes.remark_with(row, "ones", || {
                let warning = Diagnostic::new(
                    Kind::Cell,
                    "each band is a 1, which was read as its thickness, though it may be a tick",
                );
                warning.remedy(
                    Setting::BandThickness(None),
                    "reads it as a tick, for a band that thick",
                )
            });
        }
        match Measure::parse(text).and_then(|measure| self.thickness_of(row, slot, measure, notes))
        {
            Some(thickness) => Band::new(None, Some(thickness)),
            None if self.yes_or_no(text) == Some(true) => Band::default(),
            None => Band::new(Some(tidy(text)), thickness_in_name(text)),
        }
    }

    fn has_only_ones(&self) -> bool {
        let texts = || {
            self.rows.iter().flat_map(|&row| {
                Field::EDGES
                    .into_iter()
                    .filter_map(move |field| self.text(row, field))
            })
        };
        *self
            .has_only_ones
            .get_or_init(|| texts().all(|(_, text)| text == "1" || is_none(text)))
    }

    /// The band's thickness that a cell gives, or `None` if the number is too large or zero.
    fn thickness_of(
        &self,
        row: ListRow,
        slot: &Slot,
        measure: Measure,
        notes: &mut ListNotes,
    ) -> Option<Length> {
        let stated = measure.scale.or(row.cell(slot.index).scale).or(slot.scale);
        let scale = stated.unwrap_or(Scale::of(self.options.unit));
        let thickness = plausible(scale, measure.number)?;
        if stated.is_none() && scale.symbol != "mm" && !scale.is_imperial() {
            notes.remark_with(row, "band unit", || {
                Diagnostic::new(
                    Kind::Unit,
                    format!("a band's thickness was read in {}", scale.symbol),
                )
                .advice("write it like 2mm if it is not")
            });
        }
        Some(thickness)
    }
}

/// A band from a thickness, or from a name that may hold one; `None` for words that mean no band.
pub fn band_of(text: &str, options: &ReadOptions) -> Option<Band> {
    let thickness = |measure: Measure| {
        plausible(
            measure.scale.unwrap_or(Scale::of(options.unit)),
            measure.number,
        )
    };
    let band = match Measure::parse(text).and_then(thickness) {
        Some(thickness) => Band::new(None, Some(thickness)),
        None if vocabulary::means(text, Term::Yes) => Band::new(None, options.band_thickness),
        None => Band::new(
            Some(tidy(text)),
            thickness_in_name(text).or(options.band_thickness),
        ),
    };
    (!text.trim().is_empty() && !is_none(text)).then_some(band)
}

/// Whether a cell says which edges are banded, as `2L-1W` does.
pub fn names_edges(text: &str) -> bool {
    edges_in(text).is_some()
}

/// The number as a band's thickness, unless it is zero or too large. A doubtful point or comma is
/// taken as the decimal mark, since no band is thousands of anything thick.
fn plausible(scale: Scale, number: WrittenNumber) -> Option<Length> {
    scale
        .length(number.value)
        .filter(|&thickness| thickness > Length::ZERO && thickness <= THICKEST)
}

/// Whether a cell says that there is no band, as `0`, `n/a` and `no edging (MDF)` do.
fn is_none(text: &str) -> bool {
    let denies_band = || {
        let (phrase, _) = text.split_once('(').unwrap_or((text, ""));
        match &vocabulary::words(phrase)[..] {
            [denial] => denial.len() > 1 && vocabulary::means(denial, Term::No),
            [denial, band] => {
                vocabulary::means(denial, Term::No) && edge_heading::is_band_word(band)
            }
            _ => false,
        }
    };
    vocabulary::means(without_repeats(text), Term::No)
        || denies_band()
        || vocabulary::key(text) == "na"
        || Measure::parse(text).is_some_and(|measure| measure.number.value == 0.0)
}

/// The thickness in `Oak (1 mm x 22 mm)`, `2MM-494`, `ABS 22x0.8` or `PP_White_1.3_22_HM`. A number
/// counts only with a unit or beside a band's height, and only if no other could be the thickness.
fn thickness_in_name(name: &str) -> Option<Length> {
    let numbers = numbers_in_name(name);
    let mut thicknesses = numbers.iter().filter_map(|number| {
        let is_beside_height = numbers
            .iter()
            .any(|other| other.is_height_beside(number, name));
        let implied = is_beside_height.then(|| Scale::of(cutmap_core::Unit::Millimetre));
        plausible(number.scale.or(implied)?, number.value)
    });
    let first = thicknesses.next()?;
    thicknesses.all(|other| other == first).then_some(first)
}

/// A number inside the name of a band.
struct NumberInName {
    value: WrittenNumber,
    /// Millimetres or inches, if that unit follows the number.
    scale: Option<Scale>,
    /// The bytes of the name that it takes up.
    span: Range<usize>,
}

impl NumberInName {
    /// Whether this is a band's height that is joined to the other number, as 22 is in `22x0.8`.
    fn is_height_beside(&self, other: &Self, name: &str) -> bool {
        let between = if self.span.start >= other.span.end {
            &name[other.span.end..self.span.start]
        } else if other.span.start >= self.span.end {
            &name[self.span.end..other.span.start]
        } else {
            return false;
        };
        (12.0..=65.0).contains(&self.value.value)
            && ["x", "X", "×", "х", "*", "_"].contains(&between.trim())
    }
}

fn numbers_in_name(name: &str) -> Vec<NumberInName> {
    let is_numeric = |sign: char| sign.is_ascii_digit() || ".,/".contains(sign);
    let is_letter = |sign: char| sign.is_alphabetic() && !"xXхХ".contains(sign);
    let mut numbers = Vec::new();
    for (start, sign) in name.char_indices() {
        if !sign.is_ascii_digit() || name[..start].ends_with(is_numeric) {
            continue;
        }
        let length = name[start..].find(|sign| !is_numeric(sign));
        let end = length.map_or(name.len(), |length| start + length);
        let rest = name[end..].trim_start();
        let unit = if rest.starts_with('"') {
            "\""
        } else {
            rest.split(|sign| !is_letter(sign)).next().unwrap_or("")
        };
        let scale = Scale::named(unit);
        // A number that continues a word, as in U702, is part of an article's name.
        if name[..start].ends_with(is_letter) && scale.is_none() {
            continue;
        }
        if let Some(measure) = Measure::parse(name[start..end].trim_end_matches(['.', ',', '/'])) {
            numbers.push(NumberInName {
                value: measure.number,
                scale: scale.filter(|scale| scale.symbol == "mm" || scale.symbol == "in"),
                span: start..end,
            });
        }
    }
    numbers
}

/// The edges in `1W-2L`, `all`, `long` or `front, left`, and the words that are left, which
/// describe the band.
fn edges_in(text: &str) -> Option<(Vec<Edge>, String)> {
    let mut edges = Vec::new();
    let mut rest = Vec::new();
    let is_break = |at: usize, sign: char| {
        " -+;&()".contains(sign)
            || ",/".contains(sign)
                && !(text[..at].ends_with(|sign: char| sign.is_ascii_digit())
                    && text[at + 1..].starts_with(|sign: char| sign.is_ascii_digit()))
    };
    let spaced: String = text
        .char_indices()
        .map(|(at, sign)| if is_break(at, sign) { ' ' } else { sign })
        .collect();
    let words: Vec<_> = if vocabulary::means(text, Term::AllEdges) {
        vec![text]
    } else {
        spaced.split_whitespace().collect()
    };
    let mut count = None;
    for (index, &word) in words.iter().enumerate() {
        let key = vocabulary::key(word);
        let pair = vocabulary::first_of(word, &[Term::LongEdges, Term::ShortEdges])
            .map(|term| if term == Term::LongEdges { 0 } else { 2 });
        let next = words
            .get(index + 1)
            .map_or(String::new(), |next| vocabulary::key(next));
        if let Some(counted) = counted_edges(&key) {
            edges.extend(counted);
        } else if let Some(first) = pair.or_else(|| count.and(pair_of_letter(&key))) {
            edges.extend(&Edge::ALL[first..first + count.take().unwrap_or(2)]);
        } else if ["1", "2"].contains(&word)
            && (pair_of_letter(&next).is_some()
                || vocabulary::first_of(&next, &[Term::LongEdges, Term::ShortEdges]).is_some())
        {
            count = word.parse().ok();
        } else if vocabulary::means(word, Term::AllEdges)
            || word == "4"
                && (next.is_empty() || next == "sides" || edge_heading::is_band_word(&next))
        {
            edges.extend(Edge::ALL);
        } else if let Some((edge, _)) = edge_heading::side(&key) {
            edges.push(edge);
        } else if !edge_heading::is_band_word(&key)
            && !["and", "both", "side", "sides", "only"].contains(&key.as_str())
        {
            rest.push(word);
        }
    }
    edges.sort_unstable();
    edges.dedup();
    (!edges.is_empty()).then(|| (edges, rest.join(" ")))
}

/// The index in [`Edge::ALL`] of the first long edge for `l`, and of the first short edge for `w`
/// or `s`.
fn pair_of_letter(letter: &str) -> Option<usize> {
    match letter {
        "l" => Some(0),
        "w" | "s" => Some(2),
        _ => None,
    }
}

/// The edges that a code names: `2l` is both long edges, `l2` is the second long edge, and `1l2w`
/// is one long edge and both short ones.
fn counted_edges(key: &str) -> Option<Vec<Edge>> {
    let pairs = key.as_bytes().chunks(2).map(|pair| {
        let letter = |byte: u8| pair_of_letter(char::from(byte).encode_utf8(&mut [0; 4]));
        match *pair {
            [count @ b'0'..=b'2', side] => {
                letter(side).map(|first| &Edge::ALL[first..first + usize::from(count - b'0')])
            }
            [side, number @ b'1'..=b'2'] => {
                letter(side).map(|first| &Edge::ALL[first + usize::from(number - b'1')..][..1])
            }
            _ => None,
        }
    });
    pairs
        .collect::<Option<Vec<_>>>()
        .filter(|pairs| !pairs.is_empty())
        .map(|pairs| pairs.concat())
}
