use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use super::Unit;

/// An area: a whole number of square nanometres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Area(i128);

impl Area {
    /// No area.
    pub const ZERO: Self = Self(0);

    pub(crate) const fn from_square_nanometres(value: i128) -> Self {
        Self(value)
    }

    pub(crate) fn from_square_mm(value: f64) -> Self {
        Self((value * 1e12).round() as i128)
    }

    /// The value in the square of a unit.
    pub fn to(self, unit: Unit) -> f64 {
        let square = i128::from(unit.nanometres()).pow(2);
        // Dividing whole numbers first keeps a round area round.
        (self.0 / square) as f64 + (self.0 % square) as f64 / square as f64
    }

    /// This area as a share of another; zero when the other is zero.
    pub(crate) fn share_of(self, whole: Self) -> f64 {
        if whole.0 == 0 {
            0.0
        } else {
            self.0 as f64 / whole.0 as f64
        }
    }
}

impl Add for Area {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Area {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u32> for Area {
    type Output = Self;
    fn mul(self, count: u32) -> Self {
        Self(self.0.saturating_mul(i128::from(count)))
    }
}

impl Sum for Area {
    fn sum<I: Iterator<Item = Self>>(areas: I) -> Self {
        areas.fold(Self::ZERO, Add::add)
    }
}
