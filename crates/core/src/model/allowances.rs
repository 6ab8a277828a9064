use crate::Length;

/// How the sizes of a list became the sizes that are cut. No search reads it: a plan carries it so
/// that parts which are added later are sized like the first ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Allowances {
    /// Whether the listed sizes include the edge bands; `None` if the user has not said.
    pub are_sizes_finished: Option<bool>,
    /// The thickness of a band that states none.
    pub band_thickness: Option<Length>,
    /// What is added for each banded edge.
    pub premill: Length,
    /// What is added to the length and to the width.
    pub oversize: Length,
}
