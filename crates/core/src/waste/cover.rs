use std::sync::OnceLock;

use geo::orient::Direction;
use geo::{BooleanOps, MapCoords, MultiPolygon, Orient, Polygon, Simplify};

use crate::geometry::offset;
use crate::pattern::isometry_of;
use crate::{Job, Part, Placement, Rect, Stock};

/// The waste around a curved piece follows it to about this many millimetres.
const TOLERANCE: f64 = 0.05;

/// All of a sheet's box that is not good material: the pieces with the kerf around them, the defects, and
/// what lies outside shaped stock.
#[derive(Default)]
pub(crate) struct Cover {
    pub boxes: Vec<Rect>,
    pub shapes: Vec<Polygon>,
}

/// Each part's shape grown by the kerf, prepared when it is first needed.
pub(crate) struct Footprints {
    shapes: Vec<OnceLock<MultiPolygon>>,
    /// How many tolerances are added to a curved outline.
    allowance: f64,
}

impl Footprints {
    /// Footprints that follow the true ones as closely as chords can.
    pub(crate) fn new(job: &Job) -> Self {
        Self {
            shapes: job.parts().iter().map(|_| OnceLock::new()).collect(),
            allowance: 0.0,
        }
    }

    /// Footprints that contain the true ones, whatever their chords cut off.
    pub(super) fn enclosing(job: &Job) -> Self {
        Self {
            allowance: 2.2,
            ..Self::new(job)
        }
    }

    pub(crate) fn cover(
        &self,
        job: &Job,
        stock: &Stock,
        placements: &[Placement],
        boxes: &[Rect],
    ) -> Cover {
        let kerf = job.rules().kerf;
        let mut cover = Cover {
            boxes: stock.defects().to_vec(),
            shapes: Vec::new(),
        };
        if let Some(drawing) = stock.drawing() {
            let inset = if drawing.has_arcs() {
                TOLERANCE / 2.0
            } else {
                0.0
            };
            let material = offset(&drawing.polygon(TOLERANCE / 4.0), -inset, TOLERANCE / 4.0);
            let outside = Rect::at_origin(drawing.size())
                .bounds()
                .polygon()
                .difference(&material);
            cover.shapes.extend(outside.orient(Direction::Default));
        }
        for (placement, rect) in placements.iter().zip(boxes) {
            let part = &job.parts()[placement.part];
            if part.is_box_at(placement.angle) {
                cover.boxes.push(rect.grown(kerf));
            } else {
                let footprint =
                    self.shapes[placement.part].get_or_init(|| self.footprint(part, kerf.mm()));
                let isometry = isometry_of(placement, part);
                let placed = footprint.map_coords(|coord| isometry.apply_to_coord(coord));
                cover.shapes.extend(if placement.is_mirrored {
                    placed.orient(Direction::Default)
                } else {
                    placed
                });
            }
        }
        cover
    }

    fn footprint(&self, part: &Part, kerf: f64) -> MultiPolygon {
        let tolerance = TOLERANCE.min(part.size().length.min(part.size().width).mm() / 200.0);
        offset(
            &part.solid(tolerance / 2.0).simplify(tolerance / 2.0),
            kerf + self.allowance * tolerance,
            tolerance,
        )
    }
}
