use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use anyhow::Context;

use super::changes::PartChanges;
use super::ids::IdCount;
use super::materials::Materials;
use super::{JobSource, PartId, SourceId, SourceRole};
use crate::settings::FlagSet;
use crate::{BadValue, Flag, Settings};

/// All that a user has given and chosen for one job. A copy is cheap, since it shares the sources'
/// bytes and parts; so a change is made to a copy, and the old document is what undoing restores.
#[derive(Clone, Default)]
pub struct JobDocument {
    /// The stock, the rules, the search, the writing options and the reading options that hold for
    /// every source. A `stock` flag names a source by its path.
    pub(super) flags: FlagSet,
    pub(super) sources: Vec<JobSource>,
    pub(super) materials: Materials,
    pub(super) changes: BTreeMap<PartId, PartChanges>,
    pub(super) ids: IdCount,
    pub(super) revision: u64,
    pub(super) cut_revision: u64,
    /// Whether it was opened from a file, so that its sources may be nowhere else.
    pub(super) is_opened: bool,
}

impl JobDocument {
    /// It rises with every change, and also when one is undone.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The revision that last changed what is to be cut, or how. A plan made at another is
    /// outdated.
    pub fn cut_revision(&self) -> u64 {
        self.cut_revision
    }

    pub fn flags(&self) -> &FlagSet {
        &self.flags
    }

    pub fn settings(&self) -> Result<Settings, BadValue> {
        self.flags.settings()
    }

    pub fn sources(&self) -> &[JobSource] {
        &self.sources
    }

    pub fn source(&self, id: SourceId) -> Option<&JobSource> {
        self.sources.iter().find(|source| source.id == id)
    }

    /// This document as the next revision after `current`, for undoing and redoing. It gives out no
    /// id that `current` has used.
    pub fn restored_after(&self, current: &Self) -> Self {
        Self {
            ids: IdCount(self.ids.0.max(current.ids.0)),
            revision: current.revision + 1,
            ..self.clone()
        }
    }

    /// A document from a file as the next revision after `current`, whose plans it outdates.
    pub fn opened_after(&self, current: &Self) -> Self {
        let mut opened = self.restored_after(current);
        opened.cut_revision = opened.revision;
        opened
    }

    /// The next revision, with what `change` does. If that fails, or leaves a setting or a change
    /// to a part that cannot be used, there is no new revision.
    pub(super) fn revised(
        &self,
        affects_cut: bool,
        change: impl FnOnce(&mut Self) -> anyhow::Result<()>,
    ) -> anyhow::Result<Self> {
        let mut next = self.clone();
        change(&mut next)?;
        next.read_outdated()?;
        next.check_changes()?;
        next.revision += 1;
        if affects_cut {
            next.cut_revision = next.revision;
        }
        Ok(next)
    }

    pub(super) fn index_of(&self, id: SourceId) -> anyhow::Result<usize> {
        let index = self.sources.iter().position(|source| source.id == id);
        index.context("that file is no longer in the job")
    }

    /// Adds a source that is not yet read, and returns its index.
    pub(super) fn push_source(
        &mut self,
        path: &Path,
        bytes: Option<Arc<[u8]>>,
        role: SourceRole,
    ) -> usize {
        let id = SourceId(self.ids.next_id());
        self.sources.push(JobSource::new(id, path, bytes, role));
        self.sources.len() - 1
    }

    /// Removes sources, with the changes to their parts.
    pub(super) fn remove_sources(&mut self, is_removed: impl Fn(&JobSource) -> bool) {
        let removed: Vec<_> = self
            .sources
            .extract_if(.., |source| is_removed(source))
            .collect();
        for content in removed.iter().map(|source| &source.content) {
            let lost = content.lost.iter().map(|lost| &lost.id);
            for id in content.ids.iter().chain(lost) {
                self.changes.remove(id);
            }
        }
        if removed.iter().any(|source| source.is_drawing) {
            self.outdate_lists_of_drawings();
        }
    }

    /// The drawings that some list names.
    pub fn listed_drawings(&self) -> HashSet<SourceId> {
        let listed = self
            .sources
            .iter()
            .flat_map(|source| &source.content.listed);
        listed.copied().collect()
    }

    /// Gives each stock source its `stock` flag, and drops the flags of those that are gone. Beside
    /// a roll the sources stay in the job, but are not used.
    pub(super) fn update_stock_flags(&mut self) {
        let is_used =
            |source: &&JobSource| source.role == SourceRole::Stock && !self.flags.has("roll");
        let used = self.sources.iter().filter(is_used);
        let wanted: Vec<_> = used
            .map(|source| Flag::new("stock", &source.path))
            .collect();
        self.flags
            .retain(|flag| flag.name != "stock" || wanted.contains(flag));
        for flag in wanted {
            if !self.flags.flags().contains(&flag) {
                self.flags.push(flag);
            }
        }
    }
}
