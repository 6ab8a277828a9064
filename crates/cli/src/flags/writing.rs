use std::path::PathBuf;

use clap::{Args, ValueHint};
use cutmap_core::{Rules, Unit};
use cutmap_export::{Format, Options, Paper};

use super::values::one_of;
use super::{Switch, with_default};

pub const DEFAULT_FOLDER: &str = "cutmap-out";

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Writing")]
pub struct WritingFlags {
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath,
        help = with_default("The output folder", DEFAULT_FOLDER))]
    pub out: Option<PathBuf>,
    /// Of json, dxf, svg, html, laser-svg, csv
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, hide_possible_values = true,
        value_parser = one_of(Format::ALL.iter().map(|&format| (format.name(), format))),
        long_help = with_default(
            &format!("The formats, of {}. plan.json is always written", list(Format::ALL)),
            list(&Options::default().formats),
        ),
    )]
    pub format: Vec<Format>,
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
    /// Writes an edge that two pieces share only once
    #[arg(long, switch(), hide_short_help = true)]
    pub merge_lines: Option<bool>,
    /// Writes plain LINEs and ARCs in place of polylines, for CAM programs that lose a polyline's arcs
    #[arg(long, switch(), hide_short_help = true)]
    pub lines_and_arcs: Option<bool>,
}

fn list(formats: &[Format]) -> String {
    formats.iter().map(|format| format.name()).collect::<Vec<_>>().join(",")
}
