//! What holds for every job. `pack` returning a plan at all means that the verifier passed it.

use std::num::NonZeroUsize;

use cutmap_core::{
    Axis, Extra, Grain, Layout, Match, MatchDirection, Rotation, WasteRegion, improve,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::saw::saw;
use super::*;

fn any_part() -> impl Strategy<Value = Part> {
    let grain = select(vec![
        Grain::AsStock,
        Grain::AsStock,
        Grain::Free,
        Grain::Length,
        Grain::Width,
    ]);
    (
        1..90u32,
        1..60u32,
        select(vec![1, 1, 2, 5, 30]),
        0..12,
        grain,
    )
        .prop_map(|(length, width, quantity, form, grain)| {
            let length = f64::from(length);
            let width = f64::from(width) * 1.25;
            let part = match form {
                0 => triangle(length, width, quantity.min(5)),
                1 => ring(length / 2.0, length / 3.0, quantity.min(2)),
                _ => rectangles(&[(length, width, quantity)]).remove(0),
            };
            part.with_grain(grain)
        })
}

fn any_stock() -> impl Strategy<Value = Vec<Stock>> {
    let grain = select(vec![None, None, Some(Axis::X), Some(Axis::Y)]);
    let one = (
        40..220u32,
        40..150u32,
        select(vec![None, None, Some(0), Some(1), Some(3)]),
        select(vec![None, Some(0.0), Some(7.5)]),
        grain,
    );
    let one = one.prop_map(|(length, width, count, cost, grain)| {
        let stock = sheet(length.into(), width.into());
        let stock = count.into_iter().fold(stock, Stock::with_count);
        let stock = cost
            .into_iter()
            .fold(stock, |stock, cost| stock.with_cost(cost).unwrap());
        grain.into_iter().fold(stock, Stock::with_grain)
    });
    prop_oneof![3 => prop::collection::vec(one, 1..4), 1 => (40..150u32).prop_map(|width| vec![roll(width.into())])]
}

fn any_job() -> impl Strategy<Value = Job> {
    let rotation = select(vec![
        Rotation::Auto,
        Rotation::Fixed,
        Rotation::Step(180.0),
        Rotation::Step(30.0),
        Rotation::Any,
    ]);
    let saws = (
        select(vec![None, Some(2), Some(3)]),
        select(vec![None, Some(Axis::X), Some(Axis::Y)]),
        any::<bool>(),
    );
    let allowances = (
        select(vec![0.0, 0.0, 0.3, 3.0]),
        select(vec![0.0, 0.0, 1.0, 5.0]),
    );
    (
        prop::collection::vec(any_part(), 1..9),
        any_stock(),
        rotation,
        saws,
        allowances,
    )
        .prop_map(
            |(parts, stock, rotation, (stages, first_cut, is_saw), (kerf, margin))| {
                job(parts, stock, |rules| {
                    rules.kerf = mm(kerf);
                    rules.margin = mm(margin);
                    rules.rotation = rotation;
                    rules.guillotine = saw(stages, first_cut).filter(|_| is_saw);
                    rules.min_offcut = Size::from_mm(10.0, 10.0);
                })
            },
        )
}

/// A job of [`any_job`] with flaws, clamps, shaped stock, edge margins, extras, mirroring and a
/// match.
fn any_shop_job() -> impl Strategy<Value = Job> {
    let rects = || prop::collection::vec((0..36u32, 0..36u32, 1..5u32, 1..5u32), 0..3);
    let extra = select(vec![None, None, Some(Extra::UpTo(3)), Some(Extra::Any)]);
    let direction = select(vec![
        None,
        Some(MatchDirection::Along),
        Some(MatchDirection::Across),
    ]);
    (
        any_job(),
        rects(),
        rects(),
        extra,
        direction,
        any::<[bool; 3]>(),
    )
        .prop_map(
            |(job, defects, keep_outs, extra, direction, [mirror, is_shaped, has_edge])| {
                let rects = |all: &[(u32, u32, u32, u32)]| {
                    all.iter()
                        .map(|&(x, y, length, width)| {
                            rect(x.into(), y.into(), length.into(), width.into())
                        })
                        .collect::<Vec<_>>()
                };
                let mut parts = job.parts().to_vec();
                let mut stock = job.stock().to_vec();
                let mut rules = *job.rules();
                stock[0] = stock[0].clone().with_defects(rects(&defects)).unwrap();
                if is_shaped && rules.guillotine.is_none() && !stock[0].is_roll() {
                    stock.push(
                        shaped(
                            ell(),
                            vec![Hole::new(Path::circle(Point::new(60.0, 40.0), 12.0), None)],
                        )
                        .with_cost(0.0)
                        .unwrap(),
                    );
                }
                let stock = stock
                    .into_iter()
                    .map(|stock| stock.with_keep_outs(&rects(&keep_outs)))
                    .collect();
                rules.mirror = mirror;
                rules.edge_margins.bottom = has_edge.then(|| mm(2.5));
                if let Some(direction) = direction {
                    parts.extend(
                        rectangles(&[(20.0, 9.0, 2), (17.0, 12.0, 1)])
                            .into_iter()
                            .map(|part| part.with_match(Match::new("run", direction))),
                    );
                }
                parts.extend(
                    extra.map(|extra| rectangles(&[(21.0, 16.0, 1)]).remove(0).with_extra(extra)),
                );
                Job::new(parts, stock, rules, Unit::Millimetre).unwrap()
            },
        )
}

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|cases| cases.parse().ok())
        .unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_plan_verifies_and_is_whole(job in any_job(), is_genetic: bool) {
        let plan = pack(&job, &if is_genetic { genetic_search(2) } else { search(600) }, |_| {}).unwrap();
        prop_assert_eq!(plan.warnings(), &[] as &[String]);
        if job.stock().iter().all(|stock| stock.count().is_none()) {
            prop_assert!(plan.unplaced().iter().all(|entry| !entry.reason.contains("run out")));
        }
        if let Some(cutmap_core::LowerBound::Sheets(sheets)) = plan.lower_bound() {
            prop_assert!(sheets <= plan.sheets());
        }
        for layout in plan.layouts() {
            let waste: f64 = layout.waste().iter().map(WasteRegion::area).sum();
            let covered = waste / layout.size().area().to(Unit::Millimetre) + layout.utilisation();
            // The kerf is neither piece nor waste region, and curves are outlined by chords.
            let slack = if job.parts().iter().any(|part| part.drawing().is_some()) { 0.01 } else { 1e-3 };
            prop_assert!(covered < 1.0 + slack && (job.rules().kerf > Length::ZERO || covered > 1.0 - slack), "{covered}");
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn shop_jobs_verify_and_improve_around_pins(job in any_shop_job(), is_genetic: bool, every in 2..9usize) {
        let search = if is_genetic { genetic_search(2) } else { search(400) };
        let plan = pack(&job, &search, |_| {}).unwrap();
        prop_assert_eq!(plan.warnings(), &[] as &[String]);
        let mut patterns: Vec<_> = plan.layouts().iter().map(Layout::to_pattern).collect();
        for piece in patterns.iter_mut().flat_map(|pattern| &mut pattern.placements).step_by(every) {
piece.is_pinned = true;
}
        let start = Plan::new(job, patterns, plan.unplaced().to_vec()).unwrap();
        let improved = improve(&start, &search, |_| {}).unwrap();
        prop_assert_eq!(improved.warnings(), &[] as &[String]);
        for layout in start.layouts() {
            for piece in layout.placements().iter().filter(|piece| piece.is_pinned) {
                prop_assert!(improved.layouts().iter().any(|other| other.stock() == layout.stock() && other.placements().contains(piece)));
            }
        }
        if plan.unplaced().is_empty() {
            prop_assert!(improved.unplaced().is_empty() && improved.cost().zip(plan.cost()).is_none_or(|(new, old)| new <= old || plan.job().stock().iter().any(|stock| stock.cost().is_none())));
        }
    }
}

proptest! {
    #![proptest_config(config(25))]

    #[test]
    fn the_thread_count_does_not_change_the_plan(job in any_job(), is_genetic: bool) {
        let [one, three] = [1, 3].map(|threads| {
            let mut search = if is_genetic { genetic_search(3) } else { search(1500) };
            search.threads = NonZeroUsize::new(threads);
            pack(&job, &search, |_| {}).unwrap()
        });
        prop_assert_eq!(one, three);
    }
}
