use super::{ModelError, Rotation};
use crate::{Axis, Length, Size};

/// The limits of a saw, which only cuts from edge to edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guillotine {
    /// The most alternating stages; `None` is unlimited. Trimming the margin or a lone piece is no stage.
    pub stages: Option<u32>,
    /// The direction in which the first stage's cuts run: X rips, Y cross-cuts. `None` is either.
    pub first_cut: Option<Axis>,
}

/// How the machine cuts, and what is worth keeping.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The least gap between two pieces. None is needed at the sheet's edge.
    pub kerf: Length,
    /// The unusable border of a sheet or roll.
    pub margin: Length,
    /// How parts without a rotation of their own may turn.
    pub rotation: Rotation,
    /// Set when only edge-to-edge cuts are possible.
    pub guillotine: Option<Guillotine>,
    /// The smallest offcut worth keeping, in either orientation. The default is 100 × 100 mm.
    pub min_offcut: Size,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            kerf: Length::ZERO,
            margin: Length::ZERO,
            rotation: Rotation::Auto,
            guillotine: None,
            min_offcut: Size::from_mm(100.0, 100.0),
        }
    }
}

impl Rules {
    pub(crate) fn is_worth_keeping(&self, size: Size) -> bool {
        size.length.min(size.width) > Length::ZERO
            && (self.min_offcut.fits_in(size) || self.min_offcut.fits_in(size.turned()))
    }

    pub(super) fn check(&self) -> Result<(), ModelError> {
        let Size { length, width } = self.min_offcut;
        let allowances =
            [("kerf", self.kerf), ("margin", self.margin), ("smallest offcut", length), ("smallest offcut", width)];
        for (what, value) in allowances {
            if value < Length::ZERO || value > Length::MAX_SIZE {
                return Err(ModelError::Allowance { what, value });
            }
        }
        self.rotation.checked()?;
        match self.guillotine.and_then(|saw| saw.stages) {
            Some(stages) if stages < 2 => Err(ModelError::Stages(stages)),
            _ => Ok(()),
        }
    }
}
