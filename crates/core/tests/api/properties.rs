//! What holds for every job. `pack` returning a plan at all means that the verifier passed it.

use std::num::NonZeroUsize;

use cutmap_core::{Axis, Grain, Rotation, WasteRegion};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::saw::saw;
use super::*;

fn any_part() -> impl Strategy<Value = Part> {
    let grain = select(vec![Grain::AsStock, Grain::AsStock, Grain::Free, Grain::Length, Grain::Width]);
    (1..90u32, 1..60u32, select(vec![1, 1, 2, 5, 30]), 0..12, grain).prop_map(
        |(length, width, quantity, form, grain)| {
            let (length, width) = (f64::from(length), f64::from(width) * 1.25);
            let part = match form {
                0 => triangle(length, width, quantity.min(5)),
                1 => ring(length / 2.0, length / 3.0, quantity.min(2)),
                _ => rectangles(&[(length, width, quantity)]).remove(0),
            };
            part.with_grain(grain)
        },
    )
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
        let stock = cost.into_iter().fold(stock, |stock, cost| stock.with_cost(cost).unwrap());
        grain.into_iter().fold(stock, Stock::with_grain)
    });
    prop_oneof![3 => prop::collection::vec(one, 1..4), 1 => (40..150u32).prop_map(|width| vec![roll(width.into())])]
}

fn any_job() -> impl Strategy<Value = Job> {
    let rotation =
        select(vec![Rotation::Auto, Rotation::Fixed, Rotation::Step(180.0), Rotation::Step(30.0), Rotation::Any]);
    let saws = (select(vec![None, Some(2), Some(3)]), select(vec![None, Some(Axis::X), Some(Axis::Y)]), any::<bool>());
    let allowances = (select(vec![0.0, 0.0, 0.3, 3.0]), select(vec![0.0, 0.0, 1.0, 5.0]));
    (prop::collection::vec(any_part(), 1..9), any_stock(), rotation, saws, allowances).prop_map(
        |(parts, stock, rotation, (stages, first_cut, is_saw), (kerf, margin))| {
            job(parts, stock, |rules| {
                (rules.kerf, rules.margin, rules.rotation) = (mm(kerf), mm(margin), rotation);
                rules.guillotine = saw(stages, first_cut).filter(|_| is_saw);
                rules.min_offcut = Size::from_mm(10.0, 10.0);
            })
        },
    )
}

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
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
