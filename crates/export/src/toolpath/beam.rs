//! Moves each loop away from its part by half the beam, so that the part comes out at its drawn
//! size.

use std::f64::consts::FRAC_PI_8;
use std::sync::OnceLock;

use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};
use cutmap_core::internal::SegmentExt;
use cutmap_core::{Job, Length, Part, Path, Point, Size, Vertex};
use geo::{Buffer, Polygon};
use rstar::RTree;
use rstar::primitives::Line;

use crate::geometry::{edges, holes};

/// A point of the edge that stays further than this many half beam widths from the moved line lies
/// in a slot that the beam cannot enter. A square inner corner stays 1.4 away.
const SLOT_DISTANCE: f64 = 3.0;
/// The error of a flattened arc, as a share of half the beam.
const CHORD_SHARE: f64 = 0.01;

/// The lines on which the beam runs for one part.
#[derive(Default)]
pub struct Compensated {
    /// The lines around the outline.
    pub outline: Vec<Path>,
    /// The lines in those bays of the outline whose mouths are too narrow for the beam to enter.
    pub bays: Vec<Path>,
    /// The lines in each hole. A hole that is too small for the beam keeps its drawn line.
    pub holes: Vec<Vec<Path>>,
    /// How many holes are too small for the beam.
    pub small_holes: usize,
    /// The deepest point of a slot that the beam cannot enter.
    pub slot: Option<Point>,
}

/// The compensated lines of a job's parts, each found once.
pub struct BeamOffsets<'a> {
    job: &'a Job,
    found: Vec<OnceLock<Compensated>>,
}

impl<'a> BeamOffsets<'a> {
    pub fn new(job: &'a Job) -> Self {
        let parts = if job.rules().beam > Length::ZERO {
            job.parts().len()
        } else {
            0
        };
        Self {
            job,
            found: std::iter::repeat_with(OnceLock::new).take(parts).collect(),
        }
    }

    /// The compensated lines of a part, or `None` if the job has no beam width to make up for.
    pub fn of(&self, part: usize) -> Option<&Compensated> {
        let found = self.found.get(part)?;
        let half_beam = self.job.rules().beam.mm() / 2.0;
        Some(found.get_or_init(|| Compensated::new(&self.job.parts()[part], half_beam)))
    }
}

impl Compensated {
    fn new(part: &Part, distance: f64) -> Self {
        // A list may hold 100,000 different rectangles, for which the general method takes seconds.
        if part.drawing().is_none() {
            return Self {
                outline: vec![around_rectangle(part.size(), distance)],
                ..Self::default()
            };
        }
        let mut slot = None;
        let mut moved = |path: &Path| {
            let lines = offset(path, distance);
            slot = slot.or_else(|| unreached(path, &lines, distance));
            lines
        };
        let mut outline = moved(&part.outline());
        let bays = outline
            .extract_if(.., |line| line.signed_area() < 0.0)
            .collect();
        let mut hole_lines = Vec::new();
        let mut small_holes = 0;
        for hole in holes(part) {
            let mut lines = moved(&hole.path);
            if lines.is_empty() {
                lines.push(hole.path.clone());
                small_holes += 1;
            }
            hole_lines.push(lines);
        }
        Self {
            outline,
            bays,
            holes: hole_lines,
            small_holes,
            slot,
        }
    }

    /// Every line, in no working order.
    pub fn lines(&self) -> impl Iterator<Item = &Path> {
        let holes = self.holes.iter().flatten();
        holes.chain(&self.bays).chain(&self.outline)
    }
}

/// The loop at a distance around a rectangle at the origin, with a quarter circle at each corner.
fn around_rectangle(size: Size, distance: f64) -> Path {
    let length = size.length.mm();
    let width = size.width.mm();
    let quarter_circle = FRAC_PI_8.tan();
    Path::closed(vec![
        Vertex::new(0.0, -distance, 0.0),
        Vertex::new(length, -distance, quarter_circle),
        Vertex::new(length + distance, 0.0, 0.0),
        Vertex::new(length + distance, width, quarter_circle),
        Vertex::new(length, width + distance, 0.0),
        Vertex::new(0.0, width + distance, quarter_circle),
        Vertex::new(-distance, width, 0.0),
        Vertex::new(-distance, 0.0, quarter_circle),
    ])
}

/// The loops at a distance to the right of a loop, whose material is on its left.
pub(super) fn offset(path: &Path, distance: f64) -> Vec<Path> {
    if let Some((centre, radius)) = path.as_circle() {
        return match path.signed_area() > 0.0 {
            true => vec![Path::circle(centre, radius + distance)],
            false if radius > distance * (1.0 + CHORD_SHARE) => {
                vec![Path::circle(centre, radius - distance).reversed()]
            }
            false => Vec::new(),
        };
    }
    let exact = offset_with_arcs(path, distance);
    let drawn = EdgeIndex::new(std::slice::from_ref(path), distance);
    let is_at_distance = |point| (drawn.distance(point) / distance - 1.0).abs() < 3.0 * CHORD_SHARE;
    let is_sound = |line: &Path| line.is_closed() && samples(line).all(is_at_distance);
    let has_main_loop = exact
        .iter()
        .any(|line| line.signed_area() * path.signed_area() > 0.0);
    // The offset of arcs can fail where they touch. The polygon's offset cannot, but has no arcs.
    if has_main_loop && exact.iter().all(is_sound) {
        exact
    } else {
        offset_as_polygon(path, distance)
    }
}

fn offset_with_arcs(path: &Path, distance: f64) -> Vec<Path> {
    let mut polyline = Polyline::new_closed();
    for segment in path.segments() {
        // The library takes arcs of up to a half circle.
        match segment.arc().filter(|_| segment.bulge.abs() > 1.0) {
            Some(arc) => {
                let middle = arc.point_at(arc.start_angle + arc.sweep / 2.0);
                let bulge = (arc.sweep / 8.0).tan();
                polyline.add(segment.start.x, segment.start.y, bulge);
                polyline.add(middle.x, middle.y, bulge);
            }
            None => polyline.add(segment.start.x, segment.start.y, segment.bulge),
        }
    }
    let polyline = polyline.remove_redundant(1e-5).unwrap_or(polyline);
    let path = |line: Polyline| {
        let vertices = line
            .iter_vertexes()
            .map(|vertex| Vertex::new(vertex.x, vertex.y, vertex.bulge))
            .collect();
        if line.is_closed() {
            Path::closed(vertices)
        } else {
            Path::open(vertices)
        }
    };
    polyline
        .parallel_offset(-distance)
        .into_iter()
        .map(path)
        .collect()
}

fn offset_as_polygon(path: &Path, distance: f64) -> Vec<Path> {
    let side = path.signed_area().signum();
    let mut ring: Vec<_> = path
        .flatten(distance * CHORD_SHARE)
        .into_iter()
        .map(|point| (point.x, point.y))
        .collect();
    if side < 0.0 {
        ring.reverse();
    }
    let directed = |ring: &geo::LineString, side: f64| {
        let path = Path::polygon(ring.coords().skip(1).map(|corner| (corner.x, corner.y)));
        if path.signed_area() * side < 0.0 {
            path.reversed()
        } else {
            path
        }
    };
    let mut lines = Vec::new();
    for polygon in Polygon::new(ring.into(), Vec::new()).buffer(distance * side) {
        lines.push(directed(polygon.exterior(), side));
        lines.extend(polygon.interiors().iter().map(|ring| directed(ring, -side)));
    }
    lines
}

/// The point of a loop that is furthest from the moved lines, if it is further from them than an
/// ordinary inner corner is.
fn unreached(path: &Path, lines: &[Path], distance: f64) -> Option<Point> {
    if lines.is_empty() || path.as_circle().is_some() {
        return None;
    }
    let moved = EdgeIndex::new(lines, distance);
    let (miss, point) = samples(path)
        .map(|point| (moved.distance(point), point))
        .max_by(|a, b| a.0.total_cmp(&b.0))?;
    (miss > SLOT_DISTANCE * distance).then_some(point)
}

/// The start and the middle of each segment.
fn samples(path: &Path) -> impl Iterator<Item = Point> {
    path.segments()
        .flat_map(|segment| [segment.start, segment.at(0.5)])
}

/// The flattened edges of some loops, indexed to find the nearest one to a point.
struct EdgeIndex(RTree<Line<[f64; 2]>>);

impl EdgeIndex {
    fn new(loops: &[Path], half_beam: f64) -> Self {
        let mut lines = Vec::new();
        for path in loops {
            let ring = path.flatten(half_beam * CHORD_SHARE);
            lines.extend(
                edges(&ring)
                    .filter(|[from, to]| from != to)
                    .map(|[from, to]| Line::new([from.x, from.y], [to.x, to.y])),
            );
        }
        Self(RTree::bulk_load(lines))
    }

    fn distance(&self, point: Point) -> f64 {
        let nearest = self
            .0
            .nearest_neighbor([point.x, point.y])
            .map(|line| line.nearest_point(&[point.x, point.y]));
        nearest.map_or(f64::INFINITY, |[x, y]| point.distance(Point::new(x, y)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rectangle_gets_the_line_that_the_general_method_gives() {
        let part = Part::rectangle("", Size::from_mm(70.0, 30.0), 1).unwrap();
        let general = offset(&part.outline(), 0.4);
        let direct = around_rectangle(part.size(), 0.4);
        assert_eq!(general.len(), 1);
        assert_eq!(general[0].vertices().len(), direct.vertices().len());
        for (expected, found) in general[0].vertices().iter().zip(direct.vertices()) {
            assert!(expected.point.distance(found.point) < 1e-9, "{general:?}");
            assert!((expected.bulge - found.bulge).abs() < 1e-9, "{general:?}");
        }
    }
}
