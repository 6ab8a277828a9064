use crate::{Axis, Job, Length, Size, Stock, Unit};

/// Longer than any roll can get, and short enough that sums of lengths cannot overflow.
const ENDLESS: Length = Length::from_nanometres(1 << 61);

/// The grains that stock can have, in the order of [`Offer::grain`].
pub(super) const GRAINS: [Option<Axis>; 3] = [None, Some(Axis::X), Some(Axis::Y)];

/// One stock as a search sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    pub stock: usize,
    /// The size within the margin.
    pub usable: Size,
    /// The price, or what stands in for it.
    pub cost: f64,
    /// The sheets left; `u32::MAX` is unlimited.
    pub count: u32,
    pub grain: usize,
}

/// The stock that earlier materials have left.
pub(super) struct Inventory(Vec<Offer>);

impl Inventory {
    pub fn new(job: &Job) -> Self {
        let area = |stock: &Stock| stock.size().map_or(0.0, |size| size.area().to(Unit::Millimetre));
        let prices: Vec<_> = job.stock().iter().filter_map(|stock| Some(stock.cost()? / area(stock))).collect();
        let prices: Vec<_> = prices.into_iter().filter(|&price| price > 0.0 && price.is_finite()).collect();
        // Among priced stock, unpriced stock costs what the rest does for its area.
        let going_rate = if prices.is_empty() { 1.0 } else { prices.iter().sum::<f64>() / prices.len() as f64 };
        let border = job.rules().margin + job.rules().margin;
        let offer = |(index, stock): (usize, &Stock)| Offer {
            stock: index,
            usable: Size::new(stock.size().map_or(ENDLESS, |size| size.length - border), stock.width() - border),
            cost: if stock.is_roll() { 1.0 } else { stock.cost().unwrap_or_else(|| area(stock) * going_rate) },
            count: stock.count().unwrap_or(u32::MAX),
            grain: stock.grain().map_or(0, |axis| axis as usize + 1),
        };
        Self(job.stock().iter().enumerate().map(offer).collect())
    }

    pub fn offers(&self, stock: &[usize]) -> Vec<Offer> {
        stock.iter().map(|&index| self.0[index]).collect()
    }

    pub fn take(&mut self, stock: usize, sheets: u32) {
        let left = &mut self.0[stock].count;
        if *left != u32::MAX {
            *left = left.saturating_sub(sheets);
        }
    }
}
