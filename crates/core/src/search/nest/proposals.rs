//! Spots that are likely to fit. A snug place is too small a target for random samples.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::neighbours::Pair;
use super::nesting::Spot;
use super::parameters::proposals::{
    FLUSH_GAP, FLUSH_TRIES, LEAST_ALIGNMENT, LIKE_SIZE, MOST_DRIFT, SIZE_DRAWS,
};
use super::workspace::Workspace;
use crate::Point;
use crate::search::boxes::{X, Y};
use crate::search::clock::Random;

/// Picks a copy of `piece` and one of its neighbours, and proposes the spot that lies in the same
/// way against another copy of that neighbour. So a good pairing spreads over the sheet.
pub(super) fn like_a_copy(
    workspace: &Workspace,
    piece: usize,
    random: &mut Random,
) -> Option<Spot> {
    let model = *workspace.copies(piece).choose(random)?;
    let model_spot = workspace.spot(model)?;
    let mut neighbour = None;
    let mut seen = 0;
    workspace.for_pieces_near(model, &model_spot, |other| {
        seen += 1;
        neighbour = if random.random_ratio(1, seen) {
            Some(other)
        } else {
            neighbour
        };
    });
    let neighbour = neighbour?;
    let host = *workspace
        .copies(neighbour)
        .choose(random)
        .filter(|&&host| host != neighbour)?;
    let from = workspace.spot(neighbour)?;
    let to = workspace.spot(host)?;
    let [before, after] =
        [from, to].map(|spot| workspace.item(host).orientations[spot.pose as usize]);
    let quarters = (after.angle - before.angle) / 90.0;
    if before.is_mirrored != after.is_mirrored || quarters.fract() != 0.0 {
        return None;
    }
    let item = workspace.item(piece);
    let quarters = (quarters as i32).rem_euclid(4);
    let pose = item.turned_pose(model_spot.pose, f64::from(90 * quarters))?;
    workspace.poses(piece, to.sheet).binary_search(&pose).ok()?;
    let offset = middle(workspace, model, model_spot) - middle(workspace, neighbour, from);
    let offset = (0..quarters).fold(offset, |offset, _| offset.quarter_turned());
    let at = middle(workspace, host, to) + offset - point(item.pose(pose).size) * 0.5;
    Some(Spot {
        sheet: to.sheet,
        pose,
        at: [at.x, at.y],
    })
}

/// A spot where a side of `piece` lies along a side of `host`. If `near` is given, the piece's
/// middle stays roughly within the box of that spot.
pub(super) fn flush_with(
    workspace: &Workspace,
    piece: usize,
    host: usize,
    near: Option<Spot>,
    random: &mut Random,
) -> Option<Spot> {
    let item = workspace.item(piece);
    let there = workspace.spot(host)?;
    let poses = workspace.principal_poses(piece, there.sheet);
    let host_sides = &workspace.item(host).pose(there.pose).sides;
    let allowed = near.map(|near| {
        (
            middle(workspace, piece, near),
            point(item.pose(near.pose).size) * MOST_DRIFT,
        )
    });
    (0..FLUSH_TRIES).find_map(|_| {
        // One draw serves for four choices, since this is called millions of times.
        let bits: u64 = random.random();
        let share = |field: u32| f64::from((bits >> (16 * field)) as u16) / 65536.0;
        let pick = |share: f64, count: usize| (share * count as f64) as usize;
        let pose = *poses.get(pick(share(0), poses.len()))?;
        let own = item.pose(pose);
        let side = own.sides.get(pick(share(1).powi(2), own.sides.len()))?;
        let (earlier, later) = host_sides.split_at(pick(share(2), host_sides.len()));
        let facing = later
            .iter()
            .chain(earlier)
            .find(|other| -other.direction.dot(side.direction) > LEAST_ALIGNMENT)?;
        // Mostly the two sides begin or end together.
        let along = (5.0 * share(3) - 2.0).clamp(0.0, 1.0);
        let gap = side.direction.quarter_turned() * (FLUSH_GAP * item.short_side);
        let at = point(there.at) + facing.point_at(1.0 - along) - side.point_at(along) + gap;
        let stays = |(centre, most): (Point, Point)| {
            let drift = at + point(own.size) * 0.5 - centre;
            drift.x.abs() <= most.x && drift.y.abs() <= most.y
        };
        allowed.is_none_or(stays).then_some(Spot {
            sheet: there.sheet,
            pose,
            at: [at.x, at.y],
        })
    })
}

/// The sheet and the middle of a somewhat smaller piece of another item, which could move into the
/// room that `piece` leaves.
pub(super) fn place_of_a_like_piece(
    workspace: &Workspace,
    piece: usize,
    random: &mut Random,
) -> Option<(usize, Pair)> {
    let pieces = &workspace.nesting.pieces;
    let area = workspace.item(piece).hull_area;
    let unlikeness = |other: &usize| (workspace.item(*other).hull_area / area - LIKE_SIZE).abs();
    let drawn = (0..SIZE_DRAWS).map(|_| random.random_range(0..pieces.len()));
    let other = drawn
        .filter(|&other| pieces[other].0 != pieces[piece].0)
        .min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))?;
    let spot = workspace.spot(other)?;
    let middle = middle(workspace, other, spot);
    Some((spot.sheet, [middle.x, middle.y]))
}

fn middle(workspace: &Workspace, piece: usize, spot: Spot) -> Point {
    point(spot.at) + point(workspace.item(piece).pose(spot.pose).size) * 0.5
}

fn point(pair: Pair) -> Point {
    Point::new(pair[X], pair[Y])
}

#[cfg(test)]
mod tests {
    use geo::{Distance, Euclidean, Intersects};

    use super::super::fixtures::{TRIANGLE, shape_at, with_instance};
    use super::super::nesting::Nesting;
    use super::*;

    /// Runs `check` on a sheet that holds right triangles at these spots, and one more that has
    /// none.
    fn with_triangles(
        spots: &[(u32, Pair)],
        check: impl Fn(&Workspace, &dyn Fn(Spot) -> geo::Polygon, &mut Random),
    ) {
        with_instance(TRIANGLE, 4, [400.0, 400.0], |instance, clock| {
            let placed = |&(pose, at): &(u32, Pair)| (0, Some(Spot { sheet: 0, pose, at }));
            let nesting = Nesting {
                sheets: vec![0],
                pieces: spots.iter().map(placed).chain([(0, None)]).collect(),
                period: None,
            };
            let workspace = Workspace::new(instance, nesting, 400.0);
            check(
                &workspace,
                &|spot| shape_at(instance, spot),
                &mut clock.random(),
            );
        });
    }

    #[test]
    fn a_pairing_is_copied_to_a_piece_that_is_turned() {
        // Two triangles make a rectangle with a slit, and a third lies alone, a quarter turn on.
        with_triangles(
            &[(0, [50.0, 50.0]), (2, [51.0, 52.0]), (1, [200.0, 200.0])],
            |workspace, _, random| {
                let proposed = (0..200).filter_map(|_| like_a_copy(workspace, 3, random));
                let by_the_third: Vec<_> = proposed.filter(|spot| spot.at[X] > 100.0).collect();
                assert!(by_the_third.len() > 10);
                assert!(by_the_third.iter().all(|&spot| spot
                    == Spot {
                        sheet: 0,
                        pose: 3,
                        at: [198.0, 201.0]
                    }));
            },
        );
    }

    #[test]
    fn a_flush_spot_all_but_touches_its_host() {
        with_triangles(&[(1, [200.0, 200.0])], |workspace, shape, random| {
            let host = shape(workspace.spot(0).unwrap());
            let proposed: Vec<_> = (0..100)
                .filter_map(|_| flush_with(workspace, 1, 0, None, random))
                .map(shape)
                .collect();
            assert!(proposed.len() > 50);
            assert!(
                proposed
                    .iter()
                    .all(|own| !own.intersects(&host) && Euclidean.distance(own, &host) < 0.2)
            );
        });
    }
}
