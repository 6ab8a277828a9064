//! How much work a layout is at the saw.

use std::cmp::Reverse;

use super::parameters::saw_effort::{LENGTH_EFFORT, SETTING_EFFORT, TURN_EFFORT};
use crate::search::boxes::{Extent, Panel, Piece, Sheet, first_strip};

/// Works out how much work a sheet is. It keeps its buffer from one sheet to the next.
#[derive(Default)]
pub(super) struct SawEffort {
    fences: Vec<i64>,
    turns: u32,
    length: f64,
}

impl SawEffort {
    /// The effort of a compacted sheet, in cuts. Equal fences count as one setting, as the cuts are
    /// put in order later.
    pub fn of(&mut self, sheet: &mut Sheet, size: Extent) -> f64 {
        self.fences.clear();
        self.turns = 0;
        self.length = 0.0;
        self.add(Panel::whole(size, sheet.stack), &mut sheet.pieces);
        let cuts = self.fences.len() as f64;
        self.fences.sort_unstable();
        self.fences.dedup();
        cuts + SETTING_EFFORT * self.fences.len() as f64
            + TURN_EFFORT * f64::from(self.turns)
            + LENGTH_EFFORT * self.length / size[0].max(size[1]) as f64
    }

    fn add(&mut self, mut panel: Panel, mut pieces: &mut [Piece]) {
        let stack = panel.stack;
        pieces.sort_unstable_by_key(|piece| piece.at[stack]);
        while !pieces.is_empty() {
            let (members, thickness) = first_strip(pieces, stack);
            let (members, later) = pieces.split_at_mut(members);
            let strip = panel.cut_strip(thickness);
            if panel.size[stack] > 0 {
                self.fences.push(thickness);
                self.length += panel.size[1 - stack] as f64;
            }
            if members.len() > 1 || members[0].size != strip.size {
                self.turns += 1;
                self.add(strip, members);
            }
            pieces = later;
        }
    }
}

/// Orders the strips of every panel from thick to thin, so that like cuts follow one another.
pub(super) fn sort_strips(pieces: &mut [Piece], stack: usize) {
    pieces.sort_unstable_by_key(|piece| piece.at[stack]);
    let Some(mut start) = pieces.first().map(|first| first.at[stack]) else {
        return;
    };
    let mut strips = Vec::new();
    let mut rest = pieces;
    while !rest.is_empty() {
        let (members, thickness) = first_strip(rest, stack);
        let (members, later) = rest.split_at_mut(members);
        strips.push((thickness, members));
        rest = later;
    }
    strips.sort_by_key(|(thickness, members)| {
        Reverse((
            *thickness,
            members.iter().map(|piece| piece.end(1 - stack)).max(),
        ))
    });
    for (thickness, members) in strips {
        let shift = start - members[0].at[stack];
        for piece in members.iter_mut() {
            piece.at[stack] += shift;
        }
        if members.len() > 1 {
            sort_strips(members, 1 - stack);
        }
        start += thickness;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::X;
    use crate::search::boxes::fixtures::{problem, sheet_of};

    #[test]
    fn effort_counts_cuts_settings_and_turns() {
        let problem = problem(&[([30, 50], 2), ([30, 20], 1)], [100, 50]);
        let effort = |pieces| SawEffort::default().of(&mut sheet_of(&problem, pieces), [100, 50]);
        // Two cuts of half the sheet's length, at one setting of the fence.
        let two_strips = 2.0 + SETTING_EFFORT + LENGTH_EFFORT;
        assert_eq!(effort(&[(0, [0, 0]), (0, [30, 0])]), two_strips);
        // The second strip is turned, and cut at another setting.
        let cross_cut = 1.0 + SETTING_EFFORT + TURN_EFFORT + 0.3 * LENGTH_EFFORT;
        assert!((effort(&[(0, [0, 0]), (1, [30, 0])]) - two_strips - cross_cut).abs() < 1e-12);
    }

    #[test]
    fn strips_are_sorted_from_thick_to_thin_at_every_stage() {
        let problem = problem(&[([30, 40], 1), ([10, 50], 1), ([30, 10], 1)], [100, 50]);
        let mut sheet = sheet_of(&problem, &[(1, [0, 0]), (2, [10, 0]), (0, [10, 10])]);
        sort_strips(&mut sheet.pieces, X);
        sheet.pieces.sort_by_key(|piece| piece.kind);
        let corners: Vec<_> = sheet.pieces.iter().map(|piece| piece.at).collect();
        assert_eq!(corners, [[0, 0], [30, 0], [0, 40]]);
    }
}
