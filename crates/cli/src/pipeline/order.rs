use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use cutmap_core::internal::search_from;
use cutmap_core::{Job, Layout, Nest, Pattern, Plan, Progress, Solver, Stock};
use cutmap_export::SavedPlan;
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::{Files, Source};

use super::inputs::{self, ReadStock};
use super::saved::verified;
use super::{reserve, unit_hints};
use crate::{BadValue, Request, Settings};

/// What happens while an order is packed.
pub enum Event<'a> {
    /// A better plan: its figures, and its layouts in two lists. They are not yet verified.
    Progress(Progress, [&'a [Pattern]; 2]),
    /// What the search could not do.
    Warnings(&'a [String]),
}

/// A job that is read and ready to be packed.
pub struct Order {
    pub settings: Settings,
    pub job: Job,
    /// What was assumed or left out in reading.
    pub warnings: Vec<Diagnostic>,
    /// Every file that was read, but for the config file and a saved plan.
    pub files: Vec<PathBuf>,
    sources: Vec<Source>,
    /// The verified layouts to go on from, and their plan's warnings.
    start: Vec<Pattern>,
    earlier_warnings: Vec<String>,
}

impl Order {
    pub fn read(request: &Request, files: &dyn Files) -> anyhow::Result<Self> {
        let settings = Settings::of(request)?;
        if settings.stock.is_empty() {
            Err(BadValue::new(
                "",
                "no stock is given; add --sheet 2440x1220, --stock FILE or --roll WIDTH",
            ))?;
        }
        settings.check_beam()?;
        let (reading, left_out) = inputs::read_parts(&request.inputs, &settings, files)?;
        let stock = inputs::read_stock(&settings, files)?;
        let parts = inputs::wanted(reading.parts, &left_out, &settings);
        let rules = settings.rules_for(&parts);
        let job = Job::new(parts, stock.stock, rules, settings.reading.unit)?;
        let warnings = [
            unit_hints::with_list_units_judged(reading.diagnostics, &job, &reading.sources),
            stock.warnings,
            idle_flags(request, &settings),
        ]
        .concat();
        Ok(Self::new(
            settings,
            job,
            reading.sources,
            stock.files,
            warnings,
        ))
    }

    /// An order that goes on from a saved plan, with the request's inputs and stock added to it.
    pub fn resume(request: &Request, saved: &SavedPlan, files: &dyn Files) -> anyhow::Result<Self> {
        let settings = Settings::of_saved(request, saved)?;
        settings.check_beam()?;
        let (earlier, patterns, earlier_warnings) = saved.proposal()?;
        let (reading, left_out) = if request.inputs.is_empty() {
            Default::default()
        } else {
            inputs::read_parts(&request.inputs, &settings, files)?
        };
        let mut added = if settings.stock.is_empty() {
            ReadStock::default()
        } else {
            inputs::read_stock(&settings, files)?
        };
        inherit_keep_outs(&mut added, earlier.stock());
        let further = inputs::wanted(reading.parts, &left_out, &settings);
        added
            .warnings
            .extend(settings.unlike_allowances(&earlier, &further));
        let parts = [earlier.parts(), &further].concat();
        let rules = if further.is_empty() {
            settings.rules
        } else {
            settings.rules_for(&parts)
        };
        let job = Job::new(
            parts,
            [earlier.stock(), &added.stock].concat(),
            rules,
            settings.reading.unit,
        )?;
        // Deleting all of a layout's pieces is an edit like any other.
        let start = verified(
            &job,
            patterns
                .iter()
                .filter(|pattern| !pattern.placements.is_empty())
                .cloned()
                .collect(),
            &[],
        )?;
        let warnings = [
            reading.diagnostics,
            added.warnings,
            idle_flags(request, &settings),
        ]
        .concat();
        let order = Self::new(settings, job, reading.sources, added.files, warnings);
        Ok(Self {
            start: patterns_of(&start),
            earlier_warnings: earlier_warnings.to_vec(),
            ..order
        })
    }

    /// An order that goes on from a plan as it is. Of the settings, only those of the search count.
    pub fn going_on(plan: &Plan, settings: Settings) -> Self {
        let order = Self::new(
            settings,
            plan.job().clone(),
            Vec::new(),
            Vec::new(),
            Vec::new(),
        );
        Self {
            start: patterns_of(plan),
            earlier_warnings: plan.warnings().to_vec(),
            ..order
        }
    }

    fn new(
        settings: Settings,
        job: Job,
        sources: Vec<Source>,
        stock_files: Vec<PathBuf>,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        let parts = sources
            .iter()
            .map(|source| source.path.clone().unwrap_or_else(|| PathBuf::from("-")));
        let files = parts.chain(stock_files).collect();
        Self {
            settings,
            job,
            warnings,
            files,
            sources,
            start: Vec::new(),
            earlier_warnings: Vec::new(),
        }
    }

    /// Shortens the search by the time that is spent, and by what writing the files over earlier ones will take.
    pub fn keep_time_back(&mut self, spent: Duration, earlier_files: usize) {
        if let Some(time) = &mut self.settings.search.budget.time {
            *time = reserve::search_time(
                *time,
                spent,
                reserve::for_writing(&self.job, &self.settings.writing, earlier_files),
            );
        }
    }

    /// Searches until the budget is spent or cancelled. The plan holds all warnings, those of reading too.
    pub fn pack(&self, listener: &(dyn Fn(Event) + Sync)) -> anyhow::Result<Plan> {
        let watcher =
            |progress, layouts: [&[Pattern]; 2]| listener(Event::Progress(progress, layouts));
        let plan = search_from(&self.job, &self.start, &self.settings.search, &watcher).context(
            "the verifier rejected the plan, so nothing was written; this is a bug, which another --seed may avoid",
        )?.plan;
        let hints = unit_hints::unit_hints(&plan, &self.sources);
        let mut late = plan.warnings().to_vec();
        late.extend(hints.iter().map(Diagnostic::to_string));
        listener(Event::Warnings(&late));
        let own = self
            .warnings
            .iter()
            .map(Diagnostic::to_string)
            .chain(late)
            .filter(|warning| !self.earlier_warnings.contains(warning));
        Ok(plan.with_warnings(self.earlier_warnings.iter().cloned().chain(own).collect()))
    }
}

fn patterns_of(plan: &Plan) -> Vec<Pattern> {
    plan.layouts().iter().map(Layout::to_pattern).collect()
}

/// Warns of flags that cannot act on this job. A config file may hold them for other jobs.
fn idle_flags(request: &Request, settings: &Settings) -> Vec<Diagnostic> {
    let is_given = |name: &str| request.flags.iter().any(|flag| flag.name == name);
    let (search, is_sawn) = (&settings.search, settings.rules.guillotine.is_some());
    let idle = [
        (
            is_given("nest")
                && search.nest == Nest::Shape
                && (is_sawn || search.solver != Solver::Auto),
            "--nest shape has no effect: saw jobs and the genetic solver pack parts by their boxes",
        ),
        (
            is_given("simpler")
                && search.simplicity > 0.0
                && (!is_sawn || search.solver != Solver::Auto),
            "--simpler has no effect: it is for a saw, with the usual solver",
        ),
    ];
    idle.into_iter()
        .filter(|(is_idle, _)| *is_idle)
        .map(|(_, cause)| Diagnostic::new(Kind::Setting, cause))
        .collect()
}

/// A plan holds its keep-outs sheet by sheet, so an added sheet can take them only from one of its size.
fn inherit_keep_outs(added: &mut ReadStock, earlier: &[Stock]) {
    let clamped: Vec<_> = earlier
        .iter()
        .filter(|stock| !stock.keep_outs().is_empty())
        .collect();
    for stock in added
        .stock
        .iter_mut()
        .filter(|stock| stock.keep_outs().is_empty() && !clamped.is_empty())
    {
        match clamped.iter().find(|other| other.size() == stock.size()) {
            Some(other) => *stock = stock.clone().with_keep_outs(other.keep_outs()),
            None => added.warnings.push(
                Diagnostic::new(
                    Kind::Setting,
                    "the plan has keep-outs, but an added sheet of another size has none",
                )
                .advice("give them as keep-out in cutmap.toml"),
            ),
        }
    }
}
