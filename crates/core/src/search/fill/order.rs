use super::{Lot, Queue};
use crate::search::boxes::{Kind, X, Y};

/// A way to sort pieces, largest first, for a greedy fill.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::search) enum Order {
    Area,
    LongSide,
    ShortSide,
    Perimeter,
}

impl Order {
    pub const ALL: [Self; 4] = [Self::Area, Self::LongSide, Self::ShortSide, Self::Perimeter];

    pub fn key(self, kind: &Kind) -> f64 {
        let long = kind.size[X].max(kind.size[Y]) as f64;
        let short = kind.size[X].min(kind.size[Y]) as f64;
        match self {
            Self::Area => long * short,
            Self::LongSide => long + short / (long + 1.0),
            Self::ShortSide => short + 1.0 - 1.0 / long,
            Self::Perimeter => long + short,
        }
    }

    /// One lot for each kind, in this order. If there are more lots than a queue looks at, they are
    /// dealt into runs that each go from large to small, so that the queue always has small pieces
    /// in view to fill gaps.
    pub fn lots(self, kinds: &[Kind], turned: bool) -> Vec<Lot> {
        let wanted = kinds.iter().enumerate().filter(|(_, kind)| kind.count > 0);
        let mut lots: Vec<_> = wanted
            .map(|(index, kind)| {
                (
                    self.key(kind),
                    Lot {
                        kind: index as u32,
                        count: kind.count,
                        turned,
                    },
                )
            })
            .collect();
        lots.sort_by(|a, b| b.0.total_cmp(&a.0));
        let runs = lots.len().div_ceil(Queue::WINDOW);
        (0..runs)
            .flat_map(|run| lots.iter().skip(run).step_by(runs))
            .map(|&(_, lot)| lot)
            .collect()
    }
}
