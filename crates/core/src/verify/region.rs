//! Checks that the pieces of one layout keep off the stock's obstacles, and within its true
//! outline.

use geo::{BooleanOps, MultiPolygon};

use super::Fault;
use super::shape::{CHORD_TOLERANCE, IndexedOutline, PartOutlines};
use crate::{Job, Length, Pattern, Rect};

pub(super) fn check(
    job: &Job,
    pattern: &Pattern,
    boxes: &[Rect],
    shapes: &PartOutlines,
) -> Result<(), Fault> {
    let region = job.region(pattern.stock);
    let placements = &pattern.placements;
    let defects = job.stock()[pattern.stock].defects().len();
    for (index, obstacle) in region.obstacles().enumerate() {
        let overlaps = |&piece: &usize| {
            let placement = &placements[piece];
            let shape = || IndexedOutline::new(MultiPolygon(vec![obstacle.bounds().polygon()]));
            boxes[piece].overlaps(obstacle)
                && (job.parts()[placement.part].is_box_at(placement.angle)
                    || shapes.nears(placement, &shape(), Length::ZERO))
        };
        if let Some(piece) = (0..boxes.len()).find(overlaps) {
            return Err(if index < defects {
                Fault::OnDefect(piece)
            } else {
                Fault::InKeepOut(piece)
            });
        }
    }
    let Some((drawing, margin)) = region.outline() else {
        return Ok(());
    };
    let surroundings = Rect::at_origin(drawing.size())
        .grown(Length::from_mm(1.0))
        .bounds()
        .polygon();
    let outside = IndexedOutline::new(surroundings.difference(&drawing.polygon(CHORD_TOLERANCE)));
    placements
        .iter()
        .position(|piece| shapes.nears(piece, &outside, margin))
        .map_or(Ok(()), |piece| Err(Fault::Outside(piece)))
}
