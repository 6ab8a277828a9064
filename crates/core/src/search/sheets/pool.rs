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
