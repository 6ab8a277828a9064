//! Takes a net of lines apart into neighbours whose common edges are drawn once.

use std::collections::{BTreeMap, HashMap};

use cutmap_core::Segment;
use cutmap_core::internal::{SegmentExt, encloses, envelope};
use geo::{Area, ConvexHull, MultiPoint};

use super::graph::Graph;
use super::junctions::PointIndex;
use super::network::Network;
use crate::diagnostic::Kind;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::Stroke;

/// An empty area between neighbours is scrap up to this share of the largest of them.
const SCRAP_SHARE: f64 = 0.05;
/// The same for an area with hollow sides, such as the star between four rounded corners.
const HOLLOW_SCRAP_SHARE: f64 = 0.35;
/// An area has hollow sides if it fills less than this share of its convex hull.
const HOLLOW: f64 = 0.75;
/// Arcs are followed to this many millimetres.
const FLATNESS: f64 = 0.01;

/// Replaces each net of edges by one loop for every area that the net encloses. `is_edge` tells
/// the strokes that may be edges, and `reach` how near an end must come to a line to touch it.
pub fn part_neighbours(
    strokes: Vec<Stroke>,
    is_edge: impl Fn(&Stroke) -> bool,
    reach: f64,
    notes: &mut DrawingNotes,
) -> Vec<Stroke> {
    let (edges, mut kept): (Vec<_>, Vec<_>) = strokes.into_iter().partition(is_edge);
    let Some(network) = Network::of(&edges, reach) else {
        let what = "drawings with too many crossing lines to be taken apart at shared edges";
        notes.tally(what, edges[0].start());
        kept.extend(edges);
        return kept;
    };
    let mut nets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (edge, &net) in network.groups.iter().enumerate() {
        nets.entry(net).or_default().push(edge);
    }
    let mut divided = Vec::new();
    for members in nets.values() {
        // Loops that only touch or cross each other are whole as they are.
        if members.iter().any(|&edge| !edges[edge].is_closed()) {
            let pieces = members
                .iter()
                .flat_map(|&edge| network.pieces_of(edge, &edges));
            let pieces = pieces.map(|(_, piece)| piece).collect();
            let mut graph = Graph::join(pieces, reach, &mut notes.scratch());
            let faces = graph.take_faces();
            if faces.len() > 1 {
                divided.push(faces);
                kept.extend(graph.into_chains());
                continue;
            }
        }
        kept.extend(members.iter().map(|&edge| edges[edge].clone()));
    }
    let contents = PointIndex::new(kept.iter().map(Stroke::middle).enumerate());
    let mut outlines = Vec::new();
    for faces in divided {
        let largest = largest_neighbours(&faces);
        for (face, largest) in faces.into_iter().zip(largest) {
            let is_empty = || {
                let ring = face.path().flatten(FLATNESS);
                let mut near = contents.within(envelope(face.bounds(), 0.0));
                !near.any(|stroke| encloses(&ring, kept[stroke].middle()))
            };
            if largest.is_some_and(|largest| is_scrap_sized(&face, largest)) && is_empty() {
                let what = "small, empty areas between neighbours, left out as scrap";
                notes.tally_as(Kind::Role, what, face.start(), |warning| warning);
            } else {
                outlines.push(face);
            }
        }
    }
    kept.extend(outlines);
    kept
}

/// For each face, the area of its largest neighbour; `None` if it lies on the outside of the net.
fn largest_neighbours(faces: &[Stroke]) -> Vec<Option<f64>> {
    // Both faces of an edge have the very same ends, in the opposite order.
    let key = |segment: &Segment| {
        let Segment { start, end, bulge } = *segment;
        [start.x, start.y, end.x, end.y, bulge].map(|number| (number + 0.0).to_bits())
    };
    let mut area_beside = HashMap::new();
    for face in faces {
        let area = face.signed_area().abs();
        area_beside.extend(face.segments.iter().map(|segment| (key(segment), area)));
    }
    let largest = |face: &Stroke| {
        face.segments.iter().try_fold(0.0, |largest: f64, segment| {
            Some(largest.max(*area_beside.get(&key(&segment.reversed()))?))
        })
    };
    faces.iter().map(largest).collect()
}

fn is_scrap_sized(face: &Stroke, largest_neighbour: f64) -> bool {
    let area = face.signed_area().abs();
    let corners = face.path().flatten(FLATNESS);
    let corners: MultiPoint = corners.iter().map(|corner| (corner.x, corner.y)).collect();
    let is_hollow = area < HOLLOW * corners.convex_hull().unsigned_area();
    area < largest_neighbour
        * if is_hollow {
            HOLLOW_SCRAP_SHARE
        } else {
            SCRAP_SHARE
        }
}
