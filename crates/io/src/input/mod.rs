//! From paths to parts and stock.

mod collector;
mod paths;
mod stock;

use std::path::Path;

use crate::{Disk, Files, ReadError, ReadOptions, Reading};
use collector::Collector;
pub use stock::{read_stock, read_stock_from};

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
