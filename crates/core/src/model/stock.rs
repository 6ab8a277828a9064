use std::sync::Arc;

use super::error::{check_allowance, check_size};
use super::{Drawing, Material, ModelError};
use crate::{Area, Axis, Length, Rect, Size};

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
    margin: Option<Length>,
    defects: Vec<Rect>,
    keep_outs: Vec<Rect>,
    drawing: Option<Arc<Drawing>>,
}

impl Stock {
    /// Sheets of one size: unlimited, unpriced, and serving every material.
    pub fn sheet(size: Size) -> Result<Self, ModelError> {
        check_size("length", size.length)?;
        Ok(Self {
            length: Some(size.length),
            ..Self::roll(size.width)?
        })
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
            margin: None,
            defects: Vec::new(),
            keep_outs: Vec::new(),
            drawing: None,
        })
    }

    /// One sheet in the shape of a drawing's outline, less its holes. A plain rectangle is an
    /// ordinary sheet.
    pub fn drawn(drawing: Drawing) -> Result<Self, ModelError> {
        let sheet = Self::sheet(drawing.size())?.with_count(1);
        let is_shaped = drawing.area().share_of(drawing.size().area()) < 1.0 - 1e-9;
        Ok(Self {
            drawing: is_shaped.then(|| Arc::new(drawing)),
            ..sheet
        })
    }

    /// The stock with flaws that no piece may overlap. No two sheets have the same flaws, so
    /// without a count there is just one such sheet.
    pub fn with_defects(self, defects: Vec<Rect>) -> Result<Self, ModelError> {
        let is_off = |&defect: &Rect| {
            defect.size.length.min(defect.size.width) <= Length::ZERO
                || !self.rect().contains(defect)
        };
        if let Some(index) = defects.iter().position(is_off) {
            return Err(ModelError::Defect(index));
        }
        let count = self
            .count
            .or((!defects.is_empty() && !self.is_roll()).then_some(1));
        Ok(Self {
            defects,
            count,
            ..self
        })
    }

    /// The stock with places, as for clamps, that no piece may overlap. What lies off the stock is
    /// dropped.
    pub fn with_keep_outs(self, keep_outs: &[Rect]) -> Self {
        let has_area = |rect: &&Rect| rect.size.length.min(rect.size.width) > Length::ZERO;
        let keep_outs = keep_outs
            .iter()
            .filter(has_area)
            .filter_map(|rect| rect.intersection(self.rect()))
            .collect();
        Self { keep_outs, ..self }
    }

    /// The stock with a margin of its own, which wins over the job's along every edge.
    pub fn with_margin(self, margin: Length) -> Result<Self, ModelError> {
        check_allowance("margin", margin)?;
        Ok(Self {
            margin: Some(margin),
            ..self
        })
    }

    /// The stock under a name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self {
            name: Some(name.into()),
            ..self
        }
    }

    /// The stock limited to this many sheets.
    pub fn with_count(self, count: u32) -> Self {
        Self {
            count: Some(count),
            ..self
        }
    }

    /// The stock at a price for each sheet. Zero suits offcuts that are paid for.
    pub fn with_cost(self, cost: f64) -> Result<Self, ModelError> {
        if (0.0..=1e15).contains(&cost) {
            Ok(Self {
                cost: Some(cost),
                ..self
            })
        } else {
            Err(ModelError::Cost(cost))
        }
    }

    /// The stock for one material only.
    pub fn with_material(self, material: Material) -> Self {
        Self { material, ..self }
    }

    /// The stock with a grain along an axis.
    pub fn with_grain(self, grain: Axis) -> Self {
        Self {
            grain: Some(grain),
            ..self
        }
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

    /// Its own margin; `None` takes the job's.
    pub fn margin(&self) -> Option<Length> {
        self.margin
    }

    /// Its flaws.
    pub fn defects(&self) -> &[Rect] {
        &self.defects
    }

    /// The places that are kept free on each sheet.
    pub fn keep_outs(&self) -> &[Rect] {
        &self.keep_outs
    }

    /// Its shape; `None` for a rectangle or a roll.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_deref()
    }

    /// The true area of a sheet, or of a length of roll, whose box is `size`.
    pub(crate) fn area_within(&self, size: Size) -> Area {
        self.drawing().map_or(size.area(), Drawing::area)
    }

    fn rect(&self) -> Rect {
        Rect::at_origin(Size::new(
            self.length.unwrap_or(Length::MAX_SIZE),
            self.width,
        ))
    }
}
