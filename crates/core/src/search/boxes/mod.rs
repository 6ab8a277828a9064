//! A job reduced to whole-numbered boxes, which is all that the rectangle searches see.

mod bound;
mod limits;
mod packing;
mod pose;
mod problem;
mod reduction;

pub(super) use bound::{least_cost, least_extent};
pub(super) use limits::Limits;
pub(super) use packing::{Piece, Score, Sheet};
pub(super) use problem::{Bin, Extent, Kind, Problem, Saw, X, Y};
pub(super) use reduction::Reduction;
