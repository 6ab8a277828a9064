use super::{Bin, Extent, Piece, X, Y};

/// Interchangeable pieces.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Kind {
    pub size: Extent,
    pub count: u32,
    /// For each [`Bin::grain`], whether it may lie upright and whether turned.
    pub rotations: [[bool; 2]; 3],
    /// For a block of grain-matched pieces, the axis along which they follow one another when the
    /// block is upright. The saw must part them across that axis.
    pub seam: Option<usize>,
}

impl Kind {
    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }

    pub fn size_if(&self, turned: bool) -> Extent {
        if turned {
            [self.size[Y], self.size[X]]
        } else {
            self.size
        }
    }

    /// Each way that it can lie in the bin: whether turned, and its size then.
    pub fn rotations_in(&self, bin: &Bin) -> impl Iterator<Item = (bool, Extent)> + Clone {
        let rotations = [false, true]
            .into_iter()
            .filter(|&turned| self.rotations[bin.grain][usize::from(turned)]);
        rotations
            .map(|turned| (turned, self.size_if(turned)))
            .filter(|(_, size)| bin.holds(*size))
    }

    pub fn seam_if(&self, turned: bool) -> Option<usize> {
        self.seam.map(|axis| axis ^ usize::from(turned))
    }

    pub fn piece(&self, index: u32, turned: bool, at: Extent) -> Piece {
        Piece {
            at,
            size: self.size_if(turned),
            kind: index,
            turned,
        }
    }

    /// Whether an empty bin has room for it, obstacles and all.
    pub fn fits(&self, bin: &Bin) -> bool {
        self.rotations_in(bin)
            .any(|(_, size)| bin.has_room_for(size))
    }
}
