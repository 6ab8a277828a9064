use std::ops::Range;
use std::path::PathBuf;

use cutmap_core::{Part, Stock};

use crate::Field;
use crate::diagnostic::Diagnostic;
use crate::drawing::DrawingReading;

/// The parts of all inputs, and how they were read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The parts, in the order of the inputs and their rows.
    pub parts: Vec<Part>,
    /// What was assumed or left out. Each names its file.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub diagnostics: Vec<Diagnostic>,
    /// Every list and drawing that was read. The drawings that a list names follow that list.
    pub sources: Vec<Source>,
}

/// One list or drawing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    /// What messages call it: its path, or `standard input`.
    pub name: String,
    /// The file; `None` for standard input.
    pub path: Option<PathBuf>,
    /// Which of [`Reading::parts`] came from it. A list's range includes its drawings' ranges.
    /// A drawing that several rows name is one source, with the range of the first.
    pub parts: Range<usize>,
    /// How it was read.
    pub kind: SourceKind,
}

/// How a source was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SourceKind {
    /// As a part list.
    List(ListReading),
    /// As a drawing. Its own `parts` are one set, as drawn.
    Drawing(DrawingReading),
}

/// How a part or stock list was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListReading {
    /// The format of the file, for people: `UTF-8 text, separated by semicolons`, `worksheet
    /// "Parts"`.
    pub format: String,
    /// The line or row of the header, from 1; `None` for a list without one.
    pub header_line: Option<usize>,
    /// The column taken for each field, from left to right.
    pub columns: Vec<Column>,
    /// The columns that hold something and were not read, from left to right.
    pub unread: Vec<UnreadColumn>,
    /// The symbol of the unit of bare lengths: the length column's, or else the options'.
    pub unit: &'static str,
    /// The rows below the header that gave no part. Blank rows are not among them.
    pub skipped: Vec<SkippedRow>,
}

/// The column taken for a field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// What it holds.
    pub field: Field,
    /// Its header, as written.
    pub header: String,
    /// Its position, from 1.
    pub number: usize,
    /// The symbol of the unit that the list states for it, which may be one that `Unit` lacks, such
    /// as `ft`.
    pub unit: Option<&'static str>,
}

/// A column that was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnreadColumn {
    /// Its header, as written; empty if it has none.
    pub header: String,
    /// Its position, from 1.
    pub number: usize,
    /// Its first filled cell, shortened.
    pub example: String,
}

/// A row that gave no part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SkippedRow {
    /// Its line or row, from 1.
    pub line: usize,
    /// Its first cells, shortened.
    pub text: String,
    /// Why it is no part.
    pub reason: String,
}

/// The sheets of a stock list, and how they were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StockReading {
    /// The sheets, in the order of their rows. A list with a header and no rows has none.
    pub stock: Vec<Stock>,
    /// What was assumed or left out. Each names the file.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub diagnostics: Vec<Diagnostic>,
    /// The columns taken and the rows skipped.
    pub list: ListReading,
    /// The drawings that its rows name.
    pub drawings: Vec<PathBuf>,
}
