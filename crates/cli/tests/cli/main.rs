//! Runs the real executable.

mod config;
mod export;
#[cfg(unix)]
mod faults;
mod folder;
mod inspect;
mod manual;
mod pack;
mod released;
mod shop;
mod usage;
