//! From paths to parts and stock.

mod file_reading;
mod gathering;
mod inputs;
mod paths;
mod stock;

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use crate::{Disk, Files, ReadError, ReadOptions, Reading, drawing};
pub use file_reading::{FileReading, ListedDrawing, Origin, is_drawing};
pub use gathering::Gathering;
pub use inputs::{InputFile, Inputs};
pub use paths::name_of;
pub use stock::{read_stock, read_stock_bytes, read_stock_from};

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
    let mut opened = Inputs::new(files);
    let mut gathering = Gathering::default();
    let mut listed_drawings = HashMap::new();
    let read_drawing = |path: &Path, bytes: &[u8]| {
        drawing::read(&name_of(path), bytes, &options.drawing).map(Arc::new)
    };
    for input in inputs {
        for file in opened.open(input.as_ref())? {
            let reading = if is_drawing(&file.path, &file.bytes) {
                FileReading::of_drawing(
                    &file.path,
                    &*read_drawing(&file.path, &file.bytes)?,
                    options,
                )
            } else {
                // Several lists may name the same drawing.
                FileReading::of_list(files, &file.path, &file.bytes, options, &mut |path| {
                    if !listed_drawings.contains_key(path) {
                        let drawing = read_drawing(path, &opened.read(path)?)?;
                        listed_drawings.insert(path.to_owned(), drawing);
                    }
                    Ok(Arc::clone(&listed_drawings[path]))
                })?
            };
            gathering.warn(&file.remarks);
            gathering.warn_of(&reading);
            gathering.add(&file.path, &reading, file.sets)?;
        }
    }
    gathering.finish(options)
}
