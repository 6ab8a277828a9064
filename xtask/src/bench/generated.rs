//! Jobs that need no public data. Each follows from its seed.

use cutmap_core::{Length, Part, Size, Stock};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::data;
use crate::cabinets::{self, BoardUse};

/// A kitchen of 4 to 19 cabinets, on one of the two usual sheets.
pub fn kitchen(seed: u64) -> anyhow::Result<data::PartsAndStock> {
    let panels = cabinets::kitchen(seed, 3 + seed as usize)
        .into_iter()
        .filter(|panel| panel.role != BoardUse::Back);
    let parts = panels.map(|panel| {
        Part::rectangle(
            panel.name,
            Size::from_mm(panel.length.into(), panel.width.into()),
            panel.quantity,
        )
    });
    let sheet = if seed.is_multiple_of(3) {
        Size::from_mm(2800.0, 2070.0)
    } else {
        Size::from_mm(2440.0, 1220.0)
    };
    Ok((parts.collect::<Result<_, _>>()?, vec![Stock::sheet(sheet)?]))
}

/// More cards of one size than their sheet holds.
pub fn cards(seed: u64) -> anyhow::Result<data::PartsAndStock> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut side = |range| f64::from(random.random_range::<u32, std::ops::Range<u32>>(range));
    let card = Size::from_mm(side(70..150), side(40..70));
    let sheet = Size::from_mm(side(600..1200), side(400..700));
    Ok((
        vec![Part::rectangle("", card, 400)?],
        vec![Stock::sheet(sheet)?.with_count(1)],
    ))
}

/// Fifty large pieces among 5,000 small ones, which grow with the seed until no gap in size parts
/// the two.
pub fn large_among_small(seed: u64) -> anyhow::Result<data::PartsAndStock> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut part = |index: u32| {
        let sides = match index {
            0..50 => [150..1900, 120..650],
            50..150 => [10..40 * seed as u32 + 20, 10..30 * seed as u32 + 20],
            _ => [2..8 * seed as u32 + 12, 2..8 * seed as u32 + 12],
        };
        let [length, width] = sides.map(|range| f64::from(random.random_range(range)));
        Part::rectangle("", Size::from_mm(length, width), 1)
    };
    Ok((
        (0..5050).map(&mut part).collect::<Result<_, _>>()?,
        vec![Stock::roll(Length::from_mm(3000.0))?],
    ))
}
