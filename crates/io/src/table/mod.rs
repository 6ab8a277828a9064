//! Rows of cells, from text or from a workbook. Nothing here knows what the cells mean.

mod decode;
mod delimited;
mod ods;
mod package;
mod unit_format;
mod workbook;

pub use decode::decode;
pub use delimited::CellSeparator;
pub use workbook::{UNCALCULATED, Workbook};

use crate::limits;
use crate::value::Scale;

/// The filled cells of a list. Blank rows and cells take no memory, so a stray far cell is
/// harmless.
#[derive(Default)]
pub struct ListTable {
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<StoredRow>,
    scales: Vec<Scale>,
    /// What separated the cells; `None` for a worksheet.
    pub separator: Option<CellSeparator>,
}

#[derive(Clone, Copy)]
struct StoredCell {
    text_end: u32,
    column: u16,
    is_number: bool,
    /// The position of the cell's unit in [`ListTable::scales`], from 1; 0 for a cell without one.
    scale: u8,
}

#[derive(Clone, Copy)]
struct StoredRow {
    line: u32,
    first_cell: u32,
    width: u32,
}

/// A cell's text, trimmed; empty for a blank cell.
#[derive(Clone, Copy, Default)]
pub struct ListCell<'table> {
    pub text: &'table str,
    /// Whether a workbook stored it as a number, so that its point is surely a decimal mark.
    pub is_number: bool,
    /// The unit that its number format shows.
    pub scale: Option<Scale>,
}

/// A row with at least one filled cell.
#[derive(Clone, Copy)]
pub struct ListRow<'table> {
    table: &'table ListTable,
    index: usize,
}

impl ListTable {
    /// Adds a cell. Lines count from 1 and columns from 0, and neither may go back.
    fn push(&mut self, line: usize, column: usize, cell: ListCell) -> Result<(), String> {
        let is_padding = |sign: char| {
            sign.is_whitespace()
                || matches!(
                    sign,
                    '\0' | '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
                )
        };
        let text = cell.text.trim_matches(is_padding);
        if text.is_empty() {
            return Ok(());
        }
        if self.text.len() + text.len() > limits::INPUT_BYTES {
            return Err(limits::too_large("the text of its cells"));
        }
        let counts = [
            (self.rows.len(), limits::ROWS, "rows"),
            (column, limits::COLUMNS, "columns"),
            (self.cells.len(), limits::CELLS, "cells"),
        ];
        if let Some((_, limit, what)) = counts.iter().find(|(count, limit, _)| count >= limit) {
            return Err(format!(
                "line {line} is over the limit of {limit} {what}; split the list"
            ));
        }
        let position = (line as u32, column as u16);
        let last = self
            .rows
            .last()
            .zip(self.cells.last())
            .map(|(row, cell)| (row.line, cell.column));
        if last.is_some_and(|last| last >= position) {
            return Err(format!(
                "the cells of row {line} are stored out of order; open the file and save it again"
            ));
        }
        if last.is_none_or(|(last_line, _)| last_line != position.0) {
            self.rows.push(StoredRow {
                line: position.0,
                first_cell: self.cells.len() as u32,
                width: 0,
            });
        }
        self.scales
            .extend(cell.scale.filter(|scale| !self.scales.contains(scale)));
        let scale = self
            .scales
            .iter()
            .position(|&scale| Some(scale) == cell.scale)
            .map_or(0, |index| index as u8 + 1);
        self.text.push_str(text);
        self.cells.push(StoredCell {
            text_end: self.text.len() as u32,
            column: position.1,
            is_number: cell.is_number,
            scale,
        });
        Ok(())
    }

    pub fn rows(&self) -> impl Iterator<Item = ListRow<'_>> {
        (0..self.rows.len()).map(|index| ListRow { table: self, index })
    }

    /// A copy of the table's first rows.
    pub fn first_rows(&self, count: usize) -> Self {
        let cell_count = match self.rows.get(count) {
            Some(next) => next.first_cell as usize,
            None => self.cells.len(),
        };
        let cells = self.cells[..cell_count].to_vec();
        let text_end = cells.last().map_or(0, |cell| cell.text_end as usize);
        Self {
            text: self.text[..text_end].to_owned(),
            cells,
            rows: self.rows[..count.min(self.rows.len())].to_vec(),
            scales: self.scales.clone(),
            separator: self.separator,
        }
    }

    fn cell(&self, index: usize) -> ListCell<'_> {
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.cells[before].text_end);
        let StoredCell {
            text_end,
            is_number,
            scale,
            ..
        } = self.cells[index];
        let scale = scale
            .checked_sub(1)
            .map(|index| self.scales[usize::from(index)]);
        ListCell {
            text: &self.text[start as usize..text_end as usize],
            is_number,
            scale,
        }
    }
}

impl<'table> ListRow<'table> {
    /// Its line in a text, or its row in a worksheet, from 1.
    pub fn line(self) -> usize {
        self.table.rows[self.index].line as usize
    }

    /// How many cells its line of text has, blank ones included; 0 in a worksheet.
    pub fn width(self) -> usize {
        self.table.rows[self.index].width as usize
    }

    /// The filled cells and their columns.
    pub fn cells(
        self,
    ) -> impl ExactSizeIterator<Item = (usize, &'table str)> + DoubleEndedIterator + Clone {
        self.span().map(move |index| {
            (
                usize::from(self.table.cells[index].column),
                self.table.cell(index).text,
            )
        })
    }

    /// The texts of the filled cells.
    pub fn texts(self) -> impl ExactSizeIterator<Item = &'table str> + Clone {
        self.cells().map(|(_, text)| text)
    }

    /// The text of the only filled cell, as in a title.
    pub fn lone_text(self) -> Option<&'table str> {
        self.texts().next().filter(|_| self.span().len() == 1)
    }

    pub fn cell(self, column: usize) -> ListCell<'table> {
        let span = self.span();
        let cells = &self.table.cells[span.clone()];
        if cells
            .get(column)
            .is_some_and(|cell| usize::from(cell.column) == column)
        {
            return self.table.cell(span.start + column);
        }
        let found = cells.binary_search_by_key(&column, |cell| usize::from(cell.column));
        found.map_or_else(
            |_| ListCell::default(),
            |offset| self.table.cell(span.start + offset),
        )
    }

    /// The filled rows above, nearest first.
    pub fn above(self) -> impl Iterator<Item = Self> {
        (0..self.index)
            .rev()
            .map(move |index| Self { index, ..self })
    }

    /// The filled rows below, nearest first.
    pub fn below(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.table.rows.len()).map(move |index| Self { index, ..self })
    }

    /// The row on the line before, unless that is blank.
    pub fn directly_above(self) -> Option<Self> {
        self.above()
            .next()
            .filter(|above| above.line() + 1 == self.line())
    }

    fn span(self) -> std::ops::Range<usize> {
        let end = self
            .table
            .rows
            .get(self.index + 1)
            .map_or(self.table.cells.len(), |next| next.first_cell as usize);
        self.table.rows[self.index].first_cell as usize..end
    }
}
