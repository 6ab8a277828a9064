//! Fetches from the disk what a request holds: the config file, and a saved plan or job.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutmap::{
    BadValue, ConfigFile, Flag, JobDocument, JobFile, MAX_PLAN_BYTES, Refusal, Request, Saved,
    is_job_file,
};
use cutmap_export::{PlanFileError, SavedPlan};

use crate::command_line::ConfigFlags;

const USUAL_CONFIG: &str = "cutmap.toml";
const MAX_CONFIG_BYTES: u64 = 1_000_000;

pub fn request(
    inputs: Vec<PathBuf>,
    config: &ConfigFlags,
    flags: Vec<Flag>,
) -> anyhow::Result<Request> {
    let usual = Some(Path::new(USUAL_CONFIG))
        .filter(|path| !config.no_config && path.symlink_metadata().is_ok());
    Ok(Request {
        inputs,
        config: config
            .config
            .as_deref()
            .or(usual)
            .map(read_config)
            .transpose()?,
        flags,
    })
}

fn read_config(path: &Path) -> anyhow::Result<ConfigFile> {
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(MAX_CONFIG_BYTES + 1).read_to_end(&mut bytes));
    let size =
        read.with_context(|| format!("{}: the config file cannot be read", path.display()))?;
    ensure!(
        size as u64 <= MAX_CONFIG_BYTES,
        "{}: it is over 1 MB, which no config file is",
        path.display()
    );
    Ok(ConfigFile {
        path: path.to_owned(),
        bytes,
    })
}

/// The plan in a `plan.json` or in a job's file.
pub fn read_plan(path: &Path) -> anyhow::Result<Saved> {
    let saved = if is_job_file(path) {
        read_job_file(path).and_then(Saved::try_from)
    } else {
        read_plan_file(path).map(Saved::from)
    };
    saved.with_context(|| path.display().to_string())
}

/// The job that the inputs name, if they name a job's file. That must be the only input.
pub fn read_job(inputs: &[PathBuf]) -> anyhow::Result<Option<JobDocument>> {
    let Some(path) = inputs.iter().find(|path| is_job_file(path)) else {
        return Ok(None);
    };
    if inputs.len() > 1 {
        let name = path.display();
        let cause = format!(
            "{name} is a whole job, and must be the only input; `cutmap improve {name} FILE` adds parts to it"
        );
        Err(BadValue::new("", cause))?;
    }
    let file = read_job_file(path).with_context(|| path.display().to_string())?;
    Ok(Some(file.document))
}

fn read_job_file(path: &Path) -> anyhow::Result<JobFile> {
    let file = File::open(path).context("it cannot be read")?;
    Ok(JobFile::read(BufReader::new(file))?)
}

/// Puts the plan's name before an error that lies in the plan.
pub fn naming_plan(path: &Path) -> impl Fn(anyhow::Error) -> anyhow::Error {
    |error| {
        if error.is::<Refusal>() || error.is::<PlanFileError>() {
            error.context(path.display().to_string())
        } else {
            error
        }
    }
}

fn read_plan_file(path: &Path) -> anyhow::Result<SavedPlan> {
    const TOO_LARGE: &str = "it is over 1 GB, the limit for a plan file";
    ensure!(!path.is_dir(), "it is a folder; name the plan.json in it");
    ensure!(
        !path
            .metadata()
            .is_ok_and(|file| file.len() > MAX_PLAN_BYTES),
        TOO_LARGE
    );
    let mut source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin().lock()),
        _ => Box::new(File::open(path).context("it cannot be read")?),
    };
    // The start is enough to refuse a large file of another kind.
    let mut bytes = Vec::new();
    source.by_ref().take(4096).read_to_end(&mut bytes)?;
    if String::from_utf8_lossy(&bytes)
        .trim_start_matches('\u{feff}')
        .trim_start()
        .starts_with('{')
    {
        source.take(MAX_PLAN_BYTES).read_to_end(&mut bytes)?;
    }
    ensure!(bytes.len() as u64 <= MAX_PLAN_BYTES, TOO_LARGE);
    Ok(SavedPlan::read(&bytes)?)
}
