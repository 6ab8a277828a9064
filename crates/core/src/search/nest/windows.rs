//! Nests a large task a few hundred pieces at a time, so that there is a whole plan at every
//! moment.

use super::parameters::windows::{LOOSE_END, WINDOW};
use super::together::Nester;
use crate::search::clock::Clock;
use crate::search::task::{Offer, Task};
use crate::{Axis, Length, Pattern, Placement, Rect};

/// Patterns that are no worse than `start`, and whether there was time to nest all of them.
pub(super) fn on_sheets(
    nester: Nester,
    task: &Task,
    start: Vec<Pattern>,
    clock: &mut Clock,
) -> (Vec<Pattern>, bool) {
    let mut sheets = Vec::new();
    for pattern in start {
        let copies = pattern.count as usize;
        sheets.extend(std::iter::repeat_n(
            Pattern {
                count: 1,
                ..pattern
            },
            copies,
        ));
    }
    let pieces: usize = sheets.iter().map(|sheet| sheet.placements.len()).sum();
    let windows = pieces.div_ceil(WINDOW).min(sheets.len().div_ceil(2)).max(1);
    let mut rest = task.without(&sheets);
    let mut done = Vec::new();
    let mut carried = None;
    let mut is_complete = true;
    for window in 0..windows {
        // Sheets from all over the plan have both large and small pieces.
        let own: Vec<_> = sheets
            .iter()
            .skip(window)
            .step_by(windows)
            .cloned()
            .chain(carried.take())
            .collect();
        let mut part = rest.clone();
        for sheet in own.iter() {
            part.offers[sheet.stock].count += 1;
        }
        let added = part.demands.iter_mut().zip(task.placed(&own));
        // Pieces that had no place get the room that this window saves, a window's worth at a time.
        let mut allowance = WINDOW as u32;
        let waiting: Vec<_> = added
            .map(|(demand, own)| {
                let offered = demand.count.min(allowance);
                allowance -= offered;
                std::mem::replace(&mut demand.count, own + offered) - offered
            })
            .collect();
        let nested = if clock.is_interrupted() {
            None
        } else {
            let share = 1.0 / (windows - window) as f64;
            clock.with_share(share, |clock| nester.nest(&part, &own, clock, &|_| {}))
        };
        is_complete &= nested.is_some();
        let mut nested = nested.unwrap_or(own);
        rest = part.without(&nested);
        for (demand, waiting) in rest.demands.iter_mut().zip(waiting) {
            demand.count += waiting;
        }
        nested.sort_by(|a, b| task.piece_area(b).total_cmp(&task.piece_area(a)));
        carried = nested.pop();
        done.extend(nested);
    }
    done.extend(carried);
    (done, is_complete)
}

/// Continues the roll after the pieces of `laid` by nesting those of `waiting`, a window at a time.
/// `waiting` is a valid layout of its own, so where time runs out, its pieces are added as they
/// lie.
///
/// Returns the whole layout, unless obstacles rule that out, and whether there was time to nest
/// all.
pub(super) fn on_roll(
    nester: Nester,
    task: &Task,
    mut laid: Vec<Placement>,
    mut waiting: Vec<Placement>,
    clock: &mut Clock,
) -> (Option<Vec<Placement>>, bool) {
    waiting.sort_by_key(|piece| piece.x);
    let windows = waiting.len().div_ceil(WINDOW).max(1);
    let size = waiting.len().div_ceil(windows);
    for window in 0..windows {
        laid.sort_by_key(|piece| piece.x);
        let loose = laid.split_off(laid.len().saturating_sub(LOOSE_END));
        let next = &waiting[(window * size).min(waiting.len())..];
        let in_window = [&loose[..], &next[..size.min(next.len())]].concat();
        let counts = task.placed(&[Pattern::new(0, 1, in_window)]);
        let origin = loose.first().map(|first| first.x).unwrap_or_default();
        let part = beyond(&task.with_counts(&counts), &laid, origin);
        let moved = loose
            .iter()
            .map(|piece| piece.shifted(-origin, Length::ZERO));
        let start = (!loose.is_empty()).then(|| Pattern::new(0, 1, moved.collect()));
        let nested = clock.with_share(1.0 / (windows - window) as f64, |clock| {
            nester.nest(&part, start.as_slice(), clock, &|_| {})
        });
        let Some(nested) = nested.filter(|nested| part.placed(nested) == counts) else {
            laid.extend(loose);
            let end = laid
                .iter()
                .map(|piece| task.rect(piece).end(Axis::X) + task.job.rules().kerf)
                .max()
                .unwrap_or_default();
            laid.extend(
                next.iter()
                    .map(|piece| piece.shifted(end - next[0].x, Length::ZERO)),
            );
            // Shifted pieces might come to lie on an obstacle.
            return (Some(laid).filter(|_| task.offers[0].is_clear()), false);
        };
        laid.extend(
            nested
                .iter()
                .flat_map(|pattern| &pattern.placements)
                .map(|piece| piece.shifted(origin, Length::ZERO)),
        );
    }
    (Some(laid), true)
}

/// The task on the roll from `origin` on, with the pieces that reach there as fixed ones.
fn beyond<'a>(task: &Task<'a>, laid: &[Placement], origin: Length) -> Task<'a> {
    let offer = &task.offers[0];
    let kerf = task.job.rules().kerf;
    let near = laid
        .iter()
        .copied()
        .filter(|piece| task.rect(piece).end(Axis::X) + kerf > origin);
    let fixed = task
        .job_patterns(&[Pattern::new(0, 1, near.collect())])
        .into_iter()
        .flat_map(|pattern| pattern.placements);
    let ahead = offer
        .obstacles
        .iter()
        .filter(|rect| rect.end(Axis::X) > origin);
    let obstacles = ahead
        .map(|rect| Rect::new(rect.x - origin, rect.y, rect.size))
        .collect();
    let moved = Offer {
        origin: [offer.origin[0] + origin, offer.origin[1]],
        obstacles,
        ..offer.clone()
    };
    Task {
        offers: vec![moved.with_fixed(fixed, 1)],
        ..task.clone()
    }
}
