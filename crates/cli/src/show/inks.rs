//! The inks of a drawing, so that one look tells what will be cut.

use cutmap_core::{Length, Unit};
use cutmap_export::wording::counted;
use cutmap_io::drawing::{InkAmount, InkForm, InkUse};

use super::table::Align::{Left, Right};
use super::table::TextTable;

pub fn inks(inks: &[InkUse], unit: Unit) -> String {
    let mut table = TextTable::with_header([
        ("Role", Left),
        ("Layer", Left),
        ("Colour", Left),
        ("Drawn as", Left),
        ("Amount", Right),
    ]);
    for ink in inks {
        let colour = ink
            .colour
            .map(|colour| colour.to_string())
            .unwrap_or_default();
        table.add([
            &ink.role.to_string(),
            &ink.layer,
            &colour,
            &ink.form.to_string(),
            &amount(ink, unit),
        ]);
    }
    table.render("  ")
}

/// The length of lines, the area of fills, and otherwise a count.
fn amount(ink: &InkUse, unit: Unit) -> String {
    let InkAmount {
        count,
        length,
        area,
    } = ink.amount;
    if length > 0.0 {
        format!(
            "{} {unit}",
            Length::from_mm(length.round().max(1.0)).display(unit)
        )
    } else if area > 0.0 {
        let (unit, decimals) = if unit == Unit::Inch {
            (unit, 2)
        } else {
            (Unit::Millimetre, 0)
        };
        format!("{:.decimals$} {unit}²", area_in(area, unit))
    } else {
        let noun = match ink.form {
            InkForm::Text => "text",
            InkForm::Picture => "picture",
            _ => "element",
        };
        counted(count as u64, noun)
    }
}

/// Square millimetres in the square of a unit.
pub fn area_in(square_millimetres: f64, unit: Unit) -> f64 {
    (Length::from_mm(square_millimetres) * Length::from_mm(1.0)).to(unit)
}
