//! Revises the choice of columns by what they hold, where a header alone can mislead.

use super::columns::{Columns, Origin, Slot};
use crate::table::Row;
use crate::text::is_blank;
use crate::vocabulary::{self, Term};
use crate::{Field, ReadOptions};

pub fn revise(columns: &mut Columns, rows: &[Row], options: &ReadOptions) {
    drop_stock_counts(columns, rows);
    prefer_worded_names(columns, rows);
    if !columns.has(Field::Material)
        && options
            .columns
            .iter()
            .all(|choice| choice.field != Field::Material)
    {
        let is_material_type = |slot: &&mut Slot| slot.rank == 1 && holds_no_kinds(slot, rows);
        if let Some(slot) = columns.slots.iter_mut().find(is_material_type) {
            (slot.field, slot.term) = (Field::Material, Term::Field(Field::Material));
        }
    }
}

/// Whether a column of types holds something else than kinds of rows, such as OpenCutList's `Sheet Goods`.
pub fn holds_no_kinds(slot: &Slot, rows: &[Row]) -> bool {
    let is_kind = |text| {
        vocabulary::first_of(text, &[Term::Banding, Term::Hardware, Term::PartKind]).is_some()
    };
    slot.field == Field::Type && !rows.iter().any(|row| is_kind(row.cell(slot.index).text))
}

/// A description beats a running number, whatever their headers are.
fn prefer_worded_names(columns: &mut Columns, rows: &[Row]) {
    let has_words = |slot: &Slot| {
        rows.iter()
            .any(|row| row.cell(slot.index).text.contains(char::is_alphabetic))
    };
    let name = columns
        .slots
        .iter_mut()
        .find(|slot| slot.field == Field::Name && slot.origin == Origin::Recognised);
    if let Some(name) = name.filter(|name| !has_words(name))
        && let Some(worded) = columns
            .spares
            .iter_mut()
            .find(|spare| spare.field == Field::Name && has_words(spare))
    {
        std::mem::swap(name, worded);
        columns.slots.sort_by_key(|slot| slot.index);
    }
}

/// Leaves a `Stock` column unread where it holds counts, or yes and no, in place of materials.
fn drop_stock_counts(columns: &mut Columns, rows: &[Row]) {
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
