use crate::value::Scale;
use crate::{Field, ReadOptions};

/// Whether a list holds parts or stock.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Parts,
    Stock,
}

/// What a list is read for, and how.
#[derive(Clone, Copy)]
pub struct ListRequest<'options> {
    pub kind: ListKind,
    pub options: &'options ReadOptions,
    /// Whether sizes may be taken from initials and from headers that only contain their word.
    pub may_guess: bool,
}

impl ListRequest<'_> {
    /// The unit that the user gives to the sizes of part lists alone, as in `--column unit=cm`.
    pub fn chosen_scale(self) -> Option<Scale> {
        let mut choices = self.options.columns.iter();
        let choice = choices.find(|choice| choice.field == Field::Unit)?;
        Scale::from_symbol(&choice.header).filter(|_| self.kind == ListKind::Parts)
    }

    /// Whether the user has named a column for the field, or has said that there is none.
    pub fn has_choice(self, field: Field) -> bool {
        self.options
            .columns
            .iter()
            .any(|choice| choice.field == field)
    }
}
