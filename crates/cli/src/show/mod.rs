//! What people see.

mod progress;
mod reading;
mod summary;
mod table;
pub mod terminal;
mod words;

pub use progress::ProgressBar;
pub use reading::reading;
pub use summary::{Summary, unplaced};
pub use words::count;
