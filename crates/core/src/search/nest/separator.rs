//! Guided local search that removes overlaps. Each overlapping pair has a weight that grows while
//! it overlaps, until one of the two would rather overlap something else.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::instance::Pose;
use super::nesting::Spot;
use super::parameters::separator::{
    COPIED_SAMPLES, EXCHANGE_SAMPLES, FAR_FLUSH_SAMPLES, FAR_SAMPLES, FIRST_SAMPLES,
    NEAR_FLUSH_SAMPLES, NEAR_SAMPLES, ORDER_NOISE, WEIGHT_FADING, WEIGHT_GROWTH,
};
use super::proposals::{flush_with, like_a_copy, place_of_a_like_piece};
use super::sampler::Sampler;
use super::workspace::Workspace;
use crate::search::boxes::{X, Y};
use crate::search::clock::Random;

/// An overlap between two pieces, or a past one whose weight has not faded yet. Each of the two
/// keeps a copy.
#[derive(Clone, Copy)]
struct Contact {
    other: usize,
    overlap: f32,
    weight: f32,
}

pub(super) struct Separator<'a> {
    pub workspace: Workspace<'a>,
    contacts: Vec<Vec<Contact>>,
    /// While a piece moves, the weight of its overlap with each other piece. All are 1 between
    /// moves.
    weights: Vec<f32>,
    /// The pieces still to move in this pass.
    waiting: Vec<usize>,
    found: Vec<(usize, f32)>,
    hosts: Vec<usize>,
}

impl<'a> Separator<'a> {
    pub fn new(workspace: Workspace<'a>) -> Self {
        let pieces = workspace.nesting.pieces.len();
        let mut separator = Self {
            workspace,
            contacts: vec![Vec::new(); pieces],
            weights: vec![1.0; pieces],
            waiting: Vec::new(),
            found: Vec::new(),
            hosts: Vec::new(),
        };
        for piece in 0..pieces {
            separator.put(piece, separator.workspace.spot(piece));
        }
        separator
    }

    /// The sum of all overlaps, unweighted; zero exactly when there are none.
    pub fn overlap(&self) -> f32 {
        self.contacts
            .iter()
            .flatten()
            .map(|contact| contact.overlap)
            .sum()
    }

    /// Moves a piece, or takes it off its sheet, and brings its contacts up to date.
    pub fn put(&mut self, piece: usize, spot: Option<Spot>) {
        self.workspace.put(piece, None);
        self.found.clear();
        self.found.extend(
            self.contacts[piece]
                .iter()
                .filter(|contact| contact.overlap > 0.0)
                .map(|contact| (contact.other, 0.0)),
        );
        if let Some(spot) = &spot {
            let pose = self.workspace.item(piece).pose(spot.pose);
            self.workspace
                .while_near(pose, spot, |other, collider, shift| {
                    let overlap = collider.overlap(&pose.collider, shift);
                    self.found
                        .extend((overlap > 0.0).then_some((other, overlap)));
                    true
                });
        }
        for &(other, overlap) in &self.found {
            // An obstacle never moves, so it keeps no contacts of its own.
            let pieces = self.contacts.len();
            for (own, other) in [(piece, other), (other, piece)]
                .into_iter()
                .filter(|&(own, _)| own < pieces)
            {
                match self.contacts[own]
                    .iter_mut()
                    .find(|contact| contact.other == other)
                {
                    Some(contact) => contact.overlap = overlap,
                    None => self.contacts[own].push(Contact {
                        other,
                        overlap,
                        weight: 1.0,
                    }),
                }
            }
        }
        self.workspace.put(piece, spot);
    }

    /// Moves the next overlapping piece of this pass; false when the pass is over.
    pub fn move_next(&mut self, precision: f64, random: &mut Random) -> bool {
        while let Some(piece) = self.waiting.pop() {
            if self.overlaps(piece) {
                self.relocate(piece, precision, random);
                return true;
            }
        }
        false
    }

    /// Makes the present overlaps weigh more, lets past ones fade, and lines up the next pass.
    pub fn begin_pass(&mut self, random: &mut Random) {
        let worst = self
            .contacts
            .iter()
            .flatten()
            .map(|contact| contact.overlap)
            .fold(f32::MIN_POSITIVE, f32::max);
        let [least, most] = WEIGHT_GROWTH;
        for contacts in &mut self.contacts {
            contacts.retain_mut(|contact| {
                let factor = if contact.overlap > 0.0 {
                    least + (most - least) * contact.overlap / worst
                } else {
                    WEIGHT_FADING
                };
                contact.weight = (contact.weight * factor).min(1e15);
                contact.weight > 1.0
            });
        }
        self.waiting = (0..self.contacts.len())
            .filter(|&piece| self.overlaps(piece))
            .collect();
        // The larger pieces move first, since the smaller ones make way more easily.
        let mut size = |piece: usize| {
            self.workspace.item(piece).hull_area * random.random_range(1.0..ORDER_NOISE)
        };
        self.waiting
            .sort_by_cached_key(|&piece| size(piece).to_bits());
    }

    /// Whether the contacts are those that a test from scratch finds. The test rounds differently
    /// from each piece of a pair, so up to two pairs that barely touch may differ.
    pub fn is_consistent(&self) -> bool {
        let fresh = Self::new(self.workspace.clone());
        let overlapped = |contacts: &Vec<Contact>| {
            let mut others: Vec<_> = contacts
                .iter()
                .filter(|contact| contact.overlap > 0.0)
                .map(|contact| contact.other)
                .collect();
            others.sort_unstable();
            others
        };
        let differing = self
            .contacts
            .iter()
            .zip(&fresh.contacts)
            .filter(|(own, fresh)| overlapped(own) != overlapped(fresh));
        differing.count() <= 4
    }

    fn overlaps(&self, piece: usize) -> bool {
        self.contacts[piece]
            .iter()
            .any(|contact| contact.overlap > 0.0)
    }

    /// Moves a piece to the spot of least weighted overlap that can be found; false if it fits no
    /// sheet.
    pub fn relocate(&mut self, piece: usize, precision: f64, random: &mut Random) -> bool {
        let from = self.workspace.spot(piece);
        self.workspace.put(piece, None);
        for contact in &self.contacts[piece] {
            self.weights
                .resize(self.weights.len().max(contact.other + 1), 1.0);
            self.weights[contact.other] = contact.weight;
        }
        let workspace = &self.workspace;
        let weights = &self.weights;
        let cost = |pose: &Pose, spot: &Spot, limit: f64| {
            f64::from(workspace.overlap(
                pose,
                spot,
                |other| weights.get(other).copied().unwrap_or(1.0),
                limit as f32,
            ))
        };
        let mut sampler = Sampler::new(workspace, piece, cost);
        let pieces = workspace.nesting.pieces.len();
        if let Some(spot) = from {
            sampler.start_from(spot);
            let size = workspace.item(piece).pose(spot.pose).size;
            let around = [spot.at, [X, Y].map(|axis| spot.at[axis] + size[axis])];
            for _ in 0..NEAR_SAMPLES {
                sampler.sample(spot.sheet, around, random);
            }
            self.hosts.clear();
            workspace.for_pieces_near(piece, &spot, |host| self.hosts.push(host));
            sampler.consider_some(NEAR_FLUSH_SAMPLES, || {
                flush_with(workspace, piece, *self.hosts.choose(random)?, from, random)
            });
        }
        for _ in 0..EXCHANGE_SAMPLES {
            if let Some((sheet, middle)) = place_of_a_like_piece(workspace, piece, random) {
                sampler.sample(sheet, [middle; 2], random);
            }
        }
        sampler.consider_some(FAR_FLUSH_SAMPLES, || {
            let host = random.random_range(0..pieces);
            flush_with(workspace, piece, host, None, random)
        });
        let far_samples = if from.is_some() {
            FAR_SAMPLES
        } else {
            FIRST_SAMPLES
        };
        for _ in 0..far_samples {
            let sheet = random.random_range(0..workspace.rooms.len());
            sampler.sample(sheet, [[0.0; 2], workspace.rooms[sheet]], random);
        }
        sampler.consider_some(COPIED_SAMPLES, || like_a_copy(workspace, piece, random));
        let spot = sampler
            .finish(precision, random)
            .map(|(_, spot)| spot)
            .or(from);
        for contact in self.contacts[piece].iter() {
            self.weights[contact.other] = 1.0;
        }
        self.put(piece, spot);
        spot.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixtures::with_instance;
    use super::super::instance::Instance;
    use super::super::nesting::Nesting;
    use super::*;

    fn assert_contacts_match_every_pair(separator: &Separator, instance: &Instance) {
        let placed = separator.workspace.nesting.placed();
        let spots: Vec<_> = placed.map(|(_, spot)| spot).collect();
        let collider = |spot: &Spot| &instance.items[0].pose(spot.pose).collider;
        for (first, own) in spots.iter().enumerate() {
            for (second, other) in spots[..first].iter().enumerate() {
                let shift = [X, Y].map(|axis| (other.at[axis] - own.at[axis]) as f32);
                let collides = collider(own).overlap(collider(other), shift) > 0.0;
                let is_noted = |contact: &Contact| contact.other == second && contact.overlap > 0.0;
                assert_eq!(separator.contacts[first].iter().any(is_noted), collides);
            }
        }
    }

    #[test]
    fn contacts_match_a_test_of_every_pair_until_the_pieces_are_apart() {
        let corners = [(0.0, 0.0), (30.0, 0.0), (5.0, 20.0)];
        with_instance(&corners, 12, [100.0, 60.0], |instance, clock| {
            let in_a_heap = |piece: u32| Spot {
                sheet: 0,
                pose: piece % 4,
                at: [f64::from(piece); 2],
            };
            let nesting = Nesting {
                sheets: vec![0],
                pieces: (0..12).map(|piece| (0, Some(in_a_heap(piece)))).collect(),
                period: None,
            };
            let mut separator = Separator::new(Workspace::new(instance, nesting, 100.0));
            assert!(separator.overlap() > 0.0);
            let random = &mut clock.random();
            for _ in 0..300 {
                separator.begin_pass(random);
                while separator.move_next(1e-3, random) {}
                assert_contacts_match_every_pair(&separator, instance);
            }
            assert_eq!(separator.overlap(), 0.0);
        });
    }
}
