//! Reads part lists, stock lists and DXF and SVG drawings into the types of `cutmap-core`.
//!
//! Lists are read as people have them: any encoding and separator, XLSX and ODS, a header on any
//! line and in 17 languages, decimal commas and fractional inches. What had to be assumed is a
//! warning, and what cannot be read is an error that names the cell.
//!
//! ```
//! use cutmap_core::Size;
//! use cutmap_io::{ReadOptions, read_parts};
//!
//! let folder = tempfile::tempdir()?;
//! let list = folder.path().join("order.csv");
//! std::fs::write(&list, "Bezeichnung;Länge (cm);Breite (cm);Stück\nSeite;72,5;56;2\n")?;
//!
//! let reading = read_parts([&list], &ReadOptions::default())?;
//! assert_eq!(reading.parts[0].size(), Size::from_mm(725.0, 560.0));
//! assert_eq!(reading.parts[0].quantity(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![expect(
    clippy::result_large_err,
    reason = "a diagnostic is large, but an error ends the reading and so is rare"
)]

pub mod diagnostic;
pub mod drawing;
mod drawing_finder;
mod error;
mod field;
mod files;
mod flags;
mod input;
#[doc(hidden)]
pub mod internal;
mod limits;
mod list;
mod options;
mod reading;
mod sizes;
mod table;
mod text;
mod value;
mod value_error;
mod vocabulary;

pub use error::ReadError;
pub use field::Field;
pub use files::{Disk, FileKind, Files};
pub use flags::{parse_length, parse_rectangle, parse_rotation, parse_sheet, parse_size};
pub use input::{read_parts, read_parts_from, read_stock, read_stock_from};
#[doc(hidden)]
pub use list::band_of;
pub use options::{ColumnChoice, ReadOptions};
pub use reading::{
    Column, ListReading, Reading, SkippedRow, Source, SourceKind, StockReading, UnreadColumn,
};
pub use sizes::Sizes;
pub use value::{DecimalMark, Rectangle};
pub use value_error::ValueError;
