//! What is to be cut, from what, and under which rules.

mod drawing;
mod error;
mod job;
mod part;
mod rotation;
mod rules;
mod stock;

pub use drawing::{Drawing, Hole, Layer, Marking, MarkingKind, Text};
pub use error::ModelError;
pub use job::Job;
pub use part::{Material, Part};
pub use rotation::{Grain, Rotation};
pub use rules::{Guillotine, Rules};
pub use stock::Stock;
