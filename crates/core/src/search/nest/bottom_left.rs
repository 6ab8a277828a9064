//! Placing without overlap: each piece takes the free spot nearest the start of the first sheet
//! that has one.

use rand::RngExt;

use super::instance::{Instance, Pose};
use super::nesting::{Nesting, Spot};
use super::parameters::bottom_left::{
    ALONG_AXIS_WEIGHT, FRONTIER_LENGTHS, PRECISION, PROPOSED_SHARES, SAMPLE_BUDGET, SAMPLES,
};
use super::proposals::{flush_with, like_a_copy};
use super::sampler::Sampler;
use super::workspace::Workspace;
use crate::search::boxes::{X, Y};
use crate::search::clock::{Clock, Random};

/// Places the pieces that have no spot yet in order, working along `axis`. `None` if time runs out.
pub(super) fn construct(
    instance: &Instance,
    pieces: Nesting,
    axis: usize,
    length: f64,
    mut random: Random,
    clock: &Clock,
) -> Option<Nesting> {
    let waiting: Vec<_> = (0..pieces.pieces.len())
        .filter(|&piece| pieces.pieces[piece].1.is_none())
        .collect();
    let samples = (SAMPLE_BUDGET / waiting.len().max(1)).clamp(SAMPLES[0], SAMPLES[1]);
    let mut workspace = Workspace::new(instance, pieces, length);
    let mut spare = instance.spare.clone();
    // For each sheet, how far its pieces reach along the axis, and the area that they leave.
    let mut usage: Vec<(f64, f64)> = Vec::new();
    for (&offer, (reach, area)) in workspace
        .nesting
        .sheets
        .iter()
        .zip(workspace.nesting.usage(instance))
    {
        spare[offer] -= 1;
        usage.push((
            reach[axis],
            instance.size_of(offer).iter().product::<f64>() - area,
        ));
    }
    let mut first_with_room = 0;
    let mut failed_offers = Vec::new();
    for piece in waiting {
        if clock.is_interrupted() {
            return None;
        }
        // A sheet that had no room for a piece has none for the next copy of it either.
        if piece == 0 || workspace.nesting.pieces[piece].0 != workspace.nesting.pieces[piece - 1].0
        {
            first_with_room = 0;
            failed_offers.clear();
        }
        let item = workspace.item(piece);
        let mut with_room =
            (first_with_room..usage.len()).filter(|&sheet| usage[sheet].1 > item.area);
        let mut spot = with_room.find_map(|sheet| {
            free_spot(
                &workspace,
                piece,
                sheet,
                axis,
                usage[sheet].0,
                samples,
                &mut random,
            )
        });
        while spot.is_none()
            && let Some(offer) = best_offer(
                instance,
                workspace.nesting.pieces[piece].0,
                &spare,
                &failed_offers,
            )
        {
            workspace.open_sheet(offer);
            spot = free_spot(
                &workspace,
                piece,
                usage.len(),
                axis,
                0.0,
                samples,
                &mut random,
            );
            if spot.is_some() {
                spare[offer] -= 1;
                usage.push((0.0, instance.size_of(offer).iter().product()));
            } else {
                workspace.close_sheet();
                failed_offers.push(offer);
            }
        }
        first_with_room = spot.map_or(usage.len(), |spot| spot.sheet);
        if let Some(spot) = spot {
            let (reach, free) = &mut usage[spot.sheet];
            *reach = reach.max(spot.at[axis] + item.pose(spot.pose).size[axis]);
            *free -= item.area;
        }
        workspace.put(piece, spot);
    }
    Some(workspace.nesting)
}

/// Whether a spot can be found for one piece of an item on some empty sheet.
pub(super) fn has_room_for(instance: &Instance, item: usize, random: &mut Random) -> bool {
    (0..instance.spare.len())
        .filter(|&offer| instance.spare[offer] > 0 && instance.fits(item, offer))
        .any(|offer| {
            let mut workspace = Workspace::new(
                instance,
                Nesting {
                    sheets: vec![offer],
                    pieces: vec![(item, None)],
                    period: None,
                },
                1.0,
            );
            workspace.turns_finely = true;
            free_spot(&workspace, 0, 0, X, 0.0, SAMPLES[1], random).is_some()
        })
}

/// Slides every piece toward the origin, so that the waste gathers and the sheet looks deliberate.
pub(super) fn settle(workspace: &mut Workspace, axis: usize, random: &mut Random, clock: &Clock) {
    let mut order: Vec<_> = (0..workspace.nesting.pieces.len())
        .filter_map(|piece| Some((piece, workspace.spot(piece)?)))
        .collect();
    order.sort_by(|a, b| a.1.at[axis].total_cmp(&b.1.at[axis]));
    for (piece, spot) in order.into_iter().take_while(|_| !clock.is_interrupted()) {
        workspace.put(piece, None);
        let size = workspace.item(piece).pose(spot.pose).size;
        let stays_within = |pose: &Pose, new: &Spot| {
            [X, Y]
                .iter()
                .all(|&axis| new.at[axis] + pose.size[axis] <= spot.at[axis] + size[axis])
        };
        let cost = |pose: &Pose, new: &Spot, limit| {
            if stays_within(pose, new) {
                height(workspace, axis, pose, new, limit)
            } else {
                f64::INFINITY
            }
        };
        let mut sampler = Sampler::new(workspace, piece, cost);
        sampler.consider(spot);
        let settled = sampler
            .finish(PRECISION, random)
            .map_or(spot, |(_, spot)| spot);
        workspace.put(piece, Some(settled));
    }
}

/// The cost of a spot: mainly how far along the axis the piece ends. It is infinite where the piece
/// collides, and at or above `limit`.
fn height(workspace: &Workspace, axis: usize, pose: &Pose, spot: &Spot, limit: f64) -> f64 {
    let end = |axis: usize| spot.at[axis] + pose.size[axis];
    let height = ALONG_AXIS_WEIGHT * end(axis) + end(1 - axis);
    if height < limit && workspace.overlap(pose, spot, |_| 1.0, 0.0) == 0.0 {
        height
    } else {
        f64::INFINITY
    }
}

/// The spot without overlap nearest the start of a sheet that sampling finds. `reach` is how far
/// the sheet's pieces reach along the axis.
fn free_spot(
    workspace: &Workspace,
    piece: usize,
    sheet: usize,
    axis: usize,
    reach: f64,
    samples: usize,
    random: &mut Random,
) -> Option<Spot> {
    let mut sampler = Sampler::new(workspace, piece, |pose: &Pose, spot: &Spot, limit| {
        height(workspace, axis, pose, spot, limit)
    });
    let item = workspace.item(piece);
    let room = workspace.rooms[sheet];
    let blocked_to = workspace
        .instance
        .obstacles(workspace.nesting.sheets[sheet])
        .map(|obstacles| if axis == X { obstacles.reach } else { room[Y] });
    let mut longest: f64 = 0.0;
    // A part that fits only askew has that pose among its principal ones.
    let poses = if workspace.turns_finely {
        workspace.poses(piece, sheet)
    } else {
        workspace.principal_poses(piece, sheet)
    };
    for &pose in poses {
        let size = item.pose(pose).size;
        longest = longest.max(size[axis]);
        // Beyond all other pieces there is always room, if the sheet is long enough.
        let mut at = [0.0; 2];
        at[axis] = if reach > 0.0 {
            reach + 2.0 * workspace.instance.task.job.rules().kerf.mm() + size[axis]
        } else {
            0.0
        };
        sampler.consider(Spot { sheet, pose, at });
        if let Some(end) = blocked_to {
            at[axis] += end + workspace.instance.task.job.rules().kerf.mm() + size[axis];
            sampler.consider(Spot { sheet, pose, at });
        }
    }
    let mut frontier = [0.0; 2];
    let mut all = room;
    frontier[axis] = (reach - FRONTIER_LENGTHS * longest).max(0.0);
    all[axis] = room[axis].min(reach + longest);
    for sample in 0..samples {
        let low = if sample % 2 == 0 { [0.0; 2] } else { frontier };
        sampler.sample(sheet, [low, all], random);
    }
    let pieces = workspace.nesting.pieces.len();
    let is_here = |spot: &Spot| spot.sheet == sheet;
    let [copied, flush] = PROPOSED_SHARES.map(|share| (share * samples as f64) as usize);
    sampler.consider_some(copied, || {
        like_a_copy(workspace, piece, random).filter(is_here)
    });
    sampler.consider_some(flush, || {
        let host = random.random_range(0..pieces);
        flush_with(workspace, piece, host, None, random).filter(is_here)
    });
    if let Some(end) = blocked_to {
        all[axis] = room[axis].min(reach.max(end) + longest);
        for _ in 0..samples / 2 {
            sampler.sample(sheet, [[0.0; 2], all], random);
        }
    }
    sampler.finish(PRECISION, random).map(|(_, spot)| spot)
}

/// Of the stock left that holds the item, the cheapest for its area, and of equals the largest.
pub(super) fn best_offer(
    instance: &Instance,
    item: usize,
    spare: &[u32],
    failed: &[usize],
) -> Option<usize> {
    let holds =
        |&offer: &usize| spare[offer] > 0 && !failed.contains(&offer) && instance.fits(item, offer);
    let area = |offer: usize| instance.size_of(offer).iter().product::<f64>();
    let rate = |offer: usize| (instance.task.offers[offer].cost / area(offer)) as f32;
    (0..spare.len()).filter(holds).min_by(|&a, &b| {
        rate(a)
            .total_cmp(&rate(b))
            .then(area(b).total_cmp(&area(a)))
    })
}
