//! `report.pdf`: the summary and the parts, flowed over as many pages as they need, then every
//! printed page.

use std::io::{self, Write};

use cutmap_core::Point;

use super::content::{self, ReportRow, ReportTable, RowKind};
use crate::pdf::{LineSetter, Pdf, TextFormat, Weight};
use crate::print::{self, Frame, Pages};
use crate::sheet::Prepared;

const MARGIN: f64 = 13.0;
const TITLE: TextFormat = TextFormat::bold(6.5);
const HEADING: TextFormat = TextFormat::bold(4.2);
const BODY: TextFormat = TextFormat::regular(3.3);
const CAPTION: TextFormat = TextFormat::regular(2.7);
const FIGURE: TextFormat = TextFormat::regular(4.8);
/// A line's height in ems.
const LEADING: f64 = 1.3;
const COLUMN_GAP: f64 = 6.0;
const ROW_PADDING: f64 = 0.7;

pub fn write(prepared: &Prepared, pages: &Pages, writer: impl Write) -> io::Result<()> {
    let paper = Frame::of(prepared).paper;
    let line_setter = LineSetter::new(prepared.fonts());
    let mut flow = Flow {
        line_setter: &line_setter,
        paper,
        top: MARGIN,
        pages: vec![FlowedPage::default()],
    };
    flow.paragraph("Cutting plan", TITLE);
    flow.figures(&content::figures(prepared));
    for remark in content::remarks(prepared.plan) {
        flow.paragraph(&remark, BODY);
    }
    for table in content::unplaced(prepared.plan)
        .into_iter()
        .chain(content::supplies(prepared.plan))
    {
        flow.table(&table);
    }
    let warnings = content::warnings(prepared);
    if !warnings.is_empty() {
        flow.heading("Warnings");
        for warning in warnings.iter() {
            flow.paragraph(&format!("• {warning}"), BODY);
        }
    }
    for table in content::layers(prepared)
        .into_iter()
        .chain(content::parts(prepared))
    {
        flow.table(&table);
    }

    let mut pdf = Pdf::new("Cutting plan", &line_setter);
    for FlowedPage { texts, rules } in flow.pages {
        pdf.page(paper, |canvas| {
            for (text, start, format) in texts.iter() {
                canvas.text(text, *start, *format);
            }
            for (line, width) in rules {
                canvas.lines([line], width);
            }
        });
    }
    for sheet in prepared.sheets() {
        for index in 0..pages.of(&sheet).len() {
            let mut svg = Vec::new();
            print::write_page(&sheet, pages.of(&sheet), index, &mut svg)?;
            pdf.page(paper, |canvas| {
                canvas.svg_page(&String::from_utf8_lossy(&svg))
            })?;
        }
    }
    pdf.finish(writer)
}

#[derive(Default)]
struct FlowedPage {
    texts: Vec<(String, Point, TextFormat)>,
    rules: Vec<([Point; 2], f64)>,
}

/// Sets paragraphs and tables below each other, and starts new pages as they fill.
struct Flow<'a> {
    line_setter: &'a LineSetter<'a>,
    paper: Point,
    top: f64,
    pages: Vec<FlowedPage>,
}

impl Flow<'_> {
    /// The width of a line in millimetres.
    fn width(&self, line: &str, format: TextFormat) -> f64 {
        self.line_setter.width(line, format.weight) * format.size
    }

    /// The text in lines of at most `room` millimetres.
    fn wrapped(&self, text: &str, format: TextFormat, room: f64) -> Vec<String> {
        let ems = room / format.size;
        self.line_setter
            .wrapped(text, format.weight, ems, usize::MAX)
    }

    fn room(&self) -> f64 {
        self.paper.x - 2.0 * MARGIN
    }

    /// Starts a new page unless this height is left, and tells whether it did.
    fn make_room(&mut self, height: f64) -> bool {
        let is_full = self.top + height > self.paper.y - MARGIN && self.top > MARGIN;
        if is_full {
            self.pages.push(FlowedPage::default());
            self.top = MARGIN;
        }
        is_full
    }

    fn page(&mut self) -> &mut FlowedPage {
        self.pages.last_mut().expect("there is a first page")
    }

    fn text(&mut self, text: String, left: f64, format: TextFormat) {
        let start = Point::new(left, self.top + format.size);
        self.page().texts.push((text, start, format));
    }

    fn paragraph(&mut self, text: &str, format: TextFormat) {
        for line in self.wrapped(text, format, self.room()) {
            self.make_room(LEADING * format.size);
            self.text(line, MARGIN, format);
            self.top += LEADING * format.size;
        }
        self.top += ROW_PADDING;
    }

    /// Sets a heading, on a new page unless two rows fit below it.
    fn heading(&mut self, text: &str) {
        self.top += HEADING.size;
        self.make_room(6.0 * HEADING.size);
        self.paragraph(text, HEADING);
    }

    fn figures(&mut self, figures: &[(&str, String)]) {
        let mut left = MARGIN;
        let height = LEADING * (CAPTION.size + FIGURE.size) + 2.0;
        self.top += 1.0;
        for (name, value) in figures {
            let needed = self.width(name, CAPTION).max(self.width(value, FIGURE));
            if left + needed > MARGIN + self.room() {
                left = MARGIN;
                self.top += height;
            }
            self.text((*name).to_owned(), left, CAPTION);
            let start = Point::new(left, self.top + LEADING * CAPTION.size + FIGURE.size);
            self.page().texts.push((value.clone(), start, FIGURE));
            left += needed + 1.5 * COLUMN_GAP;
        }
        self.top += height;
    }

    /// Sets a table, whose headers are repeated on each page.
    fn table(&mut self, table: &ReportTable) {
        self.heading(&table.heading);
        let widths = self.column_widths(table);
        let broken = |flow: &Self, cells: &[String], weight| -> Vec<_> {
            let lines = |(cell, &room): (&String, _)| flow.wrapped(cell, body(weight), room);
            cells.iter().zip(&widths).map(lines).collect()
        };
        let headers = table.columns.iter().map(|(header, _)| header.clone());
        let headers = broken(self, &headers.collect::<Vec<_>>(), Weight::Bold);
        self.row(table, &widths, &headers, Weight::Bold);
        for row in &table.rows {
            let weight = weight_of(row);
            let cells = broken(self, &row.cells, weight);
            let lines = cells.iter().map(Vec::len).max().unwrap_or(1);
            if self.make_room(lines as f64 * LEADING * BODY.size + 2.0 * ROW_PADDING) {
                self.row(table, &widths, &headers, Weight::Bold);
            }
            self.row(table, &widths, &cells, weight);
        }
    }

    /// Each column is as wide as its widest cell. Where that is too much, the widest columns share
    /// what is left.
    fn column_widths(&self, table: &ReportTable) -> Vec<f64> {
        let widest = |(column, (header, _)): (usize, &(String, bool))| {
            let cell_width = |row: &ReportRow| self.width(&row.cells[column], body(weight_of(row)));
            let header_width = self.width(header, body(Weight::Bold));
            table
                .rows
                .iter()
                .map(cell_width)
                .fold(header_width, f64::max)
        };
        let wanted: Vec<_> = table.columns.iter().enumerate().map(widest).collect();
        let mut ascending = wanted.clone();
        ascending.sort_by(f64::total_cmp);
        let mut room = self.room() - COLUMN_GAP * (wanted.len() - 1) as f64;
        let mut limit = 0.0;
        for (index, width) in ascending.iter().enumerate() {
            limit = width.min(room / (wanted.len() - index) as f64);
            room -= limit;
        }
        wanted.into_iter().map(|width| width.min(limit)).collect()
    }

    fn row(&mut self, table: &ReportTable, widths: &[f64], cells: &[Vec<String>], weight: Weight) {
        self.top += ROW_PADDING;
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(1) {
            self.make_room(LEADING * BODY.size);
            let mut left = MARGIN;
            for ((cell, room), &(_, is_numeric)) in cells.iter().zip(widths).zip(&table.columns) {
                if let Some(text) = cell.get(line) {
                    let indent = if is_numeric {
                        room - self.width(text, body(weight))
                    } else {
                        0.0
                    };
                    self.text(text.clone(), left + indent, body(weight));
                }
                left += room + COLUMN_GAP;
            }
            self.top += LEADING * BODY.size;
        }
        self.top += ROW_PADDING;
        let end = MARGIN + widths.iter().map(|room| room + COLUMN_GAP).sum::<f64>() - COLUMN_GAP;
        let rule = [MARGIN, end].map(|x| Point::new(x, self.top));
        self.page()
            .rules
            .push((rule, if weight == Weight::Bold { 0.25 } else { 0.05 }));
    }
}

fn body(weight: Weight) -> TextFormat {
    TextFormat { weight, ..BODY }
}

fn weight_of(row: &ReportRow) -> Weight {
    if row.role == RowKind::Total {
        Weight::Bold
    } else {
        Weight::Regular
    }
}
