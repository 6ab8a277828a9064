//! What lies on a sheet and never moves, as pieces for the collision test.

use std::collections::HashMap;
use std::sync::Arc;

use geo::{Area, BooleanOps, BoundingRect, MultiPolygon, Translate};

use super::collider::Collider;
use super::neighbours::{Neighbours, Pair};
use super::outline::{enclose, simple_loops};
use super::parameters::obstacles::{OUTLINE_TOLERANCE, TILES};
use super::poles::inscribe;
use crate::geometry::offset;
use crate::search::task::Offer;
use crate::{Bounds, Drawing, Job, Length, Point, Rect, Unit};

pub(super) struct Obstacles {
    /// Each with the position of its origin.
    pub bodies: Vec<(Arc<Collider>, Pair)>,
    pub neighbours: Neighbours,
    /// How far they reach along X.
    pub reach: f64,
}

impl Obstacles {
    /// `clearance` is by how much the pieces' own outlines are grown.
    pub fn new(job: &Job, offer: &Offer, clearance: f64, least_hole: f64) -> Self {
        let mut bodies: Vec<_> = offer
            .obstacles
            .iter()
            .map(|&rect| defect(rect, clearance))
            .collect();
        if let Some((drawing, margin)) = job.region(offer.stock).outline() {
            let origin = Point::new(offer.origin[0].mm(), offer.origin[1].mm());
            let half_kerf = job.rules().kerf.mm() / 2.0;
            bodies.extend(outside(drawing, origin, offer, margin.mm(), half_kerf));
        }
        let mut colliders = HashMap::new();
        for piece in &offer.fixed {
            let part = &job.parts()[piece.part];
            let collider = colliders
                .entry((piece.part, piece.angle.to_bits(), piece.is_mirrored))
                .or_insert_with(|| {
                    let loops = enclose(part, clearance, least_hole, 1.0);
                    let isometry = part.isometry(piece.orientation(), Point::default());
                    Arc::new(Collider::moved(
                        &loops,
                        &inscribe(&loops),
                        part.size().area().to(Unit::Millimetre),
                        &isometry,
                    ))
                });
            bodies.push((Arc::clone(collider), [piece.x.mm(), piece.y.mm()]));
        }
        let boxes: Vec<_> = bodies
            .iter()
            .map(|(collider, at)| collider.box_at(*at))
            .collect();
        let reach = boxes.iter().map(|[_, high]| high[0]).fold(1.0, f64::max);
        let mut neighbours = Neighbours::new(bodies.len(), [reach, offer.usable.width.mm()]);
        for (index, bounds) in boxes.into_iter().enumerate() {
            neighbours.toggle(index, bounds);
        }
        Self {
            bodies,
            neighbours,
            reach,
        }
    }
}

/// A piece may touch a defect, so that is shrunk by as much of the clearance as still covers its
/// corners.
fn defect(rect: Rect, clearance: f64) -> (Arc<Collider>, Pair) {
    let Bounds { min, max } = rect.bounds();
    let inset = |side: f64| (0.5 * clearance).min(0.25 * side);
    let inset = Point::new(inset(max.x - min.x), inset(max.y - min.y));
    let shrunk = Bounds {
        min: min + inset,
        max: max - inset,
    };
    body(&shrunk.polygon().into(), 0.0)
}

/// Where the pieces' outlines, which are grown by `half_kerf`, may not lie if the pieces are to
/// keep `margin` from the edge of shaped stock.
fn outside(
    drawing: &Drawing,
    origin: Point,
    offer: &Offer,
    margin: f64,
    half_kerf: f64,
) -> Vec<(Arc<Collider>, Pair)> {
    let longer = drawing.size().length.max(drawing.size().width).mm();
    let tolerance = OUTLINE_TOLERANCE * longer;
    let mut inset = (margin - half_kerf).max(0.0);
    if inset > 0.0 || drawing.has_arcs() {
        inset += 2.0 * tolerance;
    }
    // The grown outlines reach beyond the usable box, and must meet the stock's edge there too.
    // Otherwise a piece could enter the margin where that edge leaves the box at a flat angle.
    let overhang = Length::from_mm((margin - inset).max(0.0));
    let usable = Rect::at_origin(offer.usable).grown(overhang).bounds();
    let material =
        offset(&drawing.polygon(tolerance), -inset, tolerance).translate(-origin.x, -origin.y);
    let outside = usable.polygon().difference(&material);
    let side = longer / TILES;
    let cells = |extent: f64| 0..(extent / side).ceil() as u32;
    let extent = usable.max - usable.min;
    let corners = cells(extent.x)
        .flat_map(|column| cells(extent.y).map(move |row| Point::new(column.into(), row.into())));
    let tiles = corners.flat_map(|corner| {
        let tile = Bounds {
            min: usable.min + corner * side,
            max: usable.min + (corner + Point::new(1.0, 1.0)) * side,
        };
        outside.intersection(&tile.polygon())
    });
    // What is thinner than rounding lies along the box, which holds the pieces in by itself.
    let tiles = tiles.filter(|tile| tile.unsigned_area() > 1e-7 * side * side);
    tiles
        .map(|tile| body(&MultiPolygon(vec![tile]), 1e-4 * side * side))
        .collect()
}

fn body(polygons: &MultiPolygon, negligible: f64) -> (Arc<Collider>, Pair) {
    let corner = polygons
        .bounding_rect()
        .map(|bounds| bounds.min())
        .unwrap_or_default();
    let loops = simple_loops(&polygons.translate(-corner.x, -corner.y), negligible);
    let collider = Collider::new(&loops, &inscribe(&loops), polygons.unsigned_area());
    (Arc::new(collider), [corner.x, corner.y])
}
