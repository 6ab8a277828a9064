use cutmap_core::{MarkingKind, Path, Point};

/// What was found in a drawing, at the places where it was drawn, in millimetres. A preview shows
/// it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sketch {
    /// Each piece's name, and its outline followed by its holes.
    pub pieces: Vec<(String, Vec<Path>)>,
    /// The bend lines and engravings of all pieces.
    pub markings: Vec<MarkingKind>,
    /// What belongs to no piece: frames, stray lines, and the holes of outlines that do not close.
    pub left_out: Vec<Path>,
    /// Outlines that do not close, or that cross.
    pub faulty: Vec<Path>,
    /// The open ends and the crossings of those outlines.
    pub faults: Vec<Point>,
}
