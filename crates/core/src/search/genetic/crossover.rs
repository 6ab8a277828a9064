use std::ops::Range;

use super::Crossover;
use super::chromosome::Chromosome;

impl Crossover {
    /// One child of two parents. Exchanging the parents gives its sibling. A piece keeps the turn
    /// flag of the parent that gave it its place.
    pub(super) fn child(
        self,
        first: &Chromosome,
        second: &Chromosome,
        stretch: Range<usize>,
    ) -> Chromosome {
        let length = first.order.len();
        let kept = if self == Self::OnePoint {
            0..stretch.start
        } else {
            stretch
        };
        let mut place_in_first = vec![0; length];
        for (place, &piece) in first.order.iter().enumerate() {
            place_in_first[piece as usize] = place;
        }
        let is_kept = |piece: u32| kept.contains(&place_in_first[piece as usize]);
        let mut order = first.order.clone();
        let open_places = (kept.end..length).chain(0..kept.start);
        match self {
            Self::OnePoint | Self::Order => {
                let start = if self == Self::Order { kept.end } else { 0 };
                let rest = second.order[start..]
                    .iter()
                    .chain(&second.order[..start])
                    .filter(|&&piece| !is_kept(piece));
                for (place, &piece) in open_places.zip(rest) {
                    order[place] = piece;
                }
            }
            Self::PartiallyMapped => {
                for place in open_places {
                    order[place] = second.order[place];
                    while is_kept(order[place]) {
                        order[place] = second.order[place_in_first[order[place] as usize]];
                    }
                }
            }
            Self::NonAbel => order
                .iter_mut()
                .for_each(|piece| *piece = second.order[*piece as usize]),
        }
        let may_turn = (0..length)
            .map(|piece| if is_kept(piece as u32) { first } else { second }.may_turn[piece]);
        Chromosome {
            order,
            may_turn: may_turn.collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::search::clock::Random;

    #[test]
    fn each_operator_gives_the_child_of_its_definition() {
        let parent = |order: [u32; 6]| Chromosome {
            order: order.to_vec(),
            may_turn: vec![false; 6],
        };
        let first = parent([1, 0, 2, 3, 4, 5]);
        let second = parent([3, 5, 4, 0, 2, 1]);
        let child = |crossover: Crossover| crossover.child(&first, &second, 2..4).order;
        assert_eq!(child(Crossover::OnePoint), [1, 0, 3, 5, 4, 2]);
        assert_eq!(child(Crossover::PartiallyMapped), [0, 5, 2, 3, 4, 1]);
        assert_eq!(child(Crossover::Order), [4, 0, 2, 3, 1, 5]);
        assert_eq!(child(Crossover::NonAbel), [5, 3, 4, 0, 2, 1]);
    }

    #[test]
    fn every_operator_yields_a_permutation() {
        let random = &mut Random::seed_from_u64(1);
        for length in (1..40).cycle().take(400) {
            let [first, second] = [(); 2].map(|()| Chromosome::random(&vec![1.0; length], random));
            let crossovers = [
                Crossover::OnePoint,
                Crossover::PartiallyMapped,
                Crossover::Order,
                Crossover::NonAbel,
            ];
            let mut results = crossovers
                .map(|operator| operator.child(&first, &second, first.any_stretch(random)))
                .to_vec();
            for mutate in [
                Chromosome::swap,
                Chromosome::invert,
                |own: &mut Chromosome, random: &mut Random| _ = own.step(random),
            ] {
                results.push(first.clone());
                mutate(results.last_mut().unwrap(), random);
            }
            for mut result in results {
                result.order.sort_unstable();
                assert!(result.order.into_iter().eq(0..length as u32));
            }
        }
    }
}
