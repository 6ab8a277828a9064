//! From a run of matched pieces as one block to its placements, and back.

use std::collections::HashMap;

use super::Placement;
use crate::model::MatchedRun;
use crate::{Axis, Length, Rect};

/// A whole run among a layout's pieces.
pub(crate) struct FoundRun {
    /// The corner and the angle of the box around the run. The placement's part is not used.
    pub block: Placement,
    /// The indexes of its pieces.
    pub pieces: Vec<usize>,
}

impl MatchedRun {
    /// Where each member lies when the box around the run is placed as `block`, whose angle must be
    /// a quarter turn.
    pub fn placements(&self, block: Placement) -> impl Iterator<Item = Placement> {
        self.members.iter().map(move |member| {
            let mut rect = member.rect;
            let mut size = self.size;
            for _ in 0..quarter_turns(block.angle) {
                rect = Rect::new(size.width - rect.end(Axis::Y), rect.x, rect.size.turned());
                size = size.turned();
            }
            Placement::new(
                member.part,
                block.x + rect.x,
                block.y + rect.y,
                (member.angle + block.angle).rem_euclid(360.0),
            )
        })
    }

    /// Divides `pieces`, which are all of this run's parts, into whole runs. The error is the index
    /// of a piece that is in no whole run.
    pub fn find(&self, placements: &[Placement], pieces: &[usize]) -> Result<Vec<FoundRun>, usize> {
        let key = |piece: &Placement| (piece.part, piece.x, piece.y, quarter_turns(piece.angle));
        let is_square = |&&piece: &&usize| {
            placements[piece].angle % 90.0 == 0.0 && !placements[piece].is_mirrored
        };
        let mut unclaimed: HashMap<_, _> = pieces
            .iter()
            .filter(is_square)
            .map(|&piece| (key(&placements[piece]), piece))
            .collect();
        let first = self.members[0];
        let mut starts: Vec<_> = pieces
            .iter()
            .filter(is_square)
            .map(|&piece| placements[piece])
            .filter(|piece| piece.part == first.part)
            .collect();
        // A run may begin with several pieces of one part. The one nearest the run's start is tried
        // first, since from a later one the run would lack members.
        starts.sort_by_key(|piece| {
            let heading = quarter_turns(piece.angle - first.angle) + self.seam as u8;
            [piece.x, piece.y, -piece.x, -piece.y][usize::from(heading % 4)]
        });
        let mut runs = Vec::new();
        for start in starts {
            let block = Placement::new(
                0,
                Length::ZERO,
                Length::ZERO,
                (start.angle - first.angle).rem_euclid(360.0),
            );
            let offset = self.placements(block).next().expect("a run has members");
            let block = block.shifted(start.x - offset.x, start.y - offset.y);
            if self
                .placements(block)
                .all(|member| unclaimed.contains_key(&key(&member)))
            {
                let pieces = self
                    .placements(block)
                    .filter_map(|member| unclaimed.remove(&key(&member)))
                    .collect();
                runs.push(FoundRun { block, pieces });
            }
        }
        let stray = pieces
            .iter()
            .find(|piece| !is_square(piece) || unclaimed.contains_key(&key(&placements[**piece])));
        stray.map_or(Ok(runs), |&piece| Err(piece))
    }
}

fn quarter_turns(angle: f64) -> u8 {
    (angle / 90.0).round().rem_euclid(4.0) as u8
}

impl crate::Job {
    /// The whole runs among a layout's pieces, each with the index of its run in the job.
    /// The error is a matched piece that is in no whole run.
    pub(crate) fn find_runs(
        &self,
        placements: &[Placement],
    ) -> Result<Vec<(usize, FoundRun)>, usize> {
        let mut by_name: HashMap<&str, Vec<usize>> = HashMap::new();
        for (piece, placement) in placements
            .iter()
            .enumerate()
            .filter(|_| !self.runs().is_empty())
        {
            if let Some(matched) = self.parts()[placement.part].matched() {
                by_name.entry(&matched.name).or_default().push(piece);
            }
        }
        let mut found = Vec::new();
        for (index, run) in self
            .runs()
            .iter()
            .enumerate()
            .filter(|_| !by_name.is_empty())
        {
            if let Some(pieces) = by_name.get(run.name.as_str()) {
                found.extend(
                    run.find(placements, pieces)?
                        .into_iter()
                        .map(|run| (index, run)),
                );
            }
        }
        Ok(found)
    }
}
