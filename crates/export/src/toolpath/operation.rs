//! One step of a machine's work.

use cutmap_core::internal::{Paint, Picture};
use cutmap_core::{Drawing, Hole, Layer, Length, Marking, Part, Path, Text};

use crate::geometry::{holes, markings};

/// What an operation does to its piece, in the order of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum OperationRole<'a> {
    Marking(&'a Layer),
    /// A line that is cut through and frees nothing, as in a living hinge.
    Slit(&'a Layer),
    /// A hole on a layer of its own, which may be drilled or be a pocket.
    LayerHole(&'a Layer),
    Hole,
    Outline,
}

pub enum OperationShape {
    Path(Path),
    /// The loops around an area that is engraved, which lies to their left.
    Area(Vec<Path>),
    Text(Text),
    /// A picture, and the loops to which it is clipped. There are none if it lies on its piece.
    Picture(Picture, Vec<Path>),
}

/// What an element is for, and how it was drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct OperationInk<'a> {
    pub role: OperationRole<'a>,
    /// `None` for a listed part, and for the cuts in plans of earlier releases.
    pub drawn: Option<(&'a Layer, Paint)>,
    /// Whether the drawing that it comes from picks its operations by colour.
    pub is_colour_coded: bool,
}

impl<'a> OperationInk<'a> {
    fn new(part: &Part, role: OperationRole<'a>, drawn: Option<(&'a Layer, Paint)>) -> Self {
        let is_colour_coded = part
            .drawing()
            .is_some_and(|drawing| drawing.appearance().is_colour_coded);
        Self {
            role,
            drawn,
            is_colour_coded,
        }
    }

    pub fn of_marking(part: &Part, marking: &'a Marking) -> Self {
        let role = if marking.is_cut {
            OperationRole::Slit
        } else {
            OperationRole::Marking
        };
        Self::new(
            part,
            role(&marking.layer),
            Some((&marking.layer, marking.drawn_paint())),
        )
    }

    pub fn of_hole(part: &'a Part, hole: &'a Hole) -> Self {
        let role = hole
            .layer
            .as_ref()
            .map_or(OperationRole::Hole, OperationRole::LayerHole);
        Self::new(
            part,
            role,
            part.drawing().and_then(|drawing| drawing.style_of(hole)),
        )
    }

    pub fn of_outline(part: &'a Part) -> Self {
        let style = part
            .drawing()
            .map(Drawing::appearance)
            .and_then(|appearance| appearance.outline.as_ref());
        Self::new(
            part,
            OperationRole::Outline,
            style.map(|style| (&style.layer, style.paint)),
        )
    }

    /// The ink of every marking, of every hole and of the outline of a part.
    pub fn all_of(part: &'a Part) -> impl Iterator<Item = Self> {
        let markings = markings(part)
            .iter()
            .map(|marking| Self::of_marking(part, marking));
        let holes = holes(part).iter().map(|hole| Self::of_hole(part, hole));
        markings.chain(holes).chain([Self::of_outline(part)])
    }

    pub fn is_cut(self) -> bool {
        !matches!(self.role, OperationRole::Marking(_))
    }
}

/// One path, area, text or picture, in its place on the sheet.
pub struct Operation<'a> {
    /// The index of its piece among the placements.
    pub piece: usize,
    pub ink: OperationInk<'a>,
    pub shape: OperationShape,
    /// The dashes and gaps of a line; empty for a solid one.
    pub dashes: &'a [Length],
}

impl<'a> Operation<'a> {
    /// An operation along a solid line.
    pub(super) fn along(path: Path, piece: usize, ink: OperationInk<'a>) -> Self {
        Self {
            piece,
            ink,
            shape: OperationShape::Path(path),
            dashes: &[],
        }
    }

    /// The path that it cuts; `None` for a marking.
    pub fn cut_path(&self) -> Option<&Path> {
        match &self.shape {
            OperationShape::Path(path) if self.ink.is_cut() => Some(path),
            _ => None,
        }
    }

    /// The loop that it cuts, if that certainly goes through the material. A hole on a layer of its
    /// own may not.
    pub(super) fn through_path(&self) -> Option<&Path> {
        let is_through = matches!(self.ink.role, OperationRole::Hole | OperationRole::Outline);
        self.cut_path().filter(|_| is_through)
    }
}
