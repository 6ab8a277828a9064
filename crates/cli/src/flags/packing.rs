use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use cutmap_core::{Axis, Budget, Nest, Rotation, Rules, Search};

use super::values::{self, name_of, one_of};
use super::{Switch, with_default};

const FIRST_CUTS: [(&str, Option<Axis>); 3] = [("rip", Some(Axis::X)), ("cross", Some(Axis::Y)), ("either", None)];
const NESTS: [(&str, Nest); 2] = [("shape", Nest::Shape), ("box", Nest::Box)];

/// Named, as clap would take a nested `Option` for a flag whose value may be left out.
type FirstCut = Option<Axis>;

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Packing")]
pub struct CuttingFlags {
    #[arg(long, value_name = "L", allow_negative_numbers = true,
        help = with_default("The least gap between two parts", Rules::default().kerf.mm()))]
    pub kerf: Option<String>,
    #[arg(long, value_name = "L", allow_negative_numbers = true,
        help = with_default("The unusable border of a sheet", Rules::default().margin.mm()))]
    pub margin: Option<String>,
    /// How parts may turn: auto, any, or a step like 90
    ///
    /// A step is in degrees, and 0 forbids turning. The default, `auto`, squares a drawn part up to its
    /// smallest box and then steps by 90. A part's own `rotate` value wins.
    #[arg(long, value_name = "STEP", allow_negative_numbers = true, value_parser = cutmap_io::parse_rotation)]
    pub rotate: Option<Rotation>,
    /// Edge-to-edge cuts only, for a panel saw or glass
    #[arg(long, switch())]
    pub guillotine: Option<bool>,
    /// At most N alternating stages of cuts; implies --guillotine. Trimming a lone part is no stage
    /// [default: unlimited]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(2..), hide_short_help = true)]
    pub stages: Option<u32>,
    /// The first stage's cuts run along the length (rip) or across it (cross); implies --guillotine
    /// [default: either]
    #[arg(long, value_name = "WAY", value_parser = one_of(FIRST_CUTS), hide_short_help = true)]
    pub first_cut: Option<FirstCut>,
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Packing")]
pub struct SearchFlags {
    #[arg(long, value_name = "HOW", value_parser = one_of(NESTS), hide_short_help = true, help = with_default(
        "Whether drawn parts interlock by their true shapes or pack by their boxes",
        name_of(&NESTS, Search::default().nest),
    ))]
    pub nest: Option<Nest>,
    /// Places no part in the hole of another
    #[arg(long, switch(), hide_short_help = true)]
    pub no_nest_in_holes: Option<bool>,
    /// The search: the strongest for the job, or the genetic algorithm [default: auto]
    #[arg(long, hide_short_help = true)]
    pub solver: Option<SolverChoice>,
    #[arg(long, allow_negative_numbers = true, value_parser = values::duration,
        help = with_default("The limit for the whole run", format!("{:?}", Budget::DEFAULT_TIME)),
        long_help = with_default(
            "The limit for the whole run, reading and writing included: 0.5s, 3m, or bare seconds. \
             It ends sooner once a plan is provably best. Ctrl-C ends it with the best plan so far",
            format!("{:?}", Budget::DEFAULT_TIME),
        ),
    )]
    pub time: Option<Duration>,
    /// A limit on moves, or on the genetic algorithm's generations. Without --time there is then no time limit,
    /// and one seed gives the same files, byte for byte, on any number of threads
    #[arg(long, value_name = "N", hide_short_help = true)]
    pub iterations: Option<u64>,
    #[arg(long, value_name = "N", hide_short_help = true,
        help = with_default("The seed of every random choice", Search::default().seed))]
    pub seed: Option<u64>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), hide_short_help = true)]
    pub threads: Option<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum SolverChoice {
    Auto,
    Genetic,
}
