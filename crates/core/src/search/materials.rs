//! Where a search starts: shares the budget and the stock among a job's materials, and plans each.

use std::time::Duration;

use super::assembly::{Assembly, Searched};
use super::clock::Clock;
use super::dispatch::{MaterialPlan, plan_material};
use super::fallback::{EarlierPlans, best_accepted};
use super::reporter::{Reporter, Watcher};
use super::task::{Inventory, Task};
use super::{Budget, Nest, Progress, Search, Solver, reserve};
use crate::model::Group;
use crate::warning::Warning;
use crate::{Job, Layout, Pattern, Plan, Violation};

/// A job of so few pieces gains nothing after this long, or after this many iterations.
const FEW_PIECES: u64 = 12;
const FEW_PIECES_TIME: Duration = Duration::from_millis(700);
const FEW_PIECES_ITERATIONS: u64 = 300_000;

/// The budget, beyond the user's, for packing the pieces of layouts that the verifier has rejected.
const FALLBACK_TIME: Duration = Duration::from_millis(200);
const FALLBACK_ITERATIONS: u64 = 1000;

/// Finds a plan for the job, reporting to `progress` as it goes. A part that fits no stock is
/// listed as unplaced. Should the verifier reject the search's last plan, the result is the best
/// one that it accepts, with a warning; an error means that even that failed, which is a bug.
pub fn pack(
    job: &Job,
    search: &Search,
    progress: impl Fn(Progress) + Sync,
) -> Result<Plan, Violation> {
    search_from(job, &[], search, &|figures, _| progress(figures)).map(|searched| searched.plan)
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
        .map(|searched| searched.plan)
}

/// Searches from layouts that have passed the verifier for this job, of which there may be none.
pub fn search_from(
    job: &Job,
    start: &[Pattern],
    search: &Search,
    watcher: Watcher,
) -> Result<Searched, Violation> {
    let run = || plan_materials(job, start, search, watcher);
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
) -> Result<Searched, Violation> {
    let mut clock = Clock::new(&search.budget, search.seed, reserve::for_finishing(job));
    if is_soon_settled(job, search) {
        clock.cap(FEW_PIECES_TIME, FEW_PIECES_ITERATIONS);
    }
    let mut reporter = Reporter::new(job, search.budget.time, watcher);
    let groups = job.groups();
    let all_effort: f64 = groups.iter().map(|group| effort(job, group)).sum();
    let mut effort_left = all_effort;
    let mut searched = Vec::new();
    let assembly = assemble(job, &groups, start, |whole, group, start, finished| {
        let earlier = EarlierPlans::default();
        let report = |patterns: &[Pattern]| {
            earlier.add(patterns);
            reporter.report(finished, patterns);
        };
        let plan = clock.with_share(effort(job, group) / effort_left, |clock| {
            plan_material(whole, group, start, search, clock, &report)
        });
        effort_left -= effort(job, group);
        reporter.finish_group(finished, &plan.patterns, 1.0 - effort_left / all_effort);
        searched.push((plan.clone(), earlier.into_plans()));
        plan
    });
    let violation = match assembly.into_plan() {
        Ok(verified) => return Ok(verified),
        Err(violation) => violation,
    };

    let by_boxes = Search {
        solver: Solver::Auto,
        nest: Nest::Box,
        ..search.clone()
    };
    let mut searched = searched.into_iter();
    let mut assembly = assemble(job, &groups, start, |whole, group, start, _| {
        let (last, earlier) = searched.next().expect("each material has been searched");
        best_accepted(whole, group, start, last, earlier, |accepted| {
            let clock = &mut clock.overtime(FALLBACK_TIME, FALLBACK_ITERATIONS);
            plan_material(whole, group, accepted, &by_boxes, clock, &|_| {}).patterns
        })
    });
    assembly.warnings.push(Warning::LastPlanRejected(violation));
    assembly.into_plan()
}

/// A material's claim on the budget. It grows with the root of its pieces, since a share in
/// proportion to them would leave a small material next to nothing.
fn effort(job: &Job, group: &Group) -> f64 {
    let quantities = group
        .parts
        .iter()
        .map(|&part| f64::from(job.parts()[part].quantity()));
    quantities.sum::<f64>().max(1.0).sqrt()
}

/// Plans the materials in turn, each on the stock that the others leave. `plan_one` is given the
/// material's task, its group, its layouts in `start`, and the layouts of the materials before it.
fn assemble<'a>(
    job: &'a Job,
    groups: &[Group],
    start: &[Pattern],
    mut plan_one: impl FnMut(&Task, &Group, &[Pattern], &[Pattern]) -> MaterialPlan,
) -> Assembly<'a> {
    let mut assembly = Assembly::new(job);
    let mut inventory = Inventory::new(job);
    // The stock that the start uses is kept for its material until that has its turn.
    inventory.take(job, start);
    for group in groups {
        let is_own = |pattern: &&Pattern| {
            group
                .parts
                .binary_search(&pattern.placements[0].part)
                .is_ok()
        };
        let start: Vec<_> = start.iter().filter(is_own).cloned().collect();
        inventory.give_back(job, &start);
        let shares_stock = inventory.has_lent(job, &group.stock);
        let whole = Task::of_group(job, group, inventory.offers(&group.stock));
        let plan = plan_one(&whole, group, &start, &assembly.patterns);
        inventory.take(job, &plan.patterns);
        assembly.add(group, plan, shares_stock);
    }
    assembly
}

/// Whether the job is so small that more time would gain nothing. A few drawn shapes can still
/// interlock better after a long search, so they count as settled only under the default time.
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
