//! A job that is open for work: its document, its plan, their history, and its running search.
//!
//! Its requests and replies are the types in [`requests`] and [`replies`], from which the page's
//! script gets its own. The lock around the state is held only to look at it or to swap in a
//! result: reading, verifying and drawing work on shared snapshots outside it.

mod downloads;
mod history;
mod moves;
mod opening;
pub mod replies;
pub mod requests;
#[cfg(test)]
mod script_types;
mod search;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::ensure;
use cutmap_core::Plan;
use cutmap_io::diagnostic::Diagnostic;

use crate::job::CommandText;
use crate::{Edit, JobDocument};
use history::History;
use replies::JobView;
use requests::EditRequest;
use search::Running;

/// A request was made to a revision of the job that is no longer the current one.
#[derive(Debug, thiserror::Error)]
#[error("the job has changed meanwhile, perhaps in another tab, so this was not done; try again")]
pub struct Outdated;

#[derive(Clone)]
pub struct OpenJob(Arc<Mutex<State>>);

struct State {
    history: History,
    running: Option<Running>,
    /// Why the last search gave no plan.
    failure: Option<String>,
    /// It rises whenever there is another picture of the plan to draw.
    picture_version: u64,
    /// Whether a config file was read, which a command line would read again.
    has_config: bool,
    /// Whether the settings are still the defaults, which a shop's remembered ones may replace.
    is_fresh: bool,
}

/// The job and its plan at one moment, which undoing brings back.
#[derive(Clone)]
struct Snapshot {
    document: Arc<JobDocument>,
    plan: Option<JobPlan>,
}

/// A verified plan, and how it came about.
#[derive(Clone)]
struct JobPlan {
    plan: Arc<Plan>,
    /// The job's cut revision when the plan was made.
    revision: u64,
    command: Arc<CommandText>,
    /// The warnings of the reading, which the page shows with the parts.
    reading_warnings: Arc<[String]>,
    search_warnings: Arc<[Diagnostic]>,
}

impl OpenJob {
    /// `has_config` says that the document's settings come from a config file.
    pub fn new(document: JobDocument, has_config: bool) -> Self {
        Self(Arc::new(Mutex::new(State {
            history: History::new(Snapshot {
                document: Arc::new(document),
                plan: None,
            }),
            running: None,
            failure: None,
            picture_version: 0,
            has_config,
            is_fresh: !has_config,
        })))
    }

    pub fn document(&self) -> Arc<JobDocument> {
        self.snapshot().document
    }

    /// What the page shows of the job.
    pub fn view(&self) -> anyhow::Result<JobView> {
        let state = self.lock();
        let document = Arc::clone(&state.history.current().document);
        let has_config = state.has_config;
        let is_fresh = state.is_fresh;
        drop(state);
        JobView::new(&document, has_config, is_fresh)
    }

    /// Makes all the edits as one step that can be undone, or none of them.
    pub fn edit(&self, request: &EditRequest) -> anyhow::Result<()> {
        let next = self
            .at_revision(request.revision)?
            .document
            .edited(&request.edits)?;
        let starts_anew = request
            .edits
            .iter()
            .any(|edit| matches!(edit, Edit::StartNewJob));
        let mut state = self.lock();
        if starts_anew {
            state.check_idle()?;
        }
        let is_first_choice =
            state.is_fresh && matches!(request.edits[..], [Edit::RestoreShop { .. }]);
        let plan = state
            .history
            .current()
            .plan
            .clone()
            .filter(|_| !starts_anew);
        state.commit(request.revision, next, plan)?;
        state.is_fresh = false;
        if is_first_choice {
            // Nobody has seen the defaults, so there is nothing to go back to.
            state.history.forget_past();
        }
        Ok(())
    }

    /// Takes back the last change to the job or to its plan, if there is one.
    pub fn undo(&self, revision: u64) -> anyhow::Result<()> {
        self.step(revision, History::undo)
    }

    pub fn redo(&self, revision: u64) -> anyhow::Result<()> {
        self.step(revision, History::redo)
    }

    fn step(&self, revision: u64, step: fn(&mut History)) -> anyhow::Result<()> {
        let mut state = self.lock();
        state.check_idle()?;
        state.check_revision(revision)?;
        step(&mut state.history);
        state.failure = None;
        state.picture_version += 1;
        Ok(())
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn snapshot(&self) -> Snapshot {
        self.lock().history.current().clone()
    }

    fn at_revision(&self, revision: u64) -> Result<Snapshot, Outdated> {
        let state = self.lock();
        state.check_revision(revision)?;
        Ok(state.history.current().clone())
    }
}

impl State {
    fn check_idle(&self) -> anyhow::Result<()> {
        ensure!(self.running.is_none(), "a search is running; stop it first");
        Ok(())
    }

    fn check_revision(&self, revision: u64) -> Result<(), Outdated> {
        let is_current = self.history.current().document.revision() == revision;
        is_current.then_some(()).ok_or(Outdated)
    }

    /// Makes a document current that was worked out from `revision`, unless another came between.
    fn commit(
        &mut self,
        revision: u64,
        document: JobDocument,
        plan: Option<JobPlan>,
    ) -> Result<(), Outdated> {
        self.check_revision(revision)?;
        let old = self.history.current();
        let address = |plan: &Option<JobPlan>| plan.as_ref().map(|own| Arc::as_ptr(&own.plan));
        // The picture lists the plan's files, which follow the job's writing options.
        let has_other_files = document.cut_revision() == old.document.cut_revision()
            || document.flags() != old.document.flags();
        self.picture_version += u64::from(has_other_files || address(&plan) != address(&old.plan));
        self.history.push(Snapshot {
            document: Arc::new(document),
            plan,
        });
        Ok(())
    }

    /// Puts a plan in place of the current one.
    fn show(&mut self, plan: JobPlan) {
        let document = Arc::clone(&self.history.current().document);
        self.history.push(Snapshot {
            document,
            plan: Some(plan),
        });
        self.failure = None;
        self.picture_version += 1;
    }
}
