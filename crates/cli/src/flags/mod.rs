//! The command line as typed. Lengths stay text here, since their unit may come from a config file.

mod genetic;
mod packing;
mod reading;
mod stock;
mod values;
mod writing;

use std::fmt::Display;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};

pub use genetic::GeneticFlags;
pub use packing::{CuttingFlags, SearchFlags, SolverChoice};
pub use reading::ReadingFlags;
pub use stock::{StockFlag, StockFlags};
pub use writing::{DEFAULT_FOLDER, WritingFlags};

const EXIT_CODES: &str = "\
Exit codes:
  0    every piece is placed
  1    bad input, or a failed write
  2    bad usage
  3    a plan is written, but some pieces are unplaced
  130  cut short by Ctrl-C; in a search it takes two, as the first writes the best plan so far";

const PACK_EXAMPLES: &str = "\
Examples:
  cutmap pack kitchen.csv --sheet 2440x1220 --kerf 3 --guillotine
  cutmap pack shelves.xlsx --unit in --sheet 96x48 --kerf 1/8 --stages 3
  cutmap pack bracket.dxf:8 gusset.dxf:4 --sheet 600x400 --kerf 0.2 --cut-only
  cutmap pack drawings/ --roll 1000 --rotate any --time 1m
  cutmap pack doors.csv --stock job-1/offcuts.csv --sheet 2440x1220 --out job-2";

const INSPECT_EXAMPLES: &str = "\
Examples:
  cutmap inspect kitchen.csv
  cutmap inspect order.xlsx --column length=Long --column width=Short
  cutmap inspect bracket.dxf --skip-layer FRAME --preview bracket.svg";

const EXPORT_EXAMPLES: &str = "\
Examples:
  cutmap export cutmap-out/plan.json --format laser-svg --out laser
  cutmap export cutmap-out/plan.json --paper a3";

const EXAMPLES: &str = "\
Examples:
  cutmap inspect kitchen.csv
  cutmap pack kitchen.csv --sheet 2440x1220 --kerf 3 --guillotine
  cutmap pack bracket.dxf:8 --sheet 600x400 --kerf 0.2
  cutmap export cutmap-out/plan.json --format laser-svg --out laser";

/// Turns part lists and CAD drawings into cut maps
#[derive(Debug, Parser)]
#[command(name = "cutmap", version, max_term_width = 100, after_long_help = format!("{EXIT_CODES}\n\n{EXAMPLES}"))]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Find a plan and write the cut maps
    #[command(after_long_help = PACK_EXAMPLES)]
    Pack(Box<PackFlags>),
    /// Show how the inputs are read
    #[command(after_long_help = INSPECT_EXAMPLES, mut_args = in_short_help(&["drawing_unit", "column", "skip_layer"]))]
    Inspect(Box<InspectFlags>),
    /// Verify a saved plan and write it again
    #[command(after_long_help = EXPORT_EXAMPLES, mut_args = in_short_help(&["paper", "cut_only", "merge_lines"]))]
    Export(Box<ExportFlags>),
    /// Print a completion script for a shell
    #[command(
        after_long_help = "Examples:\n  cutmap completions bash > ~/.local/share/bash-completion/completions/cutmap"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_long_help = "Examples:\n  cutmap man > ~/.local/share/man/man1/cutmap.1")]
    Man {
        /// Print Markdown in place of roff
        #[arg(long)]
        markdown: bool,
    },
}

#[derive(Debug, Args)]
pub struct PackFlags {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    pub shop: ShopFlags,
    #[command(flatten)]
    pub console: ConsoleFlags,
    #[command(flatten)]
    pub genetic: GeneticFlags,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct InspectFlags {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Print the unit, parts and warnings as JSON
    #[arg(long)]
    pub json: bool,
    /// Draw what was read from the drawings
    ///
    /// Shows parts, holes and markings, and open ends in red. It is written even when a drawing is refused.
    #[arg(long, value_name = "FILE.svg", value_parser = values::svg_path, value_hint = ValueHint::FilePath)]
    pub preview: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ReadingFlags,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct ExportFlags {
    /// A plan that `cutmap pack` wrote
    ///
    /// `-` reads standard input. The writing options default to those that the plan was written with. A plan that
    /// was written as JSON alone gets the default formats.
    #[arg(value_name = "PLAN.json")]
    pub plan: PathBuf,
    #[command(flatten)]
    pub writing: WritingFlags,
    #[command(flatten)]
    pub console: ConsoleFlags,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct Inputs {
    /// Part lists, DXFs (bracket.dxf:4 for four), or folders
    ///
    /// A list is CSV, TSV, text, XLSX or ODS; `-` reads standard input. A folder gives its DXFs. `:4` asks for four
    /// sets of all that the input holds.
    #[arg(value_name = "INPUT", required = true, help_heading = "Reading")]
    pub paths: Vec<PathBuf>,
}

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

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Writing")]
pub struct ConsoleFlags {
    /// Show no progress and no summary; warnings and errors still show
    #[arg(short, long, hide_short_help = true)]
    pub quiet: bool,
    /// Print the plan on standard output, in place of the summary
    #[arg(long, hide_short_help = true)]
    pub json: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Configuration")]
pub struct ConfigFlags {
    /// A file with the shop's usual settings; flags win over it [default: cutmap.toml, if there is one]
    #[arg(long, value_name = "FILE", hide_short_help = true, value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// Do not read cutmap.toml
    #[arg(long, conflicts_with = "config", hide_short_help = true)]
    pub no_config: bool,
}

/// `pack -h` has room for the main flags only. The other commands have room for more.
fn in_short_help(names: &[&str]) -> impl Fn(clap::Arg) -> clap::Arg {
    |flag| if names.contains(&flag.get_id().as_str()) { flag.hide_short_help(false) } else { flag }
}

/// Help for a flag whose default lives in a library.
fn with_default(help: &str, default: impl Display) -> String {
    format!("{help} [default: {default}]")
}

/// Makes a flag a switch that `=false` turns off again, so that it can win over a config file.
trait Switch {
    fn switch(self) -> Self;
}

impl Switch for clap::Arg {
    fn switch(self) -> Self {
        self.num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .value_name("BOOL")
            .value_parser(clap::builder::BoolishValueParser::new())
            .hide_possible_values(true)
    }
}
