//! Finds the header among titles, preambles and other tables.

use super::columns::{Columns, Slot, SlotOrigin, recognise};
use super::heading::starts_with_number;
use super::notes::ListNotes;
use super::{ListKind, ListRequest, sides};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::{ListRow, ListTable};
use crate::text::quoted;
use crate::value::{NO_LINEAR_STOCK, Scale};
use crate::vocabulary::{self, Dimension, Term};
use crate::{Field, limits};

/// How many rows are searched for a header whose sizes must be guessed, which is slow.
const GUESSED_HEADER_ROWS: usize = 100;

/// The row's columns, if it can be a header.
pub fn candidate<'table>(row: ListRow<'table>, request: ListRequest) -> Option<Columns<'table>> {
    // A preamble such as `Size,2440x1220` or `Width,600,Height,720` has a value for each key.
    let numbers = row.texts().filter(|text| starts_with_number(text)).count();
    if numbers * 2 >= row.texts().len() {
        return None;
    }
    let columns = Columns::new(Some(row), request)?;
    let is_named = columns
        .sizes()
        .chain(columns.get(Field::File))
        .any(|slot| slot.origin != SlotOrigin::Numbered);
    let is_data = columns.holds_data(row)
        || row
            .texts()
            .any(|text| crate::drawing::format::has_extension(text.as_ref()));
    (is_named && !is_data && numbers < columns.slots.len()).then_some(columns)
}

/// Whether the columns have a name or a quantity. Without either they may be an overview, such as a
/// cabinet's `Width, Height, Depth`.
pub fn is_complete(columns: &Columns) -> bool {
    columns.has(Field::Name) || columns.has(Field::Quantity)
}

/// Whether the title above a header calls its table stock, edge banding or hardware, and which.
pub fn title(header: ListRow) -> Option<Term> {
    // A title may have a remark beside it.
    let title = header.above().next().filter(|row| row.texts().len() <= 2)?;
    if title.texts().any(starts_with_number) {
        return None;
    }
    vocabulary::first_of(
        title.texts().next()?,
        &[Term::Stock, Term::Banding, Term::Hardware],
    )
}

/// Finds the list's header. Where several rows could be one, the first of the most convincing is
/// taken.
pub fn find<'table>(table: &'table ListTable, request: ListRequest) -> Option<Columns<'table>> {
    let wanted_title = (request.kind == ListKind::Stock).then_some(Term::Stock);
    let mut best: Option<([bool; 4], Columns)> = None;
    let mut cells = 0;
    let searched_rows = if request.may_guess {
        GUESSED_HEADER_ROWS
    } else {
        limits::HEADER_ROWS
    };
    for row in table.rows().take(searched_rows) {
        cells += row.texts().len();
        if cells > limits::WORDY_CELLS {
            break;
        }
        if best
            .as_ref()
            .is_some_and(|(_, columns)| columns.holds_data(row))
        {
            continue;
        }
        let Some(columns) = candidate(row, request) else {
            continue;
        };
        // The upper row of a two-row header is directly followed by the lower one.
        let is_last = row
            .below()
            .next()
            .is_none_or(|next| candidate(next, request).is_none());
        let merit = [
            title(row) == wanted_title,
            is_last,
            is_complete(&columns),
            columns.has_both_sides(),
        ];
        if merit[..3] == [true; 3] {
            return Some(columns);
        }
        if best.as_ref().is_none_or(|(best, _)| merit > *best) {
            best = Some((merit, columns));
        }
    }
    let by_guessing = || {
        (!request.may_guess).then(|| {
            find(
                table,
                ListRequest {
                    may_guess: true,
                    ..request
                },
            )
        })?
    };
    best.map(|(_, columns)| columns)
        .or_else(|| by_numbers(table, request))
        .or_else(by_guessing)
        .or_else(|| by_length_alone(table, request))
}

/// The columns where the user gives only the length's number, and the width is guessed.
fn by_length_alone<'table>(
    table: &'table ListTable,
    request: ListRequest,
) -> Option<Columns<'table>> {
    let width = sides::width_after_length(table, request).filter(|_| !request.may_guess)?;
    let mut options = request.options.clone();
    options.columns.push(width);
    let completed = ListRequest {
        options: &options,
        ..request
    };
    let mut columns = by_numbers(table, completed)?;
    for slot in &mut columns.slots {
        slot.is_guessed |= slot.field == Field::Width;
    }
    Some(columns)
}

/// Where the user gives the sizes' columns by number, the header is what stands above the first
/// data.
fn by_numbers<'table>(table: &'table ListTable, request: ListRequest) -> Option<Columns<'table>> {
    let bare = Columns::new(None, request)?;
    let first_part = table.rows().find(|&row| bare.holds_data(row))?;
    let header = first_part.above().find(|&row| !is_unit_row(row));
    Columns::new(header, request)
}

/// Whether a row such as `,mm,mm,kg` gives the units of the header above it.
fn is_unit_row(row: ListRow) -> bool {
    let units = row.texts().filter(|text| Scale::named(text).is_some());
    units.count() > 1 && row.directly_above().is_some()
}

/// Says why no header was found, and how to name the columns.
pub fn explain_absence(table: &ListTable) -> Diagnostic {
    let rows = || table.rows().take(100);
    let is_data = |row: &ListRow| row.texts().filter(|text| starts_with_number(text)).count() > 1;
    let is_worded = |row: &ListRow| {
        row.texts().len() > 1 && !row.texts().any(starts_with_number) && !is_unit_row(*row)
    };
    let merit = |row: ListRow| {
        let next = row.below().find(|&below| !is_unit_row(below));
        (next.as_ref().is_some_and(is_data), recognise(row).len())
    };
    let likeliest = rows()
        .filter(is_worded)
        .min_by_key(|&row| std::cmp::Reverse(merit(row)))
        .filter(|&row| merit(row) != (false, 0) || row.above().next().is_none());
    let is_length = |slot: &Slot| slot.term == Term::Dimension(Dimension::Length) && slot.rank < 2;
    let has_length = |row: &ListRow| !is_data(row) && recognise(*row).iter().any(is_length);
    if let Some(row) = likeliest.or(rows().next()).filter(has_length) {
        let cause = format!(
            "only the width is missing among the headers on line {}, {}",
            row.line(),
            quoted(row.texts())
        );
        let length = recognise(row).into_iter().find(is_length);
        let found = length.and_then(|length| sides::width_beside(row, length.index));
        if let Some(index) = found {
            let width = Setting::Column(Field::Width, Some((index + 1).to_string()));
            return Diagnostic::new(Kind::Column, cause)
                .remedy(width, "reads that column as the width");
        }
        let width = Setting::Column(Field::Width, None);
        return Diagnostic::new(Kind::Column, cause)
            .remedy(width, "names a width under another header")
            .advice(NO_LINEAR_STOCK);
    }
    let cause = match (likeliest, rows().find(is_data).or(rows().next())) {
        (Some(row), _) => format!(
            "no length and width columns were recognised. The headers on line {} are {}",
            row.line(),
            quoted(row.texts())
        ),
        (None, Some(row)) => format!(
            "there is no header; line {} holds {}",
            row.line(),
            quoted(row.texts())
        ),
        (None, None) => return Diagnostic::new(Kind::File, "it is empty"),
    };
    let mut fault = Diagnostic::new(Kind::Column, cause);
    if let Some([length, width]) = sides::likeliest(table) {
        fault = fault.remedy(
            Setting::Column(Field::Length, Some((length + 1).to_string())),
            format!(
                "reads that column as the length, and column {} as the width",
                width + 1
            ),
        );
    }
    if likeliest.is_some() {
        fault.remedy(
            Setting::Column(Field::Length, None),
            "names the length by its header, and likewise the width, the quantity and the name",
        )
    } else {
        fault.advice("add a first line such as length,width,quantity")
    }
}

/// Refuses a `--column` whose header is not there, unless the list has the field under another.
pub fn check_choices(
    columns: &Columns,
    request: ListRequest,
    notes: &mut ListNotes,
) -> Result<(), Diagnostic> {
    let choices = request.options.columns.iter().filter(|choice| {
        let is_unit = choice.field == Field::Unit && request.chosen_scale().is_some();
        !choice.header.is_empty()
            && !is_unit
            && ![Field::Cost, Field::Defects, Field::Margin].contains(&choice.field)
    });
    for choice in choices.filter(|_| request.kind == ListKind::Parts) {
        let missing = format!(
            "it has no column \"{}\" for the {}",
            choice.header, choice.field
        );
        match columns.get(choice.field) {
            Some(slot) if slot.origin != SlotOrigin::Recognised => {}
            Some(slot) => notes.warn(Diagnostic::new(
                Kind::Setting,
                format!("{missing}, so \"{}\" was taken", slot.header),
            )),
            None => {
                let headers = quoted(columns.header.iter().flat_map(|row| row.texts()));
                let fault = Diagnostic::new(
                    Kind::Setting,
                    format!("{missing}; the headers are {headers}"),
                );
                return Err(fault.remedy(Setting::Column(choice.field, None), "names one of them"));
            }
        }
    }
    Ok(())
}
