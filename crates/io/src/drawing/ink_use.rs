//! What became of each ink of a drawing, for the user to check.

use std::collections::BTreeMap;
use std::fmt;

use super::scene::{Colour, DrawnStyle, InkForm, Name, NameTable};

/// What a machine does with an ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum InkRole {
    /// It goes through the material.
    Cut,
    /// It is engraved or scored.
    Mark,
    /// It is left out.
    Skip,
}

/// One ink in one role. An ink has a second role only for what lies on no part, or where a warning
/// names an exception.
#[derive(Clone, Debug, PartialEq)]
pub struct InkUse {
    /// The name of its layer.
    pub layer: String,
    /// Its colour; a picture has none.
    pub colour: Option<Colour>,
    /// How it is put on.
    pub form: InkForm,
    /// What is done with it.
    pub role: InkRole,
    /// How much of it there is, on all pieces together.
    pub amount: InkAmount,
}

/// How much of an ink there is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct InkAmount {
    /// The number of lines, shapes, texts or pictures.
    pub count: usize,
    /// The length of the lines, in millimetres. It is 0 for what is skipped.
    pub length: f64,
    /// The area of the engraved fills, in square millimetres.
    pub area: f64,
}

/// Adds up the amounts while a drawing's pieces are made.
#[derive(Default)]
pub struct InkLedger(BTreeMap<(InkRole, Name, Colour, InkForm), InkAmount>);

impl InkLedger {
    /// Counts some elements, and returns the amount to which their length or area is added.
    pub fn add(&mut self, style: DrawnStyle, role: InkRole, count: usize) -> &mut InkAmount {
        let form = if style.is_filled() {
            InkForm::Fill
        } else {
            style.form
        };
        let amount = self
            .0
            .entry((role, style.layer, style.colour, form))
            .or_default();
        amount.count += count;
        amount
    }

    /// The inks that are cut, then those that are marked, then those that are skipped.
    pub fn into_uses(self, names: &NameTable) -> Vec<InkUse> {
        let ink_use = |((role, layer, colour, form), amount)| InkUse {
            layer: names.spelling(layer).to_owned(),
            colour: (form != InkForm::Picture).then_some(colour),
            form,
            role,
            amount,
        };
        self.0.into_iter().map(ink_use).collect()
    }
}

impl fmt::Display for InkRole {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Cut => "cut",
            Self::Mark => "mark",
            Self::Skip => "skip",
        })
    }
}

impl fmt::Display for InkForm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Line => "line",
            Self::Dashed => "dashed line",
            Self::Wide => "wide line",
            Self::Solid | Self::Fill => "fill",
            Self::Text => "text",
            Self::Picture => "picture",
        })
    }
}
