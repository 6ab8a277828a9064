use std::fmt;

use cutmap_core::Point;

/// Where a warning or an error stands. It is displayed as the start of a message: `order.csv: line
/// 3: `.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The input's name; `None` when it concerns the whole job.
    pub file: Option<String>,
    /// Where in that input.
    pub spot: Option<Spot>,
}

/// A place within one input. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Spot {
    /// Lines of a text or rows of a worksheet, in ascending order.
    Lines(Vec<usize>),
    /// A whole column of a list. It is not displayed, since the cause quotes its header.
    Column(usize),
    /// One cell of a list.
    Cell {
        /// Its line or row.
        line: usize,
        /// Its column.
        column: usize,
        /// The column's header and field, if it is one that is read.
        label: Option<String>,
    },
    /// A point of a drawing, in the millimetres of its sketch. It is not displayed, since the cause
    /// gives it in the drawing's own coordinates.
    Point(Point),
}

/// How many of a warning's lines are spelled out.
const LINES_SHOWN: usize = 5;

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(formatter, "{file}: ")?;
        }
        match &self.spot {
            Some(Spot::Lines(lines)) => {
                let noun = if lines.len() == 1 { "line" } else { "lines" };
                let shown: Vec<_> = lines
                    .iter()
                    .take(LINES_SHOWN)
                    .map(usize::to_string)
                    .collect();
                write!(formatter, "{noun} {}", shown.join(", "))?;
                match lines.len() - shown.len() {
                    0 => write!(formatter, ": "),
                    more => write!(formatter, " and {more} more: "),
                }
            }
            Some(Spot::Cell {
                line,
                column,
                label: Some(label),
            }) => {
                write!(formatter, "line {line}, column {column} ({label}): ")
            }
            Some(Spot::Cell {
                line,
                column,
                label: None,
            }) => write!(formatter, "line {line}, column {column}: "),
            Some(Spot::Column(_) | Spot::Point(_)) | None => Ok(()),
        }
    }
}
