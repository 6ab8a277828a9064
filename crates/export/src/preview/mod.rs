//! Draws what was read from drawings.

use std::io::{self, Write};

use cutmap_core::{MarkingKind, Path, Point, Unit};

/// One drawing in a preview, in millimetres. The fields match those of `cutmap_io::drawing::Sketch`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Panel<'a> {
    /// The heading, such as the file's name and its unit.
    pub title: String,
    /// Each piece's name, and its outline followed by its holes.
    pub pieces: &'a [(String, Vec<Path>)],
    /// Bend lines and engravings.
    pub markings: &'a [MarkingKind],
    /// What belongs to no piece, drawn in grey.
    pub left_out: &'a [Path],
    /// Outlines that do not close or that cross, drawn in red.
    pub faulty: &'a [Path],
    /// Open ends and crossings, ringed in red.
    pub faults: &'a [Point],
}

/// Writes one SVG with the panels below each other, each at its own scale. Sizes are stated in `unit`.
pub fn write(_panels: &[Panel], _unit: Unit, _writer: impl Write) -> io::Result<()> {
    Err(io::Error::other("previews cannot be drawn yet"))
}
