//! The searches, and the choice among them.

mod assembly;
mod batches;
mod boxes;
mod clock;
mod dispatch;
mod fill;
mod genetic;
mod inventory;
mod nest;
mod options;
mod reporter;
mod reserve;
mod roll;
mod sheets;
mod shortfall;

pub use genetic::{Crossover, Genetic, Mutation};
pub use options::{Budget, Nest, Progress, Search, Solver};

use self::assembly::Assembly;
use self::clock::Clock;
use self::reporter::Reporter;
use crate::model::Group;
use crate::{Job, Plan, Violation};

/// Finds a plan for the job, reporting to `progress` as it goes. A part that fits no stock is listed as
/// unplaced. An error means that a search proposed what the verifier rejects, which is a bug.
pub fn pack(job: &Job, search: &Search, progress: impl Fn(Progress) + Sync) -> Result<Plan, Violation> {
    let run = || pack_groups(job, search, &progress).or_else(|violation| pack_without_nesting(job, search, violation));
    let pool =
        search.threads.and_then(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build().ok());
    match pool {
        Some(pool) => pool.install(run),
        // On a worker thread, the many short parallel rounds need not wake a sleeping caller.
        None => rayon::scope(|_| run()),
    }
}

fn pack_groups(job: &Job, search: &Search, progress: &(dyn Fn(Progress) + Sync)) -> Result<Plan, Violation> {
    let mut clock = Clock::new(&search.budget, search.seed, reserve::for_finishing(job));
    let mut reporter = Reporter::new(job, search.budget.time, progress);
    let mut assembly = Assembly::new(job);
    let groups = job.groups();
    // Small groups are soon solved, so a share by pieces would starve them of what little they need.
    let effort =
        |group: &Group| group.parts.iter().map(|&part| f64::from(job.parts()[part].quantity())).sum::<f64>().sqrt();
    let all_effort: f64 = groups.iter().map(effort).sum();
    let mut effort_left = all_effort;
    for group in &groups {
        let offers = assembly.offers(group);
        let found = clock.with_share(effort(group) / effort_left, |clock| {
            dispatch::solve(job, group, &offers, search, clock, &reporter)
        });
        effort_left -= effort(group);
        reporter.finish_group(&found.patterns, 1.0 - effort_left / all_effort);
        assembly.add(group, found);
    }
    assembly.into_plan()
}

/// Nesting works in floating point on outlines from anywhere, such as one that crosses itself. Should the
/// verifier reject a nest, the user is better served by boxes than by no plan.
fn pack_without_nesting(job: &Job, search: &Search, violation: Violation) -> Result<Plan, Violation> {
    if search.nest == Nest::Box || job.parts().iter().all(|part| part.drawing().is_none()) {
        return Err(violation);
    }
    let budget = Budget { time: search.budget.time.map(|time| time / 20), ..search.budget.clone() };
    let plan = pack_groups(job, &Search { nest: Nest::Box, budget, ..search.clone() }, &|_| {})?;
    let warning = format!("the nest failed verification ({violation}), so parts are packed by their boxes");
    let warnings = [plan.warnings(), &[warning]].concat();
    Ok(plan.with_warnings(warnings))
}
