//! One file for each command, and what several of them share.

mod deliver;
mod export;
mod inspect;
mod manual;
mod pack;
mod request;
mod serve;

pub use export::export;
pub use inspect::inspect;
pub use manual::{completions, manual};
pub use pack::{improve, pack};
pub use serve::serve;
