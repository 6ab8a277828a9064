//! Reads a list row by row.

use super::cells::Cells;
use super::notes::{Fault, Notes};
use super::{Purpose, Request, no_part, sections, source, unread};
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::Row;
use crate::{ListReading, ReadError};

/// What a row came to.
pub enum Outcome<T> {
    Item(T),
    Skipped(&'static str),
    /// Left out as the user asked, which needs no warning.
    Filtered,
}

/// A list that has been read.
pub struct List<T> {
    pub items: Vec<T>,
    pub warnings: Vec<Diagnostic>,
    pub reading: ListReading,
}

/// Reads each row of the list that can be an item.
pub fn read_list<T>(
    name: &str,
    bytes: &[u8],
    request: Request,
    mut read_row: impl FnMut(&Cells, Row, &mut Notes) -> Result<Outcome<T>, Fault>,
) -> Result<List<T>, ReadError> {
    let mut notes = Notes::default();
    let (table, format) =
        source::open(bytes, request, &mut notes).map_err(|fault| fault.in_file(name))?;
    let aside = notes
        .encoding
        .as_ref()
        .map_or(String::new(), |assumed| format!("\n  note: {assumed}"));
    let encoding = notes.encoding.clone();
    let refuse_all = |message: String, faults: Vec<Diagnostic>| {
        let faults = faults
            .into_iter()
            .chain(encoding.clone())
            .map(|fault| fault.in_file(name));
        ReadError::of_several(format!("{name}: {message}{aside}"), faults.collect())
    };
    let refuse = |fault: Diagnostic| refuse_all(fault.to_string(), vec![fault]);
    let sections = sections::split(&table, request, &mut notes).map_err(refuse)?;
    let mut items = Vec::new();
    for section in &sections {
        let cells = Cells::new(section, table.separator, request.options);
        for &row in &section.rows {
            let outcome = match cells
                .check_shape(row, &mut notes)
                .and_then(|()| no_part::by_flags(&cells, row))
            {
                Ok(Some(reason)) => Ok(Outcome::Skipped(reason)),
                Ok(None) => cells
                    .check_results(row)
                    .and_then(|()| read_row(&cells, row, &mut notes)),
                Err(fault) => Err(fault),
            };
            match outcome {
                Ok(Outcome::Item(item)) => items.push(item),
                Ok(Outcome::Skipped(reason)) => notes.skip(row, reason),
                Ok(Outcome::Filtered) => notes.filter(row),
                Err(fault) => notes.fault(row, fault),
            }
        }
    }
    let columns = &sections[0].columns;
    if let Some((message, faults)) = notes.faults() {
        let place = if table.separator.is_none() {
            format!("{format}: ")
        } else {
            String::new()
        };
        return Err(refuse_all(place + &message, faults));
    }
    if items.is_empty() && request.purpose == Purpose::Parts && !notes.has_filtered() {
        let skipped = notes
            .skipped_summary()
            .map_or(String::new(), |summary| format!("; {summary}"));
        return Err(refuse(Diagnostic::new(
            Kind::File,
            format!("there are no parts below the header{skipped}"),
        )));
    }
    let (warnings, skipped) = notes.finish(name);
    let reading = ListReading {
        format,
        header_line: columns.header.map(Row::line),
        columns: columns.describe(),
        unread: unread::describe(columns, &sections[0].rows),
        unit: columns
            .sizes()
            .find_map(|slot| {
                slot.scale
                    .or_else(|| sections[0].rows.first()?.cell(slot.index).scale)
            })
            .map_or(request.options.unit.symbol(), |scale| scale.symbol),
        skipped,
    };
    Ok(List {
        items,
        warnings,
        reading,
    })
}
