//! Orders points for short travel.

use cutmap_core::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

/// The most stops in a stretch of the walk that is tried in reverse. A fixed number keeps the work
/// in proportion to the stops.
const REVERSAL_WINDOW: usize = 24;
const REVERSAL_PASSES: usize = 3;
/// Up to this many points, searching them all is quicker than building an index.
const FEW: usize = 150;

/// Orders items, each with its point, for a short walk from `start`. The walk goes to the nearest
/// point each time, and its crossings are then undone.
pub fn tour(start: Point, stops: impl IntoIterator<Item = (Point, usize)>) -> Vec<usize> {
    let mut walk: Vec<_> = std::iter::once((start, 0)).chain(stops).collect();
    if walk.len() <= FEW {
        nearest_first_by_scanning(&mut walk)
    } else {
        nearest_first_by_tree(&mut walk)
    }
    for _ in 0..REVERSAL_PASSES {
        if !uncross(&mut walk) {
            break;
        }
    }
    walk[1..].iter().map(|&(_, item)| item).collect()
}

fn nearest_first_by_scanning(walk: &mut [(Point, usize)]) {
    for next in 1..walk.len() {
        let distance = |index: usize| walk[next - 1].0.distance(walk[index].0).to_bits();
        let nearest = (next..walk.len())
            .min_by_key(|&index| distance(index))
            .unwrap_or(next);
        walk.swap(next, nearest);
    }
}

fn nearest_first_by_tree(walk: &mut [(Point, usize)]) {
    let stops = walk[1..]
        .iter()
        .map(|&(point, item)| GeomWithData::new([point.x, point.y], item));
    let mut waiting = RTree::bulk_load(stops.collect());
    for next in 1..walk.len() {
        let here = walk[next - 1].0;
        let Some(nearest) = waiting.pop_nearest_neighbor([here.x, here.y]) else {
            break;
        };
        walk[next] = (
            Point::new(nearest.geom()[0], nearest.geom()[1]),
            nearest.data,
        );
    }
}

/// One pass of 2-opt, which reverses each stretch that makes the walk shorter so. Returns whether
/// it reversed any.
fn uncross(walk: &mut [(Point, usize)]) -> bool {
    let mut shortened = false;
    for first in 1..walk.len() {
        for last in first + 1..walk.len().min(first + REVERSAL_WINDOW) {
            let ends = |head: usize, tail: usize| {
                let onward = walk
                    .get(last + 1)
                    .map_or(0.0, |(after, _)| walk[tail].0.distance(*after));
                walk[first - 1].0.distance(walk[head].0) + onward
            };
            if ends(last, first) < ends(first, last) - 1e-6 {
                walk[first..=last].reverse();
                shortened = true;
            }
        }
    }
    shortened
}
