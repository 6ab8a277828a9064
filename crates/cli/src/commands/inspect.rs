use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use cutmap::{Gathered, JobDocument, Request, Settings};
use cutmap_core::{Length, Unit};
use cutmap_export::preview::{self, Figure};
use cutmap_io::drawing::{InkUse, Sketch};
use cutmap_io::{Disk, ReadError, Reading, SourceKind};
use serde_json::{Value, json};

use super::request::{read_job, request};
use crate::command_line::InspectFlags;
use crate::exit::Status;
use crate::folder::InputFiles;
use crate::show::{self, terminal};

pub fn inspect(flags: InspectFlags) -> anyhow::Result<Status> {
    let request = request(flags.inputs.paths, &flags.config, flags.reading.flags)?;
    let (settings, document) = read(&request)?;
    let unit = settings.reading.unit;
    let outcome = document.and_then(|document| document.gathered(&settings));

    if let Some(path) = &flags.preview {
        let sources = outcome
            .iter()
            .flat_map(|gathered| &gathered.reading.sources)
            .filter_map(|source| source.path.as_ref());
        let inputs = InputFiles::new(sources.chain(&request.inputs).chain(&settings.config));
        ensure!(
            !inputs.contains(path),
            "{} is an input; choose another --preview",
            path.display()
        );
        let figures = outcome.as_ref().map_or_else(
            |error| {
                error
                    .downcast_ref()
                    .map(failure_figures)
                    .unwrap_or_default()
            },
            |gathered| figures(&gathered.reading),
        );
        if outcome.is_ok() {
            ensure!(
                !figures.is_empty(),
                "--preview shows drawings, and there is none among the inputs"
            );
        }
        if !figures.is_empty() {
            write_preview(path, &figures, unit)
                .with_context(|| format!("cannot write {}", path.display()))?;
            terminal::message(&format!("The preview is in {}", path.display()));
        }
    }

    let gathered: Gathered = outcome?;
    let kept = gathered.kept(|_| true).cloned().collect();
    let sources = gathered.sources_of_kept(|_| true, 0);
    let mut reading = gathered.reading;
    reading.sources = sources;
    reading.parts = kept;
    if flags.json {
        terminal::print_json(|output| {
            cutmap_export::write_inspection_with(
                unit,
                &reading.parts,
                &reading.warnings,
                source_details(&reading, unit),
                output,
            )
        })?;
    } else {
        terminal::print(&show::reading(&reading, unit, settings.config.as_deref()))?;
    }
    terminal::warn_of_all(&reading.warnings);
    Ok(Status::Done)
}

/// The fields `unread_columns` and `inks`, each unless it is empty.
fn source_details(reading: &Reading, unit: Unit) -> serde_json::Map<String, Value> {
    let mut columns = Vec::new();
    let mut inks = Vec::new();
    for source in &reading.sources {
        let file = &source.name;
        match &source.kind {
            SourceKind::List(list) => {
                for column in &list.unread {
                    columns.push(
                        json!({"file": file, "column": column.number, "header": column.header}),
                    );
                }
            }
            SourceKind::Drawing(drawing) => {
                inks.extend(drawing.inks.iter().map(|ink| ink_record(file, ink, unit)))
            }
            _ => {}
        }
    }
    let fields = [("unread_columns", columns), ("inks", inks)].into_iter();
    fields
        .filter(|(_, records)| !records.is_empty())
        .map(|(name, records)| (name.to_owned(), records.into()))
        .collect()
}

fn ink_record(file: &str, ink: &InkUse, unit: Unit) -> Value {
    let mut record = json!({
        "file": file,
        "layer": ink.layer,
        "form": ink.form.to_string(),
        "role": ink.role.to_string(),
        "count": ink.amount.count,
    });
    if let Some(colour) = ink.colour {
        record["colour"] = colour.to_string().into();
    }
    if ink.amount.length > 0.0 {
        record["length"] = Length::from_mm(ink.amount.length).to(unit).into();
    }
    if ink.amount.area > 0.0 {
        record["area"] = show::area_in(ink.amount.area, unit).into();
    }
    record
}

/// The settings, and the job or why its sources cannot be read, which a preview may still show.
fn read(request: &Request) -> anyhow::Result<(Settings, anyhow::Result<JobDocument>)> {
    let Some(mut document) = read_job(&request.inputs)? else {
        let settings = Settings::of(request)?;
        let document = JobDocument::of_request(request, &settings, &Disk);
        return Ok((settings, document));
    };
    let overridden = document.override_with(&request.flags, &Disk);
    let settings = document.settings()?;
    Ok((
        settings,
        overridden.and_then(|()| Ok(document.with_details()?)),
    ))
}

fn figures(reading: &Reading) -> Vec<Figure<'_>> {
    let drawings = reading
        .sources
        .iter()
        .filter_map(|source| match &source.kind {
            SourceKind::Drawing(drawing) => Some(figure(
                format!("{}, in {}", source.name, drawing.unit),
                &drawing.sketch,
            )),
            _ => None,
        });
    drawings.collect()
}

/// A drawing that is refused is the one that most needs looking at.
fn failure_figures(error: &ReadError) -> Vec<Figure<'_>> {
    let message = error.to_string();
    let title = format!(
        "{}, refused",
        message.split(": ").next().unwrap_or_default()
    );
    error
        .drawing()
        .and_then(|error| error.sketch())
        .map(|sketch| figure(title, sketch))
        .into_iter()
        .collect()
}

fn figure(title: String, sketch: &Sketch) -> Figure<'_> {
    let mut figure = Figure::default();
    figure.title = title;
    figure.pieces = &sketch.pieces;
    figure.markings = &sketch.markings;
    figure.left_out = &sketch.left_out;
    figure.faulty = &sketch.faulty;
    figure.faults = &sketch.faults;
    figure
}

/// Replaces the file in one step.
fn write_preview(path: &Path, figures: &[Figure], unit: Unit) -> std::io::Result<()> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // A plain temporary file would be readable by its owner alone.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let mut writer = BufWriter::new(file.as_file_mut());
    preview::write(figures, unit, &mut writer)?;
    writer.flush()?;
    drop(writer);
    file.persist(path)?;
    Ok(())
}
