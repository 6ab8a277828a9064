//! Finds the loops of a graph by walking around the outside of each connected part of it.

use std::f64::consts::TAU;

use cutmap_core::Point;
use cutmap_core::internal::SegmentExt;

use super::graph::Graph;
use super::stroke::{End, concatenate};
use crate::drawing::scene::Stroke;

/// Strokes that leave a junction in the same direction are ordered by their direction this many
/// millimetres further on.
const LOOK_AHEAD: f64 = 0.1;
/// Lines that lie on each other are turned apart by up to this many radians, to give them an order.
const FAN: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq)]
enum Faces {
    Outer,
    Inner,
}

impl Graph {
    /// Takes the outer boundary of each connected part out of the graph, and then the holes that
    /// other lines had tied to it. Lines that only divide the inside of a boundary stay.
    pub fn take_loops(&mut self) -> Vec<Stroke> {
        let mut loops = Vec::new();
        for _outlines_then_holes in 0..2 {
            let on_loop = |end: &&End| self.is_on_loop[self.junctions.of(**end)];
            let mut routes = self.routes(Faces::Outer);
            routes.retain(|route| route.iter().filter(on_loop).count() < 2);
            if routes.is_empty() {
                break;
            }
            for route in routes {
                for &end in &route {
                    self.is_present[end.stroke()] = false;
                    self.is_on_loop[self.junctions.of(end)] = true;
                }
                loops.push(concatenate(&route, &self.strokes));
            }
        }
        loops
    }

    /// Takes the boundary of every enclosed face out of the graph. A stroke between two faces goes
    /// into both boundaries.
    pub fn take_faces(&mut self) -> Vec<Stroke> {
        let mut faces = Vec::new();
        for route in self.routes(Faces::Inner) {
            let face = concatenate(&route, &self.strokes);
            // An island that is tied to a face's boundary runs the other way round.
            if face.signed_area() < 0.0 {
                for &end in &route {
                    self.is_present[end.stroke()] = false;
                    self.is_on_loop[self.junctions.of(end)] = true;
                }
                faces.push(face);
            }
        }
        faces
    }

    fn routes(&self, wanted: Faces) -> Vec<Vec<End>> {
        let is_chosen = self.without_spurs();
        let mut next = vec![End(0); 2 * self.strokes.len()];
        let around = self.ends_around(&is_chosen);
        let mut ends = Vec::new();
        for junction in 0..self.junctions.count() {
            around.at(junction).clone_into(&mut ends);
            if ends.len() > 2 {
                ends.sort_by(|&left, &right| self.bearing(left).total_cmp(&self.bearing(right)));
            }
            for (index, end) in ends.iter().enumerate() {
                next[end.opposite().0] = ends[(index + 1) % ends.len()];
            }
        }
        let mut is_walked = vec![false; next.len()];
        let mut position_in_route = vec![None; self.junctions.count()];
        let mut routes = Vec::new();
        for seed in End::all(&self.strokes).filter(|end| is_chosen[end.stroke()]) {
            // Following each face to the faces on the other side of its strokes visits all of a
            // connected part.
            let mut pending = vec![seed];
            let mut faces = Vec::new();
            while let Some(first) = pending.pop() {
                let walk = std::iter::successors(Some(first), |end| Some(next[end.0]));
                let face: Vec<_> = walk
                    .take_while(|end| !std::mem::replace(&mut is_walked[end.0], true))
                    .collect();
                if !face.is_empty() {
                    pending.extend(face.iter().map(|end| end.opposite()));
                    faces.push(face);
                }
            }
            // A walk that turns right at every junction runs clockwise around each enclosed face,
            // and counter-clockwise around the outside alone.
            let area = |face: &[End]| concatenate(face, &self.strokes).signed_area();
            let has_no_branch = |face: &[End]| {
                face.iter()
                    .all(|&end| around.at(self.junctions.of(end)).len() == 2)
            };
            let outside = match faces.as_slice() {
                [plain_loop, _] if has_no_branch(plain_loop) => Some(plain_loop),
                _ => {
                    let measured = faces.iter().map(|face| (area(face), face));
                    let largest = measured.max_by(|left, right| left.0.total_cmp(&right.0));
                    largest.map(|(_, face)| face)
                }
            };
            let is_wanted = |face: &&Vec<End>| (Some(*face) == outside) == (wanted == Faces::Outer);
            for face in faces.iter().filter(is_wanted) {
                self.split(face, &mut position_in_route, &mut routes);
            }
        }
        routes
    }

    /// Cuts a closed walk into loops that pass no junction twice. A stroke that the walk runs along
    /// in both directions only links two loops, and is left out.
    fn split(
        &self,
        walk: &[End],
        position_in_route: &mut [Option<usize>],
        routes: &mut Vec<Vec<End>>,
    ) {
        let mut route = Vec::new();
        for &end in walk {
            position_in_route[self.junctions.of(end)] = Some(route.len());
            route.push(end);
            if let Some(position) = position_in_route[self.junctions.of(end.opposite())] {
                let closed = route.split_off(position);
                for &end in closed.iter() {
                    position_in_route[self.junctions.of(end)] = None;
                }
                if !matches!(closed[..], [there, back] if there.opposite() == back) {
                    routes.push(closed);
                }
            }
        }
    }

    /// For each stroke, whether it remains after all dead ends have been removed, including those
    /// that the removal of others leaves.
    pub(super) fn without_spurs(&self) -> Vec<bool> {
        let mut is_chosen = self.is_present.clone();
        let around = self.ends_around(&is_chosen);
        let mut degrees: Vec<_> = (0..self.junctions.count())
            .map(|junction| around.at(junction).len())
            .collect();
        let mut loose: Vec<_> = (0..degrees.len())
            .filter(|&junction| degrees[junction] == 1)
            .collect();
        while let Some(junction) = loose.pop() {
            let Some(end) = around
                .at(junction)
                .iter()
                .find(|end| is_chosen[end.stroke()])
            else {
                continue;
            };
            is_chosen[end.stroke()] = false;
            let other = self.junctions.of(end.opposite());
            degrees[other] -= 1;
            if degrees[other] == 1 {
                loose.push(other);
            }
        }
        is_chosen
    }

    /// The direction in which a stroke leaves a junction. Lines that lie on each other get slightly
    /// different directions, chosen so that the longer is on the same side at both ends.
    fn bearing(&self, end: End) -> f64 {
        let segment = end.segment(&self.strokes);
        let length = segment.length().max(f64::MIN_POSITIVE);
        // Both ends of a line get opposite signs. The direction is oblique, so that few lines tie.
        let side = (segment.end - segment.start)
            .dot(Point::new(0.83, 0.557))
            .signum();
        let fanned = side * FAN * length / (length + 10.0);
        let ahead = segment.heading((LOOK_AHEAD / length).min(0.5));
        (ahead + fanned).rem_euclid(TAU)
    }
}
