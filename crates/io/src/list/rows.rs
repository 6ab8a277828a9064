//! Reads a list row by row.

use super::cells::Cells;
use super::material_titles::MaterialTitles;
use super::notes::{CellFault, ListNotes};
use super::trial::{TrialResult, keep_helpful_remedies};
use super::{ListKind, ListRequest, no_part, sections, source, unread};
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::{ListRow, ListTable};
use crate::{ListReading, ReadError, ReadOptions};

/// How many rows are read to try a remedy. This keeps the trials of a long list quick.
const TRIAL_ROWS: usize = 2000;

/// What reading one row gave.
pub enum RowOutcome<T> {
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

/// Why a list cannot be read.
struct ListRefusal {
    faults: Vec<Diagnostic>,
    /// How many rows are bad, of which `faults` has the first. 0 for a fault of the whole list.
    bad_rows: usize,
}

impl From<Diagnostic> for ListRefusal {
    fn from(fault: Diagnostic) -> Self {
        Self {
            faults: vec![fault],
            bad_rows: 0,
        }
    }
}

impl ListRefusal {
    fn message(&self) -> String {
        let faults: Vec<_> = self.faults.iter().map(Diagnostic::to_string).collect();
        let shown = faults.len();
        let faults = faults.join("\n  ");
        match self.bad_rows {
            0 | 1 => faults,
            count if count == shown => format!("{count} rows cannot be read:\n  {faults}"),
            count => format!("{count} rows cannot be read; the first {shown} are:\n  {faults}"),
        }
    }
}

/// Reads each row of the list that can be an item, with `read_row`.
///
/// The remedies of its warnings and errors are tried before they are offered. Each trial reads the
/// rows with a new reader from `trial_reader`, which must leave no trace.
pub fn read_list<T, TrialReader>(
    name: &str,
    bytes: &[u8],
    request: ListRequest,
    read_row: impl FnMut(&Cells, ListRow, &mut ListNotes) -> Result<RowOutcome<T>, CellFault>,
    trial_reader: impl Fn() -> TrialReader,
) -> Result<List<T>, ReadError>
where
    TrialReader: FnMut(&Cells, ListRow, &mut ListNotes) -> Result<RowOutcome<T>, CellFault>,
{
    let mut notes = ListNotes::default();
    let (table, format) =
        source::open(bytes, request, &mut notes).map_err(|fault| fault.in_file(name))?;
    let encoding = notes.encoding.clone();
    let mut outcome = read_table(&table, &format, request, notes, read_row);

    let try_options = |options: &ReadOptions| -> TrialResult {
        let trial = ListRequest { options, ..request };
        let mut notes = ListNotes::default();
        let start = if options.worksheet == request.options.worksheet {
            table.first_rows(TRIAL_ROWS)
        } else {
            let (other, _) = source::open(bytes, trial, &mut notes).map_err(|fault| vec![fault])?;
            other.first_rows(TRIAL_ROWS)
        };
        match read_table(&start, &format, trial, notes, trial_reader()) {
            Ok(list) => Ok(list.warnings),
            Err(refusal) => Err(refusal.faults),
        }
    };
    let diagnostics = match &mut outcome {
        Ok(list) => &mut list.warnings,
        Err(refusal) => &mut refusal.faults,
    };
    keep_helpful_remedies(diagnostics, request.options, request.kind, try_options);

    let in_file = |diagnostic: Diagnostic| diagnostic.in_file(name);
    match outcome {
        Ok(list) => Ok(List {
            warnings: list.warnings.into_iter().map(in_file).collect(),
            ..list
        }),
        Err(refusal) => {
            let mut message = format!("{name}: ");
            if refusal.bad_rows > 0 && table.separator.is_none() {
                message += &format!("{format}: ");
            }
            message += &refusal.message();
            if let Some(assumed) = &encoding {
                message += &format!("\n  note: {assumed}");
            }
            let faults = refusal.faults.into_iter().chain(encoding).map(in_file);
            Err(ReadError::of_several(message, faults.collect()))
        }
    }
}

fn read_table<T>(
    table: &ListTable,
    format: &str,
    request: ListRequest,
    mut notes: ListNotes,
    mut read_row: impl FnMut(&Cells, ListRow, &mut ListNotes) -> Result<RowOutcome<T>, CellFault>,
) -> Result<List<T>, ListRefusal> {
    let sections = sections::split(table, request, &mut notes)?;
    let titles = MaterialTitles::find(table, &sections, request, &mut notes);
    let mut items = Vec::new();
    for section in &sections {
        let cells = Cells::new(section, &titles, table.separator, request.options);
        for &row in &section.rows {
            let reason_to_skip = cells
                .check_shape(row, &mut notes)
                .and_then(|()| no_part::by_flags(&cells, row));
            let outcome = match reason_to_skip {
                Ok(Some(reason)) => Ok(RowOutcome::Skipped(reason)),
                Ok(None) => cells
                    .check_results(row)
                    .and_then(|()| read_row(&cells, row, &mut notes)),
                Err(fault) => Err(fault),
            };
            match outcome {
                Ok(RowOutcome::Item(item)) => items.push(item),
                Ok(RowOutcome::Skipped(reason)) => notes.skip(row, reason),
                Ok(RowOutcome::Filtered) => notes.filter(row),
                Err(fault) => notes.fault(row, fault),
            }
        }
    }
    if notes.bad_rows > 0 {
        return Err(ListRefusal {
            faults: notes.faults,
            bad_rows: notes.bad_rows,
        });
    }
    if items.is_empty() && request.kind == ListKind::Parts && !notes.has_filtered() {
        let skipped = notes
            .skipped_summary()
            .map_or(String::new(), |summary| format!("; {summary}"));
        let cause = format!("there are no parts below the header{skipped}");
        return Err(Diagnostic::new(Kind::File, cause).into());
    }
    let columns = &sections[0].columns;
    let rows = &sections[0].rows;
    let stated_scale = columns
        .sizes()
        .find_map(|slot| slot.scale.or_else(|| rows.first()?.cell(slot.index).scale));
    let (warnings, skipped) = notes.finish();
    let reading = ListReading {
        format: format.to_owned(),
        header_line: columns.header.map(ListRow::line),
        columns: columns.describe(rows.first().copied()),
        unread: unread::describe(columns, rows),
        unit: stated_scale.map_or(request.options.unit.symbol(), |scale| scale.symbol),
        skipped,
    };
    Ok(List {
        items,
        warnings,
        reading,
    })
}
