//! `pieces.csv` and `offcuts.csv`.

use std::io::{self, Write};

use cutmap_core::internal::guard_cell;
use cutmap_core::{Axis, Edge, Layout, Length, Material, Part, Placement, Unit};

use crate::sheet::Prepared;
use crate::text::{decimal, measure};

/// Writes `pieces.csv`. It has one row for each piece that is cut, so that a label printer gives
/// one label for each. The columns after `angle` appear only in a plan that needs them.
pub fn write_pieces(prepared: &Prepared, writer: impl Write) -> io::Result<()> {
    let job = prepared.plan.job();
    let unit = prepared.plan.job().unit();
    let is_filled = |cell: &OptionalCell| {
        let mut pieces = prepared.plan.layouts().iter().flat_map(Layout::placements);
        pieces.any(|piece| cell(&job.parts()[piece.part], piece, unit).is_some())
    };
    let further: Vec<_> = FURTHER.iter().filter(|(_, cell)| is_filled(cell)).collect();
    let mut table = start_table(writer)?;
    let headers = [
        "sheet",
        "copy",
        "key",
        "part",
        "name",
        "length",
        "width",
        "material",
        "thickness",
        "x",
        "y",
        "angle",
    ];
    let names = headers
        .into_iter()
        .chain(further.iter().map(|column| column.0));
    table.write_record(names.map(|name| header(name, unit)))?;
    for sheet in prepared.sheets() {
        let sheet_number = sheet.number().to_string();
        let [material, thickness] = material(sheet.layout.material(), unit);
        for copy in 1..=sheet.layout.count() {
            for piece in sheet.layout.placements() {
                let part = &job.parts()[piece.part];
                let [length, width, x, y] =
                    [part.size().length, part.size().width, piece.x, piece.y]
                        .map(|value| number(value, unit));
                let identity = [
                    copy.to_string(),
                    sheet.keys().of(piece.part),
                    piece.part.to_string(),
                    guard_cell(part.name()),
                ];
                let cells = [&sheet_number]
                    .into_iter()
                    .chain(&identity)
                    .chain([&length, &width, &material, &thickness, &x, &y]);
                cells
                    .into_iter()
                    .try_for_each(|cell| table.write_field(cell))?;
                table.write_field(decimal::string(piece.angle, 9))?;
                table.write_record(
                    further
                        .iter()
                        .map(|(_, cell)| cell(part, piece, unit).unwrap_or_default()),
                )?;
            }
        }
    }
    table.flush()
}

/// Gives a piece's cell in an optional column; `None` where it has nothing to say.
type OptionalCell = fn(&Part, &Placement, Unit) -> Option<String>;

/// The optional columns of `pieces.csv`, each with its header.
const FURTHER: [(&str, OptionalCell); 8] = [
    ("mirrored", |_, piece, _| {
        piece.is_mirrored.then(|| "yes".to_owned())
    }),
    ("finished length", |part, _, unit| {
        Some(number(part.finished()?.length, unit))
    }),
    ("finished width", |part, _, unit| {
        Some(number(part.finished()?.width, unit))
    }),
    ("edge_front", |part, _, unit| band(part, Edge::Front, unit)),
    ("edge_back", |part, _, unit| band(part, Edge::Back, unit)),
    ("edge_left", |part, _, unit| band(part, Edge::Left, unit)),
    ("edge_right", |part, _, unit| band(part, Edge::Right, unit)),
    ("grain run", |part, _, _| {
        Some(guard_cell(&part.matched()?.name))
    }),
];

fn band(part: &Part, edge: Edge, unit: Unit) -> Option<String> {
    part.bands()
        .iter()
        .find(|(banded, _)| *banded == edge)
        .map(|(_, band)| guard_cell(&band.display(unit)))
}

/// Writes `offcuts.csv`, a stock list for the next job. Offcuts are already paid for, so they cost
/// nothing. A remnant's row names its drawing and has no size, so that no program takes its whole
/// box for good material.
pub fn write_offcuts(prepared: &Prepared, writer: impl Write) -> io::Result<()> {
    let mut table = start_table(writer)?;
    let unit = prepared.plan.job().unit();
    let headers = [
        "length",
        "width",
        "quantity",
        "cost",
        "material",
        "thickness",
        "name",
        "grain",
        "file",
    ];
    let columns = headers.len() - usize::from(!prepared.options.remnants);
    table.write_record(headers[..columns].iter().map(|name| header(name, unit)))?;
    for sheet in prepared.sheets() {
        let [material, thickness] = material(sheet.layout.material(), unit);
        let quantity = sheet.layout.count().to_string();
        let grain = sheet
            .grain()
            .map_or("", |axis| if axis == Axis::X { "length" } else { "width" });
        let mut write = |[length, width]: [String; 2], name: String, file: String| {
            let cells = [
                &length, &width, &quantity, "0", &material, &thickness, &name, grain, &file,
            ];
            table.write_record(&cells[..columns])
        };
        for (number, _) in sheet.remnants() {
            write(
                Default::default(),
                format!("Remnant {number} of sheet {}", sheet.number()),
                remnant_name(number),
            )?;
        }
        for (index, offcut) in sheet.loose_offcuts() {
            let sides = [offcut.size.length, offcut.size.width]
                .map(|side| number(measure::offcut_side(side, unit), unit));
            write(
                sides,
                format!("Offcut {index} of sheet {}", sheet.number()),
                String::new(),
            )?;
        }
    }
    table.flush()
}

pub fn remnant_name(number: usize) -> String {
    format!("remnant-{number:02}.dxf")
}

/// Starts a CSV file with a byte order mark. Without that, Excel reads the file in the system's
/// code page.
fn start_table<W: Write>(mut writer: W) -> io::Result<csv::Writer<W>> {
    writer.write_all("\u{feff}".as_bytes())?;
    Ok(csv::Writer::from_writer(writer))
}

fn header(name: &str, unit: Unit) -> String {
    let lengths = ["length", "width", "thickness", "x", "y"];
    if lengths.contains(&name.trim_start_matches("finished ")) {
        format!("{name} ({unit})")
    } else {
        name.to_owned()
    }
}

fn material(material: &Material, unit: Unit) -> [String; 2] {
    [
        material.name.as_deref().map(guard_cell),
        material.thickness.map(|thickness| number(thickness, unit)),
    ]
    .map(Option::unwrap_or_default)
}

/// A length as a plain number: to the nanometre, or to a millionth of an inch.
fn number(length: Length, unit: Unit) -> String {
    let decimals = if unit == Unit::Inch {
        6
    } else {
        unit.nanometres().ilog10()
    };
    decimal::string(length.to(unit), decimals)
}
