//! The plan's files, one at a time or as a ZIP.

use std::io::{Cursor, Write};
use std::sync::Arc;

use anyhow::Context;
use cutmap_core::Plan;
use cutmap_export::{Export, Options};
use rayon::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::workspace::Shared;

fn plan_and_options(shared: &Shared) -> anyhow::Result<(Arc<Plan>, Options)> {
    let workspace = shared.lock();
    workspace.check_idle()?;
    let shown = workspace.shown.as_ref().context("there is no plan yet")?;
    Ok((shown.plan.clone(), workspace.options(shown)))
}

pub fn file(shared: &Shared, name: &str) -> anyhow::Result<Vec<u8>> {
    let (plan, options) = plan_and_options(shared)?;
    let (export, mut bytes) = (Export::new(&plan, &options), Vec::new());
    export
        .files()
        .iter()
        .find(|file| file.name() == name)
        .context("the plan has no such file")?
        .write(&mut bytes)?;
    Ok(bytes)
}

pub fn archive(shared: &Shared) -> anyhow::Result<Vec<u8>> {
    let (plan, options) = plan_and_options(shared)?;
    let (export, mut archive) = (
        Export::new(&plan, &options),
        ZipWriter::new(Cursor::new(Vec::new())),
    );
    // Several files wait for this figure, so it is worked out before they are handed to the threads.
    export.cutting();
    let files = export.files();
    let contents = files.par_iter().with_max_len(1).map(|file| {
        let mut bytes = Vec::new();
        file.write(&mut bytes).map(|()| bytes)
    });
    for (file, bytes) in files.iter().zip(contents.collect::<Result<Vec<_>, _>>()?) {
        archive.start_file(file.name(), SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
