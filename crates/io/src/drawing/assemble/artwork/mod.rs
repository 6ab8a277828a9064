//! Gives lines, fills, texts and pictures to the pieces on which they lie. What leaves a piece's
//! material is trimmed, since it would mark the pieces that are nested beside it or in its holes.

mod fills;
mod lines;
mod texts;

use std::collections::BTreeMap;

use cutmap_core::internal::{TrimBoundary, centred};
use cutmap_core::{Bounds, Marking, MarkingKind, Path, Point, Segment};

use super::DrawingInput;
use super::arrangement::Arrangement;
use super::pieces::Draft;
use super::region::LoopSide;
use super::roles::LoopRole;
use crate::drawing::Sketch;
use crate::drawing::ink_use::{InkLedger, InkRole};
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{EntityOrigin, Stroke};

/// An element is kept for this many millimetres beyond its piece's box, which is more than half of
/// any gap between pieces.
const MOST_OVERHANG: f64 = 10.0;
const TRIMMED: &str = "markings that run off their part's material, trimmed to it";

/// What one drawn element leaves on one piece.
pub struct Element {
    /// Its place in the painting order of the file.
    pub order: u32,
    pub markings: Vec<Marking>,
    /// The element before it was trimmed; empty if it lies wholly on the material.
    pub untrimmed: Vec<Path>,
}

/// A piece near an element, with those of its openings that are near too. Both are indices of
/// contours.
struct Nearby {
    outline: usize,
    openings: Vec<usize>,
}

pub struct Placer<'a> {
    /// The pieces so far, by the index of their outlines.
    pub drafts: BTreeMap<usize, Draft>,
    pub ledger: InkLedger,
    pub sketch: Sketch,
    arrangement: &'a Arrangement,
    roles: Vec<LoopRole>,
    /// For each contour, whether it is a hole or a notch with surely no material in it. A hole in
    /// an ink of its own may be a pocket, and keeps its artwork.
    is_opening: Vec<bool>,
    /// The material of the pieces to which a fill has been trimmed.
    materials: BTreeMap<usize, TrimBoundary>,
    source: DrawingInput<'a>,
    notes: &'a mut DrawingNotes,
}

impl<'a> Placer<'a> {
    pub fn new(
        arrangement: &'a Arrangement,
        roles: Vec<LoopRole>,
        drafts: BTreeMap<usize, Draft>,
        ledger: InkLedger,
        source: DrawingInput<'a>,
        notes: &'a mut DrawingNotes,
    ) -> Self {
        let contours = &arrangement.tree.contours;
        let is_opening = |(index, role): (usize, &LoopRole)| match *role {
            LoopRole::Cutout(_) => true,
            LoopRole::Hole(outline) => {
                let hole = &contours[index];
                hole.style().goes_through(contours[outline].style())
                    || hole
                        .children
                        .iter()
                        .any(|&child| roles[child] == LoopRole::Outline)
            }
            _ => false,
        };
        Self {
            is_opening: roles.iter().enumerate().map(is_opening).collect(),
            drafts,
            ledger,
            sketch: Sketch::default(),
            arrangement,
            roles,
            materials: BTreeMap::new(),
            source,
            notes,
        }
    }

    pub fn place_all(&mut self) -> Result<(), DrawingRefusal> {
        let arrangement = self.arrangement;
        self.place_loops()?;
        self.place_lines()?;
        for shape in &arrangement.fills {
            self.place_fill(shape);
            arrangement.effort.check()?;
        }
        for ((text, origin), hosts) in self.source.scene.texts.iter().zip(&arrangement.text_hosts) {
            self.place_text(text, *origin, *hosts);
        }
        for (picture, origin) in &self.source.scene.pictures {
            self.place_picture(picture, *origin);
            arrangement.effort.check()?;
        }
        arrangement.effort.check()
    }

    /// The pieces whose boxes meet a box, the smallest first.
    fn pieces_near(&self, bounds: Bounds) -> Vec<Nearby> {
        let mut openings: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let mut pieces = Vec::new();
        // An opening is smaller than its outline, and so comes before it.
        for index in self.arrangement.tree.near(bounds, &self.arrangement.effort) {
            if self.roles[index] == LoopRole::Outline {
                let openings = openings.remove(&index).unwrap_or_default();
                pieces.push(Nearby {
                    outline: index,
                    openings,
                });
            } else if let Some(outline) = self.roles[index]
                .outline()
                .filter(|_| self.is_opening[index])
            {
                openings.entry(outline).or_default().push(index);
            }
        }
        pieces
    }

    /// Some segments, cut wherever they reach or leave a piece's material. `Side::Inside` is on it.
    fn lay_on(&self, piece: &Nearby, segments: &[Segment]) -> Vec<(Segment, LoopSide)> {
        let contours = &self.arrangement.tree.contours;
        let effort = &self.arrangement.effort;
        let mut stretches = contours[piece.outline].region.pieces(segments, effort);
        for &opening in &piece.openings {
            let region = &contours[opening].region;
            effort.spend(stretches.len());
            if effort.check().is_err() {
                break;
            }
            for (stretch, side) in std::mem::take(&mut stretches) {
                if side == LoopSide::Outside || !region.is_near(stretch.bounds()) {
                    stretches.push((stretch, side));
                    continue;
                }
                for (part, side_of_opening) in region.pieces(&[stretch], effort) {
                    stretches.push((
                        part,
                        match side_of_opening {
                            LoopSide::Inside => LoopSide::Outside,
                            LoopSide::OnEdge => LoopSide::OnEdge,
                            LoopSide::Outside => side,
                        },
                    ));
                }
            }
        }
        stretches
    }

    /// The region in which an element that runs off a piece is kept, if it reaches beyond that.
    fn overhang_limit(&self, outline: usize, element: Bounds) -> Option<TrimBoundary> {
        let piece = self.arrangement.tree.contours[outline].region.bounds;
        let margins = Point::new(MOST_OVERHANG, MOST_OVERHANG) * 2.0;
        let limit = centred(piece.centre(), piece.extent() + margins);
        (limit.union(element) != limit).then(|| TrimBoundary::new(&[Path::rectangle(limit)]))
    }

    fn marking(&self, kind: MarkingKind, origin: EntityOrigin) -> Marking {
        let mut marking = Marking::new(kind, origin.style.to_layer(self.source.names));
        marking.dashes = origin.style.dashes.lengths();
        marking.paint = origin.paint;
        marking
    }

    fn add(
        &mut self,
        outline: usize,
        origin: EntityOrigin,
        markings: Vec<Marking>,
        untrimmed: Vec<Path>,
    ) {
        if let Some(draft) = self.drafts.get_mut(&outline) {
            draft.elements.push(Element {
                order: origin.order(),
                markings,
                untrimmed,
            });
        }
    }

    fn leave_out(&mut self, strokes: &[Stroke]) {
        self.ledger.add(strokes[0].origin.style, InkRole::Skip, 1);
        self.sketch
            .left_out
            .extend(strokes.iter().map(Stroke::path));
    }
}
