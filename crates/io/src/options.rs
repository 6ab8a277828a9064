use std::str::FromStr;

use cutmap_core::{Length, Unit};

use crate::drawing::DrawingOptions;
use crate::{DecimalMark, Field, Sizes, ValueError};

/// How inputs are read. Start from the default and set what differs.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The unit of bare numbers in lists (`--unit`).
    pub unit: Unit,
    /// Columns that the user names (`--column`). A stock list takes those whose header it has.
    pub columns: Vec<ColumnChoice>,
    /// Only parts of these materials are kept, or all when empty (`--material`).
    pub materials: Vec<String>,
    /// The worksheet that holds the part list; otherwise the first that has one (`--worksheet`).
    pub worksheet: Option<String>,
    /// Decides whether `1,250` is 1.25 or 1250 (`--decimal-mark`).
    pub decimal_mark: Option<DecimalMark>,
    /// The encoding of text lists that are not Unicode, such as `windows-1250` (`--encoding`).
    pub encoding: Option<String>,
    /// What the listed sizes are (`--sizes`). `None` cuts them as listed, and warns where bands
    /// have a thickness.
    pub sizes: Option<Sizes>,
    /// The thickness of a band that states none (`--band-thickness`).
    pub band_thickness: Option<Length>,
    /// What is added to the cut size for each banded edge (`--premill`).
    pub premill: Length,
    /// What is added to the length and to the width of a listed part that has no oversize of its
    /// own (`--oversize`).
    pub oversize: Length,
    /// How drawings are read.
    pub drawing: DrawingOptions,
}

/// The column that holds a field, as in `--column length=Long`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnChoice {
    pub(crate) field: Field,
    pub(crate) header: String,
}

impl FromStr for ColumnChoice {
    type Err = ValueError;

    /// Reads `FIELD=HEADER`. A column's number, from 1, may stand for its header, and an empty
    /// header leaves the field unread. `unit=cm` gives that unit to the sizes of part lists.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let Some((field, header)) = text.split_once('=') else {
            return Err(ValueError::new(
                text,
                "names no column; write FIELD=HEADER, as in length=Long",
            ));
        };
        Ok(Self {
            field: field.parse()?,
            header: header.trim().to_owned(),
        })
    }
}
