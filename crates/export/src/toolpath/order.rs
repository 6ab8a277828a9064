//! The order in which the pieces of a layout are cut.

use std::collections::BTreeMap;

use cutmap_core::internal::isometry_of;
use cutmap_core::{Job, Layout, Point};

use super::nesting;
use super::sequence::outline_start;
use super::tour::tour;

/// A piece's turn in the cutting order.
#[derive(Clone, Copy)]
pub struct Visit {
    /// The index of its placement.
    pub piece: usize,
    /// The number of other pieces' holes around it.
    pub depth: usize,
}

/// The pieces along a short path from the origin. Those that lie in the holes of another piece,
/// their host, come just before that host.
pub fn visits(job: &Job, layout: &Layout) -> Vec<Visit> {
    let start_of = |piece: usize| {
        let placement = &layout.placements()[piece];
        let part = &job.parts()[placement.part];
        isometry_of(placement, part).apply(outline_start(part))
    };
    let mut guests = BTreeMap::<_, Vec<_>>::new();
    for (piece, host) in nesting::hosts(job, layout).into_iter().enumerate() {
        let stop = (start_of(piece), piece);
        guests.entry(host).or_default().push(stop);
    }
    let mut tour_within = |host, from| {
        let stops = guests.remove(&host);
        stops.map_or_else(Vec::new, |stops| tour(from, stops))
    };

    let mut visits = Vec::with_capacity(layout.placements().len());
    let mut here = Point::default();
    // Each level is a host with its guests that are still to be cut. The first is the sheet.
    let mut levels = vec![(None, tour_within(None, here).into_iter())];
    while let Some((host, waiting)) = levels.last_mut() {
        if let Some(piece) = waiting.next() {
            levels.push((Some(piece), tour_within(Some(piece), here).into_iter()));
            continue;
        }
        if let Some(piece) = *host {
            let depth = levels.len() - 2;
            visits.push(Visit { piece, depth });
            here = start_of(piece);
        }
        levels.pop();
    }
    visits
}
