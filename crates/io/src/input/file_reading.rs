//! The parts of one list or drawing, and where in it each comes from.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cutmap_core::{Bounds, Extra, Length, Match, Material, Part};

use super::paths::name_of;
use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::{DrawingReading, format};
use crate::drawing_finder::DrawingFinder;
use crate::list::{MaterialFilter, PartRow, RowShape, read_part_list};
use crate::{Files, ReadError, ReadOptions, SourceKind};

/// One set of the parts of a list or a drawing.
#[derive(Clone, Debug, Default)]
pub struct FileReading {
    /// The parts, in the order of their rows or loops.
    pub parts: Vec<Part>,
    /// One for each part.
    pub origins: Vec<Origin>,
    /// The file's own warnings, without those of the drawings that it names.
    pub diagnostics: Vec<Diagnostic>,
    /// How it was read; `None` for parts that were stored, and not read just now.
    pub kind: Option<SourceKind>,
    /// The drawings that a list names, each once.
    pub drawings: Vec<ListedDrawing>,
    /// Where only some materials are wanted, all that the list has.
    pub materials: Vec<Material>,
}

/// The row or the loop that a part comes from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Origin {
    /// Its line in a list, from 1.
    pub line: Option<usize>,
    /// What its row calls it: its name, or else its drawing. A made-up name does not count.
    pub label: Option<String>,
    /// The box of its first outline in the drawing's own numbers, which no choice of unit changes.
    pub outline: Option<Bounds>,
}

/// A drawing that a list names.
#[derive(Clone, Debug)]
pub struct ListedDrawing {
    /// Where it was found.
    pub path: PathBuf,
    /// The list's parts that come from the first row that names it.
    pub parts: Range<usize>,
    /// How it was read.
    pub reading: Arc<DrawingReading>,
}

/// Gives the reading of the drawing at a path.
type ReadDrawing<'a> = &'a mut dyn FnMut(&Path) -> Result<Arc<DrawingReading>, ReadError>;

/// Whether a file is a drawing, by its name or by what it holds. Any other is taken for a list.
pub fn is_drawing(path: &Path, bytes: &[u8]) -> bool {
    format::has_extension(path) || format::is_recognised(bytes)
}

impl FileReading {
    /// The parts of a drawing that is an input of its own.
    pub fn of_drawing(path: &Path, drawing: &DrawingReading, options: &ReadOptions) -> Self {
        let mut diagnostics = Vec::new();
        let mut warn =
            |cause| diagnostics.push(Diagnostic::new(Kind::Setting, cause).in_file(name_of(path)));
        if !options.materials.is_empty() {
            warn("a drawing states no material, so the choice of materials does not leave it out");
        }
        if options.oversize > Length::ZERO {
            warn("a drawn part is cut as drawn, without oversize");
        }
        diagnostics.extend_from_slice(&drawing.diagnostics);
        let origin = |outline| Origin {
            outline,
            ..Origin::default()
        };
        Self {
            parts: drawing.parts.clone(),
            origins: first_outlines(drawing).into_iter().map(origin).collect(),
            diagnostics,
            kind: Some(SourceKind::Drawing(drawing.clone())),
            ..Self::default()
        }
    }

    /// Reads a list. The drawings that it names are looked for among `files`, and `read_drawing` is
    /// asked once for each.
    pub fn of_list(
        files: &dyn Files,
        path: &Path,
        bytes: &[u8],
        options: &ReadOptions,
        read_drawing: ReadDrawing,
    ) -> Result<Self, ReadError> {
        let name = name_of(path);
        let finder = DrawingFinder::new(files, path);
        let mut filter = MaterialFilter::new(options);
        let list = read_part_list(&name, bytes, &finder, &mut filter)?;
        let mut reading = Self {
            diagnostics: list.warnings,
            kind: Some(SourceKind::List(list.reading)),
            materials: filter.into_seen(),
            ..Self::default()
        };
        reading
            .diagnostics
            .extend(finder.warning().map(|warning| warning.in_file(&name)));
        let matches = matches_of(&list.items);
        let mut drawings = HashMap::new();
        for entry in list.items {
            let matched = entry
                .demands
                .matched
                .as_ref()
                .and_then(|(name, direction)| {
                    let mut matched = matches.get(&name.to_lowercase())?.clone();
                    matched.direction = direction.unwrap_or(matched.direction);
                    Some(matched)
                });
            let parts = match entry.shape {
                RowShape::Rectangle(part) => vec![(part, None)],
                RowShape::Drawn { ref path, ref name } => {
                    if !drawings.contains_key(path) {
                        drawings.insert(path.clone(), reading.add_drawing(path, read_drawing)?);
                    }
                    named(&drawings[path], name.as_deref())
                }
            };
            for (part, outline) in parts {
                let part = matched
                    .iter()
                    .cloned()
                    .fold(entry.demands.apply(part), Part::with_match);
                let copies = part.quantity();
                let part = with_more(part, copies, entry.quantity)
                    .map_err(|error| ReadError::new(&name, error))?;
                reading.parts.push(part);
                reading.origins.push(Origin {
                    line: Some(entry.line),
                    label: entry.label.clone(),
                    outline,
                });
            }
        }
        Ok(reading)
    }

    /// Records a drawing whose parts are added next, and returns those with their outlines' boxes.
    fn add_drawing(
        &mut self,
        path: &Path,
        read_drawing: ReadDrawing,
    ) -> Result<Vec<(Part, Option<Bounds>)>, ReadError> {
        let reading = read_drawing(path)?;
        let parts = reading
            .parts
            .iter()
            .cloned()
            .zip(first_outlines(&reading))
            .collect();
        let start = self.parts.len();
        self.drawings.push(ListedDrawing {
            path: path.to_owned(),
            parts: start..start + reading.parts.len(),
            reading,
        });
        Ok(parts)
    }
}

/// The part with its counted extras multiplied by one number, and its quantity by another.
pub(super) fn with_more(
    mut part: Part,
    extras_times: u32,
    quantity_times: u32,
) -> Result<Part, cutmap_core::ModelError> {
    if let Some(Extra::UpTo(extras)) = part.extra() {
        part = part.with_extra(Extra::UpTo(extras.saturating_mul(extras_times)));
    }
    let quantity = part.quantity().saturating_mul(quantity_times);
    part.with_quantity(quantity)
}

/// A drawing's parts under the name that a row gives them, if it gives one.
fn named(parts: &[(Part, Option<Bounds>)], row_name: Option<&str>) -> Vec<(Part, Option<Bounds>)> {
    let renamed = |part: &Part| match row_name {
        Some(row_name) if parts.len() == 1 => part.clone().with_name(row_name),
        Some(row_name) => part
            .clone()
            .with_name(format!("{row_name}: {}", part.name())),
        None => part.clone(),
    };
    parts
        .iter()
        .map(|(part, outline)| (renamed(part), *outline))
        .collect()
}

/// The matches of one list, by their names in lower case. Each has the last direction given for it.
fn matches_of(entries: &[PartRow]) -> HashMap<String, Match> {
    let mut matches = HashMap::new();
    for (name, direction) in entries
        .iter()
        .filter_map(|entry| entry.demands.matched.as_ref())
    {
        let new = || Match::new(name, Default::default());
        let matched = matches.entry(name.to_lowercase()).or_insert_with(new);
        matched.direction = direction.unwrap_or(matched.direction);
    }
    matches
}

/// For each part of a drawing, the box of its first outline, in the drawing's own numbers.
fn first_outlines(drawing: &DrawingReading) -> Vec<Option<Bounds>> {
    let scale = 1.0 / drawing.unit.millimetres();
    let mut by_name = HashMap::new();
    for (name, loops) in &drawing.sketch.pieces {
        by_name.entry(name.as_str()).or_insert(loops.first());
    }
    let outline = |part: &Part| {
        let Bounds { min, max } = by_name.get(part.name())?.as_ref()?.bounds();
        Some(Bounds {
            min: min * scale,
            max: max * scale,
        })
    };
    drawing.parts.iter().map(outline).collect()
}
