use std::fmt;
use std::str::FromStr;

use cutmap_core::{Layer, Rgb};

/// A colour in a drawing: a DXF colour index, or a true colour. It parses from a CSS name,
/// `#rrggbb` or an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Colour(Definition);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Definition {
    Index(u8),
    True(Rgb),
}

/// A text that names no [`Colour`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0:?} is not a colour; give a CSS name such as red, #rrggbb, or a DXF index from 1 to 255"
)]
pub struct ParseColourError(String);

impl Colour {
    pub(crate) const fn of_index(index: u8) -> Self {
        Self(Definition::Index(index))
    }

    pub(crate) const fn of_rgb(rgb: Rgb) -> Self {
        Self(Definition::True(rgb))
    }

    /// A layer of this name, in this colour.
    #[doc(hidden)]
    pub fn to_layer(self, name: &str) -> Layer {
        match self.0 {
            Definition::Index(index) => Layer::new(name, index),
            Definition::True(rgb) => Layer::with_true_colour(name, rgb),
        }
    }

    /// The colour as it looks on a white background, where index 7 is black.
    pub(crate) fn rgb(self) -> Rgb {
        match self.0 {
            Definition::Index(index) => Rgb::of_index(index),
            Definition::True(rgb) => rgb,
        }
    }

    /// Whether both are the same colour: an index matches its own RGB. Two indices match only if
    /// they are equal, since a CAM program tells apart even those that look alike.
    pub(crate) fn matches(self, other: Self) -> bool {
        match (self.0, other.0) {
            (Definition::Index(one), Definition::Index(another)) => one == another,
            _ => self.rgb() == other.rgb(),
        }
    }
}

impl FromStr for Colour {
    type Err = ParseColourError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Ok(index @ 1..) = text.trim().parse() {
            return Ok(Self::of_index(index));
        }
        let opaque = text
            .trim()
            .parse::<svgtypes::Color>()
            .ok()
            .filter(|colour| colour.alpha == u8::MAX);
        let colour = opaque.ok_or_else(|| ParseColourError(text.to_owned()))?;
        Ok(Self::of_rgb(Rgb([colour.red, colour.green, colour.blue])))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Definition::Index(index) => index.fmt(formatter),
            Definition::True(rgb) => rgb.fmt(formatter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_a_hex_code_and_an_index_can_be_one_colour() {
        let colour = |text: &str| text.parse::<Colour>().unwrap();
        for text in ["Red", "#FF0000", " 1 "] {
            assert!(colour(text).matches(colour("1")), "{text}");
            assert!(!colour(text).matches(colour("blue")), "{text}");
            assert_eq!(colour(&colour(text).to_string()), colour(text));
        }
        assert!(colour("black").matches(colour("7")));
        assert_eq!(colour("#0101fa").to_layer("").colour, 5);
        for text in ["", "0", "256", "reddish", "#12", "transparent"] {
            assert!(text.parse::<Colour>().is_err(), "{text}");
        }
    }
}
