use super::{Drawing, Rules, Stock};
use crate::{Axis, Length, Rect, Size};

/// Where pieces may lie on one stock: within its margins and its outline, and off its defects and
/// keep-outs.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    stock: &'a Stock,
    rules: &'a Rules,
}

impl<'a> Region<'a> {
    /// The region of a stock under some rules.
    pub fn new(stock: &'a Stock, rules: &'a Rules) -> Self {
        Self { stock, rules }
    }

    /// The margins at the start and the end of an axis. The general margin holds along the whole
    /// outline of shaped stock, so there the margin of a single edge can only add to it.
    pub fn margins(&self, axis: Axis) -> [Length; 2] {
        let edges = self.rules.edge_margins;
        let own = if axis == Axis::X {
            [edges.left, edges.right]
        } else {
            [edges.bottom, edges.top]
        };
        let least = self.outline().map_or(Length::ZERO, |(_, margin)| margin);
        own.map(|edge| self.margin_or(edge).max(least))
    }

    /// The margin that holds for one edge: the stock's own, else the edge's, else the general one.
    /// It is at least half the beam, since the cutting line is moved out by that much and must stay
    /// on the stock.
    fn margin_or(&self, edge: Option<Length>) -> Length {
        let half_beam = Length::from_nanometres((self.rules.beam.nanometres() + 1) / 2);
        self.stock
            .margin()
            .or(edge)
            .unwrap_or(self.rules.margin)
            .max(half_beam)
    }

    /// What the margins leave of a sheet, or of a length of roll, of this size.
    pub fn usable(&self, size: Size) -> Rect {
        Axis::BOTH.into_iter().fold(Rect::default(), |rect, axis| {
            let [start, end] = self.margins(axis);
            rect.spanning(axis, start, size.along(axis) - end)
        })
    }

    /// The size of a sheet. For a roll, the length that these boxes and the margin behind them
    /// take, by its width.
    pub(crate) fn used_size(&self, boxes: &[Rect]) -> Size {
        let end = || {
            boxes
                .iter()
                .map(|rect| rect.end(Axis::X))
                .max()
                .unwrap_or_default()
        };
        self.stock
            .size()
            .unwrap_or_else(|| Size::new(end() + self.margins(Axis::X)[1], self.stock.width()))
    }

    /// The outline of shaped stock, and the margin along it.
    pub(crate) fn outline(&self) -> Option<(&'a Drawing, Length)> {
        Some((self.stock.drawing()?, self.margin_or(None)))
    }

    /// The defects, and then the keep-outs. The beam may run through a defect, but not through a
    /// clamp.
    pub(crate) fn obstacles(&self) -> impl Iterator<Item = Rect> + use<'a> {
        let beam = self.rules.beam;
        self.stock.defects().iter().copied().chain(
            self.stock
                .keep_outs()
                .iter()
                .map(move |rect| rect.grown(beam)),
        )
    }
}
