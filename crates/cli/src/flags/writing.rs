use std::path::PathBuf;

use clap::{Args, ValueHint};
use cutmap_core::{Rules, Unit};
use cutmap_export::{Format, LabelSheet, Options, Paper};

use super::style::{Switch, with_default};
use super::values::{one_of, pair};

pub const DEFAULT_FOLDER: &str = "cutmap-out";

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Writing")]
pub struct WritingFlags {
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath,
        help = with_default("The output folder", DEFAULT_FOLDER))]
    pub out: Option<PathBuf>,
    /// Of json, dxf, svg, html, laser-svg, csv, pdf, labels, job
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, hide_possible_values = true,
        value_parser = one_of(Format::every().map(|format| (format.name(), FormatChoice::OfPlan(format))).chain([("job", FormatChoice::Job)])),
        long_help = with_default(
            &format!("The formats, of {},job. plan.json is always written; job.cutmap holds the whole job, to be opened again", list(&Format::every().collect::<Vec<_>>())),
            list(&Options::default().formats),
        ),
    )]
    pub format: Vec<FormatChoice>,
    #[arg(long, value_name = "LxW", hide_short_help = true, help = with_default(
        "The smallest offcut worth keeping",
        format!("{}mm", Rules::default().min_offcut.display(Unit::Millimetre).replace(" × ", "x")),
    ))]
    pub min_offcut: Option<String>,
    /// The printed page [default: letter for a job in inches, else a4]
    #[arg(long, ignore_case = true, hide_short_help = true,
        value_parser = one_of(Paper::ALL.iter().map(|&paper| (paper.name(), paper))))]
    pub paper: Option<Paper>,
    /// Leaves the sheet, the waste and the labels out of the DXFs
    #[arg(long, switch(), hide_short_help = true)]
    pub cut_only: Option<bool>,
    /// Keeps the drawn layers and colours in the laser SVG and the DXF [default: only in the laser
    /// SVG, where a drawing has more than one colour]
    #[arg(long, switch(), hide_short_help = true)]
    pub as_drawn: Option<bool>,
    /// Writes an edge that two pieces share only once
    #[arg(long, switch(), hide_short_help = true)]
    pub merge_lines: Option<bool>,
    /// Writes plain LINEs and ARCs in place of polylines, for CAM programs that lose a polyline's
    /// arcs
    #[arg(long, switch(), hide_short_help = true)]
    pub lines_and_arcs: Option<bool>,
    /// The width that the beam or cutter removes. In the machine files, outlines move outward and
    /// holes inward by half of it. It may not exceed the kerf [default: 0]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub beam: Option<String>,
    /// Also writes what is left of each sheet as remnant-NN.dxf, and lists it in offcuts.csv
    #[arg(long, switch(), hide_short_help = true)]
    pub remnants: Option<bool>,
    /// Writes a layer under another name, as in CUT=Profile; repeatable
    #[arg(long, value_name = "OLD=NEW", hide_short_help = true, value_parser = pair)]
    pub rename_layer: Vec<(String, String)>,
    /// Writes a layer in a colour: a CSS name, #rrggbb or a DXF index; repeatable
    #[arg(long, value_name = "NAME=C", hide_short_help = true, value_parser = pair)]
    pub layer_colour: Vec<(String, String)>,
    /// Added to each strip of edge band in the length to order [default: 0]
    #[arg(
        long,
        value_name = "L",
        allow_negative_numbers = true,
        hide_short_help = true
    )]
    pub band_overhang: Option<String>,
    #[arg(long, value_name = "NAME", hide_short_help = true, help = with_default(
        &format!("What labels.pdf is for: {}, or LxW for a label printer's roll", LabelSheet::names().collect::<Vec<_>>().join(", ")),
        "5160 beside letter paper, else L7160",
    ))]
    pub label_sheet: Option<String>,
}

/// A value of `--format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormatChoice {
    OfPlan(Format),
    /// `job.cutmap`, which is made from more than the plan.
    Job,
}

impl FormatChoice {
    pub fn of_plan(self) -> Option<Format> {
        match self {
            Self::OfPlan(format) => Some(format),
            Self::Job => None,
        }
    }
}

fn list(formats: &[Format]) -> String {
    formats
        .iter()
        .map(|format| format.name())
        .collect::<Vec<_>>()
        .join(",")
}
