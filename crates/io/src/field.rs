use std::fmt;
use std::str::FromStr;

use crate::value_error::ValueError;

/// What a column of a list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Field {
    /// The name of the part or sheet.
    Name,
    /// The size along X and the grain.
    Length,
    /// The size along Y.
    Width,
    /// The thickness.
    Thickness,
    /// Length, width and perhaps thickness in one cell.
    Size,
    /// The unit of the row's bare lengths.
    Unit,
    /// How many pieces or sheets there are.
    Quantity,
    /// The material's name.
    Material,
    /// Whether, or by which step, the part may turn.
    Rotate,
    /// The direction of the grain.
    Grain,
    /// A DXF, relative to the list.
    File,
    /// The price of a sheet.
    Cost,
    /// Whether the row counts.
    Enabled,
    /// The kind of row, which tells edge banding and hardware from parts.
    Type,
}

impl Field {
    const NAMES: [(Self, &str); 14] = [
        (Self::Name, "name"),
        (Self::Length, "length"),
        (Self::Width, "width"),
        (Self::Thickness, "thickness"),
        (Self::Size, "size"),
        (Self::Unit, "unit"),
        (Self::Quantity, "quantity"),
        (Self::Material, "material"),
        (Self::Rotate, "rotate"),
        (Self::Grain, "grain"),
        (Self::File, "file"),
        (Self::Cost, "cost"),
        (Self::Enabled, "enabled"),
        (Self::Type, "type"),
    ];
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Field {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let found = Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim()));
        found.map(|&(field, _)| field).ok_or_else(|| {
            ValueError::new(
                text,
                format!("is no field; the fields are {}", Self::NAMES.map(|(_, name)| name).join(", ")),
            )
        })
    }
}
