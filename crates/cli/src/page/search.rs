//! Runs one search at a time, and never for longer than someone is watching.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use cutmap::{Event, Order, Settings};
use cutmap_core::Plan;
use serde_json::{Value, json};

use super::workspace::{Proposal, Running, Shared, Shown};
use super::{command, picture};

/// A browser lets a hidden tab ask only once a minute.
const ABANDONED: Duration = Duration::from_secs(90);
const LONGEST: Duration = Duration::from_secs(3600);

/// Packs the files anew.
pub fn pack(shared: &Shared) -> anyhow::Result<()> {
    let (uploads, choices, basis, has_config) = {
        let workspace = shared.lock();
        workspace.check_idle()?;
        (
            workspace.uploads.clone(),
            workspace.choices.clone(),
            workspace.basis(),
            workspace.has_config,
        )
    };
    let request = uploads.request(&choices.flags, &choices.sets);
    let order = Order::read(&request, &uploads.memory())?;
    let (command, reading_warnings) = (
        command::line("pack", &request, has_config),
        order.warnings.len(),
    );
    start(shared, order, move |plan| Shown {
        plan,
        saved_options: None,
        basis: Some(basis),
        command,
        reading_warnings,
    })
}

/// Goes on from the plan that is shown, or from an edit of it. Each time takes another seed.
pub fn improve(shared: &Shared, edited: Option<Plan>) -> anyhow::Result<()> {
    let (shown, flags, version) = {
        let workspace = shared.lock();
        (
            workspace.shown.clone().context("there is no plan yet")?,
            workspace.choices.flags.clone(),
            workspace.version,
        )
    };
    let mut settings = Settings::default().with_flags(&flags)?;
    settings.search.seed = settings.search.seed.wrapping_add(version);
    let order = Order::going_on(edited.as_ref().unwrap_or(&shown.plan), settings);
    start(shared, order, move |plan| Shown {
        plan,
        command: command::AFTER_CHANGES.to_owned(),
        ..shown
    })
}

fn start(
    shared: &Shared,
    order: Order,
    shown: impl FnOnce(Arc<Plan>) -> Shown + Send + 'static,
) -> anyhow::Result<()> {
    let (mut workspace, budget, now) = (
        shared.lock(),
        order.settings.search.budget.clone(),
        Instant::now(),
    );
    workspace.check_idle()?;
    let (is_alive, has_ended) = mpsc::channel::<()>();
    let watched = shared.clone();
    thread::Builder::new().spawn(move || {
        while has_ended.recv_timeout(Duration::from_secs(1)) == Err(mpsc::RecvTimeoutError::Timeout)
        {
            watched
                .lock()
                .running
                .iter()
                .filter(|running| is_overdue(running, Instant::now()))
                .for_each(|running| running.cancel.store(true, Ordering::SeqCst));
        }
    })?;
    let shared = shared.clone();
    thread::Builder::new().spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| run(&shared, &order)));
        let mut workspace = shared.lock();
        match outcome.unwrap_or_else(|_| {
            Err(anyhow!(
                "the search failed; this is a bug, which other settings may avoid"
            ))
        }) {
            Ok(plan) => workspace.show(shown(Arc::new(plan))),
            Err(error) => {
                (workspace.failure, workspace.version) =
                    (Some(format!("{error:#}")), workspace.version + 1)
            }
        }
        workspace.running = None;
        drop(is_alive);
    })?;
    let seconds = budget.time.map(|time| time.as_secs_f64());
    workspace.running = Some(Running {
        cancel: budget.cancel,
        started: now,
        last_asked: now,
        seconds,
        best: None,
    });
    workspace.failure = None;
    Ok(())
}

fn is_overdue(running: &Running, now: Instant) -> bool {
    now - running.last_asked > ABANDONED || now - running.started > LONGEST
}

fn run(shared: &Shared, order: &Order) -> anyhow::Result<Plan> {
    let job = Arc::new(order.job.clone());
    order.pack(&|event| {
        let Event::Progress(progress, layouts) = event else {
            return;
        };
        let best = Arc::new(Proposal {
            job: job.clone(),
            patterns: layouts.concat(),
            progress,
        });
        let mut workspace = shared.lock();
        workspace
            .running
            .iter_mut()
            .for_each(|running| running.best = Some(best.clone()));
        workspace.version += 1;
    })
}

/// How the search goes, with a picture unless the page has this version of it.
pub fn progress(shared: &Shared, known_version: u64) -> Value {
    let mut workspace = shared.lock();
    let running = workspace.running.as_mut().map(|running| {
        running.last_asked = Instant::now();
        (
            running.started.elapsed().as_secs_f64(),
            running.seconds,
            running.best.clone(),
        )
    });
    let shown = workspace
        .shown
        .clone()
        .map(|shown| (workspace.options(&shown), shown));
    let is_new = workspace.version != known_version;
    let mut view = json!({
        "version": workspace.version,
        "failure": workspace.failure,
        "canUndo": !workspace.undo.is_empty(),
        "canRedo": !workspace.redo.is_empty(),
        "isStale": shown.as_ref().and_then(|(_, shown)| shown.basis.as_ref()).is_some_and(|basis| *basis != workspace.basis()),
        "isFromFile": shown.as_ref().is_some_and(|(_, shown)| shown.basis.is_none()),
        "command": shown.as_ref().map(|(_, shown)| &shown.command),
    });
    drop(workspace);
    if let Some((elapsed, seconds, best)) = running {
        view["search"] = json!({"elapsed": elapsed, "seconds": seconds});
        if let Some(Proposal {
            job,
            patterns,
            progress,
        }) = best.as_deref()
        {
            let used = cutmap_export::wording::percentage(progress.utilisation);
            view["search"]["best"] = json!({"sheets": progress.sheets, "used": used});
            view["picture"] = if is_new {
                picture::of_patterns(job, patterns)
            } else {
                Value::Null
            };
        }
    } else if let Some((options, shown)) = shown.filter(|_| is_new) {
        view["picture"] = picture::of_plan(&shown.plan, &options, shown.reading_warnings);
    }
    view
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
            seconds: None,
            best: None,
        };
        assert!(!is_overdue(&asked_at(1000), after(1061)));
        assert!(is_overdue(&asked_at(1000), after(1100)));
        assert!(is_overdue(&asked_at(3600), after(3601)));
    }
}
