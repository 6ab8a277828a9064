//! Moves, turns and pins a piece. The verifier decides whether the result is kept.

use std::sync::Arc;

use anyhow::{Context, ensure};
use cutmap_core::{Fault, Job, Layout, Length, Pattern, Placement, Plan, Unit, Violation};

use super::replies::{MoveReply, PieceView};
use super::requests::MoveRequest;
use super::{JobPlan, OpenJob, State};
use crate::job::CommandText;
use crate::{Refusal, verified};

/// The layouts after a move, and where the moved piece is among them.
struct Moved {
    patterns: Vec<Pattern>,
    sheet: usize,
    piece: usize,
}

impl State {
    fn check_picture(&self, version: u64) -> anyhow::Result<()> {
        self.check_idle()?;
        ensure!(
            self.picture_version == version,
            "the plan has changed meanwhile; try again"
        );
        Ok(())
    }
}

impl OpenJob {
    pub fn move_piece(&self, request: &MoveRequest) -> anyhow::Result<MoveReply> {
        let current = {
            let state = self.lock();
            state.check_picture(request.version)?;
            state
                .history
                .current()
                .plan
                .clone()
                .context("there is no plan yet")?
        };
        let plan = &*current.plan;
        let job = plan.job();
        let moved = Moved::new(plan, request).context("there is no such piece or place")?;
        let refusal = match verified(job, moved.patterns.clone(), plan.unplaced()) {
            Ok(changed) => {
                let changed = changed
                    .with_lower_bound(plan.lower_bound())
                    .with_warnings(plan.warnings().to_vec());
                let mut state = self.lock();
                state.check_picture(request.version)?;
                state.show(JobPlan {
                    plan: Arc::new(changed),
                    command: Arc::new(CommandText::export()),
                    ..current
                });
                return Ok(MoveReply::Moved {
                    sheet: moved.sheet,
                    piece: moved.piece,
                });
            }
            Err(refusal) => refusal,
        };
        let piece = PieceView::new(job, &moved.placement());
        let cause = cause(job, &moved, &refusal);
        Ok(match moved.cleared(plan) {
            Ok(start) if request.displaces => {
                self.go_on(Some(start.with_warnings(plan.warnings().to_vec())))?;
                MoveReply::Searching
            }
            Ok(_) => MoveReply::Refused {
                piece,
                cause,
                can_displace: true,
            },
            Err(cause) => MoveReply::Refused {
                piece,
                cause,
                can_displace: false,
            },
        })
    }
}

impl Moved {
    /// Of a layout that is cut several times, only one copy changes.
    fn new(plan: &Plan, request: &MoveRequest) -> Option<Self> {
        let MoveRequest {
            sheet, to_sheet, ..
        } = *request;
        let mut patterns: Vec<_> = plan.layouts().iter().map(Layout::to_pattern).collect();
        let mut moved = *patterns.get(sheet)?.placements.get(request.piece)?;
        let length =
            |value: f64| Length::new(value, Unit::Millimetre).filter(|_| value.abs() < 1e9);
        moved.x = length(request.x)?;
        moved.y = length(request.y)?;
        moved.angle = request.angle.rem_euclid(360.0);
        moved.is_pinned = request.is_pinned;
        if to_sheet == patterns.len() {
            patterns.push(Pattern::new(patterns[sheet].stock, 1, Vec::new()));
        }
        for index in [sheet, to_sheet] {
            let mut others = patterns.get(index)?.clone();
            others.count -= 1;
            patterns[index].count = 1;
            patterns.extend((others.count > 0).then_some(others));
        }
        patterns[sheet].placements.remove(request.piece);
        let piece = if to_sheet == sheet {
            request.piece
        } else {
            patterns[to_sheet].placements.len()
        };
        patterns[to_sheet].placements.insert(piece, moved);
        let is_emptied = patterns[sheet].placements.is_empty();
        patterns.retain(|pattern| !pattern.placements.is_empty());
        Some(Self {
            patterns,
            sheet: to_sheet - usize::from(is_emptied && sheet < to_sheet),
            piece,
        })
    }

    fn placement(&self) -> Placement {
        self.patterns[self.sheet].placements[self.piece]
    }

    /// The plan without the unpinned pieces that are in the way, or why the place is wrong even
    /// then.
    fn cleared(mut self, plan: &Plan) -> Result<Plan, String> {
        let moved = self.placement();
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
            let count = placements.len();
            let stays =
                |piece: &Placement| piece.is_pinned || (layout == self.sheet && *piece == moved);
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
            let mut own_sheet = self.patterns[self.sheet].placements.iter();
            self.piece = own_sheet
                .position(|piece| *piece == moved)
                .unwrap_or_default();
        }
    }
}

fn cause(job: &Job, moved: &Moved, refusal: &Refusal) -> String {
    let Violation::Layout { layout, fault } = &refusal.violation else {
        return "There is no further sheet of this stock.".to_owned();
    };
    match *fault {
        Fault::TooClose(first, second) => {
            let other = moved.patterns[*layout].placements
                [if first == moved.piece { second } else { first }];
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
