//! cutmap's job and pipeline. A [`JobDocument`] holds what the user has given, an [`Order`] packs
//! it into a verified plan, and an [`OpenJob`] is a document with its history and its running
//! search.
//!
//! It has no terminal, signals or disk of its own. The `cutmap` program's commands and its page are
//! two fronts on it. It serves only them, and is no part of the compatibility promise: programs
//! should use `cutmap-core`, `cutmap-io` and `cutmap-export`.
//!
//! ```
//! use cutmap::{Flag, MemoryFiles, Order, Request};
//!
//! let mut files = MemoryFiles::default();
//! files.insert("shelves.csv", b"length,width,quantity\n800,300,4".as_slice().into());
//! let flags = vec![Flag::new("sheet", "2440x1220"), Flag::new("iterations", "10")];
//! let request = Request { inputs: vec!["shelves.csv".into()], config: None, flags };
//!
//! let order = Order::read(&request, &files)?;
//! let plan = order.pack(&|_event| {})?;
//! assert_eq!(plan.sheets(), 1);
//! # Ok::<(), anyhow::Error>(())
//! ```

#![allow(missing_docs)]

pub mod flags;
mod job;
pub mod open_job;
mod pipeline;
mod request;
mod settings;

pub use job::{
    EdgeChoice, Edit, Gathered, GrainChoice, JOB_FILE, JobDocument, JobFile, JobFileError,
    JobSource, MAX_BYTES, MAX_PLAN_BYTES, Machine, MaterialId, MemoryFiles, NewFile, PartChange,
    PartId, Shop, SourceId, SourceRole, TypedTable, has_extension, is_job_file,
};
pub use open_job::OpenJob;
pub use pipeline::{Event, Exported, Order, Output, Refusal, Saved, verified};
pub use request::{ConfigFile, Flag, Given, Request};
pub use settings::{BadValue, FlagSet, Settings, StockSource};
