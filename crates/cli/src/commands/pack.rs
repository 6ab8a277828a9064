//! `pack` and `improve`.

use std::path::Path;
use std::time::Instant;

use anyhow::Context;
use cutmap::{Event, JOB_FILE, Order, Request, Settings};
use cutmap_core::{Job, Length, Part, Pattern, Placement, Plan, Rules, Size, Stock, Unit};
use cutmap_export::{Export, Options};
use cutmap_io::Disk;
use cutmap_io::diagnostic::Diagnostic;

use super::deliver::deliver;
use super::request::{naming_plan, read_job, read_plan, request};
use crate::command_line::{ConsoleFlags, ImproveFlags, PackFlags};
use crate::exit::Status;
use crate::folder::{InputFiles, OutputFolder};
use crate::interrupt;
use crate::show::{ProgressBar, terminal};

pub fn pack(flags: PackFlags, start: Instant) -> anyhow::Result<Status> {
    let request = request(
        flags.inputs.paths,
        &flags.config,
        [flags.shop.flags, flags.genetic.flags].concat(),
    )?;
    limit_threads(&request)?;
    match read_job(&request.inputs)? {
        Some(job) => run(
            Order::reopen(job, &request, &Disk)?,
            Some(&request.inputs[0]),
            flags.console,
            start,
        ),
        None => run(Order::read(&request, &Disk)?, None, flags.console, start),
    }
}

/// The plan is no input that must be kept: its own folder is where the better one belongs.
pub fn improve(flags: ImproveFlags, start: Instant) -> anyhow::Result<Status> {
    let given = [
        flags.reading.flags,
        flags.stock.flags,
        flags.search.flags,
        flags.writing.flags,
        flags.genetic.flags,
    ];
    let request = request(flags.inputs, &flags.config, given.concat())?;
    let saved = read_plan(&flags.plan)?;
    limit_threads(&request)?;
    let order = Order::resume(&request, &saved, &Disk).map_err(naming_plan(&flags.plan))?;
    run(order, Some(&flags.plan), flags.console, start)
}

/// Reading and writing keep to `--threads` too.
fn limit_threads(request: &Request) -> anyhow::Result<()> {
    let settings = Settings::default().with_run_flags(request)?;
    let Some(threads) = settings.search.threads else {
        return Ok(());
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.get())
        .build_global()
        .with_context(|| format!("cannot start {threads} threads"))
}

/// `saved` is the plan or the job that the order goes on from.
fn run(
    mut order: Order,
    saved: Option<&Path>,
    console: ConsoleFlags,
    start: Instant,
) -> anyhow::Result<Status> {
    let inputs = InputFiles::new(order.files.iter().chain(&order.settings.config));
    let folder = OutputFolder::new(&order.settings.out, inputs).keeping_job_of(saved);
    let mut names = certain_names(&order.settings.writing)?;
    names.extend(order.settings.writes_job.then(|| JOB_FILE.to_owned()));
    let earlier_files = folder.check(&names)?;
    interrupt::watch(order.settings.search.budget.cancel.clone())?;
    // Before the search, so that nobody waits for a plan of misread parts.
    let warn_of = |warnings: &[Diagnostic]| {
        terminal::warn_of_all(&warnings.iter().map(ToString::to_string).collect::<Vec<_>>());
    };
    warn_of(&order.warnings);

    order.keep_time_back(start.elapsed(), earlier_files);
    let bar = ProgressBar::start(&order.job, order.settings.search.budget.time, console.quiet);
    let plan = order.pack(&|event| match event {
        Event::Progress(progress, _) => bar.show(progress),
        Event::Warnings(warnings) => {
            bar.clear();
            warn_of(warnings);
        }
    })?;
    let job = order.settings.writes_job.then_some(&*order.document);
    deliver(&plan, job, &order.settings, &folder, console)
}

/// The names of the files that even the smallest plan gives.
fn certain_names(options: &Options) -> anyhow::Result<Vec<String>> {
    let size = Size::from_mm(100.0, 100.0);
    let parts = vec![Part::rectangle("", size, 1)?];
    let stock = vec![Stock::sheet(size)?];
    let pattern = Pattern::new(
        0,
        1,
        vec![Placement::new(0, Length::ZERO, Length::ZERO, 0.0)],
    );
    let plan = Plan::new(
        Job::new(parts, stock, Rules::default(), Unit::default())?,
        vec![pattern],
        Vec::new(),
    )?;
    Ok(Export::new(&plan, options)
        .files()
        .iter()
        .map(|file| file.name().to_owned())
        .collect())
}
