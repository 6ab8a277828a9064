//! Subtracts cut-outs from an outline where they cross it or each other. Arcs stay arcs.

use cutmap_core::Segment;
use cutmap_core::internal::{SegmentExt, TrimBoundary, quarter_turned};

use super::MOST_REACH;
use super::graph::Graph;
use super::network::Network;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::Stroke;

/// Lines within this many millimetres of each other are one line.
const REACH: f64 = 0.01;
/// The material beside a line is probed at this distance in millimetres.
const PROBE: f64 = 0.02;
/// Crumbs that the cut-outs free may have up to this share of the part's area.
const MOST_CRUMBS: f64 = 0.05;

/// The new outline, and the holes that the cut-outs merge into. `None` if the cut-outs would part
/// the outline in two, or if their edges do not join up.
pub fn difference(
    outline: &Stroke,
    cutouts: &[&Stroke],
    notes: &DrawingNotes,
) -> Option<(Stroke, Vec<Stroke>)> {
    let mut strokes = vec![outline.clone()];
    strokes.extend(cutouts.iter().copied().cloned());
    let directed = |(index, stroke): (usize, &Stroke)| {
        let path = stroke.path();
        if (path.signed_area() > 0.0) == (index == 0) {
            path
        } else {
            path.reversed()
        }
    };
    let material = TrimBoundary::new(&strokes.iter().enumerate().map(directed).collect::<Vec<_>>());
    let has_material = |segment: &Segment, side: f64| {
        let chord = segment.end - segment.start;
        let step = side * PROBE / segment.start.distance(segment.end);
        material.holds(segment.at(0.5) + quarter_turned(chord) * step)
    };
    let network = Network::of(&strokes, REACH)?;
    let mut edges = Vec::new();
    for number in 0..strokes.len() {
        for (_, piece) in network.pieces_of(number, &strokes) {
            if has_material(&piece.segments[0], 1.0) != has_material(&piece.segments[0], -1.0) {
                edges.push(piece);
            }
        }
    }
    let mut graph = Graph::join(edges, MOST_REACH, &mut notes.scratch());
    let loops = graph.take_loops();
    if !graph.into_chains().is_empty() {
        return None;
    }
    let holds_material = |stroke: &Stroke| {
        let longest = stroke
            .segments
            .iter()
            .max_by(|one, other| one.length().total_cmp(&other.length()));
        longest.is_some_and(|segment| has_material(segment, stroke.signed_area().signum()))
    };
    let (mut outlines, holes): (Vec<_>, Vec<_>) = loops.into_iter().partition(holds_material);
    let area = |stroke: &Stroke| stroke.signed_area().abs();
    outlines.sort_by(|one, other| area(one).total_cmp(&area(other)));
    let mut largest = outlines.pop()?;
    largest.origin = outline.origin;
    let crumbs: f64 = outlines.iter().map(area).sum();
    (crumbs <= MOST_CRUMBS * area(&largest)).then_some((largest, holes))
}
