//! Revises the choice of columns by what they hold, since no list of header words is complete.

use super::columns::{Columns, Slot, SlotOrigin};
use super::heading::{starts_with_number, unit_in};
use super::values::{SAMPLE, Values, is_count};
use super::{ListRequest, edge_columns};
use crate::Field;
use crate::drawing::format;
use crate::table::ListRow;
use crate::vocabulary::{self, Dimension, Mentions, Term};

/// Words that make a header speak of something else than the part itself, as in `Hole count`.
const OTHER_THINGS: [Term; 5] = [
    Term::Banding,
    Term::EdgeWord,
    Term::Machining,
    Term::Hardware,
    Term::Field(Field::Cost),
];

pub fn revise(columns: &mut Columns, rows: &[ListRow], request: ListRequest) {
    drop_misleading_headers(columns, rows);
    edge_columns::find(columns, rows, request);
    let is_open = |columns: &Columns, field| !columns.has(field) && !request.has_choice(field);
    if is_open(columns, Field::Material) {
        let is_material_type = |slot: &&mut Slot| slot.rank == 1 && holds_no_kinds(slot, rows);
        if let Some(slot) = columns.slots.iter_mut().find(is_material_type) {
            slot.field = Field::Material;
            slot.term = Term::Field(Field::Material);
        }
    }
    let sample = &rows[..rows.len().min(SAMPLE)];
    for field in [
        Field::Thickness,
        Field::Quantity,
        Field::Material,
        Field::Grain,
    ] {
        let is_settled = field == Field::Grain && !is_open(columns, Field::Rotate);
        if is_open(columns, field) && !is_settled {
            take_hinted(columns, sample, field);
        }
    }
    if !request.has_choice(Field::Name) {
        prefer_worded_names(columns, sample);
    }
}

/// Whether a column of types holds something else than kinds of rows, such as OpenCutList's
/// `Sheet Goods`.
pub fn holds_no_kinds(slot: &Slot, rows: &[ListRow]) -> bool {
    let is_kind = |text| {
        vocabulary::first_of(text, &[Term::Banding, Term::Hardware, Term::PartKind]).is_some()
    };
    slot.field == Field::Type && !rows.iter().any(|row| is_kind(row.cell(slot.index).text))
}

/// Whether a header speaks of what has no bearing on the cut, such as a note, a price or a hole.
pub fn is_remark(header: &Mentions) -> bool {
    let has_bearing = header.has(Term::Field(Field::Material))
        || header.has(Term::Field(Field::Quantity))
        || header.has(Term::Field(Field::Grain));
    header.has_any(&OTHER_THINGS) || (header.has(Term::Remark) && !has_bearing)
}

/// Leaves a column unread where its header has two meanings and the cells show the other one:
/// `Stock` over counts is no material, and `Amount` or `Required` over prices or ticks no quantity.
fn drop_misleading_headers(columns: &mut Columns, rows: &[ListRow]) {
    let is_stock_count = |text: &&str| {
        text.parse::<f64>().is_ok()
            || vocabulary::first_of(text, &[Term::Yes, Term::No, Term::Unlimited]).is_some()
    };
    columns.slots.retain(|slot| {
        let values = || Values::of(rows, slot.index);
        match slot.field {
            _ if slot.origin != SlotOrigin::Recognised => true,
            Field::Material if vocabulary::means(&slot.header, Term::Stock) => {
                !values().distinct.iter().all(is_stock_count)
            }
            Field::Quantity if slot.rank > 2 => {
                let values = values();
                let is_price = |text: &str| {
                    let cents = text.rsplit_once(['.', ',']).map_or("", |(_, cents)| cents);
                    text.contains(['$', '€', '£']) || (cents.len() == 2 && !is_count(text))
                };
                let are_words = values.are_answers() && !values.are_mostly(starts_with_number);
                !values.are_mostly(is_price) && !are_words
            }
            _ => true,
        }
    });
}

/// Takes a column for the field if it is the only one whose header and values both point to it.
fn take_hinted(columns: &mut Columns, rows: &[ListRow], field: Field) {
    let mut hinted = columns.unread(rows);
    hinted.retain(|&index| {
        let header = columns.header_of(index);
        columns.spare(index).is_none() && is_hinted(field, header, &Values::of(rows, index))
    });
    if let [index] = hinted[..] {
        columns.take(Slot::by_values(index, columns.header_of(index), field));
    }
}

fn is_hinted(field: Field, header: &str, values: &Values) -> bool {
    let mentions = Mentions::of(header);
    if mentions.has_any(&OTHER_THINGS) {
        return false;
    }
    let rank = mentions.rank(Term::Field(field));
    let speaks_of_size = mentions.terms().any(Term::is_size) || unit_in(header).is_some();
    match field {
        Field::Thickness => {
            mentions.has(Term::Dimension(Dimension::Thickness)) && values.are_thicknesses()
        }
        Field::Grain => {
            let opposites = [
                Term::Any,
                Term::Across,
                Term::CanRotate,
                Term::Field(Field::Match),
            ];
            let are_grains = values.are_directions() || values.are_ticks();
            rank.is_some()
                && !mentions.has_any(&opposites)
                && !values.cells.is_empty()
                && are_grains
        }
        // Words of lower rank, such as "sheets" or "available", are too vague inside a header.
        Field::Quantity => {
            rank.is_some_and(|rank| rank <= 2) && !speaks_of_size && values.are_counts()
        }
        _ => {
            let is_amount = |text: &str| text.contains(['.', ',']) && starts_with_number(text);
            let is_usable = values.fills_most_rows()
                && !values.are_ticks()
                && !speaks_of_size
                && !mentions.has(Term::Field(Field::Quantity));
            match rank {
                Some(1) => is_usable && (values.are_words() || !values.are_mostly(is_amount)),
                // `Board no` numbers the boards, while `Board grade` names materials.
                Some(_) => {
                    let is_one_material = values.distinct.len() == 1;
                    is_usable && values.are_words() && (is_one_material || values.are_materials())
                }
                None => false,
            }
        }
    }
}

/// Names the parts by a column of words, where the list would else give them numbers or letters.
fn prefer_worded_names(columns: &mut Columns, rows: &[ListRow]) {
    let current = columns
        .get(Field::Name)
        .map(|slot| Values::of(rows, slot.index));
    if current.as_ref().is_some_and(Values::are_words) {
        return;
    }
    let has_letters =
        |values: &Values| values.are_mostly(|text| text.contains(char::is_alphabetic));
    let has_codes = current.as_ref().is_some_and(has_letters);
    let is_better = |spare: &&Slot| {
        let values = Values::of(rows, spare.index);
        let is_filled = values.fills_most_rows() || !has_codes;
        spare.field == Field::Name
            && is_filled
            && (values.are_words() || !has_codes && has_letters(&values))
    };
    if let Some(spare) = columns.spares.iter().find(is_better).cloned() {
        return columns.take(spare);
    }
    let mut candidates = Vec::new();
    for index in columns.unread(rows) {
        let mentions = Mentions::of(columns.header_of(index));
        let values = Values::of(rows, index);
        let is_other_field = mentions
            .terms()
            .any(|term| term.is_header() && term != Term::Field(Field::Name));
        if is_other_field || is_remark(&mentions) || columns.spare(index).is_some() {
            continue;
        }
        let is_hinted = mentions.has(Term::Field(Field::Name));
        let look_like_names = values.distinct.len() * 2 > values.cells.len()
            && !values.are_materials()
            && !values.are_answers()
            && !values.are_directions();
        if values.fills_most_rows()
            && values.are_words()
            && (is_hinted || look_like_names && !has_codes)
        {
            candidates.push((!is_hinted, index));
        }
    }
    // Files that are no drawings, such as the pictures to print, still tell the parts apart.
    // Every row must have been seen, since a later one might name a drawing.
    let files = columns.get(Field::File).filter(|slot| {
        let values = Values::of(rows, slot.index);
        let is_drawing = |text: &&str| format::has_extension(text.as_ref());
        let has_sizes = |row: &ListRow| {
            columns
                .sizes()
                .all(|size| !row.cell(size.index).text.is_empty())
        };
        rows.len() < SAMPLE
            && columns.sizes().next().is_some()
            && rows.iter().all(has_sizes)
            && values.fills_most_rows()
            && !values.distinct.iter().any(is_drawing)
            && slot.origin == SlotOrigin::Recognised
    });
    candidates.extend(files.filter(|_| !has_codes).map(|slot| (true, slot.index)));
    if let Some((_, index)) = candidates.into_iter().min() {
        columns.take(Slot::by_values(
            index,
            columns.header_of(index),
            Field::Name,
        ));
    }
}
