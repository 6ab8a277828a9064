//! Collects a drawing's warnings. However often a case occurs, it gives one warning.

use cutmap_core::{Length, Point, Unit};

use super::DrawingUnit;
use crate::diagnostic::{Diagnostic, Kind, Remedy, Setting, Spot};

/// How many items of a list a message names.
const MOST_LISTED: usize = 20;

/// The warnings so far, and the units in which they are worded.
pub struct DrawingNotes {
    drawing_unit: DrawingUnit,
    output_unit: Unit,
    messages: Vec<Diagnostic>,
    topics: Vec<Topic>,
}

/// All cases of one kind, with the warning for the first of them.
struct Topic {
    name: &'static str,
    count: usize,
    first: Diagnostic,
    /// Where the first case lies, if the warning gives only the name, the count and that place.
    position: Option<Point>,
}

impl DrawingNotes {
    pub fn new(drawing_unit: DrawingUnit, output_unit: Unit) -> Self {
        Self {
            drawing_unit,
            output_unit,
            messages: Vec::new(),
            topics: Vec::new(),
        }
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.messages.push(warning);
    }

    /// Spells out the first case of a topic. Later cases are only counted.
    pub fn warn_on(&mut self, topic: &'static str, note: impl FnOnce(&Self) -> Diagnostic) {
        self.count_case(topic, None, note);
    }

    /// Counts something that was left out or simplified, and keeps the first one's position.
    pub fn tally(&mut self, what: &'static str, position: Point) {
        self.tally_as(Kind::LeftOut, what, position, |warning| warning);
    }

    /// Like [`tally`](Self::tally), for any kind of warning. `advise` adds the remedies, and is
    /// called for the first case only.
    pub fn tally_as(
        &mut self,
        kind: Kind,
        what: &'static str,
        position: Point,
        advise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) {
        self.count_case(what, Some(position), |_| {
            advise(Diagnostic::new(kind, what).at(Spot::Point(position)))
        });
    }

    fn count_case(
        &mut self,
        name: &'static str,
        position: Option<Point>,
        note: impl FnOnce(&Self) -> Diagnostic,
    ) {
        if let Some(topic) = self.topics.iter_mut().find(|topic| topic.name == name) {
            topic.count += 1;
            return;
        }
        let first = note(self);
        self.topics.push(Topic {
            name,
            count: 1,
            first,
            position,
        });
    }

    /// How many cases of a topic there have been.
    pub fn count(&self, name: &str) -> usize {
        let topic = self.topics.iter().find(|topic| topic.name == name);
        topic.map_or(0, |topic| topic.count)
    }

    /// Adds a remedy to the warning on a topic, if there is one.
    pub fn add_remedy(&mut self, name: &str, setting: Setting, effect: &str) {
        if let Some(topic) = self.topics.iter_mut().find(|topic| topic.name == name) {
            let effect = effect.to_owned();
            topic.first.remedies.push(Remedy::Set { setting, effect });
        }
    }

    /// Takes over the warnings of a trial that turned out to count.
    pub fn absorb(&mut self, trial: Self) {
        self.messages.extend(trial.messages);
        for topic in trial.topics {
            match self.topics.iter_mut().find(|own| own.name == topic.name) {
                Some(own) => own.count += topic.count,
                None => self.topics.push(topic),
            }
        }
    }

    /// An empty set of notes, for a step whose warnings are to be thrown away.
    pub fn scratch(&self) -> Self {
        Self::new(self.drawing_unit, self.output_unit)
    }

    pub fn position(&self, point: Point) -> String {
        self.drawing_unit.position(point)
    }

    pub fn length(&self, millimetres: f64) -> String {
        let number = Length::from_mm(millimetres).display(self.output_unit);
        format!("{number} {}", self.output_unit)
    }

    /// The tallies of what was left out or tidied up, which need no remedy, make one warning.
    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        let mut tallies: Option<Diagnostic> = None;
        for Topic {
            name,
            count,
            mut first,
            position,
        } in std::mem::take(&mut self.topics)
        {
            if let Some(position) = position {
                let example = if count == 1 { "at" } else { "the first at" };
                first.cause = format!("{name}: {count}, {example} {}", self.position(position));
            } else if count > 1 {
                first.cause = format!("{} ({} more like it)", first.cause, count - 1);
            }
            let is_plain_tally =
                position.is_some() && first.kind == Kind::LeftOut && first.remedies.is_empty();
            match &mut tallies {
                _ if !is_plain_tally => self.messages.push(first),
                Some(tallies) => tallies.cause += &format!("; {}", first.cause),
                None => tallies = Some(first),
            }
        }
        self.messages.extend(tallies);
        self.messages
    }
}

/// Lists the first few items, separated by commas.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    let shown = shown.join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
