//! Formats sizes and shares for people to read.

use cutmap_core::{Length, Part, Size, Unit};

use super::decimal;

/// The finest step that a workshop can measure, in nanometres.
fn resolution(unit: Unit) -> i64 {
    if unit == Unit::Inch {
        Unit::Inch.nanometres() / 1000
    } else {
        Unit::Millimetre.nanometres() / 10
    }
}

/// A computed length, rounded by `round` to what a workshop can measure. A length that a person
/// could have typed, such as 12.25 mm or 3/64 in, stays exact.
fn tidied(length: Length, unit: Unit, round: fn(f64) -> f64) -> Length {
    let typed = if unit == Unit::Inch {
        Unit::Inch.nanometres() / 64
    } else {
        Unit::Millimetre.nanometres() / 100
    };
    let step = resolution(unit);
    if length.nanometres() % typed == 0 || length.nanometres() < 10 * step {
        return length;
    }
    Length::from_nanometres(round(length.nanometres() as f64 / step as f64) as i64 * step)
}

/// As [`Length::display`], but far quicker for whole numbers.
pub fn exact(length: Length, unit: Unit) -> String {
    if length.nanometres() % unit.nanometres() == 0 {
        decimal::string(length.to(unit), 0)
    } else {
        length.display(unit)
    }
}

pub fn exact_size(size: Size, unit: Unit) -> String {
    [&exact(size.length, unit), " × ", &exact(size.width, unit)].concat()
}

fn tidied_size(size: Size, unit: Unit, round: fn(f64) -> f64) -> String {
    exact_size(
        Size::new(
            tidied(size.length, unit, round),
            tidied(size.width, unit, round),
        ),
        unit,
    )
}

/// A listed part's exact size, or a drawn part's box.
pub fn part_size(part: &Part, unit: Unit) -> String {
    if part.drawing().is_some() {
        tidied_size(part.size(), unit, f64::round)
    } else {
        exact_size(part.size(), unit)
    }
}

/// A side of an offcut, never overstated.
pub fn offcut_side(side: Length, unit: Unit) -> Length {
    tidied(side, unit, f64::floor)
}

/// The size of an offcut, never overstated.
pub fn offcut_size(size: Size, unit: Unit) -> String {
    tidied_size(size, unit, f64::floor)
}

/// The length of roll to take, never understated.
pub fn roll_length(length: Length, unit: Unit) -> String {
    tidied(length, unit, f64::ceil).display(unit)
}

/// A long distance, such as the length of all cuts: in feet for a job in inches, and otherwise in
/// metres.
pub fn distance(length: Length, unit: Unit) -> String {
    match unit {
        Unit::Inch => format!("{} ft", decimal::string(length.to(unit) / 12.0, 1)),
        _ => format!("{} m", decimal::string(length.to(Unit::Metre), 2)),
    }
}

/// A share as a percentage with one decimal. It is never rounded to 0% or to 100%.
pub fn percentage(share: f64) -> String {
    match share * 100.0 {
        percent if percent > 0.0 && percent < 1.0 => "under 1%".to_owned(),
        percent if percent > 99.9 && percent < 100.0 - 1e-9 => "over 99.9%".to_owned(),
        percent => format!("{}%", decimal::string(percent, 1)),
    }
}
