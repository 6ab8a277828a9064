//! Gives open lines and texts to the pieces on which they lie.

use std::collections::BTreeMap;

use cutmap_core::internal::{bounds_along, path_of};
use cutmap_core::{Marking, MarkingKind, Segment, Text};

use super::Piece;
use super::region::{Side, Survey};
use super::roles::{Classification, Interior, Role};
use super::tree::Tree;
use crate::drawing::Sketch;
use crate::drawing::contour::DOUBLED;
use crate::drawing::limits::Effort;
use crate::drawing::notes::Notes;
use crate::drawing::scene::{Fill, Names, Purpose, Stroke, Style, lettering};

pub struct Marker<'a> {
    pub tree: &'a Tree,
    pub classified: &'a Classification,
    pub names: &'a Names,
    pub effort: &'a Effort,
    pub notes: &'a mut Notes,
    /// By the index of the outline.
    pub pieces: BTreeMap<usize, Piece>,
    pub sketch: Sketch,
}

impl Marker<'_> {
    pub fn piece(&mut self, outline: usize) -> &mut Piece {
        self.pieces
            .get_mut(&outline)
            .expect("an outline is larger than all it holds, so it comes first")
    }

    /// `is_reported` says that the chain was warned of as part of a loop that does not close.
    pub fn add_chain(&mut self, chain: &Stroke, host: Option<(usize, Survey)>, is_reported: bool) {
        let style = chain.origin.style;
        let mut owner = host.and_then(|(host, _)| self.owner(host));
        if let Some((host, survey)) = host
            && survey.is_all_on_edge()
            && (!style.only_marks() || self.tree.contours[host].style().cuts_like(style))
        {
            return self.notes.tally(DOUBLED, chain.start());
        }
        // A bend line may run mostly across a window.
        if owner.is_none()
            && style.only_marks()
            && host.is_some_and(|(_, survey)| survey.outside > 0.0)
        {
            owner = self
                .tree
                .hosts(chain, self.effort)
                .find_map(|(host, _)| self.owner(host));
        }
        match owner {
            Some(outline) => {
                if !is_reported && self.tree.contours[outline].style().cuts_like(style) {
                    let region = &self.tree.contours[outline].region;
                    let is_across = [chain.start(), chain.end()]
                        .iter()
                        .all(|&end| region.side(end, self.effort) == Side::OnEdge);
                    super::lookalikes::warn_of_open_line(chain, is_across, self.notes);
                }
                self.mark(outline, chain);
            }
            None if is_reported => {}
            None => {
                self.notes
                    .tally("open lines that lie on no part, left out", chain.start());
                self.sketch.left_out.push(chain.path());
            }
        }
    }

    pub fn add_text(&mut self, text: Text, style: Style, hosts: [Option<usize>; 2]) {
        let Some(outline) = hosts
            .into_iter()
            .flatten()
            .find_map(|host| self.owner(host))
        else {
            return self
                .notes
                .tally("texts that lie on no part, left out", text.position);
        };
        let runs_off = |stroke: &Segment| {
            let stroke = std::slice::from_ref(stroke);
            self.limits(outline, stroke)
                .into_iter()
                .any(|(contour, empty_side)| {
                    self.tree.contours[contour]
                        .region
                        .pieces(stroke, self.effort)
                        .iter()
                        .any(|piece| piece.1 == empty_side)
                })
        };
        if self.effort.check().is_ok() && lettering::core(&text).iter().any(runs_off) {
            self.notes.tally(
                "texts that run off their part's material, kept whole although they may mark other pieces",
                text.position,
            );
        }
        let layer = style.to_layer(self.names);
        let piece = self.piece(outline);
        if style.purpose != Purpose::Bend {
            piece
                .labels
                .push((text.content.trim().to_owned(), text.height));
        }
        piece
            .markings
            .push(Marking::new(MarkingKind::Text(text), layer));
    }

    /// What leaves the material is trimmed, since it would mark the pieces beside the part or in its holes.
    pub fn mark(&mut self, outline: usize, stroke: &Stroke) {
        let mut runs = vec![stroke.segments.clone()];
        let mut first_trimmed = None;
        for (contour, empty_side) in self.limits(outline, &stroke.segments) {
            for run in std::mem::take(&mut runs) {
                let pieces = self.tree.contours[contour].region.pieces(&run, self.effort);
                let is_off = |piece: &(Segment, Side)| piece.1 == empty_side;
                let Some((off, _)) = pieces.iter().find(|piece| is_off(piece)) else {
                    runs.push(run);
                    continue;
                };
                first_trimmed.get_or_insert(off.start);
                let kept = pieces.split(is_off).filter(|kept| !kept.is_empty());
                runs.extend(kept.map(|kept| kept.iter().map(|piece| piece.0).collect()));
            }
            if self.effort.check().is_err() {
                return;
            }
        }
        if let Some(position) = first_trimmed {
            self.notes.tally(
                "markings that run off their part's material, trimmed to it",
                position,
            );
        }
        let layer = stroke.origin.style.to_layer(self.names);
        let markings = runs.iter().map(|run| {
            let (path, fill) = (path_of(run), stroke.origin.style.fill);
            let is_filled = fill != Fill::None && path.is_closed();
            let is_backwards = is_filled && (path.signed_area() > 0.0) != (fill == Fill::Inside);
            let mut marking = Marking::new(
                MarkingKind::Path(if is_backwards { path.reversed() } else { path }),
                layer.clone(),
            );
            marking.is_filled = is_filled;
            marking.dashes = stroke.origin.style.dashes.lengths();
            marking
        });
        self.piece(outline).markings.extend(markings);
    }

    /// The loops near some segments at which a part's material ends, each with its empty side.
    fn limits(&self, outline: usize, segments: &[Segment]) -> Vec<(usize, Side)> {
        let is_through_hole = |&hole: &usize| {
            self.classified.roles[hole] == Role::Hole(outline) && self.owner(hole).is_none()
        };
        let holes = self
            .tree
            .near(bounds_along(segments), self.effort)
            .filter(is_through_hole);
        holes
            .map(|hole| (hole, Side::Inside))
            .chain([(outline, Side::Outside)])
            .collect()
    }

    /// The outline whose material lies inside a loop. A hole on a layer of its own may not go through.
    fn owner(&self, host: usize) -> Option<usize> {
        let style = |index: usize| self.tree.contours[index].style();
        match self.classified.interiors[host] {
            Interior::Material(outline) => Some(outline),
            Interior::Cutout { hole, outline } if !style(hole).cuts_like(style(outline)) => {
                Some(outline)
            }
            _ => None,
        }
    }
}
