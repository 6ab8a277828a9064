use std::path::{Path, PathBuf};

use super::cells::Cells;
use super::notes::Fault;
use crate::Field;
use crate::drawing::format::has_extension;
use crate::files::{Files, is_file};
use crate::table::Row;
use crate::text::tidy;

/// The drawing that the row names. Beside a size, a file that is no drawing is only a reference.
pub fn drawing_path(
    cells: &Cells,
    row: Row,
    files: &dyn Files,
    folder: &Path,
) -> Result<Option<PathBuf>, Fault> {
    let Some((slot, text)) = cells.text(row, Field::File) else {
        return Ok(None);
    };
    if !has_extension(text.as_ref())
        && cells
            .columns
            .sizes()
            .any(|size| cells.text(row, size.field).is_some())
    {
        return Ok(None);
    }
    let spellings = [
        text.to_owned(),
        text.replace('\\', "/"),
        format!("{text}.dxf"),
        format!("{text}.svg"),
    ];
    let path = spellings
        .iter()
        .map(|spelling| folder.join(spelling))
        .find(|path| is_file(files, path) && path != Path::new("-"));
    let missing = || {
        format!(
            "is no file: {} was looked for; write the path of a DXF or an SVG, relative to the list",
            tidy(&folder.join(text).to_string_lossy())
        )
    };
    path.map(Some).ok_or_else(|| Fault::new(slot, missing()))
}
