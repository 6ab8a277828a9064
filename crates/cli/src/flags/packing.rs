use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use cutmap_core::{Axis, Budget, Nest, Rotation, Rules, Search};

use super::style::{Switch, with_default};
use super::values::{self, name_of, one_of};

const FIRST_CUTS: [(&str, Option<Axis>); 3] = [
    ("rip", Some(Axis::X)),
    ("cross", Some(Axis::Y)),
    ("either", None),
];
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
    /// The margin at the left edge, where the length starts [default: --margin]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub margin_left: Option<String>,
    /// The margin at the right edge, where the length ends [default: --margin]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub margin_right: Option<String>,
    /// The margin at the bottom edge, where the width starts [default: --margin]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub margin_bottom: Option<String>,
    /// The margin at the top edge, where the width ends [default: --margin]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub margin_top: Option<String>,
    /// A place on every sheet that no part may overlap, as for a clamp; repeatable. X and Y count
    /// from the lower left corner; -X and -Y from the right and the top edge
    #[arg(long, value_name = "LxW+X+Y", hide_short_help = true)]
    pub keep_out: Vec<String>,
    /// Lets pieces be flipped over. One with markings or pockets flips only if its own `mirror`
    /// column says so
    #[arg(long, switch(), hide_short_help = true)]
    pub mirror: Option<bool>,
    /// Fills the spare room of the sheets with extra pieces of every part that has no `extra`
    /// value; so one part and one sheet tell how many fit
    #[arg(long, switch(), hide_short_help = true)]
    pub fill: Option<bool>,
    /// How parts may turn: auto, any, or a step like 90
    ///
    /// A step is in degrees, and 0 forbids turning. The default, `auto`, squares a drawn part up to
    /// its smallest box and then steps by 90. A part's own `rotate` value wins.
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
    /// On a saw, spends up to this share of further material on fewer fence settings and fewer
    /// layouts, as in 5% [default: 0%]
    #[arg(long, value_name = "SHARE", hide_short_help = true, value_parser = values::percentage)]
    pub simpler: Option<f64>,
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
    /// A limit on moves, or on the genetic algorithm's generations. Without --time there is then no
    /// time limit, and one seed gives the same files, byte for byte, on any number of threads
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
