use super::{Area, Length, Unit};

/// One of a sheet's two directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    /// Along the length.
    X,
    /// Along the width.
    Y,
}

impl Axis {
    /// The axis at right angles to this one.
    pub const fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// A length along X by a width along Y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size {
    /// The extent along X.
    pub length: Length,
    /// The extent along Y.
    pub width: Length,
}

impl Size {
    /// A size from its two sides.
    pub const fn new(length: Length, width: Length) -> Self {
        Self { length, width }
    }

    /// A size from two numbers of millimetres.
    pub fn from_mm(length: f64, width: f64) -> Self {
        Self::new(Length::from_mm(length), Length::from_mm(width))
    }

    /// Length times width.
    pub fn area(self) -> Area {
        self.length * self.width
    }

    /// The size after a quarter turn.
    pub const fn turned(self) -> Self {
        Self::new(self.width, self.length)
    }

    /// The extent along an axis.
    pub const fn along(self, axis: Axis) -> Length {
        match axis {
            Axis::X => self.length,
            Axis::Y => self.width,
        }
    }

    /// Whether this size fits into another without turning. An equal size fits.
    pub fn fits_in(self, other: Self) -> bool {
        self.length <= other.length && self.width <= other.width
    }

    /// `720 × 560`, each side as [`Length::display`] gives it.
    pub fn display(self, unit: Unit) -> String {
        format!("{} × {}", self.length.display(unit), self.width.display(unit))
    }
}

/// An upright rectangle on a sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    /// The left edge.
    pub x: Length,
    /// The lower edge.
    pub y: Length,
    /// The extent to the right and upwards.
    pub size: Size,
}

impl Rect {
    /// A rectangle from its lower left corner and its size.
    pub const fn new(x: Length, y: Length, size: Size) -> Self {
        Self { x, y, size }
    }

    /// The left edge for X, the lower edge for Y.
    pub const fn start(self, axis: Axis) -> Length {
        match axis {
            Axis::X => self.x,
            Axis::Y => self.y,
        }
    }

    /// The right edge for X, the upper edge for Y.
    pub fn end(self, axis: Axis) -> Length {
        self.start(axis) + self.size.along(axis)
    }
}
