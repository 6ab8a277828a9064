//! Entities as plane geometry.

use cutmap_core::internal::Affine;
use cutmap_core::{Path, Point, Rgb};

use super::pairs::FilePosition;
use super::text::Lettering;
use crate::drawing::curve::{Conic, Spline};
use crate::drawing::scene::Name;

pub struct Entity {
    pub place: FilePosition,
    /// Its type, as the file names it.
    pub kind: Name,
    pub layer: Name,
    pub line_type: Name,
    pub colour: dxf::Color,
    pub true_colour: Option<Rgb>,
    /// How much its line type is stretched.
    pub line_type_scale: f64,
    /// The widest that a polyline is drawn.
    pub width: f64,
    pub is_visible: bool,
    pub is_on_paper: bool,
    /// Whether it rises out of the plane of view, and so is distorted.
    pub is_tilted: bool,
    pub shape: EntityShape,
}

/// The geometry of an entity. Each `Affine` maps the entity's own coordinates, which its extrusion
/// direction sets, to those of its block.
pub enum EntityShape {
    Line(Point, Point),
    Polyline(Box<(Path, Affine)>),
    Conic(Conic),
    Spline(Box<Spline>),
    Text(Box<(Lettering, Affine)>),
    Insert(Box<Insert>),
    Hatch(Box<Hatch>),
    Unread,
}

pub struct Hatch {
    /// The edges of all its boundary paths.
    pub edges: Vec<EntityShape>,
    pub plane: Affine,
    /// Whether it is a solid fill rather than a pattern.
    pub is_solid: bool,
}

pub struct Insert {
    pub block: Name,
    pub handle: Option<u64>,
    pub columns: u64,
    pub rows: u64,
    /// Its ATTRIBs, placed for the first cell in the coordinates of the INSERT itself.
    pub attributes: Vec<Entity>,
    pub(super) spacing: Point,
    pub(super) scale: Affine,
    pub(super) placement: Affine,
}

impl Insert {
    /// The map that places a block in one cell of the array. The array's spacing is turned with the
    /// block, but not scaled with it.
    pub fn cell(&self, column: u64, row: u64, base: Point) -> Affine {
        self.step(column, row)
            .after(&self.placement)
            .after(&self.scale)
            .after(&Affine::shift(base * -1.0))
    }

    /// The shift from the first cell of the array to another.
    pub fn step(&self, column: u64, row: u64) -> Affine {
        Affine::shift(self.placement.vector(Point::new(
            self.spacing.x * column as f64,
            self.spacing.y * row as f64,
        )))
    }
}
