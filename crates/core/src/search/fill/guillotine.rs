use rand::RngExt;

use super::parameters::guillotine::SMALLEST_FIRST_CHANCE;
use super::{Gap, Queue, Supply};
use crate::search::boxes::{
    Bin, Extent, Kind, Obstacle, Panel, Piece, Sheet, clear_position, first_strip,
};
use crate::search::clock::Random;

/// Guillotine filling. The cut tree is not stored: it is read back from where the pieces lie. An
/// obstacle stays within a scrap, so a strip or a piece that would overlap it moves just beyond
/// (Libralesso and Fontan, 2021).
pub(in crate::search) struct GuillotineFiller<'a> {
    kinds: &'a [Kind],
    stages: u32,
    has_blocks: bool,
    obstacles: &'a [Obstacle],
    free: Vec<Panel>,
}

impl<'a> GuillotineFiller<'a> {
    pub fn new(kinds: &'a [Kind], stages: u32) -> Self {
        Self {
            kinds,
            stages,
            has_blocks: kinds.iter().any(|kind| kind.seam.is_some()),
            obstacles: &[],
            free: Vec::new(),
        }
    }

    /// Closes up the sheet's strips within `limit`, and notes the panels that are left free.
    /// `least` is the shortest side of any piece along each axis. A remainder that is thinner is
    /// added to a random strip.
    pub fn settle(
        &mut self,
        sheet: &mut Sheet,
        bin: &'a Bin,
        limit: Extent,
        least: Extent,
        random: &mut Random,
    ) {
        self.free.clear();
        self.obstacles = &bin.obstacles;
        let mut rest = &mut sheet.pieces[..];
        for panel in bin.free_panels(limit, sheet.stack) {
            let mut within = rest.len();
            if bin.panels.is_some() {
                rest.sort_unstable_by_key(|piece| !panel.contains(piece.at, piece.size));
                within = rest.partition_point(|piece| panel.contains(piece.at, piece.size));
            }
            let (own, others) = rest.split_at_mut(within);
            self.settle_panel(panel, own, least, random);
            rest = others;
        }
        debug_assert!(rest.is_empty(), "every piece lies in a free panel");
    }

    fn settle_panel(
        &mut self,
        mut panel: Panel,
        pieces: &mut [Piece],
        least: Extent,
        random: &mut Random,
    ) {
        let stack = panel.stack;
        let is_obstructed = self.is_obstructed(&panel);
        pieces.sort_unstable_by_key(|piece| piece.at[stack]);
        let mut strips = 0;
        let mut spare = panel.size[stack];
        let mut rest = &pieces[..];
        while !rest.is_empty() {
            let (members, thickness) = first_strip(rest, stack);
            strips += 1;
            spare -= thickness;
            rest = &rest[members..];
        }
        // Widening a strip pushes the later ones on, which only a clear panel allows.
        let may_widen = strips > 0 && spare > 0 && spare < least[stack] && !is_obstructed;
        let widened = may_widen.then(|| random.random_range(0..strips));
        let mut rest = pieces;
        for index in 0..strips {
            let (members, mut thickness) = first_strip(rest, stack);
            let (members, later) = rest.split_at_mut(members);
            let shift = members[0].at[stack] - panel.at[stack];
            for piece in members.iter_mut() {
                piece.at[stack] -= shift;
            }
            if is_obstructed {
                self.slide_strip(members, stack);
                self.note_free(
                    panel.split_off(members[0].at[stack] - panel.at[stack]),
                    least,
                );
                if later.is_empty() && panel.size[stack] - thickness < least[stack] {
                    thickness = panel.size[stack];
                }
            }
            let strip = panel.cut_strip(thickness + if widened == Some(index) { spare } else { 0 });
            if let [piece] = members {
                piece.at = strip.at;
                piece.at[1 - stack] =
                    Obstacle::slide_past(self.obstacles, piece.at, piece.size, 1 - stack);
                for free in self.around(strip, piece) {
                    self.note_free(free, least);
                }
            } else {
                self.settle_panel(strip, members, least, random);
            }
            rest = later;
        }
        self.note_free(panel, least);
    }

    /// Moves a strip's pieces on together until all are clear.
    fn slide_strip(&self, members: &mut [Piece], stack: usize) {
        let needed = |piece: &Piece| {
            Obstacle::slide_past(self.obstacles, piece.at, piece.size, stack) - piece.at[stack]
        };
        while let Some(shift) = members.iter().map(needed).find(|&shift| shift > 0) {
            for piece in members.iter_mut() {
                piece.at[stack] += shift;
            }
        }
    }

    /// Fills the free panels. `thickening` is the chance, at each piece, of a strip that is thicker
    /// than that piece.
    pub fn fill(
        &mut self,
        supply: &mut Queue,
        thickening: f64,
        random: &mut Random,
        pieces: &mut Vec<Piece>,
    ) {
        let smallest_first = thickening == 0.0 || random.random_bool(SMALLEST_FIRST_CHANCE);
        self.free.sort_unstable_by(|a, b| {
            if smallest_first {
                b.area().total_cmp(&a.area())
            } else {
                a.area().total_cmp(&b.area())
            }
        });
        while let Some(mut panel) = self.free.pop() {
            let Some(piece) = self.take(&panel, supply, thickening > 0.0, random) else {
                continue;
            };
            let stack = panel.stack;
            let least = supply.least();
            self.note_free(panel.split_off(piece.at[stack] - panel.at[stack]), least);
            let room = panel.size[stack];
            let mut thickness = piece.size[stack];
            let is_whole_sheet = panel.stage == 1 && panel.at == [0; 2];
            if self.stages - panel.stage >= 2 && random.random_bool(thickening) {
                // A thicker strip, in which pieces can lie one above another.
                let more = match random.random_range(0..3) {
                    0 if !is_whole_sheet => room - thickness,
                    1 => thickness * random.random_range(1..=2),
                    _ => supply
                        .some_side(random.random::<u32>() as usize, stack)
                        .unwrap_or(0),
                };
                thickness += if thickness + more <= room { more } else { 0 };
            }
            if room - thickness < least[stack] {
                thickness = room;
            }
            let [before, above, beyond] = self.around(panel.cut_strip(thickness), &piece);
            for free in [panel, before, beyond, above] {
                self.note_free(free, least);
            }
            pieces.push(piece);
        }
    }

    /// A piece for the panel, at its corner or as near to that as the obstacles allow.
    fn take(
        &self,
        panel: &Panel,
        supply: &mut Queue,
        varies: bool,
        random: &mut Random,
    ) -> Option<Piece> {
        let stack = panel.stack;
        let room = panel.size[panel.stack];
        let gap = Gap {
            stack,
            width: panel.size[1 - stack],
            room,
            walls: [room; 2],
        };
        let is_obstructed = self.is_obstructed(panel);
        if !is_obstructed && !self.has_blocks {
            return supply.take(&gap).map(|piece| Piece {
                at: panel.at,
                ..piece
            });
        }
        let (axis, prefers_corner) = if varies && is_obstructed {
            (random.random_range(0..2), random.random())
        } else {
            (stack, true)
        };
        let position = |piece: &Piece| {
            clear_position(self.obstacles, panel, piece.size, axis)
                .filter(|_| panel.can_part(self.seam(piece), self.stages))
        };
        let in_corner = prefers_corner
            .then(|| supply.take_at(&gap, |piece| position(piece).filter(|&at| at == panel.at)));
        in_corner
            .flatten()
            .or_else(|| supply.take_at(&gap, position))
    }

    fn is_obstructed(&self, panel: &Panel) -> bool {
        self.obstacles
            .iter()
            .any(|obstacle| obstacle.blocks(panel.at, panel.size))
    }

    fn seam(&self, piece: &Piece) -> Option<usize> {
        if self.has_blocks {
            self.kinds[piece.kind as usize].seam_if(piece.turned)
        } else {
            None
        }
    }

    /// The panels that are left of a strip before, above and beyond a piece.
    fn around(&self, strip: Panel, piece: &Piece) -> [Panel; 3] {
        strip.around_piece(
            piece.at[strip.stack] - strip.at[strip.stack],
            piece.size,
            self.seam(piece),
            self.stages,
        )
    }

    fn note_free(&mut self, panel: Panel, least: Extent) {
        if panel.stage <= self.stages && panel.holds(least) {
            self.free.push(panel);
        }
    }
}
