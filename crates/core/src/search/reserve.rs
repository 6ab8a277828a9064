//! How much of the time to keep back for verifying the plan and outlining its waste.

use std::time::Duration;

use crate::waste::CornerBudget;
use crate::{Area, Drawing, Job, Part, Path, Segment, Size};

/// The microseconds for verifying one piece of a distinct layout.
const PIECE: f64 = 6.0;
/// The microseconds for each corner of a piece's outline, as the verifier follows it.
const EXACT_CORNER: f64 = 0.1;
/// The microseconds for outlining each corner of the waste, and for finding the offcuts near it.
const WASTE_CORNER: f64 = 1.3;
/// The further microseconds for a drawn piece that is at least twice as wide as the smallest
/// offcut. The search for offcuts finds many empty rectangles in and around such a piece.
const LARGE_PIECE: f64 = 120.0;

/// About how many corners the verifier needs for an arc.
const EXACT_CORNERS_OF_AN_ARC: f64 = 8.0;
/// About how many corners the waste has for an arc of a radian and a radius of a millimetre. The
/// number grows with the square root of the radius.
const WASTE_CORNERS_OF_AN_ARC: f64 = 2.2;
/// About how many corners the waste has where the kerf rounds one corner of a piece.
const WASTE_CORNERS_OF_A_CORNER: f64 = 3.5;
/// The most corners of the waste beside one loop, as a finely drawn loop is simplified.
const MOST_WASTE_CORNERS_OF_A_LOOP: f64 = 300.0;
/// The corners that are left around a piece however far its footprint is coarsened.
const FEWEST_WASTE_CORNERS: f64 = 4.5;

/// A job with this many copies of each drawn part is a production run, which is nested into about
/// `RUN_LAYOUTS` layouts.
const RUN_COPIES: u64 = 50;
const RUN_LAYOUTS: f64 = 5.0;

pub(super) fn for_finishing(job: &Job) -> Duration {
    let width = |size: Size| size.length.min(size.width).mm();
    let large_width = 2.0 * width(job.rules().min_offcut);
    let of_piece = |part: &Part| {
        let is_large = !part.is_box_at(0.0) && width(part.size()) >= large_width;
        let offcuts = if is_large && job.rules().guillotine.is_none() {
            LARGE_PIECE
        } else {
            0.0
        };
        PIECE + EXACT_CORNER * exact_corners(part) + offcuts
    };
    let pieces = sum_over_pieces(job, of_piece) * distinct_share(job);
    let microseconds = pieces + WASTE_CORNER * waste_corners(job);
    Duration::from_secs_f64(microseconds * 1e-6)
}

/// About how many corners the waste around the drawn pieces has, on all distinct layouts.
pub fn waste_corners(job: &Job) -> f64 {
    corners_within(job, CornerBudget::WASTE, 1.0)
}

/// About how many corners the remnants are worked out from, if there are this many layouts.
pub fn remnant_corners(job: &Job, layouts: f64) -> f64 {
    corners_within(job, CornerBudget::REMNANTS, layouts)
}

/// The corners around the drawn pieces, if they are shared evenly among some equal budgets.
fn corners_within(job: &Job, budget: CornerBudget, budgets: f64) -> f64 {
    let share = distinct_share(job);
    let has_kerf = job.rules().kerf.mm() > 0.0;
    let fine = share * sum_over_pieces(job, |part| fine_waste_corners(part, has_kerf));
    let most_fine = budget.most_fine as f64 * budgets;
    // The estimate is rough, so one that is a little over the budget may be just under it.
    if fine < 1.5 * most_fine {
        return fine.min(most_fine);
    }
    let drawn_pieces = share * sum_over_pieces(job, |part| part.drawing().is_some().into());
    (budget.coarse as f64 * budgets).max(FEWEST_WASTE_CORNERS * drawn_pieces)
}

/// About what share of the sheets are distinct layouts. Large quantities need one or two layouts
/// for each part, and a nested production run only a few in all.
pub fn distinct_share(job: &Job) -> f64 {
    let sheet_areas = job
        .stock()
        .iter()
        .filter_map(|stock| Some(stock.size()?.area()));
    let Some(sheet_area) = sheet_areas.max() else {
        return 1.0;
    };
    let boxes = job
        .parts()
        .iter()
        .map(|part| part.size().area() * part.quantity());
    let sheets = boxes.sum::<Area>().share_of(sheet_area).ceil().max(1.0);
    let is_run = job.rules().guillotine.is_none()
        && job.pieces() >= RUN_COPIES * job.parts().len() as u64
        && job.parts().iter().all(|part| part.drawing().is_some());
    let mut layouts = (2 * job.parts().len() + 4) as f64;
    if is_run {
        layouts = layouts.min(RUN_LAYOUTS);
    }
    (layouts / sheets).min(1.0)
}

fn sum_over_pieces(job: &Job, of_one: impl Fn(&Part) -> f64) -> f64 {
    let of_all = |part: &Part| of_one(part) * f64::from(part.quantity());
    job.parts().iter().map(of_all).sum()
}

fn loops(part: &Part) -> impl Iterator<Item = &Path> {
    part.drawing().into_iter().flat_map(Drawing::loops)
}

fn exact_corners(part: &Part) -> f64 {
    let vertices = loops(part).flat_map(Path::vertices);
    vertices
        .map(|vertex| {
            if vertex.bulge == 0.0 {
                1.0
            } else {
                EXACT_CORNERS_OF_AN_ARC
            }
        })
        .sum()
}

/// About how many corners a piece's footprint has before any coarsening.
fn fine_waste_corners(part: &Part, has_kerf: bool) -> f64 {
    let of_segment = |segment: Segment| match segment.arc() {
        Some(arc) => 1.0 + WASTE_CORNERS_OF_AN_ARC * arc.sweep.abs() * arc.radius.sqrt(),
        None if has_kerf => WASTE_CORNERS_OF_A_CORNER,
        None => 1.0,
    };
    let of_loop = |path: &Path| {
        let corners: f64 = path.segments().map(of_segment).sum();
        corners.min(MOST_WASTE_CORNERS_OF_A_LOOP)
    };
    loops(part).map(of_loop).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::waste::Footprints;
    use crate::{Hole, Length, Placement, Point, Rules, Stock, Unit};

    /// Plates with four drilled holes, on a roll.
    fn plates(quantity: u32) -> Job {
        let outline = Path::polygon([(0.0, 0.0), (120.0, 0.0), (90.0, 80.0), (0.0, 80.0)]);
        let hole = |x| Hole::new(Path::circle(Point::new(x, 40.0), 7.0), None);
        let holes = [15.0, 35.0, 55.0, 75.0].map(hole).to_vec();
        let drawing = Drawing::new(outline, holes, Vec::new()).unwrap();
        let parts = vec![Part::drawn("Plate", drawing, quantity).unwrap()];
        let roll = Stock::roll(Length::from_mm(1400.0)).unwrap();
        let rules = Rules {
            kerf: Length::from_mm(1.0),
            ..Rules::default()
        };
        Job::new(parts, vec![roll], rules, Unit::Millimetre).unwrap()
    }

    #[test]
    fn the_estimated_corners_are_near_those_of_the_footprints_at_any_size() {
        let piece = Placement::new(0, Length::ZERO, Length::ZERO, 0.0);
        for quantity in [10, 3000, 20_000, 500_000] {
            let job = plates(quantity);
            let pieces = std::iter::repeat_n(&piece, quantity as usize);
            let ratio = waste_corners(&job) / Footprints::new(&job, pieces).corners() as f64;
            assert!((0.8..2.0).contains(&ratio), "{quantity}: {ratio}");
        }
    }
}
