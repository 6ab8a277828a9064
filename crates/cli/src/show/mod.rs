//! What people see.

mod inks;
mod progress;
mod reading;
mod summary;
mod table;
pub mod terminal;

pub use inks::area_in;
pub use progress::ProgressBar;
pub use reading::reading;
pub use summary::{Summary, unplaced};
