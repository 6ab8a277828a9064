//! Reads a part list.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use cutmap_core::{Grain, Job, Material, Part, Rotation};

use super::cells::Cells;
use super::filter::MaterialFilter;
use super::notes::{Fault, Notes};
use super::{List, Outcome, Purpose, Request, read_list};
use crate::drawing::format::has_extension;
use crate::files::{Files, is_file};
use crate::table::Row;
use crate::text::tidy;
use crate::{Field, ReadError};

/// A row of a part list.
pub enum Entry {
    Rectangle(Part),
    Drawn { path: PathBuf, name: Option<String>, sets: u32, demands: Demands },
}

/// What a row says of its parts beside their shape.
pub struct Demands {
    material: Material,
    rotation: Option<Rotation>,
    grain: Grain,
}

impl Demands {
    pub fn apply(&self, part: Part) -> Part {
        let part = part.with_material(self.material.clone()).with_grain(self.grain);
        self.rotation.into_iter().fold(part, Part::with_rotation)
    }
}

/// Reads a part list whose drawings lie relative to `folder`.
pub fn read_part_list(
    name: &str,
    bytes: &[u8],
    files: &dyn Files,
    folder: &Path,
    filter: &mut MaterialFilter,
) -> Result<List<Entry>, ReadError> {
    let request = Request { purpose: Purpose::Parts, options: filter.options, may_guess: false };
    let (mut ordinal, mut pieces, mut given) = (0, 0, HashMap::new());
    read_list(name, bytes, request, |cells, row, notes| {
        ordinal += 1;
        let path = drawing_path(cells, row, files, folder)?;
        let (size, material) = match path {
            Some(_) => (Default::default(), cells.material(row, notes)?),
            None => match cells.size(row, notes)? {
                Some(found) => found,
                None => return Ok(Outcome::Skipped("its size is zero")),
            },
        };
        let quantity = match cells.quantity(row, notes)? {
            Some(0) => return Ok(Outcome::Skipped("its quantity is 0")),
            Some(quantity) => quantity,
            None => one_piece(cells, row, notes),
        };
        for (field, is_missing, warning) in [
            (Field::Material, material.name.is_none(), "no material is given, though other rows have one"),
            (Field::Thickness, material.thickness.is_none(), "no thickness is given, though other rows have one"),
        ] {
            let is_given = || cells.rows.iter().any(|&row| cells.text(row, field).is_some_and(|(_, text)| text != "0"));
            if is_missing && cells.columns.has(field) && *given.entry(field).or_insert_with(is_given) {
                notes.remark(row, warning);
            }
        }
        let (rotation, grain) = cells.rotation(row)?;
        let demands = Demands { material, rotation, grain: cells.grain(row, notes)?.unwrap_or(grain) };
        if !filter.keeps(&demands.material) {
            return Ok(Outcome::Filtered);
        }
        let column = cells.columns.get(Field::Quantity).map_or(0, |slot| slot.index);
        let refuse = |problem| Fault::unlabelled(column, problem);
        pieces += u64::from(quantity);
        if pieces > Job::MAX_PIECES {
            let problem =
                format!("takes the list over the limit of {} pieces; split it into several jobs", Job::MAX_PIECES);
            return Err(refuse(problem));
        }
        let name = cells.words(row, Field::Name);
        Ok(Outcome::Item(match path {
            Some(path) => Entry::Drawn { path, name, sets: quantity, demands },
            None => {
                let part = Part::rectangle(name.unwrap_or_else(|| format!("Part {ordinal}")), size, quantity);
                Entry::Rectangle(demands.apply(part.map_err(|error| refuse(format!("is no part: {error}")))?))
            }
        }))
    })
}

fn one_piece(cells: &Cells, row: Row, notes: &mut Notes) -> u32 {
    if cells.columns.has(Field::Quantity) {
        notes.remark(row, "the quantity is empty, and was taken as 1");
    }
    1
}

/// The drawing that the row names. Beside a size, a file that is no DXF is only a reference.
fn drawing_path(cells: &Cells, row: Row, files: &dyn Files, folder: &Path) -> Result<Option<PathBuf>, Fault> {
    let Some((slot, text)) = cells.text(row, Field::File) else { return Ok(None) };
    if !has_extension(text.as_ref()) && cells.columns.sizes().any(|size| cells.text(row, size.field).is_some()) {
        return Ok(None);
    }
    let spellings = [text.to_owned(), text.replace('\\', "/"), format!("{text}.dxf")];
    let path = spellings
        .iter()
        .map(|spelling| folder.join(spelling))
        .find(|path| is_file(files, path) && path != Path::new("-"));
    let missing = || {
        format!(
            "is no file: {} was looked for; write the path of a DXF, relative to the list",
            tidy(&folder.join(text).to_string_lossy())
        )
    };
    path.map(Some).ok_or_else(|| Fault::new(slot, missing()))
}
