//! Checks that a row was split at the right places, and that its formulas were calculated.

use super::cells::Cells;
use super::heading::starts_with_number;
use super::notes::{CellFault, ListNotes};
use crate::table::{CellSeparator, ListRow, UNCALCULATED};
use crate::value::Measure;

/// How many lines a line with too many cells is compared with.
const SAMPLE: usize = 50;

/// Whether a text is what a spreadsheet shows for a failed formula, in any language: `#N/A`,
/// `#WERT!`, `Err:502`.
fn is_spreadsheet_error(text: &str) -> bool {
    match text.strip_prefix('#') {
        Some(name) if name.ends_with(['!', '?']) => {
            !name.contains(|sign: char| sign == ' ' || sign.is_lowercase())
        }
        Some(name) => ["N/A", "NV", "N/D", "N/B", "Н/Д", "GETTING_DATA"].contains(&name),
        None => text
            .strip_prefix("Err:")
            .is_some_and(|code| code.parse::<u16>().is_ok()),
    }
}

impl Cells<'_> {
    /// Refuses a row in which a cell that is read has no result.
    pub fn check_results(&self, row: ListRow) -> Result<(), CellFault> {
        for slot in &self.columns.slots {
            let problem = match row.cell(slot.index).text {
                UNCALCULATED => {
                    "is a formula without a saved result; \
                     open the file in a spreadsheet, recalculate it and save it"
                }
                text if is_spreadsheet_error(text) => "is a spreadsheet's error; mend its formula",
                _ => continue,
            };
            return Err(CellFault::new(slot, problem));
        }
        Ok(())
    }

    /// Whether a line has too many cells only because its last one is a note with commas in it. Its
    /// numbers must then stand in the same columns as those of a line without that fault.
    fn ends_in_long_note(&self, row: ListRow, width: usize) -> bool {
        let numbered = |row: ListRow| -> Vec<usize> {
            let cells = row.cells().filter(|&(index, _)| index < width);
            let numbers = cells.filter(|&(_, text)| Measure::parse(text).is_some());
            numbers.map(|(index, _)| index).collect()
        };
        let own = numbered(row);
        let mut sound_rows = self
            .rows
            .iter()
            .take(SAMPLE)
            .filter(|other| other.width() == width);
        !self.columns.is_read(width - 1)
            && own.last() != Some(&(width - 1))
            && sound_rows.any(|&other| numbered(other) == own)
    }

    /// Refuses a line of text whose cells may have slipped into other columns.
    pub fn check_shape(&self, row: ListRow, notes: &mut ListNotes) -> Result<(), CellFault> {
        let (Some(separator), Some(header)) = (self.separator, self.columns.header) else {
            return Ok(());
        };
        let last = row.cells().next_back().map_or(0, |(index, _)| index);
        let refuse = |problem: &str| Err(CellFault::unlabelled(last, problem));
        let CellSeparator::Sign(sign) = separator else {
            let is_aligned = row.texts().len() == header.texts().len();
            return if is_aligned {
                Ok(())
            } else {
                refuse(
                    "ends a line with more or fewer cells than the header; separate the cells by commas or tabs",
                )
            };
        };
        if row.lone_text().is_some()
            && self.columns.has_both_sides()
            && !self.columns.holds_data(row)
        {
            return refuse(&format!(
                "is the only cell of its line; separate the cells by {}, as in the header",
                separator.name()
            ));
        }
        let may_have_slipped =
            || separator == CellSeparator::COMMA && !self.ends_in_long_note(row, header.width());
        if last >= header.width() && may_have_slipped() {
            return refuse(
                "stands beyond the last header; put quotes around a cell with a comma in it, such as \"600,5\"",
            );
        } else if last >= header.width() {
            notes.remark(row, "a cell beyond the last header was not read");
        } else if separator == CellSeparator::COMMA
            && row.width() > header.width()
            && self
                .rows
                .iter()
                .take(9)
                .any(|row| row.width() == header.width())
        {
            notes.remark(
                row,
                "there are more commas than in the header; check that none is a decimal comma",
            );
        }
        let holds_rows = |text: &str| {
            text.contains(['\n', '\r'])
                && text
                    .split(sign)
                    .filter(|piece| starts_with_number(piece))
                    .count()
                    > 1
        };
        match row.cells().find(|&(_, text)| holds_rows(text)) {
            Some((column, _)) => Err(CellFault::unlabelled(
                column,
                "runs over several lines that look like rows; close or remove the quote at its start",
            )),
            None => Ok(()),
        }
    }
}
