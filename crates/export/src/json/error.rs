use std::fmt::Display;

use cutmap_core::Violation;

/// The highest format version. It rises only when an older cutmap would misread a newer file.
pub(super) const VERSION: u64 = 3;

/// Why a plan file cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlanFileError {
    /// It is not JSON, or lacks a field. The text gives the line and the column.
    #[error("this is not a plan file of cutmap: {0}")]
    Syntax(String),
    /// A later cutmap wrote it.
    #[error(
        "the plan has format version {0}, and this cutmap reads up to version {VERSION}; install a newer cutmap"
    )]
    NewerVersion(u64),
    /// A value is out of range.
    #[error("{field}: {cause}")]
    Value {
        /// Where it stands, such as `parts[3]`.
        field: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The verifier rejects it.
    #[error("the plan cannot be cut: {0}")]
    Rejected(Violation),
}

impl PlanFileError {
    pub(super) fn value(field: impl Display, cause: impl Display) -> Self {
        Self::Value {
            field: field.to_string(),
            cause: cause.to_string(),
        }
    }
}

/// What is wrong with a record, which does not know where it stands.
pub(super) type Cause = Box<dyn std::error::Error>;

/// Converts each record of a list, and names the one that fails.
pub(super) fn convert_each<R, T>(
    list: &str,
    records: Vec<R>,
    convert: impl Fn(usize, R) -> Result<T, Cause>,
) -> Result<Vec<T>, PlanFileError> {
    let located = |(index, record)| {
        convert(index, record)
            .map_err(|cause| PlanFileError::value(format!("{list}[{index}]"), cause))
    };
    records.into_iter().enumerate().map(located).collect()
}
