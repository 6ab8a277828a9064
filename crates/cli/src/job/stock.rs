//! The stock of a job: its sheets or its roll, and the rows of its stock lists.

use anyhow::{Context, ensure};
use cutmap_core::Stock;
use cutmap_io::diagnostic::{Diagnostic, Kind};

use super::{JobDocument, JobSource, SourceRole};
use crate::settings::StockSource;
use crate::{BadValue, Settings};

#[derive(Default)]
pub struct GatheredStock {
    pub stock: Vec<Stock>,
    pub warnings: Vec<Diagnostic>,
}

impl JobDocument {
    /// The stock that the settings name, in their order and with their keep-outs. Their lists must
    /// be among the job's sources.
    pub fn stock(&self, settings: &Settings) -> anyhow::Result<GatheredStock> {
        let by_reading = self.materials.by_reading();
        let mut gathered = GatheredStock::default();
        let mut lists = Vec::new();
        for given in &settings.stock {
            let path = match given {
                StockSource::Given(stock) => {
                    gathered.stock.push(stock.clone());
                    continue;
                }
                StockSource::List(path, _) => path,
            };
            let is_it =
                |source: &&JobSource| source.role == SourceRole::Stock && source.path == *path;
            // A later source of the same path is a list that `improve` has added again.
            let source = self.sources.iter().rfind(is_it);
            let source = source
                .with_context(|| format!("{}: it is not among the job's files", path.display()))?;
            for stock in source.stock() {
                let entry = by_reading.get(stock.material());
                let material = entry.map_or(stock.material(), |entry| &entry.material);
                gathered
                    .stock
                    .push(stock.clone().with_material(material.clone()));
            }
            gathered
                .warnings
                .extend_from_slice(&source.content.file.diagnostics);
            lists.push(path.display().to_string());
        }
        ensure!(
            !gathered.stock.is_empty(),
            "{}: it lists no stock; add a row, or a size with --sheet",
            lists.join(", ")
        );
        gathered.add_keep_outs(settings)?;
        Ok(gathered)
    }
}

impl GatheredStock {
    fn add_keep_outs(&mut self, settings: &Settings) -> Result<(), BadValue> {
        for (text, rectangle) in &settings.keep_outs {
            let mut is_on_stock = false;
            for stock in &mut self.stock {
                let Some(rect) = rectangle.on(stock) else {
                    let cause =
                        format!("{text:?} counts from the end of a roll, which has none; write +X");
                    return Err(BadValue::new("keep-out", cause));
                };
                let known = stock.keep_outs().len();
                let keep_outs = [stock.keep_outs(), &[rect]].concat();
                *stock = stock.clone().with_keep_outs(&keep_outs);
                is_on_stock |= stock.keep_outs().len() > known;
            }
            if !is_on_stock {
                let cause = format!("the keep-out {text} lies off all stock, and has no effect");
                self.warnings
                    .push(Diagnostic::new(Kind::Setting, cause).advice("check its place"));
            }
        }
        Ok(())
    }

    /// A plan holds its keep-outs sheet by sheet, so a sheet that is added to it can take them only
    /// from one of its own size.
    pub fn inherit_keep_outs(&mut self, earlier: &[Stock]) {
        let clamped: Vec<_> = earlier
            .iter()
            .filter(|stock| !stock.keep_outs().is_empty())
            .collect();
        for stock in &mut self.stock {
            if !stock.keep_outs().is_empty() || clamped.is_empty() {
                continue;
            }
            match clamped.iter().find(|other| other.size() == stock.size()) {
                Some(other) => *stock = stock.clone().with_keep_outs(other.keep_outs()),
                None => {
                    let cause =
                        "the plan has keep-outs, but an added sheet of another size has none";
                    let warning = Diagnostic::new(Kind::Setting, cause);
                    self.warnings
                        .push(warning.advice("give them as keep-out in cutmap.toml"));
                }
            }
        }
    }
}
