use cutmap_core::{Layer, Length};

use super::{Colour, Name, Names, Purpose};

/// How something is drawn, with all that it inherits resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Style {
    pub purpose: Purpose,
    pub layer: Name,
    pub colour: Colour,
    pub dashes: Dashes,
    pub fill: Fill,
}

/// Which side of a loop is an engraved area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fill {
    None,
    Inside,
    /// It is the counter of a letter, or the like.
    Outside,
}

/// The first dashes and gaps of a line's pattern, in hundredths of a millimetre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dashes([u16; 8]);

impl Dashes {
    /// From the millimetres of dashes and gaps in turn. A pattern without a gap is solid.
    pub fn new(lengths: impl IntoIterator<Item = f64>) -> Self {
        let mut steps = [0; 8];
        steps
            .iter_mut()
            .zip(lengths)
            .for_each(|(step, length)| *step = ((length * 100.0).round() as u16).max(1));
        if steps[1] == 0 {
            Self::default()
        } else {
            Self(steps)
        }
    }

    pub fn lengths(self) -> Vec<Length> {
        self.0
            .iter()
            .take_while(|&&step| step > 0)
            .map(|&step| Length::from_mm(f64::from(step) / 100.0))
            .collect()
    }
}

impl Style {
    pub fn to_layer(self, names: &Names) -> Layer {
        self.colour.to_layer(names.spelling(self.layer))
    }

    pub fn is_dashed(self) -> bool {
        self.dashes != Dashes::default()
    }

    /// Whether a machine, which goes by layer or by colour, treats both alike.
    pub fn cuts_like(self, other: Self) -> bool {
        self.layer == other.layer && self.colour.matches(other.colour)
    }

    /// Whether its layer is named for work that leaves the material in one piece.
    pub fn only_marks(self) -> bool {
        matches!(
            self.purpose,
            Purpose::Bend | Purpose::Pocket | Purpose::Marking
        )
    }
}
