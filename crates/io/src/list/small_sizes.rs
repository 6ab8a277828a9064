//! Warns of a list without a unit whose parts are implausibly small in millimetres.

use cutmap_core::Unit;

use super::columns::Columns;
use super::notes::ListNotes;
use super::units::has_inch_sizes;
use super::values::Values;
use super::{ListKind, ListRequest};
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::ListRow;
use crate::value::{MarkEvidence, Measure};

/// The longest usual sheet, in metres, inches and centimetres.
const LONGEST_IN_METRES: f64 = 4.0;
const LONGEST_IN_INCHES: f64 = 120.0;
const LONGEST_IN_CENTIMETRES: f64 = 300.0;
/// A side of fewer millimetres than this is seldom meant.
const NARROWEST_USUAL_PART: f64 = 8.0;
/// Small parts are cut from sheets up to this many millimetres thick, and furniture from thicker.
const THICKEST_THIN_SHEET: f64 = 12.0;

pub fn warn(columns: &Columns, rows: &[ListRow], request: ListRequest, notes: &mut ListNotes) {
    // A single part says too little, and offcuts may well be small.
    if rows.len() < 2
        || request.kind == ListKind::Stock
        || request.options.unit != Unit::Millimetre
        || columns.has(Field::Unit)
    {
        return;
    }
    let Some(sides) = small_bare_sides(columns, rows) else {
        return;
    };
    // Sixteenths get their own warning.
    if has_inch_sizes(columns, rows) {
        return;
    }
    let thicknesses = columns
        .get(Field::Thickness)
        .map_or_else(Vec::new, |slot| Values::of(rows, slot.index).numbers());
    let longest = sides.iter().copied().fold(0.0, f64::max);
    let cause = format!("the list states no unit, and in mm its longest side is only {longest} mm");
    let warning = Diagnostic::new(Kind::Unit, cause);
    notes.warn(match likely_unit(&sides, longest, &thicknesses) {
        None => return,
        // Those who list inches give their sheets and their kerf in inches too.
        Some(Unit::Inch) => warning.remedy(Setting::Unit(Some(Unit::Inch)), "reads it in inches"),
        Some(unit) => warning.remedy(
            Setting::Column(Field::Unit, Some(unit.symbol().to_owned())),
            format!("reads it in {unit}"),
        ),
    });
}

/// The numbers of all lengths and widths, unless one has a unit, is a fraction, or is large.
fn small_bare_sides(columns: &Columns, rows: &[ListRow]) -> Option<Vec<f64>> {
    let mut sides = Vec::new();
    for slot in columns.sizes() {
        for row in rows {
            let cell = row.cell(slot.index);
            for measure in Measure::parse_all(cell.text) {
                let scale = measure.scale.or(cell.scale).or(slot.scale);
                let side = measure.number.value;
                let may_be_thousands = matches!(measure.number.evidence, MarkEvidence::Doubtful(_));
                if scale.is_some()
                    || measure.is_fraction
                    || may_be_thousands
                    || side > LONGEST_IN_CENTIMETRES
                {
                    return None;
                }
                sides.push(side);
            }
        }
    }
    (!sides.is_empty()).then_some(sides)
}

fn likely_unit(sides: &[f64], longest: f64, thicknesses: &[f64]) -> Option<Unit> {
    let is_multiple = |side: f64, step: f64| (side / step - (side / step).round()).abs() < 1e-6;
    let is_thin_sheet = |&thickness: &f64| {
        (2.0..=THICKEST_THIN_SHEET).contains(&thickness) && is_multiple(thickness, 1.0)
    };
    // Boards are seldom cut into parts that are only a few times as wide as they are thick.
    let narrowest = sides.iter().copied().fold(f64::INFINITY, f64::min);
    let has_stubby_boards = thicknesses
        .iter()
        .any(|&thickness| thickness > THICKEST_THIN_SHEET && narrowest < 4.0 * thickness);
    // Millimetres written as centimetres have one decimal, and mostly not a half.
    let has_tenths = sides.iter().all(|&side| is_multiple(side, 0.1))
        && sides.iter().any(|&side| !is_multiple(side, 0.5));
    if longest <= LONGEST_IN_METRES && sides.iter().any(|&side| side < 1.0) {
        Some(Unit::Metre)
    } else if !thicknesses.is_empty() && thicknesses.iter().all(is_thin_sheet) {
        None
    } else if has_stubby_boards || has_tenths {
        Some(Unit::Centimetre)
    } else if thicknesses
        .iter()
        .any(|&thickness| thickness > THICKEST_THIN_SHEET)
    {
        None
    } else {
        (longest <= LONGEST_IN_INCHES || narrowest < NARROWEST_USUAL_PART).then_some(Unit::Inch)
    }
}
