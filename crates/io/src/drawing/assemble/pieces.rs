//! Makes the pieces: first the material of each, and then its artwork in painting order.

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::internal::{Appearance, CutStyle, Overhang, Paint};
use cutmap_core::{Hole, Marking, MarkingKind, Path};

use super::arrangement::Arrangement;
use super::artwork::{Element, Placer};
use super::roles::LoopRole;
use super::{DrawingContents, DrawingInput, lookalikes};
use crate::diagnostic::Kind;
use crate::drawing::Sketch;
use crate::drawing::contour::difference;
use crate::drawing::ink_use::{InkLedger, InkRole};
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::notes::DrawingNotes;
use crate::drawing::scene::{EntityOrigin, Name, Stroke};

/// One copy of a part, where it was drawn.
pub struct DrawnPiece {
    pub outline: Path,
    pub holes: Vec<Hole>,
    pub markings: Vec<Marking>,
    pub appearance: Appearance,
    /// The block in which its outline was drawn.
    pub block: Option<Name>,
    /// Its texts that are not notes on bends, with their heights.
    pub labels: Vec<(String, f64)>,
}

/// A piece in the making.
pub struct Draft {
    pub outline: Stroke,
    pub holes: Vec<Stroke>,
    pub elements: Vec<Element>,
    pub labels: Vec<(String, f64)>,
}

pub fn make(
    arrangement: &Arrangement,
    mut source: DrawingInput,
    notes: &mut DrawingNotes,
) -> Result<DrawingContents, DrawingRefusal> {
    source.is_colour_coded &=
        source.scene.goes_by_colour || !marks_in_a_cutting_colour(arrangement);
    let outlines: Vec<_> = arrangement.outlines().collect();
    lookalikes::warn_of_lettering(&outlines, notes);
    lookalikes::warn_of_cut_fills(&outlines, notes);
    let mut roles = arrangement.classified.roles.clone();
    let drafts = draft_material(arrangement, &mut roles, notes);
    let mut ledger = InkLedger::default();
    for (&ink, &count) in &source.scene.skipped {
        ledger.add(ink, InkRole::Skip, count);
    }
    for draft in drafts.values() {
        for edge in std::iter::once(&draft.outline).chain(&draft.holes) {
            ledger.add(edge.origin.style, InkRole::Cut, 1).length += edge.length();
        }
        warn_if_off_page(&draft.outline, source, notes);
    }
    let mut placer = Placer::new(arrangement, roles, drafts, ledger, source, notes);
    placer.place_all()?;
    let Placer {
        drafts,
        ledger,
        mut sketch,
        ..
    } = placer;
    add_faults(arrangement, &mut sketch);

    let mut drafts: Vec<_> = drafts.into_iter().collect();
    drafts.sort_by_key(|(index, draft)| {
        (
            draft.outline.origin.instance,
            arrangement.tree.contours[*index].rank,
        )
    });
    let pieces: Vec<_> = drafts
        .into_iter()
        .map(|(_, draft)| draft.finish(source))
        .collect();
    let markings = pieces.iter().flat_map(|piece| &piece.markings);
    sketch.markings = markings
        .map(|marking| match &marking.kind {
            MarkingKind::Picture(picture) => MarkingKind::Path(picture.frame()),
            kind => kind.clone(),
        })
        .collect();
    Ok(DrawingContents {
        pieces,
        sketch,
        inks: ledger.into_uses(source.names),
        widest_slip: arrangement.classified.widest_slip,
    })
}

/// Whether only their layers tell some marked lines from the outlines, as is common in CAD. A laser
/// that goes by colour would cut those lines.
fn marks_in_a_cutting_colour(arrangement: &Arrangement) -> bool {
    let cutting: BTreeSet<_> = arrangement
        .outlines()
        .map(|outline| outline.style().colour.rgb())
        .collect();
    let mut styles = arrangement.lines.iter().map(|line| line.origin.style);
    styles.any(|style| style.is_artwork() && cutting.contains(&style.colour.rgb()))
}

/// The outline and the holes of each piece, by the index of its outline. Cut-outs that cannot be
/// subtracted from their piece become slits, which are cut all the same.
fn draft_material(
    arrangement: &Arrangement,
    roles: &mut [LoopRole],
    notes: &mut DrawingNotes,
) -> BTreeMap<usize, Draft> {
    let stroke = |index: usize| &arrangement.tree.contours[index].region.stroke;
    let mut drafts = BTreeMap::new();
    let mut overlapping: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for (index, contour, role) in arrangement.loops() {
        if role == LoopRole::Outline {
            let outline = stroke(index).clone();
            drafts.insert(
                index,
                Draft {
                    outline,
                    holes: Vec::new(),
                    elements: Vec::new(),
                    labels: Vec::new(),
                },
            );
        } else if let LoopRole::Cutout(outline) = role {
            let crossed = contour.crosses.map(|(other, _)| other);
            let group = overlapping.entry(outline).or_default();
            group.insert(index);
            group.extend(crossed.filter(|&other| roles[other] == LoopRole::Hole(outline)));
        }
    }
    for (outline, group) in overlapping {
        let cutouts: Vec<_> = group.iter().map(|&index| stroke(index)).collect();
        let merged = difference(stroke(outline), &cutouts, notes);
        for index in group {
            let what = match (&merged, roles[index]) {
                (Some(_), LoopRole::Hole(_)) => {
                    roles[index] = LoopRole::Cutout(outline);
                    continue;
                }
                (None, LoopRole::Hole(_)) => continue,
                (Some(_), _) => "cut-outs across an edge, taken out of the part as notches",
                (None, _) => {
                    roles[index] = LoopRole::Slit(outline);
                    "cut-outs across an edge that may part their piece, cut as drawn"
                }
            };
            notes.tally_as(Kind::Role, what, stroke(index).start(), |warning| warning);
        }
        if let Some(((edge, holes), draft)) = merged.zip(drafts.get_mut(&outline)) {
            draft.outline = edge;
            draft.holes = holes;
        }
    }
    for (index, role) in roles.iter().enumerate() {
        if let LoopRole::Hole(outline) = role
            && let Some(draft) = drafts.get_mut(outline)
        {
            draft.holes.push(stroke(index).clone());
        }
    }
    drafts
}

/// People park spare parts beside the page, where no laser program would cut them.
fn warn_if_off_page(outline: &Stroke, source: DrawingInput, notes: &mut DrawingNotes) {
    let centre = outline.bounds().centre();
    if let Some(page) = source.scene.page
        && !((page.min.x..=page.max.x).contains(&centre.x)
            && (page.min.y..=page.max.y).contains(&centre.y))
    {
        let what = "parts that lie off the page, read all the same";
        notes.tally_as(Kind::Role, what, outline.start(), |warning| {
            warning.advice("delete or hide those that are not to be cut")
        });
    }
}

fn add_faults(arrangement: &Arrangement, sketch: &mut Sketch) {
    for (index, points) in &arrangement.classified.faults {
        let contour = &arrangement.tree.contours[*index];
        sketch.faults.extend(points);
        match &contour.broken {
            None => sketch.faulty.push(contour.region.stroke.path()),
            Some(broken) => sketch.faulty.extend(
                broken
                    .chains
                    .iter()
                    .map(|&chain| arrangement.lines[chain].path()),
            ),
        }
    }
}

impl Draft {
    fn finish(mut self, source: DrawingInput) -> DrawnPiece {
        // The places in the painting order are counted anew, so that copies of a part are equal.
        let edges = std::iter::once(&self.outline).chain(&self.holes);
        let filled = edges
            .map(|edge| edge.origin)
            .filter(|origin| origin.fill().is_some());
        let mut orders: Vec<_> = filled.map(|origin| origin.order()).collect();
        orders.extend(self.elements.iter().map(|element| element.order));
        orders.sort_unstable();
        orders.dedup();
        let renumbered = |paint: Paint| Paint {
            order: orders.partition_point(|&order| order < paint.order) as u32,
            ..paint
        };
        let style_of = |origin: EntityOrigin| {
            let paint = match origin.paint {
                Some(paint) if paint.fill.is_some() => renumbered(paint),
                Some(paint) => Paint { order: 0, ..paint },
                None => Paint::hairline(origin.style.colour.rgb()),
            };
            CutStyle {
                layer: origin.style.to_layer(source.names),
                paint,
            }
        };

        let outline_style = style_of(self.outline.origin);
        let hole_of = |edge: &Stroke| {
            let style = style_of(edge.origin);
            let goes_through = edge.origin.style.goes_through(self.outline.origin.style);
            let is_implied = if goes_through {
                style == outline_style && style.paint.fill.is_none()
            } else {
                style.paint == Paint::hairline(style.layer.look())
            };
            let mut hole = Hole::new(edge.path(), (!goes_through).then(|| style.layer.clone()));
            hole.style = (!is_implied).then_some(style);
            hole
        };
        let holes = self.holes.iter().map(hole_of).collect();

        self.elements.sort_by_key(|element| element.order);
        let mut markings = Vec::new();
        let mut overhangs = Vec::new();
        for element in self.elements {
            let first = markings.len();
            for mut marking in element.markings {
                marking.paint = marking.paint.map(renumbered);
                markings.push(marking);
            }
            if !element.untrimmed.is_empty() {
                overhangs.push(Overhang {
                    markings: first..markings.len(),
                    paths: element.untrimmed,
                });
            }
        }
        DrawnPiece {
            outline: self.outline.path(),
            holes,
            markings,
            appearance: Appearance {
                outline: Some(outline_style),
                is_colour_coded: source.is_colour_coded,
                overhangs,
            },
            block: self.outline.origin.block,
            labels: self.labels,
        }
    }
}
