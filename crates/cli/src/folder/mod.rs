//! The output folder. It changes from one run's files to the next's in one step, and nothing else
//! in it changes.

mod inputs;
mod manifest;
mod stand_in;
mod swap;
mod takeover;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutmap::{JOB_FILE, Output};
use rayon::prelude::*;

use crate::interrupt;
pub use inputs::InputFiles;
use manifest::Manifest;
use stand_in::StandIn;
use swap::StagingFolder;
use takeover::Takeover;

/// The file that marks an output as complete.
pub const PLAN_FILE: &str = "plan.json";

pub struct OutputFolder {
    path: PathBuf,
    inputs: InputFiles,
    /// The plan that is being exported, which stays as it is if it lies in this folder.
    saved_plan: InputFiles,
    /// Whether the folder's job file stays if no new one is written.
    keeps_job: bool,
}

/// What became of the files that were there.
#[derive(Debug, Default)]
pub struct Replaced {
    /// How many files of the earlier run have no successor.
    pub removed: usize,
    pub warnings: Vec<String>,
}

impl OutputFolder {
    pub fn new(path: &Path, inputs: InputFiles) -> Self {
        Self {
            path: path.to_owned(),
            inputs,
            saved_plan: InputFiles::default(),
            keeps_job: false,
        }
    }

    /// For writing a plan again, unchanged, perhaps into the folder that it came from.
    pub fn keeping(self, saved_plan: &Path) -> Self {
        Self {
            saved_plan: InputFiles::new([saved_plan]),
            ..self
        }
    }

    /// For going on from a saved plan or job. If that lies in this folder, the job file here is the
    /// user's work on this very job, and is never removed.
    pub fn keeping_job_of(self, saved: Option<&Path>) -> Self {
        let saved = InputFiles::new(saved);
        let keeps_job = [PLAN_FILE, JOB_FILE]
            .iter()
            .any(|name| saved.contains(&self.path.join(name)));
        Self { keeps_job, ..self }
    }

    /// Finds what would keep files of these names from being written, and leaves no trace.
    /// Returns how many files the earlier run has left.
    pub fn check(&self, names: &[String]) -> anyhow::Result<usize> {
        self.probe().with_context(|| self.unwritable())?;
        let _lock = stand_in::lock(&self.path);
        let earlier = Manifest::read(&self.path)?;
        Takeover::check(self, &earlier, names)?;
        Ok(earlier.0.len())
    }

    /// Puts these files in place of the earlier run's. After an error the folder is as it was.
    pub fn replace(&self, files: &[Output]) -> anyhow::Result<Replaced> {
        let missing: Vec<_> = self
            .path
            .ancestors()
            .take_while(|folder| !folder.exists())
            .collect();
        fs::create_dir_all(&self.path).with_context(|| self.unwritable())?;
        self.stage_and_swap(files).inspect_err(|_| {
            for folder in &missing {
                let _ = fs::remove_dir(folder);
            }
        })
    }

    fn stage_and_swap(&self, files: &[Output]) -> anyhow::Result<Replaced> {
        let _lock = stand_in::lock(&self.path);
        let folder = self
            .path
            .canonicalize()
            .with_context(|| self.unwritable())?;
        stand_in::clear_backstage(&folder);
        let workspace = StagingFolder::create(&folder).with_context(|| self.unwritable())?;
        let stage = |file: &Output| {
            let staged =
                manifest::write_file(&workspace.staged(file.name()), |writer| file.write(writer));
            let failed = || {
                format!(
                    "cannot write {}; nothing was changed",
                    self.path.join(file.name()).display()
                )
            };
            Ok((file.name().to_owned(), staged.with_context(failed)?))
        };
        // The largest files stand next to each other in the list, so they are handed to the threads
        // one by one, and not in batches.
        let staged: Manifest = files
            .par_iter()
            .with_max_len(1)
            .map(stage)
            .collect::<anyhow::Result<Vec<_>>>()?
            .into_iter()
            .collect();
        let takeover = Takeover::plan(self, &Manifest::read(&self.path)?, staged)?;
        takeover
            .manifest
            .write(&workspace.staged(manifest::FILE))
            .with_context(|| self.unwritable())?;

        let _uninterrupted = interrupt::hold_off();
        let stand_in = StandIn::enter(&folder);
        let swapped = swap::swap(
            stand_in.as_ref().map_or(&folder, StandIn::backstage),
            &takeover,
        );
        let returned = stand_in.map_or(Ok(()), StandIn::leave);
        swapped.and(returned).with_context(|| self.unwritable())?;
        Ok(takeover.replaced)
    }

    /// Makes a nameless file in the folder, or where the folder would be made.
    fn probe(&self) -> anyhow::Result<()> {
        for folder in self.path.ancestors() {
            let folder = if folder.as_os_str().is_empty() {
                Path::new(".")
            } else {
                folder
            };
            match folder.symlink_metadata() {
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                    ) => {}
                found => {
                    found?;
                    ensure!(
                        folder.is_dir(),
                        "{} is no folder; choose another --out",
                        folder.display()
                    );
                    let mut file: File = tempfile::tempfile_in(folder)?;
                    return Ok(io::Write::write_all(&mut file, b"room")?);
                }
            }
        }
        Ok(())
    }

    fn unwritable(&self) -> String {
        format!("cannot write to the folder {}", self.path.display())
    }
}
