//! Drawn geometry: lines and arcs, in millimetres.

mod affine;
mod bounds;
mod chain;
mod crossing;
mod isometry;
mod outward;
mod path;
mod point;
mod polygon;
mod segment;
mod transform;
mod trim;

pub use affine::Affine;
pub use bounds::{Bounds, bounds_of, centred, diagonal, envelope, origin_bounds};
pub use chain::{SegmentExt, backwards, bounds_along, direction, length_of, line_between, path_of};
pub use crossing::{ROUNDING, crossing_share, crossings, share_near, split_at};
pub use isometry::{Isometry, Orientation};
pub(crate) use outward::simplified_outwards;
pub use path::{Path, Vertex};
pub use point::{Point, angle_between, quarter_turned};
pub use polygon::{crosses_ray, edges_of, encloses};
pub(crate) use polygon::{offset, offset_mitred, rings};
pub use segment::{Arc, Segment};
pub use transform::{Transform, turned, turned_extent};
pub use trim::TrimBoundary;
