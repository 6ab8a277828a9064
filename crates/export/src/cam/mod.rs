//! The files that a machine takes.

pub mod dxf_file;
pub mod laser;
mod layers;

pub use layers::Layers;
