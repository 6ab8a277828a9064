//! Waste regions, their shape measure, and offcuts.

use cutmap_core::{Rect, WasteRegion};

use super::*;

fn layout(job: Job, pieces: &[(usize, f64, f64, f64)]) -> cutmap_core::Layout {
    Plan::new(job, vec![pattern(pieces)], Vec::new())
        .unwrap()
        .layouts()[0]
        .clone()
}

#[test]
fn one_square_remnant_has_shape_zero_and_scattered_waste_more() {
    let job = job(
        rectangles(&[(100.0, 200.0, 1)]),
        vec![sheet(300.0, 200.0)],
        |_| {},
    );
    let at_the_end = layout(job.clone(), &[(0, 0.0, 0.0, 0.0)]);
    let in_the_middle = layout(job, &[(0, 100.0, 0.0, 0.0)]);
    assert_eq!(
        (at_the_end.waste().len(), at_the_end.waste_shape()),
        (1, 0.0)
    );
    assert_eq!(in_the_middle.waste().len(), 2);
    assert!((in_the_middle.waste_shape() - 1.0 / 3.0).abs() < 1e-12);
}

#[test]
fn offcuts_keep_a_kerf_from_the_pieces_and_from_each_other() {
    let job = job(
        rectangles(&[(300.0, 200.0, 1)]),
        vec![sheet(1000.0, 500.0)],
        |rules| rules.kerf = mm(4.0),
    );
    let expected = [(304.0, 0.0, 696.0, 500.0), (0.0, 204.0, 300.0, 296.0)];
    let expected =
        expected.map(|(x, y, length, width)| Rect::new(mm(x), mm(y), Size::from_mm(length, width)));
    assert_eq!(layout(job, &[(0, 0.0, 0.0, 0.0)]).offcuts(), expected);
}

#[test]
fn waste_and_offcuts_follow_true_shapes() {
    let layout = layout(
        job(
            vec![ring(250.0, 200.0, 1)],
            vec![sheet(500.0, 500.0)],
            |_| {},
        ),
        &[(0, 0.0, 0.0, 0.0)],
    );
    let waste: f64 = layout.waste().iter().map(WasteRegion::area).sum();
    assert!((waste / 250_000.0 + layout.utilisation() - 1.0).abs() < 1e-3);
    let offcut = layout.offcuts()[0];
    let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)].map(|(right, up)| {
        Point::new(
            offcut.x.mm() + right * offcut.size.length.mm(),
            offcut.y.mm() + up * offcut.size.width.mm(),
        )
    });
    assert!(
        corners
            .iter()
            .all(|corner| corner.distance(Point::new(250.0, 250.0)) <= 200.0)
    );
    assert!(offcut.size.area().to(Unit::Millimetre) > 0.85 * 80_000.0);
}
