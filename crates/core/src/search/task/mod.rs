//! One material's pieces and stock, as every search is given them.

mod demand;
#[cfg(test)]
pub(super) mod fixtures;
mod inventory;
mod offer;
mod patterns;
mod pins;

pub(super) use demand::{Demand, DemandSource};
pub(super) use inventory::Inventory;
pub(super) use offer::{GRAINS, Offer};
pub(super) use patterns::{Task, pieces_by_demand};
