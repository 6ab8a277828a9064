//! Defects, keep-outs, shaped stock, margins by edge, and mirroring.

use cutmap_core::{Fault, Layer, Marking, MarkingKind, ModelError, Rotation};

use super::saw::saw;
use super::verifier::fault_of;
use super::*;

fn flawed() -> Stock {
    sheet(100.0, 100.0)
        .with_defects(vec![rect(40.0, 40.0, 20.0, 20.0)])
        .unwrap()
}

#[test]
fn a_piece_may_touch_a_defect_or_a_keep_out_but_not_overlap_it() {
    let stock = flawed().with_keep_outs(&[rect(90.0, -5.0, 50.0, 15.0)]);
    let job = job(rectangles(&[(40.0, 40.0, 1)]), vec![stock], |rules| {
        rules.kerf = mm(3.0)
    });
    let at = |x, y| fault_of(&job, pattern(&[(0, x, y, 0.0)]));
    assert_eq!((at(0.0, 30.0), at(50.0, 0.0)), (None, None));
    assert_eq!(
        (at(0.001, 30.0), at(50.001, 0.0)),
        (Some(Fault::OnDefect(0)), Some(Fault::InKeepOut(0)))
    );
}

#[test]
fn a_shape_may_reach_around_a_defect() {
    let ring = job(vec![ring(50.0, 20.0, 1)], vec![flawed()], |_| {});
    assert_eq!(fault_of(&ring, pattern(&[(0, 0.0, 0.0, 0.0)])), None);
    assert!(
        solve(&ring, 500).unplaced().is_empty(),
        "only its true shape fits"
    );
    let disc = job(vec![disc(50.0, 1)], vec![flawed()], |_| {});
    assert_eq!(
        fault_of(&disc, pattern(&[(0, 0.0, 0.0, 0.0)])),
        Some(Fault::OnDefect(0))
    );
}

#[test]
fn the_beam_stays_on_the_stock_and_out_of_keep_outs() {
    let stock = sheet(100.0, 100.0).with_keep_outs(&[rect(50.0, 0.0, 10.0, 10.0)]);
    let job = job(rectangles(&[(40.0, 40.0, 1)]), vec![stock], |rules| {
        (rules.kerf, rules.beam) = (mm(2.0), mm(2.0))
    });
    let at = |x| fault_of(&job, pattern(&[(0, x, 1.0, 0.0)]));
    assert_eq!(
        [0.9, 1.0, 8.0, 8.1].map(at),
        [
            Some(Fault::Outside(0)),
            None,
            None,
            Some(Fault::InKeepOut(0))
        ]
    );
}

#[test]
fn every_solver_packs_around_a_defect() {
    for (guillotine, is_genetic) in [None, saw(Some(3), None)]
        .into_iter()
        .flat_map(|saw| [(saw, false), (saw, true)])
    {
        for stock in [
            flawed(),
            roll(100.0)
                .with_defects(vec![rect(0.0, 40.0, 20.0, 20.0)])
                .unwrap(),
        ] {
            let job = job(rectangles(&[(20.0, 20.0, 24)]), vec![stock], |rules| {
                rules.guillotine = guillotine
            });
            let plan = pack(
                &job,
                &if is_genetic {
                    genetic_search(3)
                } else {
                    search(3000)
                },
                |_| {},
            )
            .unwrap();
            assert_eq!(
                (plan.unplaced().len(), plan.layouts()[0].size().length),
                (0, mm(100.0)),
                "{guillotine:?} {is_genetic}"
            );
        }
    }
}

#[test]
fn the_search_chooses_which_flawed_sheet_takes_what() {
    let corner = sheet(100.0, 100.0)
        .with_defects(vec![rect(95.0, 95.0, 5.0, 5.0)])
        .unwrap();
    let plan = solve(
        &job(
            rectangles(&[(90.0, 90.0, 1), (100.0, 40.0, 2)]),
            vec![flawed(), corner],
            |_| {},
        ),
        2000,
    );
    let large = plan
        .layouts()
        .iter()
        .find(|layout| layout.placements()[0].part == 0)
        .unwrap();
    assert_eq!(
        (plan.unplaced().len(), large.stock(), plan.sheets()),
        (0, 1, 2)
    );
}

#[test]
fn no_offcut_claims_a_defect() {
    for guillotine in [None, saw(None, None)] {
        let stock = sheet(1000.0, 1000.0)
            .with_defects(vec![rect(600.0, 500.0, 10.0, 10.0)])
            .unwrap();
        let plan = solve(
            &job(rectangles(&[(200.0, 1000.0, 1)]), vec![stock], |rules| {
                rules.guillotine = guillotine
            }),
            50,
        );
        let covers = |offcut: &cutmap_core::Rect| {
            offcut.x < mm(610.0)
                && offcut.end(cutmap_core::Axis::X) > mm(600.0)
                && offcut.y < mm(510.0)
                && offcut.end(cutmap_core::Axis::Y) > mm(500.0)
        };
        let offcuts = plan.layouts()[0].offcuts();
        assert!(
            offcuts.len() > 1 && !offcuts.iter().any(covers),
            "{offcuts:?}"
        );
    }
}

#[test]
fn a_keep_out_that_leaves_no_room_is_named_and_the_rest_is_packed() {
    let stock = sheet(100.0, 100.0).with_keep_outs(&[rect(45.0, 45.0, 10.0, 10.0)]);
    for large in [rectangles(&[(60.0, 60.0, 1)]).remove(0), disc(40.0, 1)] {
        let plan = solve(
            &job(
                vec![large, triangle(20.0, 20.0, 3)],
                vec![stock.clone()],
                |_| {},
            ),
            500,
        );
        assert_eq!((plan.unplaced().len(), plan.sheets()), (1, 1));
        assert!(
            plan.unplaced()[0].reason.contains("between the keep-outs"),
            "{:?}",
            plan.unplaced()
        );
    }
}

#[test]
fn bad_stock_is_refused() {
    assert_eq!(
        sheet(100.0, 100.0).with_defects(vec![rect(0.0, 0.0, 1.0, 1.0), rect(95.0, 0.0, 6.0, 1.0)]),
        Err(ModelError::Defect(1))
    );
    let mut rules = Rules::default();
    rules.guillotine = saw(None, None);
    let sawn = Job::new(
        rectangles(&[(1.0, 1.0, 1)]),
        vec![shaped(ell(), Vec::new())],
        rules,
        Unit::Millimetre,
    );
    assert_eq!(sawn, Err(ModelError::ShapedStockOnSaw));
}

#[test]
fn the_margin_holds_along_every_edge_of_shaped_stock() {
    let stock = shaped(
        ell(),
        vec![Hole::new(Path::circle(Point::new(30.0, 70.0), 5.0), None)],
    );
    let job = job(rectangles(&[(20.0, 20.0, 1)]), vec![stock], |rules| {
        rules.margin = mm(5.0)
    });
    let at = |x, y| fault_of(&job, pattern(&[(0, x, y, 0.0)]));
    assert_eq!(
        [at(150.0, 25.0), at(75.0, 70.0), at(40.0, 60.0)],
        [None, None, None]
    );
    for outside in [
        at(150.0, 25.1),
        at(150.0, 70.0),
        at(39.9, 60.0),
        at(20.0, 60.0),
    ] {
        assert_eq!(outside, Some(Fault::Outside(0)));
    }
}

#[test]
fn shaped_stock_is_filled_by_lists_and_by_shapes() {
    let listed = solve(
        &job(
            rectangles(&[(50.0, 25.0, 12)]),
            vec![shaped(ell(), Vec::new())],
            |_| {},
        ),
        2000,
    );
    assert_eq!((listed.unplaced().len(), listed.utilisation()), (0, 1.0));
    let round = shaped(Path::circle(Point::default(), 50.0), Vec::new());
    let discs = solve(&job(vec![disc(16.0, 7)], vec![round], |_| {}), 6000);
    assert_eq!((discs.unplaced().len(), discs.warnings().len()), (0, 0));
}

#[test]
fn the_most_specific_margin_wins_and_the_saw_trims_it() {
    let rules = |rules: &mut Rules| {
        rules.margin = mm(10.0);
        rules.edge_margins.left = Some(mm(0.0));
        rules.edge_margins.top = Some(mm(20.0));
        rules.guillotine = saw(Some(2), None);
        rules.rotation = Rotation::Fixed;
        rules.kerf = mm(3.0);
    };
    let plan = solve(
        &job(
            rectangles(&[(90.0, 70.0, 1)]),
            vec![sheet(100.0, 100.0)],
            rules,
        ),
        10,
    );
    let layout = &plan.layouts()[0];
    let piece = plan.layouts()[0].placements()[0];
    assert_eq!(
        (piece.x, piece.y, layout.saw_steps().len()),
        (mm(0.0), mm(10.0), 3)
    );
    let offcut = sheet(100.0, 100.0).with_margin(mm(0.0)).unwrap();
    assert_eq!(
        solve(
            &job(rectangles(&[(100.0, 100.0, 1)]), vec![offcut], rules),
            10
        )
        .sheets(),
        1
    );
}

#[test]
fn mirroring_needs_leave_and_a_marked_part_its_own() {
    let mark = Marking::new(
        MarkingKind::Path(Path::circle(Point::new(9.0, 9.0), 2.0)),
        Layer::new("MARK", 3),
    );
    let marked = Part::drawn(
        "marked",
        Drawing::new(ell(), Vec::new(), vec![mark]).unwrap(),
        1,
    )
    .unwrap();
    let plain = drawn(ell(), Vec::new(), 1);
    let cases = [
        (plain.clone(), false, false),
        (plain.clone(), true, true),
        (plain.with_mirror(false), true, false),
        (marked.clone(), true, false),
        (marked.with_mirror(true), false, true),
    ];
    for (part, job_allows, is_allowed) in cases {
        let mut flipped = pattern(&[(0, 0.0, 0.0, 0.0)]);
        flipped.placements[0].is_mirrored = true;
        let fault = fault_of(
            &job(vec![part], vec![sheet(300.0, 300.0)], |rules| {
                rules.mirror = job_allows
            }),
            flipped,
        );
        assert_eq!(fault, (!is_allowed).then_some(Fault::Mirrored(0)));
    }
}

#[test]
fn a_piece_is_flipped_where_only_that_fits() {
    let stock = Path::polygon([
        (0.0, 0.0),
        (210.0, 0.0),
        (210.0, 110.0),
        (100.0, 110.0),
        (100.0, 60.0),
        (0.0, 60.0),
    ]);
    let placed = |mirror| {
        let job = job(
            vec![drawn(ell(), Vec::new(), 1)],
            vec![shaped(stock.clone(), Vec::new())],
            |rules| rules.mirror = mirror,
        );
        solve(&job, 500)
            .layouts()
            .first()
            .map(|layout| layout.placements()[0].is_mirrored)
    };
    assert_eq!((placed(false), placed(true)), (None, Some(true)));
}

#[test]
fn the_margin_of_one_edge_only_widens_that_of_shaped_stock() {
    for part in [
        rectangles(&[(40.0, 20.0, 1)]).remove(0),
        triangle(40.0, 20.0, 1),
    ] {
        for (bottom, lowest) in [(0.0, 5.0), (12.0, 12.0)] {
            let job = job(
                vec![part.clone()],
                vec![shaped(ell(), Vec::new())],
                |rules| {
                    rules.margin = mm(5.0);
                    rules.edge_margins.bottom = Some(mm(bottom));
                    rules.rotation = Rotation::Fixed;
                },
            );
            let plan = solve(&job, 200);
            assert_eq!(plan.warnings(), &[] as &[String]);
            let height = plan.layouts()[0].placements()[0].y.mm();
            assert!((lowest..lowest + 1.0).contains(&height), "{height}");
        }
    }
}
