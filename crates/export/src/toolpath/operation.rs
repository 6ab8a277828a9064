//! One step of a machine's work.

use cutmap_core::{Layer, Length, Path, Text};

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

impl<'a> Operation<'a> {
    /// An operation along a solid line.
    pub(super) fn along(path: Path, role: Role<'a>) -> Self {
        Self {
            role,
            shape: Shape::Path(path),
            dashes: &[],
        }
    }

    /// The path that it cuts; `None` for a marking.
    pub fn cut_path(&self) -> Option<&Path> {
        match (&self.shape, self.role) {
            (_, Role::Marking(_)) | (Shape::Text(_) | Shape::Area(_), _) => None,
            (Shape::Path(path), _) => Some(path),
        }
    }

    /// The path that it cuts, if that certainly goes through the material. A hole on a layer of its
    /// own may not.
    pub(super) fn through_path(&self) -> Option<&Path> {
        let is_through = matches!(self.role, Role::Hole | Role::Outline);
        self.cut_path().filter(|_| is_through)
    }
}
