//! The DXF reader: `file` parses the bytes, and `expand` resolves blocks and layers into a scene.

mod expand;
mod file;

use super::limits::Refusal;
use super::notes::Notes;
use super::scene::{Names, Scene};
use super::{DrawingOptions, DrawingUnit, UnitSource};
use crate::diagnostic::{Diagnostic, Kind, Setting};

/// What a text or binary DXF draws, the names that it uses, the unit taken, and the warnings so far.
pub fn read(bytes: &[u8], options: &DrawingOptions) -> Result<(Scene, Names, DrawingUnit, Notes), Refusal> {
    let document = file::parse(bytes)?;
    let unit = DrawingUnit::choose(document.unit_code, options);
    let mut notes = Notes::new(unit, options.unit);
    if unit.source() == UnitSource::Assumed {
        notes.warn(
            Diagnostic::new(Kind::Unit, format!("it states no unit, so {} is assumed", unit.symbol()))
                .advice("check the sizes")
                .remedy(Setting::DrawingUnit(None), "sets another"),
        );
    }
    let scene = expand::expand(&document, unit, options, &mut notes)?;
    Ok((scene, document.names, unit, notes))
}
