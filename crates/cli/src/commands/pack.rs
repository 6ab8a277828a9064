//! `pack` and `improve`.

use std::time::Instant;

use anyhow::Context;
use cutmap::{Event, Order};
use cutmap_core::{Job, Length, Part, Pattern, Placement, Plan, Rules, Size, Stock, Unit};
use cutmap_export::{Export, Options};
use cutmap_io::Disk;

use super::deliver::deliver;
use super::request::{naming_plan, read_plan, request};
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
    limit_threads(&cutmap::Settings::of(&request)?)?;
    run(Order::read(&request, &Disk)?, flags.console, start)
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
    let (request, saved) = (
        request(flags.inputs, &flags.config, given.concat())?,
        read_plan(&flags.plan)?,
    );
    let settings = cutmap::Settings::of_saved(&request, &saved);
    limit_threads(&settings.map_err(naming_plan(&flags.plan))?)?;
    run(
        Order::resume(&request, &saved, &Disk).map_err(naming_plan(&flags.plan))?,
        flags.console,
        start,
    )
}

/// Reading and writing keep to `--threads` too.
fn limit_threads(settings: &cutmap::Settings) -> anyhow::Result<()> {
    let Some(threads) = settings.search.threads else {
        return Ok(());
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.get())
        .build_global()
        .with_context(|| format!("cannot start {threads} threads"))
}

fn run(mut order: Order, console: ConsoleFlags, start: Instant) -> anyhow::Result<Status> {
    let folder = OutputFolder::new(
        &order.settings.out,
        InputFiles::new(order.files.iter().chain(&order.settings.config)),
    );
    let earlier_files = folder.check(&certain_names(&order.settings.writing)?)?;
    interrupt::watch(order.settings.search.budget.cancel.clone())?;
    // Before the search, so that nobody waits for a plan of misread parts.
    terminal::warn_of_all(
        &order
            .warnings
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
    );

    order.keep_time_back(start.elapsed(), earlier_files);
    let bar = ProgressBar::start(&order.job, order.settings.search.budget.time, console.quiet);
    let plan = order.pack(&|event| match event {
        Event::Progress(progress, _) => bar.show(progress),
        Event::Warnings(warnings) => {
            bar.clear();
            terminal::warn_of_all(warnings);
        }
    })?;
    deliver(&plan, &order.settings, &folder, console)
}

/// The names of the files that even the smallest plan gives.
fn certain_names(options: &Options) -> anyhow::Result<Vec<String>> {
    let size = Size::from_mm(100.0, 100.0);
    let (parts, stock) = (
        vec![Part::rectangle("", size, 1)?],
        vec![Stock::sheet(size)?],
    );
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
