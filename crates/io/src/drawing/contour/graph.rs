//! Strokes as the edges of a graph.

use cutmap_core::Point;

use super::DOUBLED;
use super::junctions::Junctions;
use super::stroke::{End, concatenate};
use crate::drawing::scene::Stroke;

use crate::drawing::notes::DrawingNotes;

/// Two strokes between the same junctions are one line drawn twice if their middles and their
/// lengths differ by at most this many millimetres.
const DOUBLE_DISTANCE: f64 = 0.05;
/// They must also differ by at most this share of their length, which keeps tiny loops apart.
const DOUBLE_SHARE: f64 = 0.01;
/// A stroke is compared with at most this many others between the same junctions.
const MOST_COMPARED: usize = 16;

/// The ends that meet at each junction, in one allocation.
pub struct Around {
    starts: Vec<usize>,
    ends: Vec<End>,
}

impl Around {
    pub fn at(&self, junction: usize) -> &[End] {
        &self.ends[self.starts[junction]..self.starts[junction + 1]]
    }
}

pub struct Graph {
    pub(super) strokes: Vec<Stroke>,
    pub(super) junctions: Junctions,
    /// For each stroke, whether it is still in the graph. It leaves when it turns out to be drawn
    /// twice, or is taken into a loop.
    pub(super) is_present: Vec<bool>,
    /// For each junction, whether a loop runs through it.
    pub(super) is_on_loop: Vec<bool>,
}

impl Graph {
    /// Builds the graph, closing gaps up to the tolerance and dropping lines that are drawn twice.
    pub fn join(strokes: Vec<Stroke>, tolerance: f64, notes: &mut DrawingNotes) -> Self {
        let junctions = Junctions::exact(&strokes);
        let is_present = vec![true; strokes.len()];
        let is_on_loop = vec![false; junctions.count()];
        let mut graph = Self {
            strokes,
            junctions,
            is_present,
            is_on_loop,
        };
        // A line drawn twice has no loose ends, so doubles go before gaps are closed. Closing gaps
        // then reveals further doubles.
        graph.drop_doubles(notes);
        let has_closed_gaps =
            graph
                .junctions
                .close_gaps(&graph.strokes, &graph.is_present, tolerance);
        for (index, stroke) in graph.strokes.iter_mut().enumerate() {
            let start = End::start_of(index);
            let last = stroke.segments.len() - 1;
            stroke.segments[0].start = graph.junctions.position(start);
            stroke.segments[last].end = graph.junctions.position(start.opposite());
            graph.is_present[index] &= last > 0 || !stroke.is_closed();
        }
        if has_closed_gaps {
            graph.drop_doubles(notes);
        }
        graph
    }

    pub fn into_strokes(self) -> impl Iterator<Item = Stroke> {
        self.strokes
            .into_iter()
            .zip(self.is_present)
            .filter_map(|(stroke, is_present)| is_present.then_some(stroke))
    }

    /// The strokes that are still in the graph, joined into chains wherever exactly two meet.
    pub fn into_chains(mut self) -> Vec<Stroke> {
        let around = self.ends_around(&self.is_present);
        let continuation = |end: End| match *around.at(self.junctions.of(end)) {
            [first, second] if !self.is_on_loop[self.junctions.of(end)] => {
                Some(if first == end { second } else { first })
            }
            _ => None,
        };
        let heads = End::all(&self.strokes).filter(|&end| continuation(end).is_none());
        let mut chains = Vec::new();
        for head in heads.chain(End::all(&self.strokes)) {
            let route: Vec<_> =
                std::iter::successors(Some(head), |end| continuation(end.opposite()))
                    .take_while(|end| std::mem::take(&mut self.is_present[end.stroke()]))
                    .collect();
            if !route.is_empty() {
                chains.push(concatenate(&route, &self.strokes));
            }
        }
        chains
    }

    /// For each junction, the ends of the chosen strokes that meet there.
    pub(super) fn ends_around(&self, is_chosen: &[bool]) -> Around {
        let mut ends: Vec<_> = End::all(&self.strokes)
            .filter(|end| is_chosen[end.stroke()])
            .map(|end| (self.junctions.of(end), end))
            .collect();
        ends.sort_unstable();
        let mut starts = vec![0; self.junctions.count() + 1];
        for &(junction, _) in ends.iter() {
            starts[junction + 1] += 1;
        }
        for junction in 1..starts.len() {
            starts[junction] += starts[junction - 1];
        }
        Around {
            starts,
            ends: ends.into_iter().map(|(_, end)| end).collect(),
        }
    }

    fn drop_doubles(&mut self, notes: &mut DrawingNotes) {
        let keyed = |index| {
            let [from, to] = [End::start_of(index), End::start_of(index).opposite()]
                .map(|end| self.junctions.of(end));
            ((from.min(to), from.max(to)), index)
        };
        let mut keyed: Vec<_> = (0..self.strokes.len())
            .filter(|&index| self.is_present[index])
            .map(keyed)
            .collect();
        keyed.sort_unstable();
        for parallel in keyed
            .chunk_by(|left, right| left.0 == right.0)
            .filter(|parallel| parallel.len() > 1)
        {
            let mut kept: Vec<(Point, f64)> = Vec::new();
            for &(_, index) in parallel {
                let stroke = &self.strokes[index];
                let middle = stroke.middle();
                let length = stroke.length();
                let tolerance = DOUBLE_DISTANCE.min(DOUBLE_SHARE * length);
                let is_same = |other: &(Point, f64)| {
                    other.0.distance(middle).max((other.1 - length).abs()) <= tolerance
                };
                if kept.iter().rev().take(MOST_COMPARED).any(is_same) {
                    self.is_present[index] = false;
                    notes.tally(DOUBLED, middle);
                } else {
                    kept.push((middle, length));
                }
            }
        }
    }
}
