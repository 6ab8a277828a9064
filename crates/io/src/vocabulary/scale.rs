use cutmap_core::{Length, Unit};

/// A unit in which lengths are written. There are more of these than units in which they are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    pub symbol: &'static str,
    unit: Unit,
    multiple: u8,
}

impl Scale {
    pub const INCH: Self = Self::of(Unit::Inch);
    pub const FOOT: Self = Self {
        symbol: "ft",
        unit: Unit::Inch,
        multiple: 12,
    };
    const OTHERS: [Self; 3] = [
        Self::FOOT,
        Self {
            symbol: "yd",
            unit: Unit::Inch,
            multiple: 36,
        },
        Self {
            symbol: "dm",
            unit: Unit::Centimetre,
            multiple: 10,
        },
    ];

    pub const fn of(unit: Unit) -> Self {
        Self {
            symbol: unit.symbol(),
            unit,
            multiple: 1,
        }
    }

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Unit::from_symbol(symbol).map(Self::of).or_else(|| {
            Self::OTHERS
                .into_iter()
                .find(|scale| scale.symbol == symbol)
        })
    }

    pub fn is_imperial(self) -> bool {
        self.unit == Unit::Inch
    }

    pub fn length(self, value: f64) -> Option<Length> {
        Length::new(value * f64::from(self.multiple), self.unit)
    }
}
