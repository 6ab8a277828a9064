use super::error::check_size;
use super::{Material, ModelError};
use crate::{Axis, Length, Size};

/// A size of sheet, or a roll, that parts are cut from.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    name: Option<String>,
    length: Option<Length>,
    width: Length,
    count: Option<u32>,
    cost: Option<f64>,
    material: Material,
    grain: Option<Axis>,
}

impl Stock {
    /// Sheets of one size: unlimited, unpriced, and serving every material.
    pub fn sheet(size: Size) -> Result<Self, ModelError> {
        check_size("length", size.length)?;
        Ok(Self { length: Some(size.length), ..Self::roll(size.width)? })
    }

    /// A roll, whose used length is minimised.
    pub fn roll(width: Length) -> Result<Self, ModelError> {
        check_size("width", width)?;
        Ok(Self {
            name: None,
            length: None,
            width,
            count: None,
            cost: None,
            material: Material::default(),
            grain: None,
        })
    }

    /// The stock under a name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The stock limited to this many sheets.
    pub fn with_count(self, count: u32) -> Self {
        Self { count: Some(count), ..self }
    }

    /// The stock at a price for each sheet. Zero suits offcuts that are paid for.
    pub fn with_cost(self, cost: f64) -> Result<Self, ModelError> {
        if (0.0..=1e15).contains(&cost) { Ok(Self { cost: Some(cost), ..self }) } else { Err(ModelError::Cost(cost)) }
    }

    /// The stock for one material only.
    pub fn with_material(self, material: Material) -> Self {
        Self { material, ..self }
    }

    /// The stock with a grain along an axis.
    pub fn with_grain(self, grain: Axis) -> Self {
        Self { grain: Some(grain), ..self }
    }

    /// Its name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// A sheet's size; `None` for a roll.
    pub fn size(&self) -> Option<Size> {
        self.length.map(|length| Size::new(length, self.width))
    }

    /// The width of the sheet or roll.
    pub fn width(&self) -> Length {
        self.width
    }

    /// Whether it is a roll.
    pub fn is_roll(&self) -> bool {
        self.length.is_none()
    }

    /// How many sheets there are; `None` is unlimited.
    pub fn count(&self) -> Option<u32> {
        self.count
    }

    /// The price of one sheet, if one was given.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }

    /// What it is. An unknown name or thickness matches every part's.
    pub fn material(&self) -> &Material {
        &self.material
    }

    /// The direction of its grain, if it states one.
    pub fn grain(&self) -> Option<Axis> {
        self.grain
    }
}
