use crate::search::boxes::Piece;

/// A place to be filled. Its width runs across the `stack` axis, and heights run along it.
#[derive(Clone, Copy)]
pub(in crate::search) struct Gap {
    pub stack: usize,
    pub width: i64,
    /// The height up to the bin's end.
    pub room: i64,
    /// The heights of the walls on either side, the taller first. The bin's side is as high as
    /// `room`.
    pub walls: [i64; 2],
}

/// Pieces in an order of preference.
pub(in crate::search) trait Supply {
    /// Removes and returns the piece that suits the gap best. The order of the supply breaks ties.
    ///
    /// Best is a piece that fills the gap's width and ends level with a wall or with the bin's end.
    /// Next is one that only fills the width, then one that only ends level with the taller wall or
    /// the bin's end, and then any that fits.
    fn take(&mut self, gap: &Gap) -> Option<Piece>;

    fn is_empty(&self) -> bool;
}
