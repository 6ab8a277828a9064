//! Finds the unit of a list's bare lengths, where its own header does not give it.

use super::ListRequest;
use super::columns::{Columns, Slot, SlotOrigin};
use super::heading::{starts_with_number, unit_in};
use super::notes::ListNotes;
use super::values::Values;
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::ListRow;
use crate::value::{Measure, Scale};
use crate::vocabulary::{self, Term};

/// Boards are seldom thicker than this.
const THICKEST_BOARD_MM: f64 = 50.0;

/// Takes the units from a row such as `,mm,mm,pcs` below the header, and says whether it is one.
pub fn take_unit_row(columns: &mut Columns, row: ListRow) -> bool {
    let unit = |index| Scale::named(row.cell(index).text);
    if row.texts().any(starts_with_number)
        || !columns.sizes().any(|slot| unit(slot.index).is_some())
    {
        return false;
    }
    for slot in columns
        .slots
        .iter_mut()
        .chain(&mut columns.spares)
        .filter(|slot| slot.term.is_size())
    {
        slot.scale = unit(slot.index).or(slot.scale);
    }
    true
}

/// Gives sizes without a unit that of the other sizes, or the one that the preamble states.
pub fn settle(
    columns: &mut Columns,
    rows: &[ListRow],
    request: ListRequest,
    notes: &mut ListNotes,
) {
    // A column headed `Unit` may also hold a cabinet's number, or the metres and square metres by
    // which things are sold.
    columns.slots.retain(|slot| {
        let units = || {
            rows.iter()
                .map(|row| row.cell(slot.index).text)
                .filter(|text| !text.is_empty())
                .map(Scale::named)
        };
        let is_for_sizes = || {
            units().flatten().any(|scale| scale.symbol != "m") || units().all(|unit| unit.is_some())
        };
        slot.field != Field::Unit || slot.origin != SlotOrigin::Recognised || is_for_sizes()
    });
    if columns
        .get(Field::Unit)
        .is_some_and(|slot| rows.iter().any(|row| !row.cell(slot.index).text.is_empty()))
    {
        return;
    }
    let stated = |slot: &Slot| Some((slot.scale?, format!("\"{}\"", slot.header)));
    let by_side = columns.sizes().find_map(stated);
    let by_thickness = || {
        columns
            .get(Field::Thickness)
            .and_then(stated)
            .filter(|(scale, _)| scale.is_imperial())
    };
    let chosen = request.chosen_scale();
    let found = by_side
        .or(chosen.map(|scale| (scale, "the chosen unit".to_owned())))
        .or_else(|| columns.header.and_then(in_preamble))
        .or_else(by_thickness);
    let Some((scale, origin)) = found else {
        return;
    };
    let default = Scale::of(request.options.unit);
    let bare = columns
        .slots
        .iter_mut()
        .filter(|slot| slot.term.is_size() && slot.scale.is_none());
    let mut assumptions = Vec::new();
    for slot in bare {
        let taken = if slot.field == Field::Thickness {
            thickness_scale(scale, default, &Values::of(rows, slot.index))
        } else {
            scale
        };
        slot.scale = Some(taken);
        if scale != default && chosen != Some(taken) {
            assumptions.push(format!(
                "\"{}\" states no unit and was read in {}",
                slot.label(),
                taken.symbol
            ));
        }
    }
    if !assumptions.is_empty() {
        let cause = format!(
            "{}; {origin} states {}",
            assumptions.join(", "),
            scale.symbol
        );
        notes.warn(Diagnostic::new(Kind::Unit, cause));
    }
    for spare in &mut columns.spares {
        spare.scale = spare.scale.or(columns
            .slots
            .iter()
            .find(|slot| slot.rivals(spare))
            .and_then(|slot| slot.scale));
    }
}

/// The unit of bare thicknesses beside sides in the given unit. People who give the sides in
/// centimetres, metres or feet mostly still give a thickness in millimetres or inches, but 1.8
/// beside centimetres and 0.018 beside metres are in the unit of the sides.
fn thickness_scale(sides: Scale, default: Scale, thicknesses: &Values) -> Scale {
    let numbers = thicknesses.numbers();
    let is_board = |&number: &f64| {
        let thickness = sides.length(number);
        thickness.is_some_and(|thickness| thickness.mm() <= THICKEST_BOARD_MM)
    };
    let has_decimals = numbers.iter().any(|number| number.fract() != 0.0);
    if sides.is_imperial() {
        Scale::INCH
    } else if sides.symbol == "mm"
        || default.is_imperial()
        || (has_decimals && numbers.iter().all(is_board))
    {
        sides
    } else {
        default
    }
}

/// Whether sizes without a unit look like inches: all are within 12 feet, and some have sixteenths
/// or a thickness such as 0.75.
pub fn has_inch_sizes(columns: &Columns, rows: &[ListRow]) -> bool {
    let values = |slot: &Slot| {
        let index = slot.index;
        rows.iter()
            .flat_map(move |row| Measure::parse_all(row.cell(index).text))
            .map(|measure| measure.number.value)
    };
    let is_multiple = |value: f64, step: f64| (value / step - (value / step).round()).abs() < 0.02;
    let has_sixteenths = |value: f64| is_multiple(value, 1.0 / 16.0) && !is_multiple(value, 0.5);
    // Sheet metal is thinner than a millimetre too, but comes in tenths.
    let is_board = |value: f64| (0.1..1.0).contains(&value) && !is_multiple(value, 0.1);
    let sides = || columns.sizes().flat_map(values);
    sides().all(|side| side <= 144.0)
        && (sides().any(has_sixteenths)
            || columns
                .get(Field::Thickness)
                .into_iter()
                .flat_map(values)
                .any(is_board))
}

/// The unit of a line above the header such as `Units: inches` or `All dimensions in cm`.
fn in_preamble(header: ListRow) -> Option<(Scale, String)> {
    let about_units = [Term::Field(Field::Unit), Term::Field(Field::Size)];
    header
        .above()
        .take(50)
        .filter(|row| row.texts().len() <= 2)
        .find_map(|row| {
            let text = row.texts().collect::<Vec<_>>().join(" ");
            let is_about_units = vocabulary::words(&text)
                .iter()
                .any(|word| vocabulary::first_of(word, &about_units).is_some());
            let scale =
                unit_in(&text).filter(|_| is_about_units && !text.contains(char::is_numeric))?;
            Some((scale, format!("line {}", row.line())))
        })
}
