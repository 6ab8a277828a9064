use std::collections::HashMap;

use crate::{Cut, Job, Placement, Rect};

/// A proposed layout, not yet verified. [`Plan::new`](crate::Plan::new) turns it into a
/// [`Layout`](crate::Layout).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pattern {
    /// The index of its stock in the job.
    pub stock: usize,
    /// How many times it is cut.
    pub count: u32,
    /// Its pieces.
    pub placements: Vec<Placement>,
    /// The saw's cuts, in order; empty unless the job is for a saw.
    pub cuts: Vec<Cut>,
}

impl Pattern {
    /// A pattern without a cut sequence.
    pub fn new(stock: usize, count: u32, placements: Vec<Placement>) -> Self {
        Self {
            stock,
            count,
            placements,
            cuts: Vec::new(),
        }
    }

    /// The pattern with a cut sequence.
    pub fn with_cuts(self, cuts: Vec<Cut>) -> Self {
        Self { cuts, ..self }
    }

    /// The box of each piece, all of whose parts must be in the job.
    pub(crate) fn boxes(&self, job: &Job) -> Vec<Rect> {
        self.placements
            .iter()
            .map(|piece| piece.rect(&job.parts()[piece.part]))
            .collect()
    }
}

/// Pieces of one part that a plan leaves out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// The index of the part in the job.
    pub part: usize,
    /// How many pieces.
    pub quantity: u32,
    /// Why, in words for the user.
    pub reason: String,
}

impl Unplaced {
    /// An entry from its fields.
    pub fn new(part: usize, quantity: u32, reason: impl Into<String>) -> Self {
        Self {
            part,
            quantity,
            reason: reason.into(),
        }
    }
}

/// The required pieces of a job that some patterns do not place. A part that is among the `known`
/// entries keeps its reason, and any other gets `reason`.
pub fn left_out_by(
    job: &Job,
    patterns: &[Pattern],
    known: &[Unplaced],
    reason: &str,
) -> Vec<Unplaced> {
    let mut missing: Vec<_> = job.parts().iter().map(crate::Part::quantity).collect();
    for pattern in patterns {
        for piece in &pattern.placements {
            if let Some(missing) = missing.get_mut(piece.part) {
                *missing = missing.saturating_sub(pattern.count);
            }
        }
    }
    let reasons: HashMap<_, _> = known
        .iter()
        .map(|entry| (entry.part, &*entry.reason))
        .collect();
    let short = missing
        .into_iter()
        .enumerate()
        .filter(|&(_, count)| count > 0);
    short
        .map(|(part, count)| Unplaced::new(part, count, *reasons.get(&part).unwrap_or(&reason)))
        .collect()
}
