//! Gathers the parts of several files into one reading.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use cutmap_core::{Job, Material, ModelError, Part};

use super::FileReading;
use super::file_reading::with_more;
use super::paths::{file_of, name_of};
use crate::diagnostic::{Diagnostic, Kind, grouped};
use crate::list::MaterialFilter;
use crate::{ReadError, ReadOptions, Reading, Source, SourceKind};

/// The parts of the files so far, in their numbers of sets.
#[derive(Default)]
pub struct Gathering {
    reading: Reading,
    pieces: u64,
    names: Vec<String>,
    materials: HashSet<Material>,
    /// The drawings that lists have named. Each is one source, however often it is named.
    listed_drawings: HashSet<PathBuf>,
    /// The names of the matches of earlier files.
    matches: HashSet<String>,
}

impl Gathering {
    /// Adds warnings that belong to no file's reading.
    pub fn warn(&mut self, warnings: &[Diagnostic]) {
        self.reading.diagnostics.extend_from_slice(warnings);
    }

    /// Adds a file's warnings, and those of the drawings that it names.
    pub fn warn_of(&mut self, file: &FileReading) {
        self.warn(&file.diagnostics);
        for drawing in &file.drawings {
            self.warn(&drawing.reading.diagnostics);
        }
    }

    /// Adds `sets` sets of a file's parts.
    pub fn add(&mut self, path: &Path, file: &FileReading, sets: u32) -> Result<(), ReadError> {
        let name = name_of(path);
        if let Some(kind) = &file.kind {
            self.add_source(path, 0..file.parts.len(), kind.clone());
        }
        for drawing in &file.drawings {
            if self.listed_drawings.insert(drawing.path.clone()) {
                let kind = SourceKind::Drawing((*drawing.reading).clone());
                self.add_source(&drawing.path, drawing.parts.clone(), kind);
            }
        }
        self.materials.extend(file.materials.iter().cloned());
        let mut match_names = HashMap::new();
        for part in &file.parts {
            self.pieces += u64::from(part.quantity()) * u64::from(sets);
            if self.pieces > Job::MAX_PIECES {
                let cause = format!(
                    "it takes the job over the limit of {} pieces; split it into several jobs",
                    Job::MAX_PIECES
                );
                return Err(ReadError::new(&name, cause));
            }
            if file.kind.is_none() && !self.materials.contains(part.material()) {
                self.materials.insert(part.material().clone());
            }
            let part = self.with_own_match(part.clone(), sets, &mut match_names);
            let part = with_more(part, sets, sets).map_err(|error| ReadError::new(&name, error))?;
            self.reading.parts.push(part);
        }
        self.names.push(name);
        Ok(())
    }

    /// The whole reading. It is an error if there is no part.
    pub fn finish(mut self, options: &ReadOptions) -> Result<Reading, ReadError> {
        let unmatched = MaterialFilter::unmatched_among(options, &self.materials);
        if self.reading.parts.is_empty() {
            let names = if self.names.is_empty() {
                "no input".to_owned()
            } else {
                self.names.join(", ")
            };
            let cause = unmatched.unwrap_or_else(|| ModelError::NoParts.to_string());
            return Err(ReadError::new(&names, cause));
        }
        let unmatched = unmatched.map(|cause| Diagnostic::new(Kind::Setting, cause));
        let diagnostics = grouped(self.reading.diagnostics.into_iter().chain(unmatched));
        self.reading.warnings = diagnostics.iter().map(Diagnostic::to_string).collect();
        self.reading.diagnostics = diagnostics;
        Ok(self.reading)
    }

    /// Records a source whose `parts` count from the next part that is added.
    fn add_source(&mut self, path: &Path, parts: Range<usize>, kind: SourceKind) {
        let start = self.reading.parts.len();
        self.reading.sources.push(Source {
            name: name_of(path),
            path: file_of(path).map(Path::to_owned),
            parts: start + parts.start..start + parts.end,
            kind,
        });
    }

    /// Matched pieces of different files never share a run, so a match whose name an earlier file
    /// has used gets a number. `names` holds the names that this file's matches were given.
    fn with_own_match(
        &mut self,
        part: Part,
        sets: u32,
        names: &mut HashMap<String, String>,
    ) -> Part {
        let Some(mut matched) = part.matched().cloned() else {
            return part;
        };
        let own_name = names.entry(matched.name).or_insert_with_key(|name| {
            let numbered = (2..).map(|number| format!("{name} ({number})"));
            let mut choices = std::iter::once(name.clone()).chain(numbered);
            choices
                .find(|name| self.matches.insert(name.clone()))
                .unwrap_or_default()
        });
        matched.name = own_name.clone();
        matched.sets = matched.sets.saturating_mul(sets);
        part.with_match(matched)
    }
}
