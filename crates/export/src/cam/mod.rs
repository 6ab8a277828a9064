//! The files that a machine takes.

pub mod dxf_file;
pub mod laser;
