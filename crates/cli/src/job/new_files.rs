//! Takes files into a job: lists, drawings and a shop's config file.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, ensure};

use super::memory::normalised;
use super::{JobDocument, SourceRole};
use crate::settings::FlagSet;
use crate::{ConfigFile, Request};

/// The limit on the input of any job.
pub const MAX_BYTES: usize = 200_000_000;
const MAX_FILES: usize = 2000;

pub struct NewFile {
    /// Relative to the folder that it was dropped with, or as a command line gave it.
    pub path: PathBuf,
    pub bytes: Arc<[u8]>,
    pub sets: u32,
    /// Whether it is a new version of the source with its path. Otherwise both stay in the job.
    pub replaces: bool,
}

impl NewFile {
    pub fn new(path: impl Into<PathBuf>, bytes: Arc<[u8]>) -> Self {
        Self {
            path: path.into(),
            bytes,
            sets: 1,
            replaces: false,
        }
    }
}

/// Whether a path has this extension, in any case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Whether it is one of the files in which a job writes down what it leaves.
pub(super) fn is_left_over(name: &str) -> bool {
    let number = name
        .strip_prefix("remnant-")
        .and_then(|rest| rest.strip_suffix(".dxf"));
    name == "offcuts.csv" || number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// What an earlier job left over is stock, wherever it is dropped.
pub(super) fn role_by_name(name: &str, role: SourceRole) -> SourceRole {
    if is_left_over(name) {
        SourceRole::Stock
    } else {
        role
    }
}

impl JobDocument {
    /// The next revision, with these files. A file that cannot be read is added with its failure,
    /// so that the user can choose how to read it.
    pub fn with_files(&self, files: Vec<NewFile>, role: SourceRole) -> anyhow::Result<Self> {
        let (configs, sources): (Vec<_>, Vec<_>) = files
            .into_iter()
            .partition(|file| has_extension(&file.path, "toml"));
        self.revised(true, |job| {
            ensure!(
                job.sources.len() + sources.len() <= MAX_FILES,
                "a job on this page has at most {MAX_FILES} files; split the job"
            );
            for file in sources {
                job.add_file(file, role);
            }
            job.check_size()?;
            // A config file comes last, since it may name one of the others.
            configs
                .into_iter()
                .try_for_each(|file| job.take_config(file))
        })
    }

    fn add_file(&mut self, file: NewFile, role: SourceRole) {
        let place = normalised(&file.path);
        let namesake = self.sources.iter().position(|source| {
            source.place == place && source.bytes.is_some() && source.rows.is_none()
        });
        let is_same = |&index: &usize| {
            file.replaces || self.sources[index].bytes.as_ref() == Some(&file.bytes)
        };
        let index = match namesake.filter(is_same) {
            Some(index) => {
                self.sources[index].replace_bytes(file.bytes);
                self.sources[index].is_only_in_job = false;
                index
            }
            None => {
                let path = self.free_path(&file.path);
                let index = self.push_source(&path, Some(file.bytes), role);
                self.sources[index].sets = file.sets;
                self.sources[index].is_only_in_job = path != file.path;
                index
            }
        };
        let source = &mut self.sources[index];
        if source.role != SourceRole::Listed {
            let name = file.path.file_name().unwrap_or_default();
            source.role = role_by_name(&name.to_string_lossy(), role);
        }
        if source.is_drawing {
            self.outdate_lists_of_drawings();
        }
    }

    /// The path, or if a source has it, one with a number after its stem: `side (2).dxf`.
    pub(super) fn free_path(&self, path: &Path) -> PathBuf {
        let numbered = |number: usize| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!(" ({number})"));
            if let Some(extension) = path.extension() {
                name.extend([OsStr::new("."), extension]);
            }
            path.with_file_name(name)
        };
        let is_free = |path: &PathBuf| {
            let place = normalised(path);
            self.sources.iter().all(|source| source.place != place)
        };
        let mut choices = [path.to_owned()].into_iter().chain((2..).map(numbered));
        choices.find(is_free).unwrap_or_default()
    }

    pub(super) fn check_size(&self) -> anyhow::Result<()> {
        let bytes = self
            .sources
            .iter()
            .filter_map(|source| source.bytes.as_ref());
        let total: usize = bytes.map(|bytes| bytes.len()).sum();
        ensure!(
            total <= MAX_BYTES,
            "together the files are over the limit of 200 MB; split the job"
        );
        Ok(())
    }

    /// Takes a config file's settings in place of the job's. Its stock lists must be in the job.
    fn take_config(&mut self, file: NewFile) -> anyhow::Result<()> {
        let name = file.path.display().to_string();
        let config = ConfigFile {
            path: file.path,
            bytes: file.bytes.to_vec(),
        };
        let request = Request {
            config: Some(config),
            ..Request::default()
        };
        let flags: FlagSet = request.job_flags()?;
        for list in flags.values("stock") {
            let list = Path::new(&list)
                .file_name()
                .unwrap_or_default()
                .to_string_lossy();
            let source = self
                .sources
                .iter_mut()
                .find(|source| source.file_name() == list);
            let source = source.with_context(|| {
                format!(
                    "{name} names the stock list {list}; add that file first, then {name} again"
                )
            })?;
            source.role = SourceRole::Stock;
            source.read_with = None;
        }
        self.remove_sources(|source| source.role == SourceRole::Stock && source.rows.is_some());
        self.flags = flags;
        self.give_usual_formats()?;
        self.read_outdated()?;
        self.apply_set_flags(&crate::Settings::of(&request)?.changes, |_| true)
    }
}
