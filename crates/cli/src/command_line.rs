//! The commands, and the flags that only a terminal has.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use cutmap::Given;
use cutmap::flags::{GeneticFlags, ReadingFlags, SearchFlags, ShopFlags, StockFlags, WritingFlags};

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

const IMPROVE_EXAMPLES: &str = "\
Examples:
  cutmap improve cutmap-out/plan.json --time 1m
  cutmap improve job-1/plan.json more-parts.csv --out job-1b";

const EXPORT_EXAMPLES: &str = "\
Examples:
  cutmap export cutmap-out/plan.json --format laser-svg --out laser
  cutmap export cutmap-out/plan.json --paper a3";

const EXAMPLES: &str = "\
Examples:
  cutmap serve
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
    /// Do the same in a page in the browser
    #[command(after_long_help = "Examples:\n  cutmap serve\n  cutmap serve kitchen.csv")]
    Serve(ServeFlags),
    /// Show how the inputs are read
    #[command(after_long_help = INSPECT_EXAMPLES, mut_args = in_short_help(&["drawing_unit", "column", "skip_layer"]))]
    Inspect(Box<InspectFlags>),
    /// Go on from a saved plan, with more time or further parts
    #[command(after_long_help = IMPROVE_EXAMPLES)]
    Improve(Box<ImproveFlags>),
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
    pub inputs: InputFlags,
    #[command(flatten)]
    pub shop: Given<ShopFlags>,
    #[command(flatten)]
    pub console: ConsoleFlags,
    #[command(flatten)]
    pub genetic: Given<GeneticFlags>,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct InspectFlags {
    #[command(flatten)]
    pub inputs: InputFlags,
    /// Print the unit, parts and warnings as JSON
    #[arg(long)]
    pub json: bool,
    /// Draw what was read from the drawings
    ///
    /// Shows parts, holes and markings, and open ends in red. It is written even when a drawing is
    /// refused.
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, value_hint = ValueHint::FilePath)]
    pub preview: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Given<ReadingFlags>,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct ImproveFlags {
    /// A plan that `cutmap pack` wrote: plan.json or job.cutmap
    ///
    /// Its rules and its stock hold, and a piece with "pinned": true stays where it is. Without
    /// further parts the result is never worse. --sheet and --stock add to its stock.
    #[arg(value_name = "PLAN.json")]
    pub plan: PathBuf,
    /// Further part lists, drawings or folders
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Given<ReadingFlags>,
    #[command(flatten)]
    pub stock: Given<StockFlags>,
    #[command(flatten)]
    pub search: Given<SearchFlags>,
    #[command(flatten)]
    pub writing: Given<WritingFlags>,
    #[command(flatten)]
    pub console: ConsoleFlags,
    #[command(flatten)]
    pub genetic: Given<GeneticFlags>,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct ServeFlags {
    /// Part lists, drawings, folders, or a saved job or plan to start with
    ///
    /// The page reads no other file from the disk, so name the drawings that a list refers to as
    /// well.
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The port on this computer; 0 takes any free one [default: 8642, or any free one if that is
    /// taken]
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    /// Print the page's address, and do not open the browser
    #[arg(long)]
    pub no_open: bool,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct ExportFlags {
    /// A plan that `cutmap pack` wrote: plan.json or job.cutmap
    ///
    /// `-` reads standard input. The writing options default to those that the plan was written
    /// with. A plan that was written as JSON alone gets the default formats.
    #[arg(value_name = "PLAN.json")]
    pub plan: PathBuf,
    #[command(flatten)]
    pub writing: Given<WritingFlags>,
    #[command(flatten)]
    pub console: ConsoleFlags,
    #[command(flatten)]
    pub config: ConfigFlags,
}

#[derive(Debug, Args)]
pub struct InputFlags {
    /// Lists, drawings (bracket.dxf:4 for four), or folders
    ///
    /// A list is CSV, TSV, text, XLSX or ODS, and a drawing is DXF or SVG; `-` reads standard
    /// input. A folder gives its drawings. `:4` asks for four sets of all that the input holds.
    ///
    /// A saved job, which ends in .cutmap, is given alone. It brings its stock and its rules, and
    /// flags win over them.
    #[arg(value_name = "INPUT", required = true, help_heading = "Reading")]
    pub paths: Vec<PathBuf>,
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
    /// A file with the shop's usual settings; flags win over it [default: cutmap.toml, if there is
    /// one]
    #[arg(long, value_name = "FILE", hide_short_help = true, value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// Do not read cutmap.toml
    #[arg(long, conflicts_with = "config", hide_short_help = true)]
    pub no_config: bool,
}

/// `pack -h` has room for the main flags only. The other commands have room for more.
fn in_short_help(names: &[&str]) -> impl Fn(clap::Arg) -> clap::Arg {
    |flag| {
        if names.contains(&flag.get_id().as_str()) {
            flag.hide_short_help(false)
        } else {
            flag
        }
    }
}

/// Insisting on the ending keeps a slip of the order from overwriting a drawing.
fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if cutmap::has_extension(&path, "svg") {
        Ok(path)
    } else {
        Err("name a file that ends in .svg")
    }
}
