//! What cutmap's own job document needs to read its sources one at a time, each with its own
//! options. It is no part of the compatibility promise, and may change in any release.

pub use crate::input::{
    FileReading, Gathering, InputFile, Inputs, ListedDrawing, Origin, is_drawing, name_of,
    read_stock_bytes,
};
