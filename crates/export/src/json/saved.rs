use cutmap_core::{Job, LowerBound, Part, Pattern, Plan, Rules, Size, Stock, Unit, Unplaced};
use serde::Deserialize;

use super::error::{PlanFileError, VERSION, convert_each};
use super::plan::{OutputRecord, PlanRecord};
use crate::Options;

/// What a plan file holds, not yet verified.
#[derive(Clone, Debug)]
pub struct SavedPlan {
    unit: Unit,
    options: Options,
    rules: Rules,
    parts: Vec<Part>,
    stock: Vec<Stock>,
    patterns: Vec<Pattern>,
    unplaced: Vec<Unplaced>,
    lower_bound: Option<LowerBound>,
    warnings: Vec<String>,
}

impl SavedPlan {
    /// Reads the bytes of a `plan.json`.
    pub fn read(bytes: &[u8]) -> Result<Self, PlanFileError> {
        // Editors on Windows add a byte order mark.
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        check_version(bytes)?;
        let record: PlanRecord = parse(bytes)?;
        let unit = Unit::from_symbol(&record.unit).ok_or_else(|| {
            PlanFileError::value(
                "unit",
                format!("{:?} is not one of mm, cm, m, in", record.unit),
            )
        })?;
        let at = |field| move |cause| PlanFileError::value(field, cause);
        let unplaced = record
            .unplaced
            .into_iter()
            .map(|entry| Unplaced::new(entry.part, entry.quantity, entry.reason));
        Ok(Self {
            unit,
            options: record
                .output
                .map(OutputRecord::options)
                .transpose()
                .map_err(at("output"))?
                .unwrap_or_default(),
            rules: record.rules.rules(unit).map_err(at("rules"))?,
            parts: convert_each("parts", record.parts, |index, part| part.part(index, unit))?,
            stock: convert_each("stock", record.stock, |_, stock| stock.stock(unit))?,
            patterns: convert_each("layouts", record.layouts, |_, layout| layout.pattern(unit))?,
            unplaced: unplaced.collect(),
            lower_bound: record.summary.lower_bound(unit).map_err(at("summary"))?,
            warnings: record.warnings,
        })
    }

    /// The plan's unit.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The options with which it was written. They give the same files again.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The plan with another smallest offcut worth keeping.
    pub fn with_min_offcut(mut self, min_offcut: Size) -> Self {
        self.rules.min_offcut = min_offcut;
        self
    }

    /// The rules under which it was made.
    #[doc(hidden)]
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The plan under other rules, which [`verify`](Self::verify) holds it to.
    #[doc(hidden)]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// Its job, its layouts as they stand, and its warnings. This is no part of the compatibility
    /// promise.
    #[doc(hidden)]
    pub fn proposal(&self) -> Result<(Job, &[Pattern], &[String]), PlanFileError> {
        let job = Job::new(
            self.parts.clone(),
            self.stock.clone(),
            self.rules,
            self.unit,
        );
        Ok((
            job.map_err(|cause| PlanFileError::value("the job", cause))?,
            &self.patterns,
            &self.warnings,
        ))
    }

    /// Passes the plan through the verifier, and works out its waste and offcuts anew.
    pub fn verify(self) -> Result<Plan, PlanFileError> {
        let (job, ..) = self.proposal()?;
        let plan = Plan::new(job, self.patterns, self.unplaced).map_err(PlanFileError::Rejected)?;
        Ok(plan
            .with_lower_bound(self.lower_bound)
            .with_warnings(self.warnings))
    }
}

/// Comes first, as a newer file may differ in every other field.
fn check_version(bytes: &[u8]) -> Result<(), PlanFileError> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a version")]
    struct Versioned {
        version: u64,
    }
    match parse::<Versioned>(bytes)?.version {
        0 => Err(PlanFileError::value(
            "version",
            "0 is no format version; the first is 1",
        )),
        1..=VERSION => Ok(()),
        newer => Err(PlanFileError::NewerVersion(newer)),
    }
}

fn parse<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, PlanFileError> {
    serde_json::from_slice(bytes).map_err(|error| PlanFileError::Syntax(error.to_string()))
}
