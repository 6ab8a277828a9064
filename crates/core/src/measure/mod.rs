//! Exact lengths, areas and rectangles.

mod area;
mod length;
mod rect;
mod unit;

pub use area::Area;
pub use length::Length;
pub use rect::{Axis, Rect, Size};
pub use unit::Unit;
