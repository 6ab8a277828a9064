use clap::builder::RangedU64ValueParser;
use clap::{Args, value_parser};
use cutmap_core::{Crossover, Genetic, Mutation};

use super::style::with_default;
use super::values::{gain, name_of, one_of, share};

const CROSSOVERS: [(&str, Crossover); 4] = [
    ("one-point", Crossover::OnePoint),
    ("pmx", Crossover::PartiallyMapped),
    ("order", Crossover::Order),
    ("non-abel", Crossover::NonAbel),
];
const MUTATIONS: [(&str, Mutation); 3] = [
    ("swap", Mutation::Swap),
    ("inversion", Mutation::Inversion),
    ("shc", Mutation::HillClimb),
];

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Genetic algorithm (with --solver genetic)")]
pub struct GeneticFlags {
    #[arg(long, value_name = "N", hide_short_help = true, help = with_default(
        "M, the number of individuals",
        Genetic::default().population,
    ), value_parser = RangedU64ValueParser::<usize>::new().range(2..=10_000))]
    population: Option<usize>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "T, the least Hamming distance in the first population, as a share of the pieces",
        Genetic::default().min_distance,
    ), value_parser = share)]
    min_distance: Option<f64>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "The share of the population that passes on unchanged",
        Genetic::default().elite,
    ), value_parser = share)]
    elite: Option<f64>,
    #[arg(long, value_name = "KIND", hide_short_help = true, help = with_default(
        "How two parents are combined",
        name_of(&CROSSOVERS, Genetic::default().crossover),
    ), value_parser = one_of(CROSSOVERS))]
    crossover: Option<Crossover>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "The share of pairs that are crossed",
        Genetic::default().crossover_rate,
    ), value_parser = share)]
    crossover_rate: Option<f64>,
    #[arg(long, value_name = "KIND", hide_short_help = true, help = with_default(
        "How an individual is changed; shc is stochastic hill climbing",
        name_of(&MUTATIONS, Genetic::default().mutation),
    ), value_parser = one_of(MUTATIONS))]
    mutation: Option<Mutation>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "P0 in the adaptive mutation rate P0·[μ·(f − fmin) + ν / H]",
        Genetic::default().mutation_rate,
    ), value_parser = share)]
    mutation_rate: Option<f64>,
    #[arg(long, value_name = "X", hide_short_help = true, help = with_default(
        "μ, which mutates the unfit more often",
        Genetic::default().fitness_gain,
    ), value_parser = gain)]
    fitness_gain: Option<f64>,
    #[arg(long, value_name = "X", hide_short_help = true, help = with_default(
        "ν, which mutates more often as the mean Hamming distance H shrinks",
        Genetic::default().diversity_gain,
    ), value_parser = gain)]
    diversity_gain: Option<f64>,
    #[arg(long, value_name = "N", hide_short_help = true, help = with_default(
        "How many neighbours one hill climb tries",
        Genetic::default().climb_steps,
    ), value_parser = value_parser!(u32).range(1..))]
    climb_steps: Option<u32>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "The probability that a hill climb keeps a worse neighbour",
        Genetic::default().climb_acceptance,
    ), value_parser = share)]
    climb_acceptance: Option<f64>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "β, the weight of the waste shape in the fitness, at the start",
        Genetic::default().shape_weight,
    ), value_parser = share)]
    shape_weight: Option<f64>,
    #[arg(long, value_name = "SHARE", hide_short_help = true, help = with_default(
        "β once the waste rate has settled",
        Genetic::default().final_shape_weight,
    ), value_parser = share)]
    final_shape_weight: Option<f64>,
    #[arg(long, value_name = "N", hide_short_help = true, help = with_default(
        "The most generations in one run; with budget left, another run starts",
        Genetic::default().generations,
    ), value_parser = value_parser!(u32).range(1..))]
    generations: Option<u32>,
    #[arg(long, value_name = "N", hide_short_help = true, help = with_default(
        "A run ends when its best has not changed for this many generations",
        Genetic::default().patience,
    ), value_parser = value_parser!(u32).range(1..))]
    patience: Option<u32>,
}

impl GeneticFlags {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The defaults, with what the flags change.
    pub fn settings(&self) -> Genetic {
        let mut genetic = Genetic::default();
        genetic.population = self.population.unwrap_or(genetic.population);
        genetic.min_distance = self.min_distance.unwrap_or(genetic.min_distance);
        genetic.elite = self.elite.unwrap_or(genetic.elite);
        genetic.crossover = self.crossover.unwrap_or(genetic.crossover);
        genetic.crossover_rate = self.crossover_rate.unwrap_or(genetic.crossover_rate);
        genetic.mutation = self.mutation.unwrap_or(genetic.mutation);
        genetic.mutation_rate = self.mutation_rate.unwrap_or(genetic.mutation_rate);
        genetic.fitness_gain = self.fitness_gain.unwrap_or(genetic.fitness_gain);
        genetic.diversity_gain = self.diversity_gain.unwrap_or(genetic.diversity_gain);
        genetic.climb_steps = self.climb_steps.unwrap_or(genetic.climb_steps);
        genetic.climb_acceptance = self.climb_acceptance.unwrap_or(genetic.climb_acceptance);
        genetic.shape_weight = self.shape_weight.unwrap_or(genetic.shape_weight);
        genetic.final_shape_weight = self
            .final_shape_weight
            .unwrap_or(genetic.final_shape_weight);
        genetic.generations = self.generations.unwrap_or(genetic.generations);
        genetic.patience = self.patience.unwrap_or(genetic.patience);
        genetic
    }
}
