use rand::RngExt;

use super::parameters::chromosome::{
    FREE_SHARE, NEAR_CHANCE, NEAR_SHARE, START_NOISE, SWAP_CHANCE, TURN_CHANCE,
    TURN_WITH_MOVE_CHANCE,
};
use crate::search::clock::Random;

/// An order of the pieces, with a turn flag for each.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Chromosome {
    pub order: Vec<u32>,
    /// By piece: whether the packer may choose its rotation. If not, it lies lengthwise wherever
    /// that fits.
    pub may_turn: Vec<bool>,
}

impl Chromosome {
    /// A random order that leans towards large pieces first, by a random amount. `areas` is by
    /// piece.
    pub fn random(areas: &[f64], random: &mut Random) -> Self {
        let noise = random.random_range(START_NOISE);
        let mut keyed: Vec<_> = (areas.iter().zip(0..))
            .map(|(area, piece)| (area * (1.0 + noise * random.random::<f64>()).powi(2), piece))
            .collect();
        keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
        let order = keyed.into_iter().map(|(_, piece)| piece).collect();
        Self {
            order,
            may_turn: areas
                .iter()
                .map(|_| random.random_bool(FREE_SHARE))
                .collect(),
        }
    }

    /// The Hamming distance: the number of places at which the orders differ.
    pub fn distance(&self, other: &Self) -> usize {
        self.order
            .iter()
            .zip(&other.order)
            .filter(|(own, other)| own != other)
            .count()
    }

    pub fn swap(&mut self, random: &mut Random) {
        let first = self.any_place(random);
        let second = self.any_place(random);
        self.order.swap(first, second);
        self.turn_at_times(first, random);
    }

    pub fn invert(&mut self, random: &mut Random) {
        let stretch = self.any_stretch(random);
        self.order[stretch.clone()].reverse();
        self.turn_at_times(stretch.start, random);
    }

    /// One step of a hill climb: a swap, a piece moved elsewhere, or a turn. Returns the first
    /// place that changed.
    pub fn step(&mut self, random: &mut Random) -> usize {
        let from = self.any_place(random);
        let places = self.order.len();
        // The order runs roughly from large to small, and pieces of like size take each other's
        // places best.
        let reach = if random.random_bool(NEAR_CHANCE) {
            (places as f64 * NEAR_SHARE) as usize + 2
        } else {
            places
        };
        let to = random.random_range(from.saturating_sub(reach)..(from + reach + 1).min(places));
        if to == from || random.random_bool(TURN_CHANCE) {
            self.may_turn[self.order[from] as usize] ^= true;
            return from;
        }
        if random.random_bool(SWAP_CHANCE) {
            self.order.swap(from, to);
        } else {
            let piece = self.order.remove(from);
            self.order.insert(to, piece);
        }
        self.turn_at_times(to, random);
        from.min(to)
    }

    /// A random range of places in the order, which is never empty.
    pub fn any_stretch(&self, random: &mut Random) -> std::ops::Range<usize> {
        let first = self.any_place(random);
        let second = self.any_place(random);
        first.min(second)..first.max(second) + 1
    }

    fn any_place(&self, random: &mut Random) -> usize {
        random.random_range(0..self.order.len())
    }

    fn turn_at_times(&mut self, place: usize, random: &mut Random) {
        self.may_turn[self.order[place] as usize] ^= random.random_bool(TURN_WITH_MOVE_CHANCE);
    }
}
