//! What is to be cut, from what, and under which rules.

mod colour;
mod drawing;
mod error;
mod group;
mod job;
mod part;
mod rotation;
mod rules;
mod stock;
mod turns;

pub use colour::Rgb;
pub use drawing::{Drawing, Hole, Layer, Marking, MarkingKind, Text};
pub use error::ModelError;
pub(crate) use group::Group;
pub use group::{by_material, same_thickness};
pub use job::Job;
pub use part::{Material, Part};
pub use rotation::{Grain, Rotation};
pub use rules::{Guillotine, Rules};
pub use stock::Stock;
pub(crate) use turns::Turns;
