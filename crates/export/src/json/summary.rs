use cutmap_core::{LowerBound, Plan, Unit};
use serde::{Deserialize, Serialize};

use super::band::BandRecord;
use super::error::Cause;
use super::number::Number;
use crate::Cutting;

/// Only the lower bound is read back; the rest follows from the layouts.
#[derive(Default, Serialize, Deserialize)]
pub struct SummaryRecord {
    #[serde(skip_deserializing)]
    sheets: u64,
    #[serde(skip_deserializing)]
    utilisation: Number,
    #[serde(skip_deserializing)]
    waste_shape: Number,
    #[serde(skip_deserializing)]
    cost: Option<Number>,
    #[serde(skip_deserializing)]
    cut_length: Number,
    #[serde(skip_deserializing)]
    pierces: u64,
    #[serde(skip_deserializing)]
    merged_length: Number,
    #[serde(skip_deserializing)]
    saw_cuts: u64,
    #[serde(skip_deserializing)]
    saw_length: Number,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    fence_settings: Option<u64>,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    banding: Vec<BandingRecord>,
    lower_bound: Option<BoundRecord>,
    #[serde(skip_deserializing)]
    gap: Option<Number>,
}

#[derive(Serialize)]
struct BandingRecord {
    #[serde(flatten)]
    band: BandRecord,
    length: Number,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum BoundRecord {
    Sheets(u64),
    Length(Number),
    Cost(Number),
    Area(Number),
}

impl SummaryRecord {
    pub fn new(plan: &Plan, cutting: Cutting) -> Self {
        let unit = plan.job().unit();
        let bound = |bound| match bound {
            LowerBound::Sheets(sheets) => Some(BoundRecord::Sheets(sheets)),
            LowerBound::Length(length) => Some(BoundRecord::Length(Number::of(length, unit))),
            LowerBound::Cost(cost) => Some(BoundRecord::Cost(Number(cost))),
            LowerBound::Area(area) => Some(BoundRecord::Area(Number(area.to(unit)))),
            _ => None,
        };
        Self {
            sheets: plan.sheets(),
            utilisation: Number(plan.utilisation()),
            waste_shape: Number(plan.waste_shape()),
            cost: plan.cost().map(Number::rounded),
            cut_length: Number::rounded(cutting.length.to(unit)),
            pierces: cutting.pierces,
            merged_length: Number::rounded(cutting.saved.to(unit)),
            saw_cuts: cutting.saw_cuts,
            saw_length: Number::rounded(cutting.saw_length.to(unit)),
            fence_settings: Some(cutting.fence_settings).filter(|&settings| settings > 0),
            banding: plan
                .banding()
                .iter()
                .map(|(band, length)| BandingRecord {
                    band: BandRecord::new(band, unit),
                    length: Number::of(*length, unit),
                })
                .collect(),
            lower_bound: plan.lower_bound().and_then(bound),
            gap: plan.gap().map(Number::rounded),
        }
    }

    pub fn lower_bound(self, unit: Unit) -> Result<Option<LowerBound>, Cause> {
        let Some(bound) = self.lower_bound else {
            return Ok(None);
        };
        Ok(Some(match bound {
            BoundRecord::Sheets(sheets) => LowerBound::Sheets(sheets),
            BoundRecord::Length(length) => LowerBound::Length(length.length(unit)?),
            BoundRecord::Cost(cost) => LowerBound::Cost(cost.0),
            BoundRecord::Area(area) => LowerBound::Area(area.area(unit)),
        }))
    }
}
