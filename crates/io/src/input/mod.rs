//! From paths to parts and stock.

mod collector;
mod files;

use std::path::Path;

pub use files::has_dxf_extension;

use crate::list::read_stock_list;
use crate::{ReadError, ReadOptions, Reading, StockReading};
use collector::Collector;

/// Reads part lists, `-` for standard input, drawings, and folders of drawings. `:4` after any of
/// them, as in `bracket.dxf:4`, asks for four sets.
///
/// It refuses inputs of over 200 MB or a million pieces together, and inputs without any part.
pub fn read_parts(
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let mut collector = Collector::new(options);
    for input in inputs {
        collector.add_input(input.as_ref())?;
    }
    collector.finish()
}

/// Reads a stock list, or standard input for `-`. Of a workbook, a worksheet named `Stock` is read first.
pub fn read_stock(path: impl AsRef<Path>, options: &ReadOptions) -> Result<StockReading, ReadError> {
    let path = path.as_ref();
    let list = read_stock_list(&files::name_of(path), &files::Allowance::default().read(path)?, options)?;
    Ok(StockReading { stock: list.items, warnings: list.warnings, list: list.reading })
}
