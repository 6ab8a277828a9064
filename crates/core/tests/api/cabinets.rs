//! Matched grain, banding, and easy sawing.

use cutmap_core::{Axis, Band, Edge, Fault, Match, MatchDirection, Material, ModelError};

use super::saw::saw;
use super::verifier::fault_of;
use super::*;

fn matched(sizes: &[(f64, f64, u32)], direction: MatchDirection) -> Vec<Part> {
    rectangles(sizes)
        .into_iter()
        .map(|part| part.with_match(Match::new("drawers", direction)))
        .collect()
}

#[test]
fn matched_pieces_lie_in_order_a_kerf_apart_and_alike() {
    let job = job(
        matched(&[(40.0, 10.0, 2), (40.0, 20.0, 1)], MatchDirection::Across),
        vec![sheet(200.0, 200.0)],
        |rules| rules.kerf = mm(2.0),
    );
    let fault = |pieces: [(usize, f64, f64, f64); 3]| fault_of(&job, pattern(&pieces));
    assert_eq!(
        fault([(0, 5.0, 12.0, 0.0), (0, 5.0, 0.0, 0.0), (1, 5.0, 24.0, 0.0)]),
        None
    );
    assert_eq!(
        fault([
            (1, 0.0, 0.0, 90.0),
            (0, 22.0, 0.0, 90.0),
            (0, 34.0, 0.0, 90.0)
        ]),
        None
    );
    for broken in [
        [(0, 5.0, 0.0, 0.0), (0, 5.0, 12.0, 0.0), (1, 5.0, 25.0, 0.0)],
        [(0, 5.0, 0.0, 0.0), (1, 5.0, 12.0, 0.0), (0, 5.0, 34.0, 0.0)],
        [
            (0, 5.0, 0.0, 0.0),
            (0, 5.0, 12.0, 0.0),
            (1, 5.0, 24.0, 180.0),
        ],
        [(0, 5.0, 0.0, 0.0), (0, 5.0, 12.0, 0.0), (1, 6.0, 24.0, 0.0)],
    ] {
        assert!(
            matches!(fault(broken), Some(Fault::Unmatched(_))),
            "{broken:?}"
        );
    }
}

#[test]
fn a_run_follows_the_grain_on_a_router_and_in_two_stages() {
    for guillotine in [None, saw(Some(2), None), saw(Some(2), Some(Axis::Y))] {
        let mut parts = matched(&[(50.0, 30.0, 1), (70.0, 30.0, 1)], MatchDirection::Along);
        parts.extend(rectangles(&[(30.0, 20.0, 12)]));
        let stock = sheet(100.0, 150.0).with_grain(Axis::Y);
        let plan = solve(
            &job(parts, vec![stock], |rules| {
                (rules.guillotine, rules.kerf) = (guillotine, mm(2.0))
            }),
            2000,
        );
        let pieces: Vec<_> = plan
            .layouts()
            .iter()
            .flat_map(|layout| layout.placements())
            .filter(|piece| piece.part < 2)
            .collect();
        assert_eq!(
            (pieces[1].x, pieces[1].y - pieces[0].y, pieces[1].angle),
            (pieces[0].x, mm(52.0), 90.0)
        );
    }
}

#[test]
fn a_run_that_fits_no_sheet_is_reported_as_a_group() {
    let plan = solve(
        &job(
            matched(&[(60.0, 30.0, 2), (70.0, 30.0, 1)], MatchDirection::Along),
            vec![sheet(100.0, 100.0)],
            |_| {},
        ),
        10,
    );
    assert_eq!(
        plan.unplaced()
            .iter()
            .map(|entry| entry.quantity)
            .collect::<Vec<_>>(),
        [2, 1]
    );
    assert!(
        plan.unplaced()[1]
            .reason
            .contains("group \"drawers\" is cut as one: at 190 × 30 mm"),
        "{:?}",
        plan.unplaced()
    );
}

#[test]
fn a_match_across_materials_is_refused() {
    let mut parts = matched(&[(60.0, 30.0, 1); 2], MatchDirection::Along);
    parts[1] = parts[1]
        .clone()
        .with_material(Material::new(Some("Oak".into()), None));
    let refusal = Job::new(
        parts,
        vec![sheet(100.0, 100.0)],
        Rules::default(),
        Unit::Millimetre,
    );
    assert!(matches!(refusal, Err(ModelError::Match { .. })));
}

#[test]
fn band_is_ordered_by_finished_edges_with_their_overhang() {
    let oak = Band::new(Some("Oak".into()), Some(mm(2.0)));
    let white = Band::new(Some("White".into()), None);
    let part = rectangles(&[(96.0, 48.0, 3)])
        .remove(0)
        .with_finished(Size::from_mm(100.0, 50.0))
        .unwrap();
    let part = part
        .with_band(Edge::Right, oak.clone())
        .with_band(Edge::Front, oak.clone())
        .with_band(Edge::Left, white.clone());
    let plan = solve(
        &job(vec![part], vec![sheet(500.0, 500.0)], |rules| {
            rules.band_overhang = mm(10.0)
        }),
        10,
    );
    assert_eq!(
        plan.banding(),
        [(oak, mm(3.0 * 170.0)), (white, mm(3.0 * 60.0))]
    );
}

fn fence_settings(plan: &Plan) -> usize {
    let settings = |layout: &cutmap_core::Layout| {
        layout
            .saw_steps()
            .chunk_by(|a, b| a.cut.fence() == b.cut.fence())
            .count()
    };
    plan.layouts().iter().map(settings).sum()
}

#[test]
fn like_pieces_share_strips_and_settings() {
    let parts = rectangles(&[(300.0, 200.0, 6), (250.0, 200.0, 6)]);
    let rules = |rules: &mut Rules| {
        (rules.guillotine, rules.rotation) = (saw(Some(3), None), cutmap_core::Rotation::Fixed)
    };
    assert_eq!(
        fence_settings(&solve(&job(parts, vec![sheet(1100.0, 610.0)], rules), 8000)),
        3
    );
}

#[test]
fn simplicity_buys_fewer_settings_within_its_share() {
    let parts = rectangles(&[
        (720.0, 560.0, 8),
        (564.0, 540.0, 8),
        (564.0, 100.0, 12),
        (397.0, 715.0, 6),
        (450.0, 140.0, 12),
    ]);
    let job = job(parts, vec![sheet(2440.0, 1220.0)], |rules| {
        (rules.guillotine, rules.kerf) = (saw(Some(3), None), mm(3.0))
    });
    let [tight, simple] = [0.0, 0.3].map(|share| {
        let mut search = search(40_000);
        search.simplicity = share;
        pack(&job, &search, |_| {}).unwrap()
    });
    assert!(
        fence_settings(&simple) < fence_settings(&tight),
        "{} {}",
        fence_settings(&simple),
        fence_settings(&tight)
    );
    assert!(simple.sheets() as f64 <= 1.3 * tight.sheets() as f64);
}
