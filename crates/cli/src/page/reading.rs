//! What was understood of the files, for the page to show.

use cutmap::{Flag, Order, Settings, part_keys};
use cutmap_core::internal::parts_without_stock;
use cutmap_core::{Bounds, Edge, Grain, Length, Part, Path, Unit};
use cutmap_export::{svg_path_data, wording};
use cutmap_io::drawing::Sketch;
use cutmap_io::{ReadError, Source, SourceKind};
use serde_json::{Value, json};

use super::uploads::{Role, Upload};
use super::workspace::Shared;
use super::{command, picture, problem};

pub fn view(shared: &Shared) -> Value {
    let (uploads, choices, has_config) = {
        let workspace = shared.lock();
        (
            workspace.uploads.clone(),
            workspace.choices.clone(),
            workspace.has_config,
        )
    };
    let (mut request, files) = (
        uploads.request(&choices.flags, &choices.sets),
        uploads.memory(),
    );
    let mut view = json!({"parts": [], "sources": [], "warnings": [], "errors": [], "lapsed": []});
    // A fault in the stock or the kerf must not hide the parts.
    let for_reading: Vec<_> = request
        .flags
        .iter()
        .filter(|flag| command::is_for_reading(flag))
        .cloned()
        .collect();
    let read = Settings::default()
        .with_flags(&for_reading)
        .map_err(anyhow::Error::from)
        .and_then(|mut settings| {
            if request.inputs.is_empty() {
                return Ok(None);
            }
            // A change to a part that is gone lapses with it.
            let changes = std::mem::take(&mut settings.changes);
            let plain = cutmap::read_parts(&request.inputs, &settings, &files)?;
            let keys = part_keys(&plain.0.parts);
            let (kept, lapsed): (Vec<_>, _) = changes.into_iter().partition(|change| {
                keys.iter().any(|key| {
                    change
                        .strip_prefix(key)
                        .is_some_and(|rest| rest.starts_with(':'))
                })
            });
            request.flags.retain(|flag| {
                !lapsed
                    .iter()
                    .any(|change| *flag == Flag::new("set", change))
            });
            (view["lapsed"], settings.changes) = (json!(lapsed), kept);
            // A faulty change leaves the parts in view, so that it can be mended. Its error comes with the order's.
            let changed = (!settings.changes.is_empty())
                .then(|| cutmap::read_parts(&request.inputs, &settings, &files).ok());
            Ok(Some((
                changed.flatten().unwrap_or(plain),
                keys,
                settings.reading.unit,
            )))
        });
    match read {
        Ok(None) => {}
        Ok(Some(((reading, left_out), keys, unit))) => {
            let parts = reading
                .parts
                .iter()
                .zip(keys)
                .enumerate()
                .map(|(index, (read, key))| part(read, key, left_out.contains(&index), unit));
            view["parts"] = parts.collect();
            view["sources"] = reading.sources.iter().map(source).collect();
            let order = Order::read(&request, &files);
            let warnings = order
                .as_ref()
                .map_or(&reading.diagnostics, |order| &order.warnings)
                .iter()
                .map(problem::of_diagnostic);
            let unserved = order.iter().flat_map(|order| parts_without_stock(&order.job)).map(|lack| {
                let reason = lack.cause();
                let advice = json!({"text": "change the material in the stock table, or leave it empty for any"});
                json!({"flag": "sheet", "text": format!("some parts cannot be placed: {reason}"), "remedies": [advice]})
            });
            view["warnings"] = warnings.chain(unserved).collect();
            view["errors"] = json!(
                order
                    .err()
                    .as_ref()
                    .map(problem::of_error)
                    .unwrap_or_default()
            );
            view["command"] = json!(command::line("pack", &request, has_config));
        }
        Err(error) => {
            view["errors"] = json!(problem::of_error(&error));
            let refused = error
                .downcast_ref::<ReadError>()
                .and_then(ReadError::drawing);
            if let Some((error, found)) = refused.and_then(|error| Some((error, error.sketch()?))) {
                view["sources"] = json!([{"name": error.diagnostics().first().and_then(|fault| fault.place.file.clone()), "sketch": sketch(found)}]);
            }
        }
    }
    let options = Settings::default()
        .with_flags(&for_reading)
        .unwrap_or_default()
        .reading;
    let file = |file: &Upload| {
        let stock = (file.role == Role::Stock)
            .then(|| cutmap_io::read_stock_from(&files, &file.name, &options).ok())
            .flatten();
        let sizes = stock
            .iter()
            .flat_map(|list| &list.stock)
            .filter_map(|stock| Some(wording::offcut_size(stock.size()?, options.unit)));
        json!({"name": file.name, "isStock": file.role == Role::Stock, "sizes": sizes.collect::<Value>()})
    };
    view["files"] = uploads.files.iter().map(file).collect();
    view
}

fn part(part: &Part, key: String, is_left_out: bool, unit: Unit) -> Value {
    let band = |edge| {
        let (_, band) = part.bands().iter().find(|(banded, _)| *banded == edge)?;
        let thickness = |thickness: Length| format!("{} {unit}", thickness.display(unit));
        Some(if band.name.is_some() {
            band.display(unit)
        } else {
            band.thickness.map_or("yes".to_owned(), thickness)
        })
    };
    json!({
        "key": key,
        "shape": picture::shape(part, unit),
        "finished": part.finished().map(|size| size.display(unit)),
        "quantity": if is_left_out { 0 } else { part.quantity() },
        "material": part.material().name,
        "thickness": part.material().thickness.map(|thickness| format!("{} {unit}", thickness.display(unit))),
        "grain": match part.grain() {
            Grain::Length => "length",
            Grain::Width => "width",
            Grain::Free => "any",
            _ => "",
        },
        "edges": Edge::ALL.map(band),
    })
}

fn source(source: &Source) -> Value {
    let name = source.name.rsplit(['/', '\\']).next();
    let parts = wording::counted(source.parts.len() as u64, "part");
    match &source.kind {
        SourceKind::List(list) => {
            let read = list
                .columns
                .iter()
                .map(|column| (column.number, &column.header, column.field.to_string(), ""));
            let unread = list.unread.iter().map(|column| {
                (
                    column.number,
                    &column.header,
                    String::new(),
                    &*column.example,
                )
            });
            let mut columns: Vec<_> = read.chain(unread).collect();
            columns.sort_by_key(|column| column.0);
            let columns = columns.iter().map(|(number, header, field, example)| json!({"number": number, "header": header, "field": field, "example": example}));
            let skipped = list
                .skipped
                .iter()
                .take(50)
                .map(|row| format!("Line {}, “{}”: {}", row.line, row.text, row.reason));
            json!({"name": name, "summary": format!("{parts}, unit: {}", list.unit), "columns": columns.collect::<Value>(), "skipped": skipped.collect::<Value>()})
        }
        SourceKind::Drawing(drawing) => {
            let unit = drawing
                .unit
                .to_string()
                .replace("from --drawing-unit", "as chosen");
            json!({"name": name, "summary": format!("{parts}, unit: {unit}"), "sketch": sketch(&drawing.sketch)})
        }
        _ => json!({"name": name}),
    }
}

/// The drawing as it was found, with what was left out and what does not close.
fn sketch(sketch: &Sketch) -> Option<Value> {
    let pieces = || sketch.pieces.iter().flat_map(|(_, loops)| loops);
    let Bounds { min, max } = pieces()
        .chain(&sketch.left_out)
        .chain(&sketch.faulty)
        .map(Path::bounds)
        .reduce(Bounds::union)?;
    Some(json!({
        "box": [min.x, -max.y, max.x - min.x, max.y - min.y],
        "pieces": svg_path_data(pieces()),
        "markings": svg_path_data(sketch.markings.iter().filter_map(picture::marked_path)),
        "leftOut": svg_path_data(&sketch.left_out),
        "faulty": svg_path_data(&sketch.faulty),
        "faults": sketch.faults.iter().take(200).map(|point| json!([point.x, -point.y])).collect::<Value>(),
    }))
}
