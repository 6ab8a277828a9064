//! Collects a drawing's warnings.

use std::collections::BTreeMap;

use cutmap_core::{Length, Point, Unit};

use super::DrawingUnit;
use crate::diagnostic::{Diagnostic, Kind};

/// A warning: a [`Diagnostic`], or a plain message about something that was left out.
pub struct Note(Diagnostic);

impl From<Diagnostic> for Note {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(diagnostic)
    }
}

impl From<String> for Note {
    fn from(message: String) -> Self {
        Self(Diagnostic::new(Kind::LeftOut, message))
    }
}

/// How many warnings on one topic are spelled out.
const MOST_SPELLED_OUT: usize = 8;

/// The warnings so far, and the units in which they are worded.
pub struct Notes {
    drawing_unit: DrawingUnit,
    output_unit: Unit,
    messages: Vec<Diagnostic>,
    topics: BTreeMap<&'static str, usize>,
    tallies: BTreeMap<&'static str, (usize, Point)>,
}

impl Notes {
    pub fn new(drawing_unit: DrawingUnit, output_unit: Unit) -> Self {
        Self { drawing_unit, output_unit, messages: Vec::new(), topics: BTreeMap::new(), tallies: BTreeMap::new() }
    }

    pub fn warn(&mut self, note: impl Into<Note>) {
        self.messages.push(note.into().0);
    }

    /// Warns of one of possibly thousands of cases; the later ones are only counted, under `topic`.
    pub fn warn_on<N: Into<Note>>(&mut self, topic: &'static str, note: impl FnOnce(&Self) -> N) {
        let count = self.topics.entry(topic).or_default();
        *count += 1;
        if *count <= MOST_SPELLED_OUT {
            self.warn(note(self));
        }
    }

    /// Counts a case that needs no more than its number and one example's position.
    pub fn tally(&mut self, what: &'static str, position: Point) {
        self.tallies.entry(what).or_insert((0, position)).0 += 1;
    }

    pub fn position(&self, point: Point) -> String {
        self.drawing_unit.position(point)
    }

    pub fn length(&self, millimetres: f64) -> String {
        format!("{} {}", Length::from_mm(millimetres).display(self.output_unit), self.output_unit)
    }

    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        for (topic, count) in
            std::mem::take(&mut self.topics).into_iter().filter(|(_, count)| *count > MOST_SPELLED_OUT)
        {
            self.warn(format!("{topic}: {} more; `cutmap inspect --preview` shows all", count - MOST_SPELLED_OUT));
        }
        for (what, (count, position)) in std::mem::take(&mut self.tallies) {
            let example = if count == 1 { "at" } else { "the first at" };
            self.warn(format!("{what}: {count}, {example} {}", self.position(position)));
        }
        self.messages
    }
}

/// The first few of some items, between commas.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(20).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
