//! What a search has to tell the user, as data, so that each front can offer its own remedy.

use std::fmt;

use crate::Violation;

/// What the user should know about a job or its plan. It displays as its cause and its advice.
#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    /// No stock is of the material of some parts.
    NoStock {
        /// How many parts are of that material.
        parts: usize,
        /// The material, as people see it.
        material: String,
    },
    /// Some parts name no material or no thickness, and the stock has several.
    MaterialUnclear {
        /// How many parts.
        parts: usize,
    },
    /// Parts that name no material are cut from stock that names one.
    MaterialAssumed {
        /// The name of the first such part.
        part: String,
        /// The stock's material, as people see it.
        material: String,
    },
    /// A material has only extra pieces, and no sheet is ever cut for those.
    ExtrasAlone {
        /// The name of its first part.
        part: String,
    },
    /// The usual solver was used in place of the genetic one.
    TooManyForGenetic {
        /// The most pieces of one material that the genetic solver takes.
        most: u64,
    },
    /// The time ran out before all drawn parts were nested.
    NestUnfinished,
    /// The verifier rejected the search's last plan for this reason, so an earlier one was taken.
    LastPlanRejected(Violation),
}

impl Warning {
    /// What has happened, without a remedy.
    pub fn cause(&self) -> String {
        match self {
            Self::NoStock { material, .. } => format!("there is no stock of {material}"),
            Self::MaterialUnclear { .. } => {
                "the stock has several materials or thicknesses, and the part does not say which \
                 it is"
                    .to_owned()
            }
            Self::MaterialAssumed { part, material } => {
                format!("parts that name no material, such as \"{part}\", are cut from {material}")
            }
            Self::ExtrasAlone { part } => format!(
                "no extra pieces of \"{part}\" are cut, as no required piece is of their material"
            ),
            Self::TooManyForGenetic { most } => format!(
                "the genetic solver takes at most {most} pieces of a material, so the auto solver \
                 was used"
            ),
            Self::NestUnfinished => {
                "the time ran out before all parts were nested, so some are packed by their boxes"
                    .to_owned()
            }
            Self::LastPlanRejected(violation) => format!(
                "the search's last plan failed verification ({violation}), so this is the best \
                 one that passed, and it is safe to cut"
            ),
        }
    }

    /// What the user can do about it, if anything.
    pub fn advice(&self) -> Option<&'static str> {
        match self {
            Self::NestUnfinished => Some("allow more time"),
            Self::LastPlanRejected(_) => Some("another seed may give a better plan"),
            _ => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.cause())?;
        match self.advice() {
            Some(advice) => write!(formatter, "; {advice}"),
            None => Ok(()),
        }
    }
}
