//! Decides which ends of strokes meet.

use std::collections::HashMap;

use cutmap_core::Point;
use cutmap_core::internal::{SegmentExt, direction};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use super::stroke::End;
use crate::drawing::scene::Stroke;

/// Ends that fall into one cell of a grid of this many millimetres count as the same point.
const GRID: f64 = 1e-4;
/// With how many of the nearest other ends a loose end may be joined.
const CHOICES: usize = 6;

/// Numbered points, indexed by position.
pub struct PointIndex(RTree<GeomWithData<[f64; 2], usize>>);

impl PointIndex {
    pub fn new(points: impl Iterator<Item = (usize, Point)>) -> Self {
        Self(RTree::bulk_load(
            points
                .map(|(number, point)| GeomWithData::new([point.x, point.y], number))
                .collect(),
        ))
    }

    /// The points' numbers, in an order that keeps nearby points together. Queries made in this
    /// order are several times faster.
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|entry| entry.data)
    }

    pub fn within(&self, envelope: AABB<[f64; 2]>) -> impl Iterator<Item = usize> {
        self.0.locate_in_envelope(envelope).map(|entry| entry.data)
    }

    /// The few nearest points within a radius, with their distances, in no order.
    pub fn near(&self, point: Point, mut radius: f64) -> Vec<(f64, usize)> {
        // The radius shrinks until few points are left. Unlike a search in order of distance, this
        // stays quick where thousands of points are equally far.
        loop {
            let within = self
                .0
                .locate_within_distance([point.x, point.y], (radius * (1.0 + 1e-9)).powi(2));
            let measured = within.map(|entry| {
                (
                    point.distance(Point::new(entry.geom()[0], entry.geom()[1])),
                    entry.data,
                )
            });
            let mut found: Vec<_> = measured.take(2 * CHOICES).collect();
            if found.len() < 2 * CHOICES {
                return found;
            }
            found.select_nth_unstable_by(CHOICES, |left, right| left.0.total_cmp(&right.0));
            let (narrower, _) = found[CHOICES];
            if narrower >= 0.999 * radius {
                found.truncate(CHOICES);
                return found;
            }
            radius = narrower;
        }
    }
}

#[derive(Clone, Copy)]
struct Junction {
    position: Point,
    /// The index of the junction that this one was merged into, or its own index.
    merged_into: usize,
    ends: usize,
    last_end: End,
    shortest_stroke: f64,
}

pub struct Junctions {
    of_end: Vec<usize>,
    junctions: Vec<Junction>,
}

impl Junctions {
    /// One junction for each position at which strokes end.
    pub fn exact(strokes: &[Stroke]) -> Self {
        let mut cells = HashMap::with_capacity(strokes.len());
        let mut junctions = Vec::new();
        let junction_of = |end: End| {
            let position = end.point(strokes);
            // The offset keeps round coordinates away from the borders of cells.
            let cell = [position.x, position.y].map(|value| (value / GRID + 0.37).floor() as i64);
            *cells.entry(cell).or_insert_with(|| {
                let merged_into = junctions.len();
                junctions.push(Junction {
                    position,
                    merged_into,
                    ends: 0,
                    last_end: end,
                    shortest_stroke: f64::INFINITY,
                });
                merged_into
            })
        };
        Self {
            of_end: End::all(strokes).map(junction_of).collect(),
            junctions,
        }
    }

    pub fn count(&self) -> usize {
        self.junctions.len()
    }

    pub fn of(&self, end: End) -> usize {
        self.root(self.of_end[end.0])
    }

    pub fn position(&self, end: End) -> Point {
        self.junctions[self.of(end)].position
    }

    /// Joins loose ends within the tolerance to each other, nearest first, and then joins those
    /// left over to any junction. Returns whether it joined any.
    ///
    /// Two junctions at which strokes already meet are joined to nothing, so a large tolerance does
    /// not swallow short segments.
    pub fn close_gaps(&mut self, strokes: &[Stroke], is_present: &[bool], tolerance: f64) -> bool {
        for end in End::all(strokes).filter(|end| is_present[end.stroke()]) {
            let junction = &mut self.junctions[self.of_end[end.0]];
            junction.ends += 1;
            junction.last_end = end;
            junction.shortest_stroke = junction.shortest_stroke.min(strokes[end.stroke()].length());
        }
        let loose = self.index_of(&self.with_ends(|ends| ends == 1));
        for (gap, first, second) in self.pairs(loose.numbers(), &loose, tolerance) {
            let [first, second] =
                [first, second].map(|junction| self.junctions[self.root(junction)]);
            let is_pair = first.ends == 1 && second.ends == 1;
            let is_small = gap < first.shortest_stroke.min(second.shortest_stroke) / 4.0;
            if is_small || (is_pair && first.last_end.opposite() != second.last_end) {
                self.merge(first, second, strokes);
            }
        }
        let loose: Vec<_> = loose
            .numbers()
            .filter(|&index| self.junctions[self.root(index)].ends == 1)
            .collect();
        let shared = self.index_of(&if loose.is_empty() {
            Vec::new()
        } else {
            self.with_ends(|ends| ends > 1)
        });
        for (gap, first, second) in self.pairs(loose.into_iter(), &shared, tolerance) {
            let [first, second] =
                [first, second].map(|junction| self.junctions[self.root(junction)]);
            if first.ends == 1 && gap < first.shortest_stroke / 2.0 {
                self.merge(first, second, strokes);
            }
        }
        (0..self.count()).any(|junction| self.root(junction) != junction)
    }

    fn root(&self, mut junction: usize) -> usize {
        while self.junctions[junction].merged_into != junction {
            junction = self.junctions[junction].merged_into;
        }
        junction
    }

    fn with_ends(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.count())
            .filter(|&index| self.root(index) == index && is_wanted(self.junctions[index].ends))
            .collect()
    }

    fn index_of(&self, junctions: &[usize]) -> PointIndex {
        PointIndex::new(
            junctions
                .iter()
                .map(|&junction| (junction, self.junctions[junction].position)),
        )
    }

    /// The pairs of junctions within the tolerance of each other, each with its gap, nearest first.
    fn pairs(
        &self,
        from: impl Iterator<Item = usize>,
        index: &PointIndex,
        tolerance: f64,
    ) -> Vec<(f64, usize, usize)> {
        let mut pairs = Vec::new();
        for first in from {
            for (gap, second) in index.near(self.junctions[first].position, tolerance + GRID) {
                if second != first {
                    pairs.push((gap, first, second));
                }
            }
        }
        pairs.sort_unstable_by(|left, right| {
            left.0
                .total_cmp(&right.0)
                .then((left.1, left.2).cmp(&(right.1, right.2)))
        });
        pairs
    }

    /// Merges two junctions. The one with fewer strokes moves to the other or, if they have equally
    /// many, the one whose stroke is bent least by the move.
    fn merge(&mut self, first: Junction, second: Junction, strokes: &[Stroke]) {
        if first.merged_into == second.merged_into {
            return;
        }
        let step = second.position - first.position;
        let sideways = |junction: Junction| {
            direction(junction.last_end.segment(strokes).heading(0.0))
                .cross(step)
                .abs()
        };
        let first_moves = (first.ends, sideways(first)) < (second.ends, sideways(second));
        let (moved, kept) = if first_moves {
            (first, second)
        } else {
            (second, first)
        };
        self.junctions[moved.merged_into].merged_into = kept.merged_into;
        let shortest_stroke = kept.shortest_stroke.min(moved.shortest_stroke);
        self.junctions[kept.merged_into] = Junction {
            ends: kept.ends + moved.ends,
            shortest_stroke,
            ..kept
        };
    }
}
