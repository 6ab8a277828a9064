//! The searches, and the choice among them.

mod assembly;
mod batches;
mod boxes;
mod clock;
mod fill;
mod genetic;
mod inventory;
mod options;
mod roll;
mod sheets;
mod shortfall;

use std::time::{Duration, Instant};

pub use genetic::{Crossover, Genetic, Mutation};
pub use options::{Budget, Nest, Progress, Search, Solver};

use self::assembly::Assembly;
use self::boxes::{Piece, Problem, Reduction, Score, Sheet, X};
use self::clock::Clock;
use self::fill::Refiller;
use self::roll::Strip;
use crate::model::Group;
use crate::{Job, Plan, Violation};

macro_rules! tune {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| {
            std::env::var($name).ok().and_then(|text| text.parse().ok()).unwrap_or($default)
        });
        *VALUE
    }};
}
use tune;

/// What verifying a plan and outlining its waste takes, with room to spare, for each piece and each drawn vertex.
const FINISHING_A_PIECE: Duration = Duration::from_micros(6);
const FINISHING_A_VERTEX: Duration = Duration::from_micros(4);

/// Finds a plan for the job, reporting to `progress` as it goes. A part that fits no stock is listed as
/// unplaced. An error means that a search proposed what the verifier rejects, which is a bug.
pub fn pack(job: &Job, search: &Search, progress: impl Fn(Progress) + Sync) -> Result<Plan, Violation> {
    let run = || pack_groups(job, search, &progress);
    let pool =
        search.threads.and_then(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build().ok());
    match pool {
        Some(pool) => pool.install(run),
        None => rayon::scope(|_| run()),
    }
}

fn pack_groups(job: &Job, search: &Search, progress: &(dyn Fn(Progress) + Sync)) -> Result<Plan, Violation> {
    let start = Instant::now();
    let mut clock = Clock::new(&search.budget, search.seed, finishing_time(job));
    let groups = job.groups();
    // Small groups are soon solved, so they get more than their share of the pieces.
    let effort =
        |group: &Group| group.parts.iter().map(|&part| f64::from(job.parts()[part].quantity())).sum::<f64>().sqrt();
    let all_effort: f64 = groups.iter().map(effort).sum();
    let mut effort_left = all_effort;
    let mut assembly = Assembly::new(job);
    let mut earlier_sheets = 0;
    for group in &groups {
        let reduction = Reduction::new(job, &group.parts, &assembly.offers(group));
        let problem = &reduction.problem;
        if search.solver != Solver::Auto && problem.pieces() > genetic::MOST_PIECES {
            let limit = genetic::MOST_PIECES;
            assembly
                .warnings
                .push(format!("the genetic solver takes {limit} pieces of a material at most, so auto was used"));
        }
        let report = |sheets: &[Sheet]| {
            let by_time = |time: Duration| (start.elapsed().as_secs_f64() / time.as_secs_f64()).min(1.0);
            let spent = search.budget.time.map_or(1.0 - effort_left / all_effort, by_time);
            progress(progress_of(sheets, problem, earlier_sheets, spent));
        };
        let sheets = clock.with_share(effort(group) / effort_left, |clock| pack_boxes(problem, search, clock, &report));
        let patterns = reduction.patterns(&sheets);
        earlier_sheets += patterns.iter().map(|pattern| u64::from(pattern.count)).sum::<u64>();
        assembly.add(group, &reduction, patterns, false);
        effort_left -= effort(group);
    }
    assembly.into_plan()
}

fn pack_boxes(problem: &Problem, search: &Search, clock: &mut Clock, report: &(dyn Fn(&[Sheet]) + Sync)) -> Vec<Sheet> {
    if problem.bins.is_empty() {
        return Vec::new();
    }
    if let Solver::Genetic(settings) = &search.solver
        && problem.pieces() <= genetic::MOST_PIECES
    {
        let sheets = genetic::solve(problem, settings, clock, report);
        // Lanes slit from a roll can all turn out too narrow for a late piece, and there is no next sheet.
        if !problem.is_roll || Score::of(&sheets, problem).pieces == problem.pieces() {
            return sheets;
        }
    }
    if !problem.is_roll || problem.saw.is_some() {
        return sheets::solve(problem, clock, report);
    }
    let roll = |pieces: Vec<Piece>| Sheet { pieces, ..Sheet::empty(0, X) };
    let report = |pieces: &[Piece]| report(&[roll(pieces.to_vec())]);
    let mut sheet = roll(Strip::new(problem, &problem.bins[0], X, &report).solve(clock));
    Refiller::new(problem, clock.random()).compact(&mut sheet);
    vec![sheet]
}

fn progress_of(sheets: &[Sheet], problem: &Problem, earlier_sheets: u64, spent: f64) -> Progress {
    let stock_area = |sheet: &Sheet| {
        let bin = &problem.bins[sheet.bin];
        if problem.is_roll { sheet.reach(X) as f64 * bin.size[1] as f64 } else { bin.area() }
    };
    let total =
        |area: &dyn Fn(&Sheet) -> f64| sheets.iter().map(|sheet| area(sheet) * f64::from(sheet.count)).sum::<f64>();
    Progress {
        spent,
        sheets: earlier_sheets + sheets.iter().map(|sheet| u64::from(sheet.count)).sum::<u64>(),
        utilisation: total(&Sheet::area) / total(&stock_area).max(1.0),
    }
}

fn finishing_time(job: &Job) -> Duration {
    let time = |part: &crate::Part| {
        let loops = part.drawing().into_iter().flat_map(|drawing| {
            std::iter::once(drawing.outline()).chain(drawing.holes().iter().map(|hole| &hole.path))
        });
        // An arc is flattened into several chords.
        let vertices: u32 =
            loops.flat_map(|path| path.vertices()).map(|vertex| if vertex.bulge == 0.0 { 1 } else { 4 }).sum();
        (FINISHING_A_PIECE + FINISHING_A_VERTEX * vertices) * part.quantity()
    };
    job.parts().iter().map(time).sum()
}
