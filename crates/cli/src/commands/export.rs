use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, ensure};
use cutmap_export::{Format, Options, SavedPlan};

use super::deliver::deliver;
use crate::exit::Status;
use crate::flags::{ExportFlags, ShopFlags};
use crate::folder::{InputFiles, OutputFolder};
use crate::interrupt;
use crate::settings::Settings;
use crate::show::terminal;

/// Above the limit on other input, since a plan of a million pieces is larger than their list.
const MAX_PLAN_BYTES: u64 = 1_000_000_000;

pub fn export(flags: ExportFlags) -> anyhow::Result<Status> {
    let name = || flags.plan.display().to_string();
    let mut settings = Settings::load(&flags.config)?;
    let mut saved = read_plan(&flags.plan).with_context(name)?;

    // The plan's own options win over the config file's, so that it gives the same files in every shop.
    settings.reading.unit = saved.unit();
    settings.writing = saved.options().clone();
    if settings.writing.formats.iter().all(|&format| format == Format::Json) {
        settings.writing.formats = Options::default().formats;
    }
    let changes_plan = flags.writing.min_offcut.is_some();
    let settings = settings.with_flags(ShopFlags { writing: flags.writing, ..ShopFlags::default() })?;
    let folder = if changes_plan {
        saved = saved.with_min_offcut(settings.rules.min_offcut);
        OutputFolder::new(&settings.out, InputFiles::new([&flags.plan]))
    } else {
        OutputFolder::new(&settings.out, InputFiles::default()).keeping(&flags.plan)
    };
    folder.check(&[])?;

    let plan = saved.verify().with_context(name)?;
    terminal::warn_of_all(plan.warnings());
    // With no search to stop, the first Ctrl-C ends the program.
    interrupt::watch(Arc::new(AtomicBool::new(true)))?;
    deliver(&plan, &settings, &folder, flags.console)
}

fn read_plan(path: &Path) -> anyhow::Result<SavedPlan> {
    const TOO_LARGE: &str = "it is over 1 GB, the limit for a plan file";
    ensure!(!path.is_dir(), "it is a folder; name the plan.json in it");
    ensure!(!path.metadata().is_ok_and(|file| file.len() > MAX_PLAN_BYTES), TOO_LARGE);
    let mut source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin().lock()),
        _ => Box::new(File::open(path).context("it cannot be read")?),
    };
    // The start is enough to refuse a large file of another kind.
    let mut bytes = Vec::new();
    source.by_ref().take(4096).read_to_end(&mut bytes)?;
    if String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim_start().starts_with('{') {
        source.take(MAX_PLAN_BYTES).read_to_end(&mut bytes)?;
    }
    ensure!(bytes.len() as u64 <= MAX_PLAN_BYTES, TOO_LARGE);
    Ok(SavedPlan::read(&bytes)?)
}
