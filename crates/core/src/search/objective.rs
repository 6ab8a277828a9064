//! What makes one plan better than another. Every search compares by this.

/// Sums of costs or areas that differ by less than this share are equal.
const ROUNDING: f64 = 1e-11;

/// The objective. Its tiers, in order: the most required area and pieces, the least cost, the most optional
/// area, the largest offcut, and the fewest distinct layouts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Score {
    pub placed_area: f64,
    pub pieces: u64,
    pub cost: f64,
    pub optional_area: f64,
    /// On a sheet that is paid for, if there is one, since free stock is there to be used up.
    /// On a roll it is the length used, negated.
    pub offcut: f64,
    pub layouts: usize,
}

impl Score {
    pub const EMPTY: Self = Self {
        placed_area: 0.0,
        pieces: 0,
        cost: 0.0,
        optional_area: 0.0,
        offcut: f64::MIN,
        layouts: 0,
    };

    /// Counts in `count` copies of one layout.
    pub fn add(&mut self, count: u32, cost: f64, pieces: usize, area: f64, offcut: f64) {
        if cost > 0.0 && self.cost == 0.0 {
            self.offcut = offcut;
        } else if cost > 0.0 || self.cost == 0.0 {
            self.offcut = self.offcut.max(offcut);
        }
        self.layouts += 1;
        self.placed_area += area * f64::from(count);
        self.pieces += pieces as u64 * u64::from(count);
        self.cost += cost * f64::from(count);
    }

    pub fn beats(&self, other: &Self) -> bool {
        if Self::differ(self.placed_area, other.placed_area) {
            self.placed_area > other.placed_area
        } else if self.pieces != other.pieces {
            self.pieces > other.pieces
        } else if Self::differ(self.cost, other.cost) {
            self.cost < other.cost
        } else if Self::differ(self.optional_area, other.optional_area) {
            self.optional_area > other.optional_area
        } else {
            self.offcut > other.offcut
                || self.offcut == other.offcut && self.layouts < other.layouts
        }
    }

    /// Whether it wins in a tier before the offcut.
    pub fn beats_before_offcut(&self, other: &Self) -> bool {
        Self {
            offcut: other.offcut,
            layouts: other.layouts,
            ..*self
        }
        .beats(other)
    }

    pub fn differ(first: f64, second: f64) -> bool {
        (first - second).abs() > ROUNDING * first.abs().max(second.abs())
    }
}

/// The cheapest stock that admits a layout which lies on `own`; of equals, `own`.
pub(super) fn cheapest_stock(
    own: usize,
    stocks: usize,
    cost: impl Fn(usize) -> f64,
    admits: impl Fn(usize) -> bool,
) -> usize {
    (0..stocks).fold(own, |best, stock| {
        if cost(stock) < cost(best) && admits(stock) {
            stock
        } else {
            best
        }
    })
}

/// Moves each layout in turn to the cheapest of the `spare` stock that admits it.
pub(super) fn downsize(
    stock_of: &mut [usize],
    mut spare: Vec<u32>,
    cost: impl Fn(usize) -> f64,
    admits: impl Fn(usize, usize) -> bool,
) {
    for (layout, own) in stock_of.iter_mut().enumerate() {
        let stock = cheapest_stock(*own, spare.len(), &cost, |stock| {
            spare[stock] > 0 && admits(layout, stock)
        });
        spare[*own] = spare[*own].saturating_add(1);
        spare[stock] -= 1;
        *own = stock;
    }
}
