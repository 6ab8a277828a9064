//! Checks that a line of text was split as its writer meant.

use super::cells::Cells;
use super::heading::starts_with_number;
use super::notes::{Fault, Notes};
use crate::table::{Row, Separator};

impl Cells<'_> {
    /// Refuses a line of text whose cells may have slipped into other columns.
    pub fn check_shape(&self, row: Row, notes: &mut Notes) -> Result<(), Fault> {
        let (Some(separator), Some(header)) = (self.separator, self.columns.header) else { return Ok(()) };
        let last = row.cells().next_back().map_or(0, |(index, _)| index);
        let refuse = |problem: &str| Err(Fault { column: last, label: None, problem: problem.to_owned() });
        let Separator::Sign(sign) = separator else {
            let is_aligned = row.texts().len() == header.texts().len();
            return if is_aligned {
                Ok(())
            } else {
                refuse("ends a line with more or fewer cells than the header; separate the cells by commas or tabs")
            };
        };
        if row.lone_text().is_some() && self.columns.has_both_sides() && !self.columns.holds_data(row) {
            return refuse(&format!(
                "is the only cell of its line; separate the cells by {}, as in the header",
                separator.name()
            ));
        }
        if last >= header.width() && separator == Separator::COMMA {
            return refuse(
                "stands beyond the last header; put quotes around a cell with a comma in it, such as \"600,5\"",
            );
        } else if last >= header.width() {
            notes.remark(row, "a cell beyond the last header was not read");
        } else if separator == Separator::COMMA
            && row.width() > header.width()
            && self.rows.iter().take(9).any(|row| row.width() == header.width())
        {
            notes.remark(row, "there are more commas than in the header; check that none is a decimal comma");
        }
        let holds_rows = |text: &str| {
            text.contains(['\n', '\r']) && text.split(sign).filter(|piece| starts_with_number(piece)).count() > 1
        };
        match row.cells().find(|&(_, text)| holds_rows(text)) {
            Some((column, _)) => Err(Fault {
                column,
                label: None,
                problem: "runs over several lines that look like rows; close or remove the quote at its start"
                    .to_owned(),
            }),
            None => Ok(()),
        }
    }
}
