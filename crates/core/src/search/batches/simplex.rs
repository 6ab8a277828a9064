//! A revised simplex for `min c·x` with `A·x ≥ b` and `x ≥ 0`. Column generation needs dual prices
//! and a warm start after each new column, which the pure-Rust LP crates do not offer.

const TOLERANCE: f64 = 1e-9;

pub(super) struct SparseColumn {
    pub cost: f64,
    pub entries: Vec<(usize, f64)>,
}

pub(super) struct Simplex {
    rows: usize,
    /// A surplus column for each row, then a shortfall column for each row, then the caller's
    /// columns.
    columns: Vec<SparseColumn>,
    basis: Vec<usize>,
    /// The inverse of the basis, row by row.
    inverse: Vec<f64>,
    values: Vec<f64>,
    prices: Vec<f64>,
}

impl Simplex {
    /// Each row has a demand, and a cost for each unit by which it is not met.
    pub fn new(demands: &[(f64, f64)]) -> Self {
        let rows = demands.len();
        let surpluses = (0..rows).map(|row| SparseColumn {
            cost: 0.0,
            entries: vec![(row, -1.0)],
        });
        let shortfalls = (0..rows).map(|row| SparseColumn {
            cost: demands[row].1,
            entries: vec![(row, 1.0)],
        });
        let mut simplex = Self {
            rows,
            columns: surpluses.chain(shortfalls).collect(),
            basis: Vec::new(),
            inverse: vec![0.0; rows * rows],
            values: Vec::new(),
            prices: Vec::new(),
        };
        for (row, &(demand, penalty)) in demands.iter().enumerate() {
            let is_short = demand > 0.0;
            simplex.basis.push(if is_short { rows + row } else { row });
            simplex.inverse[row * rows + row] = if is_short { 1.0 } else { -1.0 };
            // Slightly uneven demands keep degenerate pivots from cycling.
            simplex
                .values
                .push(demand.abs() + 1e-6 * (1.0 + (row as f64 * 0.618_034).fract()));
            simplex.prices.push(if is_short { penalty } else { 0.0 });
        }
        simplex
    }

    pub fn add(&mut self, column: SparseColumn) {
        self.columns.push(column);
    }

    /// The dual price of each row.
    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    /// The caller's columns that are in use, by the order in which they were added, with their
    /// values.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        let own =
            |(&column, &value): (&usize, &f64)| Some((column.checked_sub(2 * self.rows)?, value));
        self.basis.iter().zip(&self.values).filter_map(own)
    }

    pub fn reduced_cost(&self, column: &SparseColumn) -> f64 {
        column.cost
            - column
                .entries
                .iter()
                .map(|&(row, entry)| self.prices[row] * entry)
                .sum::<f64>()
    }

    pub fn optimise(&mut self, is_interrupted: impl Fn() -> bool) {
        for _ in 0..50 * self.rows {
            let costs = self
                .columns
                .iter()
                .map(|column| self.reduced_cost(column))
                .enumerate();
            let entering = costs
                .filter(|&(_, cost)| cost < -1e-7)
                .min_by(|a, b| a.1.total_cmp(&b.1));
            if is_interrupted() || !entering.is_some_and(|(column, cost)| self.pivot(column, cost))
            {
                break;
            }
        }
    }

    /// Brings a column into the basis. Returns false if no row limits it.
    fn pivot(&mut self, entering: usize, reduced_cost: f64) -> bool {
        let entries = &self.columns[entering].entries;
        let along = |row: &[f64]| {
            entries
                .iter()
                .map(|&(index, entry)| row[index] * entry)
                .sum::<f64>()
        };
        let direction: Vec<_> = self.inverse.chunks(self.rows).map(along).collect();
        let ratio = |row: &usize| self.values[*row].max(0.0) / direction[*row];
        let blocking = (0..self.rows).filter(|&row| direction[row] > 100.0 * TOLERANCE);
        let Some(leaving) = blocking.min_by(|a, b| ratio(a).total_cmp(&ratio(b))) else {
            return false;
        };
        let step = ratio(&leaving);
        let pivot_row = &self.inverse[leaving * self.rows..][..self.rows];
        let pivot_row: Vec<_> = pivot_row
            .iter()
            .map(|entry| entry / direction[leaving])
            .collect();
        for (index, row) in self.inverse.chunks_mut(self.rows).enumerate() {
            if index == leaving {
                row.copy_from_slice(&pivot_row);
                self.values[index] = step;
            } else if direction[index].abs() > TOLERANCE * TOLERANCE {
                for (entry, pivot) in row.iter_mut().zip(&pivot_row) {
                    *entry -= direction[index] * pivot;
                }
                self.values[index] -= direction[index] * step;
            }
        }
        for (price, pivot) in self.prices.iter_mut().zip(&pivot_row) {
            *price += reduced_cost * pivot;
        }
        self.basis[leaving] = entering;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With two rows, some best solution uses at most two columns, so trying every pair finds it.
    #[test]
    fn agrees_with_trying_every_pair_of_columns() {
        use rand::{RngExt, SeedableRng};
        let random = &mut crate::search::clock::Random::seed_from_u64(1);
        for _ in 0..300 {
            let mut number = || f64::from(random.random_range(1..30));
            let demands = [number(), number()];
            let columns = [(); 6].map(|()| [number(), number(), number()]);
            let mut simplex = Simplex::new(&demands.map(|demand| (demand, 1e3)));
            let mut least = f64::MAX;
            for [cost, a, b] in columns {
                simplex.add(SparseColumn {
                    cost,
                    entries: vec![(0, a), (1, b)],
                });
                simplex.optimise(|| false);
                least = least.min(cost * (demands[0] / a).max(demands[1] / b));
                for [other, c, d] in columns.into_iter().filter(|[_, c, d]| a * d != b * c) {
                    let [first, second] = [
                        demands[0] * d - demands[1] * c,
                        demands[1] * a - demands[0] * b,
                    ]
                    .map(|part| part / (a * d - b * c));
                    least = if first >= 0.0 && second >= 0.0 {
                        least.min(first * cost + second * other)
                    } else {
                        least
                    };
                }
            }
            let found: f64 = simplex
                .solution()
                .map(|(column, value)| columns[column][0] * value)
                .sum();
            assert!((found - least).abs() < 1e-3, "{found} {least}");
        }
    }

    #[test]
    fn finds_the_cheapest_mix_and_its_prices() {
        let mut simplex = Simplex::new(&[(10.0, 100.0), (10.0, 100.0)]);
        for entries in [vec![(0, 2.0)], vec![(1, 4.0)], vec![(0, 2.0), (1, 1.0)]] {
            simplex.add(SparseColumn { cost: 1.0, entries });
        }
        simplex.optimise(|| false);
        let sheets: f64 = simplex.solution().map(|(_, value)| value).sum();
        assert!((sheets - 6.25).abs() < 1e-4, "{sheets}");
        assert!(
            (simplex.prices()[0] - 0.375).abs() < 1e-9 && (simplex.prices()[1] - 0.25).abs() < 1e-9
        );
    }
}
