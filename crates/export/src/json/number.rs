use cutmap_core::{Area, Length, Point, Rect, Size, Unit};
use serde::{Deserialize, Serialize, Serializer};

use super::error::Cause;

/// A number that is written without a fraction when it has none, and with every digit otherwise.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(transparent)]
pub struct Number(pub f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i64;
        if whole as f64 == self.0 {
            serializer.serialize_i64(whole)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

impl Number {
    pub fn of(length: Length, unit: Unit) -> Self {
        Self(length.to(unit))
    }

    pub fn of_mm(millimetres: f64, unit: Unit) -> Self {
        Self::of(Length::from_mm(millimetres), unit)
    }

    pub fn of_point(point: Point, unit: Unit) -> [Self; 2] {
        [point.x, point.y].map(|value| Self::of_mm(value, unit))
    }

    /// A derived figure, to six decimals.
    pub fn rounded(value: f64) -> Self {
        Self((value * 1e6).round() / 1e6)
    }

    pub fn length(self, unit: Unit) -> Result<Length, Cause> {
        Ok(Length::new(self.0, unit).ok_or_else(|| format!("{:e} {unit} is no length", self.0))?)
    }

    pub fn optional_length(number: Option<Self>, unit: Unit) -> Result<Option<Length>, Cause> {
        number.map(|number| number.length(unit)).transpose()
    }

    pub fn mm(self, unit: Unit) -> Result<f64, Cause> {
        self.length(unit).map(Length::mm)
    }

    pub fn area(self, unit: Unit) -> Area {
        let square = unit.nanometres().pow(2);
        let product = |first: i64, second: i64| {
            Length::from_nanometres(first) * Length::from_nanometres(second)
        };
        product(self.0 as i64, square) + product((self.0.fract() * square as f64).round() as i64, 1)
    }
}

#[derive(Serialize, Deserialize)]
pub struct SizeRecord {
    length: Number,
    width: Number,
}

impl SizeRecord {
    pub fn new(size: Size, unit: Unit) -> Self {
        Self {
            length: Number::of(size.length, unit),
            width: Number::of(size.width, unit),
        }
    }

    pub fn size(&self, unit: Unit) -> Result<Size, Cause> {
        Ok(Size::new(
            self.length.length(unit)?,
            self.width.length(unit)?,
        ))
    }
}

#[derive(Serialize, Deserialize)]
pub struct RectRecord {
    x: Number,
    y: Number,
    length: Number,
    width: Number,
}

impl RectRecord {
    pub fn new(rect: Rect, unit: Unit) -> Self {
        let [x, y, length, width] = [rect.x, rect.y, rect.size.length, rect.size.width]
            .map(|value| Number::of(value, unit));
        Self {
            x,
            y,
            length,
            width,
        }
    }

    pub fn rect(&self, unit: Unit) -> Result<Rect, Cause> {
        let size = SizeRecord {
            length: self.length,
            width: self.width,
        }
        .size(unit)?;
        Ok(Rect::new(self.x.length(unit)?, self.y.length(unit)?, size))
    }
}
