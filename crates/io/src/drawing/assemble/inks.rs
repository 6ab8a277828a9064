//! Decides once for each ink whether it is cut or marked.
//!
//! The user's word comes first, and then the name of the layer. For the other inks, the drawing is
//! read on trial as if all were cut, and `evidence` judges each by what its lines turn out to be.

use std::collections::BTreeSet;

use cutmap_core::Rgb;
use cutmap_core::internal::ROUNDING;

use super::arrangement::Arrangement;
use super::roles::LoopRole;
use super::{DrawingInput, evidence};
use crate::drawing::contour::{may_cut, part_neighbours};
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{Colour, Ink, InkForm, LayerPurpose, Stroke};

/// A colour draws shared edges if it has an outline of at least this share of the largest.
const MAIN_OUTLINE_SHARE: f64 = 0.25;

/// What may be cut. Each stage is tried only if the one before it gives no loop.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    Lines,
    /// Also the edges of fills.
    Fills,
    /// Also what lies on layers that are named for marking.
    MarkingLayers,
}

/// The strokes with the purposes that they have on trial.
struct Candidates {
    strokes: Vec<Stroke>,
    /// The inks that are tried although the name of their layer says that they are marked.
    against_name: BTreeSet<Ink>,
}

/// Arranges the strokes with each ink in its role.
pub fn settle(
    strokes: Vec<Stroke>,
    source: DrawingInput,
    notes: &mut DrawingNotes,
) -> Result<Arrangement, DrawingRefusal> {
    let is_plain_cut = |stroke: &Stroke| {
        let style = stroke.origin.style;
        style.ink() == strokes[0].origin.style.ink() && !style.only_marks()
    };
    if !source.options.shared_edges && strokes.iter().all(is_plain_cut) {
        return Arrangement::new(strokes, source, notes);
    }
    let mut stage = Stage::Lines;
    let (mut candidates, mut trial, mut trial_notes) = loop {
        let candidates = Candidates::at(stage, &strokes);
        let mut trial_notes = notes.scratch();
        let trial = Arrangement::new(candidates.strokes.clone(), source, &mut trial_notes)?;
        stage = match stage {
            Stage::Lines if !trial.has_loops() => Stage::Fills,
            Stage::Fills if !trial.has_loops() => Stage::MarkingLayers,
            _ => break (candidates, trial, trial_notes),
        };
    };
    if source.options.shared_edges {
        candidates.strokes = divide(candidates.strokes, &trial, source, notes);
        trial_notes = notes.scratch();
        trial = Arrangement::new(candidates.strokes.clone(), source, &mut trial_notes)?;
    }
    let mut undecided = BTreeSet::new();
    // The second judgement leaves nothing undecided.
    loop {
        let findings = evidence::judge(&trial, &candidates.against_name, &undecided, source, notes);
        if !findings.marked.is_empty() {
            candidates.mark(&findings.marked);
            trial_notes = notes.scratch();
            trial = Arrangement::new(candidates.strokes.clone(), source, &mut trial_notes)?;
        }
        if findings.undecided.is_empty() {
            notes.absorb(trial_notes);
            return Ok(trial);
        }
        undecided = findings.undecided;
    }
}

impl Candidates {
    fn mark(&mut self, inks: &BTreeSet<Ink>) {
        for stroke in &mut self.strokes {
            if inks.contains(&stroke.origin.style.ink()) {
                stroke.origin.style.purpose = LayerPurpose::Marking;
            }
        }
    }

    fn at(stage: Stage, strokes: &[Stroke]) -> Self {
        let mut strokes = strokes.to_vec();
        let mut against_name = BTreeSet::new();
        let mut colour_below = None;
        for stroke in &mut strokes {
            let style = &mut stroke.origin.style;
            let is_chosen = matches!(
                style.purpose,
                LayerPurpose::ChosenCut | LayerPurpose::ChosenMarking
            );
            if style.form == InkForm::Fill && !is_chosen && stage == Stage::Lines {
                style.purpose = LayerPurpose::Marking;
                continue;
            }
            if style.form == InkForm::Fill && style.colour.rgb() != Rgb::WHITE {
                colour_below = Some(style.colour);
            } else if style.form == InkForm::Fill {
                // White on a filled part draws a hole, which is cut as the part's edge is.
                style.colour = colour_below.unwrap_or(style.colour);
            }
            let may_be_cut = style.is_asked_for || stage == Stage::MarkingLayers;
            if style.only_marks() && !is_chosen && may_be_cut {
                let is_pocket = style.purpose == LayerPurpose::Pocket;
                style.purpose = LayerPurpose::Unknown;
                against_name.extend((!is_pocket).then_some(style.ink()));
            }
        }
        Self {
            strokes,
            against_name,
        }
    }
}

/// Parts the neighbours that share edges. Only lines in the colour of a main outline are edges,
/// so that a score line across a part does not divide it.
fn divide(
    strokes: Vec<Stroke>,
    trial: &Arrangement,
    source: DrawingInput,
    notes: &mut DrawingNotes,
) -> Vec<Stroke> {
    let mut colours: BTreeSet<Colour> = BTreeSet::new();
    let mut largest = None;
    for (_, contour, role) in trial.loops() {
        let area = contour.region.area;
        if matches!(role, LoopRole::Outline | LoopRole::Faulty)
            && contour
                .parent
                .is_none_or(|parent| trial.classified.roles[parent] == LoopRole::LeftOut)
            && area >= MAIN_OUTLINE_SHARE * *largest.get_or_insert(area)
        {
            colours.insert(contour.style().colour);
        }
    }
    let is_edge = |stroke: &Stroke| {
        let style = stroke.origin.style;
        let has_edge_colour = colours.is_empty() || colours.contains(&style.colour);
        may_cut(stroke)
            && style.purpose != LayerPurpose::Frame
            && (has_edge_colour || style.purpose == LayerPurpose::ChosenCut)
    };
    let reach = source.options.join_tolerance.mm().max(ROUNDING);
    part_neighbours(strokes, is_edge, reach, notes)
}
