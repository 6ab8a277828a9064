//! Writes cutmap's plans as DXF, SVG, HTML, PDF, CSV and JSON, and reads the JSON back.
//!
//! An [`Export`] lists the files that a plan gives. Each goes to any [`Write`](std::io::Write), and
//! one plan with the same [`Options`] always gives the same bytes.
//!
//! ```
//! use cutmap_core::{Job, Length, Part, Pattern, Placement, Plan, Rules, Size, Stock, Unit};
//! use cutmap_export::{Export, Options, SavedPlan};
//!
//! let parts = vec![Part::rectangle("Side", Size::from_mm(720.0, 560.0), 1)?];
//! let stock = vec![Stock::sheet(Size::from_mm(2440.0, 1220.0))?];
//! let job = Job::new(parts, stock, Rules::default(), Unit::Millimetre)?;
//! let pieces = vec![Placement::new(0, Length::ZERO, Length::ZERO, 0.0)];
//! let plan = Plan::new(job, vec![Pattern::new(0, 1, pieces)], Vec::new())?;
//!
//! let export = Export::new(&plan, &Options::default());
//! for file in export.files() {
//!     let mut bytes = Vec::new();
//!     file.write(&mut bytes)?;
//!     if file.name() == "plan.json" {
//!         assert_eq!(SavedPlan::read(&bytes)?.verify()?, plan);
//!     }
//! }
//! assert_eq!(export.cutting().pierces, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cam;
mod export;
mod geometry;
mod json;
mod keys;
mod label_sheet;
mod labels;
mod layers;
mod lists;
mod options;
mod path_data;
mod pdf;
pub mod preview;
mod print;
mod report;
mod sheet;
mod spots;
mod statistics;
mod text;
mod toolpath;
mod warnings;
#[doc(hidden)]
pub mod wording;

pub use export::{Export, OutputFile};
#[doc(hidden)]
pub use json::records;
pub use json::{PlanFileError, SavedPlan, write_inspection, write_inspection_with};
pub use label_sheet::LabelSheet;
pub use options::{Format, Options, Paper, UnknownName};
#[doc(hidden)]
pub use path_data::svg_path_data;
#[doc(hidden)]
pub use report::content as report_content;
pub use statistics::Cutting;
