//! The parts of a whole job: those of every source, in their sets and with the user's changes.

use std::collections::HashMap;

use anyhow::anyhow;
use cutmap_core::{Extra, Part};
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::internal::Gathering;
use cutmap_io::{ReadError, Reading, Source};

use super::{JobDocument, JobSource, MaterialId, PartId, SourceId, SourceRole};
use crate::Settings;

pub struct Gathered {
    /// Its parts include those that are left out.
    pub reading: Reading,
    /// One for each of those parts.
    pub parts: Vec<JobPart>,
}

/// What the job knows of a part, beyond what is cut.
#[derive(Clone, Copy)]
pub struct JobPart {
    pub id: PartId,
    pub source: SourceId,
    pub material: Option<MaterialId>,
    /// Whether its quantity was set to 0.
    pub is_left_out: bool,
}

impl JobDocument {
    /// Why sources cannot be read, in their order. Stock that is not in use does not count.
    pub fn failures(&self) -> impl Iterator<Item = &ReadError> {
        let is_used =
            |source: &&JobSource| source.role != SourceRole::Stock || !self.flags.has("roll");
        let used = self.sources.iter().filter(is_used);
        used.filter_map(|source| source.failure.as_ref())
    }

    /// Refuses a job with a source that cannot be read.
    pub fn check_sources(&self) -> Result<(), ReadError> {
        self.failures().next().cloned().map_or(Ok(()), Err)
    }

    /// The parts of the sources that could be read. It is an error if there are none, or too many.
    pub fn gathered(&self, job: &Settings) -> anyhow::Result<Gathered> {
        self.gathered_with_warnings_of(job, |_| true)
    }

    /// The same, with the warnings of only some sources.
    pub fn gathered_with_warnings_of(
        &self,
        job: &Settings,
        is_of: impl Fn(SourceId) -> bool,
    ) -> anyhow::Result<Gathered> {
        let has_parts =
            |source: &&JobSource| source.role == SourceRole::Parts && source.failure.is_none();
        let sources: Vec<_> = self.sources.iter().filter(has_parts).collect();
        let mut gathering = Gathering::default();
        for source in &sources {
            if is_of(source.id) {
                gathering.warn(&source.remarks);
                gathering.warn_of(&source.content.file);
            }
            gathering.add(&source.path, &source.content.file, source.sets)?;
        }
        for source in self.sources.iter().filter(|source| is_of(source.id)) {
            gathering.warn(&self.lost_changes(source));
        }
        let mut reading = gathering.finish(&job.reading)?;

        let by_reading = self.materials.by_reading();
        let mut read = std::mem::take(&mut reading.parts).into_iter();
        let mut parts = Vec::with_capacity(read.len());
        for source in sources {
            let options = source.options_over(job)?;
            for (&id, mut part) in source.content.ids.iter().zip(&mut read) {
                let entry = by_reading.get(part.material());
                if let Some(entry) = entry.filter(|entry| entry.material != *part.material()) {
                    part = part.with_material(entry.material.clone());
                }
                let mut material = entry.map(|entry| entry.id);
                let mut is_left_out = false;
                if let Some(changes) = self.changes.get(&id) {
                    let applied = changes.applied(part, &self.materials, &options);
                    (part, is_left_out) = applied.map_err(|cause| anyhow!("a band {cause}"))?;
                    material = changes.material.or(material);
                }
                reading.parts.push(part);
                parts.push(JobPart {
                    id,
                    source: source.id,
                    material,
                    is_left_out,
                });
            }
        }
        Ok(Gathered { reading, parts })
    }

    /// A warning for each changed part that a source no longer gives.
    pub fn lost_changes(&self, source: &JobSource) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for lost in &source.content.lost {
            if let Some(changes) = self.changes.get(&lost.id) {
                let cause = format!(
                    "it no longer gives the part \"{}\", so the change to its {} has no effect",
                    lost.part.name(),
                    changes.fields()
                );
                warnings.push(Diagnostic::new(Kind::Cell, cause).in_file(source.name()));
            }
        }
        warnings
    }
}

impl Gathered {
    /// The parts that are not left out, of the sources that pass a test.
    pub fn kept(&self, is_of: impl Fn(SourceId) -> bool) -> impl Iterator<Item = &Part> {
        let parts = self.reading.parts.iter().zip(&self.parts);
        parts.filter_map(move |(part, entry)| {
            (!entry.is_left_out && is_of(entry.source)).then_some(part)
        })
    }

    /// The same as they are to be cut. With `fills`, each may have any number of extras, but for a
    /// piece of a matched run, which is of no use alone.
    pub fn to_cut(&self, fills: bool, is_of: impl Fn(SourceId) -> bool) -> Vec<Part> {
        let filling = |part: &Part| {
            if fills && part.extra().is_none() && part.matched().is_none() {
                part.clone().with_extra(Extra::Any)
            } else {
                part.clone()
            }
        };
        self.kept(is_of).map(filling).collect()
    }

    /// How those sources were read, with ranges that index their kept parts from `first` on.
    pub fn sources_of_kept(&self, is_of: impl Fn(SourceId) -> bool, first: usize) -> Vec<Source> {
        let mut kept_before = vec![first];
        for entry in &self.parts {
            let is_kept = !entry.is_left_out && is_of(entry.source);
            kept_before.push(kept_before[kept_before.len() - 1] + usize::from(is_kept));
        }
        let mut sources = self.reading.sources.clone();
        for Source { parts, .. } in &mut sources {
            *parts = kept_before[parts.start]..kept_before[parts.end];
        }
        sources
    }

    /// What `--set` calls each part of those sources: its name, with `#2` and so on after those
    /// that repeat an earlier one.
    pub fn keys(&self, is_of: impl Fn(SourceId) -> bool) -> Vec<(PartId, String)> {
        let mut seen = HashMap::new();
        let mut keys = Vec::new();
        for (part, entry) in self.reading.parts.iter().zip(&self.parts) {
            if is_of(entry.source) {
                let count = seen.entry(part.name()).or_insert(0);
                *count += 1;
                keys.push(match *count {
                    1 => (entry.id, part.name().to_owned()),
                    count => (entry.id, format!("{}#{count}", part.name())),
                });
            }
        }
        keys
    }
}
