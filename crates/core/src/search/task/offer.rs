use crate::{Axis, Job, Length, Placement, Rect, Size, Unit};

/// Longer than any roll can get, and short enough that sums of lengths cannot overflow.
const ENDLESS: Length = Length::from_nanometres(1 << 61);

/// The grains that stock can have, in the order of [`Offer::grain`].
pub(in crate::search) const GRAINS: [Option<Axis>; 3] = [None, Some(Axis::X), Some(Axis::Y)];

/// One stock as a search sees it. Positions count from the corner of its margin.
#[derive(Clone, Debug)]
pub(in crate::search) struct Offer {
    pub stock: usize,
    /// The corner of the margin, on the sheet.
    pub origin: [Length; 2],
    /// The size within the margin.
    pub usable: Size,
    /// The price of one sheet. For stock without a price, a figure in proportion to its area.
    pub cost: f64,
    /// The sheets left; `u32::MAX` is unlimited.
    pub count: u32,
    pub grain: usize,
    /// The defects and keep-outs.
    pub obstacles: Vec<Rect>,
    pub is_shaped: bool,
    /// The pieces that already lie on each of its sheets, by their parts in the job. Such a sheet
    /// is cut in any case.
    pub fixed: Vec<Placement>,
}

impl Offer {
    pub fn new(job: &Job, index: usize, cost: f64) -> Self {
        let stock = &job.stock()[index];
        let region = job.region(index);
        let usable = region.usable(stock.size().unwrap_or(Size::new(ENDLESS, stock.width())));
        let within_margin = |rect: Rect| Rect::new(rect.x - usable.x, rect.y - usable.y, rect.size);
        Self {
            stock: index,
            origin: [usable.x, usable.y],
            usable: if stock.is_roll() {
                Size::new(ENDLESS, usable.size.width)
            } else {
                usable.size
            },
            cost,
            count: stock.count().unwrap_or(u32::MAX),
            grain: stock.grain().map_or(0, |axis| axis as usize + 1),
            obstacles: region
                .obstacles()
                .filter(|rect| rect.overlaps(usable))
                .map(within_margin)
                .collect(),
            is_shaped: stock.drawing().is_some(),
            fixed: Vec::new(),
        }
    }

    /// `count` sheets of the same stock on which these pieces already lie, given as they are on the
    /// sheet.
    pub fn with_fixed(&self, pieces: impl Iterator<Item = Placement>, count: u32) -> Self {
        let fixed = pieces
            .map(|piece| piece.shifted(-self.origin[0], -self.origin[1]))
            .collect();
        Self {
            fixed,
            count,
            cost: if self.is_roll() { self.cost } else { 0.0 },
            ..self.clone()
        }
    }

    /// The square millimetres of free stock that one of its sheets uses up. That is zero if it has
    /// a price, or if it has fixed pieces and so is cut in any case.
    pub fn free_area(&self) -> f64 {
        if self.cost == 0.0 && self.fixed.is_empty() {
            self.usable.area().to(Unit::Millimetre)
        } else {
            0.0
        }
    }

    pub fn is_roll(&self) -> bool {
        self.usable.length == ENDLESS
    }

    /// Whether pieces may lie anywhere within its margin: it has no obstacles, no shape and no
    /// fixed pieces.
    pub fn is_clear(&self) -> bool {
        self.obstacles.is_empty() && self.fixed.is_empty() && !self.is_shaped
    }
}
