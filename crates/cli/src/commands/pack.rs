use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, ensure};
use cutmap_core::{Job, Length, Nest, Part, Pattern, Placement, Plan, Rules, Search, Size, Solver, Stock, Unit};
use cutmap_export::{Export, Options};
use cutmap_io::drawing::DrawingUnit;
use cutmap_io::{Source, SourceKind};

use super::deliver::deliver;
use crate::exit::{BadUsage, Status};
use crate::flags::{GeneticFlags, PackFlags};
use crate::folder::{InputFiles, OutputFolder};
use crate::settings::{Settings, StockSource};
use crate::show::{ProgressBar, terminal};
use crate::{interrupt, reserve};

pub fn pack(flags: PackFlags, start: Instant) -> anyhow::Result<Status> {
    let asks_for_shapes = flags.shop.search.nest == Some(Nest::Shape);
    let mut settings = Settings::load(&flags.config)?.with_flags(flags.shop)?;
    tune_solver(&mut settings.search.solver, &flags.genetic)?;
    if settings.stock.is_empty() {
        Err(BadUsage("no stock is given; add --sheet 2440x1220, --stock FILE or --roll WIDTH".to_owned()))?;
    }
    if let Some(threads) = settings.search.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
        pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
    }

    let reading = cutmap_io::read_parts(&flags.inputs.paths, &settings.reading)?;
    let mut warnings = reading.warnings;
    let stock = read_stock(&settings, &mut warnings)?;
    let job = Job::new(reading.parts, stock, settings.rules, settings.reading.unit)?;
    let folder = OutputFolder::new(&settings.out, input_files(&reading.sources, &settings));
    let earlier_files = folder.check(&certain_names(&settings.writing)?)?;
    if asks_for_shapes && (settings.rules.guillotine.is_some() || settings.search.solver != Solver::Auto) {
        warnings.push("--nest shape has no effect: saw jobs and the genetic solver pack parts by their boxes".into());
    }
    interrupt::watch(settings.search.budget.cancel.clone())?;
    // Before the search, so that nobody waits for a plan of misread parts.
    terminal::warn_of_all(&warnings);

    if let Some(time) = &mut settings.search.budget.time {
        let writing = reserve::for_writing(&job, &settings.writing, earlier_files);
        *time = reserve::search_time(*time, start.elapsed(), writing);
    }
    let plan = search(&job, &settings.search, flags.console.quiet)?;
    let late_warnings = [plan.warnings(), &unit_hints(&plan, &reading.sources)].concat();
    terminal::warn_of_all(&late_warnings);
    warnings.extend(late_warnings);
    deliver(&plan.with_warnings(warnings), &settings, &folder, flags.console)
}

fn tune_solver(solver: &mut Solver, flags: &GeneticFlags) -> Result<(), BadUsage> {
    match solver {
        Solver::Genetic(genetic) => *genetic = flags.settings(),
        _ if flags.is_empty() => {}
        _ => return Err(BadUsage("the genetic algorithm's operators and parameters need --solver genetic".to_owned())),
    }
    Ok(())
}

fn read_stock(settings: &Settings, warnings: &mut Vec<String>) -> anyhow::Result<Vec<Stock>> {
    let (mut stock, mut lists) = (Vec::new(), Vec::new());
    for source in &settings.stock {
        match source {
            StockSource::Given(given) => stock.push(given.clone()),
            StockSource::List(path, unit) => {
                let mut options = settings.reading.clone();
                options.unit = *unit;
                let list = cutmap_io::read_stock(path, &options)?;
                stock.extend(list.stock);
                warnings.extend(list.warnings);
                lists.push(path.display().to_string());
            }
        }
    }
    ensure!(!stock.is_empty(), "{}: it lists no stock; add a row, or a size with --sheet", lists.join(", "));
    Ok(stock)
}

fn input_files(sources: &[Source], settings: &Settings) -> InputFiles {
    let parts = sources.iter().map(|source| source.path.clone().unwrap_or_else(|| PathBuf::from("-")));
    let stock = settings.stock.iter().filter_map(|source| match source {
        StockSource::List(path, _) => Some(path.clone()),
        StockSource::Given(_) => None,
    });
    InputFiles::new(parts.chain(stock).chain(settings.config.clone()))
}

/// The names of the files that even the smallest plan gives.
fn certain_names(options: &Options) -> anyhow::Result<Vec<String>> {
    let size = Size::from_mm(100.0, 100.0);
    let (parts, stock) = (vec![Part::rectangle("", size, 1)?], vec![Stock::sheet(size)?]);
    let pattern = Pattern::new(0, 1, vec![Placement::new(0, Length::ZERO, Length::ZERO, 0.0)]);
    let plan = Plan::new(Job::new(parts, stock, Rules::default(), Unit::default())?, vec![pattern], Vec::new())?;
    Ok(Export::new(&plan, options).files().iter().map(|file| file.name().to_owned()).collect())
}

fn search(job: &Job, search: &Search, is_quiet: bool) -> anyhow::Result<Plan> {
    let bar = ProgressBar::start(job, search.budget.time, is_quiet);
    cutmap_core::pack(job, search, |progress| bar.show(progress)).context(
        "the verifier rejected the plan, so nothing was written; this is a bug, which another --seed may avoid",
    )
}

/// For unplaced parts that would fit if their drawing were in another unit.
fn unit_hints(plan: &Plan, sources: &[Source]) -> Vec<String> {
    // Rows that name one file share its drawings, so a drawing's address tells the file.
    let mut origins: HashMap<_, (&str, DrawingUnit)> = HashMap::new();
    for source in sources {
        if let SourceKind::Drawing(reading) = &source.kind {
            let drawings = reading.parts.iter().filter_map(Part::drawing).map(std::ptr::from_ref);
            origins.extend(drawings.map(|drawing| (drawing, (source.name.as_str(), reading.unit))));
        }
    }
    let job = plan.job();
    let hint = |part: &Part| {
        let (file, unit) = origins.get(&std::ptr::from_ref(part.drawing()?))?;
        let hint = unit.hint(part, job.stock(), job.rules().margin)?;
        Some(format!("{file}: \"{}\" fits no sheet: {hint}", part.name()))
    };
    plan.unplaced().iter().filter_map(|entry| hint(&job.parts()[entry.part])).collect()
}
