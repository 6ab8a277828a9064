//! A source in `job.json`, with its parts or its stock as they were read.

use std::path::Path;
use std::sync::Arc;

use cutmap_core::{Bounds, Part, Point, Unit};
use cutmap_export::records::{PartRecord, StockRecord};
use cutmap_io::diagnostic::{Diagnostic, Kind};
use cutmap_io::internal::Origin;
use serde::{Deserialize, Serialize};

use super::{JobFileError, damaged};
use crate::Settings;
use crate::job::source::{SourceContent, StoredPart};
use crate::job::{JobSource, PartId, SourceId, SourceRole, TypedRows};
use crate::settings::FlagSet;

const UNIT: Unit = Unit::Millimetre;
/// The kinds of warning that a reading gives, by their names in the file.
const KINDS: [(&str, Kind); 11] = [
    ("file", Kind::File),
    ("encoding", Kind::Encoding),
    ("unit", Kind::Unit),
    ("column", Kind::Column),
    ("cell", Kind::Cell),
    ("skipped_row", Kind::SkippedRow),
    ("left_out", Kind::LeftOut),
    ("outline", Kind::Outline),
    ("role", Kind::Role),
    ("limit", Kind::Limit),
    ("setting", Kind::Setting),
];

/// Gives the bytes of a source.
pub type SourceBytes<'a> = &'a mut dyn FnMut(SourceId) -> Result<Arc<[u8]>, JobFileError>;

#[derive(Serialize, Deserialize)]
pub struct SourceRecord {
    id: SourceId,
    path: String,
    role: SourceRole,
    sets: u32,
    options: FlagSet,
    has_bytes: bool,
    /// Whether its last reading failed, so that its parts are those of an earlier one.
    has_failed: bool,
    has_same_rows: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    typed_rows: Option<TypedRows>,
    /// The sources of the drawings that a list names.
    listed: Vec<SourceId>,
    remarks: Vec<WarningRecord>,
    warnings: Vec<WarningRecord>,
    parts: Vec<ReadPartRecord>,
    lost: Vec<ReadPartRecord>,
    stock: Vec<StockRecord>,
}

#[derive(Serialize, Deserialize)]
struct ReadPartRecord {
    id: PartId,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// The lower left and the upper right corner, in the drawing's own numbers.
    #[serde(skip_serializing_if = "Option::is_none")]
    outline: Option<[f64; 4]>,
    part: PartRecord,
}

#[derive(Serialize, Deserialize)]
struct WarningRecord {
    kind: String,
    file: Option<String>,
    /// As a terminal shows it, but for the file.
    text: String,
}

impl SourceRecord {
    pub fn new(source: &JobSource) -> Self {
        let SourceContent {
            file,
            ids,
            stock,
            listed,
            lost,
        } = &*source.content;
        let of_drawings = file
            .drawings
            .iter()
            .flat_map(|drawing| &drawing.reading.diagnostics);
        let parts = ids.iter().zip(&file.origins).zip(&file.parts);
        let lost = lost
            .iter()
            .map(|lost| ((&lost.id, &lost.origin), &lost.part));
        Self {
            id: source.id,
            path: source.path.to_string_lossy().into_owned(),
            role: source.role,
            sets: source.sets,
            options: source.options.clone(),
            has_bytes: source.bytes.is_some(),
            has_failed: source.failure.is_some(),
            has_same_rows: source.has_same_rows,
            typed_rows: source.rows.clone(),
            listed: listed.clone(),
            remarks: source.remarks.iter().map(WarningRecord::new).collect(),
            warnings: file
                .diagnostics
                .iter()
                .chain(of_drawings)
                .map(WarningRecord::new)
                .collect(),
            parts: ReadPartRecord::all(parts),
            lost: ReadPartRecord::all(lost),
            stock: stock
                .iter()
                .map(|stock| StockRecord::new(stock, UNIT))
                .collect(),
        }
    }

    pub fn source(self, job: &Settings, bytes_of: SourceBytes) -> Result<JobSource, JobFileError> {
        let at_source =
            |cause: &dyn std::fmt::Display| damaged(format!("{:?}: {cause}", self.path));
        if self.sets == 0 {
            return Err(at_source(&"0 is no number of sets"));
        }
        let mut content = SourceContent {
            listed: self.listed,
            ..SourceContent::default()
        };
        content.file.diagnostics = self
            .warnings
            .into_iter()
            .map(WarningRecord::warning)
            .collect();
        for (index, record) in self.parts.into_iter().enumerate() {
            let StoredPart { id, origin, part } =
                record.read_part(index).map_err(|cause| at_source(&cause))?;
            content.ids.push(id);
            content.file.origins.push(origin);
            content.file.parts.push(part);
        }
        for (index, record) in self.lost.into_iter().enumerate() {
            content
                .lost
                .push(record.read_part(index).map_err(|cause| at_source(&cause))?);
        }
        for record in self.stock {
            content
                .stock
                .push(record.stock(UNIT).map_err(|cause| at_source(&cause))?);
        }

        let bytes = self.has_bytes.then(|| bytes_of(self.id)).transpose()?;
        let mut source = JobSource::new(self.id, Path::new(&self.path), bytes, self.role);
        source.is_drawing |= self.role == SourceRole::Listed;
        source.sets = self.sets;
        source.options = self.options;
        source.has_same_rows = self.has_same_rows;
        source.is_only_in_job = true;
        source.rows = self.typed_rows;
        source.remarks = self
            .remarks
            .into_iter()
            .map(WarningRecord::warning)
            .collect();
        source.content = Arc::new(content);
        let options = source
            .options_over(job)
            .map_err(|cause| at_source(&cause))?;
        source.read_with = (!self.has_failed).then(|| source.concerning(options));
        Ok(source)
    }
}

impl ReadPartRecord {
    fn all<'a>(parts: impl Iterator<Item = ((&'a PartId, &'a Origin), &'a Part)>) -> Vec<Self> {
        let record = |(index, ((&id, origin), part)): (usize, ((&PartId, &Origin), &Part))| Self {
            id,
            line: origin.line,
            label: origin.label.clone(),
            outline: origin
                .outline
                .map(|Bounds { min, max }| [min.x, min.y, max.x, max.y]),
            part: PartRecord::new(index, part, UNIT),
        };
        parts.enumerate().map(record).collect()
    }

    fn read_part(self, index: usize) -> Result<StoredPart, Box<dyn std::error::Error>> {
        let bounds = |[left, bottom, right, top]: [f64; 4]| Bounds {
            min: Point::new(left, bottom),
            max: Point::new(right, top),
        };
        let origin = Origin {
            line: self.line,
            label: self.label,
            outline: self.outline.map(bounds),
        };
        Ok(StoredPart {
            id: self.id,
            origin,
            part: self.part.part(index, UNIT)?,
        })
    }
}

impl WarningRecord {
    fn new(warning: &Diagnostic) -> Self {
        let mut warning = warning.clone();
        let file = warning.place.file.take();
        let named = KINDS.iter().find(|(_, kind)| *kind == warning.kind);
        Self {
            kind: named.unwrap_or(&KINDS[0]).0.to_owned(),
            file,
            text: warning.to_string(),
        }
    }

    fn warning(self) -> Diagnostic {
        let named = KINDS.iter().find(|(name, _)| *name == self.kind);
        let mut warning = Diagnostic::new(named.unwrap_or(&KINDS[0]).1, self.text);
        warning.place.file = self.file;
        warning
    }
}
