//! Drawn geometry: lines and arcs, in millimetres.

mod bounds;
mod path;
mod point;
mod polygon;
mod segment;
mod transform;

pub use bounds::Bounds;
pub use path::{Path, Vertex};
pub use point::Point;
pub(crate) use polygon::{edges_of, offset, rings};
pub use segment::{Arc, Segment};
pub use transform::Transform;
