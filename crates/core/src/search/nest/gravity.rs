//! Placing without overlap: each piece takes the free spot nearest the start of the first sheet that has one.

use super::catalogue::{Catalogue, Pose};
use super::nesting::{Nesting, Spot};
use super::probe::Probe;
use super::scene::Scene;
use crate::search::boxes::{X, Y};
use crate::search::clock::{Clock, Random};

const PRECISION: f64 = 3e-4;
/// The samples for one piece on one sheet: in all, and the least and the most.
const SAMPLE_BUDGET: usize = 400_000;
const SAMPLES: [usize; 2] = [300, 2000];

/// Places the pieces in order, working along `axis`. `None` if time runs out.
pub(super) fn construct(
    catalogue: &Catalogue,
    pieces: Nesting,
    axis: usize,
    length: f64,
    mut random: Random,
    clock: &Clock,
) -> Option<Nesting> {
    let samples = (SAMPLE_BUDGET / pieces.pieces.len()).clamp(SAMPLES[0], SAMPLES[1]);
    let mut scene = Scene::new(catalogue, pieces, length);
    let mut spare: Vec<_> =
        catalogue.offers.iter().map(|offer| offer.count.min(if catalogue.is_roll() { 1 } else { u32::MAX })).collect();
    // For each sheet, how far its pieces reach along the axis, and the area that they leave.
    let mut usage: Vec<(f64, f64)> = Vec::new();
    let mut first_hopeful = 0;
    for piece in 0..scene.nesting.pieces.len() {
        if clock.is_interrupted() {
            return None;
        }
        // A sheet that had no room for one piece has none for its twin.
        if piece == 0 || scene.nesting.pieces[piece].0 != scene.nesting.pieces[piece - 1].0 {
            first_hopeful = 0;
        }
        let item = scene.item(piece);
        let mut hopeful = (first_hopeful..usage.len()).filter(|&sheet| usage[sheet].1 > item.area);
        let mut spot =
            hopeful.find_map(|sheet| free_spot(&scene, piece, sheet, axis, usage[sheet].0, samples, &mut random));
        if spot.is_none()
            && let Some(offer) = best_offer(catalogue, scene.nesting.pieces[piece].0, &spare)
        {
            spare[offer] -= 1;
            scene.open_sheet(offer);
            usage.push((0.0, catalogue.size_of(offer).iter().product()));
            spot = free_spot(&scene, piece, usage.len() - 1, axis, 0.0, samples, &mut random);
        }
        first_hopeful = spot.map_or(usage.len(), |spot| spot.sheet);
        if let Some(spot) = spot {
            let (reach, free) = &mut usage[spot.sheet];
            (*reach, *free) = (reach.max(spot.at[axis] + item.pose(spot.pose).size[axis]), *free - item.area);
        }
        scene.put(piece, spot);
    }
    Some(scene.nesting)
}

/// Slides every piece toward the origin, so that the waste gathers and the sheet looks deliberate.
pub(super) fn settle(scene: &mut Scene, axis: usize, random: &mut Random, clock: &Clock) {
    let mut order: Vec<_> =
        (0..scene.nesting.pieces.len()).filter_map(|piece| Some((piece, scene.spot(piece)?))).collect();
    order.sort_by(|a, b| a.1.at[axis].total_cmp(&b.1.at[axis]));
    for (piece, spot) in order.into_iter().take_while(|_| !clock.is_interrupted()) {
        scene.put(piece, None);
        let size = scene.item(piece).pose(spot.pose).size;
        let stays_within = |pose: &Pose, new: &Spot| {
            [X, Y].iter().all(|&axis| new.at[axis] + pose.size[axis] <= spot.at[axis] + size[axis])
        };
        let cost = |pose: &Pose, new: &Spot, limit| {
            if stays_within(pose, new) { height(scene, axis, pose, new, limit) } else { f64::INFINITY }
        };
        let mut probe = Probe::new(scene, piece, cost);
        probe.consider(spot);
        let settled = probe.finish(PRECISION, random).map_or(spot, |(_, spot)| spot);
        scene.put(piece, Some(settled));
    }
}

/// How far from the start a pose ends; infinite where it collides.
fn height(scene: &Scene, axis: usize, pose: &Pose, spot: &Spot, limit: f64) -> f64 {
    let end = |axis: usize| spot.at[axis] + pose.size[axis];
    let height = 10.0 * end(axis) + end(1 - axis);
    if height < limit && scene.overlap(pose, spot, |_| 1.0, 0.0) == 0.0 { height } else { f64::INFINITY }
}

fn free_spot(
    scene: &Scene,
    piece: usize,
    sheet: usize,
    axis: usize,
    reach: f64,
    samples: usize,
    random: &mut Random,
) -> Option<Spot> {
    let mut probe = Probe::new(scene, piece, |pose: &Pose, spot: &Spot, limit| height(scene, axis, pose, spot, limit));
    let (item, room) = (scene.item(piece), scene.rooms[sheet]);
    let mut longest: f64 = 0.0;
    for &pose in scene.poses(piece, sheet) {
        let size = item.pose(pose).size;
        longest = longest.max(size[axis]);
        // Beyond all other pieces there is always room, if the sheet is long enough.
        let mut at = [0.0; 2];
        at[axis] = if reach > 0.0 { reach + 2.0 * scene.catalogue.job.rules().kerf.mm() + size[axis] } else { 0.0 };
        probe.consider(Spot { sheet, pose, at });
    }
    let (mut frontier, mut all) = ([0.0; 2], room);
    (frontier[axis], all[axis]) = ((reach - 2.5 * longest).max(0.0), room[axis].min(reach + longest));
    for sample in 0..samples {
        probe.sample(sheet, [if sample % 2 == 0 { [0.0; 2] } else { frontier }, all], random);
    }
    probe.finish(PRECISION, random).map(|(_, spot)| spot)
}

/// Of the stock left that holds the item, the cheapest for its area, and of equals the largest.
fn best_offer(catalogue: &Catalogue, item: usize, spare: &[u32]) -> Option<usize> {
    let holds = |&offer: &usize| {
        let fits = |&pose: &u32| {
            [X, Y].iter().all(|&axis| catalogue.items[item].pose(pose).size[axis] <= catalogue.size_of(offer)[axis])
        };
        spare[offer] > 0 && catalogue.poses_on(item, offer).iter().any(fits)
    };
    let area = |offer: usize| catalogue.size_of(offer).iter().product::<f64>();
    let rate = |offer: usize| (catalogue.offers[offer].cost / area(offer)) as f32;
    (0..spare.len()).filter(holds).min_by(|&a, &b| rate(a).total_cmp(&rate(b)).then(area(b).total_cmp(&area(a))))
}
