//! Reads the `rotate` and `grain` cells.

use cutmap_core::{Grain, Rotation};

use super::cells::Cells;
use super::notes::{Fault, Notes};
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::Row;
use crate::value::Number;
use crate::vocabulary::{self, Dimension, Term};
use crate::{Field, parse_rotation};

/// The one word that tells a direction in a phrase such as `grain runs along the length` or `with the grain`.
fn without_fillers(phrase: &str) -> Option<String> {
    let is_filler = |word: &String| {
        ["the", "runs", "running", "to", "direction", "side", "edge"].contains(&word.as_str())
            || vocabulary::means(word, Term::Field(Field::Grain))
    };
    let mut words = vocabulary::words(phrase);
    words.retain(|word| !is_filler(word));
    match &words[..] {
        [] if vocabulary::means(phrase, Term::Field(Field::Grain)) => Some("yes".to_owned()),
        [word] => Some(word.clone()),
        [along, side] if vocabulary::means(along, Term::Along) => Some(side.clone()),
        _ => None,
    }
}

impl Cells<'_> {
    /// The row's own rotation, and the demand on the grain that follows from it.
    pub fn rotation(&self, row: Row) -> Result<(Option<Rotation>, Grain), Fault> {
        let Some((slot, text)) = self.text(row, Field::Rotate) else {
            return Ok((None, Grain::AsStock));
        };
        let is_step_column = slot.term == Term::Field(Field::Rotate);
        let number = Number::parse(text).map(|number| number.value);
        // Among 0, 1 and 2, the 2 is no step in degrees.
        if vocabulary::means(text, Term::AsMaterial) || (number == Some(2.0) && !is_step_column) {
            return Ok((None, Grain::AsStock));
        }
        let rotation = match self
            .yes_or_no(text)
            .map(|answer| answer != (slot.term == Term::NoRotate))
        {
            Some(true) => None,
            Some(false) => Some(Rotation::Fixed),
            None => Some(parse_rotation(text).map_err(|_| {
                Fault::new(
                    slot,
                    "is no rotation; write yes, no, any, or a step from 0.1 to 360 degrees",
                )
            })?),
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

    /// What the row's grain cell says, unless it is blank.
    pub fn grain(&self, row: Row, notes: &mut Notes) -> Result<Option<Grain>, Fault> {
        let Some((slot, text)) = self.text(row, Field::Grain) else {
            return Ok(None);
        };
        // A remark in brackets may follow the word, as in `along length (upwards)`.
        let names_grain = |key: &str| vocabulary::means(key, Term::Field(Field::Grain));
        let phrase = text.split_once('(').map_or(text, |(word, _)| word);
        let key = Some(vocabulary::key(phrase))
            .filter(|key| !names_grain(key) && vocabulary::knows(key))
            .or_else(|| without_fillers(phrase));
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
            _ if means(Term::Across) || means(Term::Dimension(Dimension::Width)) => {
                (Grain::Width, !has_height)
            }
            _ if means(Term::Along)
                || means(Term::Dimension(Dimension::Length))
                || answer == Some(true) =>
            {
                (Grain::Length, !has_height)
            }
            _ => {
                return Err(Fault::optional(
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
