//! Writes plans whose placements are fixed here, so that no search is involved.

mod lists;
mod machine;
mod pages;
mod plan_file;
mod plans;
