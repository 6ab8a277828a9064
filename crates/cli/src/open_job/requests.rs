//! What the page can ask of an open job.

use serde::Deserialize;

use crate::{Edit, SourceRole};

#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EditRequest {
    /// The revision that the edits were made to.
    pub revision: u64,
    pub edits: Vec<Edit>,
}

/// Undoes or redoes one step, or packs the job, if it is still at this revision.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StepRequest {
    pub revision: u64,
}

/// Adds files, whose bytes are sent with it, one file after the other.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FilesRequest {
    pub revision: u64,
    /// Whether they were given as parts or as stock.
    pub role: SourceRole,
    pub files: Vec<FileHeader>,
}

#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FileHeader {
    /// Its name, after those of its folders if it was dropped with a folder.
    pub path: String,
    /// In bytes.
    pub size: usize,
    /// Whether it is a new version of the job's file of this path.
    pub replaces: bool,
}

/// Moves, turns or pins a piece. Lengths are millimetres.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct MoveRequest {
    /// The version of the picture to which the indexes refer.
    pub version: u64,
    pub sheet: usize,
    pub piece: usize,
    /// One beyond the last sheet is a fresh one.
    pub to_sheet: usize,
    pub x: f64,
    pub y: f64,
    pub angle: f64,
    pub is_pinned: bool,
    /// Whether to take away what is in the way, and search for new places for it.
    pub displaces: bool,
}
