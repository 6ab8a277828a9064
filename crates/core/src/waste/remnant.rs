use std::cmp::Reverse;

use geo::{BooleanOps, BoundingRect, Contains, LineString, MultiPolygon, Polygon, Simplify};

use super::{Footprints, regions};
use crate::geometry::{crosses_ray, offset_mitred};
use crate::{Bounds, Drawing, Hole, Job, Length, Path, Placement, Point, Rect, Size, Stock};

/// A strip narrower than this share of the smallest offcut's shorter side is a sliver.
const SLIVER_SHARE: f64 = 0.1;
/// The narrowest sliver, in millimetres, even where every offcut is kept.
const LEAST_SLIVER: f64 = 1.0;

/// What is left of a sheet in one piece, in its true shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remnant {
    /// Its box, where it lay on the sheet.
    pub rect: Rect,
    /// Its shape, with that box at the origin. A defect is a hole or a notch.
    pub drawing: Drawing,
}

impl Remnant {
    /// Whether an offcut of the same layout is a part of it.
    #[doc(hidden)]
    pub fn holds(&self, offcut: Rect) -> bool {
        if !self.rect.overlaps(offcut) {
            return false;
        }
        let middle = offcut.bounds().centre() - self.rect.bounds().min;
        // A remnant's edges are all straight.
        let edges = self.drawing.loops().flat_map(Path::segments);
        let crossings = edges.filter(|edge| crosses_ray((edge.start, edge.end), middle));
        crossings.count() % 2 == 1
    }
}

/// The waste without its slivers, which is its morphological opening. A remnant is worth keeping
/// only if it holds one of the layout's `offcuts`: a thin frame has a large box and area, yet no
/// part can be cut from it.
pub(crate) fn remnants(
    job: &Job,
    stock: &Stock,
    size: Size,
    placements: &[Placement],
    offcuts: &[Rect],
) -> Vec<Remnant> {
    if offcuts.is_empty() {
        return Vec::new();
    }
    let boxes: Vec<_> = placements
        .iter()
        .map(|piece| piece.rect(&job.parts()[piece.part]))
        .collect();
    let cover = Footprints::enclosing(job, placements.iter()).cover(job, stock, placements, &boxes);
    let smallest = job.rules().min_offcut;
    let radius = (SLIVER_SHARE * smallest.length.min(smallest.width).mm()).max(LEAST_SLIVER) / 2.0;
    let ring = |points: &Vec<Point>| points.iter().map(|point| point.coord()).collect();
    let mut remnants = Vec::new();
    for region in regions(size, &cover) {
        if !offcuts
            .iter()
            .any(|offcut| region.contains(offcut.bounds().centre()))
        {
            continue;
        }
        let waste = MultiPolygon(vec![Polygon::new(
            ring(&region.outline),
            region.holes.iter().map(ring).collect(),
        )]);
        // A sharp corner can grow back beyond where it was.
        let opened = offset_mitred(&offset_mitred(&waste, -radius), radius).intersection(&waste);
        let worth_keeping = opened.iter().filter(|polygon| holds_any(polygon, offcuts));
        remnants.extend(worth_keeping.filter_map(remnant));
    }
    remnants.sort_by_key(|remnant| Reverse(remnant.drawing.area()));
    remnants
}

fn holds_any(polygon: &Polygon, offcuts: &[Rect]) -> bool {
    let Some(bounds) = polygon.bounding_rect() else {
        return false;
    };
    let mut middles = offcuts
        .iter()
        .map(|offcut| offcut.bounds().centre().coord());
    middles.any(|middle| bounds.contains(&middle) && polygon.contains(&middle))
}

fn remnant(polygon: &Polygon) -> Option<Remnant> {
    // `geo` rounds to a grid of its own, which shows as noise below a micrometre.
    let tidy = |value: f64| (value * 1e3).round() / 1e3;
    let path = |ring: &LineString| {
        let mut corners: Vec<_> = ring
            .simplify(1e-3)
            .coords()
            .skip(1)
            .map(|coord| (tidy(coord.x), tidy(coord.y)))
            .collect();
        corners.dedup();
        Path::polygon(corners)
    };
    let outline = path(polygon.exterior());
    let Bounds { min, .. } = outline.bounds();
    let holes = polygon
        .interiors()
        .iter()
        .map(path)
        .filter(|hole| hole.vertices().len() > 2);
    let drawing = Drawing::new(
        outline,
        holes.map(|hole| Hole::new(hole, None)).collect(),
        Vec::new(),
    )
    .ok()?;
    Some(Remnant {
        rect: Rect::new(
            Length::from_mm(min.x),
            Length::from_mm(min.y),
            drawing.size(),
        ),
        drawing,
    })
}
