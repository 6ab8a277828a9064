//! The files of an open job: its plan's, one at a time or as a ZIP, and the job's own.

use std::io::{Cursor, Write};

use anyhow::Context;
use cutmap_export::{Export, Format};
use rayon::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{OpenJob, Snapshot};
use crate::{JobFile, Output, Settings};

impl Snapshot {
    /// How the plan's files are written now. The page prints, so there always is a PDF.
    pub(super) fn writing_settings(&self) -> anyhow::Result<Settings> {
        let mut settings = self.document.settings()?;
        settings.writing.formats.push(Format::Pdf);
        Ok(settings)
    }

    /// Does some work on the plan's files.
    pub(super) fn with_outputs<T>(
        &self,
        work: impl FnOnce(&Export, &[Output]) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        let own = self.plan.as_ref().context("there is no plan yet")?;
        let settings = self.writing_settings()?;
        let export = Export::new(&own.plan, &settings.writing);
        let job = settings
            .writes_job
            .then_some((&*self.document, own.revision));
        work(&export, &Output::all(&export, job))
    }
}

impl OpenJob {
    /// One of the plan's files.
    pub fn output(&self, name: &str) -> anyhow::Result<Vec<u8>> {
        self.idle_snapshot()?.with_outputs(|_, files| {
            let file = files.iter().find(|file| file.name() == name);
            Ok(bytes_of(file.context("the plan has no such file")?)?)
        })
    }

    /// All of the plan's files as a ZIP.
    pub fn archive(&self) -> anyhow::Result<Vec<u8>> {
        self.idle_snapshot()?.with_outputs(|export, files| {
            // Several files wait for this figure, so it is worked out before the threads start.
            export.cutting();
            let contents = files.par_iter().with_max_len(1).map(bytes_of);
            let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
            for (file, bytes) in files.iter().zip(contents.collect::<Result<Vec<_>, _>>()?) {
                archive.start_file(file.name(), SimpleFileOptions::default())?;
                archive.write_all(&bytes)?;
            }
            Ok(archive.finish()?.into_inner())
        })
    }

    /// The job's file, with the last finished plan if there is one.
    pub fn job_file(&self) -> anyhow::Result<Vec<u8>> {
        let snapshot = self.snapshot();
        let Some(own) = &snapshot.plan else {
            return Ok(JobFile::bytes(&snapshot.document, None)?);
        };
        let export = Export::new(&own.plan, &snapshot.writing_settings()?.writing);
        Ok(JobFile::bytes(
            &snapshot.document,
            Some((&export, own.revision)),
        )?)
    }

    /// While a search runs, the page shows another plan than the one that the files would have.
    fn idle_snapshot(&self) -> anyhow::Result<Snapshot> {
        let state = self.lock();
        state.check_idle()?;
        Ok(state.history.current().clone())
    }
}

fn bytes_of(file: &Output) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.write(&mut bytes).map(|()| bytes)
}
