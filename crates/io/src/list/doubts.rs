//! Warns where another choice of columns would have been reasonable.

use std::collections::HashMap;

use super::columns::{Columns, Origin, Slot};
use super::notes::Notes;
use super::sections::Section;
use crate::Field;
use crate::table::Row;
use crate::text::quoted;
use crate::vocabulary::Term;

/// The fields in which a wrong column wastes material.
const WEIGHTY: [Field; 7] =
    [Field::Length, Field::Width, Field::Thickness, Field::Size, Field::Quantity, Field::Material, Field::Cost];

pub fn warn(Section { columns, rows }: &Section, notes: &mut Notes) {
    for slot in columns.slots.iter().filter(|slot| WEIGHTY.contains(&slot.field)) {
        let (field, header, number) = (slot.field, &slot.header, slot.index + 1);
        let rival = columns.spares.iter().find(|spare| spare.rivals(slot));
        if let Some(rival) = rival.filter(|rival| contradicts(rival, slot, rows)) {
            let (other, other_header) = (rival.index + 1, &rival.header);
            notes.warn(format!(
                "column {number} (\"{header}\") was taken as the {field}, not column {other} (\"{other_header}\"); \
                 --column {field}={other} takes that one"
            ));
        }
        if slot.has_unread_remark {
            notes.warn(format!("\"{header}\" was taken as the {field}, without regard to what stands in its brackets"));
        }
    }
    let is_unused_side = |term: Term| term.is_size() && columns.slots.iter().all(|slot| slot.term != term);
    for spare in columns.spares.iter().filter(|spare| is_unused_side(spare.term) && spare.rank < 2) {
        notes.warn(format!("the size \"{}\" was not read; --column names the length and the width", spare.header));
    }
    let Some(header) = columns.header else { return };
    if columns.slots.iter().all(|slot| slot.origin == Origin::Numbered) {
        notes.warn(format!("line {} was taken as the header", header.line()));
    }
    let counts = quoted(header.cells().filter(|&(index, _)| may_count(columns, rows, index)).map(|(_, text)| text));
    if !counts.is_empty() {
        notes.warn(format!(
            "no quantity column was recognised; if it is among {counts}, name it with --column quantity=HEADER"
        ));
    }
}

/// Whether a column that lost would have given something else. A finished size is meant to.
fn contradicts(rival: &Slot, taken: &Slot, rows: &[Row]) -> bool {
    let mut pairs = rows.iter().map(|row| (row.cell(taken.index).text, row.cell(rival.index).text));
    match taken.field {
        // Two colours of one material must not share a sheet.
        Field::Material => {
            let mut colours = HashMap::new();
            pairs.any(|(material, colour)| *colours.entry(material).or_insert(colour) != colour)
        }
        field => (field == Field::Quantity || rival.rank == taken.rank) && pairs.any(|(one, other)| one != other),
    }
}

/// Whether a column can be the quantity that the list seems to lack.
fn may_count(columns: &Columns, rows: &[Row], index: usize) -> bool {
    !columns.has(Field::Quantity)
        && columns.slots.iter().all(|slot| slot.index != index || slot.field == Field::Name)
        && columns.spares.iter().all(|spare| spare.index != index || !spare.term.is_size())
        && rows.iter().take(100).any(|row| row.cell(index).text.parse::<u32>().is_ok())
}
