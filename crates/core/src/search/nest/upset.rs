//! Changes that make pieces overlap, for the separator to mend.

use rand::RngExt;

use super::nesting::Spot;
use super::scene::Scene;
use crate::search::boxes::{X, Y};
use crate::search::clock::Random;

/// Shortens the emptiest sheet by a share of all room in use, closing up at a random line.
/// Returns the pieces that no longer fit on
/// it, or `None` if it cannot get shorter.
pub(super) fn shrink(scene: &mut Scene, axis: usize, step: f64, random: &mut Random) -> Option<Vec<usize>> {
    let (catalogue, usage) = (scene.catalogue, scene.nesting.usage(scene.catalogue));
    let merit = |&sheet: &usize| {
        let is_paid = catalogue.offers[scene.nesting.sheets[sheet]].cost > 0.0;
        (is_paid, scene.rooms[sheet][X] * scene.rooms[sheet][Y] - usage[sheet].1)
    };
    let tail = (0..usage.len()).max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap_or(a.cmp(b)))?;
    let reach = usage[tail].0[axis];
    let others: f64 = (0..usage.len()).filter(|&sheet| sheet != tail).map(|sheet| scene.rooms[sheet][axis]).sum();
    let mut length = (reach - step * (reach + others * 0.5)).max(0.0);
    if usage.len() == 1 {
        let shortest = |piece: usize| {
            let sizes = scene.poses(piece, tail).iter().map(|&pose| scene.item(piece).pose(pose).size);
            sizes
                .filter(|size| size[1 - axis] <= scene.rooms[tail][1 - axis])
                .map(|size| size[axis])
                .fold(reach, f64::min)
        };
        let by_area = usage[tail].1 / scene.rooms[tail][1 - axis];
        length = (0..scene.nesting.pieces.len()).map(shortest).fold(length.max(by_area), f64::max);
        if length >= reach * (1.0 - 1e-9) {
            return None;
        }
    }
    scene.rooms[tail][axis] = length;
    let (line, mut homeless) = (random.random::<f64>() * reach, Vec::new());
    for piece in 0..scene.nesting.pieces.len() {
        let Some(mut spot) = scene.spot(piece).filter(|spot| spot.sheet == tail) else { continue };
        let pose = scene.item(piece).pose(spot.pose);
        spot.at[axis] -= if spot.at[axis] + pose.size[axis] / 2.0 > line { reach - length } else { 0.0 };
        let spot = scene.confined(pose, spot);
        homeless.extend(spot.is_none().then_some(piece));
        scene.put(piece, spot);
    }
    Some(homeless)
}

/// Two large pieces, of different parts if possible, change places.
pub(super) fn exchange_large_pieces(scene: &mut Scene, random: &mut Random) {
    let pieces = scene.nesting.pieces.len();
    let mut large_piece = |unlike: Option<usize>| {
        let drawn = [(); 4].map(|()| random.random_range(0..pieces));
        let merit = |&piece: &usize| {
            if Some(scene.nesting.pieces[piece].0) == unlike {
                0.0
            } else {
                scene.item(piece).area * random.random::<f64>()
            }
        };
        drawn.iter().map(merit).zip(drawn).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, piece)| piece)
    };
    let first = large_piece(None);
    let second = large_piece(Some(scene.nesting.pieces[first].0));
    let in_place_of = |piece: usize, other: usize| {
        let (own, there) = (scene.spot(piece)?, scene.spot(other)?);
        let (pose, their_size) = (scene.item(piece).pose(own.pose), scene.item(other).pose(there.pose).size);
        let at = [X, Y].map(|axis| there.at[axis] + (their_size[axis] - pose.size[axis]) / 2.0);
        let is_allowed = scene.poses(piece, there.sheet).contains(&own.pose);
        scene.confined(pose, Spot { sheet: there.sheet, at, ..own }).filter(|_| is_allowed)
    };
    if let (Some(one), Some(other)) = (in_place_of(first, second), in_place_of(second, first)) {
        scene.put(first, Some(one));
        scene.put(second, Some(other));
    }
}
