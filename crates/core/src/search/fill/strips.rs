use rand::RngExt;

use super::{Gap, Queue, Supply};
use crate::search::boxes::{Extent, Piece, Sheet, X, Y};
use crate::search::clock::Random;

/// A free rectangle of a cut tree.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Panel {
    pub at: Extent,
    pub size: Extent,
    /// The axis along which the strips that this stage cuts from it follow one another.
    pub stack: usize,
    pub stage: u32,
}

impl Panel {
    pub fn whole(size: Extent, stack: usize) -> Self {
        Self { at: [0; 2], size, stack, stage: 1 }
    }

    /// Cuts a strip off its start, and returns that as a panel of the next stage.
    pub fn cut_strip(&mut self, thickness: i64) -> Self {
        let mut strip = Self { stack: 1 - self.stack, stage: self.stage + 1, ..*self };
        strip.size[self.stack] = thickness;
        self.at[self.stack] += thickness;
        self.size[self.stack] -= thickness;
        strip
    }

    /// Cuts a piece from its corner, and returns what is left of that piece's strip.
    pub fn cut_piece(&mut self, size: Extent) -> Self {
        let mut strip = self.cut_strip(size[self.stack]);
        strip.cut_strip(size[strip.stack]);
        strip
    }

    pub fn holds(&self, size: Extent) -> bool {
        size[X] <= self.size[X] && size[Y] <= self.size[Y]
    }

    pub fn area(&self) -> f64 {
        self.size[X] as f64 * self.size[Y] as f64
    }
}

/// Guillotine filling. The cut tree is not stored: it is read back from where the pieces lie.
pub(in crate::search) struct Strips {
    stages: u32,
    free: Vec<Panel>,
}

impl Strips {
    pub fn new(stages: u32) -> Self {
        Self { stages, free: Vec::new() }
    }

    /// Closes up the sheet's strips within `limit`, and notes the panels that are left free.
    /// A remainder too thin for any piece, which is to say under `least`, widens a random strip.
    pub fn settle(&mut self, sheet: &mut Sheet, limit: Extent, least: Extent, random: &mut Random) {
        self.free.clear();
        self.settle_panel(Panel::whole(limit, sheet.stack), &mut sheet.pieces, least, random);
    }

    fn settle_panel(&mut self, mut panel: Panel, pieces: &mut [Piece], least: Extent, random: &mut Random) {
        let stack = panel.stack;
        pieces.sort_unstable_by_key(|piece| piece.at[stack]);
        let (mut strips, mut spare, mut rest) = (0, panel.size[stack], &pieces[..]);
        while !rest.is_empty() {
            let (members, thickness) = first_strip(rest, stack);
            (strips, spare, rest) = (strips + 1, spare - thickness, &rest[members..]);
        }
        let widened = (strips > 0 && spare > 0 && spare < least[stack]).then(|| random.random_range(0..strips));
        let mut rest = pieces;
        for index in 0..strips {
            let (members, thickness) = first_strip(rest, stack);
            let (members, later) = rest.split_at_mut(members);
            let shift = members[0].at[stack] - panel.at[stack];
            let is_widened = widened == Some(index);
            let mut strip = panel.cut_strip(thickness + if is_widened { spare } else { 0 });
            if let [piece] = members {
                piece.at = strip.at;
                let above = strip.cut_piece(piece.size);
                self.note_free(above, least);
                self.note_free(strip, least);
            } else {
                members.iter_mut().for_each(|piece| piece.at[stack] -= shift);
                self.settle_panel(strip, members, least, random);
            }
            rest = later;
        }
        self.note_free(panel, least);
    }

    /// Fills the free panels. `daring` is the chance, at each piece, of a cut that a plain filler would not make.
    pub fn fill(&mut self, supply: &mut Queue, daring: f64, random: &mut Random, pieces: &mut Vec<Piece>) {
        let smallest_first = daring == 0.0 || random.random_bool(0.7);
        self.free.sort_unstable_by(|a, b| {
            if smallest_first { b.area().total_cmp(&a.area()) } else { a.area().total_cmp(&b.area()) }
        });
        while let Some(mut panel) = self.free.pop() {
            let (stack, room) = (panel.stack, panel.size[panel.stack]);
            let gap = Gap { stack, width: panel.size[1 - stack], room, walls: [room; 2] };
            let Some(mut piece) = supply.take(&gap) else { continue };
            piece.at = panel.at;
            let least = supply.least();
            let stages_left = self.stages - panel.stage;
            let is_whole_sheet = panel.stage == 1 && panel.at == [0; 2];
            let mut thickness = piece.size[stack];
            if stages_left >= 2 && random.random_bool(daring) {
                // A thicker strip, in which pieces can lie one above another.
                let more = match random.random_range(0..3) {
                    0 if !is_whole_sheet => room - thickness,
                    1 => thickness * random.random_range(1..=2),
                    _ => supply.some_side(random.random::<u32>() as usize, stack).unwrap_or(0),
                };
                thickness += if thickness + more <= room { more } else { 0 };
            }
            if room - thickness < least[stack] {
                thickness = room;
            }
            let mut strip = panel.cut_strip(thickness);
            let above = strip.cut_piece(piece.size);
            [panel, strip, above].into_iter().for_each(|free| self.note_free(free, least));
            pieces.push(piece);
        }
    }

    fn note_free(&mut self, panel: Panel, least: Extent) {
        if panel.stage <= self.stages && panel.holds(least) {
            self.free.push(panel);
        }
    }
}

/// How many of the sorted pieces no cut can part, and how thick their strip is.
fn first_strip(pieces: &[Piece], stack: usize) -> (usize, i64) {
    let (mut members, mut end) = (1, pieces[0].end(stack));
    while let Some(piece) = pieces.get(members).filter(|piece| piece.at[stack] < end) {
        (members, end) = (members + 1, end.max(piece.end(stack)));
    }
    (members, end - pieces[0].at[stack])
}

/// The number of cuts that free a compacted sheet's pieces, and their length.
pub(in crate::search) fn cutting_effort(sheet: &mut Sheet, size: Extent) -> (u32, f64) {
    fn add(mut panel: Panel, mut pieces: &mut [Piece], effort: &mut (u32, f64)) {
        let stack = panel.stack;
        pieces.sort_unstable_by_key(|piece| piece.at[stack]);
        while !pieces.is_empty() {
            let (members, thickness) = first_strip(pieces, stack);
            let (members, later) = pieces.split_at_mut(members);
            let strip = panel.cut_strip(thickness);
            if panel.size[stack] > 0 {
                *effort = (effort.0 + 1, effort.1 + panel.size[1 - stack] as f64);
            }
            if members.len() > 1 || members[0].size != strip.size {
                add(strip, members, effort);
            }
            pieces = later;
        }
    }
    let mut effort = (0, 0.0);
    add(Panel::whole(size, sheet.stack), &mut sheet.pieces, &mut effort);
    effort
}
