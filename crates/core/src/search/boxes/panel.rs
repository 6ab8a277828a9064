use super::{Extent, X, Y};

/// A rectangle of a cut tree.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Panel {
    pub at: Extent,
    pub size: Extent,
    /// The axis along which the strips that this stage cuts from it follow one another.
    pub stack: usize,
    pub stage: u32,
}

impl Panel {
    pub fn whole(size: Extent, stack: usize) -> Self {
        Self {
            at: [0; 2],
            size,
            stack,
            stage: 1,
        }
    }

    /// Splits a stretch of this thickness off the panel's start, and returns it as a panel of the
    /// same stage.
    #[inline]
    pub fn split_off(&mut self, thickness: i64) -> Self {
        // Indexing by the axis would keep the panel in memory, which stalls the searches.
        let whole = *self;
        let [x, y] = whole.at;
        let [length, width] = whole.size;
        let [dx, dy] = if self.stack == X {
            [thickness, 0]
        } else {
            [0, thickness]
        };
        self.at = [x + dx, y + dy];
        self.size = [length - dx, width - dy];
        Self {
            size: if self.stack == X {
                [thickness, width]
            } else {
                [length, thickness]
            },
            ..whole
        }
    }

    /// Cuts a strip off its start, and returns that as a panel of the next stage.
    #[inline]
    pub fn cut_strip(&mut self, thickness: i64) -> Self {
        Self {
            stack: 1 - self.stack,
            stage: self.stage + 1,
            ..self.split_off(thickness)
        }
    }

    /// Cuts a piece from this strip, `offset` along it, and returns the panels that are left
    /// before, above and beyond the piece.
    ///
    /// A block of matched pieces needs further stages to be parted at its `seam`. Where using one
    /// of those panels would leave too few stages for that, the panel is returned empty.
    #[inline]
    pub fn around_piece(
        mut self,
        offset: i64,
        size: Extent,
        seam: Option<usize>,
        stages: u32,
    ) -> [Self; 3] {
        let mut before = self.split_off(offset);
        let mut above = self.cut_strip(size[self.stack]);
        above.split_off(size[above.stack]);
        if seam == Some(self.stack) && self.stage + 2 > stages {
            above.size = [0; 2];
        } else if seam == Some(above.stack) && self.stage + 1 > stages {
            before.size = [0; 2];
            self.size = [0; 2];
        }
        [before, above, self]
    }

    /// Whether a block in a strip of its own can be parted at its seam within the stages.
    pub fn can_part(&self, seam: Option<usize>, stages: u32) -> bool {
        seam != Some(1 - self.stack) || self.stage < stages
    }

    pub fn end(&self, axis: usize) -> i64 {
        self.at[axis] + self.size[axis]
    }

    pub fn holds(&self, size: Extent) -> bool {
        size[X] <= self.size[X] && size[Y] <= self.size[Y]
    }

    pub fn contains(&self, at: Extent, size: Extent) -> bool {
        [X, Y]
            .into_iter()
            .all(|axis| self.at[axis] <= at[axis] && at[axis] + size[axis] <= self.end(axis))
    }

    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }
}
