//! Finds the cuts that free a layout's pieces, whichever search placed them.

use std::cmp::Reverse;

use crate::{Area, Axis, Cut, Length, Rect, Rules, Size};

/// The best order of cuts within the saw's limits, or `None` if the pieces cannot be sawn apart.
/// Best is the largest scrap, then the fewest cuts, then the shortest.
pub(crate) fn sequence(size: Size, boxes: &[Rect], rules: &Rules) -> Option<Vec<Cut>> {
    let first_cut = rules.guillotine.and_then(|saw| saw.first_cut);
    let directions = Axis::BOTH.into_iter().filter(|&along| first_cut.is_none_or(|first| first == along));
    let best = directions.filter_map(|along| Sawing::run(size, boxes, rules, along)).min_by_key(|sawing| {
        let travel = sawing.cuts.iter().fold(Length::ZERO, |sum, cut| sum + cut.length());
        (Reverse(sawing.largest_scrap), sawing.cuts.len(), travel)
    });
    best.map(|sawing| sawing.cuts)
}

struct Sawing<'a> {
    rules: &'a Rules,
    cuts: Vec<Cut>,
    largest_scrap: Area,
}

/// A panel that waits to be cut.
struct Waiting {
    panel: Rect,
    pieces: Vec<Rect>,
    along: Axis,
    stage: u32,
}

impl<'a> Sawing<'a> {
    /// Making every possible cut at each stage needs the fewest stages.
    fn run(size: Size, boxes: &[Rect], rules: &'a Rules, along: Axis) -> Option<Self> {
        let mut sawing = Self { rules, cuts: Vec::new(), largest_scrap: Area::ZERO };
        let mut panel = Rect { size, ..Rect::default() };
        // The two edges that meet the fence are trimmed once; the far margins fall away with the scrap.
        for direction in [along, along.other()] {
            panel = sawing.trim_start(panel, direction, rules.margin);
        }
        let limit = rules.guillotine.and_then(|saw| saw.stages).unwrap_or(u32::MAX);
        let mut waiting = vec![Waiting { panel, pieces: boxes.to_vec(), along, stage: 1 }];
        while let Some(Waiting { panel, pieces, along, stage }) = waiting.pop() {
            if let [piece] = pieces[..] {
                sawing.trim_lone(panel, piece, if stage == 1 { Some(along) } else { None });
                continue;
            }
            let strips = sawing.slice(panel, pieces, along);
            if stage > limit || (strips.len() == 1 && stage > 1) {
                return None;
            }
            let next = |(panel, pieces)| Waiting { panel, pieces, along: along.other(), stage: stage + 1 };
            waiting.extend(strips.into_iter().rev().map(next));
        }
        Some(sawing)
    }

    /// Makes every cut in one direction, and returns the strips with their pieces.
    fn slice(&mut self, panel: Rect, mut pieces: Vec<Rect>, along: Axis) -> Vec<(Rect, Vec<Rect>)> {
        let across = along.other();
        pieces.sort_unstable_by_key(|piece| piece.start(across));
        let mut strips: Vec<(Rect, Vec<Rect>)> = Vec::new();
        for piece in pieces {
            match strips.last_mut() {
                Some((strip, members)) if piece.start(across) < strip.end(across) + self.rules.kerf => {
                    *strip = strip.spanning(across, strip.start(across), strip.end(across).max(piece.end(across)));
                    members.push(piece);
                }
                _ => strips.push((panel.spanning(across, piece.start(across), piece.end(across)), vec![piece])),
            }
        }
        let mut rest = Some(panel);
        for (strip, _) in &strips {
            let Some(panel) = rest else { break };
            let panel = self.trim_start(panel, along, strip.start(across));
            rest =
                (strip.end(across) < panel.end(across)).then(|| self.cut(panel, along, strip.end(across))[1]).flatten();
        }
        self.note_scrap(rest);
        strips
    }

    fn trim_lone(&mut self, panel: Rect, piece: Rect, first: Option<Axis>) {
        let scrap = |along: Axis| (panel.end(along.other()) - piece.end(along.other())) * panel.size.along(along);
        let first = first.unwrap_or(if scrap(Axis::X) >= scrap(Axis::Y) { Axis::X } else { Axis::Y });
        let strip = self.slice(panel, vec![piece], first)[0].0;
        self.slice(strip, vec![piece], first.other());
    }

    /// Cuts away whatever lies before `start`, and returns the rest.
    fn trim_start(&mut self, panel: Rect, along: Axis, start: Length) -> Rect {
        if start <= panel.start(along.other()) {
            return panel;
        }
        let [scrap, rest] = self.cut(panel, along, start - self.rules.kerf);
        self.note_scrap(scrap);
        rest.unwrap_or(panel)
    }

    fn cut(&mut self, panel: Rect, along: Axis, position: Length) -> [Option<Rect>; 2] {
        let cut = Cut::new(panel, along, position);
        self.cuts.push(cut);
        cut.halves(self.rules.kerf)
    }

    fn note_scrap(&mut self, scrap: Option<Rect>) {
        if let Some(scrap) = scrap.filter(|scrap| self.rules.is_worth_keeping(scrap.size)) {
            self.largest_scrap = self.largest_scrap.max(scrap.size.area());
        }
    }
}
