//! From a request to a plan: read, pack, and verify again what was saved or edited.

mod changes;
mod inputs;
mod memory;
mod order;
mod reserve;
mod saved;
mod unit_hints;

pub use changes::part_keys;
pub use inputs::read_parts;
pub use memory::MemoryFiles;
pub use order::{Event, Order};
pub use saved::{Refusal, export_again, verified};
