//! The order of the work on one part.

use std::collections::BTreeMap;

use cutmap_core::internal::Isometry;
use cutmap_core::{MarkingKind, Part, Path, Point};

use super::beam::Compensated;
use super::operation::{Operation, Role, Shape};
use super::tour::tour;
use crate::geometry::{holes, markings};

/// The indices of one part's markings and holes, in working order.
pub struct Sequence {
    markings: Vec<usize>,
    holes: Vec<usize>,
}

impl Sequence {
    /// The holes are toured backwards from the outline's start, so that the last one lies near it.
    pub fn new(part: &Part) -> Self {
        let end = outline_start(part);
        let holes = holes(part);
        let hole_starts = holes.iter().map(|hole| start(&hole.path));
        let mut hole_order = tour(end, hole_starts.zip(0..));
        hole_order.reverse();
        // Pockets and drilled holes need the material that a through cut lets fall.
        hole_order.sort_by_key(|&hole| (holes[hole].layer.is_none(), &holes[hole].layer));
        let marking_starts = markings(part).iter().map(|marking| match &marking.kind {
            MarkingKind::Path(path) => start(path),
            MarkingKind::Text(text) => text.position,
            _ => end,
        });
        Self {
            markings: tour(end, marking_starts.zip(0..)),
            holes: hole_order,
        }
    }

    /// The markings of one piece: first the engraved areas, then the lines and texts.
    pub fn marking_operations<'a>(
        &self,
        part: &'a Part,
        isometry: &Isometry,
    ) -> Vec<Operation<'a>> {
        let mut operations = Vec::new();
        let mut areas: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &index in &self.markings {
            let marking = &markings(part)[index];
            let shape = match &marking.kind {
                MarkingKind::Path(path) if marking.is_filled => {
                    let loops = areas.entry(&marking.layer).or_default();
                    loops.push(isometry.path(path));
                    continue;
                }
                MarkingKind::Path(path) if path.vertices().len() > 1 => {
                    Shape::Path(isometry.path(path))
                }
                MarkingKind::Text(text) => Shape::Text(isometry.text(text)),
                _ => continue,
            };
            operations.push(Operation {
                role: Role::Marking(&marking.layer),
                shape,
                dashes: &marking.dashes,
            });
        }
        let filled = |(layer, loops)| Operation {
            role: Role::Marking(layer),
            shape: Shape::Area(loops),
            dashes: &[],
        };
        operations.splice(..0, areas.into_iter().map(filled));
        operations
    }

    /// The holes of one piece, and then the bays of its outline that the beam cuts like holes.
    pub fn hole_operations<'a>(
        &self,
        part: &'a Part,
        isometry: &Isometry,
        compensated: Option<&Compensated>,
    ) -> Vec<Operation<'a>> {
        let mut operations = Vec::new();
        let mut cut = |lines: &[Path], role| {
            let placed = lines.iter().map(|line| isometry.path(line));
            operations.extend(placed.map(|line| Operation::along(line, role)));
        };
        for &index in &self.holes {
            let hole = &holes(part)[index];
            let role = hole.layer.as_ref().map_or(Role::Hole, Role::LayerHole);
            match compensated {
                Some(compensated) => cut(&compensated.holes[index], role),
                None => cut(std::slice::from_ref(&hole.path), role),
            }
        }
        if let Some(compensated) = compensated {
            cut(&compensated.bays, Role::Hole);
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
