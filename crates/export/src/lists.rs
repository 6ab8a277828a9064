//! `pieces.csv` and `offcuts.csv`.

use std::io::{self, Write};

use cutmap_core::internal::guard_cell;
use cutmap_core::{Axis, Length, Material, Unit};

use crate::sheet::Sheet;
use crate::text::{decimal, measure};

/// One row for each piece that is cut, so that a label printer gives one label for each.
pub fn write_pieces<'a>(sheets: impl Iterator<Item = Sheet<'a>>, unit: Unit, writer: impl Write) -> io::Result<()> {
    let mut table = start_table(writer)?;
    let headers =
        ["sheet", "copy", "key", "part", "name", "length", "width", "material", "thickness", "x", "y", "angle"];
    table.write_record(headers.map(|name| header(name, unit)))?;
    for sheet in sheets {
        let (sheet_number, [material, thickness]) =
            (sheet.number().to_string(), material(sheet.layout.material(), unit));
        for copy in 1..=sheet.layout.count() {
            for placement in sheet.layout.placements() {
                let part = sheet.part(placement);
                let [length, width, x, y] =
                    [part.size().length, part.size().width, placement.x, placement.y].map(|value| number(value, unit));
                let (key, name, angle) =
                    (sheet.keys().of(placement.part), guard_cell(part.name()), decimal::string(placement.angle, 9));
                let (copy, part) = (copy.to_string(), placement.part.to_string());
                table.write_record([
                    &sheet_number,
                    &copy,
                    &key,
                    &part,
                    &name,
                    &length,
                    &width,
                    &material,
                    &thickness,
                    &x,
                    &y,
                    &angle,
                ])?;
            }
        }
    }
    table.flush()
}

/// A stock list for the next job. Offcuts are paid for, so they cost nothing.
pub fn write_offcuts<'a>(sheets: impl Iterator<Item = Sheet<'a>>, unit: Unit, writer: impl Write) -> io::Result<()> {
    let mut table = start_table(writer)?;
    let headers = ["length", "width", "quantity", "cost", "material", "thickness", "name", "grain"];
    table.write_record(headers.map(|name| header(name, unit)))?;
    for sheet in sheets {
        let [material, thickness] = material(sheet.layout.material(), unit);
        let grain = sheet.grain().map_or("", |axis| if axis == Axis::X { "length" } else { "width" });
        for (index, offcut) in sheet.layout.offcuts().iter().enumerate() {
            let [length, width] =
                [offcut.size.length, offcut.size.width].map(|side| number(measure::offcut_side(side, unit), unit));
            let (quantity, name) =
                (sheet.layout.count().to_string(), format!("Offcut {} of sheet {}", index + 1, sheet.number()));
            table.write_record([&length, &width, &quantity, "0", &material, &thickness, &name, grain])?;
        }
    }
    table.flush()
}

/// Without the byte order mark, Excel reads the file in the system's code page.
fn start_table<W: Write>(mut writer: W) -> io::Result<csv::Writer<W>> {
    writer.write_all("\u{feff}".as_bytes())?;
    Ok(csv::Writer::from_writer(writer))
}

fn header(name: &str, unit: Unit) -> String {
    if ["length", "width", "thickness", "x", "y"].contains(&name) {
        format!("{name} ({unit})")
    } else {
        name.to_owned()
    }
}

fn material(material: &Material, unit: Unit) -> [String; 2] {
    [material.name.as_deref().map(guard_cell), material.thickness.map(|thickness| number(thickness, unit))]
        .map(Option::unwrap_or_default)
}

/// To the nanometre, or in inches to a millionth.
fn number(length: Length, unit: Unit) -> String {
    decimal::string(length.to(unit), if unit == Unit::Inch { 6 } else { unit.nanometres().ilog10() })
}
