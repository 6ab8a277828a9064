use super::Piece;

/// One arrangement in a bin, cut `count` times. A packing is a list of them.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Sheet {
    pub bin: usize,
    pub count: u32,
    /// The axis along which the sheet was filled. On a saw, the strips of the first stage follow
    /// one another along it.
    pub stack: usize,
    pub pieces: Vec<Piece>,
}

impl Sheet {
    pub fn empty(bin: usize, stack: usize) -> Self {
        Self {
            bin,
            count: 1,
            stack,
            pieces: Vec::new(),
        }
    }

    /// Becomes a copy of another sheet without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.bin = other.bin;
        self.count = other.count;
        self.stack = other.stack;
        self.pieces.clone_from(&other.pieces);
    }

    pub fn rename_kinds(&mut self, rename: impl Fn(u32) -> u32) {
        for piece in &mut self.pieces {
            piece.kind = rename(piece.kind);
        }
    }

    pub fn area(&self) -> f64 {
        self.pieces.iter().map(Piece::area).sum()
    }

    /// How far its pieces reach along an axis.
    pub fn reach(&self, axis: usize) -> i64 {
        self.pieces
            .iter()
            .map(|piece| piece.end(axis))
            .max()
            .unwrap_or(0)
    }
}
