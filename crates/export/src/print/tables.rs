//! The checklist of parts and the list of cuts, flowed into a page's columns.

use cutmap_core::{Bounds, Point};
use svg::Node;
use svg::node::element::{Group, Path};

use super::arrangement::{COLUMN_GAP, Grid};
use super::pagination::{Entry, Page};
use super::{pen, saw_list};
use crate::geometry::centred;
use crate::path_data::PathData;
use crate::sheet::Sheet;
use crate::text::{measure, one_line, typeset};

/// The font size, as a share of the row's height.
const FONT_SHARE: f64 = 0.66;
/// In ems.
const CELL_GAP: f64 = 0.7;
const TICK_BOX: f64 = 0.85;
const SHORTEST_LINE: f64 = 21.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Right,
    /// Left, taking the room that the others leave. Its text is shortened to fit.
    Fill,
}

pub struct Row<const CELLS: usize> {
    pub cells: [String; CELLS],
    /// The part whose pieces light up when the row is pointed at.
    pub part: Option<usize>,
}

pub struct Table<const CELLS: usize> {
    pub class: &'static str,
    pub headers: [(&'static str, Align); CELLS],
    pub rows: Vec<Row<CELLS>>,
}

pub fn draw(sheet: &Sheet, page: &Page) -> Group {
    let grid = page.grid;
    let tables = Group::new().set("font-size", pen::font_size(grid.row_height * FONT_SHARE));
    let (parts, left) = checklist(sheet, &page.entries).draw(grid, grid.origin.x);
    let (cuts, _) = saw_list::table(sheet, page.saw_steps.clone()).draw(grid, left);
    tables.add(parts).add(cuts)
}

fn checklist(sheet: &Sheet, entries: &[Entry]) -> Table<4> {
    let row = |&Entry { part: index, quantity }: &Entry| {
        let part = &sheet.job().parts()[index];
        let quantity = if quantity == 0 { "–".to_owned() } else { quantity.to_string() };
        let cells = [sheet.keys().of(index), one_line(part.name()), measure::part_size(part, sheet.unit()), quantity];
        Row { cells, part: Some(index) }
    };
    let headers = [("Key", Align::Left), ("Part", Align::Fill), ("Size", Align::Right), ("Qty", Align::Right)];
    Table { class: "checklist", headers, rows: entries.iter().map(row).collect() }
}

impl<const CELLS: usize> Table<CELLS> {
    /// The table from `left` on, and where the next one may start.
    fn draw(self, grid: Grid, mut left: f64) -> (Group, f64) {
        let em = grid.row_height * FONT_SHARE;
        let widths = self.widths((grid.pitch - COLUMN_GAP) / em);
        let line_length = (TICK_BOX + widths.iter().map(|width| width + CELL_GAP).sum::<f64>()) * em;
        let mut group = pen::group(self.class);
        let [mut rules, mut marks] = [PathData::printed(), PathData::printed()];
        let [mut starting, mut ending] = [Group::new(), Group::new().set("text-anchor", "end")];
        let mut set_line = |cells: [String; CELLS], corner: Point, is_header: bool| {
            let mut x = corner.x + TICK_BOX * em;
            for ((cell, (_, align)), width) in cells.into_iter().zip(self.headers).zip(widths) {
                let (start, end) = (x + CELL_GAP * em, x + (CELL_GAP + width) * em);
                let cell = if align == Align::Fill { typeset::shortened(&cell, width) } else { cell };
                let (side, anchor) = if align == Align::Right { (&mut ending, end) } else { (&mut starting, start) };
                let text =
                    pen::text(cell, Point::new(anchor, corner.y + grid.row_height / 2.0 + pen::BASELINE_DROP * em));
                side.append(if is_header { text.set("font-weight", "bold") } else { text });
                x = end;
            }
        };
        let rule = |corner: Point| [0.0, line_length].map(|x| corner + Point::new(x, grid.row_height));
        let mut rows = self.rows.into_iter().peekable();
        while rows.peek().is_some() {
            let mut corner = Point::new(left, grid.origin.y);
            set_line(self.headers.map(|(header, _)| header.to_owned()), corner, true);
            marks.line(rule(corner));
            for row in rows.by_ref().take(grid.rows.max(1)) {
                corner.y += grid.row_height;
                rules.line(rule(corner));
                let tick_box = Point::new(TICK_BOX, TICK_BOX) * em;
                marks.rectangle(centred(corner + Point::new(tick_box.x, grid.row_height) * 0.5, tick_box));
                if let Some(part) = row.part {
                    group.append(pointer_target(part, corner, Point::new(line_length, grid.row_height)));
                }
                set_line(row.cells, corner, false);
            }
            left += (line_length + 3.0 * COLUMN_GAP).min(grid.pitch);
        }
        let lines = Group::new().add(pen::stroke(rules, "#aaa", 0.1)).add(pen::stroke(marks, "#000", 0.18));
        (group.set("fill", "#fff").add(lines.set("fill", "#000").add(starting).add(ending)), left)
    }

    /// The cells' widths in ems, on a line of at most `room`.
    fn widths(&self, room: f64) -> [f64; CELLS] {
        let mut widths: [f64; CELLS] = std::array::from_fn(|cell| {
            let header = typeset::width(self.headers[cell].0) * 1.05;
            self.rows.iter().map(|row| typeset::width(&row.cells[cell])).fold(header, f64::max)
        });
        let wanted = TICK_BOX + widths.iter().map(|width| width + CELL_GAP).sum::<f64>();
        if let Some(fill) = self.headers.iter().position(|&(_, align)| align == Align::Fill) {
            widths[fill] = (widths[fill] + (wanted + 0.01).max(SHORTEST_LINE).min(room) - wanted).max(2.0);
        }
        widths
    }
}

fn pointer_target(part: usize, corner: Point, extent: Point) -> Path {
    let mut data = PathData::printed();
    data.rectangle(Bounds { min: corner, max: corner + extent });
    Path::new().set("data-part", part).set("d", data.finish())
}
