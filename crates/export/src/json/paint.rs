//! How the elements of a drawing were painted.

use cutmap_core::internal::{CutStyle, Font, Paint};
use cutmap_core::{Rgb, Unit};
use serde::{Deserialize, Serialize};

use super::drawing::LayerRecord;
use super::error::Cause;
use super::number::Number;

#[derive(Serialize, Deserialize)]
pub struct PaintRecord {
    #[serde(default)]
    order: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    stroke: Option<[u8; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stroke_width: Option<Number>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    round: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    fill: Option<[u8; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fill_opacity: Option<u8>,
}

impl PaintRecord {
    pub fn new(paint: Paint, unit: Unit) -> Self {
        Self {
            order: paint.order,
            stroke: paint.stroke.map(|rgb| rgb.0),
            stroke_width: paint.stroke_width.map(|width| Number::of(width, unit)),
            round: paint.is_round,
            fill: paint.fill.map(|rgb| rgb.0),
            fill_opacity: (paint.fill_opacity != 100).then_some(paint.fill_opacity),
        }
    }

    pub fn paint(self, unit: Unit) -> Result<Paint, Cause> {
        if self.stroke.is_none() && self.fill.is_none() {
            return Err("a paint has neither a stroke nor a fill".to_owned().into());
        }
        if self.stroke_width.is_some_and(|width| width.0 < 0.0) || self.fill_opacity > Some(100) {
            return Err(
                "a paint's stroke_width is below 0, or its fill_opacity above 100"
                    .to_owned()
                    .into(),
            );
        }
        Ok(Paint {
            order: self.order,
            stroke: self.stroke.map(Rgb),
            stroke_width: Number::optional_length(self.stroke_width, unit)?,
            is_round: self.round,
            fill: self.fill.map(Rgb),
            fill_opacity: self.fill_opacity.unwrap_or(100),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct CutStyleRecord {
    layer: LayerRecord,
    paint: PaintRecord,
}

impl CutStyleRecord {
    pub fn new(style: &CutStyle, unit: Unit) -> Self {
        Self {
            layer: LayerRecord::new(&style.layer),
            paint: PaintRecord::new(style.paint, unit),
        }
    }

    pub fn style(self, unit: Unit) -> Result<CutStyle, Cause> {
        Ok(CutStyle {
            layer: self.layer.layer(),
            paint: self.paint.paint(unit)?,
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct FontRecord {
    #[serde(default)]
    family: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<u16>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    italic: bool,
    #[serde(default, skip_serializing_if = "is_zero")]
    letter_spacing: Number,
    #[serde(default, skip_serializing_if = "is_zero")]
    anchor: Number,
    #[serde(default, skip_serializing_if = "is_zero")]
    anchor_offset: Number,
}

fn is_zero(number: &Number) -> bool {
    number.0 == 0.0
}

impl FontRecord {
    pub fn new(font: &Font) -> Self {
        Self {
            family: font.family.clone(),
            weight: font.weight,
            italic: font.is_italic,
            letter_spacing: Number(font.letter_spacing),
            anchor: Number(font.anchor),
            anchor_offset: Number(font.anchor_offset),
        }
    }

    pub fn font(self) -> Font {
        Font {
            family: self.family,
            weight: self.weight,
            is_italic: self.italic,
            letter_spacing: self.letter_spacing.0,
            anchor: self.anchor.0,
            anchor_offset: self.anchor_offset.0,
        }
    }
}
