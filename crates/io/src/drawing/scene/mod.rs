//! A drawing as strokes and texts in millimetres, whatever its format. A reader makes a [`Scene`], and all later steps
//! see only that.

mod colour;
pub mod lettering;
mod names;
mod purpose;
mod stroke;
mod style;

pub use colour::{Colour, ParseColourError};
use cutmap_core::Text;
pub use names::{Name, Names};
pub use purpose::Purpose;
pub use stroke::{Origin, Stroke};
pub use style::{Dashes, Style};

/// All that is drawn.
#[derive(Default)]
pub struct Scene {
    pub strokes: Vec<Stroke>,
    pub texts: Vec<(Text, Style)>,
}
