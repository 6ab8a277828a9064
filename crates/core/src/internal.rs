//! What cutmap's own crates share. It is no part of the compatibility promise, and may change in
//! any release.

pub use crate::cell_text::{guard_cell, unguard_cell};
pub use crate::geometry::{
    Affine, Isometry, Orientation, ROUNDING, SegmentExt, TrimBoundary, angle_between, backwards,
    bounds_along, bounds_of, centred, crosses_ray, crossing_share, crossings, diagonal, direction,
    edges_of, encloses, envelope, length_of, line_between, origin_bounds, path_of, quarter_turned,
    share_near, split_at, turned, turned_extent,
};
pub use crate::model::{
    Allowances, Appearance, Bitmap, BitmapError, CAPITAL_HEIGHT, CutStyle, Font, Overhang, Paint,
    Picture, Region, Turns, WIDE_LINE, by_material, loops_of, parts_without_stock, same_thickness,
};
pub use crate::pattern::{isometry_of, left_out_by};
pub use crate::saw::with_sequence;
pub use crate::search::{
    Searched, Watcher, distinct_share, remnant_corners, search_from, waste_corners,
};
pub use crate::warning::Warning;
