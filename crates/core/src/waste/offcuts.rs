use std::cmp::Reverse;

use geo::LineString;

use super::WasteRegion;
use super::cover::Cover;
use crate::geometry::rings;
use crate::{Axis, Bounds, Length, Outcome, Point, Rect, Rules, SawStep, Size, Stock};

/// More offcuts than this on one sheet are of no use to anyone.
const MOST_OFFCUTS: usize = 100;
/// A slanted or curved edge is fenced in by boxes no thicker than this share of its piece.
const FENCE_THICKNESS: f64 = 1.0 / 48.0;

/// Takes the largest empty rectangle of the waste, again and again.
pub(crate) fn offcuts(
    size: Size,
    stock: &Stock,
    cover: &Cover,
    waste: &[WasteRegion],
    rules: &Rules,
) -> Vec<Rect> {
    // Cutting an offcut out must not lead through a clamp.
    let mut obstacles = [&cover.boxes, stock.keep_outs()].concat();
    rings(&cover.shapes).for_each(|ring| fence(ring, &mut obstacles));
    obstacles.sort_unstable();
    let mut free = vec![Rect {
        size,
        ..Rect::default()
    }];
    let mut passed = Vec::new();
    for obstacle in obstacles {
        carve(&mut free, obstacle, rules);
        passed.extend(free.extract_if(.., |rect| rect.end(Axis::X) <= obstacle.x));
    }
    free.append(&mut passed);

    // Large drawn pieces hold thousands of rectangles, so the largest is kept last and not searched for.
    let sort = |free: &mut Vec<Rect>| free.sort_by_key(|rect| (rect.size.area(), *rect));
    sort(&mut free);
    let mut offcuts = Vec::new();
    while offcuts.len() < MOST_OFFCUTS
        && let Some(&largest) = free.last()
    {
        // A rectangle that crosses no edge lies wholly in the waste, or wholly in a piece.
        if cover.shapes.is_empty()
            || waste
                .iter()
                .any(|region| region.contains(largest.bounds().centre()))
        {
            offcuts.push(largest);
            carve(&mut free, largest.grown(rules.kerf), rules);
            sort(&mut free);
        } else {
            free.retain(|rect| !rect.overlaps(largest));
        }
    }
    offcuts
}

/// On a saw, the offcuts are the scraps that the cuts really leave, if they have no defect.
pub(crate) fn saw_offcuts(steps: &[SawStep], stock: &Stock, rules: &Rules) -> Vec<Rect> {
    let is_flawed = |scrap: Rect| stock.defects().iter().any(|defect| defect.overlaps(scrap));
    let worth_keeping = |outcome| match outcome {
        Outcome::Scrap(rect) if rules.is_worth_keeping(rect.size) && !is_flawed(rect) => Some(rect),
        _ => None,
    };
    let outcomes = steps.iter().flat_map(|step| [step.near, step.far]);
    let mut offcuts: Vec<_> = outcomes.filter_map(worth_keeping).collect();
    offcuts.sort_by_key(|rect| Reverse(rect.size.area()));
    offcuts.truncate(MOST_OFFCUTS);
    offcuts
}

/// The largest rectangle of a scrap that has no defect, if that is worth keeping.
pub(crate) fn largest_sound_part(scrap: Rect, defects: &[Rect], rules: &Rules) -> Option<Rect> {
    if !rules.is_worth_keeping(scrap.size) {
        return None;
    }
    let mut free = vec![scrap];
    for &defect in defects {
        carve(&mut free, defect, rules);
    }
    free.into_iter()
        .max_by_key(|rect| (rect.size.area(), *rect))
}

/// Replaces each free rectangle that meets the obstacle by its largest remainders worth keeping.
fn carve(free: &mut Vec<Rect>, obstacle: Rect, rules: &Rules) {
    let mut remainders = Vec::new();
    for rect in free.extract_if(.., |rect| rect.overlaps(obstacle)) {
        for axis in Axis::BOTH {
            remainders.push(rect.spanning(axis, rect.start(axis), obstacle.start(axis)));
            remainders.push(rect.spanning(axis, obstacle.end(axis), rect.end(axis)));
        }
    }
    remainders.retain(|rect| rules.is_worth_keeping(rect.size));
    remainders.sort_unstable_by_key(|rect| (Reverse(rect.size.area()), *rect));
    for remainder in remainders {
        if !free.iter().any(|rect| rect.contains(remainder)) {
            free.push(remainder);
        }
    }
}

/// Covers a ring's edges with thin boxes.
fn fence(ring: &LineString, obstacles: &mut Vec<Rect>) {
    let extent = Bounds::around(ring.coords().copied().map(Point::from_coord)).extent();
    let limit = extent.x.max(extent.y) * FENCE_THICKNESS;
    let thickness = |bounds: Bounds| bounds.extent().x.min(bounds.extent().y);
    let mut close = |Bounds { min, max }: Bounds| {
        let [left, bottom, right, top] = [min.x, min.y, max.x, max.y].map(Length::from_mm);
        obstacles.push(Rect::new(
            left,
            bottom,
            Size::new(right - left, top - bottom),
        ));
    };
    let mut run: Option<Bounds> = None;
    for edge in ring.lines() {
        let (start, step) = (
            Point::from_coord(edge.start),
            Point::from_coord(edge.delta()),
        );
        let stretches = (step.x.abs().min(step.y.abs()) / limit).ceil().max(1.0);
        for index in 0..stretches as u32 {
            let stretch = Bounds::around(
                [index, index + 1].map(|end| start + step * (f64::from(end) / stretches)),
            );
            let joined = run.map_or(stretch, |run| run.union(stretch));
            // A long straight edge keeps a box of its own, so that an offcut can reach right up to it.
            if thickness(joined) <= limit && joined.extent().x.max(joined.extent().y) <= 4.0 * limit
            {
                run = Some(joined);
            } else if let Some(full) = run.replace(stretch) {
                close(full);
            }
        }
    }
    run.into_iter().for_each(close);
}
