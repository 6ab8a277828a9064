//! For jobs in which a few large pieces decide the length, and a crowd of small ones fills in.

use super::parameters::large_first::{
    END_ROOM, LARGE_AREA_DIVISOR, LARGE_AREA_SHARE, LARGE_PIECES_DIVISOR, LARGE_SHARE, LEAST_STEP,
    MOST_LARGE_PIECES, MOST_SMALL_SHARE,
};
use super::{StripProblem, reorder};
use crate::search::boxes::{Extent, Piece, Problem, X, Y};
use crate::search::clock::Clock;
use crate::search::fill::{Envelope, FitRule, Order, Queue, Skyline};

/// Packs the large pieces alone with `pack`, then the small ones into the holes and on top.
/// `None` if the pieces do not fall into two such classes.
pub(super) fn solve(
    strip: &StripProblem,
    most_reordered: usize,
    pack: fn(&StripProblem, &mut Clock) -> Vec<Piece>,
    clock: &mut Clock,
) -> Option<Vec<Piece>> {
    let problem = strip.problem;
    let split = first_small_kind(strip)?;
    let mut small = problem.counts();
    small[..split].fill(0);

    let large = Problem {
        kinds: problem.kinds[..split].to_vec(),
        bins: Vec::new(),
        ..*problem
    };
    let mut layout = clock.with_share(LARGE_SHARE, |clock| {
        // Room under the bound is what lets the small pieces level the end off.
        let large = strip.part_of(&large, strip.bound - (strip.bound as f64 * END_ROOM) as i64);
        pack(&large, clock)
    });
    layout.sort_unstable_by_key(|piece| piece.at[strip.stack]);
    let mut base = strip.floor();
    let mut holes = Vec::new();
    for piece in &layout {
        for (start, end, height) in base
            .under(piece)
            .filter(|&(.., height)| height < piece.at[strip.stack])
        {
            let mut at: Extent = [start; 2];
            let mut size: Extent = [end - start; 2];
            at[strip.stack] = height;
            size[strip.stack] = piece.at[strip.stack] - height;
            holes.push((at, size));
        }
        base.cover(piece);
    }

    // Narrow holes come first, while the narrow pieces last.
    holes.sort_by_key(|(_, size)| size[X].min(size[Y]));
    let lots = Order::Area.lots(&problem.with_counts(&small).kinds, false);
    let mut queue = Queue::new(&problem.kinds, &lots);
    let mut skyline = Skyline::default();
    for (at, size) in holes {
        let filled = layout.len();
        let stack = usize::from(size[Y] > size[X]);
        queue.open(
            strip.bin.grain,
            FitRule::BestFit {
                slack: 0,
                avoids_slivers: true,
            },
        );
        skyline.fill(
            &Envelope::flat(stack, size[1 - stack]),
            size[stack],
            f64::INFINITY,
            &mut queue,
            &mut layout,
        );
        for piece in &mut layout[filled..] {
            piece.at = [X, Y].map(|axis| piece.at[axis] + at[axis]);
        }
    }
    queue.open(
        strip.bin.grain,
        FitRule::BestFit {
            slack: 0,
            avoids_slivers: true,
        },
    );
    let filled = layout.len();
    skyline.fill(&base, i64::MAX / 2, f64::INFINITY, &mut queue, &mut layout);
    if layout.len() - filled <= most_reordered {
        let on_top = layout.split_off(filled);
        if !on_top.is_empty() {
            layout.extend(reorder::improve(
                &strip.part_of(problem, strip.bound),
                &base,
                on_top,
                clock,
            ));
        }
    }
    Some(layout)
}

/// The index of the first small kind, at the largest drop in area from one kind to the next. The
/// drop must be a clear one, unless the large pieces have most of the area and the small ones are
/// tiny.
fn first_small_kind(strip: &StripProblem) -> Option<usize> {
    let kinds = &strip.problem.kinds;
    let all_pieces = strip.problem.pieces();
    let all_area = strip.problem.area();
    let mut pieces = 0;
    let mut area = 0.0;
    let mut best = None;
    for (index, pair) in kinds.windows(2).enumerate() {
        pieces += u64::from(pair[0].count);
        area += pair[0].area() * f64::from(pair[0].count);
        if pieces > MOST_LARGE_PIECES.min(all_pieces / LARGE_PIECES_DIVISOR) {
            break;
        }
        let step = pair[0].area() / pair[1].area();
        let is_split = area > all_area / LARGE_AREA_DIVISOR && step > LEAST_STEP
            || area > LARGE_AREA_SHARE * all_area && pair[1].area() < all_area * MOST_SMALL_SHARE;
        if all_pieces > MOST_LARGE_PIECES && is_split && best.is_none_or(|(best, _)| step > best) {
            best = Some((step, index + 1));
        }
    }
    best.map(|(_, split)| split)
}
