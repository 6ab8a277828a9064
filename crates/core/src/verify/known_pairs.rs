//! Remembers which pairs of pieces were found to be apart.

use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::{Length, Placement};

/// The pairs that passed the test of their outlines. A production run puts the same two parts
/// together in the same way thousands of times, and that test is slow.
#[derive(Default)]
pub(super) struct KnownPairs(Mutex<HashSet<[ExactPlacement; 2]>>);

/// All that decides where a piece's outline lies: its part, flip, angle and corner.
type ExactPlacement = (usize, bool, u64, Length, Length);

impl KnownPairs {
    /// Whether two pieces are too close, by `test` unless a pair that lies exactly alike passed it.
    ///
    /// The test gets the pair moved so that the first piece is at the origin. Its rounding is then
    /// the same for all such pairs, so it does not matter which of them is met first.
    pub fn too_close(
        &self,
        first: &Placement,
        second: &Placement,
        test: impl FnOnce(&Placement, &Placement) -> bool,
    ) -> bool {
        let pair = [first, second].map(|piece| piece.shifted(-first.x, -first.y));
        let key = pair.map(|piece| {
            let angle = piece.angle.to_bits();
            (piece.part, piece.is_mirrored, angle, piece.x, piece.y)
        });
        if self.apart().contains(&key) {
            return false;
        }
        let is_too_close = test(&pair[0], &pair[1]);
        if !is_too_close {
            self.apart().insert(key);
        }
        is_too_close
    }

    fn apart(&self) -> MutexGuard<'_, HashSet<[ExactPlacement; 2]>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pair_that_lies_exactly_like_one_that_passed_is_not_tested() {
        let at = |x| Placement::new(0, Length::from_nanometres(x), Length::ZERO, 90.0);
        let known = KnownPairs::default();
        assert!(!known.too_close(&at(100), &at(150), |_, _| false));
        assert!(!known.too_close(&at(700), &at(750), |_, _| panic!("it is tested again")));
        let others = [
            at(749),
            Placement { part: 1, ..at(750) },
            Placement {
                angle: 270.0,
                ..at(750)
            },
            Placement {
                is_mirrored: true,
                ..at(750)
            },
            at(750).shifted(Length::ZERO, Length::from_nanometres(1)),
        ];
        // Twice over, since a pair that has failed must fail again.
        for other in others.iter().chain(&others) {
            assert!(known.too_close(&at(700), other, |_, _| true));
        }
    }
}
