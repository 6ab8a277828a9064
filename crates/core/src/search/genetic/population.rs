use rand::{RngExt, SeedableRng};

use super::chromosome::Chromosome;
use super::fitness::Measures;
use super::parameters::population::{
    MOST_REPLACED_GENES, NEIGHBOURS_COMPARED, REPLACEMENTS_AN_INDIVIDUAL,
};
use super::settings::{Genetic, share};
use crate::search::clock::Random;

#[derive(Clone)]
pub(super) struct Individual {
    pub chromosome: Chromosome,
    pub measures: Measures,
    /// The weight β of the waste shape under which it was decoded. Decoding it with that weight
    /// gives the same layout again.
    pub decoded_with: f64,
}

/// A chromosome that awaits evaluation. It has random numbers of its own, so that the result does
/// not depend on which thread takes it or when.
pub(super) struct Offspring {
    pub chromosome: Chromosome,
    pub random: Random,
}

/// A first population in which no two orders are closer than the threshold T.
pub(super) fn diverse_start(
    settings: &Genetic,
    areas: &[f64],
    random: &mut Random,
) -> Vec<Offspring> {
    let size = settings.population.clamp(2, 10_000);
    let threshold = (share(settings.min_distance) * areas.len() as f64) as usize;
    let mut members: Vec<Chromosome> = Vec::with_capacity(size);
    let mut replacements =
        (REPLACEMENTS_AN_INDIVIDUAL * size).min(MOST_REPLACED_GENES / areas.len());
    while members.len() < size {
        let newcomer = Chromosome::random(areas, random);
        let is_close = |member: &Chromosome| member.distance(&newcomer) < threshold;
        let close: Vec<_> = (0..members.len())
            .filter(|&index| replacements > 0 && is_close(&members[index]))
            .collect();
        replacements =
            replacements.saturating_sub(members.len() / 100 + usize::from(!close.is_empty()));
        match close[..] {
            [] => members.push(newcomer),
            [rival] if random.random() => members[rival] = newcomer,
            _ => {}
        }
    }
    members
        .into_iter()
        .map(|chromosome| Offspring {
            chromosome,
            random: Random::from_rng(random),
        })
        .collect()
}

/// Children of parents drawn by roulette, each with probability (1 − f) / Σ(1 − f).
pub(super) fn breed(
    settings: &Genetic,
    parents: &[Individual],
    beta: f64,
    count: usize,
    random: &mut Random,
) -> Vec<Offspring> {
    let mut total = 0.0;
    let wheel = parents.iter().map(|parent| {
        total += 1.0 - parent.measures.fitness(beta);
        total
    });
    let wheel: Vec<_> = wheel.collect();
    let mut children = Vec::with_capacity(count + 1);
    while children.len() < count {
        let [first, second] = [(); 2].map(|()| {
            let spin = random.random::<f64>() * total;
            let drawn = wheel.partition_point(|&edge| edge < spin);
            &parents[drawn.min(parents.len() - 1)].chromosome
        });
        let stretch = random
            .random_bool(share(settings.crossover_rate))
            .then(|| first.any_stretch(random));
        for (own, other) in [(first, second), (second, first)] {
            let chromosome = stretch.clone().map_or_else(
                || own.clone(),
                |stretch| settings.crossover.child(own, other, stretch),
            );
            children.push(Offspring {
                chromosome,
                random: Random::from_rng(random),
            });
        }
    }
    children.truncate(count);
    children
}

/// H, the population's mean Hamming distance.
pub(super) fn mean_distance(members: &[Individual]) -> f64 {
    let others = NEIGHBOURS_COMPARED.min(members.len() - 1);
    let distances = (0..members.len()).flat_map(|index| {
        (1..=others).map(move |offset| {
            members[index]
                .chromosome
                .distance(&members[(index + offset) % members.len()].chromosome)
        })
    });
    distances.sum::<usize>() as f64 / (members.len() * others).max(1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_start_keeps_its_distance_and_ends_for_tiny_jobs() {
        let settings = Genetic {
            min_distance: 0.75,
            ..Genetic::default()
        };
        let random = &mut Random::seed_from_u64(3);
        let start = diverse_start(&settings, &[1.0; 12], random);
        for (index, first) in start.iter().enumerate() {
            assert!(
                start[..index]
                    .iter()
                    .all(|second| first.chromosome.distance(&second.chromosome) >= 9)
            );
        }
        assert_eq!(
            diverse_start(&settings, &[1.0; 2], random).len(),
            settings.population
        );
    }
}
