use super::collider::Collider;
use super::instance::{Instance, Item, Pose};
use super::neighbours::{Neighbours, Pair};
use super::nesting::{Nesting, Spot};
use super::obstacles::Obstacles;
use super::parameters::workspace::MOST_DOUBTFUL;
use crate::search::boxes::{X, Y};

/// An arrangement that is being changed, indexed for collision tests. Its sheets lie in a row along
/// X.
#[derive(Clone)]
pub(super) struct Workspace<'a> {
    pub instance: &'a Instance<'a>,
    pub nesting: Nesting,
    /// The part of each sheet that may be used.
    pub rooms: Vec<Pair>,
    /// Whether pieces may leave their principal poses.
    pub turns_finely: bool,
    obstacles: Vec<Option<&'a Obstacles>>,
    /// How far apart the sheets' origins are.
    pitch: f64,
    /// For each piece that has a spot, its outline and its place in the row.
    bodies: Vec<Option<(&'a Collider, Pair)>>,
    neighbours: Neighbours,
    /// For each item, its pieces.
    copies: Vec<Vec<usize>>,
}

impl<'a> Workspace<'a> {
    /// `length` is about how long the row of sheets, or the roll, will get.
    pub fn new(instance: &'a Instance<'a>, nesting: Nesting, length: f64) -> Self {
        let largest = |axis: usize| {
            (0..instance.spare.len())
                .map(|offer| instance.size_of(offer)[axis])
                .fold(0.0, f64::max)
        };
        let mut copies = vec![Vec::new(); instance.items.len()];
        for (piece, &(item, _)) in nesting.pieces.iter().enumerate() {
            copies[item].push(piece);
        }
        let mut workspace = Self {
            instance,
            copies,
            rooms: nesting
                .sheets
                .iter()
                .map(|&offer| instance.size_of(offer))
                .collect(),
            obstacles: nesting
                .sheets
                .iter()
                .map(|&offer| {
                    instance
                        .obstacles(offer)
                        .filter(|_| nesting.period.is_none())
                })
                .collect(),
            turns_finely: false,
            pitch: 1.25 * largest(X) + 2.0 * instance.task.job.rules().kerf.mm(),
            bodies: vec![None; nesting.pieces.len()],
            neighbours: Neighbours::new(nesting.pieces.len(), [length * 1.25, largest(Y)]),
            nesting,
        };
        if let Some(period) = workspace.nesting.period {
            workspace.rooms[0][X] = period;
        }
        for piece in 0..workspace.bodies.len() {
            workspace.put(piece, workspace.spot(piece));
        }
        workspace
    }

    /// One sheet without pieces, for testing spots against its obstacles.
    pub fn of_empty_sheet(instance: &'a Instance<'a>, offer: usize) -> Self {
        let nesting = Nesting {
            sheets: vec![offer],
            ..Nesting::default()
        };
        Self::new(instance, nesting, 1.0)
    }

    pub fn item(&self, piece: usize) -> &'a Item<'a> {
        &self.instance.items[self.nesting.pieces[piece].0]
    }

    /// The pieces of the same item, this one among them.
    pub fn copies(&self, piece: usize) -> &[usize] {
        &self.copies[self.nesting.pieces[piece].0]
    }

    pub fn spot(&self, piece: usize) -> Option<Spot> {
        self.nesting.pieces[piece].1
    }

    pub fn poses(&self, piece: usize, sheet: usize) -> &'a [u32] {
        self.instance
            .poses_on(self.nesting.pieces[piece].0, self.nesting.sheets[sheet])
    }

    pub fn principal_poses(&self, piece: usize, sheet: usize) -> &'a [u32] {
        self.instance
            .principal_poses_on(self.nesting.pieces[piece].0, self.nesting.sheets[sheet])
    }

    pub fn open_sheet(&mut self, offer: usize) {
        self.nesting.sheets.push(offer);
        self.rooms.push(self.instance.size_of(offer));
        self.obstacles.push(self.instance.obstacles(offer));
    }

    /// Gives back the sheet that was opened last, which must be empty.
    pub fn close_sheet(&mut self) {
        self.nesting.sheets.pop();
        self.rooms.pop();
        self.obstacles.pop();
    }

    /// Moves a piece, or takes it off its sheet.
    pub fn put(&mut self, piece: usize, spot: Option<Spot>) {
        let body = spot.map(|spot| {
            (
                &self.item(piece).pose(spot.pose).collider,
                self.in_row(&spot),
            )
        });
        for (collider, at) in [std::mem::replace(&mut self.bodies[piece], body), body]
            .into_iter()
            .flatten()
        {
            self.neighbours.toggle(piece, collider.box_at(at));
        }
        self.nesting.pieces[piece].1 = spot;
    }

    /// The nearest spot at which the pose is within its sheet's room, if it fits at all.
    #[inline]
    pub fn confined(&self, pose: &Pose, spot: Spot) -> Option<Spot> {
        let play = [X, Y].map(|axis| self.rooms[spot.sheet][axis] - pose.size[axis]);
        if let Some(period) = self.nesting.period {
            // A piece must stay clear of its own repeat.
            let [low, high] = pose.collider.box_at([0.0; 2]);
            let at = [
                spot.at[X].rem_euclid(period),
                spot.at[Y].min(play[Y]).max(0.0),
            ];
            return (high[X] - low[X] <= period && play[Y] >= 0.0).then_some(Spot { at, ..spot });
        }
        (play[X] >= 0.0 && play[Y] >= 0.0).then(|| Spot {
            at: [X, Y].map(|axis| spot.at[axis].min(play[axis]).max(0.0)),
            ..spot
        })
    }

    /// The sum of the overlaps that a pose would have, each times the other piece's weight;
    /// infinite when over `limit`.
    #[inline]
    pub fn overlap(
        &self,
        pose: &Pose,
        spot: &Spot,
        weight: impl Fn(usize) -> f32,
        limit: f32,
    ) -> f32 {
        let weighted = |total: f32, (piece, other, shift): (usize, &Collider, [f32; 2])| {
            weight(piece) * other.depth(&pose.collider, shift, (limit - total) / weight(piece))
        };
        // Most spots are over the limit by their deep overlaps alone, so the slow exact tests of
        // the other neighbours wait until those are summed.
        let mut total = 0.0;
        let mut doubtful = [(0, &pose.collider, [0.0; 2]); MOST_DOUBTFUL];
        let mut count = 0;
        self.while_near(pose, spot, |piece, other, shift| {
            if !other.boxes_meet(&pose.collider, shift) {
                return true;
            }
            let is_deep = other.largest_poles_meet(&pose.collider, shift);
            if !is_deep && count < MOST_DOUBTFUL {
                doubtful[count] = (piece, other, shift);
                count += 1;
            } else if is_deep || other.outlines_meet(&pose.collider, shift) {
                total += weighted(total, (piece, other, shift));
            }
            total <= limit
        });
        for &(piece, other, shift) in &doubtful[..count] {
            if total <= limit && other.outlines_meet(&pose.collider, shift) {
                total += weighted(total, (piece, other, shift));
            }
        }
        if total <= limit { total } else { f32::INFINITY }
    }

    /// Visits the pieces near a pose, each with its outline and the pose's shift from it.
    /// The sheet's obstacles are visited too, numbered after the pieces.
    #[inline]
    pub fn while_near(
        &self,
        pose: &Pose,
        spot: &Spot,
        mut visit: impl FnMut(usize, &'a Collider, [f32; 2]) -> bool,
    ) {
        let mut goes_on = true;
        if let Some(obstacles) = self.obstacles[spot.sheet] {
            obstacles
                .neighbours
                .while_near(pose.collider.box_at(spot.at), |index| {
                    let (collider, at) = &obstacles.bodies[index];
                    goes_on = visit(
                        self.bodies.len() + index,
                        collider,
                        [X, Y].map(|axis| (spot.at[axis] - at[axis]) as f32),
                    );
                    goes_on
                });
        }
        let (period, repeats) = self.nesting.period.map_or((0.0, 1), |period| (period, 3));
        for repeat in &[0.0, -1.0, 1.0][..repeats] {
            if !goes_on {
                return;
            }
            let [x, y] = self.in_row(spot);
            let at = [x + repeat * period, y];
            self.neighbours
                .while_near(pose.collider.box_at(at), |piece| {
                    goes_on = self.bodies[piece].is_none_or(|(other, other_at)| {
                        visit(
                            piece,
                            other,
                            [X, Y].map(|axis| (at[axis] - other_at[axis]) as f32),
                        )
                    });
                    goes_on
                });
        }
    }

    /// Visits the other pieces whose boxes may meet that of a piece at this spot.
    pub fn for_pieces_near(&self, piece: usize, spot: &Spot, mut visit: impl FnMut(usize)) {
        let collider = &self.item(piece).pose(spot.pose).collider;
        let bounds = collider.box_at(self.in_row(spot));
        self.neighbours.while_near(bounds, |other| {
            if other != piece {
                visit(other);
            }
            true
        });
    }

    fn in_row(&self, spot: &Spot) -> Pair {
        [spot.at[X] + self.pitch * spot.sheet as f64, spot.at[Y]]
    }
}
