//! The geometry of a plan's parts, texts and cuts, as the outputs need it. Plain geometry is
//! core's.

use cutmap_core::{
    Axis, Bounds, Cut, Drawing, Edge, Hole, Length, Marking, Part, Path, Point, Text, WasteRegion,
};
use rstar::AABB;

pub use cutmap_core::internal::{
    CAPITAL_HEIGHT, bounds_of as bounds, centred, loops_of as loops, origin_bounds, turned,
    turned_extent,
};

use crate::text::{decimal, typeset};

/// A box in the form that an R-tree takes.
pub fn envelope(bounds: Bounds) -> AABB<[f64; 2]> {
    cutmap_core::internal::envelope(bounds, 0.0)
}

pub fn holes(part: &Part) -> &[Hole] {
    part.drawing().map_or(&[], Drawing::holes)
}

pub fn markings(part: &Part) -> &[Marking] {
    part.drawing().map_or(&[], Drawing::markings)
}

pub fn waste_rings(waste: &[WasteRegion]) -> impl Iterator<Item = &Vec<Point>> {
    waste
        .iter()
        .flat_map(|region| std::iter::once(&region.outline).chain(&region.holes))
}

/// About the area that an engraved text takes.
pub fn text_outline(text: &Text) -> Path {
    let along = text.advance() * (typeset::width(&text.content) / CAPITAL_HEIGHT);
    let up = text.rise();
    Path::polygon(
        [Point::default(), along, along + up, up]
            .map(|step| text.position + step)
            .map(|corner| (corner.x, corner.y)),
    )
}

/// The SVG transform that sets a text, written at the origin, at its start on a page.
pub fn text_transform(text: &Text, start: Point) -> String {
    let side = if text.is_mirrored { -1.0 } else { 1.0 };
    let [x, y, turn, slant, width] = [
        start.x,
        start.y,
        -text.angle,
        -text.slant * side,
        text.width_factor * side,
    ]
    .map(|value| decimal::string(value, 3));
    let shape = if (text.slant, text.width_factor * side) == (0.0, 1.0) {
        String::new()
    } else {
        format!(" skewX({slant}) scale({width} 1)")
    };
    format!("translate({x} {y}) rotate({turn}){shape}")
}

/// The ends of the middle of a saw's kerf.
pub fn blade_line(cut: &Cut, kerf: Length) -> [Point; 2] {
    let Bounds { min, max } = bounds(cut.panel);
    let middle = cut.position.mm() + kerf.mm() / 2.0;
    match cut.along {
        Axis::X => [Point::new(min.x, middle), Point::new(max.x, middle)],
        Axis::Y => [Point::new(middle, min.y), Point::new(middle, max.y)],
    }
}

/// The edges of a ring whose first point is not repeated.
pub fn edges(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    cutmap_core::internal::edges_of(ring).map(Into::into)
}

/// The ends of an edge of a box.
pub fn edge_line(Bounds { min, max }: Bounds, edge: Edge) -> [Point; 2] {
    match edge {
        Edge::Front => [min, Point::new(max.x, min.y)],
        Edge::Back => [Point::new(min.x, max.y), max],
        Edge::Left => [min, Point::new(min.x, max.y)],
        Edge::Right => [Point::new(max.x, min.y), max],
    }
}
