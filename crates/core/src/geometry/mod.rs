//! Drawn geometry: lines and arcs, in millimetres.

mod bounds;
mod isometry;
mod outward;
mod path;
mod point;
mod polygon;
mod segment;
mod transform;

pub use bounds::{Bounds, bounds_of};
pub use isometry::{Isometry, Orientation};
pub(crate) use outward::simplified_outwards;
pub use path::{Path, Vertex};
pub use point::Point;
pub use polygon::{crosses_ray, edges_of, encloses};
pub(crate) use polygon::{offset, offset_mitred, rings};
pub use segment::{Arc, Segment};
pub use transform::Transform;
