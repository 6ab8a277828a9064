use std::path::PathBuf;

use super::cells::Cells;
use super::notes::CellFault;
use crate::Field;
use crate::drawing::format::has_extension;
use crate::drawing_finder::DrawingFinder;
use crate::table::ListRow;

/// The drawing that the row names. Beside a size, a file that is no drawing is only a reference.
pub fn drawing_path(
    cells: &Cells,
    row: ListRow,
    finder: &DrawingFinder,
) -> Result<Option<PathBuf>, CellFault> {
    let Some((slot, text)) = cells.text(row, Field::File) else {
        return Ok(None);
    };
    let has_size = || {
        cells
            .columns
            .sizes()
            .any(|size| cells.text(row, size.field).is_some())
    };
    if !has_extension(text.as_ref()) && has_size() {
        return Ok(None);
    }
    let found = finder.find(text);
    found
        .map(Some)
        .map_err(|problem| CellFault::new(slot, problem))
}
