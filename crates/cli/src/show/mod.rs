//! What people see.

mod progress;
mod reading;
mod summary;
mod table;
pub mod terminal;

pub use progress::ProgressBar;
pub use reading::reading;
pub use summary::{Summary, unplaced};
