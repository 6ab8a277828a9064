//! Nesting by true shape. The method follows sparrow (Gardeyn and others, 2025): take room away, let pieces overlap,
//! and separate them by guided local search. It departs from it in having several sheets, holes and obstacles, a
//! collision test of its own, and workers that search apart and compare results.

mod bottom_left;
mod collider;
mod instance;
mod neighbours;
mod nesting;
mod obstacles;
mod optimiser;
mod outline;
mod perturbation;
mod poles;
mod sampler;
mod schedule;
mod separator;
mod workspace;

pub(super) use schedule::{MOST_PIECES, Outcome, solve};
