//! What is to be cut, from what, and under which rules.

mod banding;
mod colour;
mod drawing;
mod error;
mod group;
mod job;
mod matching;
mod part;
mod region;
mod rotation;
mod rules;
mod run;
mod same_material;
mod stock;
mod turns;

pub use banding::{Band, Edge};
pub use colour::Rgb;
pub use drawing::{Drawing, Hole, Layer, Marking, MarkingKind, Text};
pub use error::ModelError;
pub(crate) use group::Group;
pub use group::parts_without_stock;
pub use job::Job;
pub use matching::{Match, MatchDirection};
pub use part::{Extra, Material, Part};
pub use region::Region;
pub use rotation::{Grain, Rotation};
pub use rules::{EdgeMargins, Guillotine, Rules};
pub(crate) use run::MatchedRun;
pub use same_material::{by_material, same_thickness};
pub use stock::Stock;
pub use turns::Turns;
