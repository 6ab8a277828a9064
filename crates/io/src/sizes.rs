/// What the sizes of a list are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sizes {
    /// What the saw cuts.
    Cut,
    /// What the parts measure with their bands. A column headed raw, cut or net is never taken so.
    Finished,
}
