//! Places the lines that are neither outlines nor holes: slits, scores and bend lines.

use std::collections::BTreeMap;

use cutmap_core::internal::{length_of, path_of};
use cutmap_core::{MarkingKind, Path, Point, Segment};

use super::{Nearby, Placer, TRIMMED};
use crate::diagnostic::Kind;
use crate::drawing::assemble::region::LoopSide;
use crate::drawing::assemble::roles::LoopRole;
use crate::drawing::assemble::slits::{DIVIDING_CUTS, DIVIDING_LINES, Landing, dividing, is_hinge};
use crate::drawing::contour::{DOUBLED, may_cut};
use crate::drawing::ink_use::InkRole;
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::scene::{LayerPurpose, Stroke};

/// A line that runs no more than this many millimetres off the parts is always kept.
const SHORT_OVERHANG: f64 = 5.0;
/// Beyond that, this share of a line in a cutting ink must lie on a part. Less is the sign of a
/// dimension or a centre line.
const LEAST_SHARE_OF_CUT: f64 = 0.4;
/// The same for a marked line, which spoils less.
const LEAST_SHARE_OF_MARK: f64 = 0.2;

/// What a line leaves on one piece.
struct Trace {
    piece: Nearby,
    /// The stretches on the material, each in the ink of the line.
    runs: Vec<Stroke>,
    /// The length that lies on the material and not along its edge.
    inside: f64,
    /// Where the line first runs off the material.
    trimmed_at: Option<Point>,
}

impl Placer<'_> {
    /// Places the loops that are neither outlines nor holes.
    pub(super) fn place_loops(&mut self) -> Result<(), DrawingRefusal> {
        for (index, contour) in self.arrangement.tree.contours.iter().enumerate() {
            let stroke = &contour.region.stroke;
            let (outline, is_cut) = match self.roles[index] {
                LoopRole::Outline | LoopRole::Hole(_) | LoopRole::Cutout(_) => continue,
                LoopRole::Marking(outline) | LoopRole::Counterbore(outline) => (outline, false),
                LoopRole::Slit(outline) => (outline, true),
                _ if contour.is_void || contour.broken.is_some() => continue,
                _ => {
                    self.leave_out(std::slice::from_ref(stroke));
                    continue;
                }
            };
            if !is_cut && stroke.origin.fill().is_some() {
                self.place_fill(std::slice::from_ref(stroke));
                continue;
            }
            let mut traces = self.traces(stroke);
            traces.retain(|trace| trace.piece.outline == outline);
            match traces.pop() {
                Some(trace) => self.add_trace(stroke, trace, is_cut),
                None => self.leave_out(std::slice::from_ref(stroke)),
            }
            self.arrangement.effort.check()?;
        }
        Ok(())
    }

    /// Places the open chains and the marked lines.
    pub(super) fn place_lines(&mut self) -> Result<(), DrawingRefusal> {
        let arrangement = self.arrangement;
        let mut is_reported = vec![false; arrangement.lines.len()];
        for (index, _) in &arrangement.classified.faults {
            for &chain in arrangement.tree.contours[*index]
                .broken
                .iter()
                .flat_map(|broken| &broken.chains)
            {
                is_reported[chain] = true;
            }
        }
        let mut cuts: BTreeMap<usize, Vec<(&Stroke, Trace, bool)>> = BTreeMap::new();
        for (line, is_reported) in arrangement.lines.iter().zip(is_reported) {
            arrangement.effort.check()?;
            let traces = self.traces(line);
            let is_double = |trace: &Trace| {
                let outline = arrangement.tree.contours[trace.piece.outline].style();
                trace.inside == 0.0
                    && trace.trimmed_at.is_none()
                    && line.origin.style.cuts_like(outline)
                    && !line.origin.style.is_artwork()
            };
            if traces.first().is_some_and(is_double) {
                self.notes.tally(DOUBLED, line.start());
            } else if lies_on_parts(line, &traces) {
                for trace in traces {
                    if may_cut(line) {
                        cuts.entry(trace.piece.outline).or_default().push((
                            line,
                            trace,
                            is_reported,
                        ));
                    } else {
                        self.add_trace(line, trace, false);
                    }
                }
            } else if !is_reported {
                self.notes.tally(
                    "lines beside the parts or in their holes, left out",
                    line.start(),
                );
                self.leave_out(std::slice::from_ref(line));
            }
        }
        let has_marks = arrangement
            .lines
            .iter()
            .any(|line| line.origin.style.is_artwork())
            || !arrangement.fills.is_empty();
        for lines in cuts.into_values() {
            self.add_cuts(lines, has_marks && self.source.is_colour_coded);
        }
        Ok(())
    }

    /// Adds the open lines in cutting inks on one piece. Each comes with whether it has been warned
    /// of as a loop that does not close. `is_deliberate` says that the drawing has other colours
    /// for what it marks.
    fn add_cuts(&mut self, lines: Vec<(&Stroke, Trace, bool)>, is_deliberate: bool) {
        let mut runs = Vec::new();
        let mut landings = Vec::new();
        for (_, trace, _) in &lines {
            for run in &trace.runs {
                runs.push(run);
                landings.push([run.start(), run.end()].map(|end| self.landing(&trace.piece, end)));
            }
        }
        let mut divides = dividing(&runs, &landings).into_iter();
        let is_hinge = is_hinge(&runs);
        for (line, trace, is_reported) in lines {
            let is_chosen = line.origin.style.purpose == LayerPurpose::ChosenCut;
            let outline = self.arrangement.tree.contours[trace.piece.outline].style();
            let is_evident =
                is_hinge || is_deliberate && line.origin.style.colour.matches(outline.colour);
            let dividing_runs = divides
                .by_ref()
                .take(trace.runs.len())
                .filter(|&divides| divides)
                .count();
            let is_dividing = dividing_runs > 0 && !is_chosen;
            // A bend is straight. Any other line is a notch or an edge that neighbours share.
            let is_cut = !(is_dividing && line.is_straight());
            if is_dividing {
                let what = if is_cut {
                    DIVIDING_CUTS
                } else {
                    DIVIDING_LINES
                };
                self.notes
                    .tally_as(Kind::Role, what, line.start(), |warning| warning);
            } else if !(is_chosen || is_evident || is_reported) {
                let what = "open lines in a cutting ink, cut through as slits";
                self.notes
                    .tally_as(Kind::Role, what, line.start(), |warning| {
                        warning.advice(
                            "to have them marked, draw them on another layer or in another colour",
                        )
                    });
            }
            self.add_trace(line, trace, is_cut);
        }
    }

    fn landing(&self, piece: &Nearby, end: Point) -> Landing {
        let is_on = |index: usize| {
            let region = &self.arrangement.tree.contours[index].region;
            region.side(end, &self.arrangement.effort) == LoopSide::OnEdge
        };
        if is_on(piece.outline) {
            return Landing::Outline;
        }
        let opening = piece.openings.iter().find(|&&opening| is_on(opening));
        opening.map_or(Landing::Nowhere, |&opening| Landing::Hole(opening))
    }

    /// What a line leaves on each piece. One that only runs along edges goes to a single piece.
    fn traces(&self, line: &Stroke) -> Vec<Trace> {
        let pieces = self.pieces_near(line.bounds()).into_iter();
        let mut traces: Vec<_> = pieces.map(|piece| self.trace(line, piece)).collect();
        if traces.iter().any(|trace| trace.inside > 0.0) {
            traces.retain(|trace| trace.inside > 0.0);
        } else {
            traces.retain(|trace| trace.trimmed_at.is_none());
            traces.truncate(1);
        }
        traces
    }

    fn trace(&self, line: &Stroke, piece: Nearby) -> Trace {
        let mut stretches = self.lay_on(&piece, &line.segments);
        let is_off = |stretch: &(Segment, LoopSide)| stretch.1 == LoopSide::Outside;
        let within = stretches
            .iter()
            .filter(|stretch| stretch.1 == LoopSide::Inside);
        let inside = within.map(|stretch| stretch.0.length()).sum();
        let Some(first_off) = stretches.iter().position(is_off) else {
            return Trace {
                piece,
                runs: vec![line.clone()],
                inside,
                trimmed_at: None,
            };
        };
        let trimmed_at = Some(stretches[first_off].0.start);
        if line.is_closed() {
            // A run through the start of a loop stays in one piece.
            stretches.rotate_left(first_off);
        }
        let run_of = |run: &[(Segment, LoopSide)]| Stroke {
            segments: run.iter().map(|stretch| stretch.0).collect(),
            origin: line.origin,
        };
        let runs = stretches
            .split(is_off)
            .filter(|run| !run.is_empty())
            .map(run_of)
            .collect();
        Trace {
            piece,
            runs,
            inside,
            trimmed_at,
        }
    }

    /// Places the line around a filled shape apart from its fill.
    pub(super) fn place_marked_line(&mut self, line: &Stroke) -> bool {
        let traces = self.traces(line);
        let is_placed = !traces.is_empty();
        for trace in traces {
            self.add_trace(line, trace, false);
        }
        is_placed
    }

    fn add_trace(&mut self, line: &Stroke, trace: Trace, is_cut: bool) {
        let mut origin = line.origin;
        origin.paint = origin.paint.map(|paint| paint.unfilled());
        let mut markings = Vec::new();
        let mut length = 0.0;
        for run in &trace.runs {
            let mut marking = self.marking(MarkingKind::Path(path_of(&run.segments)), origin);
            marking.is_cut = is_cut;
            markings.push(marking);
            length += length_of(&run.segments);
        }
        let role = if is_cut { InkRole::Cut } else { InkRole::Mark };
        self.ledger.add(origin.style, role, 1).length += length;
        let mut untrimmed: Vec<Path> = Vec::new();
        if let Some(position) = trace.trimmed_at {
            // A slit is drawn past the edge on purpose, to be sure that it opens the edge.
            if !is_cut {
                self.notes.tally(TRIMMED, position);
            }
            untrimmed = match self.overhang_limit(trace.piece.outline, line.bounds()) {
                Some(limit) => limit.trim_line(&line.path()),
                None => vec![line.path()],
            };
        }
        self.add(trace.piece.outline, origin, markings, untrimmed);
    }
}

fn lies_on_parts(line: &Stroke, traces: &[Trace]) -> bool {
    let kept: f64 = traces
        .iter()
        .flat_map(|trace| &trace.runs)
        .map(Stroke::length)
        .sum();
    let least_share = match line.origin.style.purpose {
        LayerPurpose::Bend | LayerPurpose::ChosenCut | LayerPurpose::ChosenMarking => 0.0,
        _ if may_cut(line) => LEAST_SHARE_OF_CUT,
        _ => LEAST_SHARE_OF_MARK,
    };
    let length = line.length();
    !traces.is_empty() && (length - kept <= SHORT_OVERHANG || kept >= least_share * length)
}
