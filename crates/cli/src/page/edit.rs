//! Moves, turns and pins a piece. The verifier decides whether the result is kept.

use std::sync::Arc;

use anyhow::{Context, ensure};
use cutmap::{Refusal, verified};
use cutmap_core::{Fault, Job, Layout, Length, Pattern, Placement, Plan, Unit, Violation};
use serde::Deserialize;
use serde_json::{Value, json};

use super::workspace::{Shared, Shown};
use super::{command, picture, search};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Edit {
    /// The version of the picture to which the indexes refer.
    version: u64,
    sheet: usize,
    piece: usize,
    /// One beyond the last sheet is a fresh one.
    to_sheet: usize,
    x: f64,
    y: f64,
    angle: f64,
    is_pinned: bool,
    /// Whether to take away what is in the way, and search for new places for it.
    displaces: bool,
}

/// The layouts after an edit, and where its piece is among them.
struct Edited {
    patterns: Vec<Pattern>,
    sheet: usize,
    piece: usize,
}

pub fn apply(shared: &Shared, edit: Edit) -> anyhow::Result<Value> {
    let shown = {
        let workspace = shared.lock();
        workspace.check_idle()?;
        ensure!(
            workspace.version == edit.version,
            "the plan has changed meanwhile; try again"
        );
        workspace.shown.clone().context("there is no plan yet")?
    };
    let (plan, job) = (&*shown.plan, shown.plan.job());
    let edited = Edited::new(plan, &edit).context("there is no such piece or place")?;
    let (sheet, piece) = (edited.sheet, edited.piece);
    let moved = edited.patterns[sheet].placements[piece];
    let refusal = match verified(job, edited.patterns.clone(), plan.unplaced()) {
        Ok(changed) => {
            let changed = changed
                .with_lower_bound(plan.lower_bound())
                .with_warnings(plan.warnings().to_vec());
            let mut workspace = shared.lock();
            ensure!(
                workspace.version == edit.version && workspace.running.is_none(),
                "the plan has changed meanwhile; try again"
            );
            workspace.show(Shown {
                plan: Arc::new(changed),
                command: command::AFTER_CHANGES.to_owned(),
                ..shown
            });
            return Ok(json!({"sheet": sheet, "piece": piece}));
        }
        Err(refusal) => refusal,
    };
    let (cause, cleared) = (cause(job, &edited, &refusal), edited.cleared(plan));
    match cleared {
        Ok(start) if edit.displaces => {
            search::improve(shared, Some(start.with_warnings(plan.warnings().to_vec())))
                .map(|()| json!({}))
        }
        Ok(_) => {
            Ok(json!({"refused": picture::piece(job, &moved), "cause": cause, "canDisplace": true}))
        }
        Err(cause) => Ok(
            json!({"refused": picture::piece(job, &moved), "cause": cause, "canDisplace": false}),
        ),
    }
}

impl Edited {
    /// Of a layout that is cut several times, one copy changes.
    fn new(plan: &Plan, edit: &Edit) -> Option<Self> {
        let mut patterns: Vec<_> = plan.layouts().iter().map(Layout::to_pattern).collect();
        let mut moved = *patterns.get(edit.sheet)?.placements.get(edit.piece)?;
        let [x, y] = [edit.x, edit.y]
            .map(|value| Length::new(value, Unit::Millimetre).filter(|_| value.abs() < 1e9));
        (moved.x, moved.y, moved.angle, moved.is_pinned) =
            (x?, y?, edit.angle.rem_euclid(360.0), edit.is_pinned);
        if edit.to_sheet == patterns.len() {
            patterns.push(Pattern::new(patterns[edit.sheet].stock, 1, Vec::new()));
        }
        for index in [edit.sheet, edit.to_sheet] {
            let mut others = patterns.get(index)?.clone();
            (others.count, patterns[index].count) = (others.count - 1, 1);
            patterns.extend((others.count > 0).then_some(others));
        }
        patterns[edit.sheet].placements.remove(edit.piece);
        let piece = if edit.to_sheet == edit.sheet {
            edit.piece
        } else {
            patterns[edit.to_sheet].placements.len()
        };
        patterns[edit.to_sheet].placements.insert(piece, moved);
        let is_emptied = patterns[edit.sheet].placements.is_empty();
        patterns.retain(|pattern| !pattern.placements.is_empty());
        Some(Self {
            patterns,
            sheet: edit.to_sheet - usize::from(is_emptied && edit.sheet < edit.to_sheet),
            piece,
        })
    }

    /// The plan without the unpinned pieces that are in the way, or why the place is wrong even then.
    fn cleared(mut self, plan: &Plan) -> Result<Plan, String> {
        let moved = self.patterns[self.sheet].placements[self.piece];
        loop {
            let refusal = match verified(plan.job(), self.patterns.clone(), plan.unplaced()) {
                Ok(start) => return Ok(start),
                Err(refusal) => refusal,
            };
            let cause = cause(plan.job(), &self, &refusal);
            let Violation::Layout { layout, fault } = refusal.violation else {
                return Err(cause);
            };
            let placements = &mut self.patterns[layout].placements;
            let (count, is_own_sheet) = (placements.len(), layout == self.sheet);
            let stays = |piece: &Placement| piece.is_pinned || (is_own_sheet && *piece == moved);
            match fault {
                Fault::TooClose(first, second)
                    if !stays(&placements[first]) || !stays(&placements[second]) =>
                {
                    placements.remove(if stays(&placements[first]) {
                        second
                    } else {
                        first
                    });
                }
                // Which pieces keep a saw from cutting is not known, so all go.
                Fault::NotFreed(_)
                | Fault::TooManyStages(_)
                | Fault::CutThroughPiece(..)
                | Fault::NoSuchPanel(_) => placements.retain(stays),
                _ => {}
            }
            if placements.len() == count || placements.is_empty() {
                return Err(cause);
            }
            self.piece = self.patterns[self.sheet]
                .placements
                .iter()
                .position(|piece| *piece == moved)
                .unwrap_or_default();
        }
    }
}

fn cause(job: &Job, edited: &Edited, refusal: &Refusal) -> String {
    let Violation::Layout { layout, fault } = &refusal.violation else {
        return "There is no further sheet of this stock.".to_owned();
    };
    match *fault {
        Fault::TooClose(first, second) => {
            let other = edited.patterns[*layout].placements
                [if first == edited.piece { second } else { first }];
            let pinned = if other.is_pinned {
                ", which is pinned"
            } else {
                ""
            };
            format!(
                "It overlaps, or is less than the kerf from, “{}”{pinned}.",
                job.parts()[other.part].name()
            )
        }
        Fault::Outside(_) => "It reaches into the margin or off the sheet.".to_owned(),
        Fault::Angle(_) => "Its grain, or its rule for turning, forbids this angle.".to_owned(),
        Fault::Material(_) => "That sheet is of another material.".to_owned(),
        Fault::OnDefect(_) => "It lies on a defect.".to_owned(),
        Fault::InKeepOut(_) => "It reaches into a place that is kept free.".to_owned(),
        Fault::Unmatched(_) => {
            "Its grain is matched with its neighbours’, so it cannot move alone.".to_owned()
        }
        _ => "The saw could not free every piece with cuts from edge to edge.".to_owned(),
    }
}
