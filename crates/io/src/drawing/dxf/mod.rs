//! The DXF reader: `file` parses the bytes, and `expand` resolves blocks and layers into a scene.

mod expand;
mod file;

use cutmap_core::Unit;

use super::limits::DrawingRefusal;
use super::notes::DrawingNotes;
use super::scene::{NameTable, Scene};
use super::{DrawingOptions, DrawingUnit, UnitSource};
use crate::diagnostic::{Diagnostic, Kind, Setting};

/// Reads a text or binary DXF. Returns what it draws, the names that it uses, its unit, and the
/// warnings so far.
pub fn read(
    bytes: &[u8],
    options: &DrawingOptions,
) -> Result<(Scene, NameTable, DrawingUnit, DrawingNotes), DrawingRefusal> {
    let document = file::parse(bytes)?;
    let unit = DrawingUnit::choose(document.unit_code, options);
    let mut notes = DrawingNotes::new(unit, options.unit);
    if unit.source() == UnitSource::Assumed {
        let assumed = format!("it states no unit, so {} is assumed", unit.symbol());
        notes.warn(if document.is_imperial && options.unit != Unit::Inch {
            Diagnostic::new(
                Kind::Unit,
                format!("{assumed}, although its header says imperial"),
            )
            .advice("check the sizes")
            .remedy(Setting::DrawingUnit(Some(Unit::Inch)), "reads it in inches")
        } else {
            Diagnostic::new(Kind::Unit, assumed)
                .advice("check the sizes")
                .remedy(Setting::DrawingUnit(None), "sets another")
        });
    }
    if document.is_turned_flat {
        let cause = "it is not drawn in the XY plane, and was read as seen square on";
        notes.warn(
            Diagnostic::new(Kind::Role, cause).advice("check that no part is seen from its back"),
        );
    }
    let scene = expand::expand(&document, unit, options, &mut notes)?;
    Ok((scene, document.names, unit, notes))
}
