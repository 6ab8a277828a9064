//! Recognises the rows that are no parts, such as titles and totals. A row with a size that cannot
//! be read is never one of them.

use super::cells::Cells;
use super::columns::Columns;
use super::heading::starts_with_number;
use super::notes::CellFault;
use crate::Field;
use crate::table::ListRow;
use crate::text::is_blank;
use crate::value::Measure;
use crate::vocabulary::{self, Term};

/// Why the row is no item, going by its text. `before` are the items above it.
pub fn by_text(columns: &Columns, row: ListRow, before: &[ListRow]) -> Option<&'static str> {
    let first = row.texts().next()?;
    let cell = |field| {
        columns
            .filled(field, row)
            .map_or("", |slot| row.cell(slot.index).text)
    };
    let has_data = columns.holds_data(row);
    if row.texts().all(is_blank) {
        return Some("a divider");
    }
    if first.starts_with("# ") || (first.starts_with("//") && !has_data) {
        return Some("a comment");
    }
    let label = row
        .texts()
        .find(|text| !starts_with_number(text))
        .unwrap_or("");
    let is_label_first = label == first || label == cell(Field::Name);
    if is_label_first
        && !label.bytes().any(|byte| byte.is_ascii_digit())
        && vocabulary::means(label, Term::Total)
        || is_sum(columns, row, before)
    {
        return Some("a total");
    }
    if let Some(text) = row.lone_text() {
        // A single cell with several numbers is a part whose line uses another separator.
        let pieces = text
            .split([',', ';', '\t', '|'])
            .filter(|piece| starts_with_number(piece))
            .count();
        let is_item = pieces > 1
            || (has_data
                && (columns.slots.len() == 1
                    || Measure::parse(text).is_some()
                    || text == cell(Field::File)
                    || !columns.has_both_sides()));
        return (!is_item).then_some("a title or note");
    }
    let sizes = || columns.sizes().map(|slot| cell(slot.field));
    if sizes().all(is_absent) && is_blank(cell(Field::File)) {
        return Some("no size");
    }
    let is_total = || {
        vocabulary::words(first)
            .first()
            .is_some_and(|word| vocabulary::means(word, Term::Total))
    };
    let is_footer = !sizes().all(starts_with_number) && (first.ends_with(':') || is_total());
    is_footer.then_some("a total or note")
}

/// Whether a cell is empty, or says that it has no value.
pub fn is_absent(text: &str) -> bool {
    is_blank(text) || !starts_with_number(text) && vocabulary::means(text, Term::NotApplicable)
}

/// Whether a last row without a name holds the sums of the lengths and of the widths above it.
fn is_sum(columns: &Columns, row: ListRow, before: &[ListRow]) -> bool {
    let is_nameless = columns
        .get(Field::Name)
        .is_some_and(|slot| row.cell(slot.index).text.is_empty());
    if row.below().next().is_some() || before.len() < 2 || !is_nameless || !columns.has_both_sides()
    {
        return false;
    }
    columns.sizes().all(|slot| {
        let value = |row: &ListRow| {
            Measure::parse(row.cell(slot.index).text).map(|measure| measure.number.value)
        };
        let sum = before.iter().map(value).sum::<Option<f64>>();
        sum.zip(value(&row))
            .is_some_and(|(sum, stated)| (sum - stated).abs() < 1e-6)
    })
}

/// Why the row is no item, going by its `enabled` and `type` cells.
pub fn by_flags(cells: &Cells, row: ListRow) -> Result<Option<&'static str>, CellFault> {
    if let Some((slot, text)) = cells.text(row, Field::Enabled) {
        match cells.yes_or_no(text) {
            Some(true) => {}
            Some(false) => return Ok(Some("disabled")),
            None => {
                return Err(CellFault::optional(
                    slot,
                    "is neither yes nor no; write one",
                ));
            }
        }
    }
    let kind = cells
        .text(row, Field::Type)
        .and_then(|(_, text)| vocabulary::first_of(text, &[Term::Banding, Term::Hardware]));
    Ok(kind.map(|kind| {
        if kind == Term::Banding {
            "edge banding"
        } else {
            "hardware"
        }
    }))
}
