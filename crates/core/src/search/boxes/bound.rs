//! Lower bounds. Each holds for every packing of the boxes, on a saw too.

use super::parameters::bound::{LONGEST_SUM, MOST_KINDS, MOST_SUMMED_PIECES};
use super::{Bin, Kind, Problem, X, Y};

/// How far along an axis the pieces must reach when all are in one bin.
pub(in crate::search) fn least_extent(problem: &Problem, bin: &Bin, axis: usize) -> i64 {
    let kinds = || problem.kinds.iter().filter(|kind| kind.count > 0);
    let across = 1 - axis;
    let breadth = match reachable_sums(problem, bin, across, bin.size[across]) {
        Some(sums) => sums
            .iter()
            .rposition(|&reached| reached)
            .unwrap_or(0)
            .max(1) as i64,
        None => bin.size[across],
    };
    let area: u128 = kinds()
        .map(|kind| kind.size[X] as u128 * kind.size[Y] as u128 * u128::from(kind.count))
        .sum();
    let shortest = |kind: &Kind| {
        kind.rotations_in(bin)
            .map(|(_, size)| size[axis])
            .min()
            .unwrap_or(0)
    };
    // No two pieces wider than half the bin can lie side by side.
    let is_wide = |kind: &&Kind| {
        kind.rotations_in(bin)
            .all(|(_, size)| 2 * size[across] > bin.size[across])
    };
    let in_file: i64 = kinds()
        .filter(is_wide)
        .map(|kind| shortest(kind) * i64::from(kind.count))
        .sum();
    let longest = kinds().map(shortest).max().unwrap_or(0);
    let bound = (area.div_ceil(breadth as u128) as i64)
        .max(in_file)
        .max(longest);
    let longest_side = kinds()
        .map(|kind| kind.size[X].max(kind.size[Y]))
        .max()
        .unwrap_or(0);
    // A compacted layout ends where a row of pieces does.
    let sums = reachable_sums(problem, bin, axis, bound + longest_side);
    sums.and_then(|sums| sums[bound as usize..].iter().position(|&reached| reached))
        .map_or(bound, |up| bound + up as i64)
}

/// Which lengths up to `limit` a row of pieces can have; `None` where that is too much work.
fn reachable_sums(problem: &Problem, bin: &Bin, axis: usize, limit: i64) -> Option<Vec<bool>> {
    if limit > LONGEST_SUM || problem.pieces() > MOST_SUMMED_PIECES {
        return None;
    }
    let mut sums = vec![false; limit as usize + 1];
    sums[0] = true;
    for kind in &problem.kinds {
        let sides: Vec<_> = kind
            .rotations_in(bin)
            .map(|(_, size)| size[axis] as usize)
            .collect();
        for _ in 0..kind.count {
            for sum in (1..sums.len()).rev() {
                sums[sum] = sums[sum] || sides.iter().any(|&side| side <= sum && sums[sum - side]);
            }
        }
    }
    Some(sums)
}

/// The least cost of bins that hold every piece.
pub(in crate::search) fn least_cost(problem: &Problem) -> f64 {
    if let [bin] = &problem.bins[..] {
        return if problem.is_roll {
            bin.cost
        } else {
            least_bins(problem, bin) * bin.cost
        };
    }
    let mut bins: Vec<_> = problem.bins.iter().collect();
    bins.sort_by(|a, b| a.rate().total_cmp(&b.rate()));
    let mut area = problem.area();
    let mut cost = 0.0;
    for bin in &bins {
        let covered = area.min(bin.area() * f64::from(bin.count));
        area -= covered;
        cost += bin.cost * covered / bin.area();
    }
    // Where all paid stock has one price, only whole multiples of it can be spent.
    let mut prices = bins.iter().map(|bin| bin.cost).filter(|&cost| cost > 0.0);
    match prices.next() {
        Some(price) if prices.all(|other| other == price) => round_up(cost / price) * price,
        _ => cost,
    }
}

/// The area bound under pairs of dual feasible functions (Fekete and Schepers), which round sides
/// up or down in ways that keep every packing valid.
fn least_bins(problem: &Problem, bin: &Bin) -> f64 {
    let roundings = |axis: usize| {
        let mut roundings = vec![Rounding::Threshold(0)];
        if problem.kinds.len() <= MOST_KINDS {
            roundings.extend((1..=4).map(Rounding::Shares));
            roundings.extend(
                (1..=10).map(|twentieths| Rounding::Threshold(bin.size[axis] * twentieths / 20)),
            );
        }
        roundings
    };
    let mut best: f64 = 0.0;
    for along_x in roundings(X) {
        for along_y in roundings(Y) {
            let share = |kind: &Kind| {
                let shares = kind.rotations_in(bin).map(|(_, size)| {
                    along_x.share(size[X], bin.size[X]) * along_y.share(size[Y], bin.size[Y])
                });
                shares.fold(1.0, f64::min) * f64::from(kind.count)
            };
            best = best.max(problem.kinds.iter().map(share).sum());
        }
    }
    round_up(best)
}

fn round_up(value: f64) -> f64 {
    (value * (1.0 - 1e-10)).ceil()
}

#[derive(Clone, Copy)]
enum Rounding {
    /// A side under the threshold counts as nothing. A side that leaves less than the threshold
    /// free counts as the whole bin.
    Threshold(i64),
    /// With k shares, a side counts as 1/k of the bin for each whole 1/(k + 1) of the bin that it
    /// spans.
    Shares(i64),
}

impl Rounding {
    fn share(self, side: i64, whole: i64) -> f64 {
        match self {
            Self::Threshold(threshold) if side > whole - threshold => 1.0,
            Self::Threshold(threshold) if side < threshold => 0.0,
            Self::Shares(shares) if side * (shares + 1) % whole != 0 => {
                (side * (shares + 1) / whole) as f64 / shares as f64
            }
            _ => side as f64 / whole as f64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixtures::{problem, sawn_apart};
    use super::*;

    #[test]
    fn the_bounds_are_exact_for_sheets_that_were_sawn_apart() {
        for seed in 0..20 {
            assert_eq!(least_cost(&sawn_apart([90, 60], 3, 6, seed)), 3.0);
            let one = sawn_apart([90, 60], 1, 9, seed);
            assert_eq!(least_extent(&one, &one.bins[0], X), 90);
        }
    }

    #[test]
    fn pieces_of_over_half_a_side_count_for_more_than_their_area() {
        let problem = problem(&[([51, 51], 5)], [100, 100]);
        assert_eq!(least_cost(&problem), 5.0);
        assert_eq!(least_extent(&problem, &problem.bins[0], X), 5 * 51);
    }
}
