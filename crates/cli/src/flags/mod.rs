//! The flags that make settings. Lengths stay text here, since their unit may come from a config
//! file.

mod genetic;
mod lookup;
mod packing;
mod reading;
mod stock;
mod style;
mod values;
mod writing;

use clap::Args;

pub use genetic::GeneticFlags;
pub use lookup::{is_repeatable, is_switch, names};
pub use packing::{CuttingFlags, SearchFlags, SolverChoice};
pub use reading::ReadingFlags;
pub use stock::{StockFlag, StockFlags};
pub use writing::{DEFAULT_FOLDER, FormatChoice, WritingFlags};

/// The flags that a config file may hold too.
#[derive(Debug, Default, Args)]
pub struct ShopFlags {
    #[command(flatten)]
    pub reading: ReadingFlags,
    #[command(flatten)]
    pub stock: StockFlags,
    #[command(flatten)]
    pub cutting: CuttingFlags,
    #[command(flatten)]
    pub search: SearchFlags,
    #[command(flatten)]
    pub writing: WritingFlags,
}
