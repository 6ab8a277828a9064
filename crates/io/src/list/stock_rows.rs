//! Warns where the sheets seem to be listed among the parts, without a title or a header.

use std::collections::BTreeSet;

use super::columns::Columns;
use super::notes::ListNotes;
use super::values::{SAMPLE, Values};
use crate::Field;
use crate::table::ListRow;
use crate::value::Measure;
use crate::vocabulary::{self, Term};

/// The sides of the smallest usual sheet: 8 by 4 feet, in inches and about that in millimetres.
const SHEET_IN_INCHES: [f64; 2] = [96.0, 48.0];
const SHEET_IN_MILLIMETRES: [f64; 2] = [2400.0, 1200.0];

const LOOKS_LIKE_STOCK: &str = "these rows were read as parts, though they look like sheets; \
    if they are, list them last, below a line that says Stock and the header";

pub fn warn(columns: &Columns, rows: &[ListRow], notes: &mut ListNotes) {
    let sheets = below_blank_line(columns, rows)
        .or_else(|| of_other_kind(columns, rows))
        .or_else(|| ticked_as_stock(columns, rows));
    for row in sheets.unwrap_or_default() {
        notes.remark(row, LOOKS_LIKE_STOCK);
    }
}

/// The rows below the last blank line, if the first of them could hold each part above it and
/// either has a sheet's size or fills a column that no part does.
fn below_blank_line<'table>(
    columns: &Columns,
    rows: &[ListRow<'table>],
) -> Option<Vec<ListRow<'table>>> {
    let start = rows
        .iter()
        .rposition(|row| row.directly_above().is_none())?;
    let (parts, apart) = rows.split_at(start);
    let sheet = sides(columns, apart[0])?;
    let has_own_column = || {
        let filled =
            |row: &ListRow| -> Vec<usize> { row.cells().map(|(index, _)| index).collect() };
        let of_parts: BTreeSet<_> = parts.iter().flat_map(filled).collect();
        apart
            .iter()
            .all(|row| filled(row).iter().any(|index| !of_parts.contains(index)))
    };
    let is_sheet_sized = sheet == SHEET_IN_INCHES
        || (sheet[0] >= SHEET_IN_MILLIMETRES[0] && sheet[1] >= SHEET_IN_MILLIMETRES[1]);
    let is_stock = parts.len() > 1
        && holds_each(columns, sheet, parts)
        && (is_sheet_sized || has_own_column());
    is_stock.then(|| apart.to_vec())
}

/// The rows that a column of two words calls stock, or does not call parts, if one of them could
/// hold each of the other rows.
fn of_other_kind<'table>(
    columns: &Columns,
    rows: &[ListRow<'table>],
) -> Option<Vec<ListRow<'table>>> {
    let mut indexes = columns.unread(&rows[..rows.len().min(SAMPLE)]);
    indexes.extend(columns.get(Field::Type).map(|slot| slot.index));
    indexes.into_iter().find_map(|index| {
        let kinds = Vec::from_iter(Values::of(rows, index).distinct);
        let [first, second] = kinds[..] else {
            return None;
        };
        let is_stock = |&(kind, other): &(&str, &str)| {
            vocabulary::means(kind, Term::Stock)
                || vocabulary::means(other, Term::Field(Field::Name))
        };
        let (stock_word, _) = [(first, second), (second, first)]
            .into_iter()
            .find(is_stock)?;
        let (sheets, parts): (Vec<ListRow>, Vec<ListRow>) = rows
            .iter()
            .partition(|row| row.cell(index).text == stock_word);
        one_holds_each(columns, &sheets, &parts).then_some(sheets)
    })
}

/// The rows that are ticked under a header such as `Inventory`, if one of them could hold each of
/// the others.
fn ticked_as_stock<'table>(
    columns: &Columns,
    rows: &[ListRow<'table>],
) -> Option<Vec<ListRow<'table>>> {
    let mut headers = columns.header?.cells();
    let (index, _) = headers.find(|(_, header)| vocabulary::means(header, Term::Stock))?;
    let (ticked, parts): (Vec<ListRow>, Vec<ListRow>) = rows
        .iter()
        .partition(|row| vocabulary::means(row.cell(index).text, Term::Yes));
    let is_stock = Values::of(rows, index).are_ticks() && !parts.is_empty();
    (is_stock && one_holds_each(columns, &ticked, &parts)).then_some(ticked)
}

/// Whether the widest of the sheets could hold each of the parts.
fn one_holds_each(columns: &Columns, sheets: &[ListRow], parts: &[ListRow]) -> bool {
    let sizes = sheets.iter().filter_map(|&row| sides(columns, row));
    let widest = sizes.max_by(|one, other| one[1].total_cmp(&other[1]));
    widest.is_some_and(|sheet| holds_each(columns, sheet, parts))
}

fn holds_each(columns: &Columns, sheet: [f64; 2], parts: &[ListRow]) -> bool {
    let mut sizes = parts.iter().filter_map(|&row| sides(columns, row));
    sizes.all(|part| part[0] <= sheet[0] && part[1] <= sheet[1])
}

/// The numbers of a row's two sides, the larger first.
fn sides(columns: &Columns, row: ListRow) -> Option<[f64; 2]> {
    let measures = columns
        .sizes()
        .flat_map(|slot| Measure::parse_all(row.cell(slot.index).text));
    let mut numbers: Vec<_> = measures.map(|measure| measure.number.value).collect();
    numbers.sort_by(|one, other| other.total_cmp(one));
    numbers.first_chunk().copied()
}
