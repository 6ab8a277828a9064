//! What cutmap's own crates share. It is no part of the compatibility promise, and may change in any release.

pub use crate::cell_text::{guard_cell, unguard_cell};
pub use crate::geometry::{crosses_ray, edges_of, encloses};
pub use crate::model::{by_material, same_thickness};
