//! Greedy fillers, and the supplies of pieces that they draw on. The skyline is the best-fit
//! heuristic of Burke, Kendall and Whitwell (2004), with the ranking of Leung and Zhang (2011). It
//! looks at a bounded window of pieces.

mod envelope;
mod greedy;
mod guillotine;
mod indexed;
mod order;
mod parameters;
mod queue;
mod refiller;
mod skyline;
mod sorted_strips;
mod supply;

pub(super) use envelope::Envelope;
pub(super) use greedy::first_plan;
pub(super) use guillotine::GuillotineFiller;
pub(super) use indexed::Indexed;
pub(super) use order::Order;
pub(super) use queue::{FitRule, Lot, Queue};
pub(super) use refiller::Refiller;
pub(super) use skyline::Skyline;
pub(super) use sorted_strips::sorted_strips;
pub(super) use supply::{Gap, Supply};
