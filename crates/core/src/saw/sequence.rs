//! Finds the cuts that free a layout's pieces, whichever search placed them.

use std::cmp::Reverse;

use super::fence_order::by_fence;
use crate::waste::largest_sound_part;
use crate::{Area, Axis, Cut, Job, Length, Pattern, Rect, Rules, Size};

/// The pattern with the cuts that free its pieces and its offcuts, if the job is for a saw. Where
/// there are no such cuts, it gets none, and the verifier will name a piece that cannot be freed.
/// The pattern's stock and parts must be in the job.
pub fn with_sequence(job: &Job, pattern: Pattern) -> Pattern {
    if job.rules().guillotine.is_none() {
        return pattern;
    }
    let boxes = pattern.boxes(job);
    let region = job.region(pattern.stock);
    let size = region.used_size(&boxes);
    let sheet = SheetToSaw {
        size,
        usable: region.usable(size),
        boxes: &boxes,
        defects: job.stock()[pattern.stock].defects(),
    };
    pattern.with_cuts(sequence(&sheet, job.rules()).unwrap_or_default())
}

struct SheetToSaw<'a> {
    size: Size,
    /// The part of the sheet within its margins.
    usable: Rect,
    boxes: &'a [Rect],
    defects: &'a [Rect],
}

/// The best order of cuts within the saw's limits, or `None` if the pieces cannot be sawn apart.
/// The best order leaves the largest offcut; of equals, it has the fewest cuts, then the shortest.
fn sequence(sheet: &SheetToSaw, rules: &Rules) -> Option<Vec<Cut>> {
    let first_cut = rules.guillotine.and_then(|saw| saw.first_cut);
    let directions = Axis::BOTH
        .into_iter()
        .filter(|&along| first_cut.is_none_or(|first| first == along));
    let run = |along, corners| Sawing::run(sheet, rules, along, corners);
    let mut found: Vec<_> = directions
        .clone()
        .filter_map(|along| run(along, Corners::Split))
        .collect();
    let largest = found.iter().map(|sawing| sawing.largest_scrap).max()?;
    if found.iter().any(|sawing| sawing.largest_corner > largest) {
        let choices = directions.flat_map(|along| {
            [Corners::KeepBesideLonePiece, Corners::Keep].map(|kind| (along, kind))
        });
        found.extend(choices.filter_map(|(along, corners)| run(along, corners)));
    }
    let best = found.into_iter().min_by_key(|sawing| {
        let travel = sawing
            .cuts
            .iter()
            .fold(Length::ZERO, |sum, cut| sum + cut.length());
        (Reverse(sawing.largest_scrap), sawing.cuts.len(), travel)
    });
    best.map(|sawing| by_fence(&sawing.cuts, rules.kerf))
}

/// How to treat the empty corner beyond a panel's last strips. Cutting those strips right through
/// would split it into narrow scraps.
#[derive(Clone, Copy, PartialEq)]
enum Corners {
    /// Every possible cut is made at once, which needs the fewest stages.
    Split,
    /// The corner comes off first where that costs no stage.
    KeepBesideLonePiece,
    Keep,
}

struct Sawing<'a> {
    rules: &'a Rules,
    defects: &'a [Rect],
    cuts: Vec<Cut>,
    corners: Corners,
    largest_scrap: Area,
    /// The area of the largest such corner that could have been kept in one piece.
    largest_corner: Area,
}

/// A panel that waits to be cut.
struct Waiting {
    panel: Rect,
    pieces: Vec<Rect>,
    along: Axis,
    stage: u32,
}

impl<'a> Sawing<'a> {
    fn run(
        sheet: &SheetToSaw<'a>,
        rules: &'a Rules,
        along: Axis,
        corners: Corners,
    ) -> Option<Self> {
        let mut sawing = Self {
            rules,
            defects: sheet.defects,
            cuts: Vec::new(),
            corners,
            largest_scrap: Area::ZERO,
            largest_corner: Area::ZERO,
        };
        let mut panel = Rect::at_origin(sheet.size);
        // The two edges that meet the fence are trimmed once; the far margins fall away with the
        // scrap.
        for direction in [along, along.other()] {
            panel = sawing.trim_start(panel, direction, sheet.usable.start(direction.other()));
        }
        let limit = rules
            .guillotine
            .and_then(|saw| saw.stages)
            .unwrap_or(u32::MAX);
        let mut waiting = vec![Waiting {
            panel,
            pieces: sheet.boxes.to_vec(),
            along,
            stage: 1,
        }];
        while let Some(Waiting {
            panel,
            pieces,
            along,
            stage,
        }) = waiting.pop()
        {
            if let [piece] = pieces[..] {
                sawing.trim_lone(panel, piece, if stage == 1 { Some(along) } else { None });
                continue;
            }
            let cuts_before = sawing.cuts.len();
            let strips = sawing.slice(panel, pieces, along);
            if stage > limit || (sawing.cuts.len() == cuts_before && stage > 1) {
                return None;
            }
            let next = |(panel, pieces)| Waiting {
                panel,
                pieces,
                along: along.other(),
                stage: stage + 1,
            };
            waiting.extend(strips.into_iter().rev().map(next));
        }
        Some(sawing)
    }

    /// Makes the cuts in one direction, and returns the strips with their pieces.
    fn slice(&mut self, panel: Rect, mut pieces: Vec<Rect>, along: Axis) -> Vec<(Rect, Vec<Rect>)> {
        let across = along.other();
        pieces.sort_unstable_by_key(|piece| piece.start(across));
        let mut strips: Vec<(Rect, Vec<Rect>)> = Vec::new();
        for piece in pieces {
            match strips.last_mut() {
                Some((strip, members))
                    if piece.start(across) < strip.end(across) + self.rules.kerf =>
                {
                    *strip = strip.spanning(
                        across,
                        strip.start(across),
                        strip.end(across).max(piece.end(across)),
                    );
                    members.push(piece);
                }
                _ => strips.push((
                    panel.spanning(across, piece.start(across), piece.end(across)),
                    vec![piece],
                )),
            }
        }
        self.join_last_strips(panel, &mut strips, along);
        let mut rest = Some(panel);
        for (strip, _) in &strips {
            let Some(panel) = rest else { break };
            let panel = self.trim_start(panel, along, strip.start(across));
            rest = (strip.end(across) < panel.end(across))
                .then(|| self.cut(panel, along, strip.end(across))[1])
                .flatten();
        }
        self.free_offcuts(rest);
        strips
    }

    /// Leaves the last strips and the scrap beyond them uncut, as one panel, if a larger offcut can
    /// then be cut from that panel's empty corner.
    fn join_last_strips(&mut self, panel: Rect, strips: &mut Vec<(Rect, Vec<Rect>)>, along: Axis) {
        let across = along.other();
        let Some(&(last, _)) = strips.last() else {
            return;
        };
        let mut reach = panel.start(along);
        let mut best = None;
        let mut largest =
            (panel.end(across) - last.end(across) - self.rules.kerf) * panel.size.along(along);
        for (index, (strip, pieces)) in strips.iter().enumerate().skip(1).rev() {
            if self.corners == Corners::KeepBesideLonePiece
                && (index + 1 < strips.len() || pieces.len() > 1)
            {
                break;
            }
            reach = pieces
                .iter()
                .map(|piece| piece.end(along))
                .fold(reach, Length::max);
            let joined = panel.spanning(across, strip.start(across), panel.end(across));
            let corner = joined.spanning(along, reach + self.rules.kerf, panel.end(along));
            if corner.size.area() > largest && self.rules.is_worth_keeping(corner.size) {
                largest = corner.size.area();
                best = Some((index, joined));
                self.largest_corner = self.largest_corner.max(largest);
            }
        }
        if let Some((first, joined)) = best.filter(|_| self.corners != Corners::Split) {
            let pieces = strips
                .drain(first..)
                .flat_map(|(_, pieces)| pieces)
                .collect();
            strips.push((joined, pieces));
        }
    }

    fn trim_lone(&mut self, panel: Rect, piece: Rect, first: Option<Axis>) {
        let scrap = |along: Axis| {
            (panel.end(along.other()) - piece.end(along.other())) * panel.size.along(along)
        };
        let first = first.unwrap_or(if scrap(Axis::X) >= scrap(Axis::Y) {
            Axis::X
        } else {
            Axis::Y
        });
        let strip = self.slice(panel, vec![piece], first)[0].0;
        self.slice(strip, vec![piece], first.other());
    }

    /// Cuts away whatever lies before `start`, and returns the rest.
    fn trim_start(&mut self, panel: Rect, along: Axis, start: Length) -> Rect {
        if start <= panel.start(along.other()) {
            return panel;
        }
        let [scrap, rest] = self.cut(panel, along, start - self.rules.kerf);
        self.free_offcuts(scrap);
        rest.unwrap_or(panel)
    }

    fn cut(&mut self, panel: Rect, along: Axis, position: Length) -> [Option<Rect>; 2] {
        let cut = Cut::new(panel, along, position);
        self.cuts.push(cut);
        cut.halves(self.rules.kerf)
    }

    /// Cuts the parts that are worth keeping out of a scrap with defects, the largest first. A
    /// scrap without a defect is an offcut as it is.
    fn free_offcuts(&mut self, scrap: Option<Rect>) {
        let mut scraps = Vec::from_iter(scrap);
        while let Some(mut panel) = scraps.pop() {
            let Some(offcut) = largest_sound_part(panel, self.defects, self.rules) else {
                continue;
            };
            self.largest_scrap = self.largest_scrap.max(offcut.size.area());
            // The widest remainder comes off first, so that it keeps the panel's full length.
            while let Some(cut) = self.widest_cut_beside(panel, offcut) {
                self.cuts.push(cut);
                for half in cut.halves(self.rules.kerf).into_iter().flatten() {
                    if half.contains(offcut) {
                        panel = half;
                    } else {
                        scraps.push(half);
                    }
                }
            }
        }
    }

    /// The cut along an edge of `offcut` that takes the most off the panel. `None` once the panel
    /// is the offcut.
    fn widest_cut_beside(&self, panel: Rect, offcut: Rect) -> Option<Cut> {
        let sides = Axis::BOTH.into_iter().flat_map(|along| {
            let across = along.other();
            let before = offcut.start(across) - panel.start(across);
            let beyond = panel.end(across) - offcut.end(across);
            [
                (
                    before,
                    Cut::new(panel, along, offcut.start(across) - self.rules.kerf),
                ),
                (beyond, Cut::new(panel, along, offcut.end(across))),
            ]
        });
        sides
            .filter(|&(depth, _)| depth > Length::ZERO)
            .max_by_key(|&(depth, cut)| depth * cut.length())
            .map(|(_, cut)| cut)
    }
}
