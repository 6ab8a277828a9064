use super::error::check_allowance;
use super::{Allowances, ModelError, Rotation};
use crate::{Axis, Length, Size};

/// The limits of a saw, which only cuts from edge to edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guillotine {
    /// The most alternating stages; `None` is unlimited. Trimming the margin or a lone piece is no
    /// stage.
    pub stages: Option<u32>,
    /// The direction in which the first stage's cuts run: X rips, Y cross-cuts. `None` is either.
    pub first_cut: Option<Axis>,
}

/// Margins for single edges, which win over [`Rules::margin`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EdgeMargins {
    /// At X = 0.
    pub left: Option<Length>,
    /// At the far end of the length.
    pub right: Option<Length>,
    /// At Y = 0.
    pub bottom: Option<Length>,
    /// At the far end of the width.
    pub top: Option<Length>,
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
    /// Margins for single edges.
    pub edge_margins: EdgeMargins,
    /// Whether pieces may be flipped over. A part with markings or pockets is flipped only if [its
    /// own rule](crate::Part::with_mirror) allows it.
    pub mirror: bool,
    /// The width that the beam or cutter removes, where the machine files are to make up for it;
    /// else zero.
    pub beam: Length,
    /// What is added to each strip of edge band.
    pub band_overhang: Length,
    /// How the listed parts were sized, where that is known. This is no part of the compatibility
    /// promise.
    #[doc(hidden)]
    pub allowances: Option<Allowances>,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            kerf: Length::ZERO,
            margin: Length::ZERO,
            rotation: Rotation::Auto,
            guillotine: None,
            min_offcut: Size::from_mm(100.0, 100.0),
            edge_margins: EdgeMargins::default(),
            mirror: false,
            beam: Length::ZERO,
            band_overhang: Length::ZERO,
            allowances: None,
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
        let EdgeMargins {
            left,
            right,
            bottom,
            top,
        } = self.edge_margins;
        let margins = [Some(self.margin), left, right, bottom, top]
            .into_iter()
            .flatten()
            .map(|margin| ("margin", margin));
        let others = [
            ("smallest offcut", length),
            ("smallest offcut", width),
            ("beam", self.beam),
            ("band overhang", self.band_overhang),
        ];
        for (what, value) in [("kerf", self.kerf)]
            .into_iter()
            .chain(margins)
            .chain(others)
        {
            check_allowance(what, value)?;
        }
        if self.beam > self.kerf {
            return Err(ModelError::BeamOverKerf);
        }
        self.rotation.checked()?;
        match self.guillotine.and_then(|saw| saw.stages) {
            Some(stages) if stages < 2 => Err(ModelError::Stages(stages)),
            _ => Ok(()),
        }
    }
}
