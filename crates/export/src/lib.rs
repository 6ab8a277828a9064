//! Writes plans.

pub mod preview;
