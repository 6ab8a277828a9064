//! Lengths as people write them.

use super::Scale;
use super::number::{WrittenNumber, is_digits, plain_signs};

/// A length before its unit and its decimal mark are settled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    pub number: WrittenNumber,
    /// The unit written with it.
    pub scale: Option<Scale>,
    pub is_fraction: bool,
}

impl Measure {
    /// Reads `563,00`, `~ 774 mm`, `23-1/4"`, `3½"`, `1' 11 5/8"` and the like.
    pub fn parse(text: &str) -> Option<Self> {
        let text = plain_signs(text);
        let text = text.trim_start_matches(['~', '≈', ' ']).trim_end();
        Self::in_one_unit(text).or_else(|| Self::in_feet_and_inches(text))
    }

    /// Reads two or three lengths such as `800×720×19`. A unit after the last serves those without
    /// one.
    pub fn parse_several(text: &str) -> Option<Vec<Self>> {
        let text = plain_signs(text).replace(" by ", "x");
        let mut measures: Vec<_> = text
            .split(['x', 'X', '×', '✕', '*', 'х', 'Х'])
            .take(4)
            .map(Self::parse)
            .collect::<Option<_>>()?;
        let (last, others) = measures.split_last_mut()?;
        if others.iter().all(|measure| measure.scale.is_none()) {
            for measure in others.iter_mut() {
                measure.scale = last.scale;
            }
        }
        (2..=3).contains(&measures.len()).then_some(measures)
    }

    /// The lengths in a cell that holds one length or a whole size. Empty for any other text.
    pub fn parse_all(text: &str) -> Vec<Self> {
        match Self::parse(text) {
            Some(one) => vec![one],
            None => Self::parse_several(text).unwrap_or_default(),
        }
    }

    fn in_one_unit(text: &str) -> Option<Self> {
        let (amount, unit) = text.split_at(text.rfind(|sign: char| sign.is_ascii_digit())? + 1);
        let scale = if matches!(unit, "" | ".") {
            None
        } else {
            Some(Scale::named(unit)?)
        };
        let is_fraction = amount.contains('/');
        let number = if is_fraction {
            WrittenNumber::exactly(fraction(amount)?)
        } else {
            WrittenNumber::parse(amount)?
        };
        Some(Self {
            number,
            scale,
            is_fraction,
        })
    }

    fn in_feet_and_inches(text: &str) -> Option<Self> {
        let (feet, rest) = text.split_at(text.find(|sign: char| !sign.is_ascii_digit())?);
        let (unit, inches) = rest.split_at(rest.find(|sign: char| sign.is_ascii_digit())?);
        // In 1' .5" the point would be lost with the unit.
        let unit = unit.trim_end_matches([' ', '-']);
        let is_feet = Scale::named(unit) == Some(Scale::FOOT)
            && !rest[..rest.len() - inches.len()].ends_with(['.', ',']);
        let inches = Self::in_one_unit(inches)
            .filter(|inches| inches.scale.is_none_or(|scale| scale == Scale::INCH))?;
        let value = whole(feet)? * 12.0 + inches.number.value;
        let number = WrittenNumber::exactly(value);
        (is_feet && inches.number.value < 12.0).then_some(Self {
            number,
            scale: Some(Scale::INCH),
            ..inches
        })
    }
}

/// Reads `1/4`, `23 1/4` or `23-1/4`. The fraction must be less than one, since `600/400` and
/// `231/4` are mistakes.
fn fraction(text: &str) -> Option<f64> {
    let (rest, denominator) = text.split_once('/')?;
    let (units, numerator) = rest
        .trim_end()
        .rsplit_once([' ', '-'])
        .unwrap_or(("0", rest.trim_end()));
    let numerator = whole(numerator)?;
    let denominator = whole(denominator.trim_start())?;
    let units = whole(units.trim_end_matches([' ', '-']))?;
    (numerator < denominator && denominator <= 128.0).then_some(units + numerator / denominator)
}

fn whole(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| is_digits(text))
}
