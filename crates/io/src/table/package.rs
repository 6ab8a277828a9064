//! Measures a workbook before it is opened, since a small file can unpack to any size.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::limits;

pub enum WorkbookFormat {
    Xlsx,
    Ods,
}

/// The format of a workbook that is within the limits.
pub fn check(bytes: &[u8]) -> Result<WorkbookFormat, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = limits::INPUT_BYTES as u64;
    for index in 0..archive.len() {
        // The stated size lets a large file be refused quickly. A small one may be false, so it is
        // measured.
        let file = archive.by_index(index).map_err(damaged)?;
        let size = match file.size() {
            stated if stated > left => stated,
            _ => io::copy(&mut file.take(left + 1), &mut io::sink()).map_err(damaged)?,
        };
        left = left
            .checked_sub(size)
            .ok_or_else(|| limits::too_large("the workbook, as unpacked,"))?;
    }
    if archive.index_for_name("[Content_Types].xml").is_some() {
        return Ok(WorkbookFormat::Xlsx);
    }
    let content = archive
        .by_name("content.xml")
        .map_err(|_| "this archive is no XLSX or ODS workbook; unpack it")?;
    let Expansion { cells, bytes } = expansion(BufReader::new(content)).map_err(damaged)?;
    if cells > limits::SPANNED_CELLS as f64 {
        return Err(format!(
            "its tables span more than the limit of {} cells; save the list as CSV",
            limits::SPANNED_CELLS
        ));
    }
    if bytes > limits::INPUT_BYTES as f64 {
        return Err(limits::too_large("the workbook, as unpacked,"));
    }
    Ok(WorkbookFormat::Ods)
}

/// What an XLSX file tells of whether its formulas were calculated.
#[derive(Clone, Copy, PartialEq)]
pub enum Calculation {
    /// The file asks to be calculated when it is opened. Scripts do that, and write zero for every
    /// result.
    Pending,
    /// It has Excel's record of a calculation.
    Done,
    Unknown,
}

pub fn calculation(bytes: &[u8]) -> Calculation {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return Calculation::Unknown;
    };
    if archive.index_for_name("xl/calcChain.xml").is_some() {
        return Calculation::Done;
    }
    let workbook = archive
        .by_name("xl/workbook.xml")
        .ok()
        .and_then(|file| io::read_to_string(file).ok());
    let is_pending = |text: String| {
        ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""]
            .iter()
            .any(|flag| text.contains(flag))
    };
    if workbook.is_some_and(is_pending) {
        Calculation::Pending
    } else {
        Calculation::Unknown
    }
}

pub fn damaged(cause: impl std::fmt::Display) -> String {
    format!(
        "the workbook cannot be read ({}); save it again as XLSX or CSV",
        crate::text::excerpt(&cause.to_string())
    )
}

/// How many cells and bytes the tables of an ODS file have once their repeats are written out. The
/// counts are floats so that they cannot overflow.
#[derive(Default)]
struct Expansion {
    cells: f64,
    bytes: f64,
}

fn expansion(content: impl BufRead) -> Result<Expansion, Box<dyn Error>> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut total = Expansion::default();
    let mut rows = 0.0;
    let mut columns = 0.0;
    let mut row_repeats = 1.0;
    let mut column_repeats = 1.0;
    let mut filled_rows = 0.0;
    let mut filled_columns = 0.0_f64;
    let mut depth = 0;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer)?;
        let mut bytes = 0.0;
        match &event {
            Event::Start(element) => {
                depth += 1;
                match element.name().as_ref() {
                    "table:table-row" => {
                        row_repeats = repeats(element, "table:number-rows-repeated")?;
                        rows += row_repeats;
                        columns = 0.0;
                    }
                    "table:table-cell" | "table:covered-table-cell" => {
                        column_repeats = repeats(element, "table:number-columns-repeated")?;
                        columns += column_repeats;
                        for attribute in element.attributes().with_checks(false) {
                            let attribute = attribute?;
                            if ["office:", "table:formula"]
                                .iter()
                                .any(|key| attribute.key.as_ref().starts_with(key))
                            {
                                bytes += 1.0 + attribute.value.len() as f64;
                                filled_rows = rows;
                                filled_columns = filled_columns.max(columns);
                            }
                        }
                    }
                    "text:s" => bytes = repeats(element, "text:c")?,
                    _ => bytes = 1.0,
                }
            }
            Event::End(element) => {
                depth -= 1;
                match element.name().as_ref() {
                    "table:table" => {
                        total.cells += filled_rows * filled_columns;
                        rows = 0.0;
                        filled_rows = 0.0;
                        filled_columns = 0.0;
                    }
                    "table:table-row" => row_repeats = 1.0,
                    "table:table-cell" | "table:covered-table-cell" => column_repeats = 1.0,
                    _ => {}
                }
            }
            Event::Eof if depth == 0 => return Ok(total),
            Event::Eof => return Err("it is cut short".into()),
            Event::Text(text) if text.trim().is_empty() => {}
            other => bytes = other.len() as f64,
        }
        total.bytes += bytes * row_repeats * column_repeats;
    }
}

pub fn repeats(element: &BytesStart, attribute: &str) -> Result<f64, Box<dyn Error>> {
    let count = element
        .try_get_attribute(attribute)?
        .map(|found| found.value.parse::<u64>())
        .transpose()?;
    Ok(count.unwrap_or(1).max(1) as f64)
}
