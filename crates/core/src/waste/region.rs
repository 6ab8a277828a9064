use geo::algorithm::bool_ops::FillRule;
use geo::{BooleanOps, Coord, LineString, MultiPolygon, Polygon};

use super::cover::Cover;
use crate::geometry::{crosses_ray, edges_of};
use crate::{Axis, Length, Point, Rect, Size};

/// One connected scrap: a polygon with holes, in millimetres. No loop repeats its first point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WasteRegion {
    /// The outer edge, counter-clockwise.
    pub outline: Vec<Point>,
    /// The edges around pieces that lie within it, clockwise.
    pub holes: Vec<Vec<Point>>,
}

impl WasteRegion {
    /// The area in square millimetres, net of holes.
    pub fn area(&self) -> f64 {
        let origin = self.outline.first().copied().unwrap_or_default();
        self.edges()
            .map(|(from, to)| (from - origin).cross(to - origin) / 2.0)
            .sum()
    }

    pub(crate) fn perimeter(&self) -> f64 {
        self.edges().map(|(from, to)| from.distance(to)).sum()
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        self.edges()
            .filter(|&edge| crosses_ray(edge, point))
            .count()
            % 2
            == 1
    }

    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        let loops = std::iter::once(&self.outline).chain(&self.holes);
        loops.flat_map(|points| edges_of(points))
    }
}

/// The connected scraps that are left of a sheet outside its cover.
pub(crate) fn regions(size: Size, cover: &Cover) -> Vec<WasteRegion> {
    let sheet = Rect {
        size,
        ..Rect::default()
    };
    if !cover.shapes.is_empty() {
        // `geo` rounds to a grid of its own, which shows as noise below a micrometre.
        let tidy = |value: f64| (value * 1e3).round() / 1e3;
        return subtract(
            sheet,
            cover,
            |_, length| length.mm(),
            |_, value| tidy(value),
        );
    }
    // Among boxes only the order of the edges matters, so each coordinate is replaced by its rank.
    // Whole numbers survive `geo`'s rounding to a grid, which makes the result exact.
    let edges = Axis::BOTH.map(|axis| {
        let rects = cover.boxes.iter().chain([&sheet]);
        let mut edges: Vec<_> = rects
            .flat_map(|rect| [rect.start(axis), rect.end(axis)])
            .collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    });
    let rank = |axis: Axis, length: Length| {
        edges[axis as usize].partition_point(|&edge| edge < length) as f64
    };
    subtract(sheet, cover, rank, |axis, rank| {
        edges[axis as usize][rank.round() as usize].mm()
    })
}

/// Takes the cover from the sheet. `encode` turns a box's edge into the coordinate that is used for
/// that, and `decode` turns a coordinate of the result into millimetres.
fn subtract(
    sheet: Rect,
    cover: &Cover,
    encode: impl Fn(Axis, Length) -> f64,
    decode: impl Fn(Axis, f64) -> f64,
) -> Vec<WasteRegion> {
    let polygon = |rect: &Rect| {
        let [[left, right], [bottom, top]] = Axis::BOTH
            .map(|axis| [rect.start(axis), rect.end(axis)].map(|edge| encode(axis, edge)));
        Polygon::new(
            vec![
                (left, bottom),
                (right, bottom),
                (right, top),
                (left, top),
                (left, bottom),
            ]
            .into(),
            vec![],
        )
    };
    let covered: MultiPolygon = cover
        .boxes
        .iter()
        .map(polygon)
        .chain(cover.shapes.iter().cloned())
        .collect();
    let points = |ring: &LineString| -> Vec<Point> {
        let point = |coord: &Coord| Point::new(decode(Axis::X, coord.x), decode(Axis::Y, coord.y));
        ring.coords().skip(1).map(point).collect()
    };
    let scraps = polygon(&sheet).difference_with_fill_rule(&covered, FillRule::NonZero);
    let regions = scraps.iter().map(|scrap| WasteRegion {
        outline: points(scrap.exterior()),
        holes: scrap.interiors().iter().map(points).collect(),
    });
    // Two flattened curves that touch leave thin slivers between them, which are no real scraps.
    regions
        .filter(|region| cover.shapes.is_empty() || region.area() > 0.02 * region.perimeter())
        .collect()
}
