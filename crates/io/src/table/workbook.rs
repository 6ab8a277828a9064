//! Turns the worksheets of XLSX and ODS files into tables.

use std::fmt::Write;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xlsx};

use super::package::{self, Format, damaged};
use super::{Cell, Table};

type Bytes<'bytes> = Cursor<&'bytes [u8]>;

pub struct Workbook<'bytes>(Sheets<Bytes<'bytes>>);

impl<'bytes> Workbook<'bytes> {
    /// Opens the bytes if they are a ZIP archive, whatever the file is called.
    pub fn open(bytes: &'bytes [u8]) -> Result<Option<Self>, String> {
        if !bytes.starts_with(b"PK\x03\x04") {
            return Ok(None);
        }
        let sheets = contained(|| match package::check(bytes)? {
            Format::Xlsx => Xlsx::new(Cursor::new(bytes)).map(Sheets::Xlsx).map_err(damaged),
            Format::Ods => Ods::new(Cursor::new(bytes)).map(Sheets::Ods).map_err(damaged),
        })?;
        Ok(Some(Self(sheets)))
    }

    /// Each worksheet's name, and whether it is hidden.
    pub fn worksheets(&self) -> Vec<(String, bool)> {
        let worksheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        worksheets.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect()
    }

    pub fn table(&mut self, worksheet: &str) -> Result<Table, String> {
        contained(|| match &mut self.0 {
            Sheets::Xlsx(workbook) => stream(workbook, worksheet),
            workbook => {
                let range = workbook.worksheet_range(worksheet).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                let mut table = Table::default();
                for (row, column, value) in range.used_cells() {
                    push(&mut table, (top + row as u32, left + column as u32), value)?;
                }
                Ok(table)
            }
        })
    }
}

/// Reads cell by cell, as a whole range would take memory for every blank cell too.
fn stream(workbook: &mut Xlsx<Bytes>, worksheet: &str) -> Result<Table, String> {
    let mut cells = workbook.worksheet_cells_reader(worksheet).map_err(damaged)?;
    let mut table = Table::default();
    let mut digits = String::new();
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        match cell.value {
            // Scripts write formulas without results. Such a cell must not pass for a blank one.
            DataRef::Empty if cell.formula.is_some() => {
                push_text(&mut table, cell.pos, "=formula without a saved result", false)?
            }
            // Nearly all cells are of these two kinds, which need no allocation.
            DataRef::SharedString(text) => push_text(&mut table, cell.pos, text, false)?,
            DataRef::Float(number) if number == f64::from(number as u32) => {
                digits.clear();
                write!(digits, "{}", number as u32).expect("a string takes any write");
                push_text(&mut table, cell.pos, &digits, true)?;
            }
            value => push(&mut table, cell.pos, &value.into())?,
        }
    }
    Ok(table)
}

fn push(table: &mut Table, position: (u32, u32), value: &Data) -> Result<(), String> {
    let text = match value {
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        value => value.to_string(),
    };
    push_text(table, position, &text, matches!(value, Data::Int(_) | Data::Float(_)))
}

fn push_text(table: &mut Table, (row, column): (u32, u32), text: &str, is_number: bool) -> Result<(), String> {
    table.push(row.saturating_add(1) as usize, column as usize, Cell { text, is_number })
}

/// A panic of the workbook parser on a damaged file is that file's error.
fn contained<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("it is damaged")))
}
