//! What is left of a sheet is stock for the next job.

use super::*;

#[test]
fn the_remnant_is_the_sheet_less_the_kerf_and_without_slivers() {
    let job = job(
        rectangles(&[(400.0, 300.0, 1)]),
        vec![sheet(1000.0, 500.0)],
        |rules| (rules.kerf, rules.margin) = (mm(2.0), mm(5.0)),
    );
    let plan = Plan::new(job, vec![pattern(&[(0, 5.0, 5.0, 0.0)])], Vec::new()).unwrap();
    let [remnant] = &plan.remnants()[0][..] else {
        panic!("one remnant")
    };
    assert_eq!(
        (remnant.rect, remnant.drawing.outline().vertices().len()),
        (rect(0.0, 0.0, 1000.0, 500.0), 6)
    );
    assert_eq!(
        remnant.drawing.area().to(Unit::Millimetre),
        1000.0 * 500.0 - 407.0 * 307.0
    );
    assert!(
        plan.layouts()[0]
            .offcuts()
            .iter()
            .all(|&offcut| remnant.holds(offcut))
    );
}

#[test]
fn in_a_chain_of_three_jobs_no_piece_touches_an_earlier_cut() {
    let rules =
        |rules: &mut Rules| (rules.kerf, rules.min_offcut) = (mm(2.0), Size::from_mm(20.0, 20.0));
    let parts = vec![disc(45.0, 4), triangle(90.0, 50.0, 6), ring(14.0, 6.0, 14)];
    let mut stock = sheet(400.0, 200.0);
    let mut origin = [Length::ZERO; 2];
    let mut all = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let plan = solve(&job(vec![part.clone()], vec![stock], rules), 1500);
        assert_eq!((plan.sheets(), plan.unplaced().len()), (1, 0));
        let on_first_sheet = |piece: &Placement| {
            Placement::new(index, piece.x + origin[0], piece.y + origin[1], piece.angle)
        };
        all.extend(plan.layouts()[0].placements().iter().map(on_first_sheet));
        let remnant = plan.remnants().remove(0).remove(0);
        origin = [origin[0] + remnant.rect.x, origin[1] + remnant.rect.y];
        stock = Stock::drawn(remnant.drawing).unwrap();
    }
    // As one layout, all three jobs keep the kerf.
    Plan::new(
        job(parts, vec![sheet(400.0, 200.0)], rules),
        vec![Pattern::new(0, 1, all)],
        Vec::new(),
    )
    .unwrap();
}

#[test]
fn a_remnant_must_hold_the_smallest_offcut() {
    // The piece leaves an L whose box and area are far above those of 100 by 100.
    let remnants = |arm: f64| {
        let parts = rectangles(&[(1000.0 - arm, 500.0 - arm, 1)]);
        let job = job(parts, vec![sheet(1000.0, 500.0)], |_| {});
        let plan = Plan::new(job, vec![pattern(&[(0, 0.0, 0.0, 0.0)])], Vec::new()).unwrap();
        plan.remnants()[0].len()
    };
    assert_eq!([30.0, 99.0, 100.0].map(remnants), [0, 0, 1]);
}
