use std::cmp::Reverse;

use geo::{LineString, Polygon};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::cover::Cover;
use crate::geometry::{crosses_ray, envelope, rings};
use crate::{Axis, Bounds, Length, Outcome, Point, Rect, Rules, SawStep, Size, Stock};

/// More offcuts than this on one sheet are of no use to anyone.
const MOST_OFFCUTS: usize = 100;
/// A slanted or curved edge is fenced in by boxes no thicker than this share of its piece.
const FENCE_THICKNESS: f64 = 1.0 / 48.0;
/// About how many corners stand for a ring when ruling out the places where no offcut can lie.
const SAMPLED_CORNERS: usize = 8;

/// Takes the largest empty rectangle of the waste, again and again.
pub(crate) fn offcuts(size: Size, stock: &Stock, cover: &Cover, rules: &Rules) -> Vec<Rect> {
    // Cutting an offcut out must not lead through a clamp.
    let mut obstacles = [&cover.boxes, stock.keep_outs()].concat();
    obstacles.extend(rings(&cover.shapes).flat_map(sampled_corners));
    let mut free = carve_all(vec![Rect::at_origin(size)], obstacles, rules);
    if !cover.shapes.is_empty() {
        let fences = fences_near(&free, &cover.shapes);
        free = carve_all(free, fences, rules);
        drop_those_in_shapes(&mut free, &cover.shapes);
    }

    let mut offcuts = Vec::new();
    while offcuts.len() < MOST_OFFCUTS
        && let Some(&largest) = free.iter().max_by_key(|rect| (rect.size.area(), **rect))
    {
        offcuts.push(largest);
        carve(&mut free, largest.grown(rules.kerf), rules);
    }
    offcuts
}

/// A few corners of a ring, as obstacles of no size.
fn sampled_corners(ring: &LineString) -> impl Iterator<Item = Rect> {
    let step = ring.0.len() / SAMPLED_CORNERS + 1;
    ring.coords().skip(1).step_by(step).map(|corner| {
        let [x, y] = [corner.x, corner.y].map(Length::from_mm);
        Rect::new(x, y, Size::default())
    })
}

/// The fences of the rings that come near a free rectangle. Among many small pieces few rings do,
/// and a fence has far more boxes than its ring has corners.
fn fences_near(free: &[Rect], shapes: &[Polygon]) -> Vec<Rect> {
    let entry = |rect: &Rect| Rectangle::from_aabb(envelope(rect.bounds(), 0.0));
    let free = RTree::bulk_load(free.iter().map(entry).collect());
    let mut fences = Vec::new();
    for ring in rings(shapes) {
        let mut near = free.locate_in_envelope_intersecting(envelope(ring_bounds(ring), 0.0));
        if near.next().is_some() {
            fence(ring, &mut fences);
        }
    }
    fences
}

/// Drops the rectangles that lie in pieces. A rectangle that crosses no edge lies wholly in a shape
/// or wholly outside it, so its centre tells.
fn drop_those_in_shapes(free: &mut Vec<Rect>, shapes: &[Polygon]) {
    if free.is_empty() {
        return;
    }
    let entries = shapes.iter().map(|shape| {
        let reach = envelope(ring_bounds(shape.exterior()), 0.0);
        GeomWithData::new(Rectangle::from_aabb(reach), shape)
    });
    let shapes = RTree::bulk_load(entries.collect());
    free.retain(|rect| {
        let centre = rect.bounds().centre();
        let mut around = shapes.locate_all_at_point([centre.x, centre.y]);
        around.all(|shape| winding_number(shape.data, centre) == 0)
    });
}

fn winding_number(shape: &Polygon, point: Point) -> i32 {
    let edges = rings(std::slice::from_ref(shape)).flat_map(LineString::lines);
    edges
        .map(|edge| (Point::from_coord(edge.start), Point::from_coord(edge.end)))
        .filter(|&edge| crosses_ray(edge, point))
        .map(|(from, to)| if to.y > from.y { 1 } else { -1 })
        .sum()
}

fn ring_bounds(ring: &LineString) -> Bounds {
    Bounds::around(ring.coords().copied().map(Point::from_coord))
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

/// Carves all obstacles out of the free rectangles. It sweeps along X, so that each obstacle is
/// only compared with the rectangles near it.
fn carve_all(mut ahead: Vec<Rect>, mut obstacles: Vec<Rect>, rules: &Rules) -> Vec<Rect> {
    ahead.sort_unstable_by_key(|&rect| Reverse(rect));
    obstacles.sort_unstable();
    let mut reached = Vec::new();
    let mut passed = Vec::new();
    for obstacle in obstacles {
        while let Some(rect) = ahead.pop_if(|rect| rect.x < obstacle.end(Axis::X)) {
            reached.push(rect);
        }
        carve(&mut reached, obstacle, rules);
        passed.extend(reached.extract_if(.., |rect| rect.end(Axis::X) <= obstacle.x));
    }
    [passed, reached, ahead].concat()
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
    let extent = ring_bounds(ring).extent();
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
        let start = Point::from_coord(edge.start);
        let step = Point::from_coord(edge.delta());
        let stretches = (step.x.abs().min(step.y.abs()) / limit).ceil().max(1.0);
        for index in 0..stretches as u32 {
            let stretch = Bounds::around(
                [index, index + 1].map(|end| start + step * (f64::from(end) / stretches)),
            );
            let joined = run.map_or(stretch, |run| run.union(stretch));
            // A long straight edge keeps a box of its own, so that an offcut can reach right up to
            // it.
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
