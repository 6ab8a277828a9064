//! `report.html`: the summary, every printed page, and on screen an index of the parts.

mod html;
mod summary;

use std::io::{self, Write};

use self::html::{Table, escaped};
use crate::Export;
use crate::print::{self, Frame};
use crate::text::measure;

/// The index links a part to at most this many sheets.
const MOST_LINKS: usize = 12;

pub fn write(export: &Export, mut writer: impl Write) -> io::Result<()> {
    let paper = Frame::of(export).paper;
    let (width, height) = (paper.x, paper.y);
    let (style, script) = (include_str!("report.css"), include_str!("highlight.js"));
    write!(
        writer,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cutting plan</title>
<style>
:root {{ --width: {width}mm; --height: {height}mm; }}
@page {{ size: {width}mm {height}mm; margin: 0; }}
{style}</style>
<script type="module">
{script}</script>
</head>
<body>
<section class="summary">
{}</section>
"#,
        summary::html(export)
    )?;
    for sheet in export.sheets() {
        for page in 0..sheet.pages().len() {
            let anchor = if page == 0 { format!(r#" id="sheet-{}""#, sheet.number()) } else { String::new() };
            writeln!(writer, r#"<section class="page"{anchor}>"#)?;
            print::write_page(&sheet, page, &mut writer)?;
            writeln!(writer, "</section>")?;
        }
    }
    writeln!(writer, "<section class=\"parts\">\n<h2>Parts</h2>\n{}</section>\n</body>\n</html>", part_index(export))
}

/// Every part under its full name, with the sheets that hold it.
fn part_index(export: &Export) -> String {
    let (parts, unit) = (export.plan.job().parts(), export.plan.job().unit());
    let mut holders = vec![Vec::new(); parts.len()];
    for sheet in export.sheets() {
        sheet.keys().parts().iter().for_each(|&part| holders[part].push(sheet.number()));
    }
    let size = format!("Size ({unit})");
    let mut table =
        Table::new(&[("Part", false), ("Material", false), (&size, true), ("Quantity", true), ("Sheets", false)]);
    for (index, (part, holders)) in parts.iter().zip(holders).enumerate() {
        let links =
            holders.iter().take(MOST_LINKS).map(|number| format!(r##"<a href="#sheet-{number}">{number}</a>"##));
        let more = (holders.len() > MOST_LINKS).then(|| format!("and {} more", holders.len() - MOST_LINKS));
        let sheets =
            if holders.is_empty() { "not placed".into() } else { links.chain(more).collect::<Vec<_>>().join(", ") };
        let (name, material) = (escaped(part.name()), escaped(&part.material().display(unit)));
        let cells = [name, material, measure::part_size(part, unit), part.quantity().to_string(), sheets];
        table.row(&format!(r#"data-part="{index}""#), &cells);
    }
    table.finish()
}
