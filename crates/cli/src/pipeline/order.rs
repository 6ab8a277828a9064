use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use cutmap_core::internal::{Warning, search_from};
use cutmap_core::{Job, Layout, Nest, Pattern, Plan, Progress, Solver};
use cutmap_export::{Format, Options};
use cutmap_io::diagnostic::{Diagnostic, Kind, grouped, unfolded};
use cutmap_io::{Files, Source};

use super::{Saved, reserve, unit_hints, verified};
use crate::job::GatheredStock;
use crate::{BadValue, Flag, FlagSet, Gathered, JobDocument, Request, Settings, SourceId};

/// What happens while an order is packed.
pub enum Event<'a> {
    /// A better plan: its figures, and its layouts in two lists. They are not yet verified.
    Progress(Progress, [&'a [Pattern]; 2]),
    /// What the search could not do.
    Warnings(&'a [Diagnostic]),
}

/// A job that is read and ready to be packed.
pub struct Order {
    pub document: Arc<JobDocument>,
    pub settings: Settings,
    pub job: Job,
    /// What was assumed or left out in reading.
    pub warnings: Vec<Diagnostic>,
    /// The files that were read from the disk, but for the config file and a saved plan or job.
    pub files: Vec<PathBuf>,
    sources: Vec<Source>,
    /// The verified layouts to go on from, and their plan's warnings.
    start: Vec<Pattern>,
    earlier_warnings: Vec<String>,
}

impl Order {
    /// The order of a command line's inputs and flags.
    pub fn read(request: &Request, files: &dyn Files) -> anyhow::Result<Self> {
        let settings = Settings::of(request)?;
        check(&settings)?;
        let mut document = JobDocument::of_request(request, &settings, files)?;
        let gathered = document.gathered(&settings)?;
        document.add_stock_lists(&settings, &FlagSet::default(), files)?;
        let files = paths_of(&document, |_| true);
        Ok(Self {
            files,
            ..Self::new(Arc::new(document), settings, gathered, &request.flags)?
        })
    }

    /// The order of a saved job, with a request's flags laid over it. Of the config file, only the
    /// output folder and the threads count, so that a job gives the same parts in every shop.
    pub fn reopen(
        mut document: JobDocument,
        request: &Request,
        files: &dyn Files,
    ) -> anyhow::Result<Self> {
        let saved = source_ids(&document);
        document.override_with(&request.flags, files)?;
        let files = paths_of(&document, |source| !saved.contains(&source));
        let mut order = Self::of(Arc::new(document))?;
        order.settings = order.settings.with_run_flags(request)?;
        Ok(Self { files, ..order })
    }

    /// The order of a job as it stands.
    pub fn of(document: Arc<JobDocument>) -> anyhow::Result<Self> {
        document.check_sources()?;
        let settings = document.settings()?;
        let gathered = document.gathered(&settings)?;
        Self::new(
            Arc::clone(&document),
            settings,
            gathered,
            document.flags().flags(),
        )
    }

    /// The order of a job whose parts have been gathered. `given` are the flags that the user gave
    /// for this job, of which a warning names those that cannot act on it.
    pub(crate) fn new(
        document: Arc<JobDocument>,
        settings: Settings,
        gathered: Gathered,
        given: &[Flag],
    ) -> anyhow::Result<Self> {
        check(&settings)?;
        let stock = document.stock(&settings)?;
        let parts = gathered.to_cut(settings.fills, |_| true);
        let rules = settings.rules_for(&parts);
        let job = Job::new(parts, stock.stock, rules, settings.reading.unit)?;
        let sources = gathered.sources_of_kept(|_| true, 0);
        let of_parts = judged(gathered.reading.diagnostics, &job, &sources);
        let warnings = [of_parts, stock.warnings, idle_flags(given, &settings)];
        Ok(Self {
            warnings: grouped(warnings.concat()),
            sources,
            ..Self::without_warnings(document, settings, job)
        })
    }

    /// An order that goes on from a saved plan, with the request's inputs and stock added to it.
    pub fn resume(request: &Request, saved: &Saved, files: &dyn Files) -> anyhow::Result<Self> {
        let settings = saved.settings(request)?;
        let (earlier, patterns, earlier_warnings) = saved.plan.proposal()?;
        let mut document = saved.job_document(&earlier, request, &settings)?;
        let old_sources = source_ids(&document);
        let is_added = |source| !old_sources.contains(&source);
        if !request.inputs.is_empty() || !settings.stock.is_empty() {
            document.confine_reading_flags()?;
        }
        let options = request.further_reading_flags(&settings, document.flags())?;

        let mut further = Vec::new();
        let mut sources = Vec::new();
        let mut warnings = Vec::new();
        if !request.inputs.is_empty() {
            document.add_inputs(&request.inputs, &options, files)?;
            document.apply_set_flags(&settings.changes, is_added)?;
            let gathered = document.gathered_with_warnings_of(&settings, is_added)?;
            further = gathered.to_cut(settings.fills || document.settings()?.fills, is_added);
            sources = gathered.sources_of_kept(is_added, earlier.parts().len());
            warnings = gathered.reading.diagnostics;
            warnings.extend(settings.unlike_allowances(&earlier, &further));
        }
        let mut added = GatheredStock::default();
        if !settings.stock.is_empty() {
            document.add_stock_lists(&settings, &options, files)?;
            added = document.stock(&settings)?;
            added.inherit_keep_outs(earlier.stock());
        }

        let parts = [earlier.parts(), &further].concat();
        let rules = if further.is_empty() {
            settings.rules
        } else {
            settings.rules_for(&parts)
        };
        let stock = [earlier.stock(), &added.stock].concat();
        let job = Job::new(parts, stock, rules, settings.reading.unit)?;
        document.append_stock_flags(&request.flags);
        // Deleting all of a layout's pieces is an edit like any other.
        let filled = patterns
            .iter()
            .filter(|pattern| !pattern.placements.is_empty());
        let start = verified(&job, filled.cloned().collect(), &[])?;
        let warnings = [
            judged(warnings, &job, &sources),
            added.warnings,
            idle_flags(&request.flags, &settings),
        ];
        Ok(Self {
            warnings: grouped(warnings.concat()),
            files: paths_of(&document, is_added),
            sources,
            start: patterns_of(&start),
            earlier_warnings: earlier_warnings.to_vec(),
            ..Self::without_warnings(Arc::new(document), settings, job)
        })
    }

    /// An order that goes on from a plan as it is. Of the settings, only those of the search count.
    pub fn going_on(document: Arc<JobDocument>, plan: &Plan, settings: Settings) -> Self {
        Self {
            start: patterns_of(plan),
            earlier_warnings: plan.warnings().to_vec(),
            ..Self::without_warnings(document, settings, plan.job().clone())
        }
    }

    fn without_warnings(document: Arc<JobDocument>, settings: Settings, job: Job) -> Self {
        Self {
            document,
            settings,
            job,
            warnings: Vec::new(),
            files: Vec::new(),
            sources: Vec::new(),
            start: Vec::new(),
            earlier_warnings: Vec::new(),
        }
    }

    /// Shortens the search by the time that is spent, and by what writing the files over earlier
    /// ones will take.
    pub fn keep_time_back(&mut self, spent: Duration, earlier_files: usize) {
        let Some(time) = self.settings.search.budget.time else {
            return;
        };
        let mut writing = reserve::for_writing(&self.job, &self.settings.writing, earlier_files);
        if self.settings.writes_job {
            // The job's file holds the plan again, and takes about as long as `plan.json` does.
            let mut plan_alone = Options::default();
            plan_alone.formats = vec![Format::Json];
            writing += reserve::for_writing(&self.job, &plan_alone, 0);
        }
        self.settings.search.budget.time = Some(reserve::search_time(time, spent, writing));
    }

    /// Searches until the budget is spent or cancelled. The plan holds all warnings, those of
    /// reading too.
    pub fn pack(&self, listener: &(dyn Fn(Event) + Sync)) -> anyhow::Result<Plan> {
        let watcher =
            |progress, layouts: [&[Pattern]; 2]| listener(Event::Progress(progress, layouts));
        let searched = search_from(&self.job, &self.start, &self.settings.search, &watcher).context(
            "the verifier rejected the plan, so nothing was written; this is a bug, which another --seed may avoid",
        )?;
        let hints = unit_hints::unit_hints(&searched.plan, &self.sources);
        let late = grouped(searched.warnings.iter().map(diagnostic).chain(hints));
        listener(Event::Warnings(&late));
        let own = self.warnings.iter().chain(&late).map(Diagnostic::to_string);
        let own = own.filter(|warning| !self.earlier_warnings.contains(warning));
        let warnings = self.earlier_warnings.iter().cloned().chain(own).collect();
        Ok(searched.plan.with_warnings(warnings))
    }
}

/// Refuses settings that no parts can be packed under.
fn check(settings: &Settings) -> Result<(), BadValue> {
    if settings.stock.is_empty() {
        let cause = "no stock is given; add --sheet 2440x1220, --stock FILE or --roll WIDTH";
        return Err(BadValue::new("", cause));
    }
    settings.check_beam()
}

/// The warnings of reading, once the stock has confirmed or refuted the doubts on lists' units.
fn judged(warnings: Vec<Diagnostic>, job: &Job, sources: &[Source]) -> Vec<Diagnostic> {
    let warnings = warnings.into_iter().flat_map(unfolded).collect();
    unit_hints::with_list_units_judged(warnings, job, sources)
}

fn source_ids(document: &JobDocument) -> HashSet<SourceId> {
    document.sources().iter().map(|source| source.id).collect()
}

fn paths_of(document: &JobDocument, is_wanted: impl Fn(SourceId) -> bool) -> Vec<PathBuf> {
    let wanted = document
        .sources()
        .iter()
        .filter(|source| is_wanted(source.id));
    wanted.map(|source| source.path.clone()).collect()
}

fn patterns_of(plan: &Plan) -> Vec<Pattern> {
    plan.layouts().iter().map(Layout::to_pattern).collect()
}

fn diagnostic(warning: &Warning) -> Diagnostic {
    let diagnostic = Diagnostic::new(Kind::Plan, warning.cause());
    warning
        .advice()
        .into_iter()
        .fold(diagnostic, Diagnostic::advice)
}

/// Warns of flags that cannot act on this job. A config file may hold them for other jobs.
fn idle_flags(given: &[Flag], settings: &Settings) -> Vec<Diagnostic> {
    let is_given = |name: &str| given.iter().any(|flag| flag.name == name);
    let search = &settings.search;
    let is_sawn = settings.rules.guillotine.is_some();
    let is_genetic = search.solver != Solver::Auto;
    let mut causes = Vec::new();
    if is_given("nest") && search.nest == Nest::Shape && (is_sawn || is_genetic) {
        causes.push(
            "--nest shape has no effect: saw jobs and the genetic solver pack parts by their boxes",
        );
    }
    if is_given("simpler") && search.simplicity > 0.0 && (!is_sawn || is_genetic) {
        causes.push("--simpler has no effect: it is for a saw, with the usual solver");
    }
    causes
        .into_iter()
        .map(|cause| Diagnostic::new(Kind::Setting, cause))
        .collect()
}
