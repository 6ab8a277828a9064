//! One list or drawing of a job, and what was read from it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cutmap_core::{Part, Stock};
use cutmap_io::diagnostic::Diagnostic;
use cutmap_io::drawing::{DrawingOptions, DrawingReading};
use cutmap_io::internal::{FileReading, Origin, is_drawing, name_of};
use cutmap_io::{ReadError, ReadOptions};
use serde::{Deserialize, Serialize};

use super::memory::normalised;
use super::{PartId, SourceId, TypedRows};
use crate::settings::FlagSet;
use crate::{BadValue, Settings};

/// What a source gives the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum SourceRole {
    Parts,
    Stock,
    /// A drawing that a list names. It gives nothing but through the rows of that list.
    Listed,
}

#[derive(Clone)]
pub struct JobSource {
    pub id: SourceId,
    /// As it was given. It names the source in messages, and is never opened.
    pub path: PathBuf,
    /// `None` for the parts or the stock of a saved plan, which cannot be read again.
    pub bytes: Option<Arc<[u8]>>,
    pub role: SourceRole,
    pub sets: u32,
    /// Its own reading flags, which win over the job's. Their lengths carry their units.
    pub options: FlagSet,
    /// For a table that is typed on the page, the cells that the bytes were made from.
    pub rows: Option<TypedRows>,
    /// Whether no file of the user's holds these bytes, as with typed or pasted rows.
    pub is_only_in_job: bool,
    pub is_drawing: bool,
    /// Why the last reading failed. `content` then stays as it was, so that a typo loses no edit.
    pub failure: Option<ReadError>,
    /// The path without `.` and `..`, by which a list finds it.
    pub(super) place: PathBuf,
    /// Warnings on how it was given, which no reading changes.
    pub(super) remarks: Vec<Diagnostic>,
    pub(super) content: Arc<SourceContent>,
    /// The options of the last reading, as far as they concern this kind of source. `None` asks for
    /// a new reading.
    pub(super) read_with: Option<ReadOptions>,
    /// Whether `content` comes from these bytes and this worksheet, so that its lines still hold.
    pub(super) has_same_rows: bool,
    /// A drawing as it was last parsed, which spares parsing it for each list that names it.
    pub(super) parsed: Option<ParsedDrawing>,
}

/// What a source was read to hold.
#[derive(Clone, Default)]
pub(super) struct SourceContent {
    /// One set of its parts, as read, and its warnings.
    pub file: FileReading,
    /// One for each of those parts.
    pub ids: Vec<PartId>,
    pub stock: Vec<Stock>,
    /// The drawings that a list names.
    pub listed: Vec<SourceId>,
    /// The parts that the user has changed, and that a later reading no longer gave. Each gets its
    /// changes back if a reading gives it again.
    pub lost: Vec<StoredPart>,
}

/// A part as it was once read, with its id and its row or loop.
#[derive(Clone)]
pub(super) struct StoredPart {
    pub id: PartId,
    pub origin: Origin,
    pub part: Part,
}

#[derive(Clone)]
pub(super) struct ParsedDrawing {
    pub options: DrawingOptions,
    pub outcome: Result<Arc<DrawingReading>, ReadError>,
}

impl JobSource {
    /// A source that is not yet read.
    pub(super) fn new(
        id: SourceId,
        path: &Path,
        bytes: Option<Arc<[u8]>>,
        role: SourceRole,
    ) -> Self {
        Self {
            id,
            path: path.to_owned(),
            is_drawing: bytes.as_ref().is_some_and(|bytes| is_drawing(path, bytes)),
            bytes,
            role,
            sets: 1,
            options: FlagSet::default(),
            rows: None,
            is_only_in_job: false,
            failure: None,
            place: normalised(path),
            remarks: Vec::new(),
            content: Arc::default(),
            read_with: None,
            has_same_rows: false,
            parsed: None,
        }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        name_of(&self.path)
    }

    /// The last name of its path.
    pub fn file_name(&self) -> String {
        let name = self.path.file_name().unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    /// One set of its parts as they were read, and how they were read.
    pub fn reading(&self) -> &FileReading {
        &self.content.file
    }

    /// The sheets of a stock list, as they were read.
    pub fn stock(&self) -> &[Stock] {
        &self.content.stock
    }

    /// A drawing as it was last parsed, or why it was refused.
    pub fn drawing(&self) -> Option<&Result<Arc<DrawingReading>, ReadError>> {
        self.parsed.as_ref().map(|parsed| &parsed.outcome)
    }

    /// The job's reading options with the source's own laid over them.
    pub fn options_over(&self, job: &Settings) -> Result<ReadOptions, BadValue> {
        if self.options.flags().is_empty() {
            return Ok(job.reading.clone());
        }
        Ok(job.clone().with_flags(self.options.flags())?.reading)
    }

    /// The options with those at their defaults that cannot change how this source is read.
    pub(super) fn concerning(&self, mut options: ReadOptions) -> ReadOptions {
        if self.is_drawing {
            let mut own = ReadOptions::default();
            own.drawing = options.drawing;
            if self.role == SourceRole::Parts {
                // A drawing does not follow these two, and warns of that.
                own.materials = options.materials;
                own.oversize = options.oversize;
            }
            return own;
        }
        if self.role == SourceRole::Parts {
            options.drawing = DrawingOptions::default();
        }
        options
    }

    /// Gives it other bytes, to be read anew.
    pub(super) fn replace_bytes(&mut self, bytes: Arc<[u8]>) {
        self.is_drawing = is_drawing(&self.path, &bytes);
        self.bytes = Some(bytes);
        self.read_with = None;
        self.has_same_rows = false;
        self.parsed = None;
    }
}
