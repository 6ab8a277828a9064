/// The way in which matched pieces follow one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatchDirection {
    /// End to end, so that the grain runs from one into the next.
    #[default]
    Along,
    /// Side by side, across the grain.
    Across,
}

/// Ties a part to the others of this name: their pieces are cut side by side, in order and a kerf
/// apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// What the parts share.
    pub name: String,
    /// The way in which they follow one another.
    pub direction: MatchDirection,
    /// Into how many identical runs the pieces are divided, as for several cabinets; 1 puts all
    /// pieces into one run.
    pub sets: u32,
}

impl Match {
    /// A match whose pieces make one run.
    pub fn new(name: impl Into<String>, direction: MatchDirection) -> Self {
        Self {
            name: name.into(),
            direction,
            sets: 1,
        }
    }
}
