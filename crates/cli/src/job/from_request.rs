//! Builds a job from what a command line names, and lays a command line over a saved job.

use std::path::PathBuf;

use cutmap_io::Files;
use cutmap_io::internal::Inputs;

use super::{EdgeChoice, GrainChoice, JobDocument, JobSource, PartChange, SourceId, SourceRole};
use crate::settings::{FlagSet, STOCK_FLAGS, StockSource, is_for_one_job, is_for_reading};
use crate::{BadValue, Flag, Request, Settings};

const SET_FIELDS: [&str; 7] = [
    "quantity",
    "material",
    "grain",
    "edge_front",
    "edge_back",
    "edge_left",
    "edge_right",
];

impl JobDocument {
    /// The job of a request's inputs and settings. Its stock lists are not read yet. `given` are
    /// the request's settings. The first source that cannot be read is an error.
    pub fn of_request(
        request: &Request,
        given: &Settings,
        files: &dyn Files,
    ) -> anyhow::Result<Self> {
        let mut job = Self {
            flags: request.job_flags()?,
            ..Self::default()
        };
        job.add_inputs(&request.inputs, &FlagSet::default(), files)?;
        job.apply_set_flags(&given.changes, |_| true)?;
        Ok(job)
    }

    /// Reads further inputs, with these reading flags as their own.
    pub fn add_inputs(
        &mut self,
        inputs: &[PathBuf],
        options: &FlagSet,
        files: &dyn Files,
    ) -> anyhow::Result<()> {
        let job = self.settings()?;
        let mut disk = Inputs::new(files);
        for input in inputs {
            for file in disk.open(input)? {
                let index =
                    self.push_source(&file.path, Some(file.bytes.into()), SourceRole::Parts);
                let source = &mut self.sources[index];
                source.sets = file.sets;
                source.remarks = file.remarks;
                source.options = options.clone();
                self.read_from_disk(index, &job, &mut disk)?;
            }
        }
        Ok(())
    }

    /// Reads the stock lists that some settings name, with these reading flags as their own.
    pub fn add_stock_lists(
        &mut self,
        given: &Settings,
        options: &FlagSet,
        files: &dyn Files,
    ) -> anyhow::Result<()> {
        let job = self.settings()?;
        let first = self.sources.len();
        for source in &given.stock {
            let StockSource::List(path, unit) = source else {
                continue;
            };
            let is_it =
                |source: &JobSource| source.role == SourceRole::Stock && source.path == *path;
            if self.sources[first..].iter().any(is_it) {
                continue;
            }
            let mut disk = Inputs::new(files);
            let index = self.push_source(path, Some(disk.read(path)?.into()), SourceRole::Stock);
            let own = &mut self.sources[index].options;
            *own = options.clone();
            // A list that the config file names is in that file's unit.
            if *unit != job.reading.unit {
                own.set("unit", [unit.symbol()]);
            }
            self.read_from_disk(index, &job, &mut disk)?;
        }
        Ok(())
    }

    fn read_from_disk(
        &mut self,
        index: usize,
        job: &Settings,
        disk: &mut Inputs,
    ) -> anyhow::Result<()> {
        self.read_source(index, job, Some(disk))?;
        match &self.sources[index].failure {
            Some(failure) => Err(failure.clone().into()),
            None => Ok(()),
        }
    }

    /// Lays a command line's flags over a saved job. A reading flag wins over the sources' own,
    /// and reads them again from the bytes that the job holds; but `--unit` changes no size.
    pub fn override_with(&mut self, flags: &[Flag], files: &dyn Files) -> anyhow::Result<()> {
        let given = self.settings()?.with_flags(flags)?;
        let flags: FlagSet = flags.iter().cloned().collect();
        self.lay_over(&flags)?;
        for source in &mut self.sources {
            source
                .options
                .retain(|own| own.name == "unit" || !flags.has(&own.name));
        }
        if STOCK_FLAGS.iter().any(|name| flags.has(name)) {
            self.remove_sources(|source| source.role == SourceRole::Stock);
            self.add_stock_lists(&given, &FlagSet::default(), files)?;
        }
        self.read_outdated()?;
        self.check_sources()?;
        self.check_changes()?;
        self.apply_set_flags(&given.changes, |_| true)
    }

    /// Lays flags over the job's settings, and reads nothing. Its sources keep their unit.
    pub fn lay_over(&mut self, flags: &FlagSet) -> Result<(), BadValue> {
        let unit = self.settings()?.reading.unit;
        self.flags = self
            .flags
            .overlaid(flags.only(Request::is_job_flag).flags())?;
        if self.settings()?.reading.unit != unit {
            for source in self
                .sources
                .iter_mut()
                .filter(|source| !source.options.has("unit"))
            {
                source.options.set("unit", [unit.symbol()]);
            }
        }
        Ok(())
    }

    /// Makes the reading flags that suit only the present files their own, so that those do not
    /// reach the files which are added next. `--sizes` is the job's, and stays.
    pub fn confine_reading_flags(&mut self) -> Result<(), BadValue> {
        let is_confined =
            |name: &str| is_for_reading(name) && is_for_one_job(name) && name != "sizes";
        let confined = self
            .flags
            .only(is_confined)
            .with_units(&self.settings()?.reading);
        for source in &mut self.sources {
            let own = source.options.clone();
            for flag in confined.flags().iter().filter(|flag| !own.has(&flag.name)) {
                source.options.push(flag.clone());
            }
        }
        self.flags.retain(|flag| !is_confined(&flag.name));
        Ok(())
    }

    /// Adds sheets and stock lists to the job's own. Their lists must have been read.
    pub fn append_stock_flags(&mut self, flags: &[Flag]) {
        for flag in flags
            .iter()
            .filter(|flag| STOCK_FLAGS.contains(&&*flag.name))
        {
            self.flags.push(flag.clone());
        }
    }

    /// Applies each `--set PART:FIELD=VALUE` to the part of that name among some sources' parts.
    pub fn apply_set_flags(
        &mut self,
        changes: &[String],
        is_of: impl Fn(SourceId) -> bool,
    ) -> anyhow::Result<()> {
        if changes.is_empty() {
            return Ok(());
        }
        let keys = self.gathered(&self.settings()?)?.keys(is_of);
        for text in changes {
            let refuse = |cause: &str| BadValue::new("set", format!("{text:?} {cause}"));
            let (key, field, value) = split_change(text).ok_or_else(|| {
                let fields = SET_FIELDS.join(", ");
                refuse(&format!(
                    "is no change; write PART:FIELD=VALUE, with one of the fields {fields}"
                ))
            })?;
            let named = keys.iter().find(|(_, other)| other == key);
            let (id, _) =
                named.ok_or_else(|| refuse("names no part; `cutmap inspect` lists them"))?;
            let change = part_change(field, value.trim()).map_err(refuse)?;
            self.change_part(*id, &change)?
                .map_err(|cause| refuse(&cause))?;
        }
        Ok(())
    }
}

/// The part, the field and the value. A part's name may itself look like a change.
fn split_change(text: &str) -> Option<(&str, &'static str, &str)> {
    let splits = SET_FIELDS.iter().filter_map(|&field| {
        let (key, value) = text.rsplit_once(&format!(":{field}="))?;
        Some((key, field, value))
    });
    splits.max_by_key(|(key, ..)| key.len())
}

fn part_change(field: &str, value: &str) -> Result<PartChange, &'static str> {
    Ok(match field {
        "quantity" => {
            let quantity = value
                .parse()
                .or(Err("has no quantity; write a whole number"))?;
            PartChange::Quantity { quantity }
        }
        "material" => PartChange::Material {
            name: value.to_owned(),
        },
        "grain" => {
            let choices = [
                GrainChoice::Unstated,
                GrainChoice::Length,
                GrainChoice::Width,
                GrainChoice::Any,
            ];
            let grain = choices.into_iter().find(|choice| choice.word() == value);
            PartChange::Grain {
                grain: grain.ok_or("has no grain; write length, width or any")?,
            }
        }
        _ => {
            let mut edges = EdgeChoice::ALL.into_iter();
            let edge = edges.find(|choice| field.ends_with(choice.edge().name()));
            PartChange::Band {
                edge: edge.unwrap_or(EdgeChoice::Front),
                text: value.to_owned(),
            }
        }
    })
}
