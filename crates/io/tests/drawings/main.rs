//! Reads the generated fixtures, and drawings made up on the spot.

mod artwork;
mod contours;
mod css;
mod entities;
mod faults;
mod group_codes;
mod inks;
mod limits;
mod loops;
mod neighbours;
mod properties;
mod support;
mod svg;
mod svg_limits;
