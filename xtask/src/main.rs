//! Development tasks: `cargo xtask fixtures`, `bench` and `interop`.

mod bench;
mod cabinets;
mod fixtures;
mod interop;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
#[command(about = "Development tasks of cutmap", bin_name = "cargo xtask")]
enum DevelopmentTask {
    /// Regenerate fixtures/ from seeds.
    Fixtures,
    /// Run benchmark suites and print their tables.
    Bench(bench::Arguments),
    /// Check the fixtures' output with outside programs.
    Interop,
}

fn main() -> anyhow::Result<()> {
    match DevelopmentTask::parse() {
        DevelopmentTask::Fixtures => fixtures::regenerate(),
        DevelopmentTask::Bench(arguments) => bench::run(&arguments),
        DevelopmentTask::Interop => interop::run(),
    }
}

fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
