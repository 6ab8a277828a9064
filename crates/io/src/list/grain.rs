//! Reads the `rotate` and `grain` cells.

use cutmap_core::{Grain, Rotation};

use super::cells::Cells;
use super::notes::{Fault, Notes};
use crate::table::Row;
use crate::value::Number;
use crate::vocabulary::{self, Dimension, Term};
use crate::{Field, parse_rotation};

impl Cells<'_> {
    /// The row's own rotation, and the demand on the grain that follows from it.
    pub fn rotation(&self, row: Row) -> Result<(Option<Rotation>, Grain), Fault> {
        let Some((slot, text)) = self.text(row, Field::Rotate) else { return Ok((None, Grain::AsStock)) };
        let is_step_column = slot.term == Term::Field(Field::Rotate);
        let number = Number::parse(text).map(|number| number.value);
        // Among 0, 1 and 2, the 2 is no step in degrees.
        if vocabulary::means(text, Term::AsMaterial) || (number == Some(2.0) && !is_step_column) {
            return Ok((None, Grain::AsStock));
        }
        let rotation = match self.yes_or_no(text).map(|answer| answer != (slot.term == Term::NoRotate)) {
            Some(true) => None,
            Some(false) => Some(Rotation::Fixed),
            None => Some(parse_rotation(text).map_err(|_| {
                Fault::new(slot, "is no rotation; write yes, no, any, or a step from 0.1 to 360 degrees")
            })?),
        };
        Ok((rotation, if rotation == Some(Rotation::Fixed) { Grain::AsStock } else { Grain::Free }))
    }

    /// What the row's grain cell says, unless it is blank.
    pub fn grain(&self, row: Row, notes: &mut Notes) -> Result<Option<Grain>, Fault> {
        let Some((slot, text)) = self.text(row, Field::Grain) else { return Ok(None) };
        // A remark in brackets may follow the word, as in `along length (upwards)`.
        let key = vocabulary::key(text.split_once('(').map_or(text, |(word, _)| word));
        let called = |field| self.columns.get(field).and_then(|slot| slot.term.dimension());
        let meanings = vocabulary::meanings(&key);
        let means = |term| meanings.clone().any(|meaning| meaning.term == term);
        let answer = self.yes_or_no(text);
        let names = |field| called(field).is_some_and(|dimension| means(Term::Dimension(dimension)));
        let has_height = called(Field::Width) == Some(Dimension::Height);

        // The second of each pair says whether the word is sure, given what the sides are called.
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
            _ if means(Term::Across) || means(Term::Dimension(Dimension::Width)) => (Grain::Width, !has_height),
            _ if means(Term::Along) || means(Term::Dimension(Dimension::Length)) || answer == Some(true) => {
                (Grain::Length, !has_height)
            }
            _ => {
                return Err(Fault::new(
                    slot,
                    "is no grain direction; write length, width or none, or leave the column unread with --column grain=",
                ));
            }
        };
        if !is_sure {
            let field = if grain == Grain::Length { Field::Length } else { Field::Width };
            let kind = if grain == Grain::Length { "grain along" } else { "grain across" };
            notes.remark_with(row, kind, || {
                let side = self.columns.get(field).map_or(field.to_string(), |slot| slot.label());
                format!(
                    "the grain \"{}\" was taken to run along \"{side}\"; a side's header in its place leaves no doubt",
                    crate::text::excerpt(text)
                )
            });
        }
        Ok(Some(grain))
    }
}
