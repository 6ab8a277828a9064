//! Nests all pieces of a task at once: a few starts without overlap, and then the optimiser.

use rayon::prelude::*;

use super::bottom_left::{self, best_offer};
use super::instance::Instance;
use super::lattice_search;
use super::nesting::Nesting;
use super::optimiser::{self, Incumbent};
use super::parameters::together::{
    CLEAR_LEAD, LATTICE_AREA_SHARE, LATTICE_PIECES, LATTICE_ROOM, LATTICE_SHARES,
};
use crate::Pattern;
use crate::search::boxes::{X, Y};
use crate::search::clock::Clock;
use crate::search::task::Task;

/// How tasks are nested.
#[derive(Clone, Copy)]
pub(super) struct Nester {
    pub in_holes: bool,
}

impl Nester {
    pub fn prepare<'a>(
        self,
        task: &'a Task,
        start: &[Pattern],
        clock: &Clock,
    ) -> Option<Instance<'a>> {
        Instance::new(task, start, self.in_holes, clock)
    }

    /// Patterns that are no worse than `start`, which may be empty. `None` if time runs out before
    /// nesting begins.
    pub fn nest(
        self,
        task: &Task,
        start: &[Pattern],
        clock: &mut Clock,
        report: &dyn Fn(&[Pattern]),
    ) -> Option<Vec<Pattern>> {
        if task.pieces() == 0 {
            return Some(Vec::new());
        }
        if task.demands.iter().any(|demand| demand.count == 0) {
            // Preparing a shape takes time, so those that are not wanted are left out.
            let (own, indexes) = task.compacted();
            let renamed = |patterns: &[Pattern], rename: &dyn Fn(usize) -> usize| {
                let mut patterns = patterns.to_vec();
                for piece in patterns
                    .iter_mut()
                    .flat_map(|pattern| &mut pattern.placements)
                {
                    piece.part = rename(piece.part);
                }
                patterns
            };
            let start = renamed(start, &|part| {
                indexes.partition_point(|&other| other < part)
            });
            let back = |part: usize| indexes[part];
            let report = |patterns: &[Pattern]| report(&renamed(patterns, &back));
            let nested = self.nest(&own, &start, clock, &report)?;
            return Some(renamed(&nested, &back));
        }
        let instance = self.prepare(task, start, clock)?;
        let counts: Vec<_> = (0..task.demands.len())
            .map(|item| instance.most_pieces(item))
            .collect();
        let patterns = |nesting: &Nesting| {
            nesting
                .patterns(&instance)
                .into_iter()
                .filter(|pattern| !pattern.placements.is_empty())
                .collect::<Vec<_>>()
        };
        let given = Nesting::from_patterns(&instance, &counts, start)
            .filter(|given| !given.sheets.is_empty());
        let starts = starts(&instance, &counts, given, clock)?;
        let Some(first) = starts.first() else {
            return Some(Vec::new());
        };
        let mut best = patterns(&first.nesting);
        if !clock.is_interrupted() {
            report(&best);
            let report = |nesting: &Nesting| report(&patterns(nesting));
            let improved = optimiser::improve(&instance, &starts, clock, &report);
            best = patterns(&improved.nesting);
        }
        Some(if task.score(start).beats(&task.score(&best)) {
            start.to_vec()
        } else {
            best
        })
    }
}

/// The best start along each axis, the better first; `None` if none could be built in time.
fn starts(
    instance: &Instance,
    counts: &[u32],
    given: Option<Nesting>,
    clock: &mut Clock,
) -> Option<Vec<Incumbent>> {
    let pieces = Nesting::unplaced(instance, counts);
    let area: f64 = pieces
        .pieces
        .iter()
        .map(|&(item, _)| instance.items[item].area)
        .sum();
    let length = given
        .as_ref()
        .map_or(2.0 * area / instance.size_of(0)[Y], |given| {
            optimiser::row_length(instance, given)
        });
    let is_partial = |nesting: &Nesting| nesting.pieces.iter().any(|(_, spot)| spot.is_none());
    let lattice = lattice_start(instance, counts, clock);
    let axes = [X, if instance.is_roll() { X } else { Y }]
        .map(|axis| (axis, [(); 3].map(|()| clock.random())));
    let built = axes.into_par_iter().map(|(axis, randoms)| {
        let incumbent = |nesting: Nesting| Incumbent {
            score: nesting.score(instance),
            nesting,
            axis,
        };
        let seeds = [
            lattice.clone(),
            given.clone().filter(is_partial),
            Some(pieces.clone()),
        ];
        let built = seeds.into_iter().zip(randoms).filter_map(|(seed, random)| {
            bottom_left::construct(instance, seed?, axis, length, random, clock)
        });
        let built = built.map(incumbent).reduce(|best, next| {
            if next.score.beats(&best.score) {
                next
            } else {
                best
            }
        });
        let built = built.or_else(|| lattice.clone().map(incumbent))?;
        let is_better = |given: &Incumbent| {
            given.score.beats_before_offcut(&built.score) || is_far_ahead(instance, given, &built)
        };
        let given = given.clone().map(incumbent);
        Some(given.filter(is_better).unwrap_or(built))
    });
    let mut starts: Vec<_> = built.flatten_iter().collect();
    starts.first()?;
    starts.retain(|start| !start.nesting.sheets.is_empty());
    if starts.len() > 1 && starts[1].score.beats(&starts[0].score) {
        starts.swap(0, 1);
    }
    Some(starts)
}

/// Whether the given start has a much larger offcut than the built one, and is no worse otherwise.
/// A nest that is being improved then goes on from where it was, while a loose packing of boxes
/// gives way to the built start.
fn is_far_ahead(instance: &Instance, given: &Incumbent, built: &Incumbent) -> bool {
    let lead = if instance.is_roll() {
        (built.score.roll_length - given.score.roll_length) * instance.size_of(0)[Y]
    } else {
        given.score.offcut - built.score.offcut
    };
    !built.score.beats_before_offcut(&given.score) && lead > CLEAR_LEAD * given.score.placed_area
}

/// A first sheet that holds a lattice of the item that makes up most of the task, if there is one.
fn lattice_start(instance: &Instance, counts: &[u32], clock: &mut Clock) -> Option<Nesting> {
    let bulk = |item: usize| instance.items[item].bulk * f64::from(counts[item]);
    let item = (0..counts.len())
        .find(|&item| bulk(item) > LATTICE_AREA_SHARE * (0..counts.len()).map(bulk).sum::<f64>())?;
    let offer = best_offer(instance, item, &instance.spare, &[])?;
    let [length, width] = instance.size_of(offer);
    let pieces = f64::from(counts[item]).min(length * width / instance.items[item].bulk);
    if pieces < LATTICE_PIECES {
        return None;
    }
    let [least, most, slope] = LATTICE_SHARES;
    let needed =
        (LATTICE_ROOM * bulk(item) / width + instance.items[item].diameter / 2.0).min(length);
    let room = [needed, width];
    let spots = clock.with_share((slope * pieces / 100.0).clamp(least, most), |clock| {
        lattice_search::fullest(instance, item, offer, room, clock)
    });
    let wanted = &spots[..spots.len().min(counts[item] as usize)];
    (!spots.is_empty()).then(|| Nesting::seeded(instance, counts, offer, item, wanted))
}
