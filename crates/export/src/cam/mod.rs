//! The files that a machine takes.

mod colour;
pub mod dxf_file;
pub mod laser;
mod layers;

pub use colour::hex_colour;
pub use layers::Layers;
