//! The flags that a request gives a job.

use super::allowances::allowances_of;
use super::{FlagSet, Settings, config_flags, is_for_reading};
use crate::{Flag, Request};

/// They belong to one run on one computer, so a job does not keep them.
const RUN_FLAGS: [&str; 2] = ["out", "threads"];

impl Request {
    /// Whether a job keeps a flag among its settings. `--set` becomes changes to its parts instead.
    pub fn is_job_flag(name: &str) -> bool {
        name != "set" && !RUN_FLAGS.contains(&name)
    }

    /// The config file's flags and the request's own, as one set.
    pub fn job_flags(&self) -> anyhow::Result<FlagSet> {
        Ok(self
            .config_flags()?
            .overlaid(&self.flags)?
            .only(Self::is_job_flag))
    }

    fn config_flags(&self) -> anyhow::Result<FlagSet> {
        let flags = self.config.as_ref().map(config_flags).transpose()?;
        Ok(flags.into_iter().flatten().collect())
    }

    /// The reading flags for the files that are added to a plan, under which those are read as
    /// `settings` say. They are laid over the flags of the plan's `job`, which has their unit.
    pub(crate) fn further_reading_flags(
        &self,
        settings: &Settings,
        job: &FlagSet,
    ) -> anyhow::Result<FlagSet> {
        let is_wanted =
            |name: &str| is_for_reading(name) && Self::is_job_flag(name) && name != "unit";
        let config = self.config_flags()?;
        let mut flags = config
            .only(is_wanted)
            .with_units(&config.settings()?.reading);
        let own: FlagSet = self.flags.iter().cloned().collect();
        let own = own.only(is_wanted).with_units(&settings.reading);
        flags.retain(|flag| !own.has(&flag.name));
        for flag in own.flags() {
            flags.push(flag.clone());
        }
        flags.set_allowances(allowances_of(&settings.reading), None);
        for name in ["premill", "oversize"] {
            if job.has(name) && !flags.has(name) {
                flags.push(Flag::new(name, "0"));
            }
        }
        Ok(flags)
    }
}

impl Settings {
    /// The settings with the output folder and the threads of a request, and nothing else of it.
    pub fn with_run_flags(mut self, request: &Request) -> anyhow::Result<Self> {
        let mut request = request.clone();
        request
            .flags
            .retain(|flag| RUN_FLAGS.contains(&&*flag.name));
        let given = Self::of(&request)?;
        self.out = given.out;
        self.search.threads = given.search.threads;
        self.config = given.config;
        Ok(self)
    }
}
