use std::collections::HashMap;

use cutmap_core::Point;

use super::shape::Entity;
use crate::drawing::scene::{Colour, Name, NameTable};

/// What a file holds, in its own units.
#[derive(Default)]
pub struct Document {
    /// The header's `$INSUNITS`.
    pub unit_code: Option<i64>,
    /// Whether the header's `$MEASUREMENT` says imperial.
    pub is_imperial: bool,
    /// The header's `$LTSCALE`.
    pub line_type_scale: Option<f64>,
    /// The pattern of each line type in the table: dashes are positive, and gaps negative.
    pub line_types: HashMap<Name, Vec<f64>>,
    /// The clip boundaries that are switched on, in their blocks' coordinates, by the handles of
    /// their INSERTs.
    pub clips: HashMap<u64, Vec<Point>>,
    /// Whether model space was drawn in a plane other than XY, and has been turned to lie flat.
    pub is_turned_flat: bool,
    pub names: NameTable,
    pub layers: HashMap<Name, LayerEntry>,
    pub blocks: HashMap<Name, BlockDefinition>,
    pub model_space: Vec<Entity>,
    pub paper_space: Vec<Entity>,
}

#[derive(Clone, Copy)]
pub struct LayerEntry {
    pub colour: Colour,
    pub line_type: Name,
    pub is_off: bool,
    pub is_frozen: bool,
}

pub struct BlockDefinition {
    pub base: Point,
    pub entities: Vec<Entity>,
}
