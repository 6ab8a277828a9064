//! Reads a job's sources, each only when its bytes or the options that concern it have changed.

use std::path::Path;
use std::sync::Arc;

use cutmap_core::{Part, Stock};
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::drawing::{self, DrawingReading};
use cutmap_io::internal::{FileReading, Inputs, read_stock_bytes};
use cutmap_io::{Files, ReadError, ReadOptions};

use super::matching::{ReadPart, match_parts};
use super::memory::normalised;
use super::source::{ParsedDrawing, SourceContent, StoredPart};
use super::{JobDocument, MemoryFiles, PartId, SourceRole};
use crate::{BadValue, Settings};

/// Where a list finds its drawings: on the disk, as it is added at the terminal, or with `None`
/// among the job's own sources.
pub(super) type Outside<'a, 'files> = Option<&'a mut Inputs<'files>>;

impl JobDocument {
    /// Reads every source that a change concerns. One that cannot be read keeps its failure; only
    /// a setting that cannot be used is an error.
    pub(super) fn read_outdated(&mut self) -> Result<(), BadValue> {
        self.update_stock_flags();
        let job = self.settings()?;
        let mut has_changed_listed = false;
        for source in &mut self.sources {
            let options = source.concerning(source.options_over(&job)?);
            if source.read_with.as_ref() == Some(&options) {
                continue;
            }
            if let Some(earlier) = source.read_with.take() {
                source.has_same_rows &= earlier.worksheet == options.worksheet;
            }
            has_changed_listed |= source.role == SourceRole::Listed;
        }
        if has_changed_listed {
            self.outdate_lists_of_drawings();
        }
        // The lists come first, since a drawing that one of them names is no input of its own.
        for are_drawings in [false, true] {
            for index in 0..self.sources.len() {
                let source = &self.sources[index];
                if source.is_drawing == are_drawings && source.read_with.is_none() {
                    self.read_source(index, &job, None)?;
                }
            }
        }
        self.update_stock_flags();
        Ok(())
    }

    /// Asks for a new reading of the lists that name drawings, and of those that may have failed
    /// for want of one.
    pub(super) fn outdate_lists_of_drawings(&mut self) {
        for source in &mut self.sources {
            let may_name_drawings = !source.content.listed.is_empty() || source.failure.is_some();
            if !source.is_drawing && may_name_drawings {
                source.read_with = None;
            }
        }
    }

    /// Reads the sources of a job that was opened from a file, to show how they are read. The
    /// stored parts stay, also where this release would read them otherwise.
    pub fn with_details(mut self) -> Result<Self, BadValue> {
        let mut fresh = self.clone();
        for source in &mut fresh.sources {
            source.read_with = None;
        }
        fresh.read_outdated()?;
        for (source, fresh) in self.sources.iter_mut().zip(fresh.sources) {
            if source.bytes.is_none() || source.failure.is_some() {
                continue;
            }
            let content = Arc::make_mut(&mut source.content);
            let is_same = fresh.failure.is_none()
                && fresh.content.file.parts == content.file.parts
                && fresh.content.stock == content.stock;
            if is_same {
                content.file = fresh.content.file.clone();
                source.parsed = fresh.parsed;
            } else {
                let cause = "it is kept as it was read when the job was saved, though this cutmap \
                             would read it otherwise";
                let warning =
                    Diagnostic::new(Kind::File, cause).advice("add it again to read it anew");
                content
                    .file
                    .diagnostics
                    .push(warning.in_file(source.path.to_string_lossy()));
            }
        }
        Ok(self)
    }

    pub(super) fn read_source(
        &mut self,
        index: usize,
        job: &Settings,
        outside: Outside,
    ) -> Result<(), BadValue> {
        let source = &self.sources[index];
        let options = source.options_over(job)?;
        let concerning = source.concerning(options.clone());
        if let Some(bytes) = source.bytes.clone() {
            match self.read_content(index, &bytes, &options, job, outside) {
                Ok(content) => self.take_content(index, content),
                Err(failure) => self.sources[index].failure = Some(failure),
            }
        }
        self.sources[index].read_with = Some(concerning);
        Ok(())
    }

    /// What a source holds now. Its parts have no ids yet.
    fn read_content(
        &mut self,
        index: usize,
        bytes: &[u8],
        options: &ReadOptions,
        job: &Settings,
        mut outside: Outside,
    ) -> Result<SourceContent, ReadError> {
        let source = &self.sources[index];
        let path = source.path.clone();
        let mut content = SourceContent::default();
        if source.role == SourceRole::Listed {
            return Ok(content);
        }
        if source.role == SourceRole::Parts && source.is_drawing {
            content.file = FileReading::of_drawing(&path, &*self.parsed(index, options)?, options);
            return Ok(content);
        }

        let own_drawings = outside.is_none().then(|| self.drawing_files());
        let own_drawings = own_drawings.unwrap_or_default();
        let files: &dyn Files = outside.as_ref().map_or(&own_drawings, |disk| disk.files());
        if source.role == SourceRole::Stock {
            let list = read_stock_bytes(files, &path, bytes, options)?;
            for path in &list.drawings {
                let listed = self.listed_drawing(path, outside.as_deref_mut())?;
                content.listed.push(self.sources[listed].id);
            }
            content.stock = list.stock;
            content.file.diagnostics = list.diagnostics;
            return Ok(content);
        }
        content.file = FileReading::of_list(files, &path, bytes, options, &mut |path| {
            let listed = self.listed_drawing(path, outside.as_deref_mut())?;
            let drawing = &mut self.sources[listed];
            content.listed.push(drawing.id);
            // Bad options of its own are refused when the drawing's turn comes.
            let options = drawing
                .options_over(job)
                .unwrap_or_else(|_| options.clone());
            self.parsed(listed, &options)
        })?;
        Ok(content)
    }

    fn drawing_files(&self) -> MemoryFiles {
        let mut files = MemoryFiles::default();
        for source in self.sources.iter().filter(|source| source.is_drawing) {
            files.insert(&source.path, source.bytes.clone().unwrap_or_default());
        }
        files
    }

    /// The index of the source for a drawing that a list names. From the disk it is added, even if
    /// the same file is an input too. Among the job's own sources it stops being an input.
    fn listed_drawing(&mut self, path: &Path, outside: Outside) -> Result<usize, ReadError> {
        let place = normalised(path);
        let sources = self.sources.iter().enumerate();
        let mut candidates = sources.filter(|(_, source)| source.place == place);
        let listed = candidates
            .clone()
            .find(|(_, source)| source.role == SourceRole::Listed);
        match (listed, outside) {
            (Some((index, _)), _) => Ok(index),
            (None, Some(disk)) => {
                let bytes = disk.read(path)?.into();
                let index = self.push_source(path, Some(bytes), SourceRole::Listed);
                self.sources[index].is_drawing = true;
                Ok(index)
            }
            (None, None) => {
                let missing = || {
                    Diagnostic::new(Kind::File, "it is not among the job's files")
                        .in_file(path.to_string_lossy())
                };
                let (index, _) = candidates.next().ok_or_else(missing)?;
                self.sources[index].role = SourceRole::Listed;
                self.take_content(index, SourceContent::default());
                Ok(index)
            }
        }
    }

    /// A drawing under these options. It is parsed only if they are not those of the last time.
    fn parsed(
        &mut self,
        index: usize,
        options: &ReadOptions,
    ) -> Result<Arc<DrawingReading>, ReadError> {
        let source = &mut self.sources[index];
        if source.role == SourceRole::Listed {
            source.read_with = Some(source.concerning(options.clone()));
        }
        let is_current = |parsed: &&ParsedDrawing| parsed.options == options.drawing;
        if let Some(parsed) = source.parsed.as_ref().filter(is_current) {
            return parsed.outcome.clone();
        }
        let bytes = source.bytes.as_deref().unwrap_or_default();
        let outcome = drawing::read(&source.name(), bytes, &options.drawing);
        let outcome = outcome.map(Arc::new).map_err(ReadError::from);
        source.parsed = Some(ParsedDrawing {
            options: options.drawing.clone(),
            outcome: outcome.clone(),
        });
        outcome
    }

    /// Makes `content` the source's. Each of its parts that was there before keeps its id, and a
    /// changed part that is no longer there is kept as lost.
    pub(super) fn take_content(&mut self, index: usize, mut content: SourceContent) {
        let source = &self.sources[index];
        let has_same_rows = source.has_same_rows;
        let earlier = Arc::clone(&source.content);
        let lost = earlier.lost.iter().map(|lost| {
            (
                lost.id,
                ReadPart {
                    origin: &lost.origin,
                    part: &lost.part,
                    is_lost: true,
                },
            )
        });
        let present = earlier.ids.iter().copied().zip(read_parts(&earlier.file));
        let (old_ids, old): (Vec<_>, Vec<_>) = present.chain(lost).unzip();
        let new: Vec<_> = read_parts(&content.file).collect();
        let matches = if old.is_empty() {
            vec![None; new.len()]
        } else {
            match_parts(&old, &new, has_same_rows)
        };

        let mut is_gone = vec![true; old.len()];
        for (matched, new) in matches.into_iter().zip(new) {
            content.ids.push(match matched {
                Some(matched) => {
                    is_gone[matched] = false;
                    self.follow_thickness(old_ids[matched], old[matched].part, new.part);
                    old_ids[matched]
                }
                None => PartId(self.ids.next_id()),
            });
        }
        for ((id, old), is_gone) in old_ids.into_iter().zip(old).zip(is_gone) {
            if is_gone && self.changes.contains_key(&id) {
                let mut origin = old.origin.clone();
                // Its line in the old file says nothing of the new one.
                origin.line = origin.line.filter(|_| has_same_rows);
                content.lost.push(StoredPart {
                    id,
                    origin,
                    part: old.part.clone(),
                });
            }
        }
        let of_parts = content.file.parts.iter().map(Part::material);
        let of_stock = content.stock.iter().map(Stock::material);
        self.materials
            .add_read(of_parts.chain(of_stock), &mut self.ids);
        let source = &mut self.sources[index];
        source.content = Arc::new(content);
        source.failure = None;
        source.has_same_rows = true;
    }
}

fn read_parts(file: &FileReading) -> impl Iterator<Item = ReadPart<'_>> {
    let parts = file.origins.iter().zip(&file.parts);
    parts.map(|(origin, part)| ReadPart {
        origin,
        part,
        is_lost: false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Edit, NewFile};

    const PLATE: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><rect width='8' height='4'/></svg>";

    /// The names of the sources that an edit has parsed again.
    fn parsed_by(job: &JobDocument, edit: Edit) -> Vec<String> {
        let next = job.edited(&[edit]).unwrap();
        let pairs = job.sources.iter().zip(&next.sources);
        let parsed = pairs.filter(|(old, new)| match (old.drawing(), new.drawing()) {
            (Some(Ok(old)), Some(Ok(new))) => !Arc::ptr_eq(old, new),
            _ => !Arc::ptr_eq(&old.content, &new.content),
        });
        parsed.map(|(source, _)| source.name()).collect()
    }

    #[test]
    fn a_source_is_parsed_only_when_its_own_options_change() {
        let files = [
            ("doors.csv", "name,length,width\nDoor,700,400"),
            ("plates.csv", "file,quantity\nlisted.svg,2\nlisted.svg,3"),
            ("listed.svg", PLATE),
            ("loose.svg", PLATE),
        ];
        let files = files.map(|(path, text)| NewFile::new(path, text.as_bytes().into()));
        let job = JobDocument::default()
            .with_files(files.into(), SourceRole::Parts)
            .unwrap();
        let setting = |name: &str, value: &str| Edit::SetSetting {
            name: name.into(),
            values: vec![value.into()],
        };
        let option = |index: usize, name: &str, value: &str| Edit::SetOption {
            source: job.sources[index].id,
            name: name.into(),
            values: vec![value.into()],
        };
        let sets = Edit::SetSets {
            source: job.sources[0].id,
            sets: 3,
        };
        assert!(
            parsed_by(&job, setting("kerf", "3")).is_empty() && parsed_by(&job, sets).is_empty()
        );
        assert_eq!(
            parsed_by(&job, setting("oversize", "3")),
            ["doors.csv", "plates.csv"]
        );
        assert_eq!(parsed_by(&job, option(0, "unit", "cm")), ["doors.csv"]);
        assert_eq!(parsed_by(&job, option(3, "svg-dpi", "72")), ["loose.svg"]);
        // A list takes in its drawing's new parts.
        assert_eq!(
            parsed_by(&job, option(2, "svg-dpi", "72")),
            ["plates.csv", "listed.svg"]
        );
    }
}
