//! The checklist of parts, and the list of cuts beside it.

use svg::node::element::Group;

use super::pagination::{Entry, Page};
use super::table::{Align, FONT_SHARE, Row, Table};
use super::{pen, saw_list};
use crate::sheet::Sheet;
use crate::text::{isolated, measure};

pub fn draw(sheet: &Sheet, page: &Page) -> Group {
    let grid = page.grid;
    let tables = Group::new().set("font-size", pen::number(grid.row_height * FONT_SHARE));
    let (parts, left) = checklist(sheet, &page.entries).draw(grid, grid.origin.x);
    let (cuts, _) = saw_list::table(sheet, page.saw_steps.clone()).draw(grid, left);
    tables.add(parts).add(cuts)
}

fn checklist(sheet: &Sheet, entries: &[Entry]) -> Table<4> {
    let row = |&Entry {
                   part: index,
                   quantity,
                   flipped,
               }: &Entry| {
        let part = &sheet.job().parts()[index];
        let quantity = if quantity == 0 {
            "–".to_owned()
        } else {
            quantity.to_string()
        };
        let cells = [
            sheet.keys().of(index),
            isolated(part.name()),
            measure::part_size(part, sheet.unit()),
            quantity,
        ];
        Row {
            cells,
            detail: String::new(),
            suffix: if flipped > 0 {
                format!(" ({flipped} flipped)")
            } else {
                String::new()
            },
            part: Some(index),
        }
    };
    let headers = [
        ("Key", Align::Left),
        ("Part", Align::Fill),
        ("Size", Align::Right),
        ("Qty", Align::Right),
    ];
    Table {
        class: "checklist",
        headers,
        rows: entries.iter().map(row).collect(),
    }
}
