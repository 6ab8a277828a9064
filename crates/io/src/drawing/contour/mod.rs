//! Chains lines and arcs into loops.

mod corners;
mod difference;
mod faces;
mod gaps;
mod graph;
mod junctions;
mod neighbours;
mod network;
mod overruns;
mod shared_edges;
mod stroke;

use std::collections::{BTreeMap, BTreeSet};

use super::scene::LayerPurpose;
use cutmap_core::internal::{ROUNDING, SegmentExt, bounds_along, envelope};
use cutmap_core::{Bounds, Segment};
pub use difference::difference;
pub use gaps::{BrokenLoop, NEARLY_CLOSED, find_broken_loops};
use graph::Graph;
use network::BoxIndex;
pub use network::index_segments;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{Envelope, RTreeObject};
pub use shared_edges::part_neighbours;

use super::limits::{DrawingRefusal, check_loops};
use super::notes::DrawingNotes;
use super::scene::{Ink, Stroke};

pub const DOUBLED: &str = "doubled lines, read once";
/// A loop that is thinner on average than this many millimetres is a line drawn there and back.
const THINNEST_LOOP: f64 = 1e-3;

/// An end touches the middle of another line only within this many millimetres, even if the join
/// tolerance is larger.
const MOST_REACH: f64 = 0.05;

/// Strokes, sorted into loops and open chains.
pub struct Chained {
    pub loops: Vec<Stroke>,
    pub open: Vec<Stroke>,
    /// The length that each ink has given to loops which are mostly of another ink.
    pub lent: BTreeMap<Ink, f64>,
}

/// Sorts strokes that may be cut into loops and open chains.
///
/// Strokes are first chained with those of the same style and block, so that a bend line never
/// diverts an outline and touching blocks stay apart. What stays open may then close with any other
/// chain, end to end.
pub fn chain(
    strokes: Vec<Stroke>,
    join_tolerance: f64,
    notes: &mut DrawingNotes,
) -> Result<Chained, DrawingRefusal> {
    let (mut loops, chains) = chain_alike(strokes, join_tolerance, notes)?;
    let (mut open, may_close): (Vec<_>, Vec<_>) = chains
        .into_iter()
        .partition(|chain| chain.origin.style.only_marks());
    let mut lent = BTreeMap::new();
    if may_close
        .iter()
        .all(|chain| chain.origin.group() == may_close[0].origin.group())
    {
        open.extend(may_close);
    } else {
        let mut count = |strokes: &[Stroke], sign: f64| {
            for stroke in strokes {
                *lent.entry(stroke.origin.style.ink()).or_default() += sign * stroke.length();
            }
        };
        count(&may_close, 1.0);
        let mut graph = Graph::join(may_close, join_tolerance, notes);
        let closed = graph.take_loops();
        let rest: Vec<_> = graph.into_strokes().collect();
        count(&closed, -1.0);
        count(&rest, -1.0);
        loops.extend(closed);
        open.extend(rest);
    }
    let reach = join_tolerance.clamp(ROUNDING, MOST_REACH);
    close_remaining(&mut loops, &mut open, reach, notes);
    corners::remove_corner_loops(&mut loops);
    check_loops(loops.len() as u64)?;
    open.extend(loops.extract_if(.., |stroke| encloses_nothing(stroke)));
    Ok(Chained { loops, open, lent })
}

/// Joins strokes of the same style and block end to end. Returns the loops and the open chains.
pub fn chain_alike(
    mut strokes: Vec<Stroke>,
    join_tolerance: f64,
    notes: &mut DrawingNotes,
) -> Result<(Vec<Stroke>, Vec<Stroke>), DrawingRefusal> {
    let mut loops: Vec<_> = strokes
        .extract_if(.., |stroke| stroke.is_closed())
        .collect();
    strokes.sort_by_key(|stroke| stroke.origin.group());
    let mut strokes = strokes.into_iter().peekable();
    let mut chains = Vec::new();
    while let Some(key) = strokes.peek().map(|stroke| stroke.origin.group()) {
        let mut group = Vec::new();
        while let Some(stroke) = strokes.next_if(|stroke| stroke.origin.group() == key) {
            match stroke.segments.as_slice() {
                [_] => group.push(stroke),
                several => group.extend(several.iter().map(|&segment| Stroke {
                    segments: vec![segment],
                    origin: stroke.origin,
                })),
            }
        }
        if group.len() == 1 {
            chains.extend(group);
            continue;
        }
        let mut graph = Graph::join(group, join_tolerance, notes);
        loops.extend(graph.take_loops());
        check_loops(loops.len() as u64)?;
        chains.extend(graph.into_chains());
    }
    Ok((loops, chains))
}

/// Closes the chains that do not meet end to end: those that overlap or cross at their corners, and
/// those that end on a loop of the same style and block.
fn close_remaining(
    loops: &mut Vec<Stroke>,
    open: &mut Vec<Stroke>,
    reach: f64,
    notes: &mut DrawingNotes,
) {
    let mut by_origin: BTreeMap<_, (Vec<Stroke>, Vec<Stroke>)> = BTreeMap::new();
    for chain in open.iter().filter(|chain| may_cut(chain)) {
        let (_, chains) = by_origin.entry(chain.origin.group()).or_default();
        chains.push(chain.clone());
    }
    if by_origin.is_empty() {
        return;
    }
    let mut boxes = Vec::with_capacity(loops.len());
    for stroke in loops.iter() {
        let is_frame = stroke.origin.style.purpose == LayerPurpose::Frame;
        let corners = Rectangle::from_aabb(envelope(bounds_along(&stroke.segments), 0.0));
        boxes.extend((!is_frame).then(|| GeomWithData::new(corners, ())));
        by_origin
            .entry(stroke.origin.group())
            .and_modify(|group| group.0.push(stroke.clone()));
    }
    let boxes = BoxIndex::bulk_load(boxes);
    let is_enclosed = |bounds: Bounds| {
        let inner = envelope(bounds, reach);
        boxes
            .locate_all_at_point(inner.lower())
            .any(|outer| outer.envelope().contains_envelope(&inner))
    };
    let mut changed = BTreeSet::new();
    let mut remaining = Vec::new();
    for (origin, (mut hosts, mut chains)) in by_origin {
        let known = hosts.len();
        hosts.extend(overruns::close_overruns(
            &mut chains,
            reach,
            is_enclosed,
            notes,
        ));
        neighbours::close_neighbours(&mut hosts, &mut chains, reach, is_enclosed);
        if hosts.len() > known {
            loops.extend(hosts.drain(known..));
            changed.insert(origin);
            remaining.extend(chains);
        }
    }
    open.retain(|chain| !changed.contains(&chain.origin.group()));
    open.extend(remaining);
}

/// Whether a line may be an edge, rather than a bend line or an engraving.
pub fn may_cut(stroke: &Stroke) -> bool {
    !stroke.origin.style.only_marks() && !stroke.origin.style.is_dashed()
}

/// Whether a loop is only a line drawn there and back. A figure of eight has no net area either, so
/// the way back is also compared with the way there.
fn encloses_nothing(stroke: &Stroke) -> bool {
    let least = THINNEST_LOOP * stroke.length() / 2.0;
    let retraces = |(there, back): (&Segment, &Segment)| {
        there.at(0.5).distance(back.at(0.5)) < 10.0 * THINNEST_LOOP
    };
    let segments = &stroke.segments;
    stroke.signed_area().abs() < least
        && (segments.len() < 4 || segments.iter().zip(segments.iter().rev()).all(retraces))
}
