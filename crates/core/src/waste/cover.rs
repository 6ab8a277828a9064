use geo::orient::Direction;
use geo::{BooleanOps, MapCoords, MultiPolygon, Orient, Polygon};

use super::footprints::{Footprints, TOLERANCE};
use crate::geometry::offset;
use crate::pattern::isometry_of;
use crate::{Drawing, Job, Placement, Rect, Stock};

/// All of a sheet's box that is not good material: the pieces with the kerf around them, the
/// defects, and what lies outside shaped stock.
#[derive(Default)]
pub(crate) struct Cover {
    pub boxes: Vec<Rect>,
    /// They cover what they wind around, by the non-zero rule.
    pub shapes: Vec<Polygon>,
}

impl Footprints {
    /// The cover of one sheet. `boxes` are those of the placements.
    pub(crate) fn cover(
        &self,
        job: &Job,
        stock: &Stock,
        placements: &[Placement],
        boxes: &[Rect],
    ) -> Cover {
        let mut cover = Cover {
            boxes: stock.defects().to_vec(),
            shapes: stock.drawing().map_or(Vec::new(), |shape| outside(shape).0),
        };
        for (placement, rect) in placements.iter().zip(boxes) {
            let part = &job.parts()[placement.part];
            if part.is_box_at(placement.angle) {
                cover.boxes.push(rect.grown(job.rules().kerf));
                continue;
            }
            let isometry = isometry_of(placement, part);
            for polygon in self.of(placement) {
                let placed = polygon.map_coords(|coord| isometry.apply_to_coord(coord));
                cover.shapes.push(match placement.is_mirrored {
                    true => reversed(placed),
                    false => placed,
                });
            }
        }
        cover
    }
}

/// What lies in the box of shaped stock, but not in the stock.
fn outside(drawing: &Drawing) -> MultiPolygon {
    // The chords of an inner arc pass outside the material.
    let inset = if drawing.has_arcs() {
        TOLERANCE / 2.0
    } else {
        0.0
    };
    let material = offset(&drawing.polygon(TOLERANCE / 4.0), -inset, TOLERANCE / 4.0);
    let whole = Rect::at_origin(drawing.size()).bounds().polygon();
    whole.difference(&material).orient(Direction::Default)
}

/// The polygon with each ring run the other way, which puts a mirrored one right again.
fn reversed(mut polygon: Polygon) -> Polygon {
    polygon.exterior_mut(|ring| ring.0.reverse());
    polygon.interiors_mut(|rings| rings.iter_mut().for_each(|ring| ring.0.reverse()));
    polygon
}
