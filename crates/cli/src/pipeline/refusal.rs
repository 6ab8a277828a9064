//! Verifies layouts that were saved or edited, and words what is wrong with them.

use std::fmt;

use cutmap_core::internal::{left_out_by, with_sequence};
use cutmap_core::{Fault, Job, Length, Pattern, Plan, Unplaced, Violation};

/// Why layouts cannot be cut, with the names and places of the pieces at fault.
#[derive(Debug)]
pub struct Refusal {
    pub violation: Violation,
    /// Each such piece's index, and its name and place.
    pub pieces: Vec<(usize, String)>,
}

impl Refusal {
    pub(super) fn new(job: &Job, patterns: &[Pattern], violation: Violation) -> Self {
        let unit = job.unit();
        let shown = |length: Length| length.display(unit);
        let pieces = match &violation {
            Violation::Layout { layout, fault } => {
                let described = |piece: usize| {
                    let placement = patterns.get(*layout)?.placements.get(piece)?;
                    let name = job.parts().get(placement.part)?.name();
                    Some((
                        piece,
                        format!(
                            "piece {} is {name:?} at ({}, {}) {unit}",
                            piece + 1,
                            shown(placement.x),
                            shown(placement.y)
                        ),
                    ))
                };
                fault.pieces().into_iter().filter_map(described).collect()
            }
            Violation::Quantity { part, .. } => job
                .parts()
                .get(*part)
                .map(|named| (*part, format!("part {part} is {:?}", named.name())))
                .into_iter()
                .collect(),
            _ => Vec::new(),
        };
        Self { violation, pieces }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the plan cannot be cut: {}", self.violation)?;
        self.pieces
            .iter()
            .try_for_each(|(_, piece)| write!(formatter, "; {piece}"))
    }
}

impl std::error::Error for Refusal {}

/// The plan of layouts that someone may have edited. The pieces that they lack are unplaced, for
/// the `known` reason if there is one. A saw's cuts are worked out anew where they no longer free
/// the pieces.
pub fn verified(
    job: &Job,
    mut patterns: Vec<Pattern>,
    known: &[Unplaced],
) -> Result<Plan, Refusal> {
    let unplaced = left_out_by(job, &patterns, known, "it has no place yet");
    let mut is_sequenced = vec![job.rules().guillotine.is_none(); patterns.len()];
    loop {
        match Plan::new(job.clone(), patterns.clone(), unplaced.clone()) {
            Ok(plan) => return Ok(plan),
            Err(Violation::Layout { layout, fault })
                if is_in_cuts(&fault) && !is_sequenced[layout] =>
            {
                patterns[layout] = with_sequence(job, patterns[layout].clone());
                is_sequenced[layout] = true;
            }
            Err(violation) => return Err(Refusal::new(job, &patterns, violation)),
        }
    }
}

fn is_in_cuts(fault: &Fault) -> bool {
    matches!(
        fault,
        Fault::NoSuchPanel(_)
            | Fault::CutThroughPiece(..)
            | Fault::TooManyStages(_)
            | Fault::NotFreed(_)
    )
}
