//! Reads stock lists, and drawings as stock.

use std::path::Path;

use cutmap_core::Stock;

use super::is_drawing;
use super::paths::{self, Allowance};
use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::{self, DrawingOptions, UnitSource};
use crate::drawing_finder::DrawingFinder;
use crate::list::read_stock_list;
use crate::{Disk, Files, ListReading, ReadError, ReadOptions, StockReading};

/// Reads a stock list, standard input for `-`, or a drawing whose outline is the stock. Of a
/// workbook, a worksheet named `Stock` is read first.
pub fn read_stock(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<StockReading, ReadError> {
    read_stock_from(&Disk, path, options)
}

/// As [`read_stock`], from other files than the disk's.
pub fn read_stock_from(
    files: &dyn Files,
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<StockReading, ReadError> {
    let bytes = Allowance::default().read(files, path.as_ref())?;
    read_stock_bytes(files, path.as_ref(), &bytes, options)
}

/// Reads the stock in these bytes. The drawings that a list names are looked for among `files`.
pub fn read_stock_bytes(
    files: &dyn Files,
    path: &Path,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<StockReading, ReadError> {
    let mut allowance = Allowance::after(bytes.len());
    let mut diagnostics = Vec::new();
    let mut drawings = Vec::new();
    let (stock, list) = if is_drawing(path, bytes) {
        let list = ListReading {
            format: "a drawing".to_owned(),
            header_line: None,
            columns: Vec::new(),
            unread: Vec::new(),
            unit: options.unit.symbol(),
            skipped: Vec::new(),
        };
        (
            drawn_stock(path, bytes, &options.drawing, &mut diagnostics)?,
            list,
        )
    } else {
        let name = paths::name_of(path);
        let finder = DrawingFinder::new(files, path);
        let list = read_stock_list(&name, bytes, &finder, options, |path| {
            drawings.push(path.to_owned());
            drawn_stock(
                path,
                &allowance.read(files, path)?,
                &options.drawing,
                &mut diagnostics,
            )
        })?;
        diagnostics.splice(..0, list.warnings);
        diagnostics.extend(finder.warning().map(|warning| warning.in_file(name)));
        (list.items.concat(), list.reading)
    };
    Ok(StockReading {
        stock,
        warnings: diagnostics.iter().map(ToString::to_string).collect(),
        diagnostics,
        list,
        drawings,
    })
}

/// One stock for each outline. The options that pick and scale the parts' drawings do not reach a
/// remnant's own.
fn drawn_stock(
    path: &Path,
    bytes: &[u8],
    options: &DrawingOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Stock>, ReadError> {
    let name = paths::name_of(path);
    let own = DrawingOptions {
        is_stock: true,
        layers: Vec::new(),
        min_part: None,
        shared_edges: false,
        ..options.clone()
    };
    let mut reading = drawing::read(
        &name,
        bytes,
        &DrawingOptions {
            drawing_unit: None,
            ..own.clone()
        },
    )?;
    if let Some(unit) = options.drawing_unit {
        if reading.unit.source() == UnitSource::Assumed {
            reading = drawing::read(&name, bytes, &own)?;
        } else if reading.unit.symbol() != unit.symbol() {
            warnings.push(
                Diagnostic::new(
                    Kind::Unit,
                    format!("as stock it was read in {}, not in {unit}", reading.unit),
                )
                .in_file(&name),
            );
        }
    }
    warnings.extend(
        reading
            .diagnostics
            .into_iter()
            .filter(|warning| warning.kind != Kind::Setting),
    );
    let outlines: u32 = reading.parts.iter().map(|part| part.quantity()).sum();
    if outlines > 1 {
        warnings.push(
            Diagnostic::new(
                Kind::Role,
                format!("it has {outlines} outlines, and each was taken as a piece of stock"),
            )
            .in_file(&name),
        );
    }
    let stock = reading.parts.iter().filter_map(|part| {
        Some(
            Stock::drawn(part.drawing()?.clone())
                .map(|stock| stock.with_count(part.quantity()).with_name(part.name())),
        )
    });
    stock
        .collect::<Result<_, _>>()
        .map_err(|error| ReadError::new(&name, error))
}
