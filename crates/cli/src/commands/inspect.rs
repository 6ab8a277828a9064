use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use cutmap_core::Unit;
use cutmap_export::preview::{self, Panel};
use cutmap_io::drawing::Sketch;
use cutmap_io::{ReadError, Reading, SourceKind, UnreadColumn};
use serde_json::json;

use crate::exit::Status;
use crate::flags::{InspectFlags, ShopFlags};
use crate::folder::InputFiles;
use crate::settings::Settings;
use crate::show::{self, terminal};

pub fn inspect(flags: InspectFlags) -> anyhow::Result<Status> {
    let reading_flags = ShopFlags { reading: flags.reading, ..ShopFlags::default() };
    let settings = Settings::load(&flags.config)?.with_flags(reading_flags)?;
    let unit = settings.reading.unit;
    let outcome = cutmap_io::read_parts(&flags.inputs.paths, &settings.reading);

    if let Some(path) = &flags.preview {
        let sources = outcome.iter().flat_map(|reading| &reading.sources).filter_map(|source| source.path.as_ref());
        let inputs = InputFiles::new(sources.chain(&flags.inputs.paths).chain(&settings.config));
        ensure!(!inputs.contains(path), "{} is an input; choose another --preview", path.display());
        let panels = outcome.as_ref().map_or_else(failure_panels, panels);
        if outcome.is_ok() {
            ensure!(!panels.is_empty(), "--preview draws DXFs, and there is none among the inputs");
        }
        if !panels.is_empty() {
            write_preview(path, &panels, unit).with_context(|| format!("cannot write {}", path.display()))?;
            terminal::message(&format!("The preview is in {}", path.display()));
        }
    }

    let reading = outcome?;
    if flags.json {
        terminal::print_json(|output| {
            cutmap_export::write_inspection_with(
                unit,
                &reading.parts,
                &reading.warnings,
                unread_columns(&reading),
                output,
            )
        })?;
    } else {
        terminal::print(&show::reading(&reading, unit, settings.config.as_deref()))?;
    }
    terminal::warn_of_all(&reading.warnings);
    Ok(Status::Done)
}

/// The field `unread_columns`, unless there are none.
fn unread_columns(reading: &Reading) -> serde_json::Value {
    let mut columns = Vec::new();
    for source in &reading.sources {
        if let SourceKind::List(list) = &source.kind {
            let record =
                |column: &UnreadColumn| json!({"file": source.name, "column": column.number, "header": column.header});
            columns.extend(list.unread.iter().map(record));
        }
    }
    if columns.is_empty() { json!({}) } else { json!({"unread_columns": columns}) }
}

fn panels(reading: &Reading) -> Vec<Panel<'_>> {
    let drawings = reading.sources.iter().filter_map(|source| match &source.kind {
        SourceKind::Drawing(drawing) => Some(panel(format!("{}, in {}", source.name, drawing.unit), &drawing.sketch)),
        _ => None,
    });
    drawings.collect()
}

/// A drawing that is refused is the one that most needs looking at.
fn failure_panels(error: &ReadError) -> Vec<Panel<'_>> {
    let message = error.to_string();
    let title = format!("{}, refused", message.split(": ").next().unwrap_or_default());
    error.drawing().and_then(|error| error.sketch()).map(|sketch| panel(title, sketch)).into_iter().collect()
}

fn panel(title: String, sketch: &Sketch) -> Panel<'_> {
    let mut panel = Panel::default();
    panel.title = title;
    panel.pieces = &sketch.pieces;
    panel.markings = &sketch.markings;
    panel.left_out = &sketch.left_out;
    panel.faulty = &sketch.faulty;
    panel.faults = &sketch.faults;
    panel
}

/// Replaces the file in one step.
fn write_preview(path: &Path, panels: &[Panel], unit: Unit) -> std::io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A plain temporary file would be readable by its owner alone.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let mut writer = BufWriter::new(file.as_file_mut());
    preview::write(panels, unit, &mut writer)?;
    writer.flush()?;
    drop(writer);
    file.persist(path)?;
    Ok(())
}
