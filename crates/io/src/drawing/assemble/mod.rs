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

pub use pieces::Piece;
pub use roles::{OPEN_HOLES, OPEN_OUTLINES};
pub use slits::{DIVIDING_CUTS, DIVIDING_LINES};

use super::ink_use::InkUse;
use super::limits::Refusal;
use super::notes::Notes;
use super::scene::{Names, Scene};
use super::{DrawingOptions, Sketch, selection};

/// What a drawing holds.
pub struct Assembly {
    /// In the order drawn.
    pub pieces: Vec<Piece>,
    /// Everything but the pieces' own loops.
    pub sketch: Sketch,
    pub inks: Vec<InkUse>,
    /// The widest of the gaps in open loops that are narrow enough to be slips of the hand.
    pub widest_slip: Option<f64>,
}

/// What every step reads.
#[derive(Clone, Copy)]
struct Source<'a> {
    /// Its strokes have been taken out.
    scene: &'a Scene,
    names: &'a Names,
    options: &'a DrawingOptions,
    /// Whether the file has more than one colour, counting those that the options skip.
    is_colour_coded: bool,
}

pub fn assemble(
    mut scene: Scene,
    names: &Names,
    options: &DrawingOptions,
    notes: &mut Notes,
) -> Result<Assembly, Refusal> {
    let is_colour_coded = scene.is_colour_coded();
    selection::apply(&mut scene, names, options, notes);
    let strokes = std::mem::take(&mut scene.strokes);
    let source = Source {
        scene: &scene,
        names,
        options,
        is_colour_coded,
    };
    let arrangement = inks::settle(strokes, source, notes)?;
    pieces::make(&arrangement, source, notes)
}
