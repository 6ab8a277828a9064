use std::io::{self, BufWriter, Write};

use cutmap_core::{Plan, Remnant};

use crate::print::Pages;
use crate::sheet::{Prepared, Sheet};
use crate::{Cutting, Format, Options, cam, json, labels, lists, print, report, warnings};

const BUFFER_BYTES: usize = 1 << 16;

/// A plan that is ready to be written. It keeps the results that several files need, and any number
/// of threads may write its files at once.
pub struct Export<'a> {
    prepared: Prepared<'a>,
    pages: Pages,
}

impl<'a> Export<'a> {
    /// The export of a plan. Work is done only when a file needs it.
    pub fn new(plan: &'a Plan, options: &Options) -> Self {
        Self {
            prepared: Prepared::new(plan, options),
            pages: Pages::new(plan),
        }
    }

    /// The files of the chosen formats: `plan.json`, the others for the whole plan, each sheet's,
    /// then the remnants.
    pub fn files(&self) -> Vec<OutputFile<'_>> {
        let mut contents = vec![
            Content::Json,
            Content::Report,
            Content::Pdf,
            Content::Labels,
            Content::Pieces,
            Content::Offcuts,
        ];
        for sheet in self.prepared.sheets() {
            let pages = if self.prepared.options.formats.contains(&Format::Svg) {
                self.pages.of(&sheet).len()
            } else {
                0
            };
            contents.push(Content::Dxf(sheet));
            contents.extend((0..pages).map(|page| Content::Page(sheet, page)));
            contents.push(Content::Laser(sheet));
        }
        contents.retain(|content| {
            self.prepared
                .options
                .chosen_formats()
                .any(|format| format == content.format())
        });
        let remnants = self.prepared.sheets().flat_map(|sheet| sheet.remnants());
        contents.extend(remnants.map(|(number, remnant)| Content::Remnant(number, remnant)));
        contents
            .into_iter()
            .map(|content| OutputFile {
                export: self,
                name: content.name(),
                content,
            })
            .collect()
    }

    /// Writes what `plan.json` holds.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        self.write(Content::Json, writer)
    }

    /// The cut length and the pierce count.
    pub fn cutting(&self) -> Cutting {
        self.prepared.cutting()
    }

    /// What the files cannot hold as the plan has it, such as a layer's name. The plan's own
    /// warnings are not among them.
    pub fn warnings(&self) -> Vec<String> {
        warnings::warnings(&self.prepared)
    }

    /// The figures and the warnings of the report, for cutmap's own page.
    #[doc(hidden)]
    pub fn report_content(&self) -> (Vec<(&'static str, String)>, Vec<String>) {
        (
            report::content::figures(&self.prepared),
            report::content::warnings(&self.prepared),
        )
    }

    fn write(&self, content: Content, mut writer: impl Write) -> io::Result<()> {
        // One concrete writer keeps the formats from being compiled again for each caller.
        self.write_buffered(content, BufWriter::with_capacity(BUFFER_BYTES, &mut writer))
    }

    fn write_buffered(
        &self,
        content: Content,
        mut writer: BufWriter<&mut dyn Write>,
    ) -> io::Result<()> {
        let unit = self.prepared.plan.job().unit();
        match content {
            Content::Json => json::write_plan(
                self.prepared.plan,
                &self.prepared.options,
                self.cutting(),
                &mut writer,
            ),
            Content::Report => report::html::write(&self.prepared, &self.pages, &mut writer),
            Content::Pdf => report::pdf::write(&self.prepared, &self.pages, &mut writer),
            Content::Labels => labels::write(&self.prepared, &mut writer),
            Content::Remnant(_, remnant) => {
                cam::dxf_file::write_remnant(remnant, unit, &mut writer)
            }
            Content::Pieces => lists::write_pieces(&self.prepared, &mut writer),
            Content::Offcuts => lists::write_offcuts(&self.prepared, &mut writer),
            Content::Dxf(sheet) => cam::dxf_file::write(&sheet, &mut writer),
            Content::Page(sheet, page) => {
                print::write_page(&sheet, self.pages.of(&sheet), page, &mut writer)
            }
            Content::Laser(sheet) => cam::laser::write(&sheet, &mut writer),
        }?;
        writer.flush()
    }
}

/// What one file holds.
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
            Self::Page(sheet, page) => {
                format!("sheet-{:02}-page-{:02}.svg", sheet.number(), page + 1)
            }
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
    /// The file's name, such as `sheet-01.dxf`. No part of it is the user's text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's format.
    pub fn format(&self) -> Format {
        self.content.format()
    }

    /// Writes the file through a buffer of its own, and flushes that.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        self.export.write(self.content, writer)
    }
}
