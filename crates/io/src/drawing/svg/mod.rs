//! The SVG reader. It opens no other file and no address.
//!
//! `source` unpacks and guards the text, and `scale` settles the unit. `walk` visits what is
//! rendered, with the styles of `cascade` and `inherited`. `outline` turns each shape into lines
//! and arcs, and `paint` turns those into the strokes of a scene.

mod cascade;
mod census;
mod css;
mod gradients;
mod inherited;
mod layers;
mod lettering;
mod outline;
mod paint;
mod picture;
mod resolution;
mod scale;
mod source;
mod viewport;
mod walk;

use super::limits::DrawingRefusal;
use super::notes::DrawingNotes;
use super::scene::{NameTable, Scene};
use super::{DrawingOptions, DrawingUnit};

/// Reads an SVG. Returns what it draws, the names that it uses, its unit, and the warnings so far.
pub fn read(
    bytes: &[u8],
    options: &DrawingOptions,
) -> Result<(Scene, NameTable, DrawingUnit, DrawingNotes), DrawingRefusal> {
    let text = source::text(bytes)?;
    let document = source::parse(&text)?;
    let targets = census::Targets::checked(&document)?;
    let cascade = cascade::Cascade::new(&document);
    let scale = scale::PageScale::of(&document, &cascade, options)?;
    let mut notes = DrawingNotes::new(scale.unit, options.unit);
    if let Some(warning) = &scale.warning {
        notes.warn(warning.clone());
    }
    let (scene, names) = walk::walk(&document, &targets, &cascade, &scale, options, &mut notes)?;
    Ok((scene, names, scale.unit, notes))
}
