use clap::Args;
use clap::builder::TypedValueParser;
use cutmap_core::Unit;
use cutmap_io::drawing::{Colour, DrawingOptions};
use cutmap_io::{ColumnChoice, DecimalMark, Sizes};

use super::style::{Switch, with_default};
use super::values::one_of;

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadingFlags {
    /// The unit of bare numbers and the output: mm, cm, m, in
    #[arg(long, value_parser = unit(), ignore_case = true, hide_possible_values = true, long_help = with_default(
        "The unit of bare numbers, in flags and files, and of all output: mm, cm, m or in. \
         Any length may carry its own: 96in, 8', 1/8\"",
        Unit::default(),
    ))]
    pub unit: Option<Unit>,
    /// The unit of the drawings, whatever their headers say
    #[arg(long, value_name = "UNIT", value_parser = unit(), ignore_case = true, hide_short_help = true)]
    pub drawing_unit: Option<Unit>,
    /// Names a column that is not recognised, as in length=Long; repeatable. unit=cm gives that
    /// unit to the lists alone
    #[arg(long, value_name = "FIELD=HEADER", hide_short_help = true)]
    pub column: Vec<ColumnChoice>,
    /// The worksheet with the part list [default: the first that has one]
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub worksheet: Option<String>,
    /// Decides whether 1,250 is 1.25 (comma) or 1250 (point)
    #[arg(long, value_name = "point|comma", hide_short_help = true)]
    pub decimal_mark: Option<DecimalMark>,
    /// The encoding of a list that is not Unicode, such as windows-1250 [default: detected]
    #[arg(long, value_name = "LABEL", hide_short_help = true)]
    pub encoding: Option<String>,
    /// Keeps only the parts of this material; repeatable
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub material: Vec<String>,
    /// What the listed sizes are. A finished size loses its bands' thickness; a column headed raw,
    /// cut or net never does [default: cut]
    #[arg(long, value_name = "KIND", hide_short_help = true, value_parser = one_of([("cut", Sizes::Cut), ("finished", Sizes::Finished)]))]
    pub sizes: Option<Sizes>,
    /// The thickness of an edge band that states none
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub band_thickness: Option<String>,
    /// Added to the cut size for each banded edge, for the edge bander to mill off [default: 0]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub premill: Option<String>,
    /// Added once to the length and once to the width of each listed part, to be trimmed later
    /// [default: 0]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub oversize: Option<String>,
    /// Changes what was read of a part, as in Door:quantity=4; repeatable. The fields are quantity,
    /// material, grain (length, width or any), edge_front, edge_back, edge_left and edge_right.
    /// Door#2 is the second of that name
    #[arg(long, value_name = "PART:FIELD=VALUE", hide_short_help = true)]
    pub set: Vec<String>,
    /// The units to the inch of an SVG that states no physical size [default: by the program that
    /// wrote it]
    #[arg(long, value_name = "N", hide_short_help = true, value_parser = resolution)]
    pub svg_dpi: Option<f64>,
    /// Reads only this layer of the drawings; repeatable
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub layer: Vec<String>,
    /// Leaves out this layer of the drawings; repeatable
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub skip_layer: Vec<String>,
    /// Cuts this layer through, whatever its name says; repeatable
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub cut_layer: Vec<String>,
    /// Cuts this colour through: a CSS name, #rrggbb or a DXF index; repeatable
    #[arg(long, value_name = "C", hide_short_help = true)]
    pub cut_colour: Vec<Colour>,
    /// Reads this layer as markings, never as parts or holes; repeatable
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub mark_layer: Vec<String>,
    /// Reads this colour as markings: a CSS name, #rrggbb or a DXF index; repeatable
    #[arg(long, value_name = "C", hide_short_help = true)]
    pub mark_colour: Vec<Colour>,
    /// Leaves out this colour; repeatable
    #[arg(long, value_name = "C", hide_short_help = true)]
    pub skip_colour: Vec<Colour>,
    /// A line across an outline, from edge to edge, parts two neighbours and is no marking
    #[arg(long, switch(), hide_short_help = true)]
    pub shared_edges: Option<bool>,
    /// Leaves out the outlines that are smaller than this, such as lettering, with a warning
    #[arg(long, value_name = "LxW", hide_short_help = true)]
    pub min_part: Option<String>,
    #[arg(long, value_name = "L", allow_negative_numbers = true, hide_short_help = true, help = with_default(
        "The largest gap closed in an outline",
        format!("{}mm", DrawingOptions::default().join_tolerance.mm()),
    ))]
    pub join_tolerance: Option<String>,
    #[arg(long, value_name = "L", allow_negative_numbers = true, hide_short_help = true, help = with_default(
        "How far the arcs that replace a spline, a Bézier curve or an ellipse may stray from it",
        format!("{}mm", DrawingOptions::default().curve_tolerance.mm()),
    ))]
    pub curve_tolerance: Option<String>,
}

fn unit() -> impl TypedValueParser<Value = Unit> {
    one_of(Unit::ALL.iter().map(|&unit| (unit.symbol(), unit)))
}

fn resolution(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|dpi| (1.0..=1e5).contains(dpi))
        .ok_or("write a number from 1 to 100000, such as 72 or 96")
}
