use cutmap_core::{Axis, Size, Stock, Unit};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::Number;
use super::part::material;

#[derive(Serialize, Deserialize)]
pub struct StockRecord {
    /// Null for a roll. It must be present, so that a lost field makes no roll of a sheet.
    #[serde(deserialize_with = "Option::deserialize")]
    length: Option<Number>,
    width: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    quantity: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    material: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    grain: Option<Side>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Side {
    Length,
    Width,
}

impl StockRecord {
    pub fn new(stock: &Stock, unit: Unit) -> Self {
        Self {
            length: stock.size().map(|size| Number::of(size.length, unit)),
            width: Number::of(stock.width(), unit),
            quantity: stock.count(),
            cost: stock.cost().map(Number),
            material: stock.material().name.clone(),
            thickness: stock.material().thickness.map(|thickness| Number::of(thickness, unit)),
            name: stock.name().map(str::to_owned),
            grain: stock.grain().map(|axis| if axis == Axis::X { Side::Length } else { Side::Width }),
        }
    }

    pub fn stock(self, unit: Unit) -> Result<Stock, Cause> {
        let width = self.width.length(unit)?;
        let mut stock = match self.length {
            Some(length) => Stock::sheet(Size::new(length.length(unit)?, width))?,
            None => Stock::roll(width)?,
        };
        if let Some(count) = self.quantity {
            stock = stock.with_count(count);
        }
        if let Some(cost) = self.cost {
            stock = stock.with_cost(cost.0)?;
        }
        if let Some(name) = self.name {
            stock = stock.with_name(name);
        }
        if let Some(side) = self.grain {
            stock = stock.with_grain(if matches!(side, Side::Length) { Axis::X } else { Axis::Y });
        }
        Ok(stock.with_material(material(self.material, self.thickness, unit)?))
    }
}
