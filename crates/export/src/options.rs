use std::fmt;
use std::str::FromStr;

use cutmap_core::{Layer, Unit};

use crate::label_sheet::LabelSheet;

/// Which files a plan gives, and in what form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The formats. Order and repeats do not count, and `plan.json` is always among the files.
    pub formats: Vec<Format>,
    /// The printed page. `None` is Letter for a job in inches, and otherwise A4.
    pub paper: Option<Paper>,
    /// Leaves the sheet, the waste, the offcuts and the labels out of each DXF.
    pub cut_only: bool,
    /// Writes an edge that two pieces share only once.
    pub merge_lines: bool,
    /// Writes LINEs and ARCs in place of POLYLINEs, for importers that lose bulges.
    pub plain_entities: bool,
    /// Also writes what is left of each sheet in its true shape, as the stock of a later job.
    pub remnants: bool,
    /// What the labels are printed on. `None` is 5160 beside Letter paper, and otherwise L7160.
    pub label_sheet: Option<LabelSheet>,
    /// Whether the laser SVG and the DXF keep the drawn layers and colours. With `None` the DXF has
    /// cutmap's own, and the laser SVG is as drawn where a drawing has more than one colour and no
    /// layer is given another name or colour here.
    pub as_drawn: Option<bool>,
    /// Layers of the machine files, each with the name to give it.
    pub layer_names: Vec<(String, String)>,
    /// Layers of the machine files, by their old or new names, in the colours to give them.
    pub layer_colours: Vec<Layer>,
}

impl Default for Options {
    /// Every format but the laser SVG and the PDFs.
    fn default() -> Self {
        let formats = Format::ALL
            .iter()
            .copied()
            .filter(|&format| format != Format::LaserSvg)
            .collect();
        Self {
            formats,
            paper: None,
            cut_only: false,
            merge_lines: false,
            plain_entities: false,
            remnants: false,
            label_sheet: None,
            as_drawn: None,
            layer_names: Vec::new(),
            layer_colours: Vec::new(),
        }
    }
}

impl Options {
    /// The chosen formats, once each, in the order of [`Format::every`].
    pub(crate) fn chosen_formats(&self) -> impl Iterator<Item = Format> {
        Format::every().filter(|format| *format == Format::Json || self.formats.contains(format))
    }

    pub(crate) fn label_sheet_for(&self, unit: Unit) -> LabelSheet {
        self.label_sheet
            .unwrap_or(LabelSheet::usual(self.paper_for(unit) == Paper::Letter))
    }

    pub(crate) fn paper_for(&self, unit: Unit) -> Paper {
        self.paper.unwrap_or(if unit == Unit::Inch {
            Paper::Letter
        } else {
            Paper::A4
        })
    }
}

/// A kind of output. It parses from, and displays as, its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `plan.json`.
    Json,
    /// `sheet-01.dxf` and so on, for CAM programs.
    Dxf,
    /// `sheet-01.svg` and so on, to print. What does not fit goes on in `sheet-01-page-02.svg`.
    Svg,
    /// `report.html`.
    Html,
    /// `sheet-01-laser.svg` and so on, at full size.
    LaserSvg,
    /// `pieces.csv` and `offcuts.csv`.
    Csv,
    /// `report.pdf`.
    Pdf,
    /// `labels.pdf`.
    Labels,
}

impl Format {
    /// All formats that are text. Programs rely on their being text, so the PDFs are listed only by
    /// [`every`](Self::every).
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Dxf,
        Self::Svg,
        Self::Html,
        Self::LaserSvg,
        Self::Csv,
    ];

    /// Every format, binary ones too. Later releases may add to them.
    pub fn every() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().chain([Self::Pdf, Self::Labels])
    }

    /// `json`, `dxf`, `svg`, `html`, `laser-svg`, `csv`, `pdf` or `labels`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Dxf => "dxf",
            Self::Svg => "svg",
            Self::Html => "html",
            Self::LaserSvg => "laser-svg",
            Self::Csv => "csv",
            Self::Pdf => "pdf",
            Self::Labels => "labels",
        }
    }
}

/// A size of paper. It parses from, and displays as, its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Paper {
    /// 297 × 210 mm.
    A4,
    /// 420 × 297 mm.
    A3,
    /// 11 × 8.5 in.
    Letter,
}

impl Paper {
    /// Every size.
    pub const ALL: &[Self] = &[Self::A4, Self::A3, Self::Letter];

    /// `a4`, `a3` or `letter`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::A4 => "a4",
            Self::A3 => "a3",
            Self::Letter => "letter",
        }
    }
}

/// Text that names no [`Format`] or no [`Paper`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text:?} is not one of {expected}")]
pub struct UnknownName {
    text: String,
    expected: String,
}

fn by_name<T: Copy + fmt::Display>(all: &[T], text: &str) -> Result<T, UnknownName> {
    all.iter()
        .copied()
        .find(|choice| choice.to_string().eq_ignore_ascii_case(text.trim()))
        .ok_or_else(|| UnknownName {
            text: text.to_owned(),
            expected: all.iter().map(T::to_string).collect::<Vec<_>>().join(", "),
        })
}

impl FromStr for Format {
    type Err = UnknownName;
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(&Self::every().collect::<Vec<_>>(), text)
    }
}

impl FromStr for Paper {
    type Err = UnknownName;
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(Self::ALL, text)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl fmt::Display for Paper {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
