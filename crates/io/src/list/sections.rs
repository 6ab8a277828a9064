//! Sorts a table's rows into those of the list and the rest.

use super::columns::{Columns, ListSection};
use super::heading::{Heading, starts_with_number};
use super::notes::ListNotes;
use super::{
    ListKind, ListRequest, content, doubts, header, no_part, sides, small_sizes, stock_rows, units,
    unread,
};
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::{ListRow, ListTable};
use crate::vocabulary::{self, Term};
use crate::{Field, limits};

const OTHER_TABLE: &str = "in another table";

/// Where a row stands.
#[derive(Clone, Copy, PartialEq)]
enum RowPlace {
    List,
    OtherTable,
    /// Below a row of words that may be another table's header or a mere note. If a row with all
    /// sizes follows, it was a note.
    Unsure,
}

/// The sections of the list; there is at least one.
pub fn split<'table>(
    table: &'table ListTable,
    request: ListRequest,
    notes: &mut ListNotes,
) -> Result<Vec<ListSection<'table>>, Diagnostic> {
    let columns = header::find(table, request).ok_or_else(|| header::explain_absence(table))?;
    let mut columns = sides::revise(columns, request)?;
    header::check_choices(&columns, request, notes)?;
    let start = columns.header.map_or(0, ListRow::line);
    warn_of_tables_above(&columns, request, notes);
    let mut rows = table
        .rows()
        .skip_while(|row| row.line() <= start)
        .peekable();
    rows.next_if(|&row| units::take_unit_row(&mut columns, row));

    let mut sections = Vec::new();
    let mut section = ListSection {
        columns,
        rows: Vec::new(),
    };
    let mut place = RowPlace::List;
    let mut wordy_cells = 0;
    while let Some(row) = rows.next() {
        let columns = &section.columns;
        let has_data = columns.holds_data(row);
        wordy_cells += if has_data { 0 } else { row.texts().len() };
        if wordy_cells > limits::WORDY_CELLS {
            let line = row.line();
            let limit = limits::WORDY_CELLS;
            let cause = format!(
                "by line {line}, the rows without a size are over the limit of {limit} cells"
            );
            return Err(Diagnostic::new(Kind::Limit, cause)
                .advice("check the columns, or remove those rows"));
        }
        if !has_data
            && columns
                .header
                .is_some_and(|header| header.cells().eq(row.cells()))
            && continues(row, request)
        {
            notes.skip(row, "the header again");
            rows.next_if(|&row| units::take_unit_row(&mut section.columns.clone(), row));
            place = RowPlace::List;
        } else if !has_data
            && let Some(next) = header::candidate(row, request).filter(|next| next.slots.len() > 1)
        {
            if continues(row, request) && header::is_complete(&next) && same_fields(columns, &next)
            {
                notes.remark(
                    row,
                    "a further table starts here, and was read as more of the list",
                );
                let mut next = sides::revise(next, request)?;
                rows.next_if(|&row| units::take_unit_row(&mut next, row));
                sections.push(std::mem::replace(
                    &mut section,
                    ListSection {
                        columns: next,
                        rows: Vec::new(),
                    },
                ));
                place = RowPlace::List;
            } else {
                notes.remark(
                    row,
                    "another table with sizes starts here, and was not read; to read it, give it a file of its own",
                );
                notes.skip(row, OTHER_TABLE);
                place = RowPlace::OtherTable;
            }
        } else if place == RowPlace::OtherTable
            || (place == RowPlace::Unsure && !has_all_sizes(columns, row))
        {
            if has_all_sizes(columns, row) {
                notes.remark(
                    row,
                    "has sizes but stands below another table's header, and was not read",
                );
            }
            notes.skip(row, OTHER_TABLE);
        } else if let Some(other) = other_header(columns, row) {
            notes.skip(row, OTHER_TABLE);
            place = other;
        } else if let Some(reason) = no_part::by_text(columns, row, &section.rows) {
            notes.skip(row, reason);
        } else {
            section.rows.push(row);
            place = RowPlace::List;
        }
    }
    sections.push(section);
    for section in &mut sections {
        content::revise(&mut section.columns, &section.rows, request);
        units::settle(&mut section.columns, &section.rows, request, notes);
        small_sizes::warn(&section.columns, &section.rows, request, notes);
        if request.kind == ListKind::Parts {
            stock_rows::warn(&section.columns, &section.rows, notes);
        }
        doubts::warn(&section.columns, &section.rows, notes);
        unread::warn(&section.columns, &section.rows, request, notes);
    }
    Ok(sections)
}

fn warn_of_tables_above(columns: &Columns, request: ListRequest, notes: &mut ListNotes) {
    let Some(header) = columns.header else { return };
    for row in header.above().collect::<Vec<_>>().into_iter().rev() {
        let tops_data = |other: Columns| {
            row.below()
                .next()
                .is_some_and(|next| has_all_sizes(&other, next))
        };
        if header::candidate(row, request)
            .filter(Columns::has_both_sides)
            .is_some_and(tops_data)
        {
            let cause = format!(
                "the table on line {} was not read; the list starts on line {}",
                row.line(),
                header.line()
            );
            notes.warn(Diagnostic::new(Kind::SkippedRow, cause));
        } else if columns.has_both_sides() && has_all_sizes(columns, row) {
            notes.remark(
                row,
                "has sizes but stands above the header, and was not read",
            );
        }
    }
}

/// Whether the title above a further header allows that the list goes on.
fn continues(header: ListRow, request: ListRequest) -> bool {
    match request.kind {
        ListKind::Parts => header::title(header).is_none(),
        ListKind::Stock => {
            let has_title = header
                .above()
                .next()
                .is_some_and(|above| above.lone_text().is_some());
            !has_title || header::title(header) == Some(Term::Stock)
        }
    }
}

/// Whether two tables both have, or both lack, a name, a quantity and a price. A table of sheets
/// seldom agrees so with a table of parts.
fn same_fields(one: &Columns, other: &Columns) -> bool {
    let priced = |columns: &Columns| {
        columns.header.is_some_and(|row| {
            row.texts()
                .any(|text| vocabulary::means(text, Term::Field(Field::Cost)))
        })
    };
    [Field::Name, Field::Quantity]
        .into_iter()
        .all(|field| one.has(field) == other.has(field))
        && priced(one) == priced(other)
}

fn has_all_sizes(columns: &Columns, row: ListRow) -> bool {
    columns.holds_data(row)
        && columns
            .sizes()
            .filter_map(|slot| columns.filled(slot.field, row))
            .all(|slot| {
                let text = row.cell(slot.index).text;
                starts_with_number(text) || columns.has(Field::File)
            })
}

/// If the row is the header of a table without sizes, where the rows below it stand. Such a header
/// has only words, and follows a blank line or a title.
fn other_header(columns: &Columns, row: ListRow) -> Option<RowPlace> {
    let is_set_apart = row
        .directly_above()
        .is_none_or(|above| above.lone_text().is_some());
    if !is_set_apart
        || row.texts().len() < 2
        || columns.holds_data(row)
        || row.texts().any(starts_with_number)
    {
        return None;
    }
    let known = row
        .texts()
        .filter(|text| Heading::recognise(text).is_some())
        .count();
    if known > 1 || header::title(row).is_some() {
        return Some(RowPlace::OtherTable);
    }
    // Words in place of both sizes, with no other table below them, are a part that cannot be read.
    let fills_sizes = columns
        .sizes()
        .all(|slot| !row.cell(slot.index).text.is_empty());
    let is_item = fills_sizes
        && row
            .below()
            .next()
            .is_none_or(|next| has_all_sizes(columns, next));
    (!is_item).then_some(RowPlace::Unsure)
}
