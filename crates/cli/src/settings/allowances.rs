//! Carries `--sizes`, `--band-thickness`, `--premill` and `--oversize` into a plan, and back out.

use cutmap_core::internal::Allowances;
use cutmap_core::{Job, Part, Rules};
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::{ReadOptions, Sizes};

use super::Settings;

pub(super) fn allowances_of(reading: &ReadOptions) -> Allowances {
    Allowances {
        are_sizes_finished: reading.sizes.map(|sizes| sizes == Sizes::Finished),
        band_thickness: reading.band_thickness,
        premill: reading.premill,
        oversize: reading.oversize,
    }
}

/// Whether some allowance may have changed the size of the part.
fn is_sized(part: &Part) -> bool {
    part.drawing().is_none() && (part.finished().is_some() || !part.bands().is_empty())
}

impl Settings {
    /// The rules for a job of these parts. They record the allowances wherever those matter.
    pub(crate) fn rules_for(&self, parts: &[Part]) -> Rules {
        let allowances = allowances_of(&self.reading);
        let matter = allowances != Allowances::default() || parts.iter().any(is_sized);
        let mut rules = self.rules;
        rules.allowances = matter.then_some(allowances);
        rules
    }

    /// Makes further lists be read as those of a saved plan were, whatever the config file says.
    pub(super) fn adopt_allowances(&mut self, earlier: &Job) {
        let mut listed = earlier
            .parts()
            .iter()
            .filter(|part| part.drawing().is_none());
        let is_cut_as_listed = listed.clone().next().is_some() && !listed.any(is_sized);
        let reading = &mut self.reading;
        match earlier.rules().allowances {
            Some(allowances) => {
                let sizes = |are_finished| {
                    if are_finished {
                        Sizes::Finished
                    } else {
                        Sizes::Cut
                    }
                };
                reading.sizes = allowances.are_sizes_finished.map(sizes);
                reading.band_thickness = allowances.band_thickness;
                reading.premill = allowances.premill;
                reading.oversize = allowances.oversize;
            }
            None if is_cut_as_listed => reading.oversize = Default::default(),
            None => {}
        }
    }

    /// A warning if `further` parts may be sized by other allowances than the plan's parts were.
    pub(crate) fn unlike_allowances(&self, earlier: &Job, further: &[Part]) -> Option<Diagnostic> {
        let has_listed = |parts: &[Part]| parts.iter().any(|part| part.drawing().is_none());
        if !has_listed(earlier.parts()) || !has_listed(further) {
            return None;
        }
        let now = allowances_of(&self.reading);
        // Bands make no difference unless both the plan's parts and the further ones have some.
        let has_bands = |parts: &[Part]| parts.iter().any(|part| !part.bands().is_empty());
        let for_bands = |allowances: Allowances| {
            let are_finished = allowances.are_sizes_finished == Some(true);
            (
                are_finished,
                allowances.band_thickness.filter(|_| are_finished),
                allowances.premill,
            )
        };
        let before = match earlier.rules().allowances {
            Some(before) => before,
            None if !earlier.parts().iter().any(is_sized) => Allowances::default(),
            None if now == Allowances::default() => {
                let cause = "the plan does not say how the cut sizes of its parts were worked \
                             out, and the further parts are cut as listed";
                let advice = "give the oversize and the allowances for bands again, if it had any";
                return Some(Diagnostic::new(Kind::Setting, cause).advice(advice));
            }
            None => return None,
        };
        let differ = now.oversize != before.oversize
            || has_bands(earlier.parts())
                && has_bands(further)
                && for_bands(now) != for_bands(before);
        let cause = "the further parts get another oversize, or other allowances for bands, than \
                     the plan's parts, so parts that are listed alike are cut in two sizes";
        differ.then(|| Diagnostic::new(Kind::Setting, cause))
    }
}
