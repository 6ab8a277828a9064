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
    /// A drawing, relative to the list.
    File,
    /// The price of a sheet.
    Cost,
    /// Whether the row counts.
    Enabled,
    /// The kind of row, which tells edge banding and hardware from parts.
    Type,
    /// How many further pieces are welcome.
    Extra,
    /// Whether the part may be flipped over.
    Mirror,
    /// The band along the length, at Y = 0.
    EdgeFront,
    /// The band opposite the front.
    EdgeBack,
    /// The band along the width, at X = 0.
    EdgeLeft,
    /// The band opposite the left.
    EdgeRight,
    /// All banded edges in one cell.
    Banding,
    /// The thickness of the row's bands that state none.
    BandThickness,
    /// What is added to the length and to the width, to be trimmed later.
    Oversize,
    /// The name of a run of matched grain.
    Match,
    /// Whether such a run goes along the grain or across it.
    MatchDirection,
    /// A sheet's flaws, as rectangles.
    Defects,
    /// A sheet's own margin.
    Margin,
}

impl Field {
    const NAMES: [(Self, &str); 27] = [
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
        (Self::Extra, "extra"),
        (Self::Mirror, "mirror"),
        (Self::EdgeFront, "edge_front"),
        (Self::EdgeBack, "edge_back"),
        (Self::EdgeLeft, "edge_left"),
        (Self::EdgeRight, "edge_right"),
        (Self::Banding, "banding"),
        (Self::BandThickness, "band_thickness"),
        (Self::Oversize, "oversize"),
        (Self::Match, "match"),
        (Self::MatchDirection, "match_direction"),
        (Self::Defects, "defects"),
        (Self::Margin, "margin"),
    ];

    /// The fields of the four edges, in the order of [`cutmap_core::Edge::ALL`].
    pub(crate) const EDGES: [Self; 4] = [
        Self::EdgeFront,
        Self::EdgeBack,
        Self::EdgeLeft,
        Self::EdgeRight,
    ];

    pub(crate) fn is_banding(self) -> bool {
        Self::EDGES.contains(&self) || self == Self::Banding
    }

    /// Whether the field holds lengths other than the sizes, such as a margin, so that its header
    /// may state a unit.
    pub(crate) fn is_allowance(self) -> bool {
        self.is_banding()
            || matches!(
                self,
                Self::BandThickness | Self::Oversize | Self::Defects | Self::Margin
            )
    }
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Field {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let found = Self::NAMES
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(&text.trim().replace('-', "_")));
        found.map(|&(field, _)| field).ok_or_else(|| {
            ValueError::new(
                text,
                format!(
                    "is no field; the fields are {}",
                    Self::NAMES.map(|(_, name)| name).join(", ")
                ),
            )
        })
    }
}
