use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use cutmap::{Exported, is_job_file};

use super::deliver::deliver;
use super::request::{naming_plan, read_plan, request};
use crate::command_line::ExportFlags;
use crate::exit::Status;
use crate::folder::{InputFiles, OutputFolder};
use crate::interrupt;
use crate::show::terminal;

pub fn export(flags: ExportFlags) -> anyhow::Result<Status> {
    let request = request(Vec::new(), &flags.config, flags.writing.flags)?;
    let saved = read_plan(&flags.plan)?;
    let changes_plan = request
        .flags
        .iter()
        .any(|flag| ["min-offcut", "beam", "band-overhang"].contains(&&*flag.name));
    let Exported {
        plan,
        settings,
        document,
    } = saved.export(&request).map_err(naming_plan(&flags.plan))?;
    let folder = if changes_plan && !is_job_file(&flags.plan) {
        OutputFolder::new(&settings.out, InputFiles::new([&flags.plan]))
    } else {
        OutputFolder::new(&settings.out, InputFiles::default()).keeping(&flags.plan)
    };
    let folder = folder.keeping_job_of(Some(&flags.plan));
    folder.check(&[])?;
    terminal::warn_of_all(plan.warnings());
    // With no search to stop, the first Ctrl-C ends the program.
    interrupt::watch(Arc::new(AtomicBool::new(true)))?;
    deliver(&plan, document.as_ref(), &settings, &folder, flags.console)
}
