//! What an open job answers. Lengths are millimetres with Y up, and all text is ready to be shown.

mod job;
mod picture;
mod problem;
mod progress;
mod report;
mod source;

pub use job::{CommandView, JobView, PartView, SourceLink};
pub use picture::{CutView, OffcutView, PieceView, PlanPicture, ShapeView, SheetView};
pub use problem::{ProblemView, RemedyView};
pub use progress::{MoveReply, ProgressView, SearchView};
pub use report::{FileView, ReportView, TableView, UnplacedView};
pub use source::{ColumnView, SketchView, SourceView};
