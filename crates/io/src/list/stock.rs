//! Reads a stock list.

use std::path::Path;

use cutmap_core::{Axis, Grain, ModelError, Stock};

use super::cells::Cells;
use super::drawing_path::drawing_path;
use super::notes::{CellFault, ListNotes};
use super::{List, ListKind, ListRequest, RowOutcome, read_list};
use crate::drawing_finder::DrawingFinder;
use crate::table::ListRow;
use crate::value::{NO_RECTANGLE, WrittenNumber, WrittenRectangle, plain_signs};
use crate::vocabulary::{self, Term};
use crate::{Field, ReadError, ReadOptions};

const DRAWN_ONCE: &str =
    "a drawn sheet is never unlimited, and was counted once; write its quantity";
const FLAWED_ONCE: &str = "a sheet with defects is never unlimited, and was counted once; \
                           write its quantity, and give sheets without defects a row of their own";

/// Reads a stock list. `read_drawing` gives the sheets in a drawing that a row names.
pub fn read_stock_list(
    name: &str,
    bytes: &[u8],
    finder: &DrawingFinder,
    options: &ReadOptions,
    mut read_drawing: impl FnMut(&Path) -> Result<Vec<Stock>, ReadError>,
) -> Result<List<Vec<Stock>>, ReadError> {
    let request = ListRequest {
        kind: ListKind::Stock,
        options,
        may_guess: false,
    };
    let mut unreadable = None;
    let list = read_list(
        name,
        bytes,
        request,
        |cells, row, notes| {
            let drawn = drawing_path(cells, row, finder)?.map(|path| {
                let sheets = read_drawing(&path).map_err(|error| unreadable.get_or_insert(error));
                sheets.unwrap_or_default()
            });
            read_row(cells, row, drawn, notes)
        },
        || {
            let finder = finder.fresh();
            move |cells: &Cells, row: ListRow, notes: &mut ListNotes| {
                let drawn = drawing_path(cells, row, &finder)?.map(|_| Vec::new());
                read_row(cells, row, drawn, notes)
            }
        },
    );
    unreadable.map_or(list, Err)
}

/// The sheets of a row. `drawn` are those of its drawing, if it names one.
fn read_row(
    cells: &Cells,
    row: ListRow,
    drawn: Option<Vec<Stock>>,
    notes: &mut ListNotes,
) -> Result<RowOutcome<Vec<Stock>>, CellFault> {
    let is_drawn = drawn.is_some();
    let (sheets, material) = if let Some(sheets) = drawn {
        (sheets, cells.material(row, notes)?)
    } else {
        let Some((size, material)) = cells.size(row, notes)? else {
            return Ok(RowOutcome::Skipped("its size is zero"));
        };
        (vec![Stock::sheet(size).map_err(no_sheet)?], material)
    };
    let is_unlimited = cells
        .text(row, Field::Quantity)
        .is_some_and(|(_, text)| text == "∞" || vocabulary::means(text, Term::Unlimited));
    let count = if is_unlimited {
        None
    } else {
        cells.quantity(row, notes)?
    };
    if count == Some(0) {
        return Ok(RowOutcome::Skipped("its quantity is 0"));
    }
    if count.is_none() && is_drawn {
        notes.remark(row, DRAWN_ONCE);
    }
    let mut stock = Vec::new();
    for mut sheet in sheets {
        if let Some(count) = count {
            let copies = sheet.count().unwrap_or(1);
            sheet = sheet.with_count(count.saturating_mul(copies));
        }
        let sheet = sheet.with_material(material.clone());
        stock.push(described(sheet, cells, row, notes)?);
    }
    Ok(RowOutcome::Item(stock))
}

fn no_sheet(error: ModelError) -> CellFault {
    CellFault::unlabelled(0, format!("starts a row that is no sheet: {error}"))
}

/// The sheet with the row's name, grain, margin, defects and cost.
fn described(
    mut sheet: Stock,
    cells: &Cells,
    row: ListRow,
    notes: &mut ListNotes,
) -> Result<Stock, CellFault> {
    if let Some(name) = cells.words(row, Field::Name) {
        sheet = sheet.with_name(name);
    }
    match cells.grain(row, notes)? {
        Some(Grain::Length) => sheet = sheet.with_grain(Axis::X),
        Some(Grain::Width) => sheet = sheet.with_grain(Axis::Y),
        _ => {}
    }
    if let Some(margin) = cells.optional_allowance(row, Field::Margin, notes)? {
        sheet = sheet.with_margin(margin).map_err(no_sheet)?;
    }
    priced(flawed(sheet, cells, row, notes)?, cells, row, notes)
}

fn flawed(
    sheet: Stock,
    cells: &Cells,
    row: ListRow,
    notes: &mut ListNotes,
) -> Result<Stock, CellFault> {
    let Some((slot, text)) = cells
        .text(row, Field::Defects)
        .filter(|(_, text)| !vocabulary::means(text, Term::No))
    else {
        return Ok(sheet);
    };
    let mut defects = Vec::new();
    for text in text
        .split([';', '\n'])
        .filter(|text| !text.trim().is_empty())
    {
        let written = WrittenRectangle::parse(text).ok_or_else(|| {
            CellFault::new(slot, format!("{NO_RECTANGLE}, with ; between several"))
        })?;
        let rectangle = written.settled(|measure| cells.allowance(row, slot, measure, notes))?;
        defects.extend(rectangle.on(&sheet));
    }
    if sheet.count().is_none() && !defects.is_empty() {
        notes.remark(row, FLAWED_ONCE);
    }
    if sheet.count().is_some_and(|count| count > 1) {
        notes.remark(row, "several sheets were taken to have the same defects; give a flawed sheet a row of its own");
    }
    sheet
        .with_defects(defects)
        .map_err(|error| CellFault::new(slot, format!("cannot be right: {error}")))
}

/// The sheet at the row's cost, which may have a currency before or after it.
fn priced(
    sheet: Stock,
    cells: &Cells,
    row: ListRow,
    notes: &mut ListNotes,
) -> Result<Stock, CellFault> {
    let Some((slot, text)) = cells.text(row, Field::Cost) else {
        return Ok(sheet);
    };
    let refuse = || {
        CellFault::new(
            slot,
            "is not a price; write that of one sheet, such as 45.50, or 0",
        )
    };
    let text = plain_signs(text);
    let is_currency = |sign: char| sign.is_alphabetic() || " $€£¥₽₴₪₫₩₹".contains(sign);
    let amount = text
        .trim_end_matches(['-', '.', ','])
        .trim_matches(is_currency);
    // A letter that looks like a digit, as in 4O, is a typing error and no currency.
    let letters = text.chars().filter(|sign| sign.is_alphabetic()).count();
    let is_slip = letters > 0
        && !text.contains([' ', '$'])
        && text
            .chars()
            .all(|sign| !sign.is_alphabetic() || "OolI".contains(sign));
    let number = WrittenNumber::parse(&text)
        .or_else(|| WrittenNumber::parse(amount).filter(|_| !is_slip))
        .ok_or_else(refuse)?;
    let cost = cells.settle(row, slot, number, |_| true, notes)?;
    sheet.with_cost(cost).map_err(|_| refuse())
}
