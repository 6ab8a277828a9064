use super::{Bin, Kind, Piece, Sheet};

/// Boxes to pack. The kerf is part of every box and of every bin, so boxes may touch.
#[derive(Clone, Debug)]
pub(in crate::search) struct Problem {
    /// Largest first. Each fits some bin.
    pub kinds: Vec<Kind>,
    pub bins: Vec<Bin>,
    /// Whether the stock is a roll. There is then one bin, which is endless along X.
    pub is_roll: bool,
    pub saw: Option<Saw>,
}

/// The limits on a saw's cuts.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Saw {
    pub stages: u32,
    /// The axis along which the first stage's strips must follow one another, if the user has
    /// chosen one.
    pub stack: Option<usize>,
}

impl Saw {
    /// The number of stages that stands for no limit. It also bounds the depth of recursion.
    pub const MOST_STAGES: u32 = 64;

    /// The axes along which the first stage's strips may follow one another.
    pub fn stacks(self) -> impl Iterator<Item = usize> {
        (0..2).filter(move |&stack| self.stack.is_none_or(|forced| forced == stack))
    }

    /// Whether cutting an offcut away first would spend a stage, or go against the first cut's
    /// direction.
    pub fn is_restricted(self) -> bool {
        self.stages < Self::MOST_STAGES || self.stack.is_some()
    }
}

impl Problem {
    pub fn pieces(&self) -> u64 {
        self.kinds.iter().map(|kind| u64::from(kind.count)).sum()
    }

    pub fn area(&self) -> f64 {
        self.kinds
            .iter()
            .map(|kind| kind.area() * f64::from(kind.count))
            .sum()
    }

    pub fn counts(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.count).collect()
    }

    pub fn kind_of_each_piece(&self) -> Vec<u32> {
        (0..)
            .zip(&self.kinds)
            .flat_map(|(index, kind)| std::iter::repeat_n(index, kind.count as usize))
            .collect()
    }

    /// Whether some bin has obstacles or fixed pieces.
    pub fn is_obstructed(&self) -> bool {
        self.bins.iter().any(|bin| !bin.is_clear())
    }

    /// Whether the bins differ in nothing but their obstacles and grain.
    pub fn has_one_size(&self) -> bool {
        self.bins
            .windows(2)
            .all(|pair| (pair[0].size, pair[0].cost) == (pair[1].size, pair[1].cost))
    }

    pub fn area_of(&self, pieces: &[Piece]) -> f64 {
        pieces
            .iter()
            .map(|piece| self.kinds[piece.kind as usize].area())
            .sum()
    }

    /// The problem that is left once these sheets are cut. It drops the kinds that are used up, so
    /// it comes with the index in this problem of each of its kinds.
    pub fn without(&self, sheets: &[Sheet]) -> (Self, Vec<u32>) {
        let mut rest = self.clone();
        for sheet in sheets {
            rest.bins[sheet.bin].count -= sheet.count;
            for piece in &sheet.pieces {
                rest.kinds[piece.kind as usize].count -= sheet.count;
            }
        }
        let remaining = (0..)
            .zip(&rest.kinds)
            .filter(|(_, kind)| kind.count > 0)
            .map(|(index, _)| index)
            .collect();
        rest.kinds.retain(|kind| kind.count > 0);
        (rest, remaining)
    }

    /// The problem of just these pieces, which are given by their kinds. It comes with the index in
    /// this problem of each of its kinds.
    pub fn only(&self, mut pieces: Vec<u32>) -> (Self, Vec<u32>) {
        pieces.sort_unstable();
        let runs = pieces.chunk_by(PartialEq::eq);
        let (kinds, indexes) = runs
            .map(|run| {
                (
                    Kind {
                        count: run.len() as u32,
                        ..self.kinds[run[0] as usize]
                    },
                    run[0],
                )
            })
            .unzip();
        (
            Self {
                kinds,
                bins: self.bins.clone(),
                ..*self
            },
            indexes,
        )
    }

    /// The same problem with other quantities, which may be zero.
    pub fn with_counts(&self, counts: &[u32]) -> Self {
        let kinds = self
            .kinds
            .iter()
            .zip(counts)
            .map(|(kind, &count)| Kind { count, ..*kind })
            .collect();
        Self {
            kinds,
            bins: self.bins.clone(),
            ..*self
        }
    }
}
