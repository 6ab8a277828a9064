//! The job as a document: its sources, the parts read from them, its materials and its settings.
//!
//! The terminal builds one from flags (`from_request`), the page changes one by [`Edit`]s, and a
//! `.cutmap` file holds one (`file`). Every change ends in `reading`, which reads again just those
//! sources that the change concerns, and in `matching`, which gives the parts their old ids.

mod changes;
mod command;
mod document;
mod edit;
mod file;
mod from_plan;
mod from_request;
mod gathered;
mod ids;
mod machine;
mod matching;
mod materials;
mod memory;
mod new_files;
mod reading;
mod source;
mod stock;
mod typed;

pub use changes::{EdgeChoice, GrainChoice, PartChange};
pub use command::CommandText;
pub use document::JobDocument;
pub use edit::Edit;
pub use file::{JOB_FILE, JobFile, JobFileError, MAX_PLAN_BYTES, is_job_file};
pub use gathered::{Gathered, JobPart};
pub use ids::{MaterialId, PartId, SourceId};
pub use machine::{Machine, Shop};
pub use memory::MemoryFiles;
pub use new_files::{MAX_BYTES, NewFile, has_extension};
pub use source::{JobSource, SourceRole};
pub use stock::GatheredStock;
pub use typed::{TypedRows, TypedTable};
