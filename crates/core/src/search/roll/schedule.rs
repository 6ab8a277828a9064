//! The order in which the roll's searches take their turns.

use super::parameters::schedule::{
    BEAM_SHARE, END_NARROWING, END_SHARE, FEWEST_REORDERED, FIRST_END_SHARE, GREEDY_SHARE,
    LARGE_FIRST_SHARE, MOST_REORDERED, MOST_STRETCHES_BEHIND, STRETCHES_SHARE, STRETCHES_TO_FINISH,
    WARM_UP_SHARE,
};
use super::{StripProblem, beam, large_first, reorder};
use crate::search::boxes::Piece;
use crate::search::clock::Clock;
use crate::search::fill::Order;

pub(in crate::search) fn solve(strip: &StripProblem, clock: &mut Clock) -> Vec<Piece> {
    let floor = strip.floor();
    let mut best = strip.greedy(&floor, Order::Area, strip.stack == 1);
    (strip.report)(&best);
    for (order, turned) in Order::ALL
        .into_iter()
        .flat_map(|order| [(order, true), (order, false)])
    {
        if !strip.is_done(&best, clock) && clock.spent() < GREEDY_SHARE {
            strip.keep_shorter(&mut best, strip.greedy(&floor, order, turned));
        }
    }
    if !strip.is_done(&best, clock)
        && let Some(layout) = clock.with_share(LARGE_FIRST_SHARE, |clock| {
            large_first::solve(strip, MOST_REORDERED, solve, clock)
        })
    {
        strip.keep_shorter(&mut best, layout);
    } else if best.len() > MOST_REORDERED && !strip.is_done(&best, clock) {
        best = clock.with_share(FIRST_END_SHARE, |clock| {
            reorder_end(strip, best, MOST_REORDERED, clock)
        });
        if !strip.is_done(&best, clock)
            && let Some(layout) =
                clock.with_share(STRETCHES_SHARE, |clock| in_stretches(strip, clock))
        {
            strip.keep_shorter(&mut best, layout);
        }
    } else if best.len() <= MOST_REORDERED {
        best = clock.with_share(WARM_UP_SHARE, |clock| {
            reorder_end(strip, best, MOST_REORDERED, clock)
        });
        best = clock.with_share(BEAM_SHARE, |clock| {
            beam::improve(strip, &floor, best, clock)
        });
    }
    // The fewer pieces a search has, the better it does, so the end is searched again with ever
    // fewer of them.
    let mut pieces = best.len().min(MOST_REORDERED);
    while pieces > FEWEST_REORDERED {
        best = clock.with_share(END_SHARE, |clock| reorder_end(strip, best, pieces, clock));
        pieces /= END_NARROWING;
    }
    reorder_end(strip, best, pieces, clock)
}

/// Searches again among this many pieces at the end of a layout, and leaves the others where they
/// lie.
fn reorder_end(
    strip: &StripProblem,
    mut layout: Vec<Piece>,
    pieces: usize,
    clock: &mut Clock,
) -> Vec<Piece> {
    if strip.is_done(&layout, clock) {
        return layout;
    }
    // Whatever lies beneath a piece ends lower, so it stays whenever that piece does.
    layout.sort_unstable_by_key(|piece| piece.end(strip.stack));
    let end = layout.split_off(layout.len().saturating_sub(pieces));
    let mut base = strip.floor();
    for piece in layout.iter() {
        base.cover(piece);
    }
    let report = |end: &[Piece]| (strip.report)(&[&layout, end].concat());
    let end = reorder::improve(
        &StripProblem {
            report: &report,
            ..*strip
        },
        &base,
        end,
        clock,
    );
    layout.extend(end);
    layout
}

/// Deals the pieces into stretches with a like mix of sizes, and searches each on top of the one
/// before. `None` if that falls behind the clock.
fn in_stretches(strip: &StripProblem, clock: &mut Clock) -> Option<Vec<Piece>> {
    let all = strip.problem.kind_of_each_piece();
    let stretches = all.len().div_ceil(MOST_REORDERED);
    let mut base = strip.floor();
    let mut layout = Vec::with_capacity(all.len());
    for stretch in 0..stretches {
        // Giving up early leaves time for other searches, and keeps the limit.
        if clock.spent() > (stretch + MOST_STRETCHES_BEHIND) as f64 / stretches as f64
            || clock.is_interrupted() && stretches - stretch > STRETCHES_TO_FINISH
        {
            return None;
        }
        let (problem, kinds) = strip.problem.only(
            all.iter()
                .copied()
                .skip(stretch)
                .step_by(stretches)
                .collect(),
        );
        let strip = strip.part_of(&problem, 0);
        let start = strip.greedy(&base, Order::LongSide, strip.stack == 1);
        let share = 1.0 / (stretches - stretch) as f64;
        let mut pieces =
            clock.with_share(share, |clock| beam::improve(&strip, &base, start, clock));
        pieces.sort_unstable_by_key(|piece| piece.at[strip.stack]);
        for piece in pieces {
            base.cover(&piece);
            layout.push(Piece {
                kind: kinds[piece.kind as usize],
                ..piece
            });
        }
    }
    Some(layout)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boxes::X;
    use crate::search::boxes::fixtures::{sawn_apart, with_clock};

    #[test]
    fn a_strip_that_was_sawn_apart_is_put_together_again() {
        for seed in 0..4 {
            let mut problem = sawn_apart([90, 60], 1, 12, seed);
            problem.bins[0].size[X] = 1000;
            let strip = StripProblem::new(&problem, &problem.bins[0], X, &|_| {});
            let layout = with_clock(20_000, |clock| solve(&strip, clock));
            assert_eq!(
                (layout.len(), strip.length(&layout)),
                (12, 90),
                "seed {seed}"
            );
            assert!(problem.bins[0].is_packed_by(&layout));
        }
    }
}
