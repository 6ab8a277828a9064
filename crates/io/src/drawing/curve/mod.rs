//! Plane curves, and how they become lines and arcs.

mod affine;
mod biarc;
mod conic;
mod segments;
mod spline;

pub use affine::Affine;
pub use biarc::ArcFitter;
pub use conic::Conic;
pub use segments::{SegmentExt, bounds_of, direction, length_of, path_of, reversed};
pub use spline::Spline;
