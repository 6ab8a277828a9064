//! Guillotine plans and their cut sequences.

use cutmap_core::{Axis, Cut, Fault, Guillotine, Outcome, Rect, Rotation};

use super::verifier::fault_of;
use super::*;

pub fn saw(stages: Option<u32>, first_cut: Option<Axis>) -> Option<Guillotine> {
    let mut saw = Guillotine::default();
    saw.stages = stages;
    saw.first_cut = first_cut;
    Some(saw)
}

fn cut([x, y, length, width]: [f64; 4], along: Axis, position: f64) -> Cut {
    Cut::new(
        Rect::new(mm(x), mm(y), Size::from_mm(length, width)),
        along,
        mm(position),
    )
}

#[test]
fn no_first_cut_frees_a_pinwheel() {
    let job = job(
        rectangles(&[(3.0, 2.0, 4)]),
        vec![sheet(5.0, 5.0)],
        |rules| rules.guillotine = saw(None, None),
    );
    let pinwheel = pattern(&[
        (0, 0.0, 0.0, 0.0),
        (0, 3.0, 0.0, 90.0),
        (0, 2.0, 3.0, 0.0),
        (0, 0.0, 2.0, 90.0),
    ]);
    assert_eq!(fault_of(&job, pinwheel.clone()), Some(Fault::NotFreed(0)));
    for (along, position) in [Axis::X, Axis::Y]
        .into_iter()
        .flat_map(|along| [(along, 2.0), (along, 3.0)])
    {
        let fault = fault_of(
            &job,
            pinwheel
                .clone()
                .with_cuts(vec![cut([0.0, 0.0, 5.0, 5.0], along, position)]),
        );
        assert!(matches!(fault, Some(Fault::CutThroughPiece(0, _))));
    }
    assert_eq!(solve(&job, 2000).sheets(), 2);
}

#[test]
fn the_replay_heeds_panels_kerf_and_stages() {
    let job = |stages, first_cut| {
        job(
            rectangles(&[(100.0, 40.0, 1), (48.0, 56.0, 2)]),
            vec![sheet(100.0, 100.0)],
            |rules| {
                rules.kerf = mm(4.0);
                rules.guillotine = saw(stages, first_cut);
            },
        )
    };
    let pieces = pattern(&[
        (0, 0.0, 0.0, 0.0),
        (1, 0.0, 44.0, 0.0),
        (1, 52.0, 44.0, 0.0),
    ]);
    let whole = [0.0, 0.0, 100.0, 100.0];
    let upper = [0.0, 44.0, 100.0, 56.0];
    let rip = cut(whole, Axis::X, 40.0);
    let cross = cut(upper, Axis::Y, 48.0);
    let check = |job: Job, cuts: &[Cut]| fault_of(&job, pieces.clone().with_cuts(cuts.to_vec()));
    assert_eq!(check(job(Some(2), Some(Axis::X)), &[rip, cross]), None);
    assert_eq!(
        check(job(Some(2), Some(Axis::Y)), &[rip, cross]),
        Some(Fault::TooManyStages(1))
    );
    assert_eq!(
        check(job(None, None), &[cross, rip]),
        Some(Fault::NoSuchPanel(0))
    );
    assert!(matches!(
        check(job(None, None), &[cut(whole, Axis::X, 41.0)]),
        Some(Fault::CutThroughPiece(0, 1 | 2))
    ));
    assert_eq!(check(job(None, None), &[rip]), Some(Fault::NotFreed(1)));

    let plan = Plan::new(
        job(None, None),
        vec![pieces.clone().with_cuts(vec![rip, cross])],
        Vec::new(),
    )
    .unwrap();
    let steps: Vec<_> = plan.layouts()[0]
        .saw_steps()
        .iter()
        .map(|step| (step.cut.fence(), step.near, step.far))
        .collect();
    assert_eq!(
        steps,
        [
            (mm(40.0), Outcome::Piece(0), Outcome::Panel(1)),
            (mm(48.0), Outcome::Piece(1), Outcome::Piece(2))
        ]
    );
}

#[test]
fn pieces_that_fill_a_sheet_only_as_a_pinwheel_take_two() {
    let parts = rectangles(&[(1000.0, 1000.0, 2), (500.0, 2000.0, 2), (500.0, 1000.0, 1)]);
    let fixed = |rules: &mut Rules| rules.rotation = Rotation::Fixed;
    assert_eq!(
        solve(
            &job(parts.clone(), vec![sheet(1500.0, 3000.0)], fixed),
            5000
        )
        .sheets(),
        1
    );
    let job = job(parts, vec![sheet(1500.0, 3000.0)], |rules| {
        (rules.rotation, rules.guillotine) = (Rotation::Fixed, saw(None, None))
    });
    for search in [search(5000), genetic_search(5)] {
        let plan = pack(&job, &search, |_| {}).unwrap();
        assert_eq!((plan.sheets(), plan.unplaced().len()), (2, 0));
    }
}

#[test]
fn the_first_cut_runs_as_asked_and_a_grid_takes_the_fewest_cuts() {
    for along in [Axis::X, Axis::Y] {
        let job = job(
            rectangles(&[(100.0, 100.0, 12)]),
            vec![sheet(400.0, 300.0)],
            |rules| rules.guillotine = saw(Some(2), Some(along)),
        );
        let plan = solve(&job, 500);
        let steps = plan.layouts()[0].saw_steps();
        assert_eq!(
            (plan.sheets(), steps[0].cut.along, steps.len()),
            (1, along, 11)
        );
    }
}

#[test]
fn a_roll_that_is_slit_first_has_a_lane_for_its_widest_piece() {
    let parts = rectangles(&[(38.0, 12.5, 1), (37.0, 17.5, 1), (1.25, 37.0, 2)]);
    let job = job(parts, vec![roll(40.0)], |rules| {
        (rules.rotation, rules.guillotine) = (Rotation::Fixed, saw(Some(2), Some(Axis::X)))
    });
    for search in [search(0), genetic_search(1)] {
        assert_eq!(pack(&job, &search, |_| {}).unwrap().unplaced(), []);
    }
}

#[test]
fn the_order_of_the_cuts_keeps_the_largest_offcut() {
    let job = job(
        rectangles(&[(1200.0, 480.0, 2), (800.0, 480.0, 1)]),
        vec![sheet(2400.0, 1200.0)],
        |rules| {
            rules.kerf = mm(5.0);
            rules.rotation = Rotation::Fixed;
            rules.guillotine = saw(None, None);
        },
    );
    assert_eq!(
        solve(&job, 200).largest_offcut().unwrap().1.size,
        Size::from_mm(1195.0, 715.0)
    );
}

#[test]
fn the_offcuts_beside_a_defect_are_cut_free() {
    let stock = sheet(1000.0, 600.0)
        .with_defects(vec![rect(600.0, 250.0, 40.0, 20.0)])
        .unwrap();
    let job = job(rectangles(&[(200.0, 600.0, 1)]), vec![stock], |rules| {
        rules.guillotine = saw(Some(2), None);
        rules.kerf = mm(4.0);
        rules.rotation = Rotation::Fixed;
    });
    let pattern = cutmap_core::internal::with_sequence(&job, pattern(&[(0, 0.0, 0.0, 0.0)]));
    let plan = Plan::new(job.clone(), vec![pattern.clone()], Vec::new()).unwrap();
    let layout = &plan.layouts()[0];
    let above = rect(204.0, 270.0, 796.0, 330.0);
    let below = rect(204.0, 0.0, 796.0, 250.0);
    assert_eq!(layout.offcuts(), [above, below]);
    for &offcut in layout.offcuts() {
        let mut outcomes = layout
            .saw_steps()
            .iter()
            .flat_map(|step| [step.near, step.far]);
        assert!(outcomes.any(|outcome| outcome == Outcome::Scrap(offcut)));
    }

    // A saved plan that only frees the piece claims no offcut.
    let first_cut = pattern.cuts[..1].to_vec();
    let plan = Plan::new(job, vec![pattern.with_cuts(first_cut)], Vec::new()).unwrap();
    assert_eq!(plan.layouts()[0].offcuts(), []);
}
