//! Reads parts from DXF and SVG drawings.
//!
//! ```
//! use cutmap_io::drawing::{DrawingOptions, read};
//!
//! let circle = |radius| format!("0\nCIRCLE\n10\n0\n20\n0\n40\n{radius}\n");
//! let file = format!("0\nSECTION\n2\nENTITIES\n{}{}0\nENDSEC\n0\nEOF\n", circle(15), circle(5));
//! let reading = read("washer.dxf", file.as_bytes(), &DrawingOptions::default())?;
//! assert_eq!(reading.parts[0].name(), "washer");
//! assert_eq!(reading.parts[0].drawing().unwrap().holes().len(), 1);
//! # Ok::<(), cutmap_io::drawing::DrawingError>(())
//! ```

mod assemble;
mod contour;
mod curve;
mod dxf;
mod error;
pub(crate) mod format;
mod ink_use;
mod limits;
mod notes;
mod options;
mod parts;
mod remedies;
mod scene;
mod selection;
mod sketch;
mod svg;
mod unit;

use cutmap_core::Part;
pub use error::DrawingError;
#[doc(hidden)]
pub use ink_use::{InkAmount, InkRole, InkUse};
pub use options::DrawingOptions;
#[doc(hidden)]
pub use scene::InkForm;
pub use scene::{Colour, ParseColourError};
pub use sketch::Sketch;
pub use unit::{DrawingUnit, UnitSource};

use crate::diagnostic::{Diagnostic, Kind};

/// The parts of one drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DrawingReading {
    /// At least one part. Congruent copies are one part with a quantity.
    pub parts: Vec<Part>,
    /// What was assumed, repaired or left out. Each starts with the file's name.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub diagnostics: Vec<Diagnostic>,
    /// The unit taken, and where it came from.
    pub unit: DrawingUnit,
    /// What was found where, for a preview.
    pub sketch: Sketch,
    /// Each ink with its role and its amount.
    #[doc(hidden)]
    pub inks: Vec<InkUse>,
}

/// A drawing as it reads under one set of options, before its pieces are merged into parts.
struct ReadingAttempt {
    assembly: assemble::DrawingContents,
    names: scene::NameTable,
    unit: DrawingUnit,
    notes: notes::DrawingNotes,
}

impl ReadingAttempt {
    fn new(
        name: &str,
        bytes: &[u8],
        options: &DrawingOptions,
    ) -> Result<Self, limits::DrawingRefusal> {
        if let Some(message) = format::other_format(name, bytes) {
            return Err(limits::damaged(message));
        }
        let read = if format::is_svg(name, bytes) {
            svg::read
        } else {
            dxf::read
        };
        let (scene, names, unit, mut notes) = read(bytes, options)?;
        let assembly = assemble::assemble(scene, &names, options, &mut notes)?;
        Ok(Self {
            assembly,
            names,
            unit,
            notes,
        })
    }
}

/// Reads a text or binary DXF, or a plain or packed SVG. `name` stands in messages, and its stem
/// names parts that have no name of their own.
pub fn read(
    name: &str,
    bytes: &[u8],
    options: &DrawingOptions,
) -> Result<DrawingReading, DrawingError> {
    let refuse = |refusal: limits::DrawingRefusal| DrawingError::new(name, vec![*refusal.0], None);
    let mut attempt = ReadingAttempt::new(name, bytes, options).map_err(refuse)?;
    remedies::offer(&mut attempt, options, |options| {
        ReadingAttempt::new(name, bytes, options).ok()
    });
    let ReadingAttempt {
        assembly,
        names,
        unit,
        notes,
    } = attempt;
    let assemble::DrawingContents {
        pieces,
        mut sketch,
        inks,
        ..
    } = assembly;
    if pieces.is_empty() {
        let fault = Diagnostic::new(Kind::Outline, "it has no closed outline that can be cut");
        return Err(DrawingError::new(
            name,
            [vec![fault], notes.into_diagnostics()].concat(),
            Some(sketch),
        ));
    }
    let parts = parts::from_pieces(pieces, name, &names, &mut sketch, &notes).map_err(refuse)?;
    let diagnostics: Vec<_> = notes
        .into_diagnostics()
        .into_iter()
        .map(|warning| warning.in_file(name))
        .collect();
    let warnings = diagnostics.iter().map(Diagnostic::to_string).collect();
    Ok(DrawingReading {
        parts,
        warnings,
        diagnostics,
        unit,
        sketch,
        inks,
    })
}
