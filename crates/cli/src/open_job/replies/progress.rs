use serde::Serialize;

use super::{CommandView, PieceView, PlanPicture};

/// The state of the plan and of the search.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ProgressView {
    /// It rises whenever there is another picture to draw.
    pub version: u64,
    /// The job's.
    pub revision: u64,
    /// Why the last search gave no plan.
    pub failure: Option<String>,
    pub can_undo: bool,
    pub can_redo: bool,
    /// Whether the job has changed since the plan was made.
    pub is_stale: bool,
    /// What gives the plan's files; null if there is no plan.
    pub command: Option<CommandView>,
    /// Null unless a search is running.
    pub search: Option<SearchView>,
    /// Null if there is none, or if it is of the version that the page has.
    pub picture: Option<PlanPicture>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SearchView {
    /// In seconds.
    pub elapsed: f64,
    /// The time limit, if there is one.
    pub seconds: Option<f64>,
    /// What the best plan so far comes to.
    pub best: Option<String>,
}

/// What became of a piece that was moved.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(
    tag = "outcome",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
pub enum MoveReply {
    /// It now has these indexes.
    Moved { sheet: usize, piece: usize },
    /// A search is finding new places for the pieces that were in its way.
    Searching,
    Refused {
        piece: PieceView,
        cause: String,
        can_displace: bool,
    },
}
