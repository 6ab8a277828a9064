//! Collects a drawing's warnings.

use std::collections::BTreeMap;

use cutmap_core::{Length, Point, Unit};

use super::DrawingUnit;
use crate::diagnostic::{Diagnostic, Kind, Remedy, Setting, Spot};

/// How many warnings on one topic are spelled out.
const MOST_SPELLED_OUT: usize = 8;

/// The warnings so far, and the units in which they are worded.
pub struct Notes {
    drawing_unit: DrawingUnit,
    output_unit: Unit,
    messages: Vec<Diagnostic>,
    topics: BTreeMap<&'static str, usize>,
    tallies: BTreeMap<&'static str, (usize, Point, Diagnostic)>,
}

impl Notes {
    pub fn new(drawing_unit: DrawingUnit, output_unit: Unit) -> Self {
        Self {
            drawing_unit,
            output_unit,
            messages: Vec::new(),
            topics: BTreeMap::new(),
            tallies: BTreeMap::new(),
        }
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.messages.push(warning);
    }

    /// Warns of one of possibly thousands of cases; the later ones are only counted, under `topic`.
    pub fn warn_on(&mut self, topic: &'static str, note: impl FnOnce(&Self) -> Diagnostic) {
        let count = self.topics.entry(topic).or_default();
        *count += 1;
        if *count <= MOST_SPELLED_OUT {
            self.warn(note(self));
        }
    }

    /// Counts a case that needs no more than its number and one example's position.
    pub fn tally(&mut self, what: &'static str, position: Point) {
        self.tally_as(Kind::LeftOut, what, position, |warning| warning);
    }

    /// The same for any kind. `advise` adds the remedies, and is called for the first case only.
    pub fn tally_as(
        &mut self,
        kind: Kind,
        what: &'static str,
        position: Point,
        advise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) {
        let first = || {
            (
                0,
                position,
                advise(Diagnostic::new(kind, what).at(Spot::Point(position))),
            )
        };
        self.tallies.entry(what).or_insert_with(first).0 += 1;
    }

    /// Adds a remedy, once, to what has been tallied.
    pub fn add_remedy(&mut self, what: &'static str, setting: Setting, effect: &str) {
        let remedy = Remedy::Set {
            setting,
            effect: effect.to_owned(),
        };
        if let Some((.., warning)) = self
            .tallies
            .get_mut(what)
            .filter(|tally| !tally.2.remedies.contains(&remedy))
        {
            warning.remedies.push(remedy);
        }
    }

    /// Empty notes, for a trial whose warnings do not count.
    pub fn scratch(&self) -> Self {
        Self::new(self.drawing_unit, self.output_unit)
    }

    pub fn position(&self, point: Point) -> String {
        self.drawing_unit.position(point)
    }

    pub fn length(&self, millimetres: f64) -> String {
        format!(
            "{} {}",
            Length::from_mm(millimetres).display(self.output_unit),
            self.output_unit
        )
    }

    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        for (topic, count) in std::mem::take(&mut self.topics)
            .into_iter()
            .filter(|(_, count)| *count > MOST_SPELLED_OUT)
        {
            let cause = format!("{topic}: {} more", count - MOST_SPELLED_OUT);
            self.warn(
                Diagnostic::new(Kind::Outline, cause).advice("a preview of the drawing shows all"),
            );
        }
        for (what, (count, position, warning)) in std::mem::take(&mut self.tallies) {
            let example = if count == 1 { "at" } else { "the first at" };
            let cause = format!("{what}: {count}, {example} {}", self.position(position));
            self.messages.push(Diagnostic { cause, ..warning });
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
