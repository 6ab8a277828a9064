//! Plane curves, and how they become lines and arcs.

mod biarc;
mod conic;
mod spline;

pub use biarc::ArcFitter;
pub use conic::Conic;
pub use spline::Spline;
