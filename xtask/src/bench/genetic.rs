//! Coffman and Shor's test, on which the genetic algorithm was published: a roll of width w, and n
//! rectangles whose sides are uniform between 0 and w.

use std::num::NonZeroUsize;
use std::time::Duration;

use cutmap_core::{
    Budget, Crossover, Genetic, Job, Length, Mutation, Part, Rules, Search, Size, Solver, Stock,
    Unit, pack,
};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

const WIDTH: u32 = 1000;
/// For each n, the published mean, least and greatest utilisation, and the mean of Faina's
/// annealing.
const PUBLISHED_SIZES: [(u64, [f64; 3], f64); 4] = [
    (8, [92.32, 90.11, 95.28], 90.31),
    (16, [95.15, 93.16, 97.07], 92.95),
    (32, [96.33, 93.98, 97.71], 93.29),
    (64, [93.44, 91.86, 96.21], 92.29),
];
const OPERATOR_SIZE: u64 = 32;
/// The published mean for each pair of operators, the default first.
const PUBLISHED_OPERATORS: [(Crossover, Mutation, f64); 6] = [
    (Crossover::PartiallyMapped, Mutation::HillClimb, 96.33),
    (Crossover::OnePoint, Mutation::HillClimb, 96.12),
    (Crossover::Order, Mutation::HillClimb, 96.07),
    (Crossover::NonAbel, Mutation::HillClimb, 94.46),
    (Crossover::PartiallyMapped, Mutation::Swap, 93.89),
    (Crossover::PartiallyMapped, Mutation::Inversion, 94.47),
];

/// Prints both published tables with our figures. Each run has one thread, and the cores run
/// different instances.
pub fn run(instances: u64, time: Duration) -> anyhow::Result<()> {
    let experiment = |pieces: u64, solver: Solver| -> anyhow::Result<[f64; 3]> {
        let runs = (0..instances).into_par_iter();
        let results = runs
            .map(|seed| utilisation(pieces, seed, &solver, time))
            .collect::<anyhow::Result<Vec<_>>>()?;
        let extreme =
            |pick: fn(f64, f64) -> f64| results.iter().copied().reduce(pick).unwrap_or(f64::NAN);
        Ok([
            results.iter().sum::<f64>() / results.len() as f64,
            extreme(f64::min),
            extreme(f64::max),
        ])
    };
    let show = |[mean, least, most]: [f64; 3]| format!("{mean:.2} ({least:.2} / {most:.2})");
    println!(
        "| n | Published: mean (min / max) | Faina's annealing | `genetic` | `auto` |\n|---|---|---|---|---|"
    );
    let mut with_defaults = None;
    for (pieces, published, annealing) in PUBLISHED_SIZES {
        let genetic = experiment(pieces, Solver::Genetic(Genetic::default()))?;
        let auto = experiment(pieces, Solver::Auto)?;
        println!(
            "| {pieces} | {} | {annealing:.2} | {} | {} |",
            show(published),
            show(genetic),
            show(auto)
        );
        with_defaults = with_defaults.or((pieces == OPERATOR_SIZE).then_some(genetic));
    }
    println!("\n| Crossover | Mutation | Published mean | `genetic` |\n|---|---|---|---|");
    for (crossover, mutation, published) in PUBLISHED_OPERATORS {
        let mut settings = Genetic::default();
        settings.crossover = crossover;
        settings.mutation = mutation;
        let [mean, ..] = match with_defaults.filter(|_| settings == Genetic::default()) {
            Some(known) => known,
            None => experiment(OPERATOR_SIZE, Solver::Genetic(settings))?,
        };
        println!("| {crossover:?} | {mutation:?} | {published:.2} | {mean:.2} |");
    }
    Ok(())
}

/// The utilisation, in percent, that a solver reaches on the instance of this seed.
fn utilisation(pieces: u64, seed: u64, solver: &Solver, time: Duration) -> anyhow::Result<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(pieces << 32 | seed);
    let mut side = || f64::from(random.random_range(1..WIDTH));
    let parts = (0..pieces)
        .map(|_| Part::rectangle("", Size::from_mm(side(), side()), 1))
        .collect::<Result<_, _>>()?;
    let job = Job::new(
        parts,
        vec![Stock::roll(Length::from_mm(WIDTH.into()))?],
        Rules::default(),
        Unit::Millimetre,
    )?;
    let mut search = Search::default();
    search.solver = solver.clone();
    search.budget = Budget::time(time);
    search.threads = NonZeroUsize::new(1);
    // A thread of the pool that waited for this run would take on another meanwhile, and overload
    // the cores.
    let plan = std::thread::scope(|scope| scope.spawn(|| pack(&job, &search, |_| {})).join());
    Ok(100.0
        * plan
            .map_err(|_| anyhow::anyhow!("a run panicked"))??
            .utilisation())
}
