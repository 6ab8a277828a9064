//! Turns the worksheets of XLSX and ODS files into tables.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xlsx};

use super::package::{self, Calculation, WorkbookFormat, damaged};
use super::{ListCell, ListTable, ods, unit_format};
use crate::value::Scale;

/// The text of a formula that was never calculated. It must not pass for a blank or a zero.
pub const UNCALCULATED: &str = "=formula without a saved result";

type Bytes<'bytes> = Cursor<&'bytes [u8]>;

pub struct Workbook<'bytes> {
    sheets: Sheets<Bytes<'bytes>>,
    bytes: &'bytes [u8],
}

impl<'bytes> Workbook<'bytes> {
    /// Opens the bytes if they are a ZIP archive, whatever the file is called.
    pub fn open(bytes: &'bytes [u8]) -> Result<Option<Self>, String> {
        if !bytes.starts_with(b"PK\x03\x04") {
            return Ok(None);
        }
        let sheets = contained(|| match package::check(bytes)? {
            WorkbookFormat::Xlsx => Xlsx::new(Cursor::new(bytes))
                .map(Sheets::Xlsx)
                .map_err(damaged),
            WorkbookFormat::Ods => Ods::new(Cursor::new(bytes))
                .map(Sheets::Ods)
                .map_err(damaged),
        })?;
        Ok(Some(Self { sheets, bytes }))
    }

    /// Each worksheet's name, and whether it is hidden.
    pub fn worksheets(&self) -> Vec<(String, bool)> {
        let worksheets = self
            .sheets
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet);
        worksheets
            .map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible))
            .collect()
    }

    pub fn table(&mut self, worksheet: &str) -> Result<ListTable, String> {
        contained(|| match &mut self.sheets {
            Sheets::Xlsx(workbook) => {
                let units = unit_cells(workbook, worksheet)?;
                let calculation = package::calculation(self.bytes);
                let (table, has_only_zeros) = stream(
                    workbook,
                    worksheet,
                    &units,
                    calculation == Calculation::Pending,
                )?;
                if has_only_zeros && calculation == Calculation::Unknown {
                    return Ok(stream(workbook, worksheet, &units, true)?.0);
                }
                Ok(table)
            }
            workbook => ods_table(workbook, self.bytes, worksheet),
        })
    }
}

fn ods_table(
    workbook: &mut Sheets<Bytes>,
    bytes: &[u8],
    worksheet: &str,
) -> Result<ListTable, String> {
    let range = workbook.worksheet_range(worksheet).map_err(damaged)?;
    let traits = ods::traits(bytes, worksheet).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    let mut cells: BTreeMap<_, _> = range
        .used_cells()
        .map(|(row, column, value)| ((top + row as u32, left + column as u32), value))
        .collect();
    let formulas = || traits.iter().filter(|(_, traits)| traits.is_formula);
    let is_void = |position| {
        cells
            .get(position)
            .is_none_or(|value| **value == Data::Float(0.0))
    };
    let has_only_zeros =
        formulas().all(|(position, traits)| !traits.is_calculated && is_void(position));
    let uncalculated = Data::String(UNCALCULATED.to_owned());
    for (&position, traits) in formulas() {
        if has_only_zeros || (!traits.is_calculated && !cells.contains_key(&position)) {
            cells.insert(position, &uncalculated);
        }
    }
    let mut table = ListTable::default();
    for (position, value) in cells {
        push(
            &mut table,
            position,
            value,
            traits.get(&position).and_then(|traits| traits.scale),
        )?;
    }
    Ok(table)
}

/// The cells whose number format shows a unit. Most workbooks have no such format, and are spared
/// the pass.
fn unit_cells(
    workbook: &mut Xlsx<Bytes>,
    worksheet: &str,
) -> Result<HashMap<(u32, u32), Scale>, String> {
    let mut cells = workbook
        .worksheet_cells_reader(worksheet)
        .map_err(damaged)?;
    let unit =
        |style: &calamine::Style| unit_format::of_code(&style.number_format.as_ref()?.format_code);
    let units: Vec<_> = cells.styles().iter().map(unit).collect();
    let mut found = HashMap::new();
    if units.iter().any(Option::is_some) {
        while let Some((row, column, style)) = cells.next_style_id().map_err(damaged)? {
            found.extend(units[style].map(|unit| ((row, column), unit)));
        }
    }
    Ok(found)
}

/// Reads cell by cell, as a whole range would take memory for every blank cell too. Also tells
/// whether there are formulas and all of them give zero.
fn stream(
    workbook: &mut Xlsx<Bytes>,
    worksheet: &str,
    units: &HashMap<(u32, u32), Scale>,
    distrusts_zeros: bool,
) -> Result<(ListTable, bool), String> {
    let mut cells = workbook
        .worksheet_cells_reader(worksheet)
        .map_err(damaged)?;
    let mut table = ListTable::default();
    let mut digits = String::new();
    let mut has_only_zeros = None;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let is_formula = cell.formula.is_some();
        let scale = units.get(&cell.pos).copied();
        let is_zero = matches!(cell.value, DataRef::Float(0.0) | DataRef::Int(0));
        if is_formula {
            *has_only_zeros.get_or_insert(true) &= is_zero;
        }
        match cell.value {
            ref value
                if is_formula && (*value == DataRef::Empty || (is_zero && distrusts_zeros)) =>
            {
                push_cell(
                    &mut table,
                    cell.pos,
                    ListCell {
                        text: UNCALCULATED,
                        ..ListCell::default()
                    },
                )?
            }
            // Nearly all cells are of these two kinds, which need no allocation.
            DataRef::SharedString(text) => push_cell(
                &mut table,
                cell.pos,
                ListCell {
                    text,
                    ..ListCell::default()
                },
            )?,
            DataRef::Float(number) if number == f64::from(number as u32) => {
                digits.clear();
                write!(digits, "{}", number as u32).expect("a string takes any write");
                push_cell(
                    &mut table,
                    cell.pos,
                    ListCell {
                        text: &digits,
                        is_number: true,
                        scale,
                    },
                )?;
            }
            value => push(&mut table, cell.pos, &value.into(), scale)?,
        }
    }
    Ok((table, has_only_zeros == Some(true)))
}

fn push(
    table: &mut ListTable,
    position: (u32, u32),
    value: &Data,
    scale: Option<Scale>,
) -> Result<(), String> {
    let text = match value {
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        value => value.to_string(),
    };
    let is_number = matches!(value, Data::Int(_) | Data::Float(_));
    push_cell(
        table,
        position,
        ListCell {
            text: &text,
            is_number,
            scale: scale.filter(|_| is_number),
        },
    )
}

fn push_cell(
    table: &mut ListTable,
    (row, column): (u32, u32),
    cell: ListCell,
) -> Result<(), String> {
    table.push(row.saturating_add(1) as usize, column as usize, cell)
}

/// Runs the workbook parser, and turns its panic on a damaged file into that file's error.
fn contained<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("it is damaged")))
}
