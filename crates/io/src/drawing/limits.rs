//! What keeps a damaged or absurd file from exhausting time or memory.

use std::cell::Cell;

use cutmap_core::{Bounds, Job, Length};

use crate::diagnostic::{Diagnostic, Kind, Setting};

/// How deep blocks may be nested.
pub const MOST_DEPTH: usize = 64;
/// How many entities a drawing may expand to. Each segment of a polyline or a curve counts as one.
pub const MOST_ENTITIES: u64 = 10_000_000;
/// How large the pictures of all parts may be together.
const MOST_PICTURE_BYTES: usize = 64_000_000;
/// Further from the origin than this many millimetres, a float no longer resolves a tenth of a
/// micrometre.
const FURTHEST: f64 = 1e11;
/// How many comparisons of nearby lines any drawing may take. Each line of the drawing allows
/// `COMPARISONS_PER_LINE` more.
const BASE_COMPARISONS: u64 = 30_000_000;
const COMPARISONS_PER_LINE: u64 = 150;
/// How many overlaps of bounding boxes any drawing may have examined. Each entity allows
/// `OVERLAPS_PER_ENTITY` more. A pile of circles reaches this limit long before the other, because
/// each circle flattens to many lines and so allows many comparisons.
pub const BASE_OVERLAPS: u64 = 8_000_000;
const OVERLAPS_PER_ENTITY: u64 = 25;

/// Why reading stops, without the file's name.
#[derive(Debug)]
pub struct DrawingRefusal(pub Box<Diagnostic>);

impl DrawingRefusal {
    pub fn reworded(mut self, word: impl FnOnce(&str) -> String) -> Self {
        self.0.cause = word(&self.0.cause);
        self
    }
}

impl From<Diagnostic> for DrawingRefusal {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(diagnostic))
    }
}

/// The refusal of a damaged file, from a message of the form "cause; what to do".
pub fn damaged(message: impl AsRef<str>) -> DrawingRefusal {
    Diagnostic::of_message(Kind::File, message.as_ref()).into()
}

/// The refusal of a file that is over a limit, from a message of the form "cause; what to do".
pub fn over_limit(message: impl AsRef<str>) -> DrawingRefusal {
    Diagnostic::of_message(Kind::Limit, message.as_ref()).into()
}

pub fn check_entities(count: u64) -> Result<(), DrawingRefusal> {
    check_count(count, MOST_ENTITIES, "entities and segments")
}

/// Refuses more loops than a job can have pieces, before sorting them takes much memory.
pub fn check_loops(count: u64) -> Result<(), DrawingRefusal> {
    check_count(count, Job::MAX_PIECES, "outlines and holes")
}

pub fn check_picture_bytes(bytes: usize) -> Result<(), DrawingRefusal> {
    if bytes <= MOST_PICTURE_BYTES {
        return Ok(());
    }
    Err(over_limit(
        "the pictures on its parts come to over 64 MB, which is the limit; lower their resolution",
    ))
}

fn check_count(count: u64, limit: u64, what: &str) -> Result<(), DrawingRefusal> {
    if count <= limit {
        Ok(())
    } else {
        Err(over_limit(format!(
            "it expands to more than {limit} {what}, which is the limit; split or simplify it"
        )))
    }
}

/// Refuses geometry that is too large or too far out. The error's text has no subject, since the
/// caller puts the entity's name before it.
pub fn check_extent(bounds: Bounds) -> Result<(), DrawingRefusal> {
    if ![bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y]
        .iter()
        .all(|value| value.abs() <= FURTHEST)
    {
        return Err(over_limit(
            "reaches too far from the origin; move or delete it",
        ));
    }
    if bounds.extent().x.max(bounds.extent().y) > Length::MAX_SIZE.mm() {
        let fault = Diagnostic::new(Kind::Limit, "is over 1 km in size");
        return Err(fault
            .remedy(
                Setting::DrawingUnit(None),
                "sets the unit, if that is wrong",
            )
            .into());
    }
    Ok(())
}

/// A budget for the geometric tests of one drawing. Their number grows quadratically where
/// thousands of lines overlap, and such a drawing is refused rather than read for hours.
pub struct Effort {
    left: Cell<u64>,
    overlaps_left: Cell<u64>,
}

impl Effort {
    pub fn new(entities: usize, lines: usize) -> Self {
        Self {
            left: Cell::new(BASE_COMPARISONS + COMPARISONS_PER_LINE * lines as u64),
            overlaps_left: Cell::new(BASE_OVERLAPS + OVERLAPS_PER_ENTITY * entities as u64),
        }
    }

    pub fn spend(&self, comparisons: usize) {
        self.left
            .set(self.left.get().saturating_sub(comparisons as u64));
    }

    pub fn count_overlaps(&self, boxes: usize) {
        self.overlaps_left
            .set(self.overlaps_left.get().saturating_sub(boxes as u64));
    }

    pub fn check(&self) -> Result<(), DrawingRefusal> {
        if self.left.get() > 0 && self.overlaps_left.get() > 0 {
            return Ok(());
        }
        let fault = Diagnostic::new(Kind::Limit, "too many of its lines lie over each other");
        Err(fault
            .remedy(Setting::SkipLayer(None), "leaves out fills and patterns")
            .into())
    }
}
