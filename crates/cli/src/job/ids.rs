//! What the things of a job are known by. No id is ever given to a second thing.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SourceId(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PartId(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MaterialId(pub u64);

/// How many ids have been given out. Sources, parts and materials share one count.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct IdCount(pub u64);

impl IdCount {
    pub fn next_id(&mut self) -> u64 {
        self.0 += 1;
        self.0
    }
}
