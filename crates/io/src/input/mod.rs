//! From paths to parts and stock.

mod collector;
mod paths;

use std::path::Path;

use crate::list::read_stock_list;
use crate::{Disk, Files, ReadError, ReadOptions, Reading, StockReading};
use collector::Collector;

/// Reads part lists, `-` for standard input, drawings, and folders of drawings. `:4` after any of
/// them, as in `bracket.dxf:4`, asks for four sets.
///
/// It refuses inputs of over 200 MB or a million pieces together, and inputs without any part.
pub fn read_parts(
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    read_parts_from(&Disk, inputs, options)
}

/// As [`read_parts`], from other files than the disk's.
pub fn read_parts_from(
    files: &dyn Files,
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let mut collector = Collector::new(files, options);
    for input in inputs {
        collector.add_input(input.as_ref())?;
    }
    collector.finish()
}

/// Reads a stock list, or standard input for `-`. Of a workbook, a worksheet named `Stock` is read first.
pub fn read_stock(path: impl AsRef<Path>, options: &ReadOptions) -> Result<StockReading, ReadError> {
    read_stock_from(&Disk, path, options)
}

/// As [`read_stock`], from other files than the disk's.
pub fn read_stock_from(
    files: &dyn Files,
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<StockReading, ReadError> {
    let path = path.as_ref();
    let list = read_stock_list(&paths::name_of(path), &paths::Allowance::default().read(files, path)?, options)?;
    let warnings = list.warnings.iter().map(ToString::to_string).collect();
    Ok(StockReading { stock: list.items, warnings, diagnostics: list.warnings, list: list.reading })
}
