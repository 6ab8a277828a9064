//! What lies outside shaped stock, as upright rectangles.

use super::parameters::staircase::{STEPS, TOLERANCE};
use crate::geometry::{edges_of, encloses};
use crate::{Drawing, Length, Point, Rect, Size};

/// Rectangles that cover all of the drawing's box that is not material. Upright edges are followed
/// exactly.
pub(super) fn staircase(drawing: &Drawing) -> Vec<Rect> {
    let loops: Vec<_> = drawing
        .loops()
        .map(|path| path.flatten(TOLERANCE))
        .collect();
    let edges: Vec<_> = loops.iter().flat_map(|points| edges_of(points)).collect();
    let length = drawing.size().length.mm();
    let width = drawing.size().width.mm();
    let mut upright: Vec<_> = edges.iter().filter(|(from, to)| from.x == to.x).collect();
    upright.sort_by(|a, b| b.0.distance(b.1).total_cmp(&a.0.distance(a.1)));
    let steps = (0..=STEPS).map(|step| Length::from_mm(length * step as f64 / STEPS as f64));
    let mut borders: Vec<_> = upright
        .iter()
        .take(STEPS)
        .map(|edge| Length::from_mm(edge.0.x))
        .chain(steps)
        .collect();
    borders.sort_unstable();
    borders.dedup();

    let mut rects = Vec::new();
    // The rectangles that reach the end of the last slab, and may go on into the next.
    let mut open: Vec<Rect> = Vec::new();
    for slab in borders.windows(2) {
        let left = slab[0].mm();
        let right = slab[1].mm();
        let is_material = |y: f64| {
            let point = Point::new((left + right) / 2.0, y);
            let around = loops.iter().filter(|ring| encloses(ring, point));
            around.count() % 2 == 1
        };
        let mut spans: Vec<_> = edges
            .iter()
            .filter_map(|&edge| span_within(edge, left, right))
            .chain([[0.0; 2], [width; 2]])
            .collect();
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut blocked: Vec<[f64; 2]> = Vec::new();
        for [low, high] in spans {
            match blocked.last_mut() {
                Some(last) if low <= last[1] || !is_material((last[1] + low) / 2.0) => {
                    last[1] = last[1].max(high)
                }
                _ => blocked.push([low, high]),
            }
        }
        let continued = blocked
            .into_iter()
            .filter(|[low, high]| low < high)
            .map(|[low, high]| {
                let y = Length::from_mm(low);
                let breadth = Length::from_mm(high) - Length::from_mm(low);
                let earlier = open
                    .iter()
                    .position(|rect| (rect.y, rect.size.width) == (y, breadth));
                let x = earlier.map_or(slab[0], |earlier| open.swap_remove(earlier).x);
                Rect::new(x, y, Size::new(slab[1] - x, breadth))
            });
        let continued = continued.collect();
        rects.append(&mut std::mem::replace(&mut open, continued));
    }
    let allowance = Length::from_mm(if drawing.has_arcs() { TOLERANCE } else { 0.0 });
    rects
        .into_iter()
        .chain(open)
        .map(|rect| rect.grown(allowance))
        .collect()
}

/// The lowest and the highest Y that an edge reaches between two values of X. `None` if it only
/// touches one of those borders, or lies outside them.
fn span_within((from, to): (Point, Point), left: f64, right: f64) -> Option<[f64; 2]> {
    let height = |end: Point| match end.x.clamp(left, right) {
        x if x == end.x => end.y,
        x => from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x),
    };
    (from.x.max(to.x) > left && from.x.min(to.x) < right)
        .then(|| [height(from).min(height(to)), height(from).max(height(to))])
}
