//! The verifier's saw: it makes each cut on the sheet and sees what is left.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use crate::{Axis, Cut, Fault, Outcome, Rect, Rules, SawStep, Size};

/// A panel that is still to be cut: to free its pieces, or to part an offcut from a defect.
struct Uncut {
    number: u32,
    /// The last stage that cut it, and that stage's direction.
    stage: (u32, Option<Axis>),
    pieces: Vec<usize>,
    /// The axis along which `pieces` is sorted, with the nearest last. A run of parallel cuts then
    /// only takes pieces off the end.
    sorted: Option<Axis>,
}

pub(super) fn replay(
    size: Size,
    usable: Rect,
    boxes: &[Rect],
    cuts: &[Cut],
    rules: &Rules,
) -> Result<Vec<SawStep>, Fault> {
    let saw = rules.guillotine.unwrap_or_default();
    let sheet = Rect {
        size,
        ..Rect::default()
    };
    let mut panels = HashMap::new();
    if boxes != [sheet] {
        let stage = (u32::from(saw.first_cut.is_some()), saw.first_cut);
        panels.insert(
            sheet,
            Uncut {
                number: 1,
                stage,
                pieces: (0..boxes.len()).collect(),
                sorted: None,
            },
        );
    }
    let panels_cut: HashSet<_> = cuts.iter().map(|cut| cut.panel).collect();
    let mut numbered = 1;
    let mut steps = Vec::with_capacity(cuts.len());
    for (index, &cut) in cuts.iter().enumerate() {
        let across = cut.along.other();
        let kerf_end = cut.position + rules.kerf;
        let meets_panel =
            cut.position < cut.panel.end(across) && kerf_end > cut.panel.start(across);
        let mut panel = panels
            .remove(&cut.panel)
            .filter(|_| meets_panel)
            .ok_or(Fault::NoSuchPanel(index))?;

        let trims_margin = kerf_end <= usable.start(across) || cut.position >= usable.end(across);
        let is_trim = trims_margin || panel.pieces.len() <= 1;
        if !is_trim && panel.stage.1 != Some(cut.along) {
            panel.stage = (panel.stage.0 + 1, Some(cut.along));
        }
        if saw.stages.is_some_and(|limit| panel.stage.0 > limit) {
            return Err(Fault::TooManyStages(index));
        }

        if panel.sorted.replace(across) != Some(across) {
            panel
                .pieces
                .sort_unstable_by_key(|&piece| Reverse(boxes[piece].start(across)));
        }
        let beyond = panel
            .pieces
            .partition_point(|&piece| boxes[piece].start(across) >= kerf_end);
        let before = panel.pieces.split_off(beyond);
        if let Some(&piece) = before
            .iter()
            .find(|&&piece| boxes[piece].end(across) > cut.position)
        {
            return Err(Fault::CutThroughPiece(index, piece));
        }

        let mut spare_number = Some(panel.number);
        let mut settle = |rect: Option<Rect>, pieces: Vec<usize>| match (rect, pieces.as_slice()) {
            (None, _) => Outcome::Nothing,
            (Some(rect), []) if !panels_cut.contains(&rect) => Outcome::Scrap(rect),
            (Some(rect), &[piece]) if boxes[piece] == rect => Outcome::Piece(piece),
            (Some(rect), _) => {
                let number = spare_number.take().unwrap_or_else(|| {
                    numbered += 1;
                    numbered
                });
                panels.insert(
                    rect,
                    Uncut {
                        number,
                        stage: panel.stage,
                        pieces,
                        sorted: panel.sorted,
                    },
                );
                Outcome::Panel(number)
            }
        };
        let [near, far] = cut.halves(rules.kerf);
        let far = settle(far, panel.pieces);
        let near = settle(near, before);
        steps.push(SawStep {
            cut,
            panel: panel.number,
            stage: (!is_trim).then_some(panel.stage.0),
            near,
            far,
        });
    }
    match panels.into_values().flat_map(|panel| panel.pieces).min() {
        Some(piece) => Err(Fault::NotFreed(piece)),
        None => Ok(steps),
    }
}
