//! Seeded property tests. Set `CUTMAP_CASES` for a longer run.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use cutmap_core::{Path, Point, Segment, Transform, Vertex};
use cutmap_io::drawing::{DrawingOptions, read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::*;

const HOSTILE_LINES: [&str; 22] = [
    "0",
    "-1",
    "1",
    "2",
    "10",
    "42",
    "70",
    "230",
    "0.00001",
    "360",
    "99999",
    "1e11",
    "-1e308",
    "5e-324",
    "nan",
    "",
    "SPLINE",
    "VERTEX",
    "POLYLINE",
    "ENDBLK",
    "Hook",
    r"%%\U+^{\S",
];

static FIXTURES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut paths: Vec<_> = std::fs::read_dir(folder())
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
});

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("CUTMAP_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A simple loop of lines and shallow arcs around the origin.
fn star() -> impl Strategy<Value = Path> {
    vec((30.0..45.0, select(vec![0.0, 0.0, 0.1, -0.08])), 5..12).prop_map(
        |spokes: Vec<(f64, f64)>| {
            let vertex = |(index, &(radius, bulge)): (usize, &(f64, f64))| {
                let (sine, cosine) = (TAU * index as f64 / spokes.len() as f64).sin_cos();
                Vertex::new(radius * cosine, radius * sine, bulge)
            };
            Path::closed(spokes.iter().enumerate().map(vertex).collect())
        },
    )
}

fn entity(Segment { start, end, bulge }: Segment) -> String {
    format!(
        "0 LWPOLYLINE 10 {} 20 {} 42 {bulge} 10 {} 20 {} ",
        start.x, start.y, end.x, end.y
    )
}

/// Either a refusal that names the file, or parts whose holes lie within their box.
fn check_sane(
    result: Result<cutmap_io::drawing::DrawingReading, cutmap_io::drawing::DrawingError>,
) {
    match result {
        Err(error) => assert!(error.to_string().contains(".dxf: ")),
        Ok(reading) => {
            assert!(!reading.parts.is_empty());
            for drawing in reading.parts.iter().map(|part| part.drawing().unwrap()) {
                let bounds = drawing.outline().bounds();
                let reach = drawing
                    .holes()
                    .iter()
                    .fold(bounds, |reach, hole| reach.union(hole.path.bounds()));
                assert!(reach.extent().distance(bounds.extent()) < 0.5);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn order_direction_doubles_and_small_gaps_do_not_matter(
        outline in star(),
        treatments in vec((any::<u32>(), any::<bool>(), -0.01..0.01, -0.01..0.01), 24),
        doubles in 0..12_usize,
    ) {
        let segments = outline.segments().chain(outline.segments().take(doubles));
        let mut entities: Vec<_> = segments.zip(treatments).map(|(segment, (rank, is_reversed, x, y))| {
let start = segment.start + Point::new(x, y);
let end = segment.end + Point::new(x, y);
            let bulge = segment.bulge;
            (rank, entity(if is_reversed { Segment { start: end, end: start, bulge: -bulge } } else { Segment { start, end, bulge } }))
        }).collect();
        entities.sort();
        let reading = made_up("", &entities.into_iter().map(|(_, entity)| entity).collect::<String>()).unwrap();
        let found = only(&reading);
        prop_assert_eq!((found.outline().vertices().len(), found.markings().len()), (outline.vertices().len(), 0));
        prop_assert!((found.outline().signed_area() - outline.signed_area()).abs() < 0.015 * outline.length());
    }

    #[test]
    fn turned_copies_merge_and_mirrored_ones_do_not(outline in star(), angle in 0.0..360.0) {
        let turned = outline.transformed(&Transform::new(angle, Point::new(200.0, 7.0))).reversed();
        let mirror = |vertex: &Vertex| Vertex::new(-200.0 - vertex.point.x, vertex.point.y, -vertex.bulge);
        let mirrored = Path::closed(outline.vertices().iter().map(mirror).collect());
        let entities: String = [outline, turned, mirrored].iter().flat_map(Path::segments).map(entity).collect();
        let mut quantities: Vec<_> = made_up("", &entities).unwrap().parts.iter().map(|part| part.quantity()).collect();
        quantities.sort();
        prop_assert_eq!(quantities, [1, 2]);
    }

    #[test]
    fn tangles_on_a_grid_give_sane_parts_or_a_refusal(strokes in vec((0..25, 0..25, -2..3, 0..8), 1..40)) {
        let point = |cell: i32| Point::new(f64::from(cell % 5) * 10.0, f64::from(cell / 5) * 10.0);
        let entities = strokes.into_iter().map(|(from, to, bulge, kind)| match kind {
            0 => circle("0", point(from).x, point(from).y, f64::from(to)),
            1 => rectangle("Other", point(from).x, point(from).y, point(to).x, point(to).y),
            2 => lines("Bend", &[from, to].map(|cell| (point(cell).x, point(cell).y))),
            _ => entity(Segment { start: point(from), end: point(to), bulge: f64::from(bulge / 2) }),
        });
        check_sane(made_up("", &entities.collect::<String>()));
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn mutated_files_give_sane_parts_or_a_refusal(
        fixture in any::<Index>(),
        edits in vec((any::<Index>(), any::<Index>(), 0..6, any::<u8>()), 1..5),
    ) {
        let mut lines: Vec<_> = fixture.get(&FIXTURES).split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect();
        for (here, there, edit, byte) in edits {
let line = here.index(lines.len());
let other = there.index(lines.len());
            let value = (line | 1).min(lines.len() - 1);
            match edit {
                0 | 1 => lines[value] = there.get(&HOSTILE_LINES).as_bytes().to_vec(),
                2 => lines[line] = there.get(&HOSTILE_LINES).as_bytes().to_vec(),
                3 => lines[value] = lines[(other | 1).min(lines.len() - 1)].clone(),
                4 if lines.len() > 4 && line + 2 < lines.len() => drop(lines.drain(line..line + 2)),
                _ if !lines[line].is_empty() => *there.get_mut(&mut lines[line]) = byte,
                _ => {}
            }
        }
        check_sane(read("mutated.dxf", &lines.join(&b'\n'), &DrawingOptions::default()));
    }
}
