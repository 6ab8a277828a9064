//! Periodic packings of one shape: a cell of a few pieces, repeated along two vectors. They are
//! built row by row, as the double lattices of Kuperberg and Kuperberg (1990) are, but by sliding,
//! so that shapes need not be convex.

use super::instance::{Item, Pose};
use super::neighbours::Pair;
use super::nesting::Spot;
use super::parameters::lattice::{HALVINGS, MOST_STEPS, SLIDING_STEP};
use crate::Point;
use crate::search::boxes::{X, Y};

pub(super) const MOST_MEMBERS: usize = 4;

/// The choices from which a lattice follows.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    /// The number of pieces in a cell, which is how many of `poses` and `shifts` are used. Each
    /// piece is repeated into a row of its own.
    pub members: usize,
    pub poses: [u32; MOST_MEMBERS],
    /// The direction of the rows, in degrees.
    pub direction: f64,
    /// By what share the pieces of a row are further apart than they must be.
    pub slack: f64,
    /// How far each row is shifted along itself, as a share of the distance between its pieces. The
    /// first row is not shifted; its entry is the shift of the next cell.
    pub shifts: [f64; MOST_MEMBERS],
}

#[derive(Clone)]
pub(super) struct Lattice {
    members: Vec<CellMember>,
    /// The step from a piece to the next in its row.
    along: Point,
    /// The step from a cell to the one above it.
    across: Point,
}

#[derive(Clone, Copy)]
struct CellMember {
    pose: u32,
    /// The corner and the size of its box.
    at: Point,
    size: Pair,
}

/// Rows of one item, which are tested against each other.
struct Rows<'a> {
    item: &'a Item<'a>,
    along: Point,
}

impl Rows<'_> {
    /// Whether a piece meets the row of another.
    fn meet(&self, row: &CellMember, piece: &CellMember, shift: Point) -> bool {
        let offset = piece.at + shift - row.at;
        let centres =
            offset + Point::new(piece.size[X] - row.size[X], piece.size[Y] - row.size[Y]) * 0.5;
        let pitch = self.along.distance(Point::default());
        let place = centres.dot(self.along) / (pitch * pitch);
        let reach = self.item.diameter / pitch;
        let own = self.item.pose(row.pose);
        let other = self.item.pose(piece.pose);
        ((place - reach).ceil() as i64..=(place + reach).floor() as i64)
            .any(|index| collides(own, other, offset - self.along * index as f64))
    }
}

fn collides(own: &Pose, other: &Pose, shift: Point) -> bool {
    own.collider
        .collides(&other.collider, [shift.x as f32, shift.y as f32])
}

/// The least distance from `start` on that is not blocked. It is found by steps and then by
/// halving, so a gap narrower than one step may be missed.
fn slide(item: &Item, start: f64, is_blocked: impl Fn(f64) -> bool) -> f64 {
    let step = (SLIDING_STEP * item.short_side).max(item.diameter / MOST_STEPS);
    let mut blocked = start;
    let mut free = start;
    while is_blocked(free) {
        blocked = free;
        free += step;
    }
    for _ in 0..if free > start { HALVINGS } else { 0 } {
        let middle = (blocked + free) / 2.0;
        if is_blocked(middle) {
            blocked = middle;
        } else {
            free = middle;
        }
    }
    // The collision test rounds differently elsewhere on the sheet, so a hair is added.
    free + 2e-7 * item.diameter
}

impl Lattice {
    pub fn new(item: &Item, recipe: &Recipe) -> Self {
        let direction =
            crate::Transform::new(recipe.direction, Point::default()).apply(Point::new(1.0, 0.0));
        let normal = direction.quarter_turned();
        let poses = &recipe.poses[..recipe.members];
        let is_crowded = |pitch: f64| {
            let mut distances = (1..)
                .map(|index| f64::from(index) * pitch)
                .take_while(|&distance| distance < item.diameter);
            distances.any(|distance| {
                poses
                    .iter()
                    .any(|&pose| collides(item.pose(pose), item.pose(pose), direction * distance))
            })
        };
        let least_pitch = slide(
            item,
            (item.area / item.diameter).max(item.diameter / MOST_STEPS),
            is_crowded,
        );
        let pitch = slide(item, least_pitch * (1.0 + recipe.slack), is_crowded);
        let rows = Rows {
            item,
            along: direction * pitch,
        };

        let mut members: Vec<CellMember> = Vec::new();
        let mut height = 0.0;
        for (index, &pose) in poses.iter().enumerate() {
            let size = item.pose(pose).size;
            let shift = if index == 0 {
                0.0
            } else {
                recipe.shifts[index]
            };
            let member = CellMember {
                pose,
                size,
                at: rows.along * shift - Point::new(size[X], size[Y]) * 0.5,
            };
            height = slide(item, height, |height| {
                members
                    .iter()
                    .any(|row| rows.meet(row, &member, normal * height))
            });
            members.push(CellMember {
                at: member.at + normal * height,
                ..member
            });
        }
        let across = |distance: f64| rows.along * recipe.shifts[0] + normal * distance;
        let cells_meet = |distance: f64| {
            let mut cells = (1..)
                .map(f64::from)
                .take_while(|cell| cell * distance < height + item.diameter);
            cells.any(|cell| {
                members.iter().rev().any(|row| {
                    members
                        .iter()
                        .any(|piece| rows.meet(row, piece, across(distance) * cell))
                })
            })
        };
        let distance = slide(
            item,
            (item.area * members.len() as f64 / pitch).max(item.diameter / MOST_STEPS),
            cells_meet,
        );
        Self {
            along: rows.along,
            across: across(distance),
            members,
        }
    }

    /// The number of pieces for each square millimetre.
    pub fn density(&self) -> f64 {
        self.members.len() as f64 / self.along.cross(self.across).abs()
    }

    /// A shift at which one piece touches the left edge of a sheet, and one the lower edge. `picks`
    /// chooses those two pieces, and may be any numbers.
    pub fn anchored(&self, picks: [usize; 2]) -> Point {
        let corner = |pick: usize| {
            self.members[pick % self.members.len()].at
                + self.across * (pick / self.members.len()) as f64
        };
        Point::new(-corner(picks[X]).x, -corner(picks[Y]).y)
    }

    /// How many pieces lie within a room, once the lattice is shifted.
    pub fn count(&self, room: Pair, shift: Point) -> u64 {
        self.rows_within(room, shift)
            .map(|(_, _, places)| (places.end - places.start).max(0) as u64)
            .sum()
    }

    pub fn spots(&self, room: Pair, shift: Point) -> Vec<Spot> {
        let row = |(member, start, places): (CellMember, Point, std::ops::Range<i64>)| {
            places.map(move |place| {
                let Point { x, y } = start + self.along * place as f64;
                Spot {
                    sheet: 0,
                    pose: member.pose,
                    at: [
                        x.min(room[X] - member.size[X]).max(0.0),
                        y.min(room[Y] - member.size[Y]).max(0.0),
                    ],
                }
            })
        };
        self.rows_within(room, shift).flat_map(row).collect()
    }

    /// Each row that may cross a room: its member of the cell, the corner of one of its pieces, and
    /// the range of steps from that piece that stay within the room.
    fn rows_within(
        &self,
        room: Pair,
        shift: Point,
    ) -> impl Iterator<Item = (CellMember, Point, std::ops::Range<i64>)> {
        const ROUNDING: f64 = 1e-7;
        self.members.iter().flat_map(move |&member| {
            let play = [X, Y].map(|axis| room[axis] - member.size[axis]);
            let first = member.at + shift;
            let corners = [
                (0.0, 0.0),
                (play[X], 0.0),
                (0.0, play[Y]),
                (play[X], play[Y]),
            ];
            let cells = corners.map(|(x, y)| {
                self.along.cross(Point::new(x, y) - first) / self.along.cross(self.across)
            });
            let (lowest, highest) = cells
                .into_iter()
                .fold((f64::MAX, f64::MIN), |(low, high), cell| {
                    (low.min(cell), high.max(cell))
                });
            (lowest.floor() as i64..=highest.ceil() as i64).map(move |cell| {
                let start = first + self.across * cell as f64;
                let mut from = -1e15;
                let mut to = 1e15f64;
                for (start, step, play) in [
                    (start.x, self.along.x, play[X]),
                    (start.y, self.along.y, play[Y]),
                ] {
                    let near = -ROUNDING - start;
                    let far = play + ROUNDING - start;
                    if play < 0.0 || step == 0.0 && (near > 0.0 || far < 0.0) {
                        to = -1e15;
                    } else if step != 0.0 {
                        from = (near / step).min(far / step).max(from);
                        to = (near / step).max(far / step).min(to);
                    }
                }
                let places = if from <= to && to > -1e15 {
                    from.ceil() as i64..to.floor() as i64 + 1
                } else {
                    0..0
                };
                (member, start, places)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::super::fixtures::{L_SHAPE, TRIANGLE, assert_nested, with_instance};
    use super::*;

    #[test]
    fn any_recipe_gives_pieces_that_are_apart_and_as_many_as_are_counted() {
        let room = [150.0, 110.0];
        for corners in [TRIANGLE, L_SHAPE] {
            with_instance(corners, 100, room, |instance, clock| {
                let mut random = clock.random();
                for _ in 0..40 {
                    let recipe = Recipe {
                        members: random.random_range(1..=MOST_MEMBERS),
                        poses: std::array::from_fn(|_| random.random_range(0..4)),
                        direction: random.random_range(0.0..180.0),
                        slack: random.random_range(0.0..0.5),
                        shifts: random.random(),
                    };
                    let lattice = Lattice::new(&instance.items[0], &recipe);
                    let shift = lattice.anchored([1, 2]);
                    let spots = lattice.spots(room, shift);
                    assert!(spots.len() > 5);
                    assert_eq!(spots.len() as u64, lattice.count(room, shift));
                    assert_nested(instance, &spots, room);
                }
            });
        }
    }

    #[test]
    fn a_triangle_and_its_half_turn_tile_the_plane() {
        with_instance(TRIANGLE, 100, [150.0, 110.0], |instance, _| {
            let recipe = Recipe {
                members: 2,
                poses: [0, 2, 0, 0],
                direction: 0.0,
                slack: 0.0,
                shifts: [0.0; MOST_MEMBERS],
            };
            let item = &instance.items[0];
            let covered = Lattice::new(item, &recipe).density() * item.area;
            assert!((0.98..=1.0).contains(&covered), "{covered}");
        });
    }
}
