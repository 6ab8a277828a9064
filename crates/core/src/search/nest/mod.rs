//! Nesting by true shape. The method follows sparrow (Gardeyn and others, 2025): take room away,
//! let pieces overlap, and separate them by guided local search. It departs from it in having
//! several sheets, holes and obstacles, a collision test of its own, and workers that search apart
//! and compare results. It also moves the larger pieces first, and proposes spots that are likely
//! to fit beside the random ones.
//!
//! Many copies start from a lattice, and large jobs repeat a good sheet or a stretch of roll.

mod bottom_left;
mod collider;
#[cfg(test)]
mod fixtures;
mod instance;
mod lattice;
mod lattice_search;
mod neighbours;
mod nesting;
mod obstacles;
mod optimiser;
mod outline;
mod parameters;
mod perturbation;
mod poles;
mod proposals;
mod repeats;
mod sampler;
mod schedule;
mod separator;
mod sides;
mod stretch;
mod together;
mod windows;
mod workspace;

pub(super) use schedule::solve;
