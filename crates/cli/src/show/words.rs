//! Numbers as people read them.

pub use cutmap_export::wording::{area, counted as count, distance, offcut_size, percentage, roll_length};
