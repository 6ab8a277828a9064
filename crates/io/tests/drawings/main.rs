//! Reads the generated fixtures, and drawings made up on the spot.

mod contours;
mod entities;
mod faults;
mod group_codes;
mod limits;
mod loops;
mod properties;
mod support;
mod svg;
mod svg_limits;
