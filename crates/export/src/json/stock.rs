use cutmap_core::{Axis, Rect, Size, Stock, Unit};
use serde::{Deserialize, Serialize};

use super::drawing::DrawingRecord;
use super::error::Cause;
use super::number::{Number, RectRecord};
use super::part::material;

/// A sheet or a roll as the plan file and the job file hold it.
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
    grain: Option<GrainSide>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<Number>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    defects: Vec<RectRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    keep_outs: Vec<RectRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawing: Option<Box<DrawingRecord>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum GrainSide {
    Length,
    Width,
}

impl StockRecord {
    /// The record of the stock, with lengths in `unit`.
    pub fn new(stock: &Stock, unit: Unit) -> Self {
        let records = |rects: &[Rect]| {
            rects
                .iter()
                .map(|&rect| RectRecord::new(rect, unit))
                .collect()
        };
        Self {
            length: stock.size().map(|size| Number::of(size.length, unit)),
            width: Number::of(stock.width(), unit),
            quantity: stock.count(),
            cost: stock.cost().map(Number),
            material: stock.material().name.clone(),
            thickness: stock
                .material()
                .thickness
                .map(|thickness| Number::of(thickness, unit)),
            name: stock.name().map(str::to_owned),
            grain: stock.grain().map(|axis| {
                if axis == Axis::X {
                    GrainSide::Length
                } else {
                    GrainSide::Width
                }
            }),
            margin: stock.margin().map(|margin| Number::of(margin, unit)),
            defects: records(stock.defects()),
            keep_outs: records(stock.keep_outs()),
            drawing: stock
                .drawing()
                .map(|drawing| Box::new(DrawingRecord::new(drawing, unit))),
        }
    }

    /// The stock that the record describes, or what is wrong with the record.
    pub fn stock(self, unit: Unit) -> Result<Stock, Cause> {
        let width = self.width.length(unit)?;
        let mut stock = match (self.drawing, self.length) {
            (Some(drawing), _) => Stock::drawn(drawing.drawing(unit)?)?,
            (None, Some(length)) => Stock::sheet(Size::new(length.length(unit)?, width))?,
            (None, None) => Stock::roll(width)?,
        };
        let rects = |records: Vec<RectRecord>| {
            records
                .iter()
                .map(|record| record.rect(unit))
                .collect::<Result<Vec<_>, _>>()
        };
        stock = stock
            .with_defects(rects(self.defects)?)?
            .with_keep_outs(&rects(self.keep_outs)?);
        if let Some(margin) = self.margin {
            stock = stock.with_margin(margin.length(unit)?)?;
        }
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
            stock = stock.with_grain(if matches!(side, GrainSide::Length) {
                Axis::X
            } else {
                Axis::Y
            });
        }
        Ok(stock.with_material(material(self.material, self.thickness, unit)?))
    }
}
