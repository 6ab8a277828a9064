//! What is left of a sheet: waste regions, and the offcuts within them.

mod cover;
mod footprints;
mod offcuts;
mod region;
mod remnant;
mod shape;

pub(crate) use footprints::{CornerBudget, Footprints};
pub(crate) use offcuts::{largest_sound_part, offcuts, saw_offcuts};
pub use region::WasteRegion;
pub(crate) use region::regions;
pub use remnant::Remnant;
pub(crate) use remnant::remnants;
pub(crate) use shape::shape_measure;
