use crate::{Axis, Length, Rect};

/// One pass of the saw, from edge to edge of a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The panel, where it lay on the sheet.
    pub panel: Rect,
    /// The direction in which the blade runs: X is a rip, Y a cross-cut.
    pub along: Axis,
    /// The sheet coordinate, across the cut, at which the kerf begins. The kerf may overhang the
    /// panel's edge.
    pub position: Length,
}

impl Cut {
    /// A cut from its fields.
    pub fn new(panel: Rect, along: Axis, position: Length) -> Self {
        Self {
            panel,
            along,
            position,
        }
    }

    /// The fence setting: the distance from the panel's left or lower edge to the kerf.
    /// It is zero where the cut only shaves that edge.
    pub fn fence(&self) -> Length {
        (self.position - self.panel.start(self.along.other())).max(Length::ZERO)
    }

    /// How far the blade travels.
    pub fn length(&self) -> Length {
        self.panel.size.along(self.along)
    }

    /// The two panels that the cut leaves: before the kerf, and beyond it. Either is `None` if
    /// nothing is left on that side.
    pub(crate) fn halves(&self, kerf: Length) -> [Option<Rect>; 2] {
        let across = self.along.other();
        [
            (self.panel.start(across), self.position),
            (self.position + kerf, self.panel.end(across)),
        ]
        .map(|(start, end)| (start < end).then(|| self.panel.spanning(across, start, end)))
    }
}

/// What a cut leaves on one side of the blade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A finished piece, by its index among the layout's placements.
    Piece(usize),
    /// A panel that is cut further, by its number.
    Panel(u32),
    /// Scrap, which may be worth keeping.
    Scrap(Rect),
    /// Only sawdust.
    Nothing,
}

/// A verified cut, as the operator sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SawStep {
    /// The cut.
    pub cut: Cut,
    /// The number of the panel that is cut. The sheet is 1, and what remains of a panel keeps its
    /// number.
    pub panel: u32,
    /// Its stage, from 1; `None` for trimming the margin, a lone piece or an offcut.
    pub stage: Option<u32>,
    /// What comes off between the fence and the blade.
    pub near: Outcome,
    /// What is left beyond the blade.
    pub far: Outcome,
}
