//! Draws PDF pages, in millimetres from the top left corner.

mod canvas;
mod font;
mod fonts;
mod shaping;
mod svg_page;
mod system_fonts;
mod typesetter;

pub use canvas::{Canvas, Ink, Pdf};
pub use font::Weight;
pub use fonts::Fonts;
pub use system_fonts::{FOLDERS_VARIABLE, installed_fonts};
pub use typesetter::Typesetter;
