/// A size or a position on the job's grid, indexed by [`X`] and [`Y`].
pub(in crate::search) type Extent = [i64; 2];
pub(in crate::search) const X: usize = 0;
pub(in crate::search) const Y: usize = 1;

/// One box, where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Piece {
    pub at: Extent,
    pub size: Extent,
    pub kind: u32,
    pub turned: bool,
}

impl Piece {
    pub fn end(&self, axis: usize) -> i64 {
        self.at[axis] + self.size[axis]
    }

    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }
}
