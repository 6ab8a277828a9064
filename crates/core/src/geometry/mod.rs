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
pub use polygon::{crosses_ray, edges_of, encloses};
pub(crate) use polygon::{offset, rings};
pub use segment::{Arc, Segment};
pub use transform::Transform;
