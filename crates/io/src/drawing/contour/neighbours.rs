//! Closes an open outline along the stretch of a neighbour's edge on which it starts and ends.

use cutmap_core::internal::{
    SegmentExt, backwards, bounds_along, envelope, line_between, share_near,
};
use cutmap_core::{Bounds, Point, Segment};

use super::junctions::PointIndex;
use super::network::index_segments;
use super::stroke::End;

use crate::drawing::scene::Stroke;

/// Closes each chain that starts and ends on one loop and lies outside it, by adding the stretch of
/// that loop between its ends.
///
/// All loops and chains must share a style and a block. `is_enclosed` tells whether a box may lie
/// on a part; a chain there is a marking, and stays open.
pub fn close_neighbours(
    loops: &mut Vec<Stroke>,
    chains: &mut Vec<Stroke>,
    reach: f64,
    is_enclosed: impl Fn(Bounds) -> bool,
) {
    let starts =
        End::all(chains).filter(|end| end.is_start() && !chains[end.stroke()].is_straight());
    let starts = PointIndex::new(starts.map(|end| (end.stroke(), end.point(chains))));
    let mut is_open = vec![true; chains.len()];
    // A new loop joins the queue, since it may have a neighbour of its own.
    let mut next = 0;
    while let Some(host) = loops.get(next) {
        next += 1;
        let near: Vec<_> = starts
            .within(envelope(bounds_along(&host.segments), reach))
            .collect();
        if near.is_empty() {
            continue;
        }
        let edges = index_segments([(0, host)].into_iter(), reach);
        let locate = |point: Point| {
            edges
                .locate_in_envelope_intersecting(envelope(Bounds::around([point]), 0.0))
                .find_map(|entry| {
                    Some((
                        entry.data.1,
                        share_near(&host.segments[entry.data.1], point, reach)?,
                    ))
                })
        };
        let mut found = Vec::new();
        for index in near {
            let chain = &chains[index];
            let (Some(from), Some(to)) = (locate(chain.end()), locate(chain.start())) else {
                continue;
            };
            if !is_open[index] || is_enclosed(bounds_along(&chain.segments)) {
                continue;
            }
            let ways = [
                stretch(host, from, to),
                backwards(&stretch(host, to, from)).collect(),
            ];
            let [one, other] = ways.map(|way| closed_by(chain, way));
            let [one_area, other_area] = [&one, &other].map(|stroke| stroke.signed_area().abs());
            // The chain can be closed either way round the host. If it lies outside, the larger
            // result holds the host as well. If it lies inside, the two results add up to the host.
            let smaller = one_area.min(other_area);
            let host_area = host.signed_area().abs();
            if smaller > reach * chain.length()
                && one_area.max(other_area) > host_area + smaller / 2.0
            {
                is_open[index] = false;
                found.push(if one_area < other_area { one } else { other });
            }
        }
        loops.extend(found);
    }
    let mut is_open = is_open.into_iter();
    chains.retain(|_| is_open.next() == Some(true));
}

/// The segments of a loop from one place forward to another. A place is the index of a segment and
/// a share of that segment's length.
fn stretch(host: &Stroke, from: (usize, f64), to: (usize, f64)) -> Vec<Segment> {
    let count = host.segments.len();
    let last = if to < from { to.0 + count } else { to.0 };
    let piece = |index: usize| {
        let start = if index == from.0 { from.1 } else { 0.0 };
        let end = if index == last { to.1 } else { 1.0 };
        host.segments[index % count].between(start, end)
    };
    (from.0..=last)
        .map(piece)
        .filter(|piece| piece.length() > 1e-6)
        .collect()
}

fn closed_by(chain: &Stroke, mut way: Vec<Segment>) -> Stroke {
    if way.is_empty() {
        way.push(line_between(chain.end(), chain.start()));
    }
    let last = way.len() - 1;
    way[0].start = chain.end();
    way[last].end = chain.start();
    Stroke {
        segments: [chain.segments.clone(), way].concat(),
        origin: chain.origin,
    }
}
