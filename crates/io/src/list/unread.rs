//! The columns that are not read. Those that look as if they mattered get a warning.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use super::content::holds_no_kinds;
use super::notes::Notes;
use super::{Purpose, Request};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::table::Row;
use crate::text::{excerpt, is_blank, quoted};
use crate::vocabulary::{self, Dimension, Term};
use crate::{Field, UnreadColumn};

/// How many rows decide what a column looks like.
const SAMPLE: usize = 1000;
/// A job seldom has more materials.
const MOST_MATERIALS: usize = 12;
/// How many unread columns are listed.
const MOST_LISTED: usize = 500;
const DIRECTIONS: [Term; 7] = [
    Term::Along,
    Term::Across,
    Term::Horizontal,
    Term::Vertical,
    Term::Any,
    Term::Dimension(Dimension::Length),
    Term::Dimension(Dimension::Width),
];

pub fn describe(columns: &Columns, rows: &[Row]) -> Vec<UnreadColumn> {
    let mut examples = BTreeMap::new();
    for (index, text) in rows.iter().flat_map(|row| row.cells()) {
        if !columns.slots.iter().any(|slot| slot.covers(index)) {
            examples.entry(index).or_insert(text);
        }
    }
    let column = |(index, example)| UnreadColumn {
        header: excerpt(columns.header.map_or("", |header| header.cell(index).text)),
        number: index + 1,
        example: excerpt(example),
    };
    examples.into_iter().take(MOST_LISTED).map(column).collect()
}

pub fn warn(columns: &Columns, rows: &[Row], request: Request, notes: &mut Notes) {
    let rows = &rows[..rows.len().min(SAMPLE)];
    let is_chosen = |field| {
        request
            .options
            .columns
            .iter()
            .any(|choice| choice.field == field)
    };
    let is_open = |field| !columns.has(field) && !is_chosen(field);
    let is_direction_open =
        is_open(Field::Grain) && is_open(Field::Rotate) && request.purpose == Purpose::Parts;
    let types = columns
        .slots
        .iter()
        .filter(|slot| holds_no_kinds(slot, rows))
        .map(|slot| (slot.index + 1, slot.header.clone()));
    for (number, header) in describe(columns, rows)
        .into_iter()
        .map(|column| (column.number, column.header))
        .chain(types)
    {
        let is_spare = columns.spares.iter().any(|spare| spare.index + 1 == number);
        let is_banding = request.purpose == Purpose::Parts
            && !columns.slots.iter().any(|slot| slot.field.is_banding())
            && !request
                .options
                .columns
                .iter()
                .any(|choice| choice.field.is_banding())
            && vocabulary::words(&header)
                .iter()
                .any(|word| vocabulary::means(word, Term::Banding));
        if is_spare || is_remark(&header) && !is_banding {
            continue;
        }
        let cells: Vec<_> = rows
            .iter()
            .map(|row| row.cell(number - 1).text)
            .filter(|text| !is_blank(text))
            .collect();
        let values: BTreeSet<_> = cells.iter().copied().collect();
        let fields: &[Field] = if is_banding {
            if values.iter().all(|text| vocabulary::means(text, Term::No)) {
                continue;
            }
            &[Field::EdgeFront, Field::Banding]
        } else if header.is_empty() && is_open(Field::Quantity) && are_counts(&cells) {
            &[Field::Quantity]
        } else if is_direction_open && are_answers(&values) {
            &[Field::Grain, Field::Rotate, Field::Enabled]
        } else if is_direction_open && are_directions(&values) {
            &[Field::Grain]
        } else if !is_chosen(Field::Material)
            && are_materials(&values, cells.len(), rows.len(), columns)
        {
            &[Field::Material]
        } else {
            continue;
        };
        let label = if header.is_empty() {
            String::new()
        } else {
            format!(" (\"{header}\")")
        };
        let cause = format!(
            "column {number}{label} is not read, but holds {}",
            quoted(values)
        );
        let reads = |warning: Diagnostic, &field: &Field| {
            let effect = match field {
                Field::Rotate => "reads it as leave to turn",
                Field::Enabled => "reads it as which rows count",
                Field::Quantity => "reads it as the quantity",
                Field::Grain => "reads it as the grain",
                Field::EdgeFront => "reads it as the front edge's band",
                Field::Banding => "reads it as the banded edges",
                _ => "reads it as the material",
            };
            warning.remedy(Setting::Column(field, Some(number.to_string())), effect)
        };
        notes.warn(fields.iter().fold(
            Diagnostic::new(Kind::Column, cause).at(Spot::Column(number)),
            reads,
        ));
    }
}

fn is_remark(header: &str) -> bool {
    let says = |term| {
        vocabulary::words(header)
            .iter()
            .any(|word| vocabulary::means(word, term))
    };
    [
        Term::Remark,
        Term::Field(Field::Cost),
        Term::Banding,
        Term::Machining,
    ]
    .into_iter()
    .any(says)
        && !says(Term::Field(Field::Material))
}

/// Whether the values are yes and no. A column of nothing but ones, or nothing but zeros, may be any count.
fn are_answers(values: &BTreeSet<&str>) -> bool {
    let is_answer = |text: &&str| {
        vocabulary::first_of(text, &[Term::Yes, Term::No]).is_some()
            || ["x", "X", "✓"].contains(text)
    };
    let is_count =
        values.len() == 1 && values.iter().all(|text| text.starts_with(char::is_numeric));
    !values.is_empty() && !is_count && values.iter().all(is_answer)
}

/// Whether the cells are whole numbers that are neither all ones nor a running number.
fn are_counts(cells: &[&str]) -> bool {
    let Ok(counts) = cells
        .iter()
        .map(|text| text.parse())
        .collect::<Result<Vec<u32>, _>>()
    else {
        return false;
    };
    counts.iter().any(|&count| count > 1) && !counts.iter().copied().eq(1..=counts.len() as u32)
}

fn are_directions(values: &BTreeSet<&str>) -> bool {
    let is_direction = |text: &&str| vocabulary::first_of(text, &DIRECTIONS).is_some();
    values.iter().any(is_direction)
        && values
            .iter()
            .all(|text| is_direction(text) || vocabulary::means(text, Term::No))
}

/// Whether most rows have one of a few words that repeat, or that read like materials. Beside a column of materials
/// only the latter counts, since cabinets and rooms repeat too.
fn are_materials(values: &BTreeSet<&str>, filled: usize, rows: usize, columns: &Columns) -> bool {
    let is_worded = |text: &&str| text.chars().filter(|sign| sign.is_alphabetic()).count() > 1;
    let names_substance = |text: &&str| {
        vocabulary::words(text)
            .iter()
            .any(|word| vocabulary::means(word, Term::Substance))
    };
    let has_thickness = |text: &&str| {
        let last = text.trim_end_matches("mm").trim_end().rsplit_once(' ');
        last.and_then(|(_, number)| number.parse::<u8>().ok())
            .is_some_and(|number| (3..=60).contains(&number))
    };
    if !(2..=MOST_MATERIALS).contains(&values.len()) || filled * 2 <= rows || are_answers(values) {
        return false;
    }
    let substances = values.iter().copied().filter(names_substance).count();
    if columns.has(Field::Material) {
        return substances == values.len();
    }
    substances * 2 >= values.len()
        || (values.iter().any(is_worded) && values.len() < filled)
        || values.iter().all(has_thickness)
}
