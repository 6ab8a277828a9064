//! How much of the time to keep back for verifying the plan and outlining its waste.

use std::time::Duration;

use crate::{Area, Drawing, Job, Part};

/// Microseconds for each piece of a distinct layout; for each corner of its waste's edge, which is simplified
/// and so has a limit; and for each corner of its exact outline.
const PIECE: f64 = 6.0;
const WASTE_CORNER: f64 = 4.0;
const MOST_WASTE_CORNERS: f64 = 300.0;
const EXACT_CORNER: f64 = 0.1;
/// The copies of each drawn part that make a production run, and about how many layouts that takes.
const RUN_COPIES: u64 = 50;
const RUN_LAYOUTS: f64 = 5.0;

pub(super) fn for_finishing(job: &Job) -> Duration {
    let time = |part: &Part| {
        let corners = corners(part);
        (PIECE + WASTE_CORNER * corners.min(MOST_WASTE_CORNERS) + EXACT_CORNER * corners)
            * f64::from(part.quantity())
    };
    Duration::from_secs_f64(job.parts().iter().map(time).sum::<f64>() * distinct_share(job) * 1e-6)
}

/// About what share of the sheets are distinct layouts: large quantities need one or two for each part, and a nested
/// production run only a few.
pub fn distinct_share(job: &Job) -> f64 {
    let Some(sheet) = job
        .stock()
        .iter()
        .filter_map(|stock| stock.size())
        .map(|size| size.area())
        .max()
    else {
        return 1.0;
    };
    let sheets = job
        .parts()
        .iter()
        .map(|part| part.size().area() * part.quantity())
        .sum::<Area>()
        .share_of(sheet)
        .ceil()
        .max(1.0);
    let is_run = job.rules().guillotine.is_none()
        && job.pieces() >= RUN_COPIES * job.parts().len() as u64
        && job.parts().iter().all(|part| part.drawing().is_some());
    let layouts = (2 * job.parts().len() + 4) as f64;
    (if is_run {
        layouts.min(RUN_LAYOUTS)
    } else {
        layouts
    } / sheets)
        .min(1.0)
}

fn corners(part: &Part) -> f64 {
    let loops = part.drawing().into_iter().flat_map(Drawing::loops);
    // An arc is flattened into several chords.
    loops
        .flat_map(|path| path.vertices())
        .map(|vertex| if vertex.bulge == 0.0 { 1.0 } else { 8.0 })
        .sum()
}
