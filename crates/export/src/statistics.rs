use std::collections::BTreeMap;

use cutmap_core::{Length, Part, Plan};

use crate::geometry::holes;
use crate::toolpath::{self, Beam, Compensated};

/// The work of cutting a whole plan, repeats included. Markings do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutting {
    /// The length of all outlines and holes, less what merging saves.
    pub length: Length,
    /// How often a laser or a router starts a cut.
    pub pierces: u64,
    /// The length saved by [`Options::merge_lines`](crate::Options::merge_lines); zero without it.
    pub saved: Length,
    /// The passes of the saw; zero unless the job is for a saw.
    pub saw_cuts: u64,
    /// How far the saw's blade travels.
    pub saw_length: Length,
    /// How often the fence is set, if each sheet is cut on its own and in order.
    pub fence_settings: u64,
}

impl Cutting {
    pub(crate) fn of(plan: &Plan, beam: &Beam, merge_lines: bool) -> Self {
        let job = plan.job();
        // Lines are a kerf apart, less the beam.
        let may_merge =
            merge_lines && (job.rules().kerf - job.rules().beam).mm() <= toolpath::MERGE_TOLERANCE;
        let mut drawn = BTreeMap::new();
        let (mut length, mut saved, mut saw_length, mut cutting) = (0.0, 0.0, 0.0, Self::default());
        for layout in plan.layouts() {
            let pieces =
                layout
                    .placements()
                    .iter()
                    .map(|placement| match &job.parts()[placement.part] {
                        part if part.drawing().is_some() => *drawn
                            .entry(placement.part)
                            .or_insert_with(|| contours(part, beam.of(placement.part))),
                        part => contours(part, beam.of(placement.part)),
                    });
            let whole = total(pieces);
            let merged =
                may_merge.then(|| {
                    let operations = toolpath::operations(job, layout, beam, true);
                    total(operations.filter_map(|operation| {
                        operation.cut_path().map(|path| (path.length(), 1))
                    }))
                });
            let ((cut, pierces), count, steps) =
                (merged.unwrap_or(whole), layout.count(), layout.saw_steps());
            length += cut * f64::from(count);
            saved += (whole.0 - cut) * f64::from(count);
            saw_length +=
                steps.iter().map(|step| step.cut.length().mm()).sum::<f64>() * f64::from(count);
            let settings = steps
                .chunk_by(|first, next| first.cut.fence() == next.cut.fence())
                .count();
            cutting.fence_settings += settings as u64 * u64::from(count);
            cutting.pierces += pierces * u64::from(count);
            cutting.saw_cuts += steps.len() as u64 * u64::from(count);
        }
        let [length, saved, saw_length] = [length, saved.max(0.0), saw_length].map(Length::from_mm);
        Self {
            length,
            saved,
            saw_length,
            ..cutting
        }
    }
}

/// The length and the number of a part's loops.
fn contours(part: &Part, moved: Option<&Compensated>) -> (f64, u64) {
    if let Some(moved) = moved {
        return total(
            moved
                .holes
                .iter()
                .flatten()
                .chain(&moved.outline)
                .map(|line| (line.length(), 1)),
        );
    }
    total(
        holes(part)
            .iter()
            .map(|hole| hole.path.length())
            .chain([part.outline().length()])
            .map(|length| (length, 1)),
    )
}

fn total(cuts: impl Iterator<Item = (f64, u64)>) -> (f64, u64) {
    cuts.fold((0.0, 0), |sum, (length, pierces)| {
        (sum.0 + length, sum.1 + pierces)
    })
}
