use rand::RngExt;
use rayon::prelude::*;

use super::decoder::Decoder;
use super::fitness::Measures;
use super::parameters::evolution::{MOST_SHAPE_GAIN, SETTLED};
use super::population::{self, Individual, Offspring};
use super::settings::{Genetic, Mutation, share};
use crate::search::boxes::{Problem, ScoreBound, Sheet};
use crate::search::clock::{Clock, Random};
use crate::search::objective::Score;

/// Decoding takes more than linear time, and beyond this many pieces too much of it.
pub(in crate::search) const MOST_PIECES: u64 = 5000;

/// Evolves one population after another until the budget is spent, and returns the best plan of
/// all. A generation counts on the clock as `pace` iterations.
pub(in crate::search) fn solve(
    problem: &Problem,
    settings: &Genetic,
    pace: u64,
    clock: &mut Clock,
    report: &dyn Fn(&[Sheet]),
) -> Vec<Sheet> {
    let kinds = problem.kind_of_each_piece();
    let mut evolution = Evolution {
        problem,
        settings,
        pace,
        kinds: &kinds,
        bound: ScoreBound::new(problem),
        best: None,
        report,
    };
    loop {
        evolution.run(clock);
        if evolution.is_over(clock) {
            return Sheet::merge(
                evolution.best.map(|best| best.sheets).unwrap_or_default(),
                problem,
            );
        }
    }
}

struct Evolution<'a> {
    problem: &'a Problem,
    settings: &'a Genetic,
    pace: u64,
    /// The kind of each piece.
    kinds: &'a [u32],
    bound: ScoreBound,
    /// The best of all runs.
    best: Option<FittestPlan>,
    report: &'a dyn Fn(&[Sheet]),
}

struct FittestPlan {
    sheets: Vec<Sheet>,
    score: Score,
    measures: Measures,
}

/// What a generation's offspring are judged and mutated by.
#[derive(Clone, Copy)]
struct Generation {
    beta: f64,
    /// The parents' least fitness fmin and their mean Hamming distance H. `None` for the first
    /// population, which is not mutated.
    parents: Option<(f64, f64)>,
}

impl Evolution<'_> {
    fn is_over(&self, clock: &Clock) -> bool {
        clock.is_over()
            || self
                .best
                .as_ref()
                .is_some_and(|best| self.bound.is_met_by(&best.score))
    }

    fn run(&mut self, clock: &mut Clock) {
        let settings = self.settings;
        let random = &mut clock.random();
        let areas: Vec<_> = self
            .kinds
            .iter()
            .map(|&kind| self.problem.kinds[kind as usize].area())
            .collect();
        let mut beta = share(settings.shape_weight);
        let start = population::diverse_start(settings, &areas, random);
        let size = start.len();
        let mut members = self.evaluate(
            start,
            Generation {
                beta,
                parents: None,
            },
            clock,
        );
        let mut least_waste = f64::MAX;
        let mut least_fitness = f64::MAX;
        let mut same_waste = 0;
        let mut same_best = 0;
        for _ in 0..settings.generations {
            let waste = members
                .iter()
                .map(|member| member.measures.waste_rate())
                .fold(f64::MAX, f64::min);
            same_waste = if waste < least_waste {
                0
            } else {
                same_waste + 1
            };
            least_waste = least_waste.min(waste);
            if f64::from(same_waste) >= SETTLED * f64::from(settings.patience)
                && beta < share(settings.final_shape_weight)
            {
                beta = share(settings.final_shape_weight);
                least_fitness = f64::MAX;
            }
            members.sort_by(|a, b| {
                a.measures
                    .fitness(beta)
                    .total_cmp(&b.measures.fitness(beta))
            });
            let fitness = members
                .first()
                .map_or(0.0, |best| best.measures.fitness(beta));
            same_best = if fitness < least_fitness {
                0
            } else {
                same_best + 1
            };
            least_fitness = least_fitness.min(fitness);
            if same_best >= settings.patience.max(1) || self.is_over(clock) {
                break;
            }
            let elite = ((share(settings.elite) * size as f64).ceil() as usize).min(size - 1);
            let offspring = population::breed(settings, &members, beta, size - elite, random);
            let generation = Generation {
                beta,
                parents: Some((fitness, population::mean_distance(&members))),
            };
            members.truncate(elite);
            members.extend(self.evaluate(offspring, generation, clock));
        }
    }

    /// Decodes and mutates in parallel. Once time is up, the rest are dropped.
    fn evaluate(
        &mut self,
        offspring: Vec<Offspring>,
        generation: Generation,
        clock: &mut Clock,
    ) -> Vec<Individual> {
        let problem = self.problem;
        let kinds = self.kinds;
        let settings = self.settings;
        let needs_plan = self.best.is_none();
        let grown = offspring
            .into_par_iter()
            .enumerate()
            .with_max_len(1)
            .map_init(
                || Decoder::new(problem, kinds),
                |decoder, (index, offspring)| {
                    let is_wanted = needs_plan && index == 0 || !clock.is_interrupted();
                    is_wanted
                        .then(|| decode_and_mutate(offspring, decoder, settings, generation, clock))
                },
            );
        let members: Vec<_> = grown.flatten_iter().collect();
        clock.count(self.pace);
        if let Some(fittest) = members
            .iter()
            .min_by(|a, b| by_waste(&a.measures, &b.measures))
        {
            self.consider(fittest);
        }
        members
    }

    /// Keeps a candidate if it is the best so far: by pieces placed and cost, then by the waste
    /// rate W, then by the waste shape C.
    fn consider(&mut self, candidate: &Individual) {
        let measures = candidate.measures;
        let has_less_waste = self
            .best
            .as_ref()
            .is_none_or(|best| by_waste(&measures, &best.measures).is_lt());
        if !has_less_waste && self.problem.bins.len() == 1 {
            return;
        }
        let mut decoder = Decoder::new(self.problem, self.kinds);
        decoder.decode(&candidate.chromosome, candidate.decoded_with);
        let sheets = decoder.sheets();
        let score = self.problem.score(&sheets);
        let is_better = |best: &FittestPlan| {
            score.beats_before_offcut(&best.score)
                || has_less_waste && !best.score.beats_before_offcut(&score)
        };
        if self.best.as_ref().is_none_or(is_better) {
            (self.report)(&sheets);
            self.best = Some(FittestPlan {
                sheets,
                score,
                measures,
            });
        }
    }
}

fn by_waste(first: &Measures, second: &Measures) -> std::cmp::Ordering {
    let key = |measures: &Measures| {
        [
            measures.left_out,
            measures.stock_area,
            measures.waste_shape(),
        ]
    };
    key(first)
        .partial_cmp(&key(second))
        .unwrap_or(std::cmp::Ordering::Equal)
}

/// Decodes one offspring, and mutates it with the adaptive probability Pm = P0·[μ·(f − fmin) + ν /
/// H].
fn decode_and_mutate(
    offspring: Offspring,
    decoder: &mut Decoder,
    settings: &Genetic,
    generation: Generation,
    clock: &Clock,
) -> Individual {
    let Offspring {
        chromosome,
        mut random,
    } = offspring;
    let beta = generation.beta;
    let mut current = Individual {
        measures: decoder.decode(&chromosome, beta),
        chromosome,
        decoded_with: beta,
    };
    let Some((least_fitness, distance)) = generation.parents else {
        return current;
    };
    let unfitness = (current.measures.fitness(beta) - least_fitness).max(0.0);
    let rate = settings.mutation_rate
        * (settings.fitness_gain * unfitness + settings.diversity_gain / distance.max(1e-9));
    if !random.random_bool(share(rate)) {
        return current;
    }
    match settings.mutation {
        Mutation::Swap => current.chromosome.swap(&mut random),
        Mutation::Inversion => current.chromosome.invert(&mut random),
        Mutation::HillClimb => return climb(current, decoder, settings, &mut random, clock),
    }
    Individual {
        measures: decoder.decode(&current.chromosome, beta),
        ..current
    }
}

/// The best individual that a stochastic hill climb meets. The decoder has just decoded `current`.
fn climb(
    mut current: Individual,
    decoder: &mut Decoder,
    settings: &Genetic,
    random: &mut Random,
    clock: &Clock,
) -> Individual {
    let mut peak = current.clone();
    let mut neighbour = current.chromosome.clone();
    let beta = current.decoded_with;
    for _ in (0..settings.climb_steps).take_while(|_| !clock.is_interrupted()) {
        neighbour.order.copy_from_slice(&current.chromosome.order);
        neighbour
            .may_turn
            .copy_from_slice(&current.chromosome.may_turn);
        let first_change = neighbour.step(random);
        let takes_any = random.random_bool(share(settings.climb_acceptance));
        let tolerated = if takes_any {
            f64::INFINITY
        } else {
            current.measures.fitness(beta)
        };
        // The stock used only grows during a decoding. So it can stop once the waste rate is so
        // high that even a better waste shape could not make up for it.
        let least_shape = (current.measures.waste_shape() - MOST_SHAPE_GAIN).max(0.0);
        let worst_waste = ((tolerated - beta * least_shape) / (1.0 - beta)).min(1.0);
        let most_stock_area =
            (current.measures.piece_area + current.measures.left_out) / (1.0 - worst_waste);
        let measures = decoder.decode_neighbour(
            &neighbour,
            first_change,
            beta,
            most_stock_area * (1.0 + 1e-9),
        );
        if let Some(measures) = measures.filter(|measures| measures.fitness(beta) <= tolerated) {
            decoder.keep_neighbour(first_change);
            std::mem::swap(&mut current.chromosome, &mut neighbour);
            current.measures = measures;
            if measures.fitness(beta) <= peak.measures.fitness(beta) {
                peak.clone_from(&current);
            }
        }
    }
    peak
}
