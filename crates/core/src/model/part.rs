use std::sync::Arc;

use super::error::check_size;
use super::{Drawing, Grain, ModelError, Rotation};
use crate::{Area, Bounds, Length, Path, Point, Size, Transform, Unit};

/// What a part is made of, or what a stock is. Either half may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Material {
    /// The name. Case and spacing do not count when materials are matched.
    pub name: Option<String>,
    /// The thickness. Thicknesses within 0.06 mm of each other match.
    pub thickness: Option<Length>,
}

impl Material {
    /// A material from its name and thickness.
    pub fn new(name: Option<String>, thickness: Option<Length>) -> Self {
        Self { name, thickness }
    }

    /// `Birch, 18 mm`; empty when nothing is known.
    pub fn display(&self, unit: Unit) -> String {
        let thickness = self.thickness.map(|thickness| format!("{} {unit}", thickness.display(unit)));
        self.name.iter().cloned().chain(thickness).collect::<Vec<_>>().join(", ")
    }
}

/// A rectangle or a drawn shape, and how many pieces of it are wanted.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    name: String,
    size: Size,
    quantity: u32,
    material: Material,
    rotation: Option<Rotation>,
    grain: Grain,
    drawing: Option<Arc<Drawing>>,
}

impl Part {
    /// A rectangular part.
    pub fn rectangle(name: impl Into<String>, size: Size, quantity: u32) -> Result<Self, ModelError> {
        check_size("length", size.length)?;
        check_size("width", size.width)?;
        let part = Self {
            name: name.into(),
            size,
            quantity: 1,
            material: Material::default(),
            rotation: None,
            grain: Grain::default(),
            drawing: None,
        };
        part.with_quantity(quantity)
    }

    /// A drawn part.
    pub fn drawn(name: impl Into<String>, drawing: Drawing, quantity: u32) -> Result<Self, ModelError> {
        let part = Self::rectangle(name, drawing.size(), quantity)?;
        Ok(Self { drawing: Some(Arc::new(drawing)), ..part })
    }

    /// The part under another name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The part in another quantity, of at least 1.
    pub fn with_quantity(self, quantity: u32) -> Result<Self, ModelError> {
        if quantity == 0 { Err(ModelError::ZeroQuantity) } else { Ok(Self { quantity, ..self }) }
    }

    /// The part in a material.
    pub fn with_material(self, material: Material) -> Self {
        Self { material, ..self }
    }

    /// The part with a rotation of its own, which wins over the job's.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation: Some(rotation), ..self }
    }

    /// The part with a demand on the grain.
    pub fn with_grain(self, grain: Grain) -> Self {
        Self { grain, ..self }
    }

    /// The name, as the user wrote it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The size as listed, or the size of the box as drawn.
    pub fn size(&self) -> Size {
        self.size
    }

    /// How many pieces are wanted.
    pub fn quantity(&self) -> u32 {
        self.quantity
    }

    /// What it is made of.
    pub fn material(&self) -> &Material {
        &self.material
    }

    /// Its own rotation; `None` takes the job's.
    pub fn rotation(&self) -> Option<Rotation> {
        self.rotation
    }

    /// Its demand on the grain.
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// Its geometry; `None` for a rectangle from a list.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_deref()
    }

    /// The area of one piece, net of holes.
    pub fn area(&self) -> Area {
        self.drawing().map_or_else(|| self.size.area(), Drawing::area)
    }

    /// The outer edge of a drawn or listed part, counter-clockwise, with its box at the origin.
    pub fn outline(&self) -> Path {
        match self.drawing() {
            Some(drawing) => drawing.outline().clone(),
            None => Path::rectangle(Bounds {
                min: Point::default(),
                max: Point::new(self.size.length.mm(), self.size.width.mm()),
            }),
        }
    }

    /// The material that the part takes up: its outline less its through holes. A hole on a layer
    /// of its own may be a pocket, and counts as solid.
    pub(crate) fn solid(&self, tolerance: f64) -> geo::Polygon {
        let holes = self.drawing().map_or(&[][..], Drawing::holes).iter().filter(|hole| hole.layer.is_none());
        geo::Polygon::new(self.outline().ring(tolerance), holes.map(|hole| hole.path.ring(tolerance)).collect())
    }

    /// The least square millimetres that a piece takes up with half a kerf all round. Growing a shape adds at least
    /// what growing its convex hull does.
    pub(crate) fn area_with_kerf(&self, kerf: Length) -> f64 {
        let border = kerf.mm() / 2.0;
        let rim = if border > 0.0 { self.outline().hull_perimeter() * border } else { 0.0 };
        self.area().to(Unit::Millimetre) + rim + std::f64::consts::PI * border * border
    }

    /// Whether the part fills its box at this angle.
    pub(crate) fn is_box_at(&self, angle: f64) -> bool {
        angle % 90.0 == 0.0 && self.area().share_of(self.size.area()) > 1.0 - 1e-9
    }

    /// The size of the box after a turn in degrees. It is exact for quarter turns.
    pub(crate) fn size_at(&self, angle: f64) -> Size {
        match angle.rem_euclid(180.0) {
            0.0 => self.size,
            90.0 => self.size.turned(),
            _ => {
                let extent = self.bounds_at(angle).extent();
                Size::from_mm(extent.x, extent.y)
            }
        }
    }

    /// The box after a turn about the origin.
    pub(crate) fn bounds_at(&self, angle: f64) -> Bounds {
        let turn = Transform::new(angle, Point::default());
        if angle % 90.0 == 0.0 {
            let far_corner = Point::new(self.size.length.mm(), self.size.width.mm());
            return Bounds::around([Point::default(), turn.apply(far_corner)]);
        }
        self.outline().transformed(&turn).bounds()
    }
}
