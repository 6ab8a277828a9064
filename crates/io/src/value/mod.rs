use cutmap_core::{Length, Rotation, Size, Stock};

use crate::{ReadOptions, ValueError};

/// Reads a length of zero or more, such as `3`, `0,6m` or `1/8"`.
pub fn parse_length(_text: &str, _options: &ReadOptions) -> Result<Length, ValueError> {
    unimplemented!()
}

/// Reads `LxW`.
pub fn parse_size(_text: &str, _options: &ReadOptions) -> Result<Size, ValueError> {
    unimplemented!()
}

/// Reads `LxW[:COUNT]`.
pub fn parse_sheet(_text: &str, _options: &ReadOptions) -> Result<Stock, ValueError> {
    unimplemented!()
}

/// Reads `auto`, `any` or a step in degrees.
pub fn parse_rotation(_text: &str) -> Result<Rotation, ValueError> {
    unimplemented!()
}
