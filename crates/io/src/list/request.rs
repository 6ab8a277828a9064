use crate::{Field, ReadOptions};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Parts,
    Stock,
}

/// What a list is read for, and how.
#[derive(Clone, Copy)]
pub struct Request<'options> {
    pub purpose: Purpose,
    pub options: &'options ReadOptions,
    /// Whether sizes may be taken from initials and from headers that only contain their word.
    pub may_guess: bool,
}

impl Request<'_> {
    /// Whether the user has named a column for the field, or has said that there is none.
    pub fn has_choice(self, field: Field) -> bool {
        self.options
            .columns
            .iter()
            .any(|choice| choice.field == field)
    }
}
