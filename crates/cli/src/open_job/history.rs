use std::sync::Arc;

use super::Snapshot;

/// How many steps can be undone. A large job gets fewer, so that the steps together hold no more
/// than these many parts and placed pieces, and these many bytes of sources.
const MOST_STEPS: usize = 100;
const MOST_ITEMS: usize = 2_000_000;
const MOST_BYTES: usize = 2_000_000_000;

/// The current state of a job, with those that undoing and redoing lead to.
pub(super) struct History {
    current: Snapshot,
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
}

impl History {
    pub fn new(current: Snapshot) -> Self {
        Self {
            current,
            past: Vec::new(),
            future: Vec::new(),
        }
    }

    pub fn current(&self) -> &Snapshot {
        &self.current
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn push(&mut self, next: Snapshot) {
        let kept = steps_to_keep(&next);
        self.past.push(std::mem::replace(&mut self.current, next));
        self.past.drain(..self.past.len().saturating_sub(kept));
        self.future.clear();
    }

    pub fn forget_past(&mut self) {
        self.past.clear();
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            let undone = self.restore(earlier);
            self.future.push(undone);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            let redone = self.restore(later);
            self.past.push(redone);
        }
    }

    /// Makes a snapshot current, as a new revision, and returns the one that was.
    fn restore(&mut self, mut snapshot: Snapshot) -> Snapshot {
        snapshot.document = Arc::new(snapshot.document.restored_after(&self.current.document));
        std::mem::replace(&mut self.current, snapshot)
    }
}

fn steps_to_keep(snapshot: &Snapshot) -> usize {
    let sources = snapshot.document.sources().iter();
    let layouts = snapshot.plan.iter().flat_map(|own| own.plan.layouts());
    let pieces: usize = layouts.map(|layout| layout.placements().len()).sum();
    let parts: usize = sources
        .clone()
        .map(|source| source.reading().parts.len())
        .sum();
    let bytes: usize = sources
        .filter_map(|source| Some(source.bytes.as_ref()?.len()))
        .sum();
    let by_items = MOST_ITEMS / (pieces + parts).max(1);
    by_items.min(MOST_BYTES / bytes.max(1)).clamp(1, MOST_STEPS)
}
