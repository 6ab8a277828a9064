//! From bytes to entities. The `dxf` crate parses the entities; it loses some in silence on input that
//! real programs write, so they reach it cleaned, and what comes back is counted.

mod batch;
mod encoding;
mod entity;
mod pairs;
mod sections;
mod space;
mod text;

use std::collections::HashMap;

pub use entity::{Entity, Insert, Shape};
pub use sections::parse;

use cutmap_core::Point;

use crate::drawing::scene::{Colour, Name, Names};

/// What a file holds, in its own units.
#[derive(Default)]
pub struct Document {
    /// The header's `$INSUNITS`.
    pub unit_code: Option<i64>,
    /// Whether the header's `$MEASUREMENT` says imperial.
    pub is_imperial: bool,
    /// Whether the pattern of each line type in the table has gaps.
    pub dashed_line_types: HashMap<Name, bool>,
    /// How many clip boundaries of blocks are switched on.
    pub clips: usize,
    pub names: Names,
    pub layers: HashMap<Name, LayerEntry>,
    pub blocks: HashMap<Name, Block>,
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

pub struct Block {
    pub base: Point,
    pub entities: Vec<Entity>,
}
