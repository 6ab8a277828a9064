//! Chains lines and arcs into loops.

mod faces;
mod gaps;
mod graph;
mod junctions;
mod stroke;

use std::collections::BTreeMap;

use cutmap_core::Segment;
pub use gaps::{BrokenLoop, NEARLY_CLOSED, find_broken_loops};
use graph::Graph;
pub use stroke::{Origin, Stroke};

use super::curve::SegmentExt;
use super::notes::Notes;

pub const DOUBLED: &str = "doubled lines, read once";
/// A loop that is thinner on average than this many millimetres is a line drawn there and back.
const THINNEST_LOOP: f64 = 1e-3;

/// Sorts strokes into loops and open chains.
///
/// Strokes are first chained with those of the same style and block, so that a bend line never diverts an
/// outline and touching blocks stay apart. What stays open may then close with any other chain, end to end.
pub fn chain(strokes: Vec<Stroke>, join_tolerance: f64, notes: &mut Notes) -> (Vec<Stroke>, Vec<Stroke>) {
    let mut loops = Vec::new();
    let mut groups: BTreeMap<Origin, Vec<Stroke>> = BTreeMap::new();
    for stroke in strokes {
        if stroke.is_closed() {
            loops.push(stroke);
        } else {
            let pieces =
                stroke.segments.iter().map(|&segment| Stroke { segments: vec![segment], origin: stroke.origin });
            groups.entry(stroke.origin).or_default().extend(pieces);
        }
    }
    let mut chains = Vec::new();
    for group in groups.into_values() {
        if group.len() == 1 {
            chains.extend(group);
            continue;
        }
        let mut graph = Graph::join(group, join_tolerance, notes);
        loops.extend(graph.take_loops());
        chains.extend(graph.into_chains());
    }
    let (mut open, may_close): (Vec<_>, Vec<_>) = chains.into_iter().partition(|chain| chain.origin.style.only_marks());
    let mut graph = Graph::join(may_close, join_tolerance, notes);
    loops.extend(graph.take_loops());
    open.extend(graph.into_strokes());
    open.extend(loops.extract_if(.., |stroke| encloses_nothing(stroke)));
    (loops, open)
}

/// The lobes of a figure of eight cancel too, so area alone does not tell.
fn encloses_nothing(stroke: &Stroke) -> bool {
    let least = THINNEST_LOOP * stroke.length() / 2.0;
    let retraces = |(there, back): (&Segment, &Segment)| there.at(0.5).distance(back.at(0.5)) < 10.0 * THINNEST_LOOP;
    let segments = &stroke.segments;
    stroke.signed_area().abs() < least
        && (segments.len() < 4 || segments.iter().zip(segments.iter().rev()).all(retraces))
}
