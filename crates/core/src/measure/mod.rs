//! Exact lengths, areas and rectangles.

mod area;
mod length;
mod rect;
mod unit;

pub use area::Area;
pub use length::Length;
pub use rect::{Axis, Rect, Size};
pub use unit::Unit;

pub(crate) fn greatest_common_divisor(first: i64, second: i64) -> i64 {
    if second == 0 {
        first
    } else {
        greatest_common_divisor(second, first % second)
    }
}
