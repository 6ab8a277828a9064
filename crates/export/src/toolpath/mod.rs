//! What a machine does on one sheet, in order.

mod beam;
mod merge;
mod nesting;
mod tour;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use cutmap_core::internal::isometry_of;
use cutmap_core::{
    Bounds, Job, Layer, Layout, Length, Marking, MarkingKind, Part, Path, Placement, Point, Text,
};

pub use self::beam::{Beam, Compensated};
pub use self::merge::TOLERANCE as MERGE_TOLERANCE;
use self::tour::tour;
use crate::geometry::{bounds, holes, markings};

/// What an operation does to its piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role<'a> {
    Marking(&'a Layer),
    /// A hole on a layer of its own, which may be drilled or be a pocket.
    LayerHole(&'a Layer),
    Hole,
    Outline,
}

pub enum Shape {
    Path(Path),
    /// The loops around an area that is engraved, which lies to their left.
    Area(Vec<Path>),
    Text(Text),
}

/// One path or text, in its place on the sheet.
pub struct Operation<'a> {
    pub role: Role<'a>,
    pub shape: Shape,
    /// The dashes and gaps of a marking; empty for a solid line.
    pub dashes: &'a [Length],
}

impl Operation<'_> {
    /// Its path, unless it is a marking.
    pub fn cut_path(&self) -> Option<&Path> {
        match (&self.shape, self.role) {
            (_, Role::Marking(_)) | (Shape::Text(_) | Shape::Area(_), _) => None,
            (Shape::Path(path), _) => Some(path),
        }
    }
}

/// Each piece's markings, holes and outline, with a piece in a hole before that hole. Whatever is cut
/// free may drop or shift, so nothing is done to it afterwards.
pub fn operations<'a>(
    job: &'a Job,
    layout: &'a Layout,
    beam: &'a Beam,
    merge_lines: bool,
) -> Box<dyn Iterator<Item = Operation<'a>> + 'a> {
    let mut sequences = BTreeMap::new();
    let has_common_lines = merge_lines && is_grid_of_boxes(job, layout);
    let pieces = piece_order(job, layout)
        .into_iter()
        .flat_map(move |(piece, depth)| {
            let placement = &layout.placements()[piece];
            let part = &job.parts()[placement.part];
            let sequence = part.drawing().map(|_| {
                &*sequences
                    .entry(placement.part)
                    .or_insert_with(|| Sequence::new(part))
            });
            let mut operations = sequence.unwrap_or(&Sequence::default()).operations(
                part,
                placement,
                beam.of(placement.part),
            );
            if let Some(outline) = operations.last_mut().filter(|_| has_common_lines) {
                let (Bounds { min, max }, half) =
                    (bounds(placement.rect(part)), job.rules().beam.mm() / 2.0);
                let step = Point::new(half, half);
                outline.shape = Shape::Path(Path::rectangle(Bounds {
                    min: min - step,
                    max: max + step,
                }));
            }
            operations
                .into_iter()
                .map(move |operation| (depth, operation))
        });
    if merge_lines {
        Box::new(merged(pieces.collect()))
    } else {
        Box::new(pieces.map(|(_, operation)| operation))
    }
}

/// Whether all pieces are upright rectangles that a beam goes round. Their lines then keep square corners, since each
/// rounded one would be left over as a cut of its own when lines are merged.
fn is_grid_of_boxes(job: &Job, layout: &Layout) -> bool {
    let is_box = |placement: &Placement| {
        let part = &job.parts()[placement.part];
        let area = part.size().length.mm() * part.size().width.mm();
        placement.angle % 90.0 == 0.0 && part.outline().signed_area() > area * (1.0 - 1e-9)
    };
    job.rules().beam > Length::ZERO && layout.placements().iter().all(is_box)
}

/// The pieces in cutting order, each with the number of holes around it.
pub fn piece_order(job: &Job, layout: &Layout) -> Vec<(usize, usize)> {
    let start_of = |piece: usize| {
        let placement = &layout.placements()[piece];
        let part = &job.parts()[placement.part];
        isometry_of(placement, part).apply(
            part.drawing()
                .map_or(Point::default(), |drawing| start(drawing.outline())),
        )
    };
    let mut guests = BTreeMap::<_, Vec<_>>::new();
    for (piece, host) in nesting::hosts(job, layout).into_iter().enumerate() {
        guests
            .entry(host)
            .or_default()
            .push((start_of(piece), piece));
    }
    let mut tour_within = |host, from| {
        guests
            .remove(&host)
            .map_or_else(Vec::new, |stops| tour(from, stops))
    };
    let (mut order, mut here) = (
        Vec::with_capacity(layout.placements().len()),
        Point::default(),
    );
    let mut levels = vec![(None, tour_within(None, here).into_iter())];
    while let Some((host, waiting)) = levels.last_mut() {
        if let Some(piece) = waiting.next() {
            levels.push((Some(piece), tour_within(Some(piece), here).into_iter()));
        } else {
            if let Some(piece) = *host {
                order.push((piece, levels.len() - 2));
                here = start_of(piece);
            }
            levels.pop();
        }
    }
    order
}

fn start(path: &Path) -> Point {
    path.vertices()
        .first()
        .map_or(Point::default(), |vertex| vertex.point)
}

/// The order of one part's markings and holes.
#[derive(Default)]
struct Sequence {
    markings: Vec<usize>,
    holes: Vec<usize>,
}

impl Sequence {
    /// Planned backwards from the outline's start, so that the last hole lies near it.
    fn new(part: &Part) -> Self {
        let end = start(&part.outline());
        let mut hole_order = tour(
            end,
            holes(part).iter().map(|hole| start(&hole.path)).zip(0..),
        );
        hole_order.reverse();
        // Pockets and drilled holes need the material that a through cut lets fall.
        hole_order
            .sort_by_key(|&hole| (holes(part)[hole].layer.is_none(), &holes(part)[hole].layer));
        let starts = markings(part).iter().map(|marking| match &marking.kind {
            MarkingKind::Path(path) => start(path),
            MarkingKind::Text(text) => text.position,
            _ => end,
        });
        Self {
            markings: tour(end, starts.zip(0..)),
            holes: hole_order,
        }
    }

    /// The outline comes last.
    fn operations<'a>(
        &self,
        part: &'a Part,
        placement: &Placement,
        moved: Option<&Compensated>,
    ) -> Vec<Operation<'a>> {
        let isometry = isometry_of(placement, part);
        let mut operations = Vec::new();
        let mut areas: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for Marking {
            kind,
            layer,
            dashes,
            is_filled,
            ..
        } in self.markings.iter().map(|&index| &markings(part)[index])
        {
            let shape = match kind {
                MarkingKind::Path(path) if *is_filled => {
                    areas.entry(layer).or_default().push(isometry.path(path));
                    continue;
                }
                MarkingKind::Path(path) if path.vertices().len() > 1 => {
                    Shape::Path(isometry.path(path))
                }
                MarkingKind::Text(text) => Shape::Text(isometry.text(text)),
                _ => continue,
            };
            operations.push(Operation {
                role: Role::Marking(layer),
                shape,
                dashes,
            });
        }
        let filled = |(layer, loops)| Operation {
            role: Role::Marking(layer),
            shape: Shape::Area(loops),
            dashes: &[],
        };
        operations.splice(..0, areas.into_iter().map(filled));
        let mut cut = |role, path: &Path| {
            operations.push(Operation {
                role,
                shape: Shape::Path(isometry.path(path)),
                dashes: &[],
            })
        };
        for &index in &self.holes {
            let hole = &holes(part)[index];
            let lines = moved.map_or(std::slice::from_ref(&hole.path), |moved| {
                &moved.holes[index]
            });
            lines.iter().for_each(|line| {
                cut(
                    hole.layer.as_ref().map_or(Role::Hole, Role::LayerHole),
                    line,
                )
            });
        }
        match moved {
            Some(Compensated { outline, .. }) => {
                outline
                    .iter()
                    .filter(|line| line.signed_area() < 0.0)
                    .for_each(|bay| cut(Role::Hole, bay));
                outline
                    .iter()
                    .filter(|line| line.signed_area() > 0.0)
                    .for_each(|line| cut(Role::Outline, line));
            }
            None => cut(Role::Outline, &part.outline()),
        }
        operations
    }
}

/// A piece that shares edges can be cut free by its neighbours, so all the inner work on one level of
/// nesting comes before any outline of that level.
fn merged(mut operations: Vec<(usize, Operation)>) -> impl Iterator<Item = Operation> {
    operations.sort_by_key(|(depth, operation)| (Reverse(*depth), operation.role == Role::Outline));
    let is_through = |operation: &Operation| matches!(operation.role, Role::Hole | Role::Outline);
    let through = operations
        .iter()
        .map(|(_, operation)| operation)
        .filter(|operation| is_through(operation));
    let mut remainders =
        merge::remainders(&through.filter_map(Operation::cut_path).collect::<Vec<_>>()).into_iter();
    operations.into_iter().flat_map(move |(_, operation)| {
        if !is_through(&operation) {
            return vec![operation];
        }
        let paths = remainders.next().into_iter().flatten();
        paths
            .map(|path| Operation {
                role: operation.role,
                shape: Shape::Path(path),
                dashes: &[],
            })
            .collect()
    })
}
