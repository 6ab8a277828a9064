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
    pub(crate) const BOTH: [Self; 2] = [Self::X, Self::Y];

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
        format!(
            "{} × {}",
            self.length.display(unit),
            self.width.display(unit)
        )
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

    /// The rectangle with other edges along one axis.
    pub(crate) fn spanning(self, axis: Axis, start: Length, end: Length) -> Self {
        match axis {
            Axis::X => Self::new(start, self.y, Size::new(end - start, self.size.width)),
            Axis::Y => Self::new(self.x, start, Size::new(self.size.length, end - start)),
        }
    }

    /// The rectangle with a border added on every side.
    pub(crate) fn grown(self, border: Length) -> Self {
        let grow = |rect: Self, axis| {
            rect.spanning(axis, rect.start(axis) - border, rect.end(axis) + border)
        };
        Axis::BOTH.into_iter().fold(self, grow)
    }

    /// Whether the insides meet; touching edges do not.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        Axis::BOTH
            .into_iter()
            .all(|axis| self.start(axis) < other.end(axis) && other.start(axis) < self.end(axis))
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        Axis::BOTH
            .into_iter()
            .all(|axis| self.start(axis) <= other.start(axis) && other.end(axis) <= self.end(axis))
    }

    /// The part that both cover, if that has an area.
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let clip = |rect: Self, axis| {
            rect.spanning(
                axis,
                rect.start(axis).max(other.start(axis)),
                rect.end(axis).min(other.end(axis)),
            )
        };
        self.overlaps(other)
            .then(|| Axis::BOTH.into_iter().fold(self, clip))
    }

    pub(crate) fn at_origin(size: Size) -> Self {
        Self {
            size,
            ..Self::default()
        }
    }
}
