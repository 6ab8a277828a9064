//! A task reduced to whole-numbered boxes, which is all that the rectangle searches see.

mod bin;
mod bound;
mod cut_tree;
#[cfg(test)]
pub(super) mod fixtures;
mod kind;
mod obstacle;
mod packing;
mod panel;
mod parameters;
mod part_box;
mod piece;
mod problem;
mod reduction;
mod score_bound;
mod scoring;
mod sheet;
mod staircase;

pub(super) use bin::Bin;
pub(super) use bound::{least_cost, least_extent};
pub(super) use cut_tree::first_strip;
pub(super) use kind::Kind;
pub(super) use obstacle::{Obstacle, clear_position};
pub(super) use panel::Panel;
pub(super) use piece::{Extent, Piece, X, Y};
pub(super) use problem::{Problem, Saw};
pub(super) use reduction::Reduction;
pub(super) use score_bound::ScoreBound;
pub(super) use sheet::Sheet;
