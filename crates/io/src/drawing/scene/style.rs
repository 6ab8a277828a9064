use cutmap_core::Layer;

use super::{Colour, Name, Names, Purpose};

/// How something is drawn, with all that it inherits resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Style {
    pub purpose: Purpose,
    pub layer: Name,
    pub colour: Colour,
    pub is_dashed: bool,
}

impl Style {
    pub fn to_layer(self, names: &Names) -> Layer {
        Layer::new(names.spelling(self.layer), self.colour.index())
    }

    /// Whether a machine, which goes by layer or by colour, treats both alike.
    pub fn cuts_like(self, other: Self) -> bool {
        self.layer == other.layer && self.colour.matches(other.colour)
    }

    /// Whether its layer is named for work that leaves the material in one piece.
    pub fn only_marks(self) -> bool {
        matches!(self.purpose, Purpose::Bend | Purpose::Surface)
    }
}
