//! Which search runs when, and for how long. No search calls another.

mod by_boxes;
mod extras;
mod full_sheets;
mod going_on;
mod left_over;
mod material;
mod parameters;
mod required;
#[cfg(test)]
mod tests;

pub(super) use material::{MaterialPlan, plan_material};
