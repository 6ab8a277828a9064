//! Sorts all that is drawn into pieces.
//!
//! `inks` decides what each ink is for. `arrangement` chains the lines that may be cut, `tree`
//! finds what lies inside what, and `roles` tells outlines from holes. `pieces` then makes the
//! material of each piece, and `artwork` puts everything else on it.

mod arrangement;
mod artwork;
mod evidence;
mod frame;
mod inks;
mod lookalikes;
mod pieces;
mod region;
mod roles;
mod slits;
mod tree;

pub use pieces::DrawnPiece;
pub use roles::{OPEN_HOLES, OPEN_OUTLINES};
pub use slits::{DIVIDING_CUTS, DIVIDING_LINES};

use super::ink_use::InkUse;
use super::limits::DrawingRefusal;
use super::notes::DrawingNotes;
use super::scene::{NameTable, Scene};
use super::{DrawingOptions, Sketch, selection};

/// What a drawing holds.
pub struct DrawingContents {
    /// In the order drawn.
    pub pieces: Vec<DrawnPiece>,
    /// Everything but the pieces' own loops.
    pub sketch: Sketch,
    pub inks: Vec<InkUse>,
    /// The widest of the gaps in open loops that are narrow enough to be slips of the hand.
    pub widest_slip: Option<f64>,
}

/// What every step reads.
#[derive(Clone, Copy)]
struct DrawingInput<'a> {
    /// Its strokes have been taken out.
    scene: &'a Scene,
    names: &'a NameTable,
    options: &'a DrawingOptions,
    /// Whether the file has more than one colour, counting those that the options skip.
    is_colour_coded: bool,
}

pub fn assemble(
    mut scene: Scene,
    names: &NameTable,
    options: &DrawingOptions,
    notes: &mut DrawingNotes,
) -> Result<DrawingContents, DrawingRefusal> {
    let is_colour_coded = scene.is_colour_coded();
    selection::apply(&mut scene, names, options, notes);
    let strokes = std::mem::take(&mut scene.strokes);
    let source = DrawingInput {
        scene: &scene,
        names,
        options,
        is_colour_coded,
    };
    let arrangement = inks::settle(strokes, source, notes)?;
    pieces::make(&arrangement, source, notes)
}
