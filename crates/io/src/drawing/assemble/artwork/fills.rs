//! Places the filled shapes and the pictures.

use cutmap_core::internal::{Paint, Picture, TrimBoundary};
use cutmap_core::{Bounds, MarkingKind, Path, Rgb};

use super::{Nearby, Placer, TRIMMED};
use crate::diagnostic::Kind;
use crate::drawing::assemble::region::LoopSide;
use crate::drawing::ink_use::InkRole;
use crate::drawing::scene::{Colour, EntityOrigin, InkForm, Stroke};

/// A hatch that covers this share of a part shows its material, and is no engraving.
const SHADING_SHARE: f64 = 0.98;
/// A trimmed area of fewer square millimetres than this is only where two edges touch.
const LEAST_AREA: f64 = 1e-3;

/// What an area covers of one piece.
enum FillCoverage {
    /// It lies wholly on the material.
    Whole,
    /// The loops around its share of the material.
    Trimmed { loops: Vec<Path>, runs_off: bool },
}

impl Placer<'_> {
    pub(super) fn place_fill(&mut self, shape: &[Stroke]) {
        let origin = shape[0].origin;
        let loops: Vec<_> = shape.iter().map(Stroke::path).collect();
        let covers = self.covers(&loops);
        if let [(outline, FillCoverage::Whole)] = covers[..] {
            return self.add_fill(outline, origin, &loops, Vec::new());
        }
        // The line around a trimmed shape is placed apart, since it must not follow the new edge.
        let has_line = origin.paint.is_some_and(|paint| paint.stroke.is_some());
        let mut is_placed = !covers.is_empty();
        if let Some(fill) = origin
            .fill()
            .filter(|&fill| !has_line || fill != Rgb::WHITE)
        {
            let mut bare = origin;
            bare.paint = origin.paint.map(|paint| Paint {
                stroke: None,
                stroke_width: None,
                is_round: false,
                ..paint
            });
            if has_line {
                bare.style = origin.style.in_form(InkForm::Fill);
                bare.style.colour = Colour::of_rgb(fill);
            }
            for (outline, cover) in covers {
                let FillCoverage::Trimmed {
                    loops: trimmed,
                    runs_off,
                } = cover
                else {
                    self.add_fill(outline, bare, &loops, Vec::new());
                    continue;
                };
                if runs_off {
                    self.notes.tally(TRIMMED, shape[0].start());
                }
                let limit = self.overhang_limit(outline, bounds_around(&loops));
                let untrimmed =
                    limit.map_or_else(|| loops.clone(), |limit| limit.trim_area(&loops));
                self.add_fill(outline, bare, &trimmed, untrimmed);
            }
        }
        for line in shape.iter().filter(|_| has_line) {
            is_placed |= self.place_marked_line(line);
        }
        if !is_placed {
            self.notes.tally(
                "fills beside the parts or in their holes, left out",
                shape[0].start(),
            );
            self.leave_out(shape);
        }
    }

    fn add_fill(
        &mut self,
        outline: usize,
        origin: EntityOrigin,
        loops: &[Path],
        untrimmed: Vec<Path>,
    ) {
        let area = area_of(loops);
        let draft = &self.drafts[&outline];
        let material = || {
            let holes: f64 = draft
                .holes
                .iter()
                .map(|hole| hole.signed_area().abs())
                .sum();
            draft.outline.signed_area().abs() - holes
        };
        if !self.source.scene.goes_by_colour && area >= SHADING_SHARE * material() {
            self.notes.tally(
                "solid hatches that cover a whole part, left out as shading",
                draft.outline.start(),
            );
            self.ledger.add(origin.style, InkRole::Skip, 1);
            return;
        }
        let is_filled = origin.style.is_filled();
        let amount = self.ledger.add(origin.style, InkRole::Mark, 1);
        if is_filled {
            amount.area += area;
        } else {
            amount.length += loops.iter().map(Path::length).sum::<f64>();
        }
        let mut markings = Vec::with_capacity(loops.len());
        for path in loops {
            let mut marking = self.marking(MarkingKind::Path(path.clone()), origin);
            marking.is_filled = is_filled;
            markings.push(marking);
        }
        self.add(outline, origin, markings, untrimmed);
    }

    /// A picture cannot be trimmed, so each piece that it touches gets all of it.
    pub(super) fn place_picture(&mut self, picture: &Picture, origin: EntityOrigin) {
        let covers = self.covers(&[picture.frame()]);
        if covers.is_empty() {
            self.notes
                .tally("pictures that lie on no part, left out", picture.corners[0]);
            self.ledger.add(origin.style, InkRole::Skip, 1);
            self.sketch.left_out.push(picture.frame());
        }
        for (outline, cover) in covers {
            if matches!(cover, FillCoverage::Trimmed { runs_off: true, .. }) {
                let what = "pictures that run off their part's material, clipped to it although some laser programs ignore a clip";
                self.notes
                    .tally_as(Kind::Role, what, picture.corners[0], |warning| warning);
            }
            self.ledger.add(origin.style, InkRole::Mark, 1);
            let marking = self.marking(MarkingKind::Picture(picture.clone()), origin);
            self.add(outline, origin, vec![marking], Vec::new());
        }
    }

    /// The pieces that an area covers some of, by the indices of their outlines.
    fn covers(&mut self, loops: &[Path]) -> Vec<(usize, FillCoverage)> {
        let pieces = self.pieces_near(bounds_around(loops));
        let covered = |piece: Nearby| Some((piece.outline, self.cover(&piece, loops)?));
        pieces.into_iter().filter_map(covered).collect()
    }

    fn cover(&mut self, piece: &Nearby, loops: &[Path]) -> Option<FillCoverage> {
        let contours = &self.arrangement.tree.contours;
        let mut runs_off = false;
        let mut touches = false;
        for path in loops {
            for (_, side) in self.lay_on(piece, &path.segments().collect::<Vec<_>>()) {
                runs_off |= side == LoopSide::Outside;
                touches |= side != LoopSide::Outside;
            }
        }
        let bounds = bounds_around(loops);
        let may_hold = |index: usize| bounds.union(contours[index].region.bounds) == bounds;
        if !touches && !may_hold(piece.outline) {
            return None;
        }
        let holds_an_opening = || {
            let mut area = None;
            piece.openings.iter().any(|&opening| {
                let point = contours[opening].region.stroke.start();
                may_hold(opening)
                    && area
                        .get_or_insert_with(|| TrimBoundary::new(loops))
                        .holds(point)
            })
        };
        if !runs_off && !holds_an_opening() {
            return Some(FillCoverage::Whole);
        }
        let trimmed = self.material(piece.outline).trim_area(loops);
        (area_of(&trimmed) > LEAST_AREA).then_some(FillCoverage::Trimmed {
            loops: trimmed,
            runs_off,
        })
    }

    /// The outline of a piece less its openings. Each use counts as a pass over all of its edges.
    fn material(&mut self, outline: usize) -> &TrimBoundary {
        let contours = &self.arrangement.tree.contours;
        let draft = &self.drafts[&outline];
        let edges = std::iter::once(&draft.outline).chain(&draft.holes);
        self.arrangement
            .effort
            .spend(64 * edges.map(|edge| edge.segments.len()).sum::<usize>());
        self.materials.entry(outline).or_insert_with(|| {
            let near = self
                .arrangement
                .tree
                .near(contours[outline].region.bounds, &self.arrangement.effort);
            let openings = near.filter(|&index| {
                self.is_opening[index] && self.roles[index].outline() == Some(outline)
            });
            let directed = |index: usize| {
                let path = contours[index].region.stroke.path();
                if (path.signed_area() > 0.0) == (index == outline) {
                    path
                } else {
                    path.reversed()
                }
            };
            // An opening that reaches beyond the outline would wind around what lies there.
            let edge = TrimBoundary::new(&[directed(outline)]);
            let removed: Vec<_> = openings
                .map(|opening| directed(opening).reversed())
                .collect();
            let mut loops: Vec<_> = edge
                .trim_area(&removed)
                .iter()
                .map(Path::reversed)
                .collect();
            loops.push(directed(outline));
            TrimBoundary::new(&loops)
        })
    }
}

fn bounds_around(loops: &[Path]) -> Bounds {
    loops
        .iter()
        .map(Path::bounds)
        .fold(Bounds::EMPTY, Bounds::union)
}

fn area_of(loops: &[Path]) -> f64 {
    loops.iter().map(Path::signed_area).sum::<f64>().abs()
}
