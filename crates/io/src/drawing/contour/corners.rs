//! Removes the tiny loops and reversed arcs that box generators draw at inner corners. They allow
//! for the width of the laser beam, and would otherwise read as crossings or as holes.

use std::f64::consts::{PI, TAU};

use cutmap_core::Segment;
use cutmap_core::internal::{ROUNDING, SegmentExt, bounds_along, crossings, diagonal, share_near};

use super::junctions::PointIndex;
use crate::drawing::scene::Stroke;

/// A corner loop is at most this many millimetres across.
const LARGEST: f64 = 1.5;
/// An outline is at least this many times as large as its corner loops.
const OUTLINE_RATIO: f64 = 5.0;
/// A corner loop has at most this many segments.
const MOST_SEGMENTS: usize = 48;

pub fn remove_corner_loops(loops: &mut Vec<Stroke>) {
    loops.iter_mut().for_each(trim_crossed_corners);
    let sizes: Vec<_> = loops.iter().map(|stroke| size(&stroke.segments)).collect();
    let tiny = loops
        .iter()
        .enumerate()
        .filter(|&(index, _)| sizes[index] <= LARGEST);
    let vertices = PointIndex::new(tiny.flat_map(|(index, stroke)| {
        stroke
            .segments
            .iter()
            .map(move |piece| (index, piece.start))
    }));
    let mut is_kept = vec![true; loops.len()];
    for (outline, &size) in loops
        .iter()
        .zip(&sizes)
        .filter(|&(_, &size)| size > LARGEST)
    {
        for (_, tiny) in outline
            .segments
            .iter()
            .flat_map(|segment| vertices.near(segment.start, 10.0 * ROUNDING))
        {
            is_kept[tiny] &= size < OUTLINE_RATIO * sizes[tiny]
                || loops[tiny].origin.group() != outline.origin.group();
        }
    }
    let mut is_kept = is_kept.into_iter();
    loops.retain(|_| is_kept.next() == Some(true));
}

fn size(segments: &[Segment]) -> f64 {
    diagonal(bounds_along(segments))
}

fn trim_crossed_corners(stroke: &mut Stroke) {
    if stroke.segments.len() < 4 {
        return;
    }
    let largest = LARGEST.min(size(&stroke.segments) / OUTLINE_RATIO);
    // The second pass starts halfway round, and so finds a corner at which the loop started.
    let mut segments = stroke.segments.clone();
    let mut is_trimmed = false;
    for _ in 0..2 {
        is_trimmed |= trim_along(&mut segments, largest);
        let half = segments.len() / 2;
        segments.rotate_left(half);
    }
    if is_trimmed {
        stroke.segments = segments;
    }
}

/// Cuts off each loop of at most `largest` across where the segments cross themselves. Returns
/// whether it cut any off.
fn trim_along(segments: &mut Vec<Segment>, largest: f64) -> bool {
    let turn = |pair: &[Segment]| {
        let corner = (pair[1].heading(0.0) - pair[0].heading(1.0) - 2.0 * pair[0].bulge.atan()
            + PI)
            .rem_euclid(TAU);
        (corner - PI).abs() + 4.0 * (pair[0].bulge.abs() + pair[1].bulge.abs())
    };
    let turns: Vec<_> = segments.windows(2).map(turn).collect();
    let mut kept = Vec::with_capacity(segments.len());
    let mut first = 0;
    while first < segments.len() {
        let before = segments[first];
        let mut turned = turns.get(first).copied().unwrap_or(0.0);
        let closing = (first + 2..segments.len().min(first + MOST_SEGMENTS))
            .take_while(|&last| segments[last].start.distance(before.end) <= largest)
            .filter(|&last| {
                // A path cannot cross itself before it has made half a turn.
                turned += turns[last - 1];
                turned > PI
            })
            .find_map(|last| {
                let after = segments[last];
                let between = &segments[first + 1..last];
                let point = crossings(&before, &after)
                    .find(|point| point.distance(before.end) <= largest)?;
                let shares = [
                    share_near(&before, point, ROUNDING)?,
                    share_near(&after, point, ROUNDING)?,
                ];
                let is_tiny = size(between) <= largest && point.distance(after.start) <= largest;
                let leaves_both =
                    point.distance(before.start).min(point.distance(after.end)) > ROUNDING;
                (is_tiny && leaves_both).then_some((last, point, shares))
            });
        match closing {
            Some((last, point, [there, back])) => {
                kept.push(Segment {
                    end: point,
                    ..before.between(0.0, there)
                });
                segments[last] = Segment {
                    start: point,
                    ..segments[last].between(back, 1.0)
                };
                first = last;
            }
            None => {
                kept.push(before);
                first += 1;
            }
        }
    }
    let is_trimmed = kept.len() < segments.len();
    *segments = kept;
    is_trimmed
}
