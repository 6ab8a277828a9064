//! Warns where another choice of columns would have been reasonable.

use std::collections::{BTreeMap, HashMap};

use super::columns::{Columns, Slot, SlotOrigin};
use super::heading::starts_with_number;
use super::notes::ListNotes;
use super::values::Values;
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::table::ListRow;
use crate::text::quoted;
use crate::vocabulary::{self, Term};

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

pub fn warn(columns: &Columns, rows: &[ListRow], notes: &mut ListNotes) {
    warn_of_guesses(columns, notes);
    warn_of_spellings(columns, rows, notes);
    for slot in columns
        .slots
        .iter()
        .filter(|slot| WEIGHTY.contains(&slot.field) || slot.field.is_allowance())
    {
        let field = slot.field;
        let header = &slot.header;
        let number = slot.index + 1;
        let doubt = |cause| Diagnostic::new(Kind::Column, cause).at(Spot::Column(number));
        let rival = columns.spares.iter().find(|spare| spare.rivals(slot));
        if let Some(rival) = rival.filter(|rival| contradicts(rival, slot, rows)) {
            let other = rival.index + 1;
            let other_header = &rival.header;
            let cause = format!(
                "column {number} (\"{header}\") was taken as the {field}, not column {other} (\"{other_header}\")"
            );
            notes.warn(doubt(cause).remedy(
                Setting::Column(field, Some(other.to_string())),
                "takes that one",
            ));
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
        .filter(|spare| Values::of(rows, spare.index).are_mostly(starts_with_number))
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
        .all(|slot| slot.origin == SlotOrigin::Numbered)
    {
        notes.warn(Diagnostic::new(
            Kind::Column,
            format!("line {} was taken as the header", header.line()),
        ));
    }
}

/// Gives one warning for the guessed sides, one for the guessed edges, and one for each other
/// guessed field. A guessed name changes no cut, and gets none.
fn warn_of_guesses(columns: &Columns, notes: &mut ListNotes) {
    let topic = |slot: &Slot| match slot.field {
        Field::Width | Field::Size => Field::Length,
        field if field.is_banding() => Field::Banding,
        field => field,
    };
    let mut guesses: BTreeMap<Field, Vec<&Slot>> = BTreeMap::new();
    for slot in &columns.slots {
        if slot.is_guessed && slot.field != Field::Name {
            guesses.entry(topic(slot)).or_default().push(slot);
        }
    }
    for (topic, slots) in guesses {
        let first = slots[0];
        let mut cause = format!("{} was taken as the {}", first.title(), first.field);
        for slot in &slots[1..] {
            cause += &format!(", {} as the {}", slot.title(), slot.field);
        }
        cause += ", which is a guess";
        let warning = Diagnostic::new(Kind::Column, cause).at(Spot::Column(first.index + 1));
        let unread = Setting::Column(topic, Some(String::new()));
        notes.warn(match topic {
            Field::Length => warning.remedy(Setting::Column(first.field, None), "names another"),
            Field::Banding => warning.remedy(unread, "leaves them unread"),
            _ => warning.remedy(unread, "leaves it unread"),
        });
    }
}

/// Warns of two materials that differ only in punctuation, accents or the form of their letters.
/// Their parts are cut from different sheets, which is seldom meant.
fn warn_of_spellings(columns: &Columns, rows: &[ListRow], notes: &mut ListNotes) {
    let Some(slot) = columns.get(Field::Material) else {
        return;
    };
    let as_grouped = |name: &str| name.split_whitespace().collect::<String>().to_lowercase();
    let mut spellings = HashMap::new();
    for name in Values::of(rows, slot.index).distinct {
        let first = *spellings.entry(vocabulary::words(name)).or_insert(name);
        if as_grouped(first) != as_grouped(name) {
            let cause = format!("{} were taken as two materials", quoted([first, name]));
            let warning = Diagnostic::new(Kind::Cell, cause).at(Spot::Column(slot.index + 1));
            notes.warn(warning.advice("spell them alike if they are one"));
        }
    }
}

/// Whether an unread column for the same field disagrees with the one that was taken. A finished
/// size beside a raw one does not count, since it is meant to differ.
fn contradicts(rival: &Slot, taken: &Slot, rows: &[ListRow]) -> bool {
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
