//! Changes that make pieces overlap, for the separator to mend.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::nesting::Spot;
use super::parameters::perturbation::{
    BAY_WEIGHT, EXCHANGES_DRAWN, LARGE_PIECE_DRAWS, MOST_EXCHANGED, OTHER_SHEETS_WEIGHT,
    UPHEAVAL_WEIGHT,
};
use super::workspace::Workspace;
use crate::search::boxes::{X, Y};
use crate::search::clock::Random;

/// Shortens the emptiest sheet by the share `step` of all room in use. The pieces beyond a random
/// line move back by that length. Returns the pieces that no longer fit on the sheet, or `None` if
/// it cannot get shorter.
pub(super) fn shrink(
    workspace: &mut Workspace,
    axis: usize,
    step: f64,
    random: &mut Random,
) -> Option<Vec<usize>> {
    let instance = workspace.instance;
    let usage = workspace.nesting.usage(workspace.instance);
    let merit = |&sheet: &usize| {
        let is_paid = instance.task.offers[workspace.nesting.sheets[sheet]].cost > 0.0;
        (
            is_paid,
            workspace.rooms[sheet][X] * workspace.rooms[sheet][Y] - usage[sheet].1,
        )
    };
    let tail =
        (0..usage.len()).max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap_or(a.cmp(b)))?;
    let period = workspace.nesting.period;
    let reach = period.unwrap_or(usage[tail].0[axis]);
    let others: f64 = (0..usage.len())
        .filter(|&sheet| sheet != tail)
        .map(|sheet| workspace.rooms[sheet][axis])
        .sum();
    let mut length = (reach - step * (reach + others * OTHER_SHEETS_WEIGHT)).max(0.0);
    if usage.len() == 1 {
        let shortest = |piece: usize| {
            let sizes = workspace
                .poses(piece, tail)
                .iter()
                .map(|&pose| workspace.item(piece).pose(pose).size);
            sizes
                .filter(|size| size[1 - axis] <= workspace.rooms[tail][1 - axis])
                .map(|size| {
                    size[axis]
                        + period.map_or(0.0, |_| 2.1 * instance.clearance + 0.05 * size[axis])
                })
                .fold(reach, f64::min)
        };
        let by_area = usage[tail].1 / workspace.rooms[tail][1 - axis];
        length = (0..workspace.nesting.pieces.len())
            .map(shortest)
            .fold(length.max(by_area), f64::max);
        if length >= reach * (1.0 - 1e-9) {
            return None;
        }
    }
    workspace.rooms[tail][axis] = length;
    workspace.nesting.period = period.and(Some(length));
    let line = random.random::<f64>() * reach;
    let mut displaced = Vec::new();
    for piece in 0..workspace.nesting.pieces.len() {
        let Some(mut spot) = workspace.spot(piece).filter(|spot| spot.sheet == tail) else {
            continue;
        };
        let pose = workspace.item(piece).pose(spot.pose);
        if spot.at[axis] + pose.size[axis] / 2.0 > line {
            spot.at[axis] -= reach - length;
        }
        let spot = workspace.confined(pose, spot);
        displaced.extend(spot.is_none().then_some(piece));
        workspace.put(piece, spot);
    }
    Some(displaced)
}

/// Chooses pieces that were left out, and takes others off, so that the area placed would grow by
/// about the share `step`. Returns the pieces to be added.
pub(super) fn add_area(workspace: &mut Workspace, step: f64, random: &mut Random) -> Vec<usize> {
    let (placed, left_out): (Vec<_>, Vec<_>) =
        (0..workspace.nesting.pieces.len()).partition(|&piece| workspace.spot(piece).is_some());
    let area = |pieces: &[usize]| {
        pieces
            .iter()
            .map(|&piece| workspace.item(piece).area)
            .sum::<f64>()
    };
    let bays = |pieces: &[usize]| {
        pieces
            .iter()
            .map(|&piece| workspace.item(piece).hull_area - workspace.item(piece).area)
            .sum::<f64>()
    };
    let target = step * area(&placed);
    let mut best = (
        f64::INFINITY,
        vec![left_out[left_out.len() - 1]],
        Vec::new(),
    );
    for _ in 0..EXCHANGES_DRAWN {
        let mut draw = |from: &[usize], least: usize| {
            let count = random.random_range(least..=MOST_EXCHANGED);
            from.sample(random, count).copied().collect::<Vec<_>>()
        };
        let added = draw(&left_out, 1);
        let removed = draw(&placed, 0);
        let gain = area(&added) - area(&removed);
        // An exchange is the harder to absorb, the more room it takes and the more area must find a
        // new place.
        let strain = (gain + BAY_WEIGHT * (bays(&added) - bays(&removed))).max(0.0)
            + UPHEAVAL_WEIGHT * area(&added);
        let rank = (strain + (target - gain).max(0.0)) * random.random_range(1.0..2.0);
        if gain > 1e-6 * target && rank < best.0 {
            best = (rank, added, removed);
        }
    }
    for piece in best.2 {
        workspace.put(piece, None);
    }
    best.1
}

/// Two large pieces, of different parts if possible, change places.
pub(super) fn exchange_large_pieces(workspace: &mut Workspace, random: &mut Random) {
    let pieces = workspace.nesting.pieces.len();
    let mut large_piece = |unlike: Option<usize>| {
        let drawn = [(); LARGE_PIECE_DRAWS].map(|()| random.random_range(0..pieces));
        let merit = |&piece: &usize| {
            if Some(workspace.nesting.pieces[piece].0) == unlike {
                0.0
            } else {
                workspace.item(piece).area * random.random::<f64>()
            }
        };
        drawn
            .iter()
            .map(merit)
            .zip(drawn)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0, |(_, piece)| piece)
    };
    let first = large_piece(None);
    let second = large_piece(Some(workspace.nesting.pieces[first].0));
    let in_place_of = |piece: usize, other: usize| {
        let own = workspace.spot(piece)?;
        let there = workspace.spot(other)?;
        let pose = workspace.item(piece).pose(own.pose);
        let their_size = workspace.item(other).pose(there.pose).size;
        let at = [X, Y].map(|axis| there.at[axis] + (their_size[axis] - pose.size[axis]) / 2.0);
        let is_allowed = workspace.poses(piece, there.sheet).contains(&own.pose);
        let spot = Spot {
            sheet: there.sheet,
            at,
            ..own
        };
        workspace.confined(pose, spot).filter(|_| is_allowed)
    };
    if let (Some(one), Some(other)) = (in_place_of(first, second), in_place_of(second, first)) {
        workspace.put(first, Some(one));
        workspace.put(second, Some(other));
    }
}
