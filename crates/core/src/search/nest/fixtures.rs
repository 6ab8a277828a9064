//! Small nesting tasks for unit tests.

use geo::{Area, BooleanOps, MapCoords, Polygon};

use super::instance::Instance;
use super::nesting::Spot;
use crate::search::boxes::fixtures::with_clock;
use crate::search::clock::Clock;
use crate::search::task::{Demand, Offer, Task};
use crate::{Drawing, Job, Part, Path, Point, Rules, Size, Stock, Unit};

pub const TRIANGLE: &[(f64, f64)] = &[(0.0, 0.0), (30.0, 0.0), (0.0, 20.0)];
pub const L_SHAPE: &[(f64, f64)] = &[
    (0.0, 0.0),
    (20.0, 0.0),
    (20.0, 10.0),
    (10.0, 10.0),
    (10.0, 20.0),
    (0.0, 20.0),
];

/// Runs a test on `count` pieces of a polygon and sheets of one size, with a fixed seed.
pub fn with_instance(
    corners: &[(f64, f64)],
    count: u32,
    [length, width]: [f64; 2],
    test: impl FnOnce(&Instance, &mut Clock),
) {
    let outline = Path::polygon(corners.iter().copied());
    let drawing = Drawing::new(outline, Vec::new(), Vec::new()).unwrap();
    let parts = vec![Part::drawn("", drawing, count).unwrap()];
    let stock = vec![Stock::sheet(Size::from_mm(length, width)).unwrap()];
    let job = Job::new(parts, stock, Rules::default(), Unit::Millimetre).unwrap();
    let task = Task {
        job: &job,
        demands: vec![Demand::of_part(&job, 0, count)],
        offers: vec![Offer::new(&job, 0, 1.0)],
    };
    with_clock(40, |clock| {
        test(&Instance::new(&task, &[], true, clock).unwrap(), clock);
    });
}

/// The true shape of a piece of the first item.
pub fn shape_at(instance: &Instance, spot: Spot) -> Polygon {
    let part = &instance.task.demands[0].part;
    let orientation = instance.items[0].orientations[spot.pose as usize];
    let isometry = part.isometry(orientation, Point::new(spot.at[0], spot.at[1]));
    part.solid(0.01)
        .map_coords(|coord| isometry.apply_to_coord(coord))
}

/// Asserts that pieces lie within a room and that none overlaps another, without using the
/// collision test.
pub fn assert_nested(instance: &Instance, spots: &[Spot], room: [f64; 2]) {
    let shapes: Vec<_> = spots.iter().map(|&spot| shape_at(instance, spot)).collect();
    let room = geo::Rect::new((0.0, 0.0), (room[0], room[1])).to_polygon();
    let covered = geo::unary_union(&shapes)
        .intersection(&room)
        .unsigned_area();
    let total: f64 = shapes.iter().map(Area::unsigned_area).sum();
    assert!(total - covered < 0.01, "{} mm² are lost", total - covered);
}
