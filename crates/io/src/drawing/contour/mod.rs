//! Chains lines and arcs into loops.

mod faces;
mod gaps;
mod graph;
mod junctions;
mod stroke;

use cutmap_core::Segment;
pub use gaps::{BrokenLoop, NEARLY_CLOSED, find_broken_loops};
use graph::Graph;

use super::curve::SegmentExt;
use super::limits::{Refusal, check_loops};
use super::notes::Notes;
use super::scene::Stroke;

pub const DOUBLED: &str = "doubled lines, read once";
/// A loop that is thinner on average than this many millimetres is a line drawn there and back.
const THINNEST_LOOP: f64 = 1e-3;

/// Sorts strokes into loops and open chains.
///
/// Strokes are first chained with those of the same style and block, so that a bend line never diverts an
/// outline and touching blocks stay apart. What stays open may then close with any other chain, end to end.
pub fn chain(
    mut strokes: Vec<Stroke>,
    join_tolerance: f64,
    notes: &mut Notes,
) -> Result<(Vec<Stroke>, Vec<Stroke>), Refusal> {
    let mut loops: Vec<_> = strokes.extract_if(.., |stroke| stroke.is_closed()).collect();
    strokes.sort_by_key(|stroke| stroke.origin);
    let (mut strokes, mut chains) = (strokes.into_iter().peekable(), Vec::new());
    while let Some(origin) = strokes.peek().map(|stroke| stroke.origin) {
        let mut group = Vec::new();
        while let Some(stroke) = strokes.next_if(|stroke| stroke.origin == origin) {
            match stroke.segments.as_slice() {
                [_] => group.push(stroke),
                several => group.extend(several.iter().map(|&segment| Stroke { segments: vec![segment], origin })),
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
    let (mut open, may_close): (Vec<_>, Vec<_>) = chains.into_iter().partition(|chain| chain.origin.style.only_marks());
    if may_close.iter().all(|chain| chain.origin == may_close[0].origin) {
        open.extend(may_close);
    } else {
        let mut graph = Graph::join(may_close, join_tolerance, notes);
        loops.extend(graph.take_loops());
        open.extend(graph.into_strokes());
    }
    check_loops(loops.len() as u64)?;
    open.extend(loops.extract_if(.., |stroke| encloses_nothing(stroke)));
    Ok((loops, open))
}

/// The lobes of a figure of eight cancel too, so area alone does not tell.
fn encloses_nothing(stroke: &Stroke) -> bool {
    let least = THINNEST_LOOP * stroke.length() / 2.0;
    let retraces = |(there, back): (&Segment, &Segment)| there.at(0.5).distance(back.at(0.5)) < 10.0 * THINNEST_LOOP;
    let segments = &stroke.segments;
    stroke.signed_area().abs() < least
        && (segments.len() < 4 || segments.iter().zip(segments.iter().rev()).all(retraces))
}
