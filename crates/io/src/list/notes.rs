//! Collects what must be said about a list: warnings, skipped rows and bad cells.

use super::columns::Slot;
use crate::SkippedRow;
use crate::table::Row;
use crate::text::{counted, excerpt};

const FAULTS_SHOWN: usize = 20;
const LINES_SHOWN: usize = 5;
const FILTERED: &str = "left out by --material";

/// Why a row cannot be read.
pub struct Fault {
    pub column: usize,
    /// The header and the field of the column, if it is one that is read.
    pub label: Option<String>,
    /// What is wrong with the cell's text, and a fix.
    pub problem: String,
}

impl Fault {
    pub fn new(slot: &Slot, problem: impl Into<String>) -> Self {
        Self { column: slot.index, label: Some(slot.label()), problem: problem.into() }
    }
}

/// One warning for all the rows that it concerns.
struct Recurring {
    kind: &'static str,
    message: String,
    lines: Vec<usize>,
}

#[derive(Default)]
pub struct Notes {
    /// What was assumed of the encoding. A wrong guess may be the cause of an error too.
    pub encoding: Option<String>,
    warnings: Vec<String>,
    recurring: Vec<Recurring>,
    skipped: Vec<SkippedRow>,
    faults: Vec<String>,
    bad_rows: usize,
}

impl Notes {
    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < 100 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns of a row.
    pub fn remark(&mut self, row: Row, message: &'static str) {
        self.remark_with(row, message, || message.to_owned());
    }

    /// Warns of a row. Rows of one kind share the first one's message.
    pub fn remark_with(&mut self, row: Row, kind: &'static str, message: impl FnOnce() -> String) {
        match self.recurring.iter_mut().find(|recurring| recurring.kind == kind) {
            Some(recurring) if recurring.lines.last() == Some(&row.line()) => {}
            Some(recurring) => recurring.lines.push(row.line()),
            None => self.recurring.push(Recurring { kind, message: message(), lines: vec![row.line()] }),
        }
    }

    pub fn skip(&mut self, row: Row, reason: &str) {
        let text = excerpt(&row.texts().take(6).map(excerpt).collect::<Vec<_>>().join(", "));
        self.skipped.push(SkippedRow { line: row.line(), text, reason: reason.to_owned() });
    }

    pub fn filter(&mut self, row: Row) {
        self.skip(row, FILTERED);
    }

    pub fn has_filtered(&self) -> bool {
        self.skipped.iter().any(|row| row.reason == FILTERED)
    }

    pub fn fault(&mut self, row: Row, Fault { column, label, problem }: Fault) {
        self.bad_rows += 1;
        if self.faults.len() < FAULTS_SHOWN {
            let label = label.map_or(String::new(), |label| format!(" ({label})"));
            let cell = match row.cell(column).text {
                "" => "the cell".to_owned(),
                text => format!("\"{}\"", excerpt(text)),
            };
            self.faults.push(format!("line {}, column {}{label}: {cell} {problem}", row.line(), column + 1));
        }
    }

    /// The message for all bad rows, if there are any.
    pub fn faults(&self) -> Option<String> {
        let rows = self.faults.join("\n  ");
        match self.bad_rows {
            0 => None,
            1 => Some(rows),
            count @ ..=FAULTS_SHOWN => Some(format!("{count} rows cannot be read:\n  {rows}")),
            count => Some(format!("{count} rows cannot be read; the first {FAULTS_SHOWN} are:\n  {rows}")),
        }
    }

    pub fn skipped_summary(&mut self) -> Option<String> {
        self.skipped.sort_by_key(|row| row.line);
        let rows: Vec<_> = self.skipped.iter().filter(|row| row.reason != FILTERED).collect();
        let lines = shortened(rows.iter().map(|row| format!("line {} ({})", row.line, row.reason)));
        (!rows.is_empty()).then(|| format!("{} skipped: {lines}", counted(rows.len(), "row")))
    }

    /// The warnings, each with the file's name, and the skipped rows.
    pub fn finish(mut self, file: &str) -> (Vec<String>, Vec<SkippedRow>) {
        let summary = self.skipped_summary();
        let recurring = self.recurring.into_iter().map(|Recurring { message, lines, .. }| {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            format!("{noun} {}: {message}", shortened(lines.iter().map(usize::to_string)))
        });
        let warnings = self.encoding.into_iter().chain(self.warnings).chain(recurring).chain(summary);
        (warnings.map(|warning| format!("{file}: {warning}")).collect(), self.skipped)
    }
}

fn shortened(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LINES_SHOWN);
    let shown = items.take(LINES_SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
