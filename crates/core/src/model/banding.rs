use crate::{Length, Size, Unit};

/// An edge of a part as it is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edge {
    /// Along the length, at Y = 0.
    Front,
    /// Along the length, opposite the front.
    Back,
    /// Along the width, at X = 0.
    Left,
    /// Along the width, opposite the left.
    Right,
}

impl Edge {
    /// All four, in the order in which lists give them.
    pub const ALL: [Self; 4] = [Self::Front, Self::Back, Self::Left, Self::Right];

    /// `front`, `back`, `left` or `right`.
    pub const fn name(self) -> &'static str {
        ["front", "back", "left", "right"][self as usize]
    }

    /// How long this edge of a rectangle is.
    #[doc(hidden)]
    pub const fn length_of(self, size: Size) -> Length {
        match self {
            Self::Front | Self::Back => size.length,
            Self::Left | Self::Right => size.width,
        }
    }
}

/// A kind of edge band. Its name, its thickness or both may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Band {
    /// What the list calls it.
    pub name: Option<String>,
    /// What it adds to the finished size.
    pub thickness: Option<Length>,
}

impl Band {
    /// A band from its name and thickness.
    pub fn new(name: Option<String>, thickness: Option<Length>) -> Self {
        Self { name, thickness }
    }

    /// `Oak, 2 mm`. A thickness that the name already gives is not repeated.
    pub fn display(&self, unit: Unit) -> String {
        let thickness = self.thickness.map(|thickness| thickness.display(unit));
        let states = |name: &str, number: &str| {
            name.replace(',', ".")
                .split(|sign: char| !sign.is_ascii_digit() && sign != '.')
                .any(|word| word == number)
        };
        match (&self.name, thickness) {
            (Some(name), Some(thickness)) if !states(name, &thickness) => {
                format!("{name}, {thickness} {unit}")
            }
            (Some(name), _) => name.clone(),
            (None, Some(thickness)) => format!("{thickness} {unit} band"),
            (None, None) => "band".to_owned(),
        }
    }
}
