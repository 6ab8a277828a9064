use std::io::{self, BufWriter, Write};
use std::sync::OnceLock;

use cutmap_core::{Plan, Remnant};

use crate::cam::{self, Layers};
use crate::sheet::{Sheet, SheetCache};
use crate::spots::Spots;
use crate::toolpath::Beam;
use crate::{Cutting, Format, Options, json, labels, lists, print, report, warnings};

const BUFFER_BYTES: usize = 1 << 16;

/// A plan that is ready to be written. It keeps what several files share, and serves any number of threads.
pub struct Export<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) options: Options,
    pub(crate) spots: Spots<'a>,
    pub(crate) beam: Beam<'a>,
    /// For each layout, the number of its first remnant, and its remnants.
    remnants: OnceLock<Vec<(usize, Vec<Remnant>)>>,
    /// The pieces on all layouts, not counting repeats.
    pub(crate) drawn_pieces: usize,
    layers: OnceLock<Layers>,
    cutting: OnceLock<Cutting>,
    caches: Vec<SheetCache>,
}

impl<'a> Export<'a> {
    /// The export of a plan. Work is done only when a file needs it.
    pub fn new(plan: &'a Plan, options: &Options) -> Self {
        Self {
            plan,
            options: options.clone(),
            spots: Spots::new(plan.job()),
            beam: Beam::new(plan.job()),
            remnants: OnceLock::new(),
            drawn_pieces: plan.layouts().iter().map(|layout| layout.placements().len()).sum(),
            layers: OnceLock::new(),
            cutting: OnceLock::new(),
            caches: plan.layouts().iter().map(|_| SheetCache::default()).collect(),
        }
    }

    /// The files of the chosen formats: `plan.json`, the others for the whole plan, each sheet's, then the remnants.
    pub fn files(&self) -> Vec<OutputFile<'_>> {
        let mut contents =
            vec![Content::Json, Content::Report, Content::Pdf, Content::Labels, Content::Pieces, Content::Offcuts];
        for sheet in self.sheets() {
            let pages = if self.options.formats.contains(&Format::Svg) { sheet.pages().len() } else { 0 };
            contents.push(Content::Dxf(sheet));
            contents.extend((0..pages).map(|page| Content::Page(sheet, page)));
            contents.push(Content::Laser(sheet));
        }
        contents.retain(|content| self.options.chosen_formats().any(|format| format == content.format()));
        let remnants = self.sheets().flat_map(|sheet| sheet.remnants());
        contents.extend(remnants.map(|(number, remnant)| Content::Remnant(number, remnant)));
        contents.into_iter().map(|content| OutputFile { export: self, name: content.name(), content }).collect()
    }

    /// Writes what `plan.json` holds.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        self.write(Content::Json, writer)
    }

    /// The cut length and the pierce count.
    pub fn cutting(&self) -> Cutting {
        *self.cutting.get_or_init(|| Cutting::of(self.plan, &self.beam, self.options.merge_lines))
    }

    /// What the files cannot hold as the plan has it, such as a layer's name. The plan's own warnings are not among them.
    pub fn warnings(&self) -> Vec<String> {
        warnings::warnings(self)
    }

    pub(crate) fn layers(&self) -> &Layers {
        self.layers.get_or_init(|| Layers::new(self.plan.job(), &self.options))
    }

    pub(crate) fn remnants(&self) -> &[(usize, Vec<Remnant>)] {
        self.remnants.get_or_init(|| {
            let mut next = 1;
            let numbered = |own: Vec<Remnant>| {
                next += own.len();
                (next - own.len(), own)
            };
            if self.options.remnants { self.plan.remnants().into_iter().map(numbered).collect() } else { Vec::new() }
        })
    }

    pub(crate) fn sheets(&self) -> impl Iterator<Item = Sheet<'_>> {
        let layouts = self.plan.layouts().iter().zip(&self.caches).enumerate();
        layouts.map(|(index, (layout, cache))| Sheet { export: self, index, layout, cache })
    }

    fn write(&self, content: Content, mut writer: impl Write) -> io::Result<()> {
        // One concrete writer keeps the formats from being compiled again for each caller.
        self.write_buffered(content, BufWriter::with_capacity(BUFFER_BYTES, &mut writer))
    }

    fn write_buffered(&self, content: Content, mut writer: BufWriter<&mut dyn Write>) -> io::Result<()> {
        let unit = self.plan.job().unit();
        match content {
            Content::Json => json::write_plan(self.plan, &self.options, self.cutting(), &mut writer),
            Content::Report => report::html::write(self, &mut writer),
            Content::Pdf => report::pdf::write(self, &mut writer),
            Content::Labels => labels::write(self, &mut writer),
            Content::Remnant(_, remnant) => cam::dxf_file::write_remnant(remnant, unit, &mut writer),
            Content::Pieces => lists::write_pieces(self, &mut writer),
            Content::Offcuts => lists::write_offcuts(self, &mut writer),
            Content::Dxf(sheet) => cam::dxf_file::write(&sheet, &mut writer),
            Content::Page(sheet, page) => print::write_page(&sheet, page, &mut writer),
            Content::Laser(sheet) => cam::laser::write(&sheet, &mut writer),
        }?;
        writer.flush()
    }
}

#[derive(Clone, Copy)]
enum Content<'a> {
    Json,
    Report,
    Pdf,
    Labels,
    Remnant(usize, &'a Remnant),
    Pieces,
    Offcuts,
    Dxf(Sheet<'a>),
    Page(Sheet<'a>, usize),
    Laser(Sheet<'a>),
}

impl Content<'_> {
    fn format(self) -> Format {
        match self {
            Self::Json => Format::Json,
            Self::Report => Format::Html,
            Self::Pieces | Self::Offcuts => Format::Csv,
            Self::Pdf => Format::Pdf,
            Self::Labels => Format::Labels,
            Self::Dxf(_) | Self::Remnant(..) => Format::Dxf,
            Self::Page(..) => Format::Svg,
            Self::Laser(_) => Format::LaserSvg,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Json => "plan.json".into(),
            Self::Report => "report.html".into(),
            Self::Pdf => "report.pdf".into(),
            Self::Labels => "labels.pdf".into(),
            Self::Remnant(number, _) => lists::remnant_name(number),
            Self::Pieces => "pieces.csv".into(),
            Self::Offcuts => "offcuts.csv".into(),
            Self::Dxf(sheet) => format!("sheet-{:02}.dxf", sheet.number()),
            Self::Page(sheet, 0) => format!("sheet-{:02}.svg", sheet.number()),
            Self::Page(sheet, page) => format!("sheet-{:02}-page-{:02}.svg", sheet.number(), page + 1),
            Self::Laser(sheet) => format!("sheet-{:02}-laser.svg", sheet.number()),
        }
    }
}

/// One file of an [`Export`].
pub struct OutputFile<'a> {
    export: &'a Export<'a>,
    name: String,
    content: Content<'a>,
}

impl OutputFile<'_> {
    /// Its name, such as `sheet-01.dxf`. No part of it is the user's text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its format.
    pub fn format(&self) -> Format {
        self.content.format()
    }

    /// Writes it through a buffer of its own, and flushes.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        self.export.write(self.content, writer)
    }
}
