//! Reads the parts and the stock that the settings name.

use std::path::PathBuf;

use anyhow::ensure;
use cutmap_core::{Extra, Part, Stock};
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::{Files, Reading};

use super::changes;
use crate::BadValue;
use crate::settings::{Settings, StockSource};

/// The parts with the user's changes, and the indexes of those whose quantity was changed to 0.
pub fn read_parts(
    inputs: &[PathBuf],
    settings: &Settings,
    files: &dyn Files,
) -> anyhow::Result<(Reading, Vec<usize>)> {
    let mut reading = cutmap_io::read_parts_from(files, inputs, &settings.reading)?;
    let left_out = changes::apply(&mut reading.parts, &settings.changes, &settings.reading)?;
    Ok((reading, left_out))
}

/// The parts that are to be cut. A piece of a matched run is of no use alone, so `--fill` passes those over.
pub fn wanted(parts: Vec<Part>, left_out: &[usize], settings: &Settings) -> Vec<Part> {
    let filling = |part: Part| {
        if settings.fills && part.extra().is_none() && part.matched().is_none() {
            part.with_extra(Extra::Any)
        } else {
            part
        }
    };
    parts
        .into_iter()
        .enumerate()
        .filter(|(index, _)| !left_out.contains(index))
        .map(|(_, part)| filling(part))
        .collect()
}

#[derive(Default)]
pub struct ReadStock {
    pub stock: Vec<Stock>,
    pub warnings: Vec<Diagnostic>,
    /// The lists and the drawings.
    pub files: Vec<PathBuf>,
}

pub fn read_stock(settings: &Settings, files: &dyn Files) -> anyhow::Result<ReadStock> {
    let mut read = ReadStock::default();
    for source in &settings.stock {
        match source {
            StockSource::Given(given) => read.stock.push(given.clone()),
            StockSource::List(path, unit) => {
                let mut options = settings.reading.clone();
                options.unit = *unit;
                let list = cutmap_io::read_stock_from(files, path, &options)?;
                read.stock.extend(list.stock);
                read.warnings.extend(list.diagnostics);
                read.files
                    .extend([path.clone()].into_iter().chain(list.drawings));
            }
        }
    }
    let lists = || {
        read.files
            .iter()
            .map(|path| path.display().to_string())
            .collect::<Vec<_>>()
            .join(", ")
    };
    ensure!(
        !read.stock.is_empty(),
        "{}: it lists no stock; add a row, or a size with --sheet",
        lists()
    );
    add_keep_outs(&mut read, settings)?;
    Ok(read)
}

fn add_keep_outs(read: &mut ReadStock, settings: &Settings) -> Result<(), BadValue> {
    for (text, rectangle) in &settings.keep_outs {
        let mut is_on_stock = false;
        for stock in &mut read.stock {
            let endless = || {
                BadValue::new(
                    "keep-out",
                    format!("{text:?} counts from the end of a roll, which has none; write +X"),
                )
            };
            let known = stock.keep_outs().len();
            *stock = stock.clone().with_keep_outs(
                &[
                    stock.keep_outs(),
                    &[rectangle.on(stock).ok_or_else(endless)?],
                ]
                .concat(),
            );
            is_on_stock |= stock.keep_outs().len() > known;
        }
        if !is_on_stock {
            let warning = Diagnostic::new(
                Kind::Setting,
                format!("the keep-out {text} lies off all stock, and has no effect"),
            );
            read.warnings.push(warning.advice("check its place"));
        }
    }
    Ok(())
}
