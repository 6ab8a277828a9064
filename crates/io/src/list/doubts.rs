//! Warns where another choice of columns would have been reasonable.

use std::collections::HashMap;

use super::columns::{Columns, Origin, Slot};
use super::notes::Notes;
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::table::Row;
use crate::text::quoted;
use crate::vocabulary::Term;

/// The fields in which a wrong column wastes material.
const WEIGHTY: [Field; 7] = [
    Field::Length,
    Field::Width,
    Field::Thickness,
    Field::Size,
    Field::Quantity,
    Field::Material,
    Field::Cost,
];

pub fn warn(columns: &Columns, rows: &[Row], notes: &mut Notes) {
    for slot in columns
        .slots
        .iter()
        .filter(|slot| WEIGHTY.contains(&slot.field) || slot.field.is_allowance())
    {
        let (field, header, number) = (slot.field, &slot.header, slot.index + 1);
        let doubt = |cause| Diagnostic::new(Kind::Column, cause).at(Spot::Column(number));
        let rival = columns.spares.iter().find(|spare| spare.rivals(slot));
        if let Some(rival) = rival.filter(|rival| contradicts(rival, slot, rows)) {
            let (other, other_header) = (rival.index + 1, &rival.header);
            let cause = format!(
                "column {number} (\"{header}\") was taken as the {field}, not column {other} (\"{other_header}\")"
            );
            notes.warn(doubt(cause).remedy(
                Setting::Column(field, Some(other.to_string())),
                "takes that one",
            ));
        }
        if slot.is_guessed {
            let cause = format!(
                "column {number} (\"{header}\") was taken as the {field}, which is a guess"
            );
            notes.warn(doubt(cause).remedy(Setting::Column(field, None), "names another"));
        }
        if slot.has_unread_remark {
            notes.warn(doubt(format!(
                "\"{header}\" was taken as the {field}, without regard to what stands in its brackets"
            )));
        }
    }
    let is_unused_side =
        |term: Term| term.is_size() && columns.slots.iter().all(|slot| slot.term != term);
    for spare in columns
        .spares
        .iter()
        .filter(|spare| is_unused_side(spare.term) && spare.rank < 2)
    {
        let warning = Diagnostic::new(
            Kind::Column,
            format!("the size \"{}\" was not read", spare.header),
        );
        notes.warn(warning.remedy(
            Setting::Column(Field::Width, Some((spare.index + 1).to_string())),
            "reads it as the width",
        ));
    }
    let Some(header) = columns.header else { return };
    if columns
        .slots
        .iter()
        .all(|slot| slot.origin == Origin::Numbered)
    {
        notes.warn(Diagnostic::new(
            Kind::Column,
            format!("line {} was taken as the header", header.line()),
        ));
    }
    let counts = quoted(
        header
            .cells()
            .filter(|&(index, _)| may_count(columns, rows, index))
            .map(|(_, text)| text),
    );
    if !counts.is_empty() {
        let warning = Diagnostic::new(Kind::Column, "no quantity column was recognised");
        notes.warn(warning.remedy(
            Setting::Column(Field::Quantity, None),
            format!("names it, if it is among {counts}"),
        ));
    }
}

/// Whether a column that lost would have given something else. A finished size is meant to.
fn contradicts(rival: &Slot, taken: &Slot, rows: &[Row]) -> bool {
    let mut pairs = rows
        .iter()
        .map(|row| (row.cell(taken.index).text, row.cell(rival.index).text));
    match taken.field {
        // Two colours of one material must not share a sheet.
        Field::Material => {
            let mut colours = HashMap::new();
            pairs.any(|(material, colour)| *colours.entry(material).or_insert(colour) != colour)
        }
        // `Each` beside a quantity is a price.
        Field::Quantity
            if rival.rank > 2 && pairs.clone().any(|(_, other)| other.contains(['.', ','])) =>
        {
            false
        }
        field => {
            (field == Field::Quantity || rival.rank == taken.rank)
                && pairs.any(|(one, other)| one != other)
        }
    }
}

/// Whether a column can be the quantity that the list seems to lack.
fn may_count(columns: &Columns, rows: &[Row], index: usize) -> bool {
    !columns.has(Field::Quantity)
        && columns
            .slots
            .iter()
            .all(|slot| slot.index != index || slot.field == Field::Name)
        && columns
            .spares
            .iter()
            .all(|spare| spare.index != index || !spare.term.is_size())
        && rows
            .iter()
            .take(100)
            .any(|row| is_whole_number(row.cell(index).text))
}

/// Programs that hold a count as a float write 2 as 2.0 or 2,00.
fn is_whole_number(text: &str) -> bool {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    whole.parse::<u32>().is_ok() && fraction.bytes().all(|digit| digit == b'0')
}

#[cfg(test)]
mod tests {
    use super::is_whole_number;

    #[test]
    fn a_count_may_be_written_with_zero_decimals() {
        assert_eq!(
            ["2", "2.0", "2,00", "2.5", "two", ""].map(is_whole_number),
            [true, true, true, false, false, false]
        );
    }
}
