//! The way in: shares the budget and the stock among a job's materials.

use std::time::Duration;

use super::assembly::Assembly;
use super::clock::Clock;
use super::reporter::{Reporter, Watcher};
use super::task::Inventory;
use super::{Budget, Nest, Progress, Search, dispatch, reserve};
use crate::model::Group;
use crate::{Job, Layout, Pattern, Plan, Violation};

/// A job of so few pieces gains nothing after this long, or after this many iterations.
const FEW_PIECES: u64 = 12;
const FEW_PIECES_TIME: Duration = Duration::from_millis(700);
const FEW_PIECES_ITERATIONS: u64 = 300_000;

/// Finds a plan for the job, reporting to `progress` as it goes. A part that fits no stock is listed as
/// unplaced. An error means that a search proposed what the verifier rejects, which is a bug.
pub fn pack(
    job: &Job,
    search: &Search,
    progress: impl Fn(Progress) + Sync,
) -> Result<Plan, Violation> {
    search_from(job, &[], search, &|figures, _| progress(figures))
}

/// Goes on from a plan. Its pinned pieces stay where they are, no piece loses its place to one that
/// had none, and the result is never worse. To add parts, first make a plan of the same layouts for
/// the larger job, with the new parts unplaced.
pub fn improve(
    plan: &Plan,
    search: &Search,
    progress: impl Fn(Progress) + Sync,
) -> Result<Plan, Violation> {
    let start: Vec<_> = plan.layouts().iter().map(Layout::to_pattern).collect();
    search_from(plan.job(), &start, search, &|figures, _| progress(figures))
}

/// Searches from layouts that have passed the verifier for this job, of which there may be none.
pub fn search_from(
    job: &Job,
    start: &[Pattern],
    search: &Search,
    watcher: Watcher,
) -> Result<Plan, Violation> {
    let run = || {
        plan_materials(job, start, search, watcher)
            .or_else(|violation| without_nesting(job, start, search, violation))
    };
    let pool = search.threads.and_then(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get())
            .build()
            .ok()
    });
    match pool {
        Some(pool) => pool.install(run),
        // On a worker thread, the many short parallel rounds need not wake a sleeping caller.
        None => rayon::scope(|_| run()),
    }
}

fn plan_materials(
    job: &Job,
    start: &[Pattern],
    search: &Search,
    watcher: Watcher,
) -> Result<Plan, Violation> {
    let mut clock = Clock::new(&search.budget, search.seed, reserve::for_finishing(job));
    if is_soon_settled(job, search) {
        clock.cap(FEW_PIECES_TIME, FEW_PIECES_ITERATIONS);
    }
    let mut reporter = Reporter::new(job, search.budget.time, watcher);
    let (mut assembly, mut inventory) = (Assembly::new(job), Inventory::new(job));
    // What the start cuts from stays with its material until that has its turn.
    inventory.take(job, start);
    let groups = job.groups();
    // Small groups are soon solved, so a share by pieces would starve them of what little they need.
    let effort = |group: &Group| {
        group
            .parts
            .iter()
            .map(|&part| f64::from(job.parts()[part].quantity()))
            .sum::<f64>()
            .max(1.0)
            .sqrt()
    };
    let all_effort: f64 = groups.iter().map(effort).sum();
    let mut effort_left = all_effort;
    for group in &groups {
        let is_own = |pattern: &&Pattern| {
            group
                .parts
                .binary_search(&pattern.placements[0].part)
                .is_ok()
        };
        let start: Vec<_> = start.iter().filter(is_own).cloned().collect();
        inventory.give_back(job, &start);
        let shares_stock = inventory.has_lent(job, &group.stock);
        let report = |patterns: &[Pattern]| reporter.report(&assembly.patterns, patterns);
        let plan = clock.with_share(effort(group) / effort_left, |clock| {
            dispatch::plan_material(
                job,
                group,
                inventory.offers(&group.stock),
                &start,
                search,
                clock,
                &report,
            )
        });
        effort_left -= effort(group);
        inventory.take(job, &plan.patterns);
        reporter.finish_group(&plan.patterns, 1.0 - effort_left / all_effort);
        assembly.add(group, plan, shares_stock);
        reporter.report(&assembly.patterns, &[]);
    }
    assembly.into_plan()
}

/// Even a few shapes can still interlock better after a long time, so those get it where more than the default is given.
fn is_soon_settled(job: &Job, search: &Search) -> bool {
    let has_shapes =
        search.nest == Nest::Shape && job.parts().iter().any(|part| !part.is_box_at(0.0));
    let is_brief = search.budget.iterations.is_none()
        && search
            .budget
            .time
            .is_none_or(|time| time <= Budget::DEFAULT_TIME);
    job.pieces() <= FEW_PIECES
        && job.parts().iter().all(|part| part.extra().is_none())
        && (!has_shapes || is_brief)
}

/// Nesting works in floating point on outlines from anywhere, such as one that crosses itself. Should the
/// verifier reject a nest, the user is better served by boxes than by no plan.
fn without_nesting(
    job: &Job,
    start: &[Pattern],
    search: &Search,
    violation: Violation,
) -> Result<Plan, Violation> {
    if search.nest == Nest::Box || job.parts().iter().all(|part| part.drawing().is_none()) {
        return Err(violation);
    }
    let budget = Budget {
        time: search.budget.time.map(|time| time / 20),
        ..search.budget.clone()
    };
    let plan = plan_materials(
        job,
        start,
        &Search {
            nest: Nest::Box,
            budget,
            ..search.clone()
        },
        &|_, _| {},
    )?;
    let warning =
        format!("the nest failed verification ({violation}), so parts are packed by their boxes");
    let warnings = [plan.warnings(), &[warning]].concat();
    Ok(plan.with_warnings(warnings))
}
