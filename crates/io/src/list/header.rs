//! Finds the header among titles, preambles and other tables.

use super::columns::{Columns, Origin, recognise};
use super::heading::starts_with_number;
use super::notes::Notes;
use super::{Purpose, Request};
use crate::table::{Row, Table};
use crate::text::quoted;
use crate::vocabulary::{self, Term};
use crate::{Field, limits};

/// The row's columns, if it can be a header.
pub fn candidate<'table>(row: Row<'table>, request: Request) -> Option<Columns<'table>> {
    // A preamble such as `Size,2440x1220` or `Width,600,Height,720` has a value for each key.
    let numbers = row.texts().filter(|text| starts_with_number(text)).count();
    if numbers * 2 >= row.texts().len() {
        return None;
    }
    let columns = Columns::new(Some(row), request)?;
    let is_named = columns.sizes().chain(columns.get(Field::File)).any(|slot| slot.origin != Origin::Numbered);
    let is_data = columns.holds_data(row) || row.texts().any(|text| crate::input::has_dxf_extension(text.as_ref()));
    (is_named && !is_data && numbers < columns.slots.len()).then_some(columns)
}

/// Whether the columns surely are a list's, and not an overview such as a cabinet's `Width, Height, Depth`.
pub fn is_complete(columns: &Columns) -> bool {
    columns.has(Field::Name) || columns.has(Field::Quantity)
}

/// What the title above a header says that its table holds, if that is not parts.
pub fn title(header: Row) -> Option<Term> {
    vocabulary::first_of(header.above().next()?.lone_text()?, &[Term::Stock, Term::Banding, Term::Hardware])
}

/// The header of the list: the first of the most convincing ones.
pub fn find<'table>(table: &'table Table, request: Request) -> Option<Columns<'table>> {
    let wanted_title = (request.purpose == Purpose::Stock).then_some(Term::Stock);
    let mut best: Option<([bool; 4], Columns)> = None;
    for row in table.rows().take(limits::HEADER_ROWS) {
        if best.as_ref().is_some_and(|(_, columns)| columns.holds_data(row)) {
            continue;
        }
        let Some(columns) = candidate(row, request) else { continue };
        // The upper row of a two-row header is directly followed by the lower one.
        let is_last = row.below().next().is_none_or(|next| candidate(next, request).is_none());
        let merit = [title(row) == wanted_title, is_last, is_complete(&columns), columns.has_both_sides()];
        if merit[..3] == [true; 3] {
            return Some(columns);
        }
        if best.as_ref().is_none_or(|(best, _)| merit > *best) {
            best = Some((merit, columns));
        }
    }
    best.map(|(_, columns)| columns).or_else(|| by_numbers(table, request))
}

/// Where the user gives the sizes' columns by number, the header is what stands above the first data.
fn by_numbers<'table>(table: &'table Table, request: Request) -> Option<Columns<'table>> {
    let bare = Columns::new(None, request)?;
    let header = table.rows().find(|&row| bare.holds_data(row))?.above().next();
    Columns::new(header, request)
}

/// Says why no header was found, and how to name the columns.
pub fn explain_absence(table: &Table, request: Request) -> String {
    let rows = || table.rows().take(100);
    let is_data = |row: &Row| row.texts().filter(|text| starts_with_number(text)).count() > 1;
    let worded = rows().filter(|row| row.texts().len() > 1 && !row.texts().any(starts_with_number));
    let likeliest = worded.min_by_key(|&row| {
        let tops_data = row.below().next().as_ref().is_some_and(is_data);
        std::cmp::Reverse((tops_data, recognise(row).len()))
    });
    match (likeliest, rows().find(is_data).or(rows().next())) {
        (Some(row), _) => format!(
            "no length and width columns were recognised. The headers on line {} are {}. Name the columns with \
             --column length=HEADER --column width=HEADER, and likewise quantity and name",
            row.line(),
            quoted(row.texts())
        ),
        (None, Some(row)) => {
            let numbers = ", or number the columns, as in --column length=1 --column width=2 --column quantity=3";
            format!(
                "there is no header; line {} holds {}. Add a first line such as length,width,quantity{}",
                row.line(),
                quoted(row.texts()),
                if request.purpose == Purpose::Parts { numbers } else { "" }
            )
        }
        (None, None) => "it is empty".to_owned(),
    }
}

/// Refuses a `--column` whose header is not there, unless the list has the field under another.
pub fn check_choices(columns: &Columns, request: Request, notes: &mut Notes) -> Result<(), String> {
    let choices =
        request.options.columns.iter().filter(|choice| !choice.header.is_empty() && choice.field != Field::Cost);
    for choice in choices.filter(|_| request.purpose == Purpose::Parts) {
        let missing = format!("--column {}={} names no column of it", choice.field, choice.header);
        match columns.get(choice.field) {
            Some(slot) if slot.origin != Origin::Recognised => {}
            Some(slot) => notes.warn(format!("{missing}, so \"{}\" was taken", slot.header)),
            None => {
                return Err(format!(
                    "{missing}; the headers are {}",
                    quoted(columns.header.iter().flat_map(|row| row.texts()))
                ));
            }
        }
    }
    Ok(())
}

/// Warns where another choice of columns would have been reasonable.
pub fn warn_of_doubts(columns: &Columns, rows: &[Row], notes: &mut Notes) {
    let weighty =
        [Field::Length, Field::Width, Field::Thickness, Field::Size, Field::Quantity, Field::Material, Field::Cost];
    let differ = |one: usize, other: usize| rows.iter().any(|row| row.cell(one).text != row.cell(other).text);
    for slot in columns.slots.iter().filter(|slot| weighty.contains(&slot.field)) {
        let (field, header, number) = (slot.field, &slot.header, slot.index + 1);
        let rival = columns.spares.iter().find(|spare| spare.rivals(slot));
        if let Some(rival) = rival.filter(|rival| rival.rank == slot.rank || field == Field::Quantity)
            && differ(slot.index, rival.index)
        {
            notes.warn(format!(
                "column {number} (\"{header}\") was taken as the {field}, not column {} (\"{}\"); --column {field}={0} takes that one",
                rival.index + 1,
                rival.header
            ));
        }
        if slot.has_unread_remark {
            notes.warn(format!("\"{header}\" was taken as the {field}, without regard to what stands in its brackets"));
        }
    }
    let Some(header) = columns.header else { return };
    if columns.slots.iter().all(|slot| slot.origin == Origin::Numbered) {
        notes.warn(format!("line {} was taken as the header", header.line()));
    }
    let is_unused_side = |term: Term| term.is_size() && columns.slots.iter().all(|slot| slot.term != term);
    for spare in columns.spares.iter().filter(|spare| is_unused_side(spare.term) && spare.rank < 2) {
        notes.warn(format!(
            "the size \"{}\" was not read; --column length=… and --column width=… choose the sides",
            spare.header
        ));
    }
    if !columns.has(Field::Quantity) {
        let is_free = |index| columns.slots.iter().all(|slot| slot.index != index || slot.field == Field::Name);
        let counts = |index| rows.iter().take(100).any(|row| row.cell(index).text.parse::<u32>().is_ok());
        let is_spare_size = |index| columns.spares.iter().any(|spare| spare.index == index && spare.term.is_size());
        let others: Vec<_> =
            header.cells().filter(|&(index, _)| is_free(index) && !is_spare_size(index) && counts(index)).collect();
        if !others.is_empty() {
            notes.warn(format!(
                "no quantity column was recognised; if it is one of {}, name it with --column quantity=HEADER",
                quoted(others.iter().map(|&(_, text)| text))
            ));
        }
    }
}
