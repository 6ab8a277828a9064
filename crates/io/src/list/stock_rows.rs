//! Warns where the sheets seem to be listed below the parts, without a title or a header.

use std::collections::BTreeSet;

use super::columns::Columns;
use super::notes::Notes;
use crate::table::Row;
use crate::value::Measure;

/// The sides of the smallest usual sheet: 8 by 4 feet, in inches and about that in millimetres.
const SHEET_IN_INCHES: [f64; 2] = [96.0, 48.0];
const SHEET_IN_MILLIMETRES: [f64; 2] = [2400.0, 1200.0];

const LOOKS_LIKE_STOCK: &str = "these rows were read as parts, though they look like sheets; \
    if they are, put a line that says Stock and a header above them";

/// Warns of the rows below the last blank line, if the first of them could hold each part above it
/// and either has a sheet's size or fills a column that no part does.
pub fn warn(columns: &Columns, rows: &[Row], notes: &mut Notes) {
    let Some(start) = rows.iter().rposition(|row| row.directly_above().is_none()) else {
        return;
    };
    let (parts, apart) = rows.split_at(start);
    let Some(sheet) = sides(columns, apart[0]) else {
        return;
    };
    let fits = |&row: &Row| {
        sides(columns, row).is_none_or(|part| part[0] <= sheet[0] && part[1] <= sheet[1])
    };
    let has_own_column = || {
        let filled = |row: &Row| -> Vec<usize> { row.cells().map(|(index, _)| index).collect() };
        let of_parts: BTreeSet<_> = parts.iter().flat_map(filled).collect();
        apart
            .iter()
            .all(|row| filled(row).iter().any(|index| !of_parts.contains(index)))
    };
    let is_sheet_sized = sheet == SHEET_IN_INCHES
        || (sheet[0] >= SHEET_IN_MILLIMETRES[0] && sheet[1] >= SHEET_IN_MILLIMETRES[1]);
    if parts.len() > 1 && parts.iter().all(fits) && (is_sheet_sized || has_own_column()) {
        for &row in apart {
            notes.remark(row, LOOKS_LIKE_STOCK);
        }
    }
}

/// The numbers of a row's two sides, the larger first.
fn sides(columns: &Columns, row: Row) -> Option<[f64; 2]> {
    let measures = columns
        .sizes()
        .flat_map(|slot| Measure::parse_all(row.cell(slot.index).text));
    let mut numbers: Vec<_> = measures.map(|measure| measure.number.value).collect();
    numbers.sort_by(|one, other| other.total_cmp(one));
    numbers.first_chunk().copied()
}
