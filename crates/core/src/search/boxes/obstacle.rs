use super::{Extent, Panel, X, Y};

/// A place that no box may overlap.
///
/// A box includes one kerf at its far end along each axis. That kerf may lie on a defect, so an
/// obstacle starts one kerf after its defect does. If the defect is thinner than the kerf, `start`
/// is then beyond `end`, and the obstacle still blocks the boxes that span it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search) struct Obstacle {
    pub start: Extent,
    pub end: Extent,
}

impl Obstacle {
    pub fn blocks(&self, at: Extent, size: Extent) -> bool {
        [X, Y]
            .into_iter()
            .all(|axis| at[axis] < self.end[axis] && at[axis] + size[axis] > self.start[axis])
    }

    /// The first position along an axis, from `at` on, at which a box is clear of all obstacles.
    pub fn slide_past(obstacles: &[Self], mut at: Extent, size: Extent, axis: usize) -> i64 {
        while let Some(obstacle) = obstacles.iter().find(|obstacle| obstacle.blocks(at, size)) {
            at[axis] = obstacle.end[axis];
        }
        at[axis]
    }
}

/// The position in a panel at which a box overlaps no obstacle, and which is nearest the start
/// along `axis`. Among equals, it is the one nearest the start of the other axis.
pub(in crate::search) fn clear_position(
    obstacles: &[Obstacle],
    panel: &Panel,
    size: Extent,
    axis: usize,
) -> Option<Extent> {
    let mut at = panel.at;
    let across = 1 - axis;
    while at[axis] <= panel.end(axis) - size[axis] {
        let mut next_row = i64::MAX;
        at[across] = panel.at[across];
        while at[across] <= panel.end(across) - size[across] {
            let Some(obstacle) = obstacles.iter().find(|obstacle| obstacle.blocks(at, size)) else {
                return Some(at);
            };
            at[across] = obstacle.end[across];
            next_row = next_row.min(obstacle.end[axis]);
        }
        at[axis] = next_row;
    }
    None
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::clock::Random;

    #[test]
    fn the_clear_position_is_the_first_that_a_scan_of_all_finds() {
        let random = &mut Random::seed_from_u64(1);
        for _ in 0..500 {
            let mut pair =
                |range: std::ops::Range<i64>| [(); 2].map(|()| random.random_range(range.clone()));
            let obstacles = [(); 5].map(|()| {
                let start = pair(0..20);
                let size = pair(-1..6);
                Obstacle {
                    start,
                    end: [X, Y].map(|axis| start[axis] + size[axis]),
                }
            });
            let size = pair(2..12);
            let mut all = (0..=20 - size[X]).flat_map(|x| (0..=15 - size[Y]).map(move |y| [x, y]));
            let first = all.find(|&at| obstacles.iter().all(|obstacle| !obstacle.blocks(at, size)));
            assert_eq!(
                clear_position(&obstacles, &Panel::whole([20, 15], X), size, X),
                first
            );
        }
    }
}
