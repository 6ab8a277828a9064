//! Checks that the pieces of one layout keep a kerf apart.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};

use super::Fault;
use super::shape::PartOutlines;
use crate::{Axis, Job, Length, Placement, Rect};

pub(super) fn check(
    job: &Job,
    placements: &[Placement],
    boxes: &[Rect],
    shapes: &PartOutlines,
) -> Result<(), Fault> {
    let kerf = job.rules().kerf;
    if boxes_keep_apart(boxes, kerf) {
        return Ok(());
    }
    let envelope = |rect: Rect| {
        let bounds = rect.bounds();
        Rectangle::from_corners([bounds.min.x, bounds.min.y], [bounds.max.x, bounds.max.y])
    };
    let entries = boxes
        .iter()
        .enumerate()
        .map(|(index, &rect)| GeomWithData::new(envelope(rect), index));
    let tree = RTree::bulk_load(entries.collect());
    let is_box =
        |piece: usize| job.parts()[placements[piece].part].is_box_at(placements[piece].angle);
    let too_close = |first: usize, second: usize| {
        boxes_too_close(boxes[first], boxes[second], kerf)
            && (is_box(first) && is_box(second)
                || shapes.too_close(&placements[first], &placements[second]))
    };
    let fault = (0..boxes.len()).into_par_iter().find_map_first(|first| {
        let near =
            tree.locate_in_envelope_intersecting(envelope(boxes[first].grown(kerf)).envelope());
        let second = near
            .map(|entry| entry.data)
            .find(|&second| second > first && too_close(first, second))?;
        Some(Fault::TooClose(first, second))
    });
    fault.map_or(Ok(()), Err)
}

/// A sweep along X that settles most layouts: true when every two boxes are a kerf apart along an
/// axis.
fn boxes_keep_apart(boxes: &[Rect], kerf: Length) -> bool {
    let mut boxes = boxes.to_vec();
    boxes.sort_unstable_by_key(|rect| rect.x);
    let mut spans = BTreeMap::new();
    let mut ends = BinaryHeap::new();
    for rect in boxes {
        while let Some(&Reverse((_, y))) = ends.peek().filter(|&&Reverse((end, _))| end <= rect.x) {
            spans.remove(&y);
            ends.pop();
        }
        let top = rect.end(Axis::Y) + kerf;
        if spans
            .range(..top)
            .next_back()
            .is_some_and(|(_, &other_top)| other_top > rect.y)
        {
            return false;
        }
        spans.insert(rect.y, top);
        ends.push(Reverse((rect.end(Axis::X) + kerf, rect.y)));
    }
    true
}

fn boxes_too_close(first: Rect, second: Rect, kerf: Length) -> bool {
    let gap = |axis| {
        (first.start(axis) - second.end(axis))
            .max(second.start(axis) - first.end(axis))
            .max(Length::ZERO)
    };
    first.overlaps(second)
        || gap(Axis::X) * gap(Axis::X) + gap(Axis::Y) * gap(Axis::Y) < kerf * kerf
}
