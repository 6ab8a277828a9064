//! The `cutmap` command.

fn main() {}
