//! Text in columns.

use unicode_width::UnicodeWidthStr;

use super::terminal::escaped;

/// A wider cell is shown whole, but does not widen its column for all the other rows.
const MAX_COLUMN_WIDTH: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

pub struct TextTable<const COLUMNS: usize> {
    alignments: [Align; COLUMNS],
    header: Option<[String; COLUMNS]>,
    rows: Vec<[String; COLUMNS]>,
}

impl<const COLUMNS: usize> TextTable<COLUMNS> {
    pub fn plain() -> Self {
        Self {
            alignments: [Align::Left; COLUMNS],
            header: None,
            rows: Vec::new(),
        }
    }

    pub fn with_header(columns: [(&str, Align); COLUMNS]) -> Self {
        let header = Some(columns.map(|(title, _)| title.to_owned()));
        Self {
            alignments: columns.map(|(_, align)| align),
            header,
            rows: Vec::new(),
        }
    }

    pub fn add(&mut self, cells: [&str; COLUMNS]) {
        self.rows.push(cells.map(escaped));
    }

    /// The lines, without the columns that no row fills.
    pub fn render(&self, indent: &str) -> String {
        let lines = || self.header.iter().chain(&self.rows);
        let is_filled = |&column: &usize| self.rows.iter().any(|row| !row[column].is_empty());
        let width_of = |column: usize| {
            lines()
                .map(|row| row[column].width().min(MAX_COLUMN_WIDTH))
                .max()
                .unwrap_or(0)
        };
        let columns: Vec<_> = (0..COLUMNS)
            .filter(is_filled)
            .map(|column| (column, width_of(column)))
            .collect();
        let mut text = String::new();
        for row in lines() {
            let mut line = indent.to_owned();
            for &(column, width) in &columns {
                let cell = &*row[column];
                let padding = " ".repeat(width.saturating_sub(row[column].width()));
                line.extend(match self.alignments[column] {
                    Align::Left => [cell, &padding, "  "],
                    Align::Right => [&padding, cell, "  "],
                });
            }
            text.extend([line.trim_end(), "\n"]);
        }
        text
    }
}
