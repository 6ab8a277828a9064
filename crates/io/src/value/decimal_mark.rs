use std::str::FromStr;

use crate::ValueError;

/// The sign between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,250.5`
    Point,
    /// `1.250,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = ValueError;

    /// Reads `point` or `comma`, or the sign itself.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        match text.trim().to_lowercase().as_str() {
            "point" | "dot" | "period" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(ValueError::new(
                text,
                "is no decimal mark; write point or comma",
            )),
        }
    }
}
