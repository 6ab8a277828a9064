//! Warns of an unread column that may hold the material, since two materials must not share a sheet.

use std::collections::BTreeSet;

use super::columns::{Columns, Origin, Slot};
use super::no_part::is_blank;
use super::notes::Notes;
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::Row;
use crate::text::{excerpt, quoted};
use crate::vocabulary::{self, Term};
use crate::{Field, ReadOptions};

/// How many rows are looked at.
const SAMPLE: usize = 1000;
/// A job seldom has more materials.
const MOST_MATERIALS: usize = 12;
/// Words in the headers of notes, prices and ids.
const QUIET_WORDS: &str = "note notes comment comments remark remarks bemerkung notiz kommentar remarque nota notas \
                           uwagi примечание комментарий price cost preis prix id sku barcode";

pub fn warn(columns: &Columns, rows: &[Row], options: &ReadOptions, notes: &mut Notes) {
    if columns.has(Field::Material) || options.columns.iter().any(|choice| choice.field == Field::Material) {
        return;
    }
    for (index, header) in columns.header.iter().flat_map(|header| header.cells()) {
        let mut known = columns.slots.iter().chain(&columns.spares);
        if known.any(|slot| slot.index == index && !may_be_material(slot, rows)) || is_quiet(header) {
            continue;
        }
        if let Some(values) = possible_materials(rows, index) {
            let cause = format!("\"{}\" was not read as the material, but holds {}", excerpt(header), quoted(values));
            let setting = Setting::Column(Field::Material, Some((index + 1).to_string()));
            notes.warn(Diagnostic::new(Kind::Column, cause).remedy(setting, "reads it so").to_string());
        }
    }
}

/// Whether a `Material type` column may name materials, and not kinds of rows as OpenCutList's does.
fn may_be_material(slot: &Slot, rows: &[Row]) -> bool {
    let is_kind = |text: &str| {
        vocabulary::first_of(text, &[Term::Banding, Term::Hardware]).is_some()
            || ["sheetgoods", "solidwood", "dimensional", "undefined"].contains(&vocabulary::key(text).as_str())
    };
    slot.field == Field::Type && slot.rank == 1 && !rows.iter().any(|row| is_kind(row.cell(slot.index).text))
}

/// Leaves a `Stock` column unread where it holds counts, or yes and no, in place of materials.
pub fn drop_stock_counts(columns: &mut Columns, rows: &[Row]) {
    let is_count = |text: &str| {
        is_blank(text)
            || text.parse::<f64>().is_ok()
            || vocabulary::first_of(text, &[Term::Yes, Term::No, Term::Unlimited]).is_some()
    };
    columns.slots.retain(|slot| {
        let is_stock = slot.field == Field::Material
            && slot.origin == Origin::Recognised
            && vocabulary::means(&slot.header, Term::Stock);
        !is_stock || !rows.iter().all(|row| is_count(row.cell(slot.index).text))
    });
}

fn is_quiet(header: &str) -> bool {
    vocabulary::words(header).iter().any(|word| QUIET_WORDS.split(' ').any(|quiet| quiet == word))
}

/// The column's different values, if most rows have one and they are a few words that repeat or end in a thickness.
fn possible_materials<'table>(rows: &[Row<'table>], index: usize) -> Option<BTreeSet<&'table str>> {
    let rows = &rows[..rows.len().min(SAMPLE)];
    let is_word = |text: &&str| {
        !is_blank(text)
            && text.chars().filter(|sign| sign.is_alphabetic()).count() > 1
            && vocabulary::first_of(text, &[Term::Banding, Term::Hardware, Term::Yes, Term::No]).is_none()
    };
    let words: Vec<_> = rows.iter().map(|row| row.cell(index).text).filter(is_word).collect();
    let values: BTreeSet<_> = words.iter().copied().collect();
    let has_thickness = |text: &&str| {
        let last = text.trim_end_matches("mm").trim_end().rsplit_once(' ');
        last.and_then(|(_, number)| number.parse::<u8>().ok()).is_some_and(|number| (3..=60).contains(&number))
    };
    let is_few = (2..=MOST_MATERIALS).contains(&values.len()) && words.len() * 2 > rows.len();
    (is_few && (values.len() < words.len() || values.iter().all(has_thickness))).then_some(values)
}
