//! Closes loops whose lines overlap, or run past their corners.

use std::collections::{BTreeMap, HashSet};

use super::graph::Graph;
use super::network::Network;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::Stroke;
use cutmap_core::Bounds;
use cutmap_core::internal::bounds_along;

/// The ends that stick out may come to this share of the loops' length. Where more sticks out, the
/// lines are a character such as `#` or `4`.
const MOST_OVERRUN: f64 = 0.2;

/// Takes the loops out of open chains that overlap or cross. The chains must share a style and a
/// block. `is_enclosed` tells whether a box may lie on a part.
pub fn close_overruns(
    chains: &mut Vec<Stroke>,
    reach: f64,
    is_enclosed: impl Fn(Bounds) -> bool,
    notes: &mut DrawingNotes,
) -> Vec<Stroke> {
    let Some(network) = Network::of(chains, reach) else {
        return Vec::new();
    };
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (chain, &group) in network.groups.iter().enumerate() {
        groups.entry(group).or_default().push(chain);
    }
    let mut loops = Vec::new();
    let mut open = Vec::new();
    for members in groups.values() {
        match close_group(members, chains, &network, reach, &is_enclosed, notes) {
            Some((closed, rest)) => {
                loops.extend(closed);
                open.extend(rest);
            }
            None => open.extend(members.iter().map(|&chain| chains[chain].clone())),
        }
    }
    if !loops.is_empty() {
        *chains = open;
    }
    loops
}

/// Returns the loops that some connected chains form and the chains that remain, or `None` if they
/// are best left as drawn.
fn close_group(
    members: &[usize],
    chains: &[Stroke],
    network: &Network,
    reach: f64,
    is_enclosed: impl Fn(Bounds) -> bool,
    notes: &mut DrawingNotes,
) -> Option<(Vec<Stroke>, Vec<Stroke>)> {
    if members
        .iter()
        .flat_map(|&chain| &network.pieces[chain])
        .all(|pieces| pieces.len() == 1)
    {
        return None;
    }
    let pieces_of = |&chain: &usize| {
        network
            .pieces_of(chain, chains)
            .map(move |(index, piece)| ((chain, index), piece))
    };
    let (sources, pieces): (Vec<_>, Vec<_>) = members.iter().flat_map(pieces_of).unzip();
    let mut graph = Graph::join(pieces, reach, &mut notes.scratch());
    let is_tied = graph.without_spurs();
    let loops = graph.take_loops();
    let all = 0..sources.len();
    let in_loops: HashSet<_> = all
        .clone()
        .filter(|&piece| is_tied[piece] && !graph.is_present[piece])
        .map(|piece| sources[piece])
        .collect();
    let (spurs, dividers): (Vec<_>, Vec<_>) = all
        .filter(|&piece| graph.is_present[piece])
        .partition(|&piece| !is_tied[piece]);
    // On a part, whatever is more than a plain loop is an engraving, such as a grid or a letter.
    let is_on_part = is_enclosed(bounds_along(&loops.first()?.segments));
    let (overruns, others): (Vec<_>, Vec<_>) = spurs
        .into_iter()
        .partition(|&piece| in_loops.contains(&sources[piece]));
    let overrun: f64 = overruns
        .iter()
        .map(|&piece| graph.strokes[piece].length())
        .sum();
    let is_plain = dividers.is_empty() && others.is_empty();
    if overrun > MOST_OVERRUN * loops.iter().map(Stroke::length).sum::<f64>()
        || (is_on_part && !is_plain)
    {
        return None;
    }
    for piece in overruns {
        graph.is_present[piece] = false;
        notes.tally(
            "lines that run past their corner, trimmed to it",
            graph.strokes[piece].middle(),
        );
    }
    Some((loops, graph.into_chains()))
}
