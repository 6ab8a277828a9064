use super::parameters::pool::{FADING, GAIN};
use crate::search::boxes::Kind;

/// The pieces that have no place yet, with a weight for each kind. A kind that stays out grows
/// heavier, until placing it is worth more than keeping pieces that are easier to place.
pub(super) struct Pool {
    counts: Vec<u32>,
    /// The kinds that have any pieces here.
    members: Vec<u32>,
    /// For each kind among the members, its index in that list.
    places: Vec<usize>,
    weights: Vec<f64>,
}

impl Pool {
    pub fn new(kinds: &[Kind]) -> Self {
        let weights = kinds.iter().map(Kind::area).collect();
        Self {
            counts: vec![0; kinds.len()],
            members: Vec::new(),
            places: vec![0; kinds.len()],
            weights,
        }
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn count(&self, kind: u32) -> u32 {
        self.counts[kind as usize]
    }

    pub fn weight(&self, kind: u32) -> f64 {
        self.weights[kind as usize]
    }

    pub fn add(&mut self, kind: u32, count: u32) {
        if self.count(kind) == 0 && count > 0 {
            self.places[kind as usize] = self.members.len();
            self.members.push(kind);
        }
        self.counts[kind as usize] += count;
    }

    pub fn remove(&mut self, kind: u32) {
        self.counts[kind as usize] -= 1;
        if self.count(kind) == 0 {
            let place = self.places[kind as usize];
            self.members.swap_remove(place);
            if let Some(&moved) = self.members.get(place) {
                self.places[moved as usize] = place;
            }
        }
    }

    pub fn clear(&mut self) {
        for kind in self.members.drain(..) {
            self.counts[kind as usize] = 0;
        }
    }

    /// Adds weight to the kinds that are here, and lets all earlier gains fade.
    pub fn age(&mut self, kinds: &[Kind]) {
        for (weight, kind) in self.weights.iter_mut().zip(kinds) {
            *weight -= (*weight - kind.area()) * FADING;
        }
        for &kind in &self.members {
            self.weights[kind as usize] += kinds[kind as usize].area() * GAIN;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::boxes::fixtures::problem;
    use crate::search::clock::Random;

    #[test]
    fn the_members_are_always_the_kinds_with_pieces() {
        let mut pool = Pool::new(&problem(&[([2, 2], 1); 6], [9, 9]).kinds);
        let mut counts = [0; 6];
        let mut random = Random::seed_from_u64(1);
        for _ in 0..2000 {
            let kind = random.random_range(0..6);
            if counts[kind as usize] > 0 && random.random_bool(0.7) {
                pool.remove(kind);
                counts[kind as usize] -= 1;
            } else {
                let added = random.random_range(0..3);
                pool.add(kind, added);
                counts[kind as usize] += added;
            }
            let mut members = pool.members().to_vec();
            members.sort_unstable();
            let with_pieces = (0..6).filter(|&kind| counts[kind as usize] > 0);
            assert_eq!(members, with_pieces.collect::<Vec<_>>());
            assert_eq!(pool.count(kind), counts[kind as usize]);
        }
    }

    #[test]
    fn a_kind_grows_heavier_while_it_is_left_out_and_lighter_afterwards() {
        let kinds = problem(&[([3, 2], 1), ([2, 2], 1)], [9, 9]).kinds;
        let mut pool = Pool::new(&kinds);
        pool.add(1, 1);
        for _ in 0..100 {
            pool.age(&kinds);
        }
        assert_eq!(pool.weight(0), 6.0);
        assert!(pool.weight(1) > pool.weight(0));
        pool.remove(1);
        for _ in 0..5000 {
            pool.age(&kinds);
        }
        assert!((pool.weight(1) - 4.0).abs() < 0.01);
    }
}
