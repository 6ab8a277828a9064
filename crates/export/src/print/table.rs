//! A table, flowed into a page's columns.

use cutmap_core::{Bounds, Point};

use svg::node::element::Group;

use super::arrangement::{COLUMN_GAP, TableGrid};
use super::pen;
use super::series::{Series, TextStyle};
use crate::geometry::centred;
use crate::path_data::PathData;
use crate::text::typeset;

/// The font size, as a share of the row's height.
pub const FONT_SHARE: f64 = 0.66;
/// The gap between two cells. This and the two constants after it are in ems.
const CELL_GAP: f64 = 0.7;
const TICK_BOX: f64 = 0.85;
const SHORTEST_LINE: f64 = 21.0;
/// A long text shrinks to this share of the font size before it loses letters.
const SMALLEST_SHARE: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub enum CellAlignment {
    Left,
    Right,
    /// Left, taking the room that the others leave. Its text is shortened to fit.
    Fill,
}

pub struct PageRow<const CELLS: usize> {
    pub cells: [String; CELLS],
    /// A text that follows that of the cell with [`CellAlignment::Fill`], but only if it fits
    /// whole. A size that had lost digits would mislead.
    pub detail: String,
    /// A text that comes last in the same cell, and is never shortened.
    pub suffix: String,
    /// The part whose pieces light up when the row is pointed at.
    pub part: Option<usize>,
}

pub struct PageTable<const CELLS: usize> {
    pub class: &'static str,
    pub headers: [(&'static str, CellAlignment); CELLS],
    pub rows: Vec<PageRow<CELLS>>,
}

impl<const CELLS: usize> PageTable<CELLS> {
    /// Draws the table from `left` on, and returns it with the X at which the next table may start.
    pub fn draw(self, grid: TableGrid, mut left: f64) -> (Group, f64) {
        if self.rows.is_empty() {
            return (Group::new(), left);
        }
        let em = grid.row_height * FONT_SHARE;
        let widths = self.widths((grid.pitch - COLUMN_GAP) / em);
        let line_length =
            (TICK_BOX + widths.iter().map(|width| width + CELL_GAP).sum::<f64>()) * em;

        let mut rules = PathData::printed();
        let mut marks = PathData::printed();
        let [mut starting, mut ending, mut pointer_targets] = [(); 3].map(|()| Series::default());
        let mut set_line = |cells: [String; CELLS],
                            [detail, suffix]: [&str; 2],
                            corner: Point,
                            is_header: bool| {
            let mut x = corner.x + TICK_BOX * em;
            for ((cell, (_, align)), width) in cells.into_iter().zip(self.headers).zip(widths) {
                let start = x + CELL_GAP * em;
                let end = x + (CELL_GAP + width) * em;
                let (cell, share) = if align == CellAlignment::Fill {
                    squeezed(&cell, detail, suffix, width)
                } else {
                    (cell, 1.0)
                };
                let (side, anchor) = if align == CellAlignment::Right {
                    (&mut ending, end)
                } else {
                    (&mut starting, start)
                };
                let baseline = Point::new(
                    anchor,
                    corner.y + grid.row_height / 2.0 + pen::BASELINE_DROP * em,
                );
                side.text(
                    &cell,
                    baseline,
                    TextStyle {
                        size: (share < 1.0).then_some(em * share),
                        angle: 0.0,
                        is_bold: is_header,
                    },
                );
                x = end;
            }
        };
        let rule =
            |corner: Point| [0.0, line_length].map(|x| corner + Point::new(x, grid.row_height));
        let mut rows = self.rows.into_iter().peekable();
        while rows.peek().is_some() {
            let mut corner = Point::new(left, grid.origin.y);
            set_line(
                self.headers.map(|(header, _)| header.to_owned()),
                [""; 2],
                corner,
                true,
            );
            marks.line(rule(corner));
            for row in rows.by_ref().take(grid.rows.max(1)) {
                corner.y += grid.row_height;
                rules.line(rule(corner));
                let tick_box = Point::new(TICK_BOX, TICK_BOX) * em;
                marks.rectangle(centred(
                    corner + Point::new(tick_box.x, grid.row_height) * 0.5,
                    tick_box,
                ));
                if let Some(part) = row.part {
                    let mut area = PathData::printed();
                    area.rectangle(Bounds {
                        min: corner,
                        max: corner + Point::new(line_length, grid.row_height),
                    });
                    pointer_targets.part_shape(part, area);
                }
                set_line(row.cells, [&row.detail, &row.suffix], corner, false);
            }
            left += (line_length + 3.0 * COLUMN_GAP).min(grid.pitch);
        }
        let lines = Group::new()
            .add(pen::stroke(rules, "#aaa", 0.1))
            .add(pen::stroke(marks, "#000", 0.18));
        let ink = starting
            .within(lines.set("fill", "#000"))
            .add(ending.within(Group::new().set("text-anchor", "end")));
        let table = pointer_targets.within(pen::group(self.class).set("fill", "#fff"));
        (table.add(ink), left)
    }

    /// The cells' widths in ems, on a line of at most `room`.
    fn widths(&self, room: f64) -> [f64; CELLS] {
        let mut widths: [f64; CELLS] = std::array::from_fn(|cell| {
            let header = typeset::width(self.headers[cell].0) * 1.05;
            let suffix = |row: &PageRow<CELLS>| {
                if self.headers[cell].1 == CellAlignment::Fill {
                    typeset::width(&row.detail) + typeset::width(&row.suffix)
                } else {
                    0.0
                }
            };
            self.rows
                .iter()
                .map(|row| typeset::width(&row.cells[cell]) + suffix(row))
                .fold(header, f64::max)
        });
        let wanted = TICK_BOX + widths.iter().map(|width| width + CELL_GAP).sum::<f64>();
        if let Some(fill) = self
            .headers
            .iter()
            .position(|&(_, align)| align == CellAlignment::Fill)
        {
            widths[fill] =
                (widths[fill] + (wanted + 0.01).max(SHORTEST_LINE).min(room) - wanted).max(2.0);
        }
        widths
    }
}

/// A cell's text within `ems`, and the share of the font size at which it fits.
fn squeezed(text: &str, detail: &str, suffix: &str, ems: f64) -> (String, f64) {
    let whole = |detail: &str| {
        let line = [text, detail, suffix].concat();
        let share = (ems / typeset::width(&line)).min(1.0);
        (share >= SMALLEST_SHARE).then_some((line, share))
    };
    let shortened = || {
        (
            typeset::shortened(text, ems / SMALLEST_SHARE - typeset::width(suffix)) + suffix,
            SMALLEST_SHARE,
        )
    };
    whole(detail)
        .or_else(|| whole(""))
        .unwrap_or_else(shortened)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_shown_whole_or_not_at_all() {
        let within = |ems| squeezed("P4", ", 71 1/4 × 10 3/4", "", ems).0;
        assert_eq!([within(12.0), within(6.0)], ["P4, 71 1/4 × 10 3/4", "P4"]);
    }
}
