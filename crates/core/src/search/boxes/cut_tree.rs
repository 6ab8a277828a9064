//! Reads a sheet's tree of cuts back from where its pieces lie.

use super::{Extent, Panel, Piece, Sheet};

impl Sheet {
    /// Whether a saw frees its pieces, none of which has a seam, within so many stages.
    pub fn can_be_sawn(&self, size: Extent, stages: u32) -> bool {
        let whole = Panel::whole(size, self.stack);
        panels_around(whole, &mut self.pieces.clone(), stages, &|_| None).is_some()
    }
}

/// The first strip of some pieces that are sorted along `stack`: how many pieces it has, and how
/// thick it is. It ends at the first place where a cut across that axis meets no piece.
pub(in crate::search) fn first_strip(pieces: &[Piece], stack: usize) -> (usize, i64) {
    let mut members = 1;
    let mut end = pieces[0].end(stack);
    while let Some(piece) = pieces.get(members).filter(|piece| piece.at[stack] < end) {
        members += 1;
        end = end.max(piece.end(stack));
    }
    (members, end - pieces[0].at[stack])
}

/// The panels that stay free when the pieces are sawn out where they lie; `None` if that takes too
/// many stages.
pub(super) fn panels_around(
    mut panel: Panel,
    pieces: &mut [Piece],
    stages: u32,
    seam: &impl Fn(&Piece) -> Option<usize>,
) -> Option<Vec<Panel>> {
    if panel.stage > stages {
        return None;
    }
    let stack = panel.stack;
    pieces.sort_unstable_by_key(|piece| piece.at[stack]);
    let mut free = Vec::new();
    let mut rest = pieces;
    while !rest.is_empty() {
        let (members, thickness) = first_strip(rest, stack);
        let (members, later) = rest.split_at_mut(members);
        free.push(panel.split_off(members[0].at[stack] - panel.at[stack]));
        let strip = panel.cut_strip(thickness);
        match members {
            [piece] if !panel.can_part(seam(piece), stages) => return None,
            [piece] => free.extend(strip.around_piece(
                piece.at[1 - stack] - strip.at[1 - stack],
                piece.size,
                seam(piece),
                stages,
            )),
            _ => free.extend(panels_around(strip, members, stages, seam)?),
        }
        rest = later;
    }
    free.push(panel);
    free.retain(|panel| panel.stage <= stages && panel.holds([1; 2]));
    Some(free)
}
