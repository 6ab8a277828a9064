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
    for stroke in loops.iter_mut() {
        trim_crossed_corners(stroke);
    }
    let sizes: Vec<_> = loops.iter().map(|stroke| size(&stroke.segments)).collect();
    let (tiny, outlines): (Vec<_>, Vec<_>) =
        (0..loops.len()).partition(|&index| sizes[index] <= LARGEST);
    let corners_of = |index: usize| {
        loops[index]
            .segments
            .iter()
            .map(move |segment| (index, segment.start))
    };
    let tiny_corners = PointIndex::new(tiny.into_iter().flat_map(corners_of));
    // A tiny loop that touches a corner of a much larger one of its own style is dropped.
    let mut is_kept = vec![true; loops.len()];
    for (outline, corner) in outlines.into_iter().flat_map(corners_of) {
        for (_, tiny) in tiny_corners.near(corner, 10.0 * ROUNDING) {
            let is_alike = loops[tiny].origin.group() == loops[outline].origin.group();
            if is_alike && sizes[outline] >= OUTLINE_RATIO * sizes[tiny] {
                is_kept[tiny] = false;
            }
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
    let turns: Vec<_> = segments
        .windows(2)
        .map(|pair| most_turn(&pair[0], &pair[1]))
        .collect();
    let mut kept = Vec::with_capacity(segments.len());
    let mut first = 0;
    while first < segments.len() {
        let Some((last, [to_corner, from_corner])) =
            find_corner_loop(segments, &turns, first, largest)
        else {
            kept.push(segments[first]);
            first += 1;
            continue;
        };
        kept.push(to_corner);
        segments[last] = from_corner;
        first = last;
    }
    let is_trimmed = kept.len() < segments.len();
    *segments = kept;
    is_trimmed
}

/// An upper bound on the radians through which a path turns along two consecutive segments.
fn most_turn(first: &Segment, second: &Segment) -> f64 {
    let change = second.heading(0.0) - first.heading(1.0) - 2.0 * first.bulge.atan();
    let at_corner = ((change + PI).rem_euclid(TAU) - PI).abs();
    at_corner + 4.0 * (first.bulge.abs() + second.bulge.abs())
}

/// Looks for a later segment that crosses the one at `first`, with only a tiny loop between them.
/// Returns its index, and both segments shortened to meet at the crossing.
fn find_corner_loop(
    segments: &[Segment],
    turns: &[f64],
    first: usize,
    largest: f64,
) -> Option<(usize, [Segment; 2])> {
    let before = segments[first];
    let mut turned = *turns.get(first)?;
    for last in first + 2..segments.len().min(first + MOST_SEGMENTS) {
        let after = segments[last];
        if after.start.distance(before.end) > largest {
            break;
        }
        // A path cannot cross itself before it has made half a turn.
        turned += turns[last - 1];
        if turned > PI
            && let Some(shortened) = meet_at_crossing(before, after, largest)
            && size(&segments[first + 1..last]) <= largest
        {
            return Some((last, shortened));
        }
    }
    None
}

/// Shortens two segments to the point where they cross, if that is near the end of the first and
/// the start of the second, and leaves something of both.
fn meet_at_crossing(before: Segment, after: Segment, largest: f64) -> Option<[Segment; 2]> {
    let point = crossings(&before, &after).find(|point| point.distance(before.end) <= largest)?;
    let mut to_corner = before.between(0.0, share_near(&before, point, ROUNDING)?);
    let mut from_corner = after.between(share_near(&after, point, ROUNDING)?, 1.0);
    to_corner.end = point;
    from_corner.start = point;
    let is_near = point.distance(after.start) <= largest;
    let shortest = point.distance(before.start).min(point.distance(after.end));
    (is_near && shortest > ROUNDING).then_some([to_corner, from_corner])
}
