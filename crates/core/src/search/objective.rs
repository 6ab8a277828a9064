//! What makes one plan better than another. Every search compares by this.

/// Sums of costs or areas that differ by less than this share are equal.
const ROUNDING: f64 = 1e-11;

/// What a plan comes to. The fields stand in the order of their weight: a later one decides only
/// between plans that are equal in all earlier ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Score {
    /// The area of the required pieces that are placed. More is better.
    pub placed_area: f64,
    /// Their number. More is better.
    pub pieces: u64,
    /// The price of the stock. Less is better.
    pub cost: f64,
    /// The area of the free stock that is used. Less is better, but only between plans that cost
    /// nothing: as long as stock is bought, free stock is there to be used up.
    pub free_area: f64,
    /// The length of roll that is used; zero on sheets. Less is better.
    pub roll_length: f64,
    /// The area of the extra pieces. More is better.
    pub optional_area: f64,
    /// The area of the largest offcut on a sheet that is paid for, or on any sheet if none is; zero
    /// on a roll. More is better.
    pub offcut: f64,
    /// The number of distinct layouts. Fewer are better.
    pub layouts: usize,
}

/// What one sheet, or one length of roll, brings to a [`Score`]. The fields mean what they do
/// there.
pub(super) struct SheetScore {
    pub placed_area: f64,
    pub pieces: usize,
    pub cost: f64,
    pub free_area: f64,
    pub roll_length: f64,
    pub offcut: f64,
}

impl Score {
    pub const EMPTY: Self = Self {
        placed_area: 0.0,
        pieces: 0,
        cost: 0.0,
        free_area: 0.0,
        roll_length: 0.0,
        optional_area: 0.0,
        offcut: 0.0,
        layouts: 0,
    };

    /// Counts in one layout that is cut `count` times.
    pub fn add(&mut self, sheet: &SheetScore, count: u32) {
        if sheet.cost > 0.0 && self.cost == 0.0 {
            self.offcut = sheet.offcut;
        } else if sheet.cost > 0.0 || self.cost == 0.0 {
            self.offcut = self.offcut.max(sheet.offcut);
        }
        let copies = f64::from(count);
        self.layouts += 1;
        self.placed_area += sheet.placed_area * copies;
        self.pieces += sheet.pieces as u64 * u64::from(count);
        self.cost += sheet.cost * copies;
        self.free_area += sheet.free_area * copies;
        self.roll_length += sheet.roll_length * copies;
    }

    /// Counts some of the placed pieces, of this area together, as extras.
    pub fn count_as_optional(&mut self, pieces: u32, area: f64) {
        self.pieces -= u64::from(pieces);
        self.placed_area -= area;
        self.optional_area += area;
    }

    pub fn beats(&self, other: &Self) -> bool {
        if Self::differ(self.placed_area, other.placed_area) {
            self.placed_area > other.placed_area
        } else if self.pieces != other.pieces {
            self.pieces > other.pieces
        } else if Self::differ(self.cost, other.cost) {
            self.cost < other.cost
        } else if self.cost == 0.0 && Self::differ(self.free_area, other.free_area) {
            self.free_area < other.free_area
        } else if self.roll_length != other.roll_length {
            self.roll_length < other.roll_length
        } else if Self::differ(self.optional_area, other.optional_area) {
            self.optional_area > other.optional_area
        } else if self.offcut != other.offcut {
            self.offcut > other.offcut
        } else {
            self.layouts < other.layouts
        }
    }

    /// Whether it wins by its pieces or its sheets, however closely the pieces lie: the offcut, the
    /// length of roll and the number of layouts do not count.
    pub fn beats_before_offcut(&self, other: &Self) -> bool {
        let packed_alike = Self {
            roll_length: other.roll_length,
            offcut: other.offcut,
            layouts: other.layouts,
            ..*self
        };
        packed_alike.beats(other)
    }

    /// Whether two sums differ by more than their rounding.
    pub fn differ(first: f64, second: f64) -> bool {
        (first - second).abs() > ROUNDING * first.abs().max(second.abs())
    }
}

/// The cheapest stock that a layout would fit on. It lies on `own` now, and stays there if no other
/// is cheaper.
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

/// Moves each layout in turn to the cheapest of the `spare` stock that it fits on.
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

#[cfg(test)]
mod tests {
    use super::*;

    const PLAN: Score = Score {
        placed_area: 50.0,
        pieces: 5,
        cost: 10.0,
        free_area: 20.0,
        roll_length: 30.0,
        optional_area: 5.0,
        offcut: 9.0,
        layouts: 3,
    };

    #[test]
    fn a_gain_in_one_tier_outweighs_losses_in_all_later_ones() {
        let free = Score { cost: 0.0, ..PLAN };
        let worst_from_offcut = Score {
            offcut: 0.0,
            layouts: 9,
            ..PLAN
        };
        let worst_from_extras = Score {
            optional_area: 0.0,
            ..worst_from_offcut
        };
        let worst_from_roll = Score {
            roll_length: 99.0,
            ..worst_from_extras
        };
        let worst_from_cost = Score {
            cost: 99.0,
            ..worst_from_roll
        };
        for (better, worse) in [
            (Score { layouts: 2, ..PLAN }, PLAN),
            (
                Score {
                    offcut: 10.0,
                    layouts: 9,
                    ..PLAN
                },
                PLAN,
            ),
            (
                Score {
                    optional_area: 6.0,
                    ..worst_from_offcut
                },
                PLAN,
            ),
            (
                Score {
                    roll_length: 29.0,
                    ..worst_from_extras
                },
                PLAN,
            ),
            (
                Score {
                    cost: 0.0,
                    free_area: 19.0,
                    ..worst_from_roll
                },
                free,
            ),
            (
                Score {
                    cost: 9.0,
                    free_area: 99.0,
                    ..worst_from_roll
                },
                PLAN,
            ),
            (
                Score {
                    pieces: 6,
                    ..worst_from_cost
                },
                PLAN,
            ),
            (
                Score {
                    placed_area: 51.0,
                    pieces: 1,
                    ..worst_from_cost
                },
                PLAN,
            ),
        ] {
            assert!(better.beats(&worse) && !worse.beats(&better), "{better:?}");
        }
    }

    #[test]
    fn free_stock_beside_bought_stock_and_rounding_decide_nothing() {
        for other in [
            Score {
                free_area: 1.0,
                ..PLAN
            },
            Score {
                cost: 10.0 - 1e-12,
                ..PLAN
            },
        ] {
            assert!(!other.beats(&PLAN) && !PLAN.beats(&other));
        }
    }

    #[test]
    fn the_offcut_of_a_free_sheet_counts_only_while_none_is_bought() {
        let sheet = |cost, offcut| SheetScore {
            placed_area: 1.0,
            pieces: 1,
            cost,
            free_area: 0.0,
            roll_length: 0.0,
            offcut,
        };
        let mut score = Score::EMPTY;
        let offcuts = [(0.0, 70.0), (5.0, 20.0), (0.0, 90.0), (5.0, 30.0)].map(|(cost, offcut)| {
            score.add(&sheet(cost, offcut), 2);
            score.offcut
        });
        assert_eq!((offcuts, score.cost), ([70.0, 20.0, 20.0, 30.0], 20.0));
    }

    #[test]
    fn layouts_move_to_cheaper_stock_as_far_as_it_lasts() {
        let mut stock_of = [0, 0, 0];
        let cost = |stock: usize| [9.0, 5.0, 1.0][stock];
        downsize(&mut stock_of, vec![0, 1, 1], cost, |layout, stock| {
            layout > 0 || stock < 2
        });
        assert_eq!(stock_of, [1, 2, 0]);
    }
}
