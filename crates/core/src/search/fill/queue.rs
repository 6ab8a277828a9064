use super::{Gap, Supply};
use crate::search::boxes::{Extent, Kind, Piece, X, Y};

/// The size given to a rotation that is not allowed, so that it fits no gap.
const FORBIDDEN: Extent = [i64::MAX; 2];

/// Some pieces of one kind, with one place in the order.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Lot {
    pub kind: u32,
    pub count: u32,
    /// Whether the turned rotation is tried first.
    pub turned: bool,
}

/// How a [`Queue`] chooses among the pieces that fit.
#[derive(Clone, Copy)]
pub(in crate::search) enum FitRule {
    FirstFit,
    /// The best piece by [`Supply::take`]'s ranking, where a side that falls short by at most
    /// `slack` counts as matching. With `avoids_slivers`, a piece comes last if it leaves a rest
    /// that is over the slack but too small for any other piece.
    BestFit {
        slack: i64,
        avoids_slivers: bool,
    },
}

/// A supply that scans its lots. It looks at a bounded number of them, so filling takes linear
/// time.
#[derive(Clone)]
pub(in crate::search) struct Queue<'a> {
    kinds: &'a [Kind],
    window: Vec<QueuedLot>,
    waiting: &'a [Lot],
    grain: usize,
    fit_rule: FitRule,
    /// Along each axis, the shortest side of any piece that has been in the window since the bin
    /// was opened.
    least: Extent,
}

#[derive(Clone, Copy)]
struct QueuedLot {
    /// The size in the rotation tried first, and in the other.
    sizes: [Extent; 2],
    lot: Lot,
}

impl QueuedLot {
    fn piece(&self, rotation: usize) -> Piece {
        Piece {
            at: [0; 2],
            size: self.sizes[rotation],
            kind: self.lot.kind,
            turned: self.lot.turned != (rotation == 1),
        }
    }
}

impl<'a> Queue<'a> {
    pub const WINDOW: usize = 512;

    pub fn new(kinds: &'a [Kind], waiting: &'a [Lot]) -> Self {
        Self {
            kinds,
            window: Vec::new(),
            waiting,
            grain: 0,
            fit_rule: FitRule::FirstFit,
            least: FORBIDDEN,
        }
    }

    /// Adds a lot to the end of the window; [`open`](Self::open) must follow.
    pub fn push(&mut self, lot: Lot) {
        self.window.push(QueuedLot {
            sizes: [FORBIDDEN; 2],
            lot,
        });
    }

    /// Forgets the lots in the window, and says whether more are waiting.
    pub fn drop_window(&mut self) -> bool {
        self.window.clear();
        !self.waiting.is_empty()
    }

    pub fn lots(&self) -> impl Iterator<Item = &Lot> {
        self.window.iter().map(|entry| &entry.lot)
    }

    /// Changes the counts of the lots in the window; [`open`](Self::open) must follow.
    pub fn recount(&mut self, mut count: impl FnMut(&Lot) -> u32) {
        self.window.retain_mut(|entry| {
            entry.lot.count = count(&entry.lot);
            entry.lot.count > 0
        });
    }

    /// Prepares to fill a bin of this grain.
    pub fn open(&mut self, grain: usize, fit_rule: FitRule) {
        self.grain = grain;
        self.fit_rule = fit_rule;
        self.least = FORBIDDEN;
        for index in 0..self.window.len() {
            self.prepare(index);
        }
        self.top_up();
    }

    pub fn least(&self) -> Extent {
        self.least
    }

    /// The side along an axis of one of the pieces, picked by any number.
    pub fn some_side(&self, pick: usize, axis: usize) -> Option<i64> {
        let entry = self.window.get(pick.checked_rem(self.window.len())?)?;
        entry
            .sizes
            .iter()
            .map(|size| size[axis])
            .find(|&side| side != i64::MAX)
    }

    fn top_up(&mut self) {
        while self.window.len() < Self::WINDOW
            && let Some((&lot, rest)) = self.waiting.split_first()
        {
            self.waiting = rest;
            self.push(lot);
            self.prepare(self.window.len() - 1);
        }
    }

    fn prepare(&mut self, index: usize) {
        let entry = &mut self.window[index];
        let kind = &self.kinds[entry.lot.kind as usize];
        let size = |turned| {
            if kind.rotations[self.grain][usize::from(turned)] {
                kind.size_if(turned)
            } else {
                FORBIDDEN
            }
        };
        entry.sizes = [size(entry.lot.turned), size(!entry.lot.turned)];
        self.least = [X, Y].map(|axis| {
            self.least[axis]
                .min(entry.sizes[0][axis])
                .min(entry.sizes[1][axis])
        });
    }

    /// As [`Supply::take`], among the pieces for which `position` finds a place.
    pub fn take_at(
        &mut self,
        gap: &Gap,
        position: impl Fn(&Piece) -> Option<Extent>,
    ) -> Option<Piece> {
        let (index, rotation) = self.choose(gap, |piece| position(piece).is_some())?;
        let piece = self.remove(index, rotation);
        Some(Piece {
            at: position(&piece)?,
            ..piece
        })
    }

    fn remove(&mut self, index: usize, rotation: usize) -> Piece {
        let piece = self.window[index].piece(rotation);
        self.window[index].lot.count -= 1;
        if self.window[index].lot.count == 0 {
            self.window.remove(index);
            self.top_up();
        }
        piece
    }

    fn choose(&self, gap: &Gap, admits: impl Fn(&Piece) -> bool) -> Option<(usize, usize)> {
        let across = (1 - gap.stack) & 1;
        let stack = gap.stack & 1;
        let least = self.least;
        if gap.width < least[across] || gap.room < least[stack] {
            return None;
        }
        let mut best = None;
        let mut best_rank = i32::MIN;
        for (index, entry) in self.window.iter().enumerate() {
            for (rotation, size) in entry.sizes.iter().enumerate() {
                let beside = gap.width - size[across];
                let above = gap.room - size[stack];
                if (beside | above) < 0 {
                    continue;
                }
                let FitRule::BestFit {
                    slack,
                    avoids_slivers,
                } = self.fit_rule
                else {
                    if admits(&entry.piece(rotation)) {
                        return Some((index, rotation));
                    }
                    continue;
                };
                let meets = |wall: i64| (wall - size[stack]) as u64 <= slack as u64;
                let fills = beside <= slack;
                let ends = above <= slack;
                let mut rank = 2 * i32::from(fills)
                    + i32::from(ends | meets(gap.walls[0]) | fills & meets(gap.walls[1]));
                if avoids_slivers {
                    let sliver_beside = !fills & (beside < least[across]);
                    let sliver_above = !ends & (above < least[stack]);
                    rank -= 2 * (i32::from(sliver_beside) + i32::from(sliver_above));
                }
                if rank > best_rank && admits(&entry.piece(rotation)) {
                    best = Some((index, rotation));
                    best_rank = rank;
                    if rank == 3 {
                        return best;
                    }
                }
            }
        }
        best
    }
}

impl Supply for Queue<'_> {
    fn take(&mut self, gap: &Gap) -> Option<Piece> {
        self.choose(gap, |_| true)
            .map(|(index, rotation)| self.remove(index, rotation))
    }

    fn is_empty(&self) -> bool {
        self.window.is_empty() && self.waiting.is_empty()
    }
}
