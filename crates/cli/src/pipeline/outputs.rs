use std::io::{self, Write};

use cutmap_export::{Export, Format, OutputFile};

use crate::{JOB_FILE, JobDocument, JobFile};

/// One of the files that a run writes.
pub enum Output<'a> {
    OfPlan(OutputFile<'a>),
    /// The job, with its plan and the revision at which that was made.
    Job(&'a JobDocument, &'a Export<'a>, u64),
}

impl<'a> Output<'a> {
    /// The plan's files, and then the job's, if a job is given with the plan's revision.
    pub fn all(export: &'a Export<'a>, job: Option<(&'a JobDocument, u64)>) -> Vec<Self> {
        let of_job = job.map(|(document, revision)| Self::Job(document, export, revision));
        export
            .files()
            .into_iter()
            .map(Self::OfPlan)
            .chain(of_job)
            .collect()
    }

    pub fn name(&self) -> &str {
        match self {
            Self::OfPlan(file) => file.name(),
            Self::Job(..) => JOB_FILE,
        }
    }

    /// `None` for the job's file.
    pub fn format(&self) -> Option<Format> {
        match self {
            Self::OfPlan(file) => Some(file.format()),
            Self::Job(..) => None,
        }
    }

    pub fn write(&self, mut writer: impl Write) -> io::Result<()> {
        match *self {
            Self::OfPlan(ref file) => file.write(writer),
            Self::Job(document, export, revision) => {
                writer.write_all(&JobFile::bytes(document, Some((export, revision)))?)
            }
        }
    }
}
