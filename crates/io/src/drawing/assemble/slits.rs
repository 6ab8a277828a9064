//! Tells the open lines in a cutting ink that are slits from those that would part their piece.

use std::collections::HashMap;

use cutmap_core::internal::{envelope, share_near};
use cutmap_core::{Bounds, Point};

use crate::drawing::contour::index_segments;
use crate::drawing::scene::Stroke;

pub const DIVIDING_LINES: &str =
    "straight lines that would cut their part in two, kept as markings such as bends";
pub const DIVIDING_CUTS: &str = "bent lines that cut their part in two, cut as drawn";

/// An end within this many millimetres of a line touches it.
const REACH: f64 = 0.05;
/// How many of the segments around an end are compared with it.
const MOST_COMPARED: usize = 32;
/// Loose lines are taken away in at most this many rounds. What is left then counts as tied.
const MOST_ROUNDS: usize = 64;
const FEWEST_HINGE_SLITS: usize = 4;
/// At least this share of a hinge's slits run in one direction, to within `PARALLEL`.
const HINGE_SHARE: f64 = 0.7;
/// The sine of 30 degrees, since the slits of a curved hinge fan out.
const PARALLEL: f64 = 0.5;

/// The edge of the material on which the end of a line lies.
#[derive(Clone, Copy, PartialEq)]
pub enum Landing {
    Nowhere,
    Outline,
    /// The hole with this index among the contours.
    Hole(usize),
}

/// For each line on one piece, whether cutting it with the others would part the piece.
///
/// A line with a loose end parts nothing, and neither does the only line that reaches a hole. Such
/// lines are taken away again and again, and those that remain are tied at both ends.
pub fn dividing(lines: &[&Stroke], landings: &[[Landing; 2]]) -> Vec<bool> {
    let index = index_segments(lines.iter().copied().enumerate(), REACH);
    let touched = |line: usize, end: Point| -> Vec<usize> {
        let near = index.locate_in_envelope_intersecting(envelope(Bounds::around([end]), 0.0));
        let touches = |&(other, segment): &(usize, usize)| {
            other != line && share_near(&lines[other].segments[segment], end, REACH).is_some()
        };
        near.take(MOST_COMPARED)
            .map(|entry| entry.data)
            .filter(touches)
            .map(|(other, _)| other)
            .collect()
    };
    let ends = |(line, stroke): (usize, &&Stroke)| {
        [stroke.start(), stroke.end()].map(|end| touched(line, end))
    };
    let neighbours: Vec<_> = lines.iter().enumerate().map(ends).collect();
    let mut is_tied = vec![true; lines.len()];
    for _ in 0..MOST_ROUNDS {
        let mut ends_on_hole: HashMap<usize, usize> = HashMap::new();
        for line in (0..lines.len()).filter(|&line| is_tied[line]) {
            for landing in landings[line] {
                if let Landing::Hole(hole) = landing {
                    *ends_on_hole.entry(hole).or_default() += 1;
                }
            }
        }
        let is_held = |line: usize, end: usize| match landings[line][end] {
            Landing::Outline => true,
            Landing::Hole(hole) => ends_on_hole[&hole] > 1,
            Landing::Nowhere => neighbours[line][end].iter().any(|&other| is_tied[other]),
        };
        let stays_tied = |line: usize| is_tied[line] && is_held(line, 0) && is_held(line, 1);
        let next: Vec<_> = (0..lines.len()).map(stays_tied).collect();
        if next == is_tied {
            break;
        }
        is_tied = next;
    }
    is_tied
}

/// Whether lines look like a living hinge: there are several, and most run the same way.
pub fn is_hinge(lines: &[&Stroke]) -> bool {
    let direction =
        |line: &Stroke| (line.end() - line.start()) * line.start().distance(line.end()).recip();
    let is_usual = |sample: &&Stroke| {
        let is_parallel =
            |line: &&&Stroke| direction(line).cross(direction(sample)).abs() < PARALLEL;
        lines.iter().filter(is_parallel).count() as f64 >= HINGE_SHARE * lines.len() as f64
    };
    lines.len() >= FEWEST_HINGE_SLITS && lines.iter().step_by(lines.len().div_ceil(8)).any(is_usual)
}
