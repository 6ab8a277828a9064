//! Collects what must be said about a list: warnings, skipped rows and bad cells.

use super::columns::Slot;
use crate::SkippedRow;
use crate::diagnostic::{Diagnostic, Kind, Remedy, Setting, Spot};
use crate::table::{ListRow, UNCALCULATED};
use crate::text::{counted, excerpt};

const FAULTS_SHOWN: usize = 20;
const LINES_SHOWN: usize = 5;
const FILTERED: &str = "left out by --material";

/// Why a row cannot be read.
pub struct CellFault {
    pub column: usize,
    /// The header and the field of the column, if it is one that is read.
    pub label: Option<String>,
    /// What is wrong with the cell's text, and a fix.
    pub problem: String,
    /// Settings with which the cell would be no fault.
    pub remedies: Vec<Remedy>,
}

impl CellFault {
    pub fn new(slot: &Slot, problem: impl Into<String>) -> Self {
        Self {
            label: Some(slot.label()),
            ..Self::unlabelled(slot.index, problem)
        }
    }

    /// A fault in a column that need not be one of those that are read.
    pub fn unlabelled(column: usize, problem: impl Into<String>) -> Self {
        Self {
            column,
            label: None,
            problem: problem.into(),
            remedies: Vec::new(),
        }
    }

    /// A fault in a column that the list can do without, so that leaving it unread is a remedy.
    pub fn optional(slot: &Slot, problem: impl Into<String>) -> Self {
        Self::new(slot, problem).remedy(
            Setting::Column(slot.field, Some(String::new())),
            "leaves the column unread",
        )
    }

    pub fn remedy(mut self, setting: Setting, effect: &str) -> Self {
        self.remedies.push(Remedy::Set {
            setting,
            effect: effect.to_owned(),
        });
        self
    }
}

/// One warning for all the rows that it concerns.
struct Recurring {
    topic: &'static str,
    warning: Diagnostic,
    lines: Vec<usize>,
}

/// The warnings, skipped rows and faults of one list so far.
#[derive(Default)]
pub struct ListNotes {
    /// What was assumed of the encoding. A wrong guess may be the cause of an error too.
    pub encoding: Option<Diagnostic>,
    warnings: Vec<Diagnostic>,
    recurring: Vec<Recurring>,
    skipped: Vec<SkippedRow>,
    /// The faults of the first bad rows.
    pub faults: Vec<Diagnostic>,
    pub bad_rows: usize,
}

impl ListNotes {
    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < 100 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns of a row.
    pub fn remark(&mut self, row: ListRow, message: &'static str) {
        self.remark_with(row, message, || Diagnostic::of_message(Kind::Cell, message));
    }

    /// Warns of a row. All rows with the same `topic` share one warning, which `warning` words for
    /// the first of them.
    pub fn remark_with(
        &mut self,
        row: ListRow,
        topic: &'static str,
        warning: impl FnOnce() -> Diagnostic,
    ) {
        match self
            .recurring
            .iter_mut()
            .find(|recurring| recurring.topic == topic)
        {
            Some(recurring) if recurring.lines.last() == Some(&row.line()) => {}
            Some(recurring) => recurring.lines.push(row.line()),
            None => self.recurring.push(Recurring {
                topic,
                warning: warning(),
                lines: vec![row.line()],
            }),
        }
    }

    pub fn skip(&mut self, row: ListRow, reason: &str) {
        let text = excerpt(
            &row.texts()
                .take(6)
                .map(excerpt)
                .collect::<Vec<_>>()
                .join(", "),
        );
        self.skipped.push(SkippedRow {
            line: row.line(),
            text,
            reason: reason.to_owned(),
        });
    }

    pub fn filter(&mut self, row: ListRow) {
        self.skip(row, FILTERED);
    }

    pub fn has_filtered(&self) -> bool {
        self.skipped.iter().any(|row| row.reason == FILTERED)
    }

    pub fn fault(
        &mut self,
        row: ListRow,
        CellFault {
            column,
            label,
            problem,
            remedies,
        }: CellFault,
    ) {
        self.bad_rows += 1;
        if self.faults.len() < FAULTS_SHOWN {
            let cell = match row.cell(column).text {
                "" | UNCALCULATED => "the cell".to_owned(),
                text => format!("\"{}\"", excerpt(text)),
            };
            let mut fault = Diagnostic::of_message(Kind::Cell, &problem);
            fault.cause = format!("{cell} {}", fault.cause);
            fault.remedies.extend(remedies);
            self.faults.push(fault.at(Spot::Cell {
                line: row.line(),
                column: column + 1,
                label,
            }));
        }
    }

    pub fn skipped_summary(&mut self) -> Option<String> {
        self.skipped.sort_by_key(|row| row.line);
        let rows: Vec<_> = self
            .skipped
            .iter()
            .filter(|row| row.reason != FILTERED)
            .collect();
        let lines = shortened(
            rows.iter()
                .map(|row| format!("line {} ({})", row.line, row.reason)),
        );
        (!rows.is_empty()).then(|| format!("{} skipped: {lines}", counted(rows.len(), "row")))
    }

    /// The warnings and the skipped rows.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Vec<SkippedRow>) {
        let summary = self
            .skipped_summary()
            .map(|summary| Diagnostic::new(Kind::SkippedRow, summary));
        let recurring = self
            .recurring
            .into_iter()
            .map(|Recurring { warning, lines, .. }| warning.at(Spot::Lines(lines)));
        let warnings = self
            .encoding
            .into_iter()
            .chain(self.warnings)
            .chain(recurring)
            .chain(summary);
        (warnings.collect(), self.skipped)
    }
}

fn shortened(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LINES_SHOWN);
    let shown = items.take(LINES_SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 {
        shown
    } else {
        format!("{shown} and {more} more")
    }
}
