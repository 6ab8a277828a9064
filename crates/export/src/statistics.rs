use std::collections::BTreeMap;
use std::iter::Sum;

use cutmap_core::{Length, Marking, MarkingKind, Part, Path};

use crate::geometry::holes;
use crate::sheet::Prepared;
use crate::toolpath::{Compensated, Toolpath};

/// The work of cutting a whole plan, repeats included. Markings do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutting {
    /// The length of all outlines, holes and slits, less what merging saves.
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
    pub(crate) fn of(prepared: &Prepared) -> Self {
        let parts = prepared.plan.job().parts();
        let mut drawn_parts = BTreeMap::new();
        let mut work_on_part = |index: usize| {
            let work = || {
                let loops = Work::on_part(&parts[index], prepared.beam.of(index));
                let fixed_artwork = prepared
                    .artworks
                    .of(index)
                    .filter(|artwork| !artwork.overhangs);
                let markings = fixed_artwork
                    .iter()
                    .flat_map(|artwork| artwork.markings.iter());
                markings
                    .filter_map(Work::of_slit)
                    .chain([loops])
                    .sum::<Work>()
            };
            match parts[index].drawing() {
                Some(_) => *drawn_parts.entry(index).or_insert_with(work),
                None => work(),
            }
        };
        let mut cutting = Self::default();
        // In millimetres.
        let mut length = 0.0;
        let mut saved = 0.0;
        let mut saw_length = 0.0;
        for sheet in prepared.sheets() {
            let pieces = sheet.layout.placements().iter();
            let fixed = pieces.map(|piece| work_on_part(piece.part));
            let unmerged: Work = fixed
                .chain([Work::of_overhanging_slits(sheet.toolpath())])
                .sum();
            let work = if prepared.options.merge_lines && sheet.toolpath().can_share_edges() {
                Work::merged(sheet.toolpath())
            } else {
                unmerged
            };
            let count = sheet.layout.count();
            length += work.length * f64::from(count);
            saved += (unmerged.length - work.length) * f64::from(count);
            cutting.pierces += work.pierces * u64::from(count);

            let steps = sheet.layout.saw_steps();
            let travel: f64 = steps.iter().map(|step| step.cut.length().mm()).sum();
            let settings = steps.chunk_by(|first, next| first.cut.fence() == next.cut.fence());
            saw_length += travel * f64::from(count);
            cutting.fence_settings += settings.count() as u64 * u64::from(count);
            cutting.saw_cuts += steps.len() as u64 * u64::from(count);
        }
        Self {
            length: Length::from_mm(length),
            saved: Length::from_mm(f64::max(saved, 0.0)),
            saw_length: Length::from_mm(saw_length),
            ..cutting
        }
    }
}

/// The length of some cuts in millimetres, and how many they are.
#[derive(Clone, Copy, Default)]
struct Work {
    length: f64,
    pierces: u64,
}

impl Work {
    fn along(path: &Path) -> Self {
        Self {
            length: path.length(),
            pierces: 1,
        }
    }

    fn of_slit(marking: &Marking) -> Option<Self> {
        match &marking.kind {
            MarkingKind::Path(path) if marking.is_cut => Some(Self::along(path)),
            _ => None,
        }
    }

    /// The slits of the pieces whose artwork overhangs. They are shorter at the edge of the sheet.
    fn of_overhanging_slits(toolpath: Toolpath) -> Self {
        let overhangs = |&piece: &usize| {
            let artwork = toolpath
                .artworks
                .of(toolpath.layout.placements()[piece].part);
            artwork.is_some_and(|artwork| {
                artwork.overhangs && artwork.markings.iter().any(|marking| marking.is_cut)
            })
        };
        let pieces = (0..toolpath.layout.placements().len()).filter(overhangs);
        let operations = pieces.flat_map(|piece| toolpath.artwork(piece));
        operations
            .filter_map(|operation| operation.cut_path().map(Self::along))
            .sum()
    }

    fn on_part(part: &Part, compensated: Option<&Compensated>) -> Self {
        if let Some(compensated) = compensated {
            return compensated.lines().map(Self::along).sum();
        }
        let holes = holes(part).iter().map(|hole| Self::along(&hole.path));
        holes.chain([Self::along(&part.outline())]).sum()
    }

    fn merged(toolpath: Toolpath) -> Self {
        let operations = toolpath.merged_operations();
        operations
            .filter_map(|operation| operation.cut_path().map(Self::along))
            .sum()
    }
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(cuts: I) -> Self {
        cuts.fold(Self::default(), |total, cut| Self {
            length: total.length + cut.length,
            pierces: total.pierces + cut.pierces,
        })
    }
}
