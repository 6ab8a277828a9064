//! Reads parts from DXF drawings.
#![allow(dead_code)]

mod error;
mod options;
mod sketch;
mod unit;

use cutmap_core::Part;
pub use error::DrawingError;
pub use options::DrawingOptions;
pub use sketch::Sketch;
pub use unit::{DrawingUnit, UnitSource};

/// The parts of one drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DrawingReading {
    /// At least one part. Congruent copies are one part with a quantity.
    pub parts: Vec<Part>,
    /// What was assumed, repaired or left out. Each starts with the file's name.
    pub warnings: Vec<String>,
    /// The unit taken, and where it came from.
    pub unit: DrawingUnit,
    /// What was found where, for a preview.
    pub sketch: Sketch,
}

/// Reads a text or binary DXF. `name` stands in messages, and its stem names parts that have no name of their own.
pub fn read(name: &str, _bytes: &[u8], _options: &DrawingOptions) -> Result<DrawingReading, DrawingError> {
    Err(DrawingError { file: name.to_owned(), cause: "drawings cannot be read yet".to_owned(), sketch: None })
}
