use cutmap_core::{Plan, Size, Unplaced};
use serde::{Deserialize, Serialize};

use super::drawing::LayerRecord;
use super::error::Cause;
use super::layout::LayoutRecord;
use super::part::{self, PartRecord};
use super::rules::RulesRecord;
use super::stock::StockRecord;
use super::summary::SummaryRecord;
use super::version::lowest_version;
use crate::{Cutting, LabelSheet, Options};

/// The whole file. Unknown fields are passed over, so that a version can gain some.
#[derive(Serialize, Deserialize)]
pub struct PlanRecord {
    version: u64,
    pub unit: String,
    pub rules: RulesRecord,
    pub output: Option<OutputRecord>,
    pub parts: Vec<PartRecord>,
    pub stock: Vec<StockRecord>,
    pub layouts: Vec<LayoutRecord>,
    #[serde(default)]
    pub unplaced: Vec<UnplacedRecord>,
    #[serde(default)]
    pub summary: SummaryRecord,
    #[serde(default)]
    pub warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct UnplacedRecord {
    pub part: usize,
    pub quantity: u32,
    pub reason: String,
}

#[derive(Serialize, Deserialize)]
pub struct OutputRecord {
    formats: Vec<String>,
    paper: Option<String>,
    cut_only: bool,
    merge_lines: bool,
    plain_entities: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    remnants: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    label_sheet: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    as_drawn: Option<bool>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layer_names: Vec<(String, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layer_colours: Vec<LayerRecord>,
}

impl PlanRecord {
    pub fn new(plan: &Plan, options: &Options, cutting: Cutting) -> Self {
        let job = plan.job();
        let unit = plan.job().unit();
        let unplaced = |entry: &Unplaced| UnplacedRecord {
            part: entry.part,
            quantity: entry.quantity,
            reason: entry.reason.clone(),
        };
        Self {
            version: lowest_version(plan, options),
            unit: unit.to_string(),
            rules: RulesRecord::new(job.rules(), unit),
            output: Some(OutputRecord::new(options)),
            parts: part::records(job.parts(), unit),
            stock: job
                .stock()
                .iter()
                .map(|stock| StockRecord::new(stock, unit))
                .collect(),
            layouts: plan
                .layouts()
                .iter()
                .map(|layout| LayoutRecord::new(layout, unit))
                .collect(),
            unplaced: plan.unplaced().iter().map(unplaced).collect(),
            summary: SummaryRecord::new(plan, cutting),
            warnings: plan.warnings().to_vec(),
        }
    }
}

impl OutputRecord {
    fn new(options: &Options) -> Self {
        Self {
            formats: options
                .chosen_formats()
                .map(|format| format.to_string())
                .collect(),
            paper: options.paper.map(|paper| paper.to_string()),
            cut_only: options.cut_only,
            merge_lines: options.merge_lines,
            plain_entities: options.plain_entities,
            remnants: options.remnants,
            label_sheet: options.label_sheet.map(|sheet| sheet.to_string()),
            as_drawn: options.as_drawn,
            layer_names: options.layer_names.clone(),
            layer_colours: options.layer_colours.iter().map(LayerRecord::new).collect(),
        }
    }

    pub fn options(self) -> Result<Options, Cause> {
        Ok(Options {
            formats: self
                .formats
                .iter()
                .map(|name| name.parse())
                .collect::<Result<_, _>>()?,
            paper: self.paper.map(|name| name.parse()).transpose()?,
            cut_only: self.cut_only,
            merge_lines: self.merge_lines,
            plain_entities: self.plain_entities,
            remnants: self.remnants,
            label_sheet: self.label_sheet.as_deref().map(label_sheet).transpose()?,
            as_drawn: self.as_drawn,
            layer_names: self.layer_names,
            layer_colours: self
                .layer_colours
                .into_iter()
                .map(LayerRecord::layer)
                .collect(),
        })
    }
}

fn label_sheet(text: &str) -> Result<LabelSheet, Cause> {
    let roll = || {
        let (length, width) = text.split_once('x')?;
        LabelSheet::roll(Size::from_mm(length.parse().ok()?, width.parse().ok()?))
    };
    Ok(LabelSheet::named(text)
        .or_else(roll)
        .ok_or_else(|| format!("{text:?} is no label sheet"))?)
}
