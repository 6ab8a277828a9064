//! Numbers, lengths and sizes, in cells and in flags.

mod decimal_mark;
mod measure;
mod number;
mod rectangle;

pub use crate::vocabulary::Scale;
pub use decimal_mark::DecimalMark;
pub use measure::Measure;
pub use number::{MarkEvidence, WrittenNumber, plain_signs};
pub use rectangle::{NO_RECTANGLE, Rectangle, WrittenRectangle};

use cutmap_core::Length;

pub const NO_LENGTH: &str = "is no length; write it like 720, 72.5 cm or 28 1/2\"";
pub const NO_LINEAR_STOCK: &str = "add the width if there is none, as cutmap cuts sheets and no linear stock such as bars or mouldings";
pub const NO_SIZE: &str = "is no size; write it like 720x560";

/// A length from zero to a kilometre, or what is wrong with it.
pub fn checked_length(value: f64, scale: Scale) -> Result<Length, String> {
    if value < 0.0 {
        return Err("is negative; write a length of more than zero".to_owned());
    }
    let length = scale
        .length(value)
        .filter(|&length| length <= Length::MAX_SIZE);
    length.ok_or_else(|| {
        format!(
            "is over the limit of 1 km, read in {}; check the number and its unit",
            scale.symbol
        )
    })
}

/// The words for the two values that a doubtful number such as `1,250` can have.
pub fn two_readings(number: WrittenNumber) -> String {
    format!(
        "could be {} or {}",
        number.value,
        (number.value * 1000.0).round()
    )
}
