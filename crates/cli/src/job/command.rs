//! The job as a command line, and its settings as a config file.

use cutmap_io::diagnostic::shell_word;
use toml::{Table, Value};

use super::{JOB_FILE, JobDocument, JobSource, SourceId, SourceRole};
use crate::flags::is_switch;
use crate::settings::{FlagSet, is_for_one_job, length_text, stock_flag};
use crate::{Flag, Settings};

/// A command, and what it needs that is not yet on the user's disk.
#[derive(Clone, Debug, Default)]
pub struct CommandText {
    pub text: String,
    /// The sources whose bytes are only in the job.
    pub needed_sources: Vec<SourceId>,
    pub needs_job_file: bool,
}

impl CommandText {
    /// No command repeats what was done by hand, but the saved plan gives the same files.
    pub fn export() -> Self {
        Self {
            text: "cutmap export plan.json".to_owned(),
            ..Self::default()
        }
    }
}

impl JobDocument {
    /// The command that packs this job. Where flags cannot say all of it, as when two files have
    /// options of their own, it packs the job's file. `has_config` keeps a config file out of it.
    pub fn pack_command(&self, has_config: bool) -> CommandText {
        let Some(flags) = self.as_flags() else {
            return CommandText {
                text: format!("cutmap pack {JOB_FILE}"),
                needed_sources: Vec::new(),
                needs_job_file: true,
            };
        };
        let mut words = vec!["cutmap".to_owned(), "pack".to_owned()];
        for source in self
            .sources
            .iter()
            .filter(|source| source.role == SourceRole::Parts)
        {
            let path = source.path.to_string_lossy();
            let folder = if path.starts_with('-') { "./" } else { "" };
            let sets = if source.sets > 1 {
                format!(":{}", source.sets)
            } else {
                String::new()
            };
            words.push(shell_word(&format!("{folder}{path}{sets}")));
        }
        for flag in flags.flags() {
            let name = &flag.name;
            let value = flag.text();
            words.push(if is_switch(name) && value == "true" {
                format!("--{name}")
            } else if is_switch(name) || value.starts_with('-') {
                format!("--{name}={}", shell_word(&value))
            } else {
                format!("--{name} {}", shell_word(&value))
            });
        }
        words.extend(has_config.then(|| "--no-config".to_owned()));
        let is_needed = |source: &&JobSource| {
            let is_named = source.role != SourceRole::Stock
                || flags.flags().contains(&Flag::new("stock", &source.path));
            source.is_only_in_job && is_named
        };
        CommandText {
            text: words.join(" "),
            needed_sources: self
                .sources
                .iter()
                .filter(is_needed)
                .map(|source| source.id)
                .collect(),
            needs_job_file: false,
        }
    }

    /// The text of a config file with the settings that suit other jobs too.
    pub fn config_text(&self) -> String {
        let mut table = Table::new();
        for flag in self
            .with_plain_sheets()
            .only(|name| !is_for_one_job(name))
            .flags()
        {
            let text = flag.text();
            let switch = text.parse().ok().filter(|_| is_switch(&flag.name));
            let value = switch.map_or_else(|| Value::from(text), Value::Boolean);
            let merged = match table.remove(&flag.name) {
                Some(Value::Array(earlier)) => Value::Array([earlier, vec![value]].concat()),
                Some(earlier) => Value::Array(vec![earlier, value]),
                None => value,
            };
            table.insert(flag.name.clone(), merged);
        }
        format!(
            "# A shop's usual settings. cutmap reads this file from the folder in which it is run.\n{table}"
        )
    }

    /// The settings, with typed sheets as `sheet` flags if they have no material and no price.
    fn with_plain_sheets(&self) -> FlagSet {
        let unit = self.settings().ok().map(|settings| settings.reading.unit);
        let plain = |flag: &Flag| {
            let is_typed = |source: &&JobSource| {
                source.rows.is_some() && *flag == Flag::new("stock", &source.path)
            };
            let source = self
                .sources
                .iter()
                .find(is_typed)
                .filter(|source| source.failure.is_none())?;
            source
                .stock()
                .iter()
                .map(|stock| stock_flag(stock, unit))
                .collect::<Option<Vec<_>>>()
        };
        let flags = self.flags.flags().iter();
        flags
            .flat_map(|flag| plain(flag).unwrap_or_else(|| vec![flag.clone()]))
            .collect()
    }

    /// Flags that give this job from its sources' files, if there are such.
    fn as_flags(&self) -> Option<FlagSet> {
        let is_renamed = |entry: &super::materials::JobMaterial| {
            entry
                .read_as
                .as_ref()
                .is_some_and(|read| *read != entry.material)
        };
        if self.is_opened || self.materials.0.iter().any(is_renamed) {
            return None;
        }
        let mut flags = self.with_plain_sheets();
        let mut own_options = self
            .sources
            .iter()
            .filter(|source| !source.options.flags().is_empty());
        if let Some(source) = own_options.next() {
            // A flag holds for every file, so it can stand only for the options of the only one.
            let is_other_file =
                |other: &JobSource| other.id != source.id && other.role != SourceRole::Stock;
            if self.sources.iter().any(is_other_file)
                || flags.has("stock")
                || source.options.has("unit")
            {
                return None;
            }
            flags = flags.overlaid(source.options.flags()).ok()?;
        }
        for change in self.set_flags(&self.settings().ok()?)? {
            flags.push(Flag::new("set", change));
        }
        Some(flags)
    }

    /// The changes to the parts, as `--set` takes them.
    fn set_flags(&self, settings: &Settings) -> Option<Vec<String>> {
        let mut texts = Vec::new();
        if self.changes.is_empty() {
            return Some(texts);
        }
        for (id, key) in self.gathered(settings).ok()?.keys(|_| true) {
            let Some(changes) = self.changes.get(&id) else {
                continue;
            };
            let mut set = |field: &str, value: &str| texts.push(format!("{key}:{field}={value}"));
            if let Some(quantity) = changes.quantity {
                set("quantity", &quantity.to_string());
            }
            if let Some(entry) = changes.material.and_then(|id| self.materials.get(id)) {
                set(
                    "material",
                    entry.material.name.as_deref().unwrap_or_default(),
                );
            }
            if let Some(grain) = changes.grain {
                set("grain", grain.word());
            }
            for (choice, band) in &changes.bands {
                let text = band.as_ref().map(|band| {
                    let thickness = band.thickness.map(|thickness| length_text(thickness, None));
                    band.name
                        .clone()
                        .or(thickness)
                        .unwrap_or_else(|| "yes".to_owned())
                });
                set(
                    &format!("edge_{}", choice.edge().name()),
                    &text.unwrap_or_default(),
                );
            }
        }
        Some(texts)
    }
}
