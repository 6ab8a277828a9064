//! One file for each command, and the delivery that `pack` and `export` share.

mod deliver;
mod export;
mod inspect;
mod manual;
mod pack;

pub use export::export;
pub use inspect::inspect;
pub use manual::{completions, manual};
pub use pack::pack;
