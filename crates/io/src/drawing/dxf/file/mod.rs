//! Parses the bytes of a DXF file into entities.
//!
//! The `dxf` crate parses the entities themselves. It silently loses some on input that real
//! programs write, so they are cleaned before it gets them, and those that it returns are counted.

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
pub use shape::{Entity, EntityShape, Insert};
