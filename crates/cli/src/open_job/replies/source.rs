//! How a source was read, for its card on the page.

use cutmap_core::{Bounds, Path, Unit};
use cutmap_export::{svg_path_data, wording};
use cutmap_io::drawing::{DrawingReading, Sketch, UnitSource};
use cutmap_io::{ListReading, SourceKind};
use serde::Serialize;

use super::picture::marked_path;
use crate::{Flag, JobSource, SourceId, SourceRole, TypedTable, has_extension};

const MOST_SKIPPED: usize = 50;
const MOST_FAULTS: usize = 200;
/// A stock list with more sizes than this gives only their number.
const MOST_SIZES: usize = 3;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SourceView {
    pub id: SourceId,
    pub path: String,
    pub role: SourceRole,
    /// The table in which it is typed, if it is.
    pub table: Option<TypedTable>,
    pub sets: u32,
    pub is_drawing: bool,
    /// Whether it is a list that can be mended as text.
    pub is_text: bool,
    /// False for the parts and the stock of a saved plan.
    pub has_options: bool,
    /// Its own reading flags.
    pub options: Vec<Flag>,
    pub has_lost_changes: bool,
    pub summary: String,
    /// Null for a drawing, and for a list that cannot be read.
    pub columns: Option<Vec<ColumnView>>,
    pub skipped: Vec<String>,
    pub sketch: Option<SketchView>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ColumnView {
    pub number: usize,
    pub header: String,
    /// Empty if it is not read.
    pub field: String,
    pub example: String,
}

/// A drawing as it was found, as SVG paths with Y negated.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SketchView {
    #[serde(rename = "box")]
    pub view_box: [f64; 4],
    pub pieces: String,
    pub markings: String,
    pub left_out: String,
    /// The outlines that do not close, or that cross.
    pub faulty: String,
    /// Their open ends and crossings.
    pub faults: Vec<[f64; 2]>,
}

impl SourceView {
    /// `is_listed` says whether some list names it now.
    pub(super) fn new(
        source: &JobSource,
        is_listed: bool,
        has_lost_changes: bool,
        unit: Unit,
    ) -> Self {
        let list = match &source.reading().kind {
            Some(SourceKind::List(list)) if source.failure.is_none() => Some(list),
            _ => None,
        };
        let drawing = source.drawing().and_then(|outcome| outcome.as_deref().ok());
        let sketch = source.drawing().and_then(|outcome| match outcome {
            Ok(drawing) => Some(&drawing.sketch),
            Err(error) => error.drawing()?.sketch(),
        });
        let is_text = ["csv", "tsv", "txt"]
            .iter()
            .any(|extension| has_extension(&source.path, extension));
        let table = if source.role == SourceRole::Stock {
            TypedTable::Stock
        } else {
            TypedTable::Parts
        };
        let skipped = list
            .iter()
            .flat_map(|list| &list.skipped)
            .take(MOST_SKIPPED);
        Self {
            id: source.id,
            path: source.name(),
            role: source.role,
            table: source.rows.as_ref().map(|_| table),
            sets: source.sets,
            is_drawing: source.is_drawing,
            is_text,
            has_options: source.bytes.is_some(),
            options: source.options.flags().to_vec(),
            has_lost_changes,
            summary: summary(source, is_listed, list, drawing, unit),
            columns: list.map(columns),
            skipped: skipped
                .map(|row| format!("Line {}, “{}”: {}", row.line, row.text, row.reason))
                .collect(),
            sketch: sketch.and_then(SketchView::new),
        }
    }
}

fn summary(
    source: &JobSource,
    is_listed: bool,
    list: Option<&ListReading>,
    drawing: Option<&DrawingReading>,
    unit: Unit,
) -> String {
    if source.failure.is_some() {
        return String::new();
    }
    if source.role == SourceRole::Listed && !is_listed {
        return "no list names it now, so it is not cut".to_owned();
    }
    if source.role == SourceRole::Stock {
        let sizes = source.stock().iter().filter_map(|stock| stock.size());
        let sizes: Vec<_> = sizes.map(|size| wording::offcut_size(size, unit)).collect();
        return match sizes.len() {
            ..=MOST_SIZES => sizes.join("; "),
            count => wording::counted(count as u64, "size"),
        };
    }
    let parts = drawing.map_or(&source.reading().parts, |drawing| &drawing.parts);
    let parts = wording::counted(parts.len() as u64, "part");
    match (list, drawing.map(|drawing| drawing.unit)) {
        (Some(list), _) => format!("{parts}, unit: {}", list.unit),
        (_, Some(unit)) if unit.source() == UnitSource::Override => {
            format!("{parts}, unit: {} (as chosen)", unit.symbol())
        }
        (_, Some(unit)) => format!("{parts}, unit: {unit}"),
        _ if source.role == SourceRole::Listed => "named by a list".to_owned(),
        _ => parts,
    }
}

fn columns(list: &ListReading) -> Vec<ColumnView> {
    let read = list.columns.iter().map(|column| ColumnView {
        number: column.number,
        header: column.header.clone(),
        field: column.field.to_string(),
        example: String::new(),
    });
    let unread = list.unread.iter().map(|column| ColumnView {
        number: column.number,
        header: column.header.clone(),
        field: String::new(),
        example: column.example.clone(),
    });
    let mut columns: Vec<_> = read.chain(unread).collect();
    columns.sort_by_key(|column| column.number);
    columns
}

impl SketchView {
    /// `None` for a drawing in which nothing was found.
    fn new(sketch: &Sketch) -> Option<Self> {
        let pieces = || sketch.pieces.iter().flat_map(|(_, loops)| loops);
        let paths = pieces().chain(&sketch.left_out).chain(&sketch.faulty);
        let Bounds { min, max } = paths.map(Path::bounds).reduce(Bounds::union)?;
        let faults = sketch.faults.iter().take(MOST_FAULTS);
        Some(Self {
            view_box: [min.x, -max.y, max.x - min.x, max.y - min.y],
            pieces: svg_path_data(pieces()),
            markings: svg_path_data(sketch.markings.iter().filter_map(marked_path)),
            left_out: svg_path_data(&sketch.left_out),
            faulty: svg_path_data(&sketch.faulty),
            faults: faults.map(|point| [point.x, -point.y]).collect(),
        })
    }
}
