//! The SVG reader. `source` unpacks and guards the text, `scale` settles the unit, `walk` visits what is rendered with
//! the styles of `cascade`, `outline` turns each shape into lines and arcs, and `paint` tells cuts from engraving.
//! It opens no other file and no address.

mod cascade;
mod census;
mod layers;
mod lettering;
mod outline;
mod paint;
mod scale;
mod source;
mod viewport;
mod walk;

use super::limits::Refusal;
use super::notes::Notes;
use super::scene::{Names, Scene};
use super::{DrawingOptions, DrawingUnit};

/// What an SVG draws, the names that it uses, the unit taken, and the warnings so far.
pub fn read(
    bytes: &[u8],
    options: &DrawingOptions,
) -> Result<(Scene, Names, DrawingUnit, Notes), Refusal> {
    let text = source::text(bytes)?;
    let document = source::parse(&text)?;
    let targets = census::Targets::checked(&document)?;
    let scale = scale::Scale::of(&document, options)?;
    let mut notes = Notes::new(scale.unit, options.unit);
    scale
        .warning
        .iter()
        .for_each(|warning| notes.warn(warning.clone()));
    let (drawn, names) = walk::walk(&document, &targets, &scale, options, &mut notes)?;
    Ok((
        paint::into_scene(drawn, &names, options, &mut notes),
        names,
        scale.unit,
        notes,
    ))
}
