//! The checklist of parts, and the list of cuts beside it.

use svg::node::element::Group;

use super::pagination::{ChecklistEntry, Page};
use super::table::{CellAlignment, FONT_SHARE, PageRow, PageTable};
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

fn checklist(sheet: &Sheet, entries: &[ChecklistEntry]) -> PageTable<4> {
    let row = |entry: &ChecklistEntry| {
        let ChecklistEntry {
            part: index,
            quantity,
            flipped,
        } = *entry;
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
        PageRow {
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
        ("Key", CellAlignment::Left),
        ("Part", CellAlignment::Fill),
        ("Size", CellAlignment::Right),
        ("Qty", CellAlignment::Right),
    ];
    PageTable {
        class: "checklist",
        headers,
        rows: entries.iter().map(row).collect(),
    }
}
