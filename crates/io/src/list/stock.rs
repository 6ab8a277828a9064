//! Reads a stock list.

use cutmap_core::{Axis, Grain, Stock};

use super::cells::Cells;
use super::notes::{Fault, Notes};
use super::{List, Outcome, Purpose, Request, read_list};
use crate::table::Row;
use crate::value::{Number, plain_signs};
use crate::vocabulary::{self, Term};
use crate::{Field, ReadError, ReadOptions};

pub fn read_stock_list(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<List<Stock>, ReadError> {
    read_list(name, bytes, Request { purpose: Purpose::Stock, options, may_guess: false }, |cells, row, notes| {
        let Some((size, material)) = cells.size(row, notes)? else { return Ok(Outcome::Skipped("its size is zero")) };
        let refuse = |error| Fault::unlabelled(0, format!("starts a row that is no sheet: {error}"));
        let mut sheet = Stock::sheet(size).map_err(refuse)?.with_material(material);

        let quantity = cells.text(row, Field::Quantity);
        let is_unlimited = quantity.is_some_and(|(_, text)| text == "∞" || vocabulary::means(text, Term::Unlimited));
        match if is_unlimited { None } else { cells.quantity(row, notes)? } {
            Some(0) => return Ok(Outcome::Skipped("its quantity is 0")),
            Some(count) => sheet = sheet.with_count(count),
            None => {}
        }
        if let Some(name) = cells.words(row, Field::Name) {
            sheet = sheet.with_name(name);
        }
        match cells.grain(row, notes)? {
            Some(Grain::Length) => sheet = sheet.with_grain(Axis::X),
            Some(Grain::Width) => sheet = sheet.with_grain(Axis::Y),
            _ => {}
        }
        priced(sheet, cells, row, notes).map(Outcome::Item)
    })
}

/// The sheet at the row's cost, which may have a currency before or after it.
fn priced(sheet: Stock, cells: &Cells, row: Row, notes: &mut Notes) -> Result<Stock, Fault> {
    let Some((slot, text)) = cells.text(row, Field::Cost) else { return Ok(sheet) };
    let refuse = || Fault::new(slot, "is no cost; write the price of one sheet, from 0 to 1e15, such as 45.50");
    let text = plain_signs(text);
    let is_currency = |sign: char| sign.is_alphabetic() || " $€£¥₽₴₪₫₩₹".contains(sign);
    let amount = text.trim_end_matches(['-', '.', ',']).trim_matches(is_currency);
    // A letter among the digits is a slip, as in 4O, and no currency.
    let letters = text.chars().filter(|sign| sign.is_alphabetic()).count();
    let is_slip = letters > 0
        && !text.contains([' ', '$'])
        && text.chars().all(|sign| !sign.is_alphabetic() || "OolI".contains(sign));
    let number = Number::parse(&text).or_else(|| Number::parse(amount).filter(|_| !is_slip)).ok_or_else(refuse)?;
    let cost = cells.settle(row, slot, number, |_| true, notes)?;
    sheet.with_cost(cost).map_err(|_| refuse())
}
