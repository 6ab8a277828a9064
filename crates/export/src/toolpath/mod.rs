//! What a machine does on one sheet, in order.

mod artwork;
mod beam;
mod merge;
mod nesting;
mod operation;
mod order;
mod sequence;
mod tour;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use cutmap_core::internal::{TrimBoundary, centred, isometry_of};
use cutmap_core::{Bounds, Job, Layout, Length, Path, Placement, Point};

pub use self::artwork::Artworks;
pub use self::beam::{BeamOffsets, Compensated};
use self::merge::Remainders;
pub use self::operation::{Operation, OperationInk, OperationRole, OperationShape};
use self::order::Visit;
use self::sequence::{PlacedPiece, Sequence};
use crate::geometry::{bounds, origin_bounds};

/// Artwork may lie this many millimetres off the sheet, so that a line along its edge is kept.
const SHEET_SLACK: f64 = 1e-3;

/// The results for one layout that are slow to work out, and that several files need. The paths
/// themselves are made again for each file, since keeping them would take much memory.
#[derive(Default)]
pub struct ToolpathCache {
    visits: OnceLock<Vec<Visit>>,
    sequences: OnceLock<BTreeMap<usize, Sequence>>,
    remainders: OnceLock<Remainders>,
}

/// The work on one layout.
#[derive(Clone, Copy)]
pub struct Toolpath<'a> {
    pub job: &'a Job,
    pub layout: &'a Layout,
    pub beam: &'a BeamOffsets<'a>,
    pub artworks: &'a Artworks<'a>,
    pub cache: &'a ToolpathCache,
}

impl<'a> Toolpath<'a> {
    /// The indices of the placements, in cutting order.
    pub fn pieces(self) -> impl Iterator<Item = usize> + use<'a> {
        self.visits().iter().map(|visit| visit.piece)
    }

    /// For each placement, the number of holes around it.
    pub fn depths(self) -> Vec<usize> {
        let mut depths = vec![0; self.layout.placements().len()];
        for visit in self.visits() {
            depths[visit.piece] = visit.depth;
        }
        depths
    }

    /// Each piece's markings, holes and outline, with a piece in a hole before that hole. Whatever
    /// is cut free may drop or shift, so nothing is done to it afterwards.
    pub fn operations(self) -> impl Iterator<Item = Operation<'a>> + use<'a> {
        self.pieces().flat_map(move |piece| {
            let inner_work = self.inner_work(piece);
            inner_work.into_iter().chain(self.outlines(piece))
        })
    }

    /// The operations, with an edge that two pieces share cut only once.
    pub fn merged_operations(self) -> impl Iterator<Item = Operation<'a>> + use<'a> {
        let remainders = self.cache.remainders.get_or_init(|| self.remainders());
        let mut loop_numbers = 0..;
        self.level_by_level().flat_map(move |operation| {
            let number = operation.through_path().and_then(|_| loop_numbers.next());
            let remainder = number.and_then(|number| remainders.get(&number));
            let Operation { piece, ink, .. } = operation;
            let paths = remainder.into_iter().flatten();
            let shortened = paths.map(move |path| Operation::along(path.clone(), piece, ink));
            shortened.chain(remainder.is_none().then_some(operation))
        })
    }

    /// Whether two pieces' lines can coincide. They are at least the kerf less the beam apart.
    pub fn can_share_edges(self) -> bool {
        let rules = self.job.rules();
        (rules.kerf - rules.beam).mm() <= merge::TOLERANCE
    }

    fn remainders(self) -> Remainders {
        if !self.can_share_edges() {
            return Remainders::new();
        }
        let operations: Vec<_> = self.level_by_level().collect();
        let loops = operations.iter().filter_map(Operation::through_path);
        merge::remainders(&loops.collect::<Vec<_>>())
    }

    /// The order for merged lines. A piece that shares edges can be cut free by its neighbours, so
    /// all the inner work on one level of nesting comes before any outline of that level.
    fn level_by_level(self) -> impl Iterator<Item = Operation<'a>> + use<'a> {
        let has_square_corners = self.is_grid_of_boxes();
        let mut levels = BTreeMap::<_, Vec<_>>::new();
        for visit in self.visits() {
            let level = levels.entry(Reverse(visit.depth)).or_default();
            level.push(visit.piece);
        }
        let inner_work = move |piece| self.inner_work(piece);
        let outlines = move |piece| {
            if has_square_corners {
                vec![self.square_outline(piece)]
            } else {
                self.outlines(piece)
            }
        };
        levels.into_values().flat_map(move |pieces| {
            let inner_work = pieces.clone().into_iter().flat_map(inner_work);
            inner_work.chain(pieces.into_iter().flat_map(outlines))
        })
    }

    /// Whether all pieces are upright rectangles that a beam goes round. Their merged lines keep
    /// square corners, since each rounded one would be left over as a cut of its own.
    fn is_grid_of_boxes(self) -> bool {
        let is_box = |placement: &Placement| {
            let part = &self.job.parts()[placement.part];
            let area = part.size().length.mm() * part.size().width.mm();
            placement.angle % 90.0 == 0.0 && part.outline().signed_area() > area * (1.0 - 1e-9)
        };
        self.job.rules().beam > Length::ZERO && self.layout.placements().iter().all(is_box)
    }

    /// A piece's markings and slits.
    pub fn artwork(self, piece: usize) -> Vec<Operation<'a>> {
        let part = self.layout.placements()[piece].part;
        let Some((sequence, artwork)) = self.sequences().get(&part).zip(self.artworks.of(part))
        else {
            return Vec::new();
        };
        let operations = sequence.marking_operations(&self.placed(piece), artwork);
        if artwork.overhangs {
            self.on_sheet(operations)
        } else {
            operations
        }
    }

    /// Trims what reaches off the sheet from a piece at its edge, since a machine may refuse a file
    /// that leaves its bed.
    fn on_sheet(self, operations: Vec<Operation<'a>>) -> Vec<Operation<'a>> {
        let sheet = origin_bounds(self.layout.size());
        let sheet = centred(
            sheet.centre(),
            sheet.extent() + Point::new(SHEET_SLACK, SHEET_SLACK),
        );
        let leaves = |path: &Path| sheet.union(path.bounds()) != sheet;
        let boundary = || TrimBoundary::new(&[Path::rectangle(sheet)]);
        let mut kept = Vec::with_capacity(operations.len());
        for operation in operations {
            let shapes = match &operation.shape {
                OperationShape::Path(path) if leaves(path) => boundary()
                    .trim_line(path)
                    .into_iter()
                    .map(OperationShape::Path)
                    .collect(),
                OperationShape::Area(loops) if loops.iter().any(leaves) => {
                    vec![OperationShape::Area(boundary().trim_area(loops))]
                }
                _ => {
                    kept.push(operation);
                    continue;
                }
            };
            kept.extend(
                shapes
                    .into_iter()
                    .map(|shape| Operation { shape, ..operation }),
            );
        }
        kept
    }

    /// A piece's markings, slits and holes.
    fn inner_work(self, piece: usize) -> Vec<Operation<'a>> {
        let part = self.layout.placements()[piece].part;
        let mut operations = self.artwork(piece);
        if let Some(sequence) = self.sequences().get(&part) {
            operations.extend(sequence.hole_operations(&self.placed(piece), self.beam.of(part)));
        }
        operations
    }

    /// The cuts that free a piece.
    fn outlines(self, piece: usize) -> Vec<Operation<'a>> {
        let PlacedPiece { part, isometry, .. } = self.placed(piece);
        let cut = |line: &Path| {
            Operation::along(isometry.path(line), piece, OperationInk::of_outline(part))
        };
        match self.beam.of(self.layout.placements()[piece].part) {
            Some(compensated) => compensated.outline.iter().map(cut).collect(),
            None => vec![cut(&part.outline())],
        }
    }

    /// The cut half a beam outside a piece's box.
    fn square_outline(self, piece: usize) -> Operation<'a> {
        let placement = &self.layout.placements()[piece];
        let part = &self.job.parts()[placement.part];
        let Bounds { min, max } = bounds(placement.rect(part));
        let half_beam = self.job.rules().beam.mm() / 2.0;
        let step = Point::new(half_beam, half_beam);
        let path = Path::rectangle(Bounds {
            min: min - step,
            max: max + step,
        });
        Operation::along(path, piece, OperationInk::of_outline(part))
    }

    fn placed(self, piece: usize) -> PlacedPiece<'a> {
        let placement = &self.layout.placements()[piece];
        let part = &self.job.parts()[placement.part];
        PlacedPiece {
            index: piece,
            part,
            isometry: isometry_of(placement, part),
        }
    }

    fn visits(self) -> &'a [Visit] {
        let visits = || order::visits(self.job, self.layout);
        self.cache.visits.get_or_init(visits)
    }

    /// The sequence of each drawn part on the layout, by the part's index.
    fn sequences(self) -> &'a BTreeMap<usize, Sequence> {
        self.cache.sequences.get_or_init(|| {
            let mut sequences = BTreeMap::new();
            for placement in self.layout.placements() {
                let part = &self.job.parts()[placement.part];
                if let Some(artwork) = self.artworks.of(placement.part) {
                    let entry = sequences.entry(placement.part);
                    entry.or_insert_with(|| Sequence::new(part, artwork));
                }
            }
            sequences
        })
    }
}
