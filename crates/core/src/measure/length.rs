use std::ops::{Add, Mul, Neg, Sub};

use super::{Area, Unit};

/// A length or coordinate: a whole number of nanometres.
///
/// 1/64 in, 0.001 in and 0.01 mm are all exact, so a part as long as its sheet fits.
///
/// ```
/// use cutmap_core::{Length, Unit};
/// assert_eq!(Length::new(96.0, Unit::Inch), Length::new(2438.4, Unit::Millimetre));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i64);

impl Length {
    /// No length.
    pub const ZERO: Self = Self(0);
    /// One kilometre: the largest size of a part, a sheet, a kerf or a margin.
    pub const MAX_SIZE: Self = Self(1_000_000_000_000);
    /// Far over any real length, yet small enough that sums of a few lengths cannot overflow.
    const LIMIT: f64 = 2e18;

    /// The nearest whole nanometre, or `None` for a value that is not finite or is astronomically
    /// large.
    pub fn new(value: f64, unit: Unit) -> Option<Self> {
        let nanometres = (value * unit.nanometres() as f64).round();
        (nanometres.abs() <= Self::LIMIT).then_some(Self(nanometres as i64))
    }

    /// Exactly this many nanometres.
    pub const fn from_nanometres(nanometres: i64) -> Self {
        Self(nanometres)
    }

    /// The whole nanometre nearest to a computed number of millimetres; not-a-number gives zero.
    pub fn from_mm(millimetres: f64) -> Self {
        Self((millimetres * 1e6).round().clamp(-Self::LIMIT, Self::LIMIT) as i64)
    }

    /// The exact value.
    pub const fn nanometres(self) -> i64 {
        self.0
    }

    /// The value in millimetres, the unit of all drawn geometry.
    pub fn mm(self) -> f64 {
        self.to(Unit::Millimetre)
    }

    /// The value in a unit. [`Length::new`] gives the same length back.
    pub fn to(self, unit: Unit) -> f64 {
        self.0 as f64 / unit.nanometres() as f64
    }

    /// The number as people read it, without the unit's symbol: decimals to about a micrometre,
    /// and in inches a tape-measure fraction where that is exact.
    ///
    /// ```
    /// use cutmap_core::{Length, Unit};
    /// assert_eq!(Length::from_mm(590.55).display(Unit::Inch), "23 1/4");
    /// assert_eq!(Length::from_mm(100.0).display(Unit::Inch), "3.937");
    /// assert_eq!(Length::from_mm(809.62).display(Unit::Millimetre), "809.62");
    /// ```
    pub fn display(self, unit: Unit) -> String {
        let sixty_fourth = Unit::Inch.nanometres() / 64;
        if unit == Unit::Inch && self.0 > 0 && self.0 % sixty_fourth == 0 {
            let ticks = self.0 / sixty_fourth;
            let whole = ticks / 64;
            let rest = ticks % 64;
            let halvings = rest.trailing_zeros();
            return match (whole, rest) {
                (_, 0) => whole.to_string(),
                (0, _) => format!("{}/{}", rest >> halvings, 64 >> halvings),
                _ => format!("{whole} {}/{}", rest >> halvings, 64 >> halvings),
            };
        }
        let decimals = match unit {
            Unit::Millimetre => 3,
            Unit::Centimetre | Unit::Inch => 4,
            Unit::Metre => 6,
        };
        let text = format!("{:.decimals$}", self.to(unit));
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

impl Add for Length {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Neg for Length {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Mul for Length {
    type Output = Area;
    fn mul(self, other: Self) -> Area {
        Area::from_square_nanometres(i128::from(self.0) * i128::from(other.0))
    }
}
