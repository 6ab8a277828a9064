use std::sync::OnceLock;

use geo::{Area, ConvexHull};
use rayon::prelude::*;

use super::collider::Collider;
use super::neighbours::Pair;
use super::obstacles::Obstacles;
use super::outline::enclose;
use super::parameters::instance::{BAY_SHARE, FEWEST_ANGLES, MOST_ANGLES, POSE_BUDGET, SAFETY};
use super::poles::{Pole, inscribe};
use super::sides::StraightSide;
use crate::geometry::{Orientation, edges_of};
use crate::model::Turns;
use crate::search::clock::Clock;
use crate::search::task::{Demand, GRAINS, Task};
use crate::{Bounds, Part, Pattern, Point, Unit};

/// With more poses than this, neighbouring ones are close enough to be tried as a small turn.
pub(super) const FINE_POSES: usize = 16;

/// A task, prepared for nesting.
pub(super) struct Instance<'a> {
    pub task: &'a Task<'a>,
    /// One for each demand.
    pub items: Vec<Item<'a>>,
    /// For each offer, the sheets that are left.
    pub spare: Vec<u32>,
    /// By how much every outline is grown: half the kerf, and a little more.
    pub clearance: f64,
    /// The area of the smallest hole that is kept. A smaller one could hold no piece and no defect.
    least_hole: f64,
    obstacles: Vec<OnceLock<Obstacles>>,
}

/// One demand's part, prepared for nesting.
pub(super) struct Item<'a> {
    part: &'a Part,
    pub area: f64,
    /// The key by which pieces are placed, highest first. Large and long pieces are the hardest to
    /// place.
    pub difficulty: f64,
    /// The scale of the steps by which it is moved.
    pub short_side: f64,
    /// The orientation of each pose, ascending.
    pub orientations: Vec<Orientation>,
    /// Which poses are allowed on stock without a grain, with one along X, and along Y.
    allowed: [Vec<u32>; 3],
    /// The principal poses among those: the ones that lay the part square to the axes, and the ones
    /// that the start uses.
    principal: [Vec<u32>; 3],
    /// The diagonal of its grown box, which no pose is longer than.
    pub diameter: f64,
    /// About the room that a piece takes among others: its grown area, and half of its bays and
    /// holes.
    pub bulk: f64,
    pub hull_area: f64,
    loops: Vec<Vec<Point>>,
    poles: Vec<Pole>,
    sides: Vec<StraightSide>,
    poses: Vec<OnceLock<Pose>>,
}

/// An item in one orientation, with the lower left corner of its true box at the origin.
pub(super) struct Pose {
    pub size: Pair,
    pub collider: Collider,
    pub sides: Vec<StraightSide>,
}

impl<'a> Instance<'a> {
    /// `None` if time runs out. The orientations of `start` are kept among the poses.
    pub fn new(task: &'a Task, start: &[Pattern], in_holes: bool, clock: &Clock) -> Option<Self> {
        let parts = || task.demands.iter().map(|demand| &demand.part);
        let sides = parts().map(|part| part.size().length.max(part.size().width).mm());
        let clearance = task.job.rules().kerf.mm() / 2.0 + SAFETY * sides.fold(0.0, f64::max);
        let obstacles = task
            .offers
            .iter()
            .flat_map(|offer| &offer.obstacles)
            .map(|rect| rect.size.area());
        let areas = parts()
            .map(|part| part.area())
            .chain(obstacles)
            .map(|area| area.to(Unit::Millimetre));
        let least_hole = if in_holes {
            areas.fold(f64::MAX, f64::min)
        } else {
            f64::MAX
        };
        let mut in_start = vec![Vec::new(); task.demands.len()];
        for piece in start.iter().flat_map(|pattern| &pattern.placements) {
            if !in_start[piece.part].contains(&piece.orientation()) {
                in_start[piece.part].push(piece.orientation());
            }
        }
        let most_angles =
            (POSE_BUDGET / task.demands.len()).clamp(FEWEST_ANGLES, MOST_ANGLES) / 4 * 4;
        let largest_stock = task
            .offers
            .iter()
            .map(|offer| offer.usable.length.mm() * offer.usable.width.mm())
            .fold(0.0, f64::max);
        let items = task
            .demands
            .par_iter()
            .zip(in_start)
            .map(|(demand, in_start)| {
                let copies = f64::from(demand.count)
                    .min(largest_stock / demand.part.area().to(Unit::Millimetre));
                let loops = (!clock.is_interrupted())
                    .then(|| enclose(&demand.part, clearance, least_hole, copies))?;
                (!loops.is_empty()).then(|| Item::new(task, demand, in_start, most_angles, loops))
            });
        let (spare, obstacles) = task
            .offers
            .iter()
            .map(|offer| (offer.count, OnceLock::new()))
            .unzip();
        Some(Self {
            task,
            items: items.collect::<Option<_>>()?,
            spare,
            clearance,
            least_hole,
            obstacles,
        })
    }

    pub fn size_of(&self, offer: usize) -> Pair {
        let size = self.task.offers[offer].usable;
        [size.length.mm(), size.width.mm()]
    }

    /// The bulk of some pieces, which are counted by item.
    pub fn bulk(&self, counts: &[u32]) -> f64 {
        let items = self.items.iter().zip(counts);
        items
            .map(|(item, &count)| item.bulk * f64::from(count))
            .sum()
    }

    pub fn is_roll(&self) -> bool {
        self.task.is_roll()
    }

    /// The poses that an item may take on an offer.
    pub fn poses_on(&self, item: usize, offer: usize) -> &[u32] {
        &self.items[item].allowed[self.task.offers[offer].grain]
    }

    /// The poses to try first. A part that may turn finely nests best from its quarter turns.
    pub fn principal_poses_on(&self, item: usize, offer: usize) -> &[u32] {
        &self.items[item].principal[self.task.offers[offer].grain]
    }

    /// Whether the item's box fits the offer's, in some pose.
    pub fn fits(&self, item: usize, offer: usize) -> bool {
        let fits = |&pose: &u32| {
            (0..2).all(|axis| self.items[item].pose(pose).size[axis] <= self.size_of(offer)[axis])
        };
        self.poses_on(item, offer).iter().any(fits)
    }

    /// The pieces that are wanted of an item, as far as the stock could hold them.
    pub fn most_pieces(&self, item: usize) -> u32 {
        let offers = (0..self.spare.len()).filter(|&offer| self.fits(item, offer));
        let room: f64 = offers
            .map(|offer| self.size_of(offer).iter().product::<f64>() * f64::from(self.spare[offer]))
            .sum();
        self.task.demands[item]
            .count
            .min((room / self.items[item].area * (1.0 + 1e-9)) as u32)
    }

    /// `None` for an offer that is clear.
    pub fn obstacles(&self, offer: usize) -> Option<&Obstacles> {
        let prepare = || {
            Obstacles::new(
                self.task.job,
                &self.task.offers[offer],
                self.clearance,
                self.least_hole,
            )
        };
        (!self.task.offers[offer].is_clear()).then(|| self.obstacles[offer].get_or_init(prepare))
    }
}

fn angles_to_try(turns: &Turns, squared: f64, most: usize) -> Vec<f64> {
    match turns {
        Turns::Listed(listed) => listed
            .iter()
            .copied()
            .step_by(listed.len().div_ceil(most).max(1))
            .collect(),
        Turns::Any => {
            let step = |index: usize| {
                ((squared + 360.0 * index as f64 / most as f64) % 360.0 * 1e9).round() / 1e9
            };
            (0..most)
                .map(step)
                .chain([0.0, 90.0, 180.0, 270.0])
                .collect()
        }
    }
}

impl<'a> Item<'a> {
    fn new(
        task: &Task,
        demand: &'a Demand,
        mut orientations: Vec<Orientation>,
        most_angles: usize,
        loops: Vec<Vec<Point>>,
    ) -> Self {
        let part = &*demand.part;
        let in_start = orientations.clone();
        let turns = GRAINS.map(|grain| {
            [false, true].map(|is_mirrored| demand.turns(task.job, grain, is_mirrored))
        });
        // A flipped rectangle takes up the same room.
        for is_mirrored in [false, true]
            .into_iter()
            .filter(|&is_mirrored| !is_mirrored || !part.is_box_at(0.0))
        {
            let angles = turns.iter().flat_map(|turns| {
                angles_to_try(
                    &turns[usize::from(is_mirrored)],
                    part.squaring_angle(is_mirrored),
                    most_angles,
                )
            });
            orientations.extend(angles.map(|angle| Orientation { is_mirrored, angle }));
        }
        orientations.sort_by(|a, b| {
            a.is_mirrored
                .cmp(&b.is_mirrored)
                .then(a.angle.total_cmp(&b.angle))
        });
        orientations.dedup();
        let allowed = |turns: &[Turns; 2]| {
            let poses = (0..)
                .zip(&orientations)
                .filter(|(_, lie)| turns[usize::from(lie.is_mirrored)].allows(lie.angle));
            poses.map(|(pose, _)| pose).collect::<Vec<u32>>()
        };
        let allowed = turns.each_ref().map(allowed);
        let is_principal = |pose: &u32| {
            let lie = orientations[*pose as usize];
            let is_square_to =
                |base: f64| ((lie.angle - base + 45.0).rem_euclid(90.0) - 45.0).abs() < 1e-6;
            is_square_to(0.0)
                || is_square_to(part.squaring_angle(lie.is_mirrored))
                || in_start.contains(&lie)
        };
        let principal = allowed.each_ref().map(|all| {
            let principal: Vec<_> = all.iter().copied().filter(is_principal).collect();
            if all.len() <= FINE_POSES || principal.is_empty() {
                all.clone()
            } else {
                principal
            }
        });
        let extent = Bounds::around(loops[0].iter().copied()).extent();
        let grown_area = loops
            .iter()
            .flat_map(|points| edges_of(points))
            .map(|(from, to)| from.cross(to) / 2.0)
            .sum::<f64>();
        let outline: geo::LineString = loops[0].iter().map(|point| point.coord()).collect();
        let hull_area = outline.convex_hull().unsigned_area();
        let size = part.size_at(part.squaring_angle(false));
        Self {
            part,
            area: part.area().to(Unit::Millimetre),
            difficulty: hull_area * size.length.mm().hypot(size.width.mm()),
            short_side: size.length.min(size.width).mm(),
            allowed,
            principal,
            diameter: extent.x.hypot(extent.y),
            bulk: grown_area + BAY_SHARE * (hull_area - grown_area),
            hull_area,
            poles: inscribe(&loops),
            sides: StraightSide::longest_of(&loops, grown_area),
            loops,
            poses: orientations.iter().map(|_| OnceLock::new()).collect(),
            orientations,
        }
    }

    /// The pose that is turned on from another by some degrees, if the item has it.
    pub fn turned_pose(&self, pose: u32, degrees: f64) -> Option<u32> {
        let from = self.orientations[pose as usize];
        let angle = (from.angle + degrees) % 360.0;
        let index = self
            .orientations
            .partition_point(|lie| (lie.is_mirrored, lie.angle) < (from.is_mirrored, angle - 1e-6));
        let found = self.orientations.get(index)?;
        (found.is_mirrored == from.is_mirrored && found.angle < angle + 1e-6)
            .then_some(index as u32)
    }

    pub fn pose(&self, index: u32) -> &Pose {
        self.poses[index as usize].get_or_init(|| {
            let orientation = self.orientations[index as usize];
            let isometry = self.part.isometry(orientation, Point::default());
            let size = self.part.size_in(orientation);
            let collider = Collider::moved(&self.loops, &self.poles, self.hull_area, &isometry);
            let sides = self
                .sides
                .iter()
                .map(|side| side.moved(&isometry))
                .collect();
            Pose {
                size: [size.length.mm(), size.width.mm()],
                collider,
                sides,
            }
        })
    }
}
