//! Gathers the parts of all inputs.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use cutmap_core::{Extra, Job, Length, Match, ModelError, Part};

use super::paths::{self, Allowance};
use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::{self, format};
use crate::drawing_finder::DrawingFinder;
use crate::files::is_file;
use crate::list::{Entry, MaterialFilter, Shape, read_part_list};
use crate::text::quoted;
use crate::{FileKind, Files, ReadError, ReadOptions, Reading, Source, SourceKind};

pub struct Collector<'options> {
    files: &'options dyn Files,
    options: &'options ReadOptions,
    reading: Reading,
    pieces: u64,
    allowance: Allowance,
    filter: MaterialFilter<'options>,
    /// The files that were inputs or lay in input folders.
    given: HashSet<PathBuf>,
    /// One set of each drawing that a list names, as many rows may name the same.
    listed_drawings: HashMap<PathBuf, Vec<Part>>,
    /// The names of the matches of earlier lists.
    matches: HashSet<String>,
}

impl<'options> Collector<'options> {
    pub fn new(files: &'options dyn Files, options: &'options ReadOptions) -> Self {
        let (reading, pieces, allowance, given, listed_drawings, matches) = Default::default();
        Self {
            files,
            options,
            reading,
            pieces,
            allowance,
            filter: MaterialFilter::new(options),
            given,
            listed_drawings,
            matches,
        }
    }

    pub fn add_input(&mut self, input: &Path) -> Result<(), ReadError> {
        let (path, sets) = paths::split_sets(self.files, input)?;
        if self.files.kind(path) == Some(FileKind::Folder) {
            self.add_folder(path, sets)
        } else {
            self.add_file(path, sets)
        }
    }

    pub fn finish(mut self) -> Result<Reading, ReadError> {
        let unmatched = self.filter.unmatched();
        if self.reading.parts.is_empty() {
            let names: Vec<_> = self
                .reading
                .sources
                .iter()
                .map(|source| source.name.as_str())
                .collect();
            let names = if names.is_empty() {
                "no input".to_owned()
            } else {
                names.join(", ")
            };
            return Err(ReadError::new(
                &names,
                unmatched.unwrap_or_else(|| ModelError::NoParts.to_string()),
            ));
        }
        self.reading
            .diagnostics
            .extend(unmatched.map(|unmatched| Diagnostic::new(Kind::Setting, unmatched)));
        self.reading.warnings = self
            .reading
            .diagnostics
            .iter()
            .map(Diagnostic::to_string)
            .collect();
        Ok(self.reading)
    }

    fn warn(&mut self, kind: Kind, file: &str, cause: impl Into<String>) {
        self.reading
            .diagnostics
            .push(Diagnostic::new(kind, cause).in_file(file));
    }

    fn add_folder(&mut self, folder: &Path, sets: u32) -> Result<(), ReadError> {
        let name = paths::name_of(folder);
        let entries = paths::entries(self.files, folder)?;
        // Projects often ship each drawing in both formats, and the DXF is the one whose scale is sure.
        let dxfs: HashSet<_> = entries
            .iter()
            .filter(|path| format::has_extension(path) && !format::is_svg_name(path))
            .filter_map(|path| path.file_stem())
            .collect();
        let is_twin = |path: &Path| {
            format::is_svg_name(path) && path.file_stem().is_some_and(|stem| dxfs.contains(stem))
        };
        let (drawings, others): (Vec<_>, Vec<_>) = entries.iter().partition(|path| {
            format::has_extension(path) && is_file(self.files, path) && !is_twin(path)
        });
        if drawings.is_empty() {
            return Err(ReadError::new(
                &name,
                "the folder holds no DXF or SVG file; name a list, a drawing or a folder of drawings",
            ));
        }
        if !others.is_empty() {
            let others = quoted(
                others
                    .iter()
                    .filter_map(|path| path.file_name())
                    .map(|name| name.to_string_lossy()),
            );
            self.warn(
                Kind::File,
                &name,
                format!("only its own drawings were read, each once, not {others}"),
            );
        }
        drawings
            .iter()
            .try_for_each(|path| self.add_file(path, sets))
    }

    fn add_file(&mut self, path: &Path, sets: u32) -> Result<(), ReadError> {
        let name = paths::name_of(path);
        let bytes = self.allowance.read(self.files, path)?;
        if !self.given.insert(self.files.canonical(path)) {
            self.warn(
                Kind::File,
                &name,
                "it is given more than once, and its parts count each time",
            );
        }
        if !format::has_extension(path) && !format::is_recognised(&bytes) {
            return self.add_list(path, &bytes, sets);
        }
        if !self.options.materials.is_empty() {
            self.warn(
                Kind::Setting,
                &name,
                "a drawing states no material, so the choice of materials does not leave it out",
            );
        }
        if self.options.oversize > Length::ZERO {
            self.warn(
                Kind::Setting,
                &name,
                "a drawn part is cut as drawn, without oversize",
            );
        }
        let parts = self.add_drawing(path, &bytes)?;
        parts
            .into_iter()
            .try_for_each(|part| self.add_part(&name, part, 1, sets))
    }

    fn add_list(&mut self, path: &Path, bytes: &[u8], sets: u32) -> Result<(), ReadError> {
        let name = paths::name_of(path);
        let finder = DrawingFinder::new(self.files, path);
        let list = read_part_list(&name, bytes, &finder, &mut self.filter)?;
        let guesses = finder.warning().map(|warning| warning.in_file(&name));
        self.reading.diagnostics.extend(guesses);
        let source = self.reading.sources.len();
        self.add_source(path, 0, SourceKind::List(list.reading));
        self.reading.diagnostics.extend(list.warnings);
        let matches = self.matches_of(&list.items, sets);
        for Entry {
            shape,
            quantity,
            demands,
        } in list.items
        {
            let parts = match shape {
                Shape::Rectangle(part) => vec![part],
                Shape::Drawn {
                    path,
                    name: row_name,
                } => {
                    let parts = self.listed_drawing(&path)?;
                    let named = |part: &Part| match &row_name {
                        Some(row_name) if parts.len() == 1 => part.clone().with_name(row_name),
                        Some(row_name) => part
                            .clone()
                            .with_name(format!("{row_name}: {}", part.name())),
                        None => part.clone(),
                    };
                    parts.iter().map(named).collect()
                }
            };
            let matched = demands.matched.as_ref().map(|(name, direction)| {
                let mut matched = matches[&name.to_lowercase()].clone();
                matched.direction = direction.unwrap_or(matched.direction);
                matched
            });
            for part in parts {
                self.add_part(
                    &name,
                    matched
                        .iter()
                        .cloned()
                        .fold(demands.apply(part), Part::with_match),
                    quantity,
                    sets,
                )?;
            }
        }
        self.reading.sources[source].parts.end = self.reading.parts.len();
        Ok(())
    }

    /// The matches of one list, by their names in lower case. A name that an earlier list has used gets a number.
    fn matches_of(&mut self, entries: &[Entry], sets: u32) -> HashMap<String, Match> {
        let mut matches = HashMap::new();
        for (name, direction) in entries
            .iter()
            .filter_map(|entry| entry.demands.matched.as_ref())
        {
            let matched = matches.entry(name.to_lowercase()).or_insert_with(|| {
                let mut names = std::iter::once(name.clone())
                    .chain((2..).map(|number| format!("{name} ({number})")));
                Match::new(
                    names
                        .find(|name| self.matches.insert(name.clone()))
                        .unwrap_or_default(),
                    Default::default(),
                )
            });
            (matched.direction, matched.sets) = (direction.unwrap_or(matched.direction), sets);
        }
        matches
    }

    fn listed_drawing(&mut self, path: &Path) -> Result<Vec<Part>, ReadError> {
        if let Some(parts) = self.listed_drawings.get(path) {
            return Ok(parts.clone());
        }
        let bytes = self.allowance.read(self.files, path)?;
        let parts = self.add_drawing(path, &bytes)?;
        self.listed_drawings.insert(path.to_owned(), parts.clone());
        Ok(parts)
    }

    /// Records a drawing as a source. The caller adds the parts that it returns, next.
    fn add_drawing(&mut self, path: &Path, bytes: &[u8]) -> Result<Vec<Part>, ReadError> {
        let drawing = drawing::read(&paths::name_of(path), bytes, &self.options.drawing)?;
        let parts = drawing.parts.clone();
        self.reading
            .diagnostics
            .extend_from_slice(&drawing.diagnostics);
        self.add_source(path, parts.len(), SourceKind::Drawing(drawing));
        Ok(parts)
    }

    fn add_source(&mut self, path: &Path, parts: usize, kind: SourceKind) {
        let start = self.reading.parts.len();
        let (name, path) = (
            paths::name_of(path),
            paths::file_of(path).map(Path::to_owned),
        );
        self.reading.sources.push(Source {
            name,
            path,
            parts: start..start + parts,
            kind,
        });
    }

    /// `row_quantity` is how often a row asks for its parts, and `sets` how often its input is asked for.
    fn add_part(
        &mut self,
        file: &str,
        mut part: Part,
        row_quantity: u32,
        sets: u32,
    ) -> Result<(), ReadError> {
        let copies = part.quantity().saturating_mul(sets);
        if let Some(Extra::UpTo(extra)) = part.extra() {
            part = part.with_extra(Extra::UpTo(extra.saturating_mul(copies)));
        }
        let quantity = u64::from(copies) * u64::from(row_quantity);
        self.pieces = self.pieces.saturating_add(quantity);
        if self.pieces > Job::MAX_PIECES {
            let cause = format!(
                "it takes the job over the limit of {} pieces; split it into several jobs",
                Job::MAX_PIECES
            );
            return Err(ReadError::new(file, cause));
        }
        self.reading.parts.push(
            part.with_quantity(quantity as u32)
                .map_err(|error| ReadError::new(file, error))?,
        );
        Ok(())
    }
}
