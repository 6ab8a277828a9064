//! The order of the work on one part.

use cutmap_core::internal::Isometry;
use cutmap_core::{Marking, MarkingKind, Part, Path, Point};

use super::artwork::Artwork;
use super::beam::Compensated;
use super::operation::{Operation, OperationInk, OperationRole, OperationShape};
use super::tour::tour;
use crate::geometry::holes;

/// One piece on a layout.
pub struct PlacedPiece<'a> {
    /// Its index among the placements.
    pub index: usize,
    pub part: &'a Part,
    /// What takes the part to the piece's place on the sheet.
    pub isometry: Isometry,
}

/// The indices of one part's markings and holes, in working order.
pub struct Sequence {
    /// The filled areas and the pictures, in their painting order, since they may hide each other.
    areas: Vec<usize>,
    /// The marked lines and texts, and then the slits.
    lines: Vec<usize>,
    holes: Vec<usize>,
}

impl Sequence {
    /// The holes are toured backwards from the outline's start, so that the last one lies near it.
    pub fn new(part: &Part, artwork: Artwork) -> Self {
        let end = outline_start(part);
        let holes = holes(part);
        let hole_starts = holes.iter().map(|hole| start(&hole.path));
        let mut hole_order = tour(end, hole_starts.zip(0..));
        hole_order.reverse();
        // Pockets and drilled holes come first, while the through cuts have not yet loosened the
        // material around them.
        hole_order.sort_by_key(|&hole| (holes[hole].layer.is_none(), &holes[hole].layer));

        let mut areas = Vec::new();
        let mut marked = Vec::new();
        let mut slits = Vec::new();
        for (index, marking) in artwork.markings.iter().enumerate() {
            match &marking.kind {
                MarkingKind::Path(path) if marking.is_cut => slits.push((start(path), index)),
                MarkingKind::Path(path) if !marking.is_filled => marked.push((start(path), index)),
                MarkingKind::Text(text) => marked.push((text.position, index)),
                _ => areas.push(index),
            }
        }
        // Plans of earlier releases have no painting order, and one area for each layer.
        if areas
            .iter()
            .all(|&index| artwork.markings[index].paint.is_none())
        {
            areas.sort_by_key(|&index| &artwork.markings[index].layer);
        }
        let lines = [tour(end, marked), tour(end, slits)].concat();
        Self {
            areas,
            lines,
            holes: hole_order,
        }
    }

    /// The markings of one piece: the engraved areas, then the lines and texts, then the slits.
    pub fn marking_operations<'a>(
        &self,
        piece: &PlacedPiece<'a>,
        artwork: Artwork<'a>,
    ) -> Vec<Operation<'a>> {
        let markings = artwork.markings;
        let isometry = &piece.isometry;
        let placed_path = |&index: &usize| match &markings[index].kind {
            MarkingKind::Path(path) => Some(isometry.path(path)),
            _ => None,
        };
        let is_one_shape = |&one: &usize, &next: &usize| {
            let key =
                |marking: &'a Marking| marking.is_filled.then_some((&marking.layer, marking.paint));
            key(&markings[one]).is_some() && key(&markings[one]) == key(&markings[next])
        };
        let mut operations = Vec::new();
        for element in self
            .areas
            .chunk_by(is_one_shape)
            .chain(self.lines.chunks(1))
        {
            let marking = &markings[element[0]];
            let shape = match &marking.kind {
                MarkingKind::Path(_) if marking.is_filled => {
                    OperationShape::Area(element.iter().filter_map(placed_path).collect())
                }
                MarkingKind::Path(path) if path.vertices().len() > 1 => {
                    OperationShape::Path(isometry.path(path))
                }
                MarkingKind::Text(text) => OperationShape::Text(isometry.text(text)),
                MarkingKind::Picture(picture) => {
                    let clip = artwork.clip.iter().map(|path| isometry.path(path));
                    OperationShape::Picture(isometry.picture(picture), clip.collect())
                }
                _ => continue,
            };
            let ink = OperationInk::of_marking(piece.part, marking);
            operations.push(Operation {
                piece: piece.index,
                ink,
                shape,
                dashes: &marking.dashes,
            });
        }
        operations
    }

    /// The holes of one piece, and then the bays of its outline that the beam cuts like holes.
    pub fn hole_operations<'a>(
        &self,
        piece: &PlacedPiece<'a>,
        compensated: Option<&Compensated>,
    ) -> Vec<Operation<'a>> {
        let mut operations = Vec::new();
        let mut cut = |lines: &[Path], ink| {
            let placed = lines.iter().map(|line| piece.isometry.path(line));
            operations.extend(placed.map(|line| Operation::along(line, piece.index, ink)));
        };
        for &index in &self.holes {
            let hole = &holes(piece.part)[index];
            let ink = OperationInk::of_hole(piece.part, hole);
            match compensated {
                Some(compensated) => cut(&compensated.holes[index], ink),
                None => cut(std::slice::from_ref(&hole.path), ink),
            }
        }
        if let Some(compensated) = compensated {
            cut(
                &compensated.bays,
                OperationInk {
                    role: OperationRole::Hole,
                    ..OperationInk::of_outline(piece.part)
                },
            );
        }
        operations
    }
}

/// Where the cut of a part's outline starts, in the part's own coordinates.
pub fn outline_start(part: &Part) -> Point {
    let drawing = part.drawing();
    drawing.map_or(Point::default(), |drawing| start(drawing.outline()))
}

fn start(path: &Path) -> Point {
    let first = path.vertices().first();
    first.map_or(Point::default(), |vertex| vertex.point)
}
