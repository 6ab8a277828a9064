//! Draws PDF pages, in millimetres from the top left corner.

mod canvas;
mod font;
mod svg_page;

pub use canvas::{Canvas, Ink, Pdf};
pub use font::{Weight, can_print, fitted, width, wrapped};
