//! A plan is written with the lowest version whose readers cut it rightly. Older readers refuse it.

use std::collections::BTreeSet;

use cutmap_core::{Layout, Length, Marking, MarkingKind, Part, Plan};

use crate::Options;
use crate::geometry::markings;
use crate::layers::MachineFile;

pub fn lowest_version(plan: &Plan, options: &Options) -> u64 {
    if needs_version_3(plan, options) {
        3
    } else if needs_version_2(plan) {
        2
    } else {
        1
    }
}

/// A reader of version 1 knows no beam, no mirrored pieces, and no shaped or damaged stock.
fn needs_version_2(plan: &Plan) -> bool {
    let is_misread = |layout: &Layout| {
        let stock = &plan.job().stock()[layout.stock()];
        stock.drawing().is_some()
            || !stock.defects().is_empty()
            || layout.placements().iter().any(|piece| piece.is_mirrored)
    };
    plan.job().rules().beam > Length::ZERO || plan.layouts().iter().any(is_misread)
}

/// A reader of version 2 writes its own colours, for which the user's machine is not set up.
fn needs_version_3(plan: &Plan, options: &Options) -> bool {
    let job = plan.job();
    MachineFile::chosen(options).any(|file| file.is_as_drawn(job, options))
        || job.parts().iter().any(has_new_artwork)
}

/// A reader of version 2 marks a slit, has no pictures, and paints fills layer by layer.
fn has_new_artwork(part: &Part) -> bool {
    let is_new =
        |marking: &Marking| marking.is_cut || matches!(marking.kind, MarkingKind::Picture(_));
    let painted = markings(part)
        .iter()
        .filter(|marking| marking.is_filled && marking.paint.is_some());
    let fill_colours: BTreeSet<_> = painted.map(|marking| marking.layer.look()).collect();
    markings(part).iter().any(is_new) || fill_colours.len() > 1
}
