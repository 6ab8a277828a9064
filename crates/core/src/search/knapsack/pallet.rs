//! The pallet loading problem: as many boxes of one size as a sheet holds. A rectangle is a grid,
//! two smaller rectangles side by side, or five in a pinwheel. Only sums of the boxes' sides need
//! be tried as borders.

use super::parameters::pallet::{MOST_BORDERS, STEPS_AN_ITERATION};
use crate::search::boxes::{Extent, Piece, Problem, Sheet, X, Y};
use crate::search::clock::Clock;

/// The size of a rectangle, as an index into the borders of each axis.
type Borders = [usize; 2];

/// How a rectangle is filled.
#[derive(Clone, Copy)]
enum Division {
    /// A grid in one of the rotations.
    Grid(usize),
    /// Two rectangles side by side.
    Cut { axis: usize, border: usize },
    /// Four rectangles around a fifth. It has the nearer and the farther dividing border along each
    /// axis.
    Pinwheel([Borders; 2]),
}

/// The best known filling of each rectangle whose sides are sums of the box's sides.
struct Fillings {
    rotations: Vec<Piece>,
    /// For each axis, the lengths that a row of boxes can have, ascending from 0.
    borders: [Vec<i64>; 2],
    /// `rests[axis][whole][part]` is the longest border that fits into border `whole` less border
    /// `part`.
    rests: [Vec<Vec<usize>>; 2],
    /// For each rectangle, the most boxes found, and how they lie.
    best: Vec<Vec<(i64, Division)>>,
    steps: u64,
}

/// The fullest sheet that is found of the kind with this index, however few of its pieces are
/// wanted. `None` if the kind cannot lie both ways, if its boxes are so small that a grid serves,
/// or if the budget is too small.
pub(in crate::search) fn fullest_of_one(
    problem: &Problem,
    index: u32,
    bin: usize,
    clock: &mut Clock,
) -> Option<Sheet> {
    let kind = &problem.kinds[index as usize];
    let size = problem.bins[bin].size;
    let rotations: Vec<_> = kind
        .rotations_in(&problem.bins[bin])
        .map(|(turned, _)| kind.piece(index, turned, [0; 2]))
        .collect();
    let [first, second] = rotations[..] else {
        return None;
    };
    let [along, across] =
        [X, Y].map(|axis| sums([first.size[axis], second.size[axis]], size[axis]));
    let borders = [along?, across?];
    let rests = borders.each_ref().map(|borders| {
        let rest = |length: i64| borders.partition_point(|&border| border <= length) - 1;
        (0..borders.len())
            .map(|whole| {
                borders[..=whole]
                    .iter()
                    .map(|part| rest(borders[whole] - part))
                    .collect()
            })
            .collect()
    });
    let whole = [X, Y].map(|axis| borders[axis].len() - 1);
    let best = vec![vec![(0, Division::Grid(0)); whole[Y] + 1]; whole[X] + 1];
    let mut table = Fillings {
        rotations,
        borders,
        rests,
        best,
        steps: 0,
    };
    for x in 1..=whole[X] {
        for y in 1..=whole[Y] {
            table.try_cuts([x, y]);
        }
        table.count_on(clock).then_some(())?;
    }
    if problem.saw.is_none() {
        table.try_pinwheels(whole);
        // Only rectangles whose sides are raster points can be a part of the whole.
        let [lengths, widths] = [X, Y].map(|axis| table.raster(axis, whole[axis]));
        for cell in lengths
            .iter()
            .flat_map(|&x| widths.iter().map(move |&y| [x, y]))
        {
            if table.spare_area(whole) < 0 || !table.count_on(clock) {
                break;
            }
            table.try_cuts(cell);
            table.try_pinwheels(cell);
        }
        table.try_cuts(whole);
        table.try_pinwheels(whole);
    }
    let mut sheet = Sheet::empty(bin, X);
    table.lay_out(whole, [0; 2], &mut sheet.pieces);
    // A part's filling may have improved since the whole was counted.
    debug_assert!(sheet.pieces.len() as i64 >= table.count(whole));
    debug_assert!(problem.bins[bin].is_packed_by(&sheet.pieces));
    match problem.saw {
        Some(saw) => saw
            .stacks()
            .map(|stack| Sheet {
                stack,
                ..sheet.clone()
            })
            .find(|sheet| sheet.can_be_sawn(size, saw.stages)),
        None => Some(sheet),
    }
}

/// All sums of any number of the two sides, up to `most`.
fn sums([one, other]: [i64; 2], most: i64) -> Option<Vec<i64>> {
    if most / one.min(other) > MOST_BORDERS as i64 {
        return None;
    }
    let mut sums: Vec<_> = (0..=most)
        .step_by(one as usize)
        .flat_map(|base| (base..=most).step_by(other as usize))
        .collect();
    sums.sort_unstable();
    sums.dedup();
    (sums.len() <= MOST_BORDERS).then_some(sums)
}

impl Fillings {
    fn size(&self, cell: Borders) -> Extent {
        [X, Y].map(|axis| self.borders[axis][cell[axis]])
    }

    fn count(&self, [x, y]: Borders) -> i64 {
        self.best[x][y].0
    }

    /// Counts the steps so far on the clock, and returns whether any budget is left.
    fn count_on(&mut self, clock: &mut Clock) -> bool {
        clock.count(self.steps / STEPS_AN_ITERATION);
        self.steps %= STEPS_AN_ITERATION;
        !clock.is_over()
    }

    /// The area that stays uncovered when a rectangle of this size holds the best filling of a
    /// cell.
    fn waste(&self, [length, width]: Extent, cell: Borders) -> i128 {
        let [along, across] = self.rotations[0].size;
        i128::from(length) * i128::from(width)
            - i128::from(self.count(cell) * along) * i128::from(across)
    }

    /// The area that would stay uncovered with one box more than the best filling. It is negative
    /// if no further box can fit.
    fn spare_area(&self, cell: Borders) -> i128 {
        self.waste(self.size(cell), cell)
            - self.rotations[0]
                .size
                .map(i128::from)
                .iter()
                .product::<i128>()
    }

    /// The raster points of Scheithauer and Terno (1996), ascending: the borders that are the
    /// longest to fit beside some other border. No other borders need be tried.
    fn raster(&self, axis: usize, whole: usize) -> Vec<usize> {
        let mut raster: Vec<_> = self.rests[axis][whole]
            .iter()
            .rev()
            .copied()
            .filter(|&border| border > 0)
            .collect();
        raster.dedup();
        raster
    }

    fn offer(&mut self, [x, y]: Borders, count: i64, division: Division) {
        if count > self.best[x][y].0 {
            self.best[x][y] = (count, division);
        }
    }

    fn halves(&self, cell: Borders, axis: usize, border: usize) -> [Borders; 2] {
        [border, self.rests[axis][cell[axis]][border]].map(|side| {
            if axis == X {
                [side, cell[Y]]
            } else {
                [cell[X], side]
            }
        })
    }

    fn try_cuts(&mut self, cell: Borders) {
        let size = self.size(cell);
        for rotation in 0..self.rotations.len() {
            let [along, across] = self.rotations[rotation].size;
            self.offer(
                cell,
                (size[X] / along) * (size[Y] / across),
                Division::Grid(rotation),
            );
        }
        for axis in [X, Y] {
            let half = self.borders[axis].partition_point(|&border| 2 * border <= size[axis]);
            for border in (1..half).take(if self.spare_area(cell) < 0 { 0 } else { half }) {
                let [near, far] = self.halves(cell, axis, border);
                self.offer(
                    cell,
                    self.count(near) + self.count(far),
                    Division::Cut { axis, border },
                );
            }
            self.steps += half as u64;
        }
    }

    /// The five parts of a pinwheel, each with its corner.
    fn blades(&self, cell: Borders, [near, far]: [Borders; 2]) -> [(Borders, Extent); 5] {
        let rest = |axis: usize, whole: usize, part: usize| self.rests[axis][whole][part];
        let [x1, y1] = near;
        let [x2, y2] = far;
        [
            ([x1, rest(Y, cell[Y], y1)], [0, y1]),
            ([rest(X, cell[X], x1), rest(Y, cell[Y], y2)], [x1, y2]),
            ([x2, y1], [0, 0]),
            ([rest(X, cell[X], x2), y2], [x2, 0]),
            ([rest(X, x2, x1), rest(Y, y2, y1)], near),
        ]
        .map(|(blade, corner)| (blade, self.size(corner)))
    }

    /// A pinwheel gains a box only if its parts waste next to nothing, so most are given up after
    /// one or two.
    fn try_pinwheels(&mut self, cell: Borders) {
        if self.spare_area(cell) < 0 {
            return;
        }
        let [length, width] = self.size(cell);
        let [xs, ys] = [X, Y].map(|axis| self.raster(axis, cell[axis]));
        for (column, &x1) in xs.iter().enumerate() {
            for (row, &y1) in ys.iter().enumerate() {
                let [left, low] = self.size([x1, y1]);
                let spare = self.spare_area(cell)
                    - self.waste([left, width - low], [x1, self.rests[Y][cell[Y]][y1]]);
                self.steps += 1;
                if spare < 0 {
                    continue;
                }
                for &y2 in &ys[row + 1..] {
                    let upper = [self.rests[X][cell[X]][x1], self.rests[Y][cell[Y]][y2]];
                    self.steps += 1;
                    if self.waste([length - left, width - self.borders[Y][y2]], upper) > spare {
                        continue;
                    }
                    self.steps += (xs.len() - column) as u64;
                    let known = self.count([x1, self.rests[Y][cell[Y]][y1]]) + self.count(upper);
                    for &x2 in &xs[column + 1..] {
                        let others = [
                            [x2, y1],
                            [self.rests[X][cell[X]][x2], y2],
                            [self.rests[X][x2][x1], self.rests[Y][y2][y1]],
                        ];
                        let count =
                            known + others.iter().map(|&blade| self.count(blade)).sum::<i64>();
                        self.offer(cell, count, Division::Pinwheel([[x1, y1], [x2, y2]]));
                    }
                }
            }
        }
    }

    fn lay_out(&self, cell: Borders, at: Extent, pieces: &mut Vec<Piece>) {
        let shifted = |by: Extent| [at[X] + by[X], at[Y] + by[Y]];
        match self.best[cell[X]][cell[Y]].1 {
            Division::Grid(rotation) => {
                let piece = self.rotations[rotation];
                let [columns, rows] = [X, Y].map(|axis| self.size(cell)[axis] / piece.size[axis]);
                let corner = |index: i64| {
                    shifted([index / rows * piece.size[X], index % rows * piece.size[Y]])
                };
                pieces.extend((0..columns * rows).map(|index| Piece {
                    at: corner(index),
                    ..piece
                }));
            }
            Division::Cut { axis, border } => {
                let [near, far] = self.halves(cell, axis, border);
                let mut offset = [0; 2];
                offset[axis] = self.borders[axis][border];
                self.lay_out(near, at, pieces);
                self.lay_out(far, shifted(offset), pieces);
            }
            Division::Pinwheel(corners) => {
                for (blade, corner) in self.blades(cell, corners) {
                    self.lay_out(blade, shifted(corner), pieces);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::fixtures::{FREE_SAW, problem, with_clock};

    fn most_boxes(problem: &Problem) -> usize {
        let sheet = with_clock(10_000, |clock| fullest_of_one(problem, 0, 0, clock)).unwrap();
        assert!(problem.bins[0].is_packed_by(&sheet.pieces));
        sheet.pieces.len()
    }

    #[test]
    fn a_pinwheel_holds_a_box_more_than_a_saw_can_cut() {
        let mut problem = problem(&[([3, 2], 1)], [5, 5]);
        assert_eq!(most_boxes(&problem), 4);
        problem.saw = Some(FREE_SAW);
        assert_eq!(most_boxes(&problem), 3);
    }

    #[test]
    fn pallets_that_no_grid_fills_get_the_most_boxes_that_they_can_hold() {
        // The area of the last has room for 15, but trying every layout shows that none holds them.
        let pallets = [
            ([5, 3], [22, 16], 23),
            ([3, 2], [7, 6], 7),
            ([4, 3], [14, 13], 14),
        ];
        for (size, sheet, most) in pallets {
            assert_eq!(most_boxes(&problem(&[(size, 1)], sheet)), most);
        }
    }
}
