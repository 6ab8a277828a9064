//! Opens the files that an input stands for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::paths::{self, Allowance};
use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::format;
use crate::files::is_file;
use crate::text::quoted;
use crate::{FileKind, Files, ReadError};

/// One file of an input, not yet read as a list or a drawing.
pub struct InputFile {
    /// Its path, as given.
    pub path: PathBuf,
    /// What it holds.
    pub bytes: Vec<u8>,
    /// How many sets of it are asked for.
    pub sets: u32,
    /// Warnings on how it was given, such as twice.
    pub remarks: Vec<Diagnostic>,
}

/// Opens inputs until they are over the limit on their size together.
pub struct Inputs<'a> {
    files: &'a dyn Files,
    allowance: Allowance,
    /// The files that were inputs or lay in input folders.
    given: HashSet<PathBuf>,
}

impl<'a> Inputs<'a> {
    /// Nothing is opened yet.
    pub fn new(files: &'a dyn Files) -> Self {
        Self {
            files,
            allowance: Allowance::default(),
            given: HashSet::new(),
        }
    }

    /// Where the files come from.
    pub fn files(&self) -> &'a dyn Files {
        self.files
    }

    /// The bytes of a file that is no input itself, such as a drawing that a list names.
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, ReadError> {
        self.allowance.read(self.files, path)
    }

    /// The file, or the drawings in the folder. `:4` after the path asks for four sets.
    pub fn open(&mut self, input: &Path) -> Result<Vec<InputFile>, ReadError> {
        let (path, sets) = paths::split_sets(self.files, input)?;
        if self.files.kind(path) != Some(FileKind::Folder) {
            return Ok(vec![self.open_file(path, sets)?]);
        }
        let entries = paths::entries(self.files, path)?;
        // Projects often ship each drawing in both formats, and the DXF is the one whose scale is
        // sure.
        let dxfs: HashSet<_> = entries
            .iter()
            .filter(|path| format::has_extension(path) && !format::is_svg_name(path))
            .filter_map(|path| path.file_stem())
            .collect();
        let is_twin = |path: &Path| {
            format::is_svg_name(path) && path.file_stem().is_some_and(|stem| dxfs.contains(stem))
        };
        let is_wanted = |path: &&PathBuf| {
            format::has_extension(path) && is_file(self.files, path) && !is_twin(path)
        };
        let (drawings, others): (Vec<_>, Vec<_>) = entries.iter().partition(is_wanted);
        let opened = drawings.iter().map(|path| self.open_file(path, sets));
        let mut opened = opened.collect::<Result<Vec<_>, _>>()?;
        let name = paths::name_of(path);
        let Some(first) = opened.first_mut() else {
            let cause = "the folder holds no DXF or SVG file; name a list, a drawing or a folder of drawings";
            return Err(ReadError::new(&name, cause));
        };
        if !others.is_empty() {
            let names = others.iter().filter_map(|path| path.file_name());
            let others = quoted(names.map(|name| name.to_string_lossy()));
            let cause = format!("only its own drawings were read, each once, not {others}");
            first
                .remarks
                .insert(0, Diagnostic::new(Kind::File, cause).in_file(name));
        }
        Ok(opened)
    }

    fn open_file(&mut self, path: &Path, sets: u32) -> Result<InputFile, ReadError> {
        let bytes = self.read(path)?;
        let mut remarks = Vec::new();
        if !self.given.insert(self.files.canonical(path)) {
            let cause = "it is given more than once, and its parts count each time";
            remarks.push(Diagnostic::new(Kind::File, cause).in_file(paths::name_of(path)));
        }
        Ok(InputFile {
            path: path.to_owned(),
            bytes,
            sets,
            remarks,
        })
    }
}
