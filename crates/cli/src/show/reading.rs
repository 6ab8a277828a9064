//! What `inspect` shows people.

use std::path::Path;

use cutmap_core::internal::by_material;
use cutmap_core::{Area, Extra, Grain, Part, Rotation, Unit};
use cutmap_io::{ListReading, Reading, SourceKind};

use super::inks::inks;
use super::table::Align::{Left, Right};
use super::table::TextTable;
use super::terminal::escaped;
use cutmap_export::wording::{area, bands, counted};

/// How each source was read, the parts, and their totals.
pub fn reading(reading: &Reading, unit: Unit, config: Option<&Path>) -> String {
    let mut text = String::new();
    for source in &reading.sources {
        let name = escaped(&source.name);
        text += &match &source.kind {
            SourceKind::List(list) => {
                format!("{name}: {}\n{}", escaped(&list.format), list_details(list))
            }
            SourceKind::Drawing(drawing) => {
                format!(
                    "{name}: a drawing in {}, with {}\n{}",
                    drawing.unit,
                    counted(drawing.parts.len() as u64, "part"),
                    inks(&drawing.inks, unit)
                )
            }
            _ => format!("{name}\n"),
        };
    }
    if let Some(config) = config {
        text += &format!("Config: {}\n", escaped(&config.display().to_string()));
    }
    format!(
        "{text}\n{}\n{}",
        parts(&reading.parts, unit),
        totals(&reading.parts, unit)
    )
}

fn list_details(list: &ListReading) -> String {
    let mut table = TextTable::plain();
    table.add([
        "header",
        &list
            .header_line
            .map_or("none".to_owned(), |line| format!("line {line}")),
    ]);
    table.add(["unit", list.unit]);
    for column in &list.columns {
        let header = if column.header.is_empty() {
            String::new()
        } else {
            format!(", \"{}\"", column.header)
        };
        let unit = column
            .unit
            .map(|unit| format!(", in {unit}"))
            .unwrap_or_default();
        table.add([
            &format!("{} from", column.field),
            &format!("column {}{header}{unit}", column.number),
        ]);
    }
    for column in &list.unread {
        let header = if column.header.is_empty() {
            String::new()
        } else {
            format!(", \"{}\"", column.header)
        };
        table.add([
            "not read",
            &format!(
                "column {}{header}, such as \"{}\"",
                column.number, column.example
            ),
        ]);
    }
    for row in &list.skipped {
        table.add([
            "skipped",
            &format!("line {}, \"{}\": {}", row.line, row.text, row.reason),
        ]);
    }
    table.render("  ")
}

fn parts(parts: &[Part], unit: Unit) -> String {
    let length = format!("Length ({unit})");
    let width = format!("Width ({unit})");
    let mut table = TextTable::with_header([
        ("Name", Left),
        (&length, Right),
        (&width, Right),
        ("Quantity", Right),
        ("Material", Left),
        ("Rotate", Left),
        ("Grain", Left),
        ("Finished", Right),
        ("Edge bands", Left),
        ("Match", Left),
        ("Extra", Right),
        ("Mirror", Left),
        ("Holes", Right),
        ("Markings", Right),
    ]);
    let mut materials = vec![String::new(); parts.len()];
    for set in by_material(parts) {
        for &part in set.iter() {
            materials[part] = parts[set[0]].material().display(unit);
        }
    }
    for (part, material) in parts.iter().zip(&materials) {
        let drawn = part
            .drawing()
            .map(|drawing| [drawing.holes().len(), drawing.markings().len()]);
        let [holes, markings] = drawn
            .map(|counts| counts.map(|count| count.to_string()))
            .unwrap_or_default();
        table.add([
            part.name(),
            &part.size().length.display(unit),
            &part.size().width.display(unit),
            &part.quantity().to_string(),
            material,
            &part.rotation().map(rotation).unwrap_or_default(),
            grain(part.grain()),
            &part
                .finished()
                .map(|size| size.display(unit))
                .unwrap_or_default(),
            &bands(part, unit).join("; "),
            part.matched().map_or("", |matched| &matched.name),
            &part
                .extra()
                .map(|extra| {
                    if let Extra::UpTo(count) = extra {
                        count.to_string()
                    } else {
                        "any".to_owned()
                    }
                })
                .unwrap_or_default(),
            part.mirror()
                .map_or("", |may| if may { "yes" } else { "no" }),
            &holes,
            &markings,
        ]);
    }
    table.render("")
}

fn rotation(rotation: Rotation) -> String {
    match rotation {
        Rotation::Fixed => "no".to_owned(),
        Rotation::Step(degrees) => format!("by {degrees}°"),
        Rotation::Any => "any".to_owned(),
        _ => "auto".to_owned(),
    }
}

fn grain(grain: Grain) -> &'static str {
    match grain {
        Grain::Free => "any",
        Grain::Length => "along the length",
        Grain::Width => "along the width",
        _ => "",
    }
}

/// A line for each material, where there are several, and one for all.
fn totals(parts: &[Part], unit: Unit) -> String {
    let members = |set: Vec<usize>| {
        (
            parts[set[0]].material().display(unit),
            set.into_iter().map(|part| &parts[part]).collect(),
        )
    };
    let materials: Vec<(_, Vec<_>)> = by_material(parts).into_iter().map(members).collect();
    let mut table = TextTable::plain();
    let mut add = |label: &str, parts: &[&Part]| {
        let pieces = parts.iter().map(|part| u64::from(part.quantity())).sum();
        let covered: Area = parts.iter().map(|part| part.area() * part.quantity()).sum();
        let counts = format!(
            "{}, {}",
            counted(parts.len() as u64, "part"),
            counted(pieces, "piece")
        );
        table.add([label, &format!("{counts}, {}", area(covered, unit))]);
    };
    for (material, parts) in materials.iter().filter(|_| materials.len() > 1) {
        add(
            if material.is_empty() {
                "No material"
            } else {
                material
            },
            parts,
        );
    }
    add("Total", &parts.iter().collect::<Vec<_>>());
    table.render("")
}
