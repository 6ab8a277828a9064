//! `report.html`: the summary, every printed page, and on screen an index of the parts.

use std::io::{self, Write};

use super::content::{self, ReportTable, RowKind};
use crate::print::{self, Frame, Pages};
use crate::sheet::Prepared;
use crate::text::{one_line, push_escaped};

pub fn write(prepared: &Prepared, pages: &Pages, mut writer: impl Write) -> io::Result<()> {
    let paper = Frame::of(prepared).paper;
    let width = paper.x;
    let height = paper.y;
    let style = include_str!("report.css");
    let script = include_str!("highlight.js");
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
        summary(prepared)
    )?;
    for sheet in prepared.sheets() {
        for page in 0..pages.of(&sheet).len() {
            let anchor = if page == 0 {
                format!(r#" id="sheet-{}""#, sheet.number())
            } else {
                String::new()
            };
            writeln!(writer, r#"<section class="page"{anchor}>"#)?;
            print::write_page(&sheet, pages.of(&sheet), page, &mut writer)?;
            writeln!(writer, "</section>")?;
        }
    }
    writeln!(
        writer,
        "<section class=\"parts\">\n{}</section>\n</body>\n</html>",
        content::parts(prepared).map(table).unwrap_or_default()
    )
}

fn summary(prepared: &Prepared) -> String {
    let mut html = "<h1>Cutting plan</h1>\n<dl class=\"figures\">\n".to_owned();
    html.extend(
        content::figures(prepared)
            .iter()
            .map(|(name, value)| format!("<div><dt>{name}</dt><dd>{value}</dd></div>\n")),
    );
    html.push_str("</dl>\n");
    html.extend(
        content::remarks(prepared.plan).map(|remark| format!("<p>{}</p>\n", escaped(&remark))),
    );
    html.extend(
        content::unplaced(prepared.plan)
            .map(|unplaced| format!("<div class=\"alert\">\n{}</div>\n", table(unplaced))),
    );
    html.extend(content::supplies(prepared.plan).map(table));
    let warnings: String = content::warnings(prepared)
        .iter()
        .map(|warning| format!("<li>{}</li>\n", escaped(warning)))
        .collect();
    if !warnings.is_empty() {
        html += &format!("<h2>Warnings</h2>\n<ul>\n{warnings}</ul>\n");
    }
    html.extend(content::layers(prepared).map(table));
    html
}

/// The text as the content of an HTML element. It is not safe inside an attribute.
fn escaped(text: &str) -> String {
    let mut html = String::new();
    push_escaped(&mut html, &one_line(text));
    html
}

fn table(table: ReportTable) -> String {
    let ReportTable {
        heading,
        columns,
        rows,
    } = table;
    let line = |attributes: &str, tag: &str, cells: Vec<String>| {
        let cell = |(cell, &(_, is_numeric)): (String, &(String, bool))| {
            format!(
                "<{tag}{}>{cell}</{tag}>",
                if is_numeric { " class=\"number\"" } else { "" }
            )
        };
        let cells: String = cells.into_iter().zip(&columns).map(cell).collect();
        format!("<tr{attributes}>{cells}</tr>\n")
    };
    let headers = line(
        "",
        "th",
        columns.iter().map(|(header, _)| escaped(header)).collect(),
    );
    let mut html = format!(
        "<h2>{}</h2>\n<table>\n<thead>{headers}</thead>\n",
        escaped(&heading)
    );
    for row in rows {
        let mut cells: Vec<_> = row.cells.iter().map(|cell| escaped(cell)).collect();
        let attributes = match (row.role, cells.last_mut()) {
            (RowKind::Total, _) => " class=\"total\"".to_owned(),
            (RowKind::Part(index), Some(sheets)) => {
                let link = |sheet: &str| {
                    if sheet.parse::<usize>().is_ok() {
                        format!(r##"<a href="#sheet-{sheet}">{sheet}</a>"##)
                    } else {
                        sheet.to_owned()
                    }
                };
                *sheets = sheets.split(", ").map(link).collect::<Vec<_>>().join(", ");
                format!(r#" data-part="{index}""#)
            }
            (RowKind::Layer(colour), Some(cell)) => {
                cell.insert_str(0, &format!("<span style=\"color: {colour}\">■</span> "));
                String::new()
            }
            _ => String::new(),
        };
        html += &line(&attributes, "td", cells);
    }
    html + "</table>\n"
}
