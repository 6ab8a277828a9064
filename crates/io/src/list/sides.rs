//! Checks by their values that the columns taken for the length and the width are the right ones.

use super::ListRequest;
use super::columns::{Columns, Slot, SlotOrigin};
use super::heading::{Heading, starts_with_number, without_unit};
use super::values::Values;
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::{ListRow, ListTable};
use crate::text::excerpt;
use crate::value::{Measure, NO_LINEAR_STOCK};
use crate::vocabulary::{Dimension, Mentions, Term};
use crate::{ColumnChoice, Field};

/// How many rows decide which columns are the sides.
const SAMPLE: usize = 200;
/// Where most numbers of a column are smaller than this, they may be counts or thicknesses.
const NARROWEST_USUAL_SIDE: f64 = 100.0;
/// Where most numbers of a column are larger than this, they are areas or article numbers.
const LONGEST_USUAL_SIDE: f64 = 10_000.0;

/// The columns with the sides that their values bear out. The user's own choices stand.
pub fn revise<'table>(
    mut columns: Columns<'table>,
    request: ListRequest,
) -> Result<Columns<'table>, Diagnostic> {
    let Some(header) = columns.header else {
        return Ok(columns);
    };
    if columns
        .sizes()
        .any(|slot| slot.origin != SlotOrigin::Recognised)
    {
        return Ok(columns);
    }
    let rows = rows_with_numbers(header.below());
    if let Some(better) = without_positions(&columns, &rows, request) {
        columns = better;
    }
    if let Some(better) = with_hinted_side(&columns, &rows, request) {
        columns = better;
    }
    replace_sizes_without_numbers(&mut columns, &rows);
    join_lone_dimension(&mut columns, &rows, request)?;
    Ok(columns)
}

/// The first rows that can be parts, going by how many numbers they hold.
fn rows_with_numbers<'table>(rows: impl Iterator<Item = ListRow<'table>>) -> Vec<ListRow<'table>> {
    let has_numbers =
        |row: &ListRow| row.texts().filter(|text| starts_with_number(text)).count() > 1;
    rows.take(SAMPLE).filter(has_numbers).collect()
}

fn holds_lengths(rows: &[ListRow], index: usize) -> bool {
    let values = Values::of(rows, index);
    let is_length = |text: &str| Measure::parse(text).is_some_and(|size| size.number.value > 0.0);
    values.fills_most_rows() && values.are_mostly(is_length)
}

/// `X` and `Y` are sizes only in a list that has no other two. Beside `W` and `H` they say where
/// each part lies.
fn without_positions<'table>(
    columns: &Columns<'table>,
    rows: &[ListRow],
    request: ListRequest,
) -> Option<Columns<'table>> {
    let is_axis = |slot: &&Slot| ["x", "y", "z"].contains(&without_unit(&slot.header).as_str());
    columns.slots.iter().find(is_axis)?;
    let all = columns.slots.iter().chain(&columns.spares);
    let axes: Vec<_> = all.filter(is_axis).cloned().collect();
    let indexes: Vec<_> = axes.iter().map(|slot| slot.index).collect();
    let mut others = Columns::ignoring(columns.header, request, &indexes)?;
    let has_sides =
        others.has_both_sides() && others.sizes().all(|slot| holds_lengths(rows, slot.index));
    if axes.len() < 2 || !has_sides {
        return None;
    }
    others.spares.extend(axes);
    Some(others)
}

/// Under `Nominal length, Width, Height` the two known headers would make the thickness a side.
/// So a third size is taken in, if its header hints at a side and its cells are lengths.
fn with_hinted_side<'table>(
    columns: &Columns<'table>,
    rows: &[ListRow],
    request: ListRequest,
) -> Option<Columns<'table>> {
    if columns.has(Field::Thickness) || request.has_choice(Field::Thickness) {
        return None;
    }
    let guessing = ListRequest {
        may_guess: true,
        ..request
    };
    let guessed = Columns::new(columns.header, guessing)?;
    let keeps_meaning = |slot: &Slot| {
        let mut slots = guessed.slots.iter();
        slots.any(|other| other.index == slot.index && other.term == slot.term)
    };
    let thickness = guessed.get(Field::Thickness)?;
    let is_plausible = columns.sizes().any(|slot| slot.index == thickness.index)
        && columns.sizes().all(keeps_meaning)
        && Values::of(rows, thickness.index).are_thicknesses()
        && guessed.sizes().all(|slot| holds_lengths(rows, slot.index));
    is_plausible.then_some(guessed)
}

/// Of two columns for one size, such as `Format` and `Dimensions`, takes the one with numbers.
fn replace_sizes_without_numbers(columns: &mut Columns, rows: &[ListRow]) {
    let has_numbers = |slot: &Slot| Values::of(rows, slot.index).are_mostly(starts_with_number);
    let is_worded = |slot: &&Slot| {
        let values = Values::of(rows, slot.index);
        !values.cells.is_empty() && !values.cells.iter().any(|text| starts_with_number(text))
    };
    let replacement = |slot: &Slot| {
        let mut rivals = columns.spares.iter().filter(|spare| spare.rivals(slot));
        Some(Slot {
            field: slot.field,
            ..rivals.find(|rival| has_numbers(rival))?.clone()
        })
    };
    let worded = columns.sizes().filter(is_worded);
    let replacements: Vec<_> = worded.filter_map(replacement).collect();
    for slot in replacements {
        columns.take(slot);
    }
}

/// Judges a single dimension that stands beside a size such as `90x18` in one cell. If it is
/// smaller than both sides, it is the thickness. If it is a length and longer than both, the size
/// is the section of a bar.
fn join_lone_dimension(
    columns: &mut Columns,
    rows: &[ListRow],
    request: ListRequest,
) -> Result<(), Diagnostic> {
    let is_lone = |spare: &&Slot| spare.term.dimension().is_some() && spare.rank <= 2;
    let lone = columns.spares.iter().find(is_lone).cloned();
    let Some((size, lone)) = columns.get(Field::Size).zip(lone) else {
        return Ok(());
    };
    let mut longer_rows = Vec::new();
    let mut thinner_rows = 0;
    for row in rows {
        let sides = Measure::parse_several(row.cell(size.index).text);
        let third = Measure::parse(row.cell(lone.index).text);
        if let (Some(&[first, second]), Some(third)) = (sides.as_deref(), third) {
            let sides = [first.number.value, second.number.value];
            if sides.iter().all(|&side| third.number.value > side) {
                longer_rows.push(row);
            } else if sides.iter().all(|&side| third.number.value < side) {
                thinner_rows += 1;
            }
        }
    }
    let is_length = lone.term == Term::Dimension(Dimension::Length);
    if is_length && longer_rows.len() * 2 > rows.len() {
        let cause = format!(
            "{} holds sections such as \"{}\" beside the lengths in {}, so the width is missing",
            size.title(),
            excerpt(longer_rows[0].cell(size.index).text),
            lone.title()
        );
        return Err(Diagnostic::new(Kind::Column, cause).advice(NO_LINEAR_STOCK));
    }
    let is_open = !columns.has(Field::Thickness) && !request.has_choice(Field::Thickness);
    if is_open && !is_length && thinner_rows * 2 > rows.len() {
        columns.take(Slot {
            field: Field::Thickness,
            ..lone
        });
    }
    Ok(())
}

/// The columns that can be sides by their values, from left to right, each with its median.
fn possible_sides(rows: &[ListRow]) -> Vec<(usize, f64)> {
    let Some(first) = rows.first() else {
        return Vec::new();
    };
    let possible = |(index, _): (usize, &str)| {
        let values = Values::of(rows, index);
        let median = values.median();
        let is_possible =
            holds_lengths(rows, index) && !values.number_the_rows() && median <= LONGEST_USUAL_SIDE;
        is_possible.then_some((index, median))
    };
    first.cells().filter_map(possible).collect()
}

/// The likeliest columns of the length and the width in a table whose headers do not tell: the two
/// neighbours with the largest numbers.
pub fn likeliest(table: &ListTable) -> Option<[usize; 2]> {
    let sides = possible_sides(&rows_with_numbers(table.rows()));
    let smaller_median = |pair: &&[(usize, f64)]| pair[0].1.min(pair[1].1);
    let pair = sides
        .windows(2)
        .rev()
        .max_by(|one, other| smaller_median(one).total_cmp(&smaller_median(other)))?;
    Some([pair[0].0, pair[1].0])
}

/// The column after the length's, if it looks like a width: its header says nothing, and its
/// numbers are too large for quantities and no larger than the lengths. In a list of bars that
/// column holds a count, a weight or a total length instead.
pub fn width_beside(header: ListRow, length: usize) -> Option<usize> {
    let rows = rows_with_numbers(header.below());
    let index = length + 1;
    let text = header.cell(index).text;
    let is_unknown =
        Heading::recognise(text).is_none() && Mentions::of(text).terms().next().is_none();
    let usual = NARROWEST_USUAL_SIDE..=Values::of(&rows, length).median();
    let is_plausible =
        holds_lengths(&rows, index) && usual.contains(&Values::of(&rows, index).median());
    (is_unknown && is_plausible).then_some(index)
}

/// Where the user numbers the length's column and no header gives the width, the width is guessed
/// to be the next column of lengths.
pub fn width_after_length(table: &ListTable, request: ListRequest) -> Option<ColumnChoice> {
    let mut choices = request.options.columns.iter();
    let length = choices.find(|choice| choice.field == Field::Length)?;
    let number: usize = length.header.parse().ok()?;
    let sides = possible_sides(&rows_with_numbers(table.rows()));
    let (index, _) = sides.into_iter().find(|&(index, _)| index >= number)?;
    let width = ColumnChoice {
        field: Field::Width,
        header: (index + 1).to_string(),
    };
    (!request.has_choice(Field::Width)).then_some(width)
}
