use std::path::Path;

use crate::{ReadError, ReadOptions, Reading, StockReading};

/// Reads part lists, `-` for standard input, drawings (`bracket.dxf:4` for four sets) and folders of drawings.
pub fn read_parts(
    _inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    _options: &ReadOptions,
) -> Result<Reading, ReadError> {
    unimplemented!()
}

/// Reads a stock list.
pub fn read_stock(_path: impl AsRef<Path>, _options: &ReadOptions) -> Result<StockReading, ReadError> {
    unimplemented!()
}
