//! The plan file. Its records are types of their own, validated on the way in.

mod band;
mod drawing;
mod error;
mod layout;
mod number;
mod paint;
mod part;
mod plan;
mod rules;
mod saved;
mod stock;
mod style;
mod summary;
mod version;

use std::io::{self, BufWriter, Write};

use cutmap_core::{Part, Plan, Unit};
pub use error::PlanFileError;
pub use saved::SavedPlan;
use serde::Serialize;

use crate::{Cutting, Options};

/// The records in which a job file stores its parts and its stock, as a plan does. This is no part
/// of the compatibility promise.
pub mod records {
    pub use super::part::PartRecord;
    pub use super::stock::StockRecord;
}

pub(crate) fn write_plan(
    plan: &Plan,
    options: &Options,
    cutting: Cutting,
    writer: impl Write,
) -> io::Result<()> {
    style::write(&plan::PlanRecord::new(plan, options, cutting), writer)
}

/// Writes `unit`, `parts` and `warnings` in the form of `plan.json`, and flushes.
pub fn write_inspection(
    unit: Unit,
    parts: &[Part],
    warnings: &[String],
    writer: impl Write,
) -> io::Result<()> {
    write_inspection_with(unit, parts, warnings, (), writer)
}

/// The same, followed by the fields of `more`. This is no part of the compatibility promise.
#[doc(hidden)]
pub fn write_inspection_with(
    unit: Unit,
    parts: &[Part],
    warnings: &[String],
    more: impl Serialize,
    writer: impl Write,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Inspection<'a, More> {
        unit: &'static str,
        parts: Vec<part::PartRecord>,
        warnings: &'a [String],
        #[serde(flatten)]
        more: More,
    }
    let mut writer = BufWriter::new(writer);
    style::write(
        &Inspection {
            unit: unit.symbol(),
            parts: part::records(parts, unit),
            warnings,
            more,
        },
        &mut writer,
    )?;
    writer.flush()
}
