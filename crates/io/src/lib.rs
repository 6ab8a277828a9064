//! Reads part lists, stock lists and drawings.

pub mod drawing;
