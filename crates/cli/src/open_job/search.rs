//! Runs one search at a time, and never for longer than someone is watching.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use cutmap_core::{Job, Pattern, Plan, Progress};
use cutmap_export::wording::{counted, percentage};
use cutmap_io::diagnostic::Diagnostic;

use super::replies::{CommandView, PlanPicture, ProgressView, SearchView};
use super::{JobPlan, OpenJob};
use crate::job::CommandText;
use crate::{Event, Order};

/// A browser lets a hidden tab ask only once a minute.
const ABANDONED: Duration = Duration::from_secs(90);
const LONGEST: Duration = Duration::from_secs(3600);

#[derive(Clone)]
pub(super) struct Running {
    cancel: Arc<AtomicBool>,
    started: Instant,
    /// When the page last asked how it goes.
    last_asked: Instant,
    limit: Option<Duration>,
    best: Option<Arc<Proposal>>,
}

/// The best layouts of a running search, which are not yet verified.
struct Proposal {
    job: Arc<Job>,
    patterns: Vec<Pattern>,
    progress: Progress,
}

impl Running {
    fn is_overdue(&self, now: Instant) -> bool {
        now - self.last_asked > ABANDONED || now - self.started > LONGEST
    }

    fn view(&self) -> SearchView {
        let so_far = |best: &Arc<Proposal>| {
            let used = percentage(best.progress.utilisation);
            if best.job.stock()[0].is_roll() {
                format!("{used} used so far")
            } else {
                format!(
                    "{}, {used} used so far",
                    counted(best.progress.sheets, "sheet")
                )
            }
        };
        SearchView {
            elapsed: self.started.elapsed().as_secs_f64(),
            seconds: self.limit.map(|limit| limit.as_secs_f64()),
            best: self.best.as_ref().map(so_far),
        }
    }
}

impl OpenJob {
    /// Starts a search for a new plan of the job at this revision.
    pub fn pack(&self, revision: u64) -> anyhow::Result<()> {
        let document = self.at_revision(revision)?.document;
        let has_config = self.lock().has_config;
        let command = Arc::new(document.pack_command(has_config));
        let revision = document.cut_revision();
        let order = Order::of(document)?;
        let reading_warnings = order.warnings.iter().map(ToString::to_string).collect();
        self.start(order, move |plan, search_warnings| JobPlan {
            plan,
            revision,
            command,
            reading_warnings,
            search_warnings,
        })
    }

    /// Starts a search that goes on from the current plan.
    pub fn improve(&self) -> anyhow::Result<()> {
        self.go_on(None)
    }

    /// Goes on from the current plan, or from an edit of it. Each time takes another seed.
    pub(super) fn go_on(&self, edited: Option<Plan>) -> anyhow::Result<()> {
        let snapshot = self.snapshot();
        let current = snapshot.plan.context("there is no plan yet")?;
        let mut settings = snapshot.document.settings()?;
        settings.search.seed = settings
            .search
            .seed
            .wrapping_add(self.lock().picture_version);
        let order = Order::going_on(
            snapshot.document,
            edited.as_ref().unwrap_or(&current.plan),
            settings,
        );
        self.start(order, move |plan, _| JobPlan {
            plan,
            command: Arc::new(CommandText::export()),
            ..current
        })
    }

    /// Ends the running search with its best plan so far.
    pub fn stop(&self) {
        if let Some(running) = &self.lock().running {
            running.cancel.store(true, Ordering::SeqCst);
        }
    }

    /// How the search goes, with a picture of the plan unless the page has this version of it.
    pub fn progress(&self, known_version: u64) -> anyhow::Result<ProgressView> {
        let mut state = self.lock();
        if let Some(running) = &mut state.running {
            running.last_asked = Instant::now();
        }
        let running = state.running.clone();
        let snapshot = state.history.current().clone();
        let document = &snapshot.document;
        let own = snapshot.plan.as_ref();
        let mut view = ProgressView {
            version: state.picture_version,
            revision: document.revision(),
            failure: state.failure.clone(),
            can_undo: state.history.can_undo(),
            can_redo: state.history.can_redo(),
            is_stale: own.is_some_and(|own| own.revision != document.cut_revision()),
            command: own.map(|own| CommandView::new(&own.command, document)),
            search: running.as_ref().map(Running::view),
            picture: None,
        };
        drop(state);
        if view.version == known_version {
            return Ok(view);
        }
        view.picture = match (running, own) {
            (Some(running), _) => running
                .best
                .map(|best| PlanPicture::of_patterns(&best.job, &best.patterns)),
            (None, Some(own)) => Some(snapshot.with_outputs(|export, files| {
                Ok(PlanPicture::of_plan(own, document, export, files))
            })?),
            (None, None) => None,
        };
        Ok(view)
    }

    /// Runs the order in a thread of its own. `finished` makes the job's plan of the result.
    fn start(
        &self,
        order: Order,
        finished: impl FnOnce(Arc<Plan>, Arc<[Diagnostic]>) -> JobPlan + Send + 'static,
    ) -> anyhow::Result<()> {
        let budget = order.settings.search.budget.clone();
        let mut state = self.lock();
        state.check_idle()?;
        let (is_alive, has_ended) = mpsc::channel::<()>();
        let watched = self.clone();
        thread::Builder::new().spawn(move || {
            while has_ended.recv_timeout(Duration::from_secs(1))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                let running = watched.lock().running.clone();
                if let Some(running) = running.filter(|running| running.is_overdue(Instant::now()))
                {
                    running.cancel.store(true, Ordering::SeqCst);
                }
            }
        })?;
        let job = self.clone();
        thread::Builder::new().spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| job.run(&order)));
            let bug = |_| {
                Err(anyhow!(
                    "the search failed; this is a bug, which other settings may avoid"
                ))
            };
            let mut state = job.lock();
            match outcome.unwrap_or_else(bug) {
                Ok((plan, warnings)) => state.show(finished(Arc::new(plan), warnings)),
                Err(error) => {
                    state.failure = Some(format!("{error:#}"));
                    state.picture_version += 1;
                }
            }
            state.running = None;
            drop(is_alive);
        })?;
        let now = Instant::now();
        state.running = Some(Running {
            cancel: budget.cancel,
            started: now,
            last_asked: now,
            limit: budget.time,
            best: None,
        });
        state.failure = None;
        Ok(())
    }

    fn run(&self, order: &Order) -> anyhow::Result<(Plan, Arc<[Diagnostic]>)> {
        let job = Arc::new(order.job.clone());
        let warnings = OnceLock::new();
        let plan = order.pack(&|event| match event {
            Event::Progress(progress, layouts) => {
                let best = Arc::new(Proposal {
                    job: Arc::clone(&job),
                    patterns: layouts.concat(),
                    progress,
                });
                let mut state = self.lock();
                state.picture_version += 1;
                if let Some(running) = &mut state.running {
                    running.best = Some(best);
                }
            }
            Event::Warnings(late) => drop(warnings.set(late.into())),
        })?;
        Ok((plan, warnings.into_inner().unwrap_or_default()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_ends_when_nobody_asks_for_it_or_after_an_hour() {
        let start = Instant::now();
        let after = |seconds| start + Duration::from_secs(seconds);
        let asked_at = |seconds| Running {
            cancel: Arc::default(),
            started: start,
            last_asked: after(seconds),
            limit: None,
            best: None,
        };
        assert!(!asked_at(1000).is_overdue(after(1061)));
        assert!(asked_at(1000).is_overdue(after(1100)));
        assert!(asked_at(3600).is_overdue(after(3601)));
    }
}
