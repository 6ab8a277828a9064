//! From bytes to entities. The `dxf` crate parses the entities; it loses some in silence on input that
//! real programs write, so they reach it cleaned, and what comes back is counted.

mod batch;
mod clip;
mod document;
mod encoding;
mod entity;
mod hatch;
mod pairs;
mod sections;
mod shape;
mod space;
mod text;

pub use document::{Document, LayerEntry};
pub use sections::parse;
pub use shape::{Entity, Insert, Shape};
