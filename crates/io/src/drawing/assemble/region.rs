//! Tells which stretches of a line lie inside a loop, on its edge or outside it.

use std::cell::OnceCell;

use cutmap_core::internal::{
    SegmentExt, bounds_along, crosses_ray, crossing_share, diagonal, edges_of, envelope,
};
use cutmap_core::{Bounds, Point, Segment};
use rstar::primitives::{GeomWithData, Line};
use rstar::{Envelope, PointDistance, RTree};

use crate::drawing::limits::Effort;
use crate::drawing::scene::Stroke;

/// Arcs are followed to this many millimetres, or closer in a small loop.
const FLATNESS: f64 = 0.01;
const MOST_CHORDS: f64 = 4096.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LoopSide {
    Inside,
    OnEdge,
    Outside,
}

/// How much of a stroke's length lies on each side of a loop.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    pub inside: f64,
    pub on_edge: f64,
    pub outside: f64,
    /// Where the stroke first changes between outside and not.
    pub crossing: Option<Point>,
}

impl Survey {
    pub fn outside_share(&self) -> f64 {
        self.outside / (self.inside + self.on_edge + self.outside)
    }

    pub fn is_all_on_edge(&self) -> bool {
        self.inside == 0.0 && self.outside == 0.0
    }
}

type IndexedEdge = GeomWithData<Line<[f64; 2]>, usize>;

pub struct LoopRegion {
    pub stroke: Stroke,
    pub bounds: Bounds,
    pub area: f64,
    flatness: f64,
    edges: OnceCell<RTree<IndexedEdge>>,
}

impl LoopRegion {
    pub fn new(stroke: Stroke) -> Self {
        let bounds = bounds_along(&stroke.segments);
        let flatness = (diagonal(bounds) * 1e-3).clamp(1e-6, FLATNESS);
        Self {
            area: stroke.signed_area().abs(),
            bounds,
            flatness,
            stroke,
            edges: OnceCell::new(),
        }
    }

    /// A point within this distance of the edge counts as lying on it.
    pub fn edge_width(&self) -> f64 {
        3.0 * self.flatness
    }

    /// Whether a box meets its own box, or comes within the width of its edge.
    pub fn is_near(&self, bounds: Bounds) -> bool {
        envelope(self.bounds, self.edge_width()).intersects(&envelope(bounds, 0.0))
    }

    pub fn side(&self, point: Point, effort: &Effort) -> LoopSide {
        let is_touched =
            |edge: &IndexedEdge| edge.distance_2(&[point.x, point.y]) <= self.edge_width().powi(2);
        if self
            .edges_near(Bounds::around([point]), effort)
            .any(is_touched)
        {
            return LoopSide::OnEdge;
        }
        let ray = Bounds::around([point, Point::new(self.bounds.max.x, point.y)]);
        let crossings = self
            .edges_near(ray, effort)
            .map(ends)
            .filter(|&edge| crosses_ray(edge, point));
        if crossings.count() % 2 == 1 {
            LoopSide::Inside
        } else {
            LoopSide::Outside
        }
    }

    pub fn survey(&self, segments: &[Segment], effort: &Effort) -> Survey {
        let mut survey = Survey::default();
        let mut was_outside = None;
        for (piece, side) in self.pieces(segments, effort) {
            *match side {
                LoopSide::Inside => &mut survey.inside,
                LoopSide::OnEdge => &mut survey.on_edge,
                LoopSide::Outside => &mut survey.outside,
            } += piece.length();
            if was_outside.replace(side == LoopSide::Outside) == Some(side != LoopSide::Outside) {
                survey.crossing.get_or_insert(piece.start);
            }
        }
        survey
    }

    /// Cuts the segments wherever they pass from one side of the loop to another, and gives the
    /// side of each piece.
    pub fn pieces(&self, segments: &[Segment], effort: &Effort) -> Vec<(Segment, LoopSide)> {
        if self
            .edges_near(bounds_along(segments), effort)
            .next()
            .is_none()
        {
            let side = self.side(segments[0].start, effort);
            return segments.iter().map(|&segment| (segment, side)).collect();
        }
        let mut pieces = Vec::new();
        // Chords that come near no edge are on the same side as the one before, which saves a test.
        let mut clear_side = None;
        for segment in segments {
            let mut runs: Vec<(f64, LoopSide)> = Vec::new();
            let sweep = 4.0 * segment.bulge.abs().atan();
            let chords = (sweep * segment.length() / (8.0 * self.flatness))
                .sqrt()
                .ceil()
                .clamp(1.0, MOST_CHORDS);
            for chord in 0..chords as u32 {
                let share = |within: f64| (f64::from(chord) + within) / chords;
                let from = segment.at(share(0.0));
                let to = segment.at(share(1.0));
                let near: Vec<_> = self
                    .edges_near(Bounds::around([from, to]), effort)
                    .map(ends)
                    .collect();
                if near.is_empty() {
                    runs.push((
                        share(0.0),
                        *clear_side.get_or_insert_with(|| self.side(from, effort)),
                    ));
                    continue;
                }
                clear_side = None;
                let mut cuts: Vec<_> = near
                    .into_iter()
                    .filter_map(|edge| crossing_share((from, to), edge))
                    .chain([0.0, 1.0])
                    .collect();
                cuts.sort_by(f64::total_cmp);
                for cut in cuts.windows(2).filter(|cut| cut[0] < cut[1]) {
                    let samples = [0.5, 0.15, 0.85]
                        .into_iter()
                        .map(|within| share(cut[0] + (cut[1] - cut[0]) * within));
                    let side = samples
                        .map(|share| self.side(segment.at(share), effort))
                        .find(|&side| side != LoopSide::OnEdge);
                    runs.push((share(cut[0]), side.unwrap_or(LoopSide::OnEdge)));
                }
            }
            runs.dedup_by_key(|run| run.1);
            let stops = runs.iter().skip(1).map(|run| run.0).chain([1.0]);
            pieces.extend(
                runs.iter()
                    .zip(stops)
                    .map(|(&(from, side), to)| (segment.between(from, to), side)),
            );
        }
        pieces
    }

    /// A point at which the loop crosses itself. A crossing that cuts off only a sliver, thinner
    /// than the edge's width, does not count.
    pub fn self_crossing(&self, effort: &Effort) -> Option<Point> {
        if self.stroke.segments.len() < 3 {
            return None;
        }
        let points = self.stroke.path().flatten(self.flatness);
        let edge = |index: usize| (points[index], points[(index + 1) % points.len()]);
        let swept = |from: Point, to: Point| (from - points[0]).cross(to - points[0]) / 2.0;
        // The signed area and the length of the loop from its start up to each point.
        let mut totals = vec![(0.0, 0.0)];
        for (index, (from, to)) in (0..points.len()).map(edge).enumerate() {
            totals.push((
                totals[index].0 + swept(from, to),
                totals[index].1 + from.distance(to),
            ));
        }
        let (whole_area, whole_length) = totals[points.len()];
        let is_thick = |area: f64, length: f64| {
            2.0 * area.abs() > self.edge_width() * length.max(self.edge_width())
        };
        for first in 0..points.len() {
            effort.check().ok()?;
            let (from, to) = edge(first);
            for other in self.edges_near(Bounds::around([from, to]), effort) {
                if other.data <= first + 1 {
                    continue;
                }
                let (other_start, other_end) = ends(other);
                let Some(share) = crossing_share((from, to), (other_start, other_end)) else {
                    continue;
                };
                let point = from + (to - from) * share;
                // The part of the loop that runs from the crossing round to the crossing again.
                let (area_before, length_before) = totals[first + 1];
                let (area_after, length_after) = totals[other.data];
                let area = swept(point, to) + area_after - area_before + swept(other_start, point);
                let length =
                    point.distance(to) + length_after - length_before + other_start.distance(point);
                // Where the loop meets itself at a corner it may only touch. It crosses if its two
                // parts run in opposite senses.
                let corners = [from, to, other_start, other_end];
                let is_at_corner = corners.iter().any(|end| end.distance(point) < 1e-6);
                let passes_through = !is_at_corner || area * (whole_area - area) < 0.0;
                if passes_through
                    && is_thick(area, length)
                    && is_thick(whole_area - area, whole_length - length)
                {
                    return Some(point);
                }
            }
        }
        None
    }

    fn edges_near<'a>(
        &'a self,
        bounds: Bounds,
        effort: &'a Effort,
    ) -> impl Iterator<Item = &'a IndexedEdge> {
        let edges = self.edges.get_or_init(|| {
            let points = self.stroke.path().flatten(self.flatness);
            effort.spend(4 * points.len());
            let indexed = |(index, (from, to)): (usize, (Point, Point))| {
                IndexedEdge::new(Line::new([from.x, from.y], [to.x, to.y]), index)
            };
            RTree::bulk_load(edges_of(&points).enumerate().map(indexed).collect())
        });
        effort.spend(4);
        let is_allowed = |_: &&IndexedEdge| {
            effort.spend(1);
            effort.check().is_ok()
        };
        edges
            .locate_in_envelope_intersecting(envelope(bounds, self.edge_width()))
            .take_while(is_allowed)
    }
}

fn ends(edge: &IndexedEdge) -> (Point, Point) {
    let Line { from, to } = *edge.geom();
    (Point::new(from[0], from[1]), Point::new(to[0], to[1]))
}
