//! Production runs on a roll: a stretch whose two ends interlock, repeated; and bands of the shapes
//! that tile better alone.

use super::instance::Instance;
use super::nesting::{Nesting, Spot};
use super::optimiser::{self, Incumbent};
use super::parameters::stretch::{
    ASSUMED_EFFICIENCY, BAND_LENGTH, BAND_ROOM, FEW_PIECES, LATTICE_LEAD, LATTICES_SHARE,
    LEAST_COVER, LEAST_REPEATS, LONE_LATTICE_SHARE, MOST_COUNTED_WIDTHS, MOST_LATTICES,
    STRETCH_LENGTH, STRETCH_PIECES, STRETCH_SHARE, TRIAL_SHARE,
};
use super::workspace::Workspace;
use super::{bottom_left, lattice_search};
use crate::search::boxes::{X, Y};
use crate::search::clock::Clock;
use crate::{Pattern, Placement};

/// Placements for most of the pieces, from the start of the roll on; none where repeating would not
/// pay.
pub(super) fn solve(instance: &Instance, clock: &mut Clock) -> Vec<Placement> {
    let mut roll = Roll {
        instance,
        counts: instance.task.counts(),
        pieces: Vec::new(),
        end: 0.0,
    };
    for item in (0..roll.counts.len()).filter(|&item| !instance.fits(item, 0)) {
        roll.counts[item] = 0;
    }
    if instance.task.pieces() < FEW_PIECES {
        return Vec::new();
    }
    let trial = clock.with_share(TRIAL_SHARE, |clock| roll.stretch(None, clock));
    let efficiency = trial.as_ref().map_or(ASSUMED_EFFICIENCY, |trial| {
        trial
            .placed()
            .map(|(item, _)| instance.items[item].bulk)
            .sum::<f64>()
            / (trial.period.unwrap_or(1.0) * roll.width())
    });
    roll.add_bands(efficiency, clock);
    let start = trial.filter(|_| roll.pieces.is_empty());
    while let Some(stretch) = clock.with_share(STRETCH_SHARE, |clock| {
        roll.stretch(start.clone().filter(|_| roll.pieces.is_empty()), clock)
    }) {
        if !roll.repeat(&stretch) {
            break;
        }
    }
    let nesting = Nesting {
        sheets: vec![0],
        pieces: roll.pieces,
        period: None,
    };
    nesting
        .patterns(instance)
        .into_iter()
        .flat_map(|pattern: Pattern| pattern.placements)
        .collect()
}

struct Roll<'a> {
    instance: &'a Instance<'a>,
    /// The pieces that have no spot yet.
    counts: Vec<u32>,
    pieces: Vec<(usize, Option<Spot>)>,
    /// The X from which a further piece is clear of all that are placed.
    end: f64,
}

impl Roll<'_> {
    fn width(&self) -> f64 {
        self.instance.size_of(0)[Y]
    }

    /// Adds pieces beyond the end, as far as they are wanted and clear of obstacles.
    fn append(&mut self, pieces: impl Iterator<Item = (usize, Spot)>) {
        let instance = self.instance;
        let start = self.end;
        let empty = Workspace::of_empty_sheet(instance, 0);
        for (item, spot) in pieces {
            let pose = instance.items[item].pose(spot.pose);
            let spot = Spot {
                at: [start + spot.at[X], spot.at[Y]],
                ..spot
            };
            if self.counts[item] > 0 && empty.overlap(pose, &spot, |_| 1.0, 0.0) == 0.0 {
                self.counts[item] -= 1;
                self.end = self
                    .end
                    .max(spot.at[X] + pose.size[X] + 2.0 * instance.clearance);
                self.pieces.push((item, Some(spot)));
            }
        }
    }

    /// Lays out a band of lattice for each shape that tiles more densely alone than the mix nests.
    fn add_bands(&mut self, mix_efficiency: f64, clock: &mut Clock) {
        let instance = self.instance;
        let width = self.width();
        let length = |item: usize| instance.items[item].bulk * f64::from(self.counts[item]) / width;
        let mut items: Vec<_> = (0..self.counts.len())
            .filter(|&item| length(item) >= BAND_LENGTH * instance.items[item].short_side)
            .map(|item| (item, length(item)))
            .collect();
        items.sort_by(|a, b| b.1.total_cmp(&a.1));
        items.truncate(MOST_LATTICES);
        let is_alone = self.counts.iter().filter(|&&count| count > 0).count() == 1;
        let share = if is_alone {
            LONE_LATTICE_SHARE
        } else {
            LATTICES_SHARE
        };
        let least_efficiency = mix_efficiency * if is_alone { 1.0 } else { LATTICE_LEAD };
        clock.with_share(share, |clock| {
            for (&(item, length), left) in items.iter().zip((1..=items.len()).rev()) {
                let own = &instance.items[item];
                let room = [BAND_ROOM * length + own.diameter, width];
                let mut spots = clock.with_share(1.0 / left as f64, |clock| {
                    lattice_search::fullest(instance, item, 0, room, clock)
                });
                spots.truncate(self.counts[item] as usize);
                let end = |spot: &Spot| spot.at[X] + own.pose(spot.pose).size[X];
                let used = spots.last().map_or(f64::MAX, end);
                if own.bulk * spots.len() as f64 / (used * width) >= least_efficiency {
                    self.append(spots.into_iter().map(|spot| (item, spot)));
                }
            }
        });
    }

    /// The shortest repeatable stretch that is found for the same share of each part's remaining
    /// pieces. `None` if too few pieces are left to repeat.
    fn stretch(&self, start: Option<Nesting>, clock: &mut Clock) -> Option<Nesting> {
        let instance = self.instance;
        let pieces = self
            .counts
            .iter()
            .map(|&count| u64::from(count))
            .sum::<u64>();
        let share = |repeats: u32| {
            self.counts
                .iter()
                .map(|count| count / repeats)
                .collect::<Vec<_>>()
        };
        let suffices = |&repeats: &u32| {
            let counts = share(repeats);
            let bulk = self.instance.bulk(&share(repeats));
            let longest = instance
                .items
                .iter()
                .zip(counts)
                .filter(|&(_, count)| count > 0)
                .map(|(item, _)| item.diameter)
                .fold(0.0, f64::max);
            bulk / self.width() >= STRETCH_LENGTH * longest.min(MOST_COUNTED_WIDTHS * self.width())
                && bulk * f64::from(repeats) >= LEAST_COVER * self.instance.bulk(&self.counts)
        };
        let most = (pieces / STRETCH_PIECES) as u32;
        let fewer =
            std::iter::successors(Some(most), |&repeats| repeats.checked_sub(1 + repeats / 50));
        let longest_repeats = fewer
            .take_while(|&repeats| repeats >= LEAST_REPEATS && pieces >= FEW_PIECES)
            .find(suffices)?;
        // A little longer is worth it where that leaves fewer pieces over.
        let cover = |repeats: u32| self.instance.bulk(&share(repeats)) * f64::from(repeats);
        let repeats = ((longest_repeats * 3 / 4).max(LEAST_REPEATS)..=longest_repeats)
            .max_by(|&a, &b| cover(a).total_cmp(&cover(b)))?;
        let nesting = match start {
            Some(start) => start,
            None => {
                let counts = share(repeats);
                let random = clock.random();
                let length = 2.0 * self.instance.bulk(&counts) / self.width();
                let pieces = Nesting::unplaced(instance, &counts);
                let mut built = bottom_left::construct(instance, pieces, X, length, random, clock)?;
                built.pieces.retain(|(_, spot)| spot.is_some());
                let reach = built.placed().map(|(item, spot)| {
                    instance.items[item]
                        .pose(spot.pose)
                        .collider
                        .box_at(spot.at)
                });
                let [from, to] = reach.fold([0.0f64; 2], |[from, to], [low, high]| {
                    [from.min(low[X]), to.max(high[X])]
                });
                Some(Nesting {
                    period: Some((to - from) * (1.0 + 1e-6)),
                    ..built
                })
                .filter(|built| !built.pieces.is_empty())?
            }
        };
        let start = Incumbent {
            score: nesting.score(instance),
            nesting,
            axis: X,
        };
        Some(optimiser::improve(instance, &[start], clock, &|_| {}).nesting)
    }

    /// Lays out as many repeats as there are pieces for. False if that places none.
    fn repeat(&mut self, stretch: &Nesting) -> bool {
        let period = stretch.period.unwrap_or_default();
        let before = self.pieces.len();
        let mut uses = vec![0; self.counts.len()];
        for (item, _) in stretch.placed() {
            uses[item] += 1;
        }
        let repeats = self
            .counts
            .iter()
            .zip(uses)
            .filter_map(|(count, uses)| count.checked_div(uses))
            .min()
            .unwrap_or(0);
        // A stretch can be opened at any line across it. The pieces that straddle that line leave a
        // gap at the start of the roll, so the line with the least straddling area is taken.
        let straddling = |line: f64| {
            let overhang = |(item, spot): (usize, Spot)| {
                let item = &self.instance.items[item];
                let behind = (line - spot.at[X]).rem_euclid(period);
                if behind > 0.0 {
                    item.area * (1.0 - behind / item.pose(spot.pose).size[X]).max(0.0)
                } else {
                    0.0
                }
            };
            stretch.placed().map(overhang).sum::<f64>()
        };
        let lines = stretch
            .placed()
            .map(|(_, spot)| (straddling(spot.at[X]), spot.at[X]));
        let line = lines
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default()
            .1;
        let repeat = |index: u32| {
            stretch.placed().map(move |(item, mut spot)| {
                spot.at[X] = (spot.at[X] - line).rem_euclid(period) + f64::from(index) * period;
                (item, spot)
            })
        };
        self.append((0..repeats).flat_map(repeat));
        self.pieces.len() > before
    }
}
