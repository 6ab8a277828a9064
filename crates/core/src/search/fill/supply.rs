use crate::search::boxes::Piece;

/// A place to be filled. Its width runs across the `stack` axis, and heights run along it.
#[derive(Clone, Copy)]
pub(in crate::search) struct Gap {
    pub stack: usize,
    pub width: i64,
    /// The height up to the bin's end.
    pub room: i64,
    /// The heights of the walls on either side, the taller first. The bin's side is as high as `room`.
    pub walls: [i64; 2],
}

/// Pieces in an order of preference.
pub(in crate::search) trait Supply {
    /// Removes the piece that suits the gap best; the order breaks ties. Best is filling the width and
    /// meeting a wall's top or the bin's end; then filling the width; then meeting the taller wall or the end.
    fn take(&mut self, gap: &Gap) -> Option<Piece>;

    fn is_empty(&self) -> bool;
}
