use crate::{Area, Length};

/// How little stock any plan that places the same pieces could use.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LowerBound {
    /// A number of sheets, where each material has one size.
    Sheets(u64),
    /// A length of roll.
    Length(Length),
    /// A price, where all stock has one.
    Cost(f64),
    /// An area of sheets.
    Area(Area),
}
