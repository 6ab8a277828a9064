use crate::ReadOptions;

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
