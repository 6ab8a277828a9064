use super::Offer;
use crate::{Job, Pattern, Stock, Unit};

/// The stock that other materials have left.
pub(in crate::search) struct Inventory(Vec<Offer>);

impl Inventory {
    pub fn new(job: &Job) -> Self {
        let area = |stock: &Stock| {
            stock
                .size()
                .map_or(0.0, |size| stock.area_within(size).to(Unit::Millimetre))
        };
        let prices: Vec<_> = job
            .stock()
            .iter()
            .filter_map(|stock| Some(stock.cost()? / area(stock)))
            .collect();
        let prices: Vec<_> = prices
            .into_iter()
            .filter(|&price| price > 0.0 && price.is_finite())
            .collect();
        // Where only some stock has a price, the other stock is taken to cost as much for its area
        // as the priced stock does.
        let going_rate = if prices.is_empty() {
            1.0
        } else {
            prices.iter().sum::<f64>() / prices.len() as f64
        };
        let cost = |stock: &Stock| {
            if stock.is_roll() {
                1.0
            } else {
                stock.cost().unwrap_or_else(|| area(stock) * going_rate)
            }
        };
        Self(
            job.stock()
                .iter()
                .enumerate()
                .map(|(index, stock)| Offer::new(job, index, cost(stock)))
                .collect(),
        )
    }

    pub fn offers(&self, stock: &[usize]) -> Vec<Offer> {
        // Each material has one roll of its own.
        let offer = |offer: &Offer| Offer {
            count: if offer.is_roll() {
                offer.count.min(1)
            } else {
                offer.count
            },
            ..offer.clone()
        };
        stock.iter().map(|&index| offer(&self.0[index])).collect()
    }

    /// Whether an earlier material has taken counted sheets of any of this stock.
    pub fn has_lent(&self, job: &Job, stock: &[usize]) -> bool {
        stock.iter().any(|&index| {
            job.stock()[index]
                .count()
                .is_some_and(|count| self.0[index].count < count)
        })
    }

    pub fn take(&mut self, job: &Job, patterns: &[Pattern]) {
        self.change(job, patterns, u32::saturating_sub);
    }

    pub fn give_back(&mut self, job: &Job, patterns: &[Pattern]) {
        self.change(job, patterns, u32::saturating_add);
    }

    fn change(&mut self, job: &Job, patterns: &[Pattern], apply: fn(u32, u32) -> u32) {
        for pattern in patterns
            .iter()
            .filter(|pattern| job.stock()[pattern.stock].count().is_some())
        {
            self.0[pattern.stock].count = apply(self.0[pattern.stock].count, pattern.count);
        }
    }
}
