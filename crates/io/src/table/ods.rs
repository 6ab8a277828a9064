//! Reads what the workbook parser leaves out of an ODS file: the units of number formats, and which
//! cells are formulas.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::io::{BufRead, BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::package::repeats;
use super::unit_format;
use crate::limits;
use crate::value::Scale;

/// A cell's unit, and whether it is a formula.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub scale: Option<Scale>,
    pub is_formula: bool,
    /// Whether LibreOffice saved the cell. It calculates every formula before it saves.
    pub is_calculated: bool,
}

/// The cells of one worksheet that have a unit or a formula, by row and column from 0.
pub fn traits(
    bytes: &[u8],
    worksheet: &str,
) -> Result<BTreeMap<(u32, u32), Traits>, Box<dyn Error>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let mut scan = Scan {
        worksheet,
        ..Scan::default()
    };
    for name in ["styles.xml", "content.xml"] {
        if let Ok(file) = archive.by_name(name) {
            scan.read(BufReader::new(file))?;
        }
    }
    Ok(scan.found)
}

#[derive(Default)]
struct Scan<'a> {
    worksheet: &'a str,
    /// The units of number styles, and of the cell styles that use them.
    units: HashMap<String, Scale>,
    style: Option<String>,
    is_in_worksheet: bool,
    column_units: Vec<Option<Scale>>,
    /// The first row or column of the current element, and how many it stands for.
    rows: (u32, u32),
    columns: (u32, u32),
    cell: Option<Traits>,
    /// The text since the last digits of a number style.
    text: String,
    found: BTreeMap<(u32, u32), Traits>,
}

impl Scan<'_> {
    fn read(&mut self, file: impl BufRead) -> Result<(), Box<dyn Error>> {
        let mut reader = quick_xml::Reader::from_reader(file);
        let mut buffer = Vec::new();
        reader.config_mut().expand_empty_elements = true;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer)? {
                Event::Start(element) => self.open(&element)?,
                Event::End(element) => self.close(element.name().as_ref()),
                Event::Text(text) if self.style.is_some() => self.text.push_str(&text),
                Event::GeneralRef(name) if matches!(&*name, "quot" | "#34") => self.text.push('"'),
                Event::GeneralRef(name) if matches!(&*name, "apos" | "#39") => self.text.push('\''),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn open(&mut self, element: &BytesStart) -> Result<(), Box<dyn Error>> {
        let value = |name: &str| {
            let raw = element.try_get_attribute(name).ok()??.value;
            Some(quick_xml::escape::unescape(&raw).ok()?.into_owned())
        };
        let unit = |name: &str| self.units.get(&value(name)?).copied();
        let after = |(first, count): (u32, u32), name| {
            repeats(element, name).map(|next| (first.saturating_add(count), next as u32))
        };
        match element.name().as_ref() {
            "number:number-style" => self.style = value("style:name"),
            "number:number" | "number:fraction" if value("number:display-factor").is_some() => {
                self.style = None
            }
            "number:number" | "number:fraction" => self.text.clear(),
            "style:style" => self
                .units
                .extend(value("style:name").zip(unit("style:data-style-name"))),
            "table:table" => {
                self.is_in_worksheet = value("table:name").as_deref() == Some(self.worksheet)
            }
            _ if !self.is_in_worksheet => {}
            "table:table-column" => {
                let count = self
                    .column_units
                    .len()
                    .saturating_add(repeats(element, "table:number-columns-repeated")? as usize);
                self.column_units.resize(
                    count.min(limits::COLUMNS),
                    unit("table:default-cell-style-name"),
                );
            }
            "table:table-row" => {
                self.rows = after(self.rows, "table:number-rows-repeated")?;
                self.columns = (0, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.columns = after(self.columns, "table:number-columns-repeated")?;
                let scale = match value("table:style-name") {
                    Some(_) => unit("table:style-name"),
                    None => self
                        .column_units
                        .get(self.columns.0 as usize)
                        .copied()
                        .flatten(),
                };
                let is_number = value("office:value").is_some();
                let is_formula = value("table:formula").is_some();
                let is_calculated = value("calcext:value-type").is_some();
                self.cell = Some(Traits {
                    scale: scale.filter(|_| is_number),
                    is_formula,
                    is_calculated,
                });
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        match name {
            "number:number-style" => self
                .units
                .extend(self.style.take().zip(unit_format::of_suffix(&self.text))),
            "table:table-cell" | "table:covered-table-cell" => {
                let Some(traits) = self.cell.take() else {
                    return;
                };
                if traits.scale.is_some() || traits.is_formula {
                    let span = |(first, count): (u32, u32)| first..first.saturating_add(count);
                    for row in span(self.rows) {
                        self.found
                            .extend(span(self.columns).map(|column| ((row, column), traits)));
                    }
                }
            }
            _ => {}
        }
    }
}
