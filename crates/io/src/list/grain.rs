//! Reads the `rotate` and `grain` cells.

use cutmap_core::{Grain, Rotation};

use super::cells::Cells;
use super::columns::Slot;
use super::grain_words::{Lay, direction_in, lay_in_header};
use super::notes::{CellFault, ListNotes};
use super::values::Values;
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::ListRow;
use crate::value::WrittenNumber;
use crate::vocabulary::{self, Dimension, Term};
use crate::{Field, parse_rotation};

/// The text of a cell that repeats one value for each piece, such as `L,L,L`, or else the cell.
pub fn without_repeats(text: &str) -> &str {
    let first = text.split(',').next().unwrap_or(text).trim();
    let is_repeated = text.split(',').all(|value| value.trim() == first);
    if is_repeated && first.starts_with(char::is_alphabetic) {
        first
    } else {
        text
    }
}

impl Cells<'_> {
    /// The row's own rotation, and the demand on the grain that follows from it.
    pub fn rotation(
        &self,
        row: ListRow,
        notes: &mut ListNotes,
    ) -> Result<(Option<Rotation>, Grain), CellFault> {
        let Some((slot, text)) = self.text(row, Field::Rotate) else {
            return Ok((None, Grain::AsStock));
        };
        let text = without_repeats(text);
        // Some programs name the side that must follow the grain.
        let sides = [Dimension::Length, Dimension::Width].map(Term::Dimension);
        match vocabulary::first_of(text, &sides) {
            _ if self.yes_or_no(text).is_some() => {}
            Some(Term::Dimension(Dimension::Length)) => return Ok((None, Grain::Length)),
            Some(_) => return Ok((None, Grain::Width)),
            None => {}
        }
        let is_step_column = slot.term == Term::Field(Field::Rotate);
        let number = WrittenNumber::parse(text).map(|number| number.value);
        // Some programs write 0, 1 or 2 under `Can Rotate`, where 2 means "as the material" and not
        // two degrees.
        if vocabulary::means(text, Term::AsMaterial) || (number == Some(2.0) && !is_step_column) {
            return Ok((None, Grain::AsStock));
        }
        let rotation = match self
            .yes_or_no(text)
            .map(|answer| answer != (slot.term == Term::NoRotate))
        {
            Some(true) => None,
            Some(false) => Some(Rotation::Fixed),
            None if vocabulary::means(text, Term::Any) && slot.term != Term::NoRotate => {
                parse_rotation(text).ok()
            }
            None => Some(match parse_rotation(text) {
                Ok(rotation) => rotation,
                Err(_) => self.unknown_rotation(row, slot, text, notes)?,
            }),
        };
        Ok((
            rotation,
            if rotation == Some(Rotation::Fixed) {
                Grain::AsStock
            } else {
                Grain::Free
            },
        ))
    }

    /// A part under an unknown word does not turn, which is the least likely to ruin it.
    fn unknown_rotation(
        &self,
        row: ListRow,
        slot: &Slot,
        text: &str,
        notes: &mut ListNotes,
    ) -> Result<Rotation, CellFault> {
        const FIX: &str = "write yes, no, any, or a step from 0.1 to 360 degrees";
        if !text.chars().all(char::is_alphabetic) || !self.tolerates_unknown_words(slot) {
            return Err(CellFault::optional(slot, format!("is no rotation; {FIX}")));
        }
        notes.remark_with(row, "unknown rotation", || {
            let text = crate::text::excerpt(text);
            let cause = format!("the rotation \"{text}\" is unknown, so the part does not turn");
            Diagnostic::new(Kind::Cell, cause).advice(FIX)
        });
        Ok(Rotation::Fixed)
    }

    /// The grain that the headers of the sizes state, as `Length (with the grain)` does.
    pub fn grain_in_header(&self) -> Option<Grain> {
        let lay = |field| lay_in_header(&self.columns.get(field)?.header);
        *self
            .header_grain
            .get_or_init(|| match (lay(Field::Length), lay(Field::Width)) {
                (Some(Lay::Along), None | Some(Lay::Across)) | (None, Some(Lay::Across)) => {
                    Some(Grain::Length)
                }
                (Some(Lay::Across), None | Some(Lay::Along)) | (None, Some(Lay::Along)) => {
                    Some(Grain::Width)
                }
                _ => None,
            })
    }

    /// Whether an unknown word in a column of grain or rotation is worth a warning only. That is so
    /// if other cells are understood, or if the column holds remarks such as `best face up`.
    fn tolerates_unknown_words(&self, slot: &Slot) -> bool {
        let is_known_or_remark =
            |text: &&str| vocabulary::knows(text) || text.split_whitespace().count() > 1;
        let judge = || {
            let values = Values::of(self.rows, slot.index);
            values.distinct.iter().any(is_known_or_remark)
        };
        *self
            .tolerant_columns
            .borrow_mut()
            .entry(slot.index)
            .or_insert_with(judge)
    }

    /// What the row's grain cell says, unless it is blank.
    pub fn grain(&self, row: ListRow, notes: &mut ListNotes) -> Result<Option<Grain>, CellFault> {
        let Some((slot, text)) = self.text(row, Field::Grain) else {
            return Ok(None);
        };
        let text = without_repeats(text);
        // A remark in brackets may follow the word, as in `along length (upwards)`.
        let names_grain = |key: &str| vocabulary::means(key, Term::Field(Field::Grain));
        let phrase = text.split_once('(').map_or(text, |(word, _)| word);
        let key = Some(vocabulary::key(phrase))
            .filter(|key| !names_grain(key) && vocabulary::knows(key))
            .or_else(|| direction_in(phrase));
        let key = key.unwrap_or_else(|| vocabulary::key(phrase));
        let called = |field| {
            self.columns
                .get(field)
                .and_then(|slot| slot.term.dimension())
        };
        let meanings = vocabulary::meanings(&key);
        let means = |term| meanings.clone().any(|meaning| meaning.term == term);
        let answer = self.yes_or_no(text).or_else(|| self.yes_or_no(&key));
        let names =
            |field| called(field).is_some_and(|dimension| means(Term::Dimension(dimension)));
        let has_height = called(Field::Width) == Some(Dimension::Height);

        // Each word gives a grain, and whether that is certain under the headers that the sides
        // have.
        let (grain, is_sure) = match key.as_str() {
            "x" => (Grain::Length, true),
            "y" if self.mentions(slot, "x") => (Grain::Width, true),
            "y" => (Grain::Length, !has_height),
            "h" if has_height && self.mentions(slot, "v") => (Grain::Length, true),
            // CutList Optimizer draws its length upright.
            "v" if !has_height => (Grain::Length, false),
            "h" if !has_height => (Grain::Width, false),
            "2" => (Grain::Width, false),
            _ if means(Term::AsMaterial) => (Grain::AsStock, true),
            _ if means(Term::Any) || answer == Some(false) => (Grain::Free, true),
            _ if names(Field::Length) => (Grain::Length, true),
            _ if names(Field::Width) => (Grain::Width, true),
            _ if means(Term::Horizontal) => (Grain::Length, has_height),
            _ if means(Term::Vertical) => (Grain::Width, has_height),
            _ if means(Term::Across) || means(Term::Dimension(Dimension::Width)) => {
                (Grain::Width, !has_height)
            }
            _ if means(Term::Along)
                || means(Term::Dimension(Dimension::Length))
                || answer == Some(true) =>
            {
                (Grain::Length, !has_height)
            }
            // A part that keeps its length along the grain is the least likely to be ruined.
            _ if self.tolerates_unknown_words(slot) => (Grain::Length, false),
            _ => {
                return Err(CellFault::optional(
                    slot,
                    "is no grain direction; write length, width or none",
                ));
            }
        };
        if !is_sure {
            let field = if grain == Grain::Length {
                Field::Length
            } else {
                Field::Width
            };
            let kind = if grain == Grain::Length {
                "grain along"
            } else {
                "grain across"
            };
            notes.remark_with(row, kind, || {
                let side = self
                    .columns
                    .get(field)
                    .map_or(field.to_string(), |slot| slot.label());
                let cause = format!(
                    "the grain \"{}\" was taken to run along \"{side}\"",
                    crate::text::excerpt(text)
                );
                Diagnostic::new(Kind::Cell, cause)
                    .advice("a side's header in its place leaves no doubt")
            });
        }
        Ok(Some(grain))
    }
}
