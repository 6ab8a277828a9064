//! A drawing as strokes and texts in millimetres, whatever its format. A reader makes a [`Scene`],
//! and all later steps see only that.

mod colour;
mod content;
pub mod fill;
pub mod lettering;
mod names;
mod purpose;
mod stroke;
mod style;

pub use colour::{Colour, ParseColourError};
pub use content::Scene;
pub use names::{Name, NameTable};
pub use purpose::LayerPurpose;
pub use stroke::{EntityOrigin, Stroke};
pub use style::{Dashes, DrawnStyle, Ink, InkForm};
