//! The shortest layout of boxes on a clear roll, or at one end of a sheet. The beam search follows
//! the iterative beam search of Libralesso and Fontan (2021), on skylines and with Korf's (2003)
//! wasted-space bound. The local search follows Wei, Oon, Zhu and Lim (2011), with threshold
//! acceptance in place of their tabu list.

mod beam;
mod large_first;
mod parameters;
mod problem;
mod reorder;
mod schedule;

pub(super) use problem::StripProblem;
pub(super) use schedule::solve;
