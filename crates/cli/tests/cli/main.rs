//! Runs the real executable.

mod artwork;
mod cabinets;
mod combinations;
mod config;
mod export;
#[cfg(unix)]
mod faults;
mod folder;
mod fonts;
mod improve;
mod inspect;
mod job_edits;
mod job_file;
mod job_model;
mod laser;
mod list_units;
mod manual;
mod mixed_features;
mod pack;
mod released;
mod remedies;
mod serve;
mod shop;
mod stock;
mod usage;
