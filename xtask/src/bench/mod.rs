//! Runs benchmark suites and prints their tables in Markdown.

mod data;
mod generated;
mod genetic;
mod goal;
mod peer;
mod scale;
mod suites;
mod table;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use clap::builder::PossibleValuesParser;
use cutmap_core::{Budget, Search, pack};

use goal::SuiteGoal;
use peer::Peer;
use suites::{SUITES, Suite};
use table::JobResult;

#[derive(clap::Args)]
pub struct Arguments {
    /// The suites to run. Default: all but `scale` and `genetic`, and without --data only the
    /// generated ones.
    #[arg(value_name = "SUITE", value_parser = suite_names())]
    suites: Vec<String>,
    /// A folder with the folders of PackingSolver's `data` and with sparrow's `input`; repeatable.
    #[arg(long, value_name = "DIR")]
    data: Vec<PathBuf>,
    /// Take every Nth job of a suite.
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZeroUsize,
    /// cutmap's seconds for each job. Default: the suite's own, which the table shows.
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// PackingSolver's seconds for each job.
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    peer_time: Duration,
    /// A Python that has the `packingsolver` package. Default: python3, if it has.
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
    /// The seeded instances for each figure of `genetic`.
    #[arg(long, value_name = "N", default_value_t = 100)]
    instances: u64,
    /// The largest job of `scale`, in pieces.
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    largest: u32,
}

fn suite_names() -> PossibleValuesParser {
    let compared = SUITES.iter().map(|suite| suite.name);
    PossibleValuesParser::new(compared.chain(["scale", "genetic"]))
}

fn seconds(text: &str) -> anyhow::Result<Duration> {
    Ok(Duration::try_from_secs_f64(
        text.trim_end_matches('s').parse()?,
    )?)
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let is_named = |name: &str| arguments.suites.iter().any(|named| named == name);
    let is_default = |suite: &Suite| {
        arguments.suites.is_empty() && (suite.is_generated() || !arguments.data.is_empty())
    };
    let suites: Vec<_> = SUITES
        .iter()
        .filter(|suite| is_named(suite.name) || is_default(suite))
        .collect();
    if !suites.is_empty() {
        compare(&suites, arguments)?;
    }
    if is_named("scale") {
        scale::run(arguments.largest)?;
    }
    if is_named("genetic") {
        genetic::run(
            arguments.instances,
            arguments.time.unwrap_or(Duration::from_secs(1)),
        )?;
    }
    Ok(())
}

/// Runs the jobs one after another, so that each solver has the whole machine.
fn compare(suites: &[&Suite], arguments: &Arguments) -> anyhow::Result<()> {
    // Missing data is reported before any time is spent.
    let jobs = suites
        .iter()
        .map(|suite| suite.jobs(&arguments.data, arguments.every.get()))
        .collect::<anyhow::Result<Vec<_>>>()?;
    let peer = Peer::find(arguments.python.as_deref(), arguments.peer_time)?;
    let mut rows = vec![table::header(arguments.peer_time)];
    for (suite, jobs) in suites.iter().zip(jobs) {
        let time = arguments.time.unwrap_or(Duration::from_secs(suite.seconds));
        let mut outcomes = Vec::new();
        for (name, job) in jobs {
            let mut search = Search::default();
            search.budget = Budget::time(time);
            let start = Instant::now();
            let plan =
                pack(&job, &search, |_| {}).with_context(|| format!("{name} has no valid plan"))?;
            let took = start.elapsed();
            ensure!(
                plan.unplaced().is_empty() || suite.goal == SuiteGoal::Fill,
                "{name} has unplaced pieces"
            );
            let peer = peer
                .as_ref()
                .map(|peer| peer.solve(&job, suite.goal))
                .transpose()?
                .flatten();
            let outcome = JobResult {
                bound: suite.goal.area_bound(&job),
                cutmap: suite.goal.value(&plan),
                peer,
                took,
            };
            eprintln!("{} {name}: {outcome}", suite.name);
            outcomes.push(outcome);
        }
        rows.push(table::row(suite, time, &outcomes));
    }
    println!("{}", rows.join("\n"));
    Ok(())
}
