//! Finds the open chains that were meant to be loops.

use cutmap_core::Point;
use cutmap_core::internal::{bounds_along, line_between};

use super::junctions::PointIndex;
use super::stroke::{End, concatenate};
use crate::drawing::scene::Stroke;

/// Chains whose gaps are at most this share of their length were surely meant to close.
pub const NEARLY_CLOSED: f64 = 0.15;
/// Chains with one or two gaps of up to this share of their length may be an outline that lacks a
/// side.
const MOST_GAP_SHARE: f64 = 0.8;

/// Open chains that would be a loop but for their gaps.
pub struct BrokenLoop {
    /// Indices into the open chains.
    pub chains: Vec<usize>,
    /// The loose ends that face each other, the widest gap first.
    pub gaps: Vec<[Point; 2]>,
    /// The total length of the gaps divided by the total length of the chains.
    pub gap_share: f64,
}

/// Finds broken loops by pairing loose ends, nearest first and regardless of the join tolerance.
/// Each comes with a closed stroke in which straight lines bridge its gaps.
pub fn find_broken_loops(chains: &[Stroke], join_tolerance: f64) -> Vec<(BrokenLoop, Stroke)> {
    let may_cut = |end: &End| {
        !chains[end.stroke()].origin.style.only_marks() && !chains[end.stroke()].is_closed()
    };
    let ends: Vec<_> = End::all(chains).filter(may_cut).collect();
    let partners = pair_ends(&ends, chains);
    let mut is_taken = vec![false; chains.len()];
    let mut loops = Vec::new();
    // Routes are followed from their unpaired ends first. What remains is closed rings.
    let unpaired = ends.iter().filter(|end| partners[end.0].is_none());
    for &head in unpaired.chain(&ends) {
        let route: Vec<_> = std::iter::successors(Some(head), |end| partners[end.opposite().0])
            .take_while(|end| !std::mem::replace(&mut is_taken[end.stroke()], true))
            .collect();
        match bridge(&route, chains, join_tolerance) {
            Some(whole) => loops.push(whole),
            None => loops.extend(
                route
                    .iter()
                    .filter_map(|&end| bridge(&[end], chains, join_tolerance)),
            ),
        }
    }
    loops
}

fn pair_ends(ends: &[End], chains: &[Stroke]) -> Vec<Option<End>> {
    let index = PointIndex::new(ends.iter().map(|end| (end.0, end.point(chains))));
    let lengths: Vec<_> = chains.iter().map(Stroke::length).collect();
    let mut pairs = Vec::new();
    for end in index.numbers().map(End) {
        let point = end.point(chains);
        let length = lengths[end.stroke()];
        let own_gap = point.distance(end.opposite().point(chains));
        if own_gap < MOST_GAP_SHARE * length {
            pairs.push((own_gap, length, end, end.opposite()));
        }
        for (gap, other) in index.near(point, own_gap.min(length / 2.0)) {
            let other = End(other);
            if other.stroke() != end.stroke() {
                pairs.push((gap, length.min(lengths[other.stroke()]), end, other));
            }
        }
    }
    // Of equally near pairs the longer chains go first, since the shortest of three that meet is
    // probably a stray line.
    pairs.sort_unstable_by(|left, right| {
        left.0
            .total_cmp(&right.0)
            .then(right.1.total_cmp(&left.1))
            .then((left.2, left.3).cmp(&(right.2, right.3)))
    });
    let mut partners = vec![None; 2 * chains.len()];
    for (_, _, first, second) in pairs {
        if partners[first.0].is_none() && partners[second.0].is_none() {
            partners[first.0] = Some(second);
            partners[second.0] = Some(first);
        }
    }
    partners
}

fn bridge(route: &[End], chains: &[Stroke], join_tolerance: f64) -> Option<(BrokenLoop, Stroke)> {
    let strokes = || route.iter().map(|end| &chains[end.stroke()]);
    if route.len() <= 2 && strokes().all(Stroke::is_straight) {
        return None;
    }
    let facing = route.iter().zip(route.iter().cycle().skip(1));
    let mut gaps: Vec<_> = facing
        .map(|(from, to)| [from.opposite().point(chains), to.point(chains)])
        .collect();
    let width = |[from, to]: &[Point; 2]| from.distance(*to);
    let gap_share =
        gaps.iter().map(width).sum::<f64>() / strokes().map(Stroke::length).sum::<f64>();
    gaps.retain(|gap| width(gap) > join_tolerance);
    gaps.sort_by(|left, right| width(right).total_cmp(&width(left)));
    let most_gap_share = if gaps.len() <= 2 {
        MOST_GAP_SHARE
    } else {
        NEARLY_CLOSED
    };
    if gaps.is_empty() || gap_share > most_gap_share {
        return None;
    }
    let mut bridged = concatenate(route, chains);
    if !bridged.is_closed() {
        bridged
            .segments
            .push(line_between(bridged.end(), bridged.start()));
    }
    // A row of dashes encloses nothing.
    let extent = bounds_along(&bridged.segments).extent();
    let encloses = bridged.signed_area().abs() > 1e-3 * extent.dot(extent);
    let chains = route.iter().map(|end| end.stroke()).collect();
    encloses.then_some((
        BrokenLoop {
            chains,
            gaps,
            gap_share,
        },
        bridged,
    ))
}
