//! The job file, `job.cutmap`: a ZIP of `job.json`, the sources' bytes and the plan.
//!
//! Its entries are looked up by names that the code makes, and are only ever read into memory. So
//! no name in a file, whoever wrote it, reaches the disk.

mod record;
mod source_record;

use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;

use cutmap_export::{Export, PlanFileError, SavedPlan};
use serde::Deserialize;
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{JobDocument, MAX_BYTES, SourceId, has_extension};
use record::JobRecord;

pub const JOB_FILE: &str = "job.cutmap";
/// It rises only when an older cutmap would misread a newer file.
const VERSION: u64 = 1;
const JOB_ENTRY: &str = "job.json";
const PLAN_ENTRY: &str = "plan.json";
/// The limit on `job.json` as unpacked. A million different parts take about 250 MB.
const MAX_JOB_BYTES: u64 = 500_000_000;
/// It holds for a `plan.json` by itself too. It is above the limit on other input, since a plan of
/// a million pieces is larger than their list.
pub const MAX_PLAN_BYTES: u64 = 1_000_000_000;

/// Why a job file cannot be opened.
#[derive(Debug, thiserror::Error)]
pub enum JobFileError {
    #[error("it is no job file of cutmap, or it is damaged ({0}); use another copy of it")]
    Damaged(String),
    #[error(
        "the job has format version {0}, and this cutmap reads up to version {VERSION}; install a newer cutmap"
    )]
    NewerVersion(u64),
    #[error("unpacked, its {what} would be over the limit of {} MB", limit / 1_000_000)]
    TooLarge { what: &'static str, limit: u64 },
    #[error("its plan: {0}")]
    Plan(#[from] PlanFileError),
}

/// What a job file holds.
pub struct JobFile {
    pub document: JobDocument,
    /// Not yet verified.
    pub plan: Option<SavedPlan>,
    /// Whether the job was changed after that plan was made.
    pub is_plan_outdated: bool,
}

/// Whether a path names a job file, by its ending.
pub fn is_job_file(path: &Path) -> bool {
    has_extension(path, "cutmap")
}

fn source_entry(id: SourceId) -> String {
    format!("sources/{}", id.0)
}

fn damaged(cause: impl ToString) -> JobFileError {
    JobFileError::Damaged(cause.to_string())
}

impl JobFile {
    pub fn read(file: impl Read + Seek) -> Result<Self, JobFileError> {
        let mut archive = ZipArchive::new(file).map_err(damaged)?;
        let json = unpack(&mut archive, JOB_ENTRY, JOB_ENTRY, MAX_JOB_BYTES, 0)?;
        check_version(&json)?;
        let record: JobRecord = serde_json::from_slice(&json).map_err(damaged)?;
        let plan_revision = record.plan_revision;
        let mut unpacked = 0;
        let document = record.document(&mut |id| {
            let bytes = unpack(
                &mut archive,
                &source_entry(id),
                "sources",
                MAX_BYTES as u64,
                unpacked,
            )?;
            unpacked += bytes.len() as u64;
            Ok(bytes.into())
        })?;
        let plan = match plan_revision {
            Some(_) => Some(SavedPlan::read(&unpack(
                &mut archive,
                PLAN_ENTRY,
                "plan",
                MAX_PLAN_BYTES,
                0,
            )?)?),
            None => None,
        };
        let is_plan_outdated = plan_revision.is_some_and(|made| made != document.cut_revision);
        Ok(Self {
            document,
            plan,
            is_plan_outdated,
        })
    }

    /// The bytes of a job's file, with its plan and the revision at which that was made. One job
    /// always gives the same bytes.
    pub fn bytes(document: &JobDocument, plan: Option<(&Export, u64)>) -> io::Result<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        // The fastest level makes JSON a tenth of its size, and the time comes out of the search's.
        let options = SimpleFileOptions::default().compression_level(Some(1));
        let record = JobRecord::new(document, plan.map(|(_, revision)| revision));
        archive.start_file(JOB_ENTRY, options)?;
        archive.write_all(&serde_json::to_vec(&record)?)?;
        for source in &document.sources {
            if let Some(bytes) = &source.bytes {
                archive.start_file(source_entry(source.id), options)?;
                archive.write_all(bytes)?;
            }
        }
        if let Some((export, _)) = plan {
            archive.start_file(PLAN_ENTRY, options)?;
            export.write_json(&mut archive)?;
        }
        Ok(archive.finish()?.into_inner())
    }
}

/// An entry's bytes, if they and the `used` ones are within the limit. The size that the archive
/// states is checked first, so that an oversized entry is refused without unpacking it.
fn unpack(
    archive: &mut ZipArchive<impl Read + Seek>,
    name: &str,
    what: &'static str,
    limit: u64,
    used: u64,
) -> Result<Vec<u8>, JobFileError> {
    let entry = archive.by_name(name).map_err(|error| match error {
        ZipError::FileNotFound => damaged(format!("it has no {name}")),
        error => damaged(error),
    })?;
    let size = entry.size();
    if size.saturating_add(used) > limit {
        return Err(JobFileError::TooLarge { what, limit });
    }
    // Reading one byte more reaches the entry's end, where its checksum is compared.
    let mut bytes = Vec::new();
    entry
        .take(size + 1)
        .read_to_end(&mut bytes)
        .map_err(damaged)?;
    if bytes.len() as u64 != size {
        return Err(damaged(format!("{name} has another size than it states")));
    }
    Ok(bytes)
}

/// It comes first, since a newer file may differ in every other field.
fn check_version(json: &[u8]) -> Result<(), JobFileError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    match serde_json::from_slice::<Versioned>(json)
        .map_err(damaged)?
        .version
    {
        0 => Err(damaged("0 is no format version")),
        1..=VERSION => Ok(()),
        newer => Err(JobFileError::NewerVersion(newer)),
    }
}
