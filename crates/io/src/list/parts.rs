//! Reads a part list.

use std::collections::HashMap;
use std::path::PathBuf;

use cutmap_core::{Extra, Grain, Job, Length, Part};

use super::cells::Cells;
use super::demands::Demands;
use super::drawing_path::drawing_path;
use super::filter::MaterialFilter;
use super::notes::{CellFault, ListNotes};
use super::{List, ListKind, ListRequest, RowOutcome, read_list};
use crate::drawing_finder::DrawingFinder;
use crate::table::ListRow;
use crate::{Field, ReadError, Sizes};

/// A row of a part list.
pub struct PartRow {
    pub line: usize,
    /// What the row calls its part: its name, or else its drawing.
    pub label: Option<String>,
    pub shape: RowShape,
    pub quantity: u32,
    pub demands: Demands,
}

/// What a row asks to have cut: a rectangle, or the parts of a drawing.
pub enum RowShape {
    Rectangle(Part),
    Drawn { path: PathBuf, name: Option<String> },
}

/// Reads a part list.
pub fn read_part_list(
    name: &str,
    bytes: &[u8],
    finder: &DrawingFinder,
    filter: &mut MaterialFilter,
) -> Result<List<PartRow>, ReadError> {
    let request = ListRequest {
        kind: ListKind::Parts,
        options: filter.options,
        may_guess: false,
    };
    let options = filter.options;
    let mut reader = PartReader::default();
    read_list(
        name,
        bytes,
        request,
        |cells, row, notes| reader.read(cells, row, finder, filter, notes),
        || {
            let mut reader = PartReader::default();
            let finder = finder.fresh();
            let mut filter = MaterialFilter::new(options);
            move |cells: &Cells, row: ListRow, notes: &mut ListNotes| {
                reader.read(cells, row, &finder, &mut filter, notes)
            }
        },
    )
}

/// Reads the rows of one part list in turn.
#[derive(Default)]
struct PartReader {
    /// How many rows have been read, which numbers the parts without a name.
    rows: usize,
    pieces: u64,
    /// Whether any row gives a material, and whether any gives a thickness.
    is_given: HashMap<Field, bool>,
}

impl PartReader {
    /// Whether the table has a column for the field, and any row fills it.
    fn is_given_elsewhere(&mut self, cells: &Cells, field: Field) -> bool {
        let gives = |&row: &ListRow| cells.text(row, field).is_some_and(|(_, text)| text != "0");
        let is_given = || cells.rows.iter().any(gives);
        cells.columns.has(field) && *self.is_given.entry(field).or_insert_with(is_given)
    }

    fn read(
        &mut self,
        cells: &Cells,
        row: ListRow,
        finder: &DrawingFinder,
        filter: &mut MaterialFilter,
        notes: &mut ListNotes,
    ) -> Result<RowOutcome<PartRow>, CellFault> {
        self.rows += 1;
        let path = drawing_path(cells, row, finder)?;
        let (size, material) = match path {
            Some(_) => (Default::default(), cells.material(row, notes)?),
            None => match cells.size(row, notes)? {
                Some(found) => found,
                None => return Ok(RowOutcome::Skipped("its size is zero")),
            },
        };
        let extra = cells.extra(row)?;
        let quantity = match cells.quantity(row, notes)? {
            Some(0) if extra.is_none_or(|extra| extra == Extra::UpTo(0)) => {
                return Ok(RowOutcome::Skipped("its quantity is 0"));
            }
            Some(quantity) => quantity,
            None => one_piece(cells, row, notes),
        };
        if material.name.is_none() && self.is_given_elsewhere(cells, Field::Material) {
            notes.remark(row, "no material is given, though other rows have one");
        }
        if material.thickness.is_none() && self.is_given_elsewhere(cells, Field::Thickness) {
            notes.remark(row, "no thickness is given, though other rows have one");
        }
        let (rotation, grain) = cells.rotation(row, notes)?;
        let usual_grain = cells.grain_in_header().filter(|_| grain == Grain::AsStock);
        let grain = cells.grain(row, notes)?.or(usual_grain).unwrap_or(grain);
        if !filter.keeps(&material) {
            return Ok(RowOutcome::Filtered);
        }
        let banded = cells.bands(row, notes)?;
        let matched = cells.matched(row)?;
        let bands = banded
            .iter()
            .map(|banded| (banded.edge, banded.band.clone()))
            .collect();
        let extra = extra.filter(|&extra| matched.is_none() || extra != Extra::UpTo(0));
        let demands = Demands {
            material,
            rotation,
            grain,
            extra,
            mirror: cells.mirror(row)?,
            bands,
            matched,
        };
        let column = cells
            .columns
            .get(Field::Quantity)
            .map_or(0, |slot| slot.index);
        let refuse = |problem| CellFault::unlabelled(column, problem);
        self.pieces += u64::from(quantity);
        if self.pieces > Job::MAX_PIECES {
            let problem = format!(
                "takes the list over the limit of {} pieces; split it into several jobs",
                Job::MAX_PIECES
            );
            return Err(refuse(problem));
        }
        let name = cells.words(row, Field::Name);
        let label = name.clone().or_else(|| cells.words(row, Field::File));
        let shape = if let Some(path) = path {
            let oversize = cells
                .optional_allowance(row, Field::Oversize, notes)?
                .unwrap_or(cells.options.oversize);
            let changes_edges = cells.options.sizes == Some(Sizes::Finished)
                || cells.options.premill > Length::ZERO;
            if oversize > Length::ZERO || changes_edges && !banded.is_empty() {
                notes.remark(
                    row,
                    "a drawn part is cut as drawn, without oversize or allowance for its bands",
                );
            }
            RowShape::Drawn { path, name }
        } else {
            let (cut, finished) = cells.cut_and_finished(row, size, &banded, notes)?;
            let name = name.unwrap_or_else(|| format!("Part {}", self.rows));
            let no_part = |error| refuse(format!("is no part: {error}"));
            let mut part = Part::rectangle(name, cut, 1).map_err(no_part)?;
            if let Some(finished) = finished {
                part = part.with_finished(finished).map_err(no_part)?;
            }
            RowShape::Rectangle(part)
        };
        Ok(RowOutcome::Item(PartRow {
            line: row.line(),
            label,
            shape,
            quantity,
            demands,
        }))
    }
}

fn one_piece(cells: &Cells, row: ListRow, notes: &mut ListNotes) -> u32 {
    if cells.columns.has(Field::Quantity) {
        notes.remark(row, "the quantity is empty, and was taken as 1");
    }
    1
}
