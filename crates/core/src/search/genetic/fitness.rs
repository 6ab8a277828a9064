use crate::waste::shape_measure;

/// The measures of a layout, whole or partial.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Measures {
    /// St, the area of the stock used. The last sheet counts only as far as it is used, as a roll
    /// does, so that a tighter layout always has a lower waste rate.
    pub stock_area: f64,
    pub piece_area: f64,
    /// Cw, the length of all edges of the waste.
    pub perimeter: f64,
    /// The area of the pieces for which there was no stock.
    pub left_out: f64,
}

impl Measures {
    /// W, the share of the stock that is waste. A piece that is left out counts as waste of twice
    /// its area.
    pub fn waste_rate(&self) -> f64 {
        1.0 - self.piece_area / (self.stock_area + 2.0 * self.left_out).max(1.0)
    }

    /// C, the shape of the waste: 0 for one square, and near 1 for ragged or scattered waste.
    pub fn waste_shape(&self) -> f64 {
        shape_measure(self.perimeter, self.stock_area - self.piece_area)
    }

    /// f = α·W + β·C, with α = 1 − β; less is better.
    pub fn fitness(&self, shape_weight: f64) -> f64 {
        (1.0 - shape_weight) * self.waste_rate() + shape_weight * self.waste_shape()
    }
}
