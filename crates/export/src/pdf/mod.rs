//! Draws PDF pages, in millimetres from the top left corner.

mod canvas;
mod font;
mod fonts;
mod line_setter;
mod shaping;
mod svg_page;
mod system_fonts;

pub use canvas::{Canvas, Pdf, TextFormat};
pub use font::Weight;
pub use fonts::Fonts;
pub use line_setter::LineSetter;
pub use system_fonts::{FOLDERS_VARIABLE, installed_fonts};
