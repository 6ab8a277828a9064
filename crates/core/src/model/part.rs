use std::sync::Arc;

use super::error::check_size;
use super::{Band, Drawing, Edge, Grain, Match, ModelError, Rotation, Rules};
use crate::geometry::{Isometry, Orientation};
use crate::{Area, Bounds, Length, Path, Point, Size, Unit};

/// What a part or a stock is made of. Its name, its thickness or both may be unknown.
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
        let thickness = self
            .thickness
            .map(|thickness| format!("{} {unit}", thickness.display(unit)));
        self.name
            .iter()
            .cloned()
            .chain(thickness)
            .collect::<Vec<_>>()
            .join(", ")
    }
}

/// Further pieces of a part, which are welcome on stock that is cut anyway.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extra {
    /// At most this many.
    UpTo(u32),
    /// As many as fit.
    Any,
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
    extra: Option<Extra>,
    mirror: Option<bool>,
    finished: Option<Size>,
    bands: Vec<(Edge, Band)>,
    matched: Option<Box<Match>>,
}

impl Part {
    /// A rectangular part.
    pub fn rectangle(
        name: impl Into<String>,
        size: Size,
        quantity: u32,
    ) -> Result<Self, ModelError> {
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
            extra: None,
            mirror: None,
            finished: None,
            bands: Vec::new(),
            matched: None,
        };
        part.with_quantity(quantity)
    }

    /// A drawn part.
    pub fn drawn(
        name: impl Into<String>,
        drawing: Drawing,
        quantity: u32,
    ) -> Result<Self, ModelError> {
        let part = Self::rectangle(name, drawing.size(), quantity)?;
        Ok(Self {
            drawing: Some(Arc::new(drawing)),
            ..part
        })
    }

    /// The part under another name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    /// The part in another quantity, which may be zero only once it has extras.
    pub fn with_quantity(self, quantity: u32) -> Result<Self, ModelError> {
        if quantity == 0 && self.extra.is_none() {
            Err(ModelError::ZeroQuantity)
        } else {
            Ok(Self { quantity, ..self })
        }
    }

    /// The part in a material.
    pub fn with_material(self, material: Material) -> Self {
        Self { material, ..self }
    }

    /// The part with a rotation of its own, which wins over the job's.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self {
            rotation: Some(rotation),
            ..self
        }
    }

    /// The part with a rule for how it must lie to the grain.
    pub fn with_grain(self, grain: Grain) -> Self {
        Self { grain, ..self }
    }

    /// The part with extra pieces, which are cut only where stock has room to spare.
    pub fn with_extra(self, extra: Extra) -> Self {
        Self {
            extra: Some(extra),
            ..self
        }
    }

    /// The part with its own rule for whether it may be flipped over, which wins over the job's.
    pub fn with_mirror(self, may_mirror: bool) -> Self {
        Self {
            mirror: Some(may_mirror),
            ..self
        }
    }

    /// The part with the size that it has once it is trimmed and banded.
    pub fn with_finished(self, size: Size) -> Result<Self, ModelError> {
        check_size("finished length", size.length)?;
        check_size("finished width", size.width)?;
        Ok(Self {
            finished: Some(size),
            ..self
        })
    }

    /// The part with a band on an edge. Its size stays what is cut.
    pub fn with_band(mut self, edge: Edge, band: Band) -> Self {
        self.bands.retain(|&(other, _)| other != edge);
        self.bands.insert(
            self.bands.partition_point(|&(other, _)| other < edge),
            (edge, band),
        );
        self
    }

    /// The part without bands or a finished size. A rectangle from a list also takes `size`; a
    /// drawn part keeps its shape. This is no part of the compatibility promise.
    #[doc(hidden)]
    pub fn unbanded(self, size: Size) -> Result<Self, ModelError> {
        check_size("length", size.length)?;
        check_size("width", size.width)?;
        Ok(Self {
            size: self.drawing().map_or(size, Drawing::size),
            finished: None,
            bands: Vec::new(),
            ..self
        })
    }

    /// The part as one of a run of matched grain.
    pub fn with_match(self, matched: Match) -> Self {
        Self {
            matched: Some(Box::new(matched)),
            ..self
        }
    }

    /// The extra pieces that may be cut where stock has room to spare.
    pub fn extra(&self) -> Option<Extra> {
        self.extra
    }

    /// Its own rule for whether it may be flipped over; `None` takes the job's.
    pub fn mirror(&self) -> Option<bool> {
        self.mirror
    }

    /// Its size once it is trimmed and banded, where that is known to differ.
    pub fn finished(&self) -> Option<Size> {
        self.finished
    }

    /// Its banded edges, in the order of [`Edge::ALL`].
    pub fn bands(&self) -> &[(Edge, Band)] {
        &self.bands
    }

    /// The run of matched grain that it belongs to.
    pub fn matched(&self) -> Option<&Match> {
        self.matched.as_deref()
    }

    /// The name, as the user wrote it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The size that is cut; for a drawn part, that of its box.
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

    /// How it must lie to the grain.
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// Its geometry; `None` for a rectangle from a list.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_deref()
    }

    /// The area of one piece, net of holes.
    pub fn area(&self) -> Area {
        self.drawing()
            .map_or_else(|| self.size.area(), Drawing::area)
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

    /// Whether its pieces may be flipped over. Markings and pockets belong on one face, so a part
    /// that has them is flipped only if its own rule allows it, whatever the job's says.
    pub(crate) fn may_mirror(&self, rules: &Rules) -> bool {
        let has_face = |drawing: &Drawing| {
            drawing.markings().iter().any(|marking| !marking.is_cut)
                || drawing.holes().iter().any(|hole| hole.layer.is_some())
        };
        self.mirror
            .unwrap_or_else(|| rules.mirror && !self.drawing().is_some_and(has_face))
    }

    /// The turn that gives the part, or its mirror image, its smallest box.
    pub(crate) fn squaring_angle(&self, is_mirrored: bool) -> f64 {
        let angle = self.drawing().map_or(0.0, Drawing::squaring_angle);
        if is_mirrored && angle != 0.0 {
            ((90.0 - angle) * 1e9).round() / 1e9
        } else {
            angle
        }
    }

    /// The material that the part takes up: its outline less its through holes. A hole on a layer
    /// of its own may be a pocket, and counts as solid.
    pub(crate) fn solid(&self, tolerance: f64) -> geo::Polygon {
        let holes = self
            .drawing()
            .map_or(&[][..], Drawing::holes)
            .iter()
            .filter(|hole| hole.layer.is_none());
        geo::Polygon::new(
            self.outline().ring(tolerance),
            holes.map(|hole| hole.path.ring(tolerance)).collect(),
        )
    }

    /// A lower bound, in square millimetres, on the area of a piece with half a kerf all round.
    /// Growing a shape adds at least as much area as growing its convex hull does.
    pub(crate) fn area_with_kerf(&self, kerf: Length) -> f64 {
        let border = kerf.mm() / 2.0;
        let rim = if border > 0.0 {
            self.outline().hull_perimeter() * border
        } else {
            0.0
        };
        self.area().to(Unit::Millimetre) + rim + std::f64::consts::PI * border * border
    }

    /// Whether the part fills its box at this angle.
    pub(crate) fn is_box_at(&self, angle: f64) -> bool {
        angle % 90.0 == 0.0 && self.area().share_of(self.size.area()) > 1.0 - 1e-9
    }

    /// The size of the box after a turn in degrees. It is exact for quarter turns.
    pub(crate) fn size_at(&self, angle: f64) -> Size {
        self.size_in(Orientation::turn(angle))
    }

    /// The size of the box in an orientation. It is exact for quarter turns.
    pub(crate) fn size_in(&self, orientation: Orientation) -> Size {
        match orientation.angle.rem_euclid(180.0) {
            0.0 => self.size,
            90.0 => self.size.turned(),
            _ => {
                let extent = self.bounds_in(orientation).extent();
                Size::from_mm(extent.x, extent.y)
            }
        }
    }

    /// The map that puts the part into an orientation, with the lower left corner of its box at
    /// `corner`.
    pub(crate) fn isometry(&self, orientation: Orientation, corner: Point) -> Isometry {
        Isometry::new(orientation, corner - self.bounds_in(orientation).min)
    }

    fn bounds_in(&self, orientation: Orientation) -> Bounds {
        let turn = Isometry::new(orientation, Point::default());
        if orientation.angle % 90.0 == 0.0 {
            let far_corner = Point::new(self.size.length.mm(), self.size.width.mm());
            return Bounds::around([Point::default(), turn.apply(far_corner)]);
        }
        turn.path(&self.outline()).bounds()
    }
}
