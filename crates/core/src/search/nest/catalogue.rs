use std::sync::OnceLock;

use geo::{Area, ConvexHull};
use rayon::prelude::*;

use super::collider::Collider;
use super::outline::enclose;
use super::poles::{Pole, inscribe};
use crate::model::Turns;
use crate::search::clock::Clock;
use crate::search::inventory::{GRAINS, Offer};
use crate::{Job, Part, Pattern, Point, Transform, Unit};

/// A gap of this share of the largest part covers the rounding of the collision test.
const SAFETY: f64 = 2e-6;
/// About how many poses all parts that turn freely may have between them.
const POSE_BUDGET: usize = 20_000;

/// A position or a size in millimetres, indexed by axis.
pub(super) type Pair = [f64; 2];

/// The parts and stock of one material, prepared for nesting.
pub(super) struct Catalogue<'a> {
    pub job: &'a Job,
    pub items: Vec<Item<'a>>,
    /// With the sheets that are left.
    pub offers: Vec<Offer>,
}

pub(super) struct Item<'a> {
    pub part_index: usize,
    part: &'a Part,
    pub area: f64,
    /// Large and long pieces rank high.
    pub bulk: f64,
    /// The scale of the steps by which it is moved.
    pub girth: f64,
    /// Ascending.
    pub angles: Vec<f64>,
    /// Which of the angles are allowed on stock without a grain, with one along X, and along Y.
    allowed: [Vec<u32>; 3],
    hull_area: f64,
    loops: Vec<Vec<Point>>,
    poles: Vec<Pole>,
    poses: Vec<OnceLock<Pose>>,
}

/// An item at one angle, with the lower left corner of its true box at the origin.
pub(super) struct Pose {
    pub size: Pair,
    pub collider: Collider,
}

impl<'a> Catalogue<'a> {
    /// `None` if time runs out. The angles of `boxed` are kept among the poses, so that it can be a start.
    pub fn new(
        job: &'a Job,
        parts: &[usize],
        offers: &[Offer],
        boxed: &[Pattern],
        in_holes: bool,
        clock: &Clock,
    ) -> Option<Self> {
        let sides = parts.iter().map(|&part| job.parts()[part].size()).map(|size| size.length.max(size.width).mm());
        let clearance = job.rules().kerf.mm() / 2.0 + SAFETY * sides.fold(0.0, f64::max);
        let areas = parts.iter().map(|&part| job.parts()[part].area().to(Unit::Millimetre));
        let least_hole = if in_holes { areas.fold(f64::MAX, f64::min) } else { f64::MAX };
        let mut boxed_angles = vec![Vec::new(); job.parts().len()];
        for placement in boxed.iter().flat_map(|pattern| &pattern.placements) {
            if !boxed_angles[placement.part].contains(&placement.angle) {
                boxed_angles[placement.part].push(placement.angle);
            }
        }
        let most_angles = (POSE_BUDGET / parts.len()).clamp(8, 360) / 4 * 4;
        let items = parts.par_iter().map(|&index| {
            let part = &job.parts()[index];
            let turns = GRAINS.map(|grain| Turns::new(part, job.rules(), grain));
            let angles = angles_to_try(part, &turns, &boxed_angles[index], most_angles);
            let loops = (!clock.is_interrupted()).then(|| enclose(part, clearance, least_hole))?;
            (!loops.is_empty()).then(|| Item::new(index, part, angles, &turns, loops))
        });
        Some(Self { job, items: items.collect::<Option<_>>()?, offers: offers.to_vec() })
    }

    pub fn size_of(&self, offer: usize) -> Pair {
        let size = self.offers[offer].usable;
        [size.length.mm(), size.width.mm()]
    }

    pub fn is_roll(&self) -> bool {
        self.job.stock()[0].is_roll()
    }

    /// The poses that an item may take on an offer.
    pub fn poses_on(&self, item: usize, offer: usize) -> &[u32] {
        &self.items[item].allowed[self.offers[offer].grain]
    }
}

fn angles_to_try(part: &Part, turns: &[Turns], boxed: &[f64], most: usize) -> Vec<f64> {
    let mut angles = boxed.to_vec();
    for turns in turns {
        match turns {
            Turns::Listed(listed) => angles.extend(listed.iter().step_by(listed.len().div_ceil(most).max(1))),
            Turns::Any => {
                let squared = part.drawing().map_or(0.0, |drawing| drawing.squaring_angle());
                let step = |index: usize| ((squared + 360.0 * index as f64 / most as f64) % 360.0 * 1e9).round() / 1e9;
                angles.extend((0..most).map(step).chain([0.0, 90.0, 180.0, 270.0]));
            }
        }
    }
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    angles
}

impl<'a> Item<'a> {
    fn new(part_index: usize, part: &'a Part, angles: Vec<f64>, turns: &[Turns; 3], loops: Vec<Vec<Point>>) -> Self {
        let outline: geo::LineString = loops[0].iter().map(|point| point.coord()).collect();
        let hull_area = outline.convex_hull().unsigned_area();
        let size = part.size_at(part.drawing().map_or(0.0, |drawing| drawing.squaring_angle()));
        let allowed =
            |turns: &Turns| (0..angles.len() as u32).filter(|&pose| turns.allows(angles[pose as usize])).collect();
        Self {
            part_index,
            part,
            area: part.area().to(Unit::Millimetre),
            bulk: hull_area * size.length.mm().hypot(size.width.mm()),
            girth: size.length.min(size.width).mm(),
            allowed: turns.each_ref().map(allowed),
            hull_area,
            poles: inscribe(&loops),
            loops,
            poses: angles.iter().map(|_| OnceLock::new()).collect(),
            angles,
        }
    }

    pub fn pose(&self, index: u32) -> &Pose {
        self.poses[index as usize].get_or_init(|| {
            let angle = self.angles[index as usize];
            let turn = Transform::new(angle, Point::default() - self.part.bounds_at(angle).min);
            let turned = |points: &Vec<Point>| points.iter().map(|&point| turn.apply(point)).collect();
            let loops: Vec<_> = self.loops.iter().map(turned).collect();
            let poles: Vec<_> =
                self.poles.iter().map(|pole| Pole { centre: turn.apply(pole.centre), ..*pole }).collect();
            let size = self.part.size_at(angle);
            Pose { size: [size.length.mm(), size.width.mm()], collider: Collider::new(&loops, &poles, self.hull_area) }
        })
    }
}
