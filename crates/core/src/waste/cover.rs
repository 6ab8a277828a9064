use std::sync::OnceLock;

use geo::{MapCoords, MultiPolygon, Polygon, Simplify};

use crate::geometry::offset;
use crate::{Job, Part, Placement, Rect};

/// The waste around a curved piece follows it to about this many millimetres.
const TOLERANCE: f64 = 0.05;

/// All that a layout's pieces, and the kerf around them, take out of the sheet.
#[derive(Default)]
pub(crate) struct Cover {
    pub boxes: Vec<Rect>,
    pub shapes: Vec<Polygon>,
}

/// Each part's shape grown by the kerf, prepared when it is first needed.
pub(crate) struct Footprints(Vec<OnceLock<MultiPolygon>>);

impl Footprints {
    pub(crate) fn new(job: &Job) -> Self {
        Self(job.parts().iter().map(|_| OnceLock::new()).collect())
    }

    pub(crate) fn cover(&self, job: &Job, placements: &[Placement], boxes: &[Rect]) -> Cover {
        let kerf = job.rules().kerf;
        let mut cover = Cover::default();
        for (placement, rect) in placements.iter().zip(boxes) {
            let part = &job.parts()[placement.part];
            if part.is_box_at(placement.angle) {
                cover.boxes.push(rect.grown(kerf));
            } else {
                let footprint = self.0[placement.part].get_or_init(|| footprint(part, kerf.mm()));
                let transform = placement.transform(part);
                cover.shapes.extend(footprint.map_coords(|coord| transform.apply_to_coord(coord)));
            }
        }
        cover
    }
}

fn footprint(part: &Part, kerf: f64) -> MultiPolygon {
    let tolerance = TOLERANCE.min(part.size().length.min(part.size().width).mm() / 200.0);
    offset(&part.solid(tolerance / 2.0).simplify(tolerance / 2.0), kerf, tolerance)
}
