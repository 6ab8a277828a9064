//! A job's settings as one list of flags, which can be changed, saved and read again.

use std::sync::LazyLock;

use cutmap_io::ReadOptions;
use serde::{Deserialize, Serialize};

use super::lengths::with_same_lengths;
use super::{BadValue, Settings};
use crate::Flag;
use crate::flags::{GeneticFlags, ReadingFlags, WritingFlags, names};

/// The flags that together are the stock. One of them in a later set of flags replaces them all.
pub const STOCK_FLAGS: [&str; 3] = ["sheet", "stock", "roll"];
const BUDGET_FLAGS: [&str; 2] = ["time", "iterations"];
const SAW_FLAGS: [&str; 2] = ["stages", "first-cut"];

/// Flags in their order. All their bare lengths are in the unit that their own `unit` flag gives.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FlagSet(Vec<Flag>);

/// Whether a flag says how lists and drawings are read.
pub fn is_for_reading(name: &str) -> bool {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(names::<ReadingFlags>);
    NAMES.iter().any(|known| known == name)
}

/// Whether a flag changes only the files of a plan, and not the plan.
pub fn is_only_for_writing(name: &str) -> bool {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(names::<WritingFlags>);
    let is_rule = ["min-offcut", "beam", "band-overhang"].contains(&name);
    !is_rule && NAMES.iter().any(|known| known == name)
}

/// Whether a flag suits only the files of one job, and would misread or overfill the next job.
pub fn is_for_one_job(name: &str) -> bool {
    const OF_THE_SHOP: [&str; 6] = [
        "unit",
        "band-thickness",
        "premill",
        "oversize",
        "join-tolerance",
        "curve-tolerance",
    ];
    name == "fill" || is_for_reading(name) && !OF_THE_SHOP.contains(&name)
}

impl FlagSet {
    pub fn flags(&self) -> &[Flag] {
        &self.0
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|flag| flag.name == name)
    }

    pub fn values(&self, name: &str) -> Vec<String> {
        let own = self.0.iter().filter(|flag| flag.name == name);
        own.map(Flag::text).collect()
    }

    /// Gives a flag these values, or takes it away if there are none. It keeps its place.
    pub fn set(&mut self, name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) {
        let place = self.0.iter().position(|flag| flag.name == name);
        self.remove(name);
        let place = place.unwrap_or(self.0.len());
        let flags = values
            .into_iter()
            .map(|value| Flag::new(name, value.as_ref()));
        self.0.splice(place..place, flags);
    }

    pub fn push(&mut self, flag: Flag) {
        self.0.push(flag);
    }

    pub fn remove(&mut self, name: &str) {
        self.retain(|flag| flag.name != name);
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&Flag) -> bool) {
        self.0.retain(is_kept);
    }

    /// The flags whose names pass a test.
    pub fn only(&self, is_wanted: impl Fn(&str) -> bool) -> Self {
        let wanted = self.0.iter().filter(|flag| is_wanted(&flag.name));
        wanted.cloned().collect()
    }

    /// The same flags with a unit on each length, which means what it does under these options.
    pub fn with_units(&self, options: &ReadOptions) -> Self {
        self.0
            .iter()
            .map(|flag| with_same_lengths(flag, options, None))
            .collect()
    }

    /// The validated settings.
    pub fn settings(&self) -> Result<Settings, BadValue> {
        Settings::default().with_flags(&self.0)
    }

    /// One set of flags that means what these do with `upper` laid over them. A bare length of
    /// these keeps its meaning, also where `upper` has another unit.
    pub fn overlaid(&self, upper: &[Flag]) -> Result<Self, BadValue> {
        let lower = self.settings()?;
        let both = lower.clone().with_flags(upper)?;
        let is_given = |name: &str| upper.iter().any(|flag| flag.name == name);
        let is_replaced = |name: &str| {
            let with_group =
                |group: &[&str]| group.contains(&name) && group.iter().any(|name| is_given(name));
            let is_sawn = both.rules.guillotine.is_some();
            // The parameters of the genetic algorithm always go with the choice of the solver.
            let is_genetic = || names::<GeneticFlags>().iter().any(|known| known == name);
            is_given(name)
                || with_group(&STOCK_FLAGS)
                || with_group(&BUDGET_FLAGS)
                || SAW_FLAGS.contains(&name) && !is_sawn
                || name == "guillotine" && is_sawn && lower.rules.guillotine.is_none()
                || is_given("solver") && is_genetic()
        };
        let kept = self.0.iter().filter(|flag| !is_replaced(&flag.name));
        let kept = kept.map(|flag| with_same_lengths(flag, &lower.reading, Some(&both.reading)));
        Ok(kept.chain(upper.iter().cloned()).collect())
    }
}

impl FromIterator<Flag> for FlagSet {
    fn from_iter<I: IntoIterator<Item = Flag>>(flags: I) -> Self {
        Self(flags.into_iter().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flags(text: &str) -> FlagSet {
        let pairs = text.split(' ').filter_map(|pair| pair.split_once('='));
        pairs.map(|(name, value)| Flag::new(name, value)).collect()
    }

    /// The settings as text, without the spelling of the keep-outs.
    fn meaning(mut settings: Settings) -> String {
        for (text, _) in &mut settings.keep_outs {
            text.clear();
        }
        format!("{settings:?}")
    }

    #[test]
    fn one_set_of_flags_means_what_its_two_layers_did() {
        let lengths = "sheet=96x48:3 kerf=1/8 margin=0.3 keep-out=1-1/2x2+0-3 min-offcut=4x4 \
                       label-sheet=3x2 oversize=1/4 min-part=8'x3";
        let cases = [
            (&*format!("unit=in {lengths}"), "unit=mm"),
            (&*format!("unit=in {lengths}"), "unit=cm margin=2 roll=140"),
            (
                "kerf=3 roll=1000 label-sheet=5160 time=2s",
                "unit=in iterations=5",
            ),
            ("decimal-mark=comma kerf=1,250", "decimal-mark=point"),
            ("stages=3 first-cut=rip", "guillotine=false"),
            ("guillotine=false", "stages=2"),
            (
                "guillotine=true first-cut=rip layer=A layer=B",
                "stages=2 layer=C",
            ),
        ];
        for (lower, upper) in cases {
            let layered = flags(lower).settings().unwrap().with_flags(&flags(upper).0);
            let merged = flags(lower).overlaid(&flags(upper).0).unwrap();
            assert_eq!(
                meaning(merged.settings().unwrap()),
                meaning(layered.unwrap()),
                "{merged:?}"
            );
        }
    }

    #[test]
    fn a_length_is_bare_where_the_new_unit_gives_it_exactly() {
        let merged = flags("kerf=6 margin=12.7 sheet=2500x1220").overlaid(&flags("unit=in").0);
        let expected = flags("kerf=6mm margin=1/2 sheet=2500mmx1220mm unit=in");
        assert_eq!(merged.unwrap(), expected);
    }
}
