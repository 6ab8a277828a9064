//! The `dxf` crate's entities, cut down to plane geometry.

use std::f64::consts::TAU;

use cutmap_core::{Bounds, Path, Point, Rgb, Vertex};
use dxf::entities::{self, EntityType};

use super::pairs::Place;
use super::space::flat;
use super::text::Lettering;
use crate::drawing::curve::{Affine, Conic, Spline};
use crate::drawing::scene::{Name, Names};

/// A slope that is rounding noise.
const LEVEL: f64 = 1e-3;
const MESH_FLAGS: i32 = 16 | 64;
const SPLINE_FRAME_VERTEX: i32 = 16;

pub struct Entity {
    pub place: Place,
    /// Its type, as the file names it.
    pub kind: Name,
    pub layer: Name,
    pub line_type: Name,
    pub colour: dxf::Color,
    pub true_colour: Option<Rgb>,
    pub is_visible: bool,
    pub is_on_paper: bool,
    /// Whether it rises out of the XY plane, and so is distorted when seen from above.
    pub is_tilted: bool,
    pub shape: Shape,
}

/// Each `Affine` maps the entity's own coordinates, which its extrusion sets, to those of its block.
pub enum Shape {
    Line(Point, Point),
    Polyline(Box<(Path, Affine)>),
    Conic(Conic),
    Spline(Box<Spline>),
    Text(Box<(Lettering, Affine)>),
    Insert(Box<Insert>),
    Unread,
}

pub struct Insert {
    pub block: Name,
    pub columns: u64,
    pub rows: u64,
    /// Its ATTRIBs, placed for the first cell in the coordinates of the INSERT itself.
    pub attributes: Vec<Entity>,
    spacing: Point,
    scale: Affine,
    placement: Affine,
}

impl Insert {
    /// Where one cell of the array puts a block. The spacing turns with the block but does not scale.
    pub fn cell(&self, column: u64, row: u64, base: Point) -> Affine {
        self.step(column, row).after(&self.placement).after(&self.scale).after(&Affine::shift(base * -1.0))
    }

    /// The shift from the first cell of the array to another.
    pub fn step(&self, column: u64, row: u64) -> Affine {
        Affine::shift(self.placement.vector(Point::new(self.spacing.x * column as f64, self.spacing.y * row as f64)))
    }
}

impl Entity {
    pub(super) fn new(
        entity: &entities::Entity,
        place: Place,
        kind: Name,
        true_colour: Option<Rgb>,
        names: &mut Names,
    ) -> Self {
        let common = &entity.common;
        let mut name_or = |spelling: &str, blank| if spelling.trim().is_empty() { blank } else { names.add(spelling) };
        let (layer, line_type) =
            (name_or(&common.layer, Name::LAYER_ZERO), name_or(&common.line_type_name, Name::BY_LAYER));
        let mut is_tilted = false;
        Self {
            place,
            kind,
            layer,
            line_type,
            colour: common.color.clone(),
            true_colour,
            is_visible: common.is_visible,
            is_on_paper: common.is_in_paper_space,
            shape: shape(&entity.specific, names, &mut is_tilted),
            is_tilted,
        }
    }
}

fn shape(entity: &EntityType, names: &mut Names, is_tilted: &mut bool) -> Shape {
    let mut plane = |normal: &dxf::Vector| {
        *is_tilted = normal.x.hypot(normal.y) > LEVEL * normal.z.abs();
        Affine::of_extrusion(unit_normal(normal))
    };
    match entity {
        EntityType::Line(line) => {
            *is_tilted = rises([&line.p1, &line.p2]);
            Shape::Line(flat(&line.p1), flat(&line.p2))
        }
        EntityType::Circle(circle) => Shape::Conic(
            Conic::circular(flat(&circle.center), circle.radius.abs(), 0.0, TAU).mapped(&plane(&circle.normal)),
        ),
        EntityType::Arc(arc) => {
            let (start, end) = (arc.start_angle.to_radians(), arc.end_angle.to_radians());
            let sweep = if start == end { 0.0 } else { sweep(start, end) };
            Shape::Conic(Conic::circular(flat(&arc.center), arc.radius.abs(), start, sweep).mapped(&plane(&arc.normal)))
        }
        EntityType::Ellipse(ellipse) => {
            // Unlike an arc, an ellipse is in world coordinates: its normal only sets its sense.
            plane(&ellipse.normal);
            let ([x, y, z], major) = (unit_normal(&ellipse.normal), &ellipse.major_axis);
            Shape::Conic(Conic {
                centre: flat(&ellipse.center),
                cosine_axis: Point::new(major.x, major.y),
                sine_axis: Point::new(y * major.z - z * major.y, z * major.x - x * major.z) * ellipse.minor_axis_ratio,
                start: ellipse.start_parameter,
                sweep: sweep(ellipse.start_parameter, ellipse.end_parameter),
            })
        }
        EntityType::LwPolyline(line) => {
            let vertices = line.vertices.iter().map(|vertex| Vertex::new(vertex.x, vertex.y, vertex.bulge));
            polyline(vertices.collect(), line.is_closed(), plane(&line.extrusion_direction))
        }
        EntityType::Polyline(line) if line.flags & MESH_FLAGS == 0 => {
            let drawn = || line.vertices().filter(|vertex| vertex.flags & SPLINE_FRAME_VERTEX == 0);
            let vertices = drawn().map(|vertex| Vertex { point: flat(&vertex.location), bulge: vertex.bulge });
            let plane = if line.is_3d_polyline() {
                *is_tilted = rises(drawn().map(|vertex| &vertex.location));
                Affine::IDENTITY
            } else {
                plane(&line.normal)
            };
            polyline(vertices.collect(), line.is_closed(), plane)
        }
        EntityType::Spline(spline) => {
            *is_tilted = rises(&spline.control_points)
                || rises(&spline.fit_points)
                || [&spline.start_tangent, &spline.end_tangent]
                    .into_iter()
                    .any(|tangent| rises([&dxf::Point::origin(), tangent]));
            Shape::Spline(Box::new(Spline {
                degree: spline.degree_of_curve.max(0) as usize,
                knots: spline.knot_values.clone(),
                weights: spline.weight_values.clone(),
                control_points: spline.control_points.iter().map(flat).collect(),
                fit_points: spline.fit_points.iter().map(flat).collect(),
                end_tangents: [flat(&spline.start_tangent), flat(&spline.end_tangent)],
                is_closed: spline.is_closed(),
            }))
        }
        EntityType::Text(text) => Shape::Text(Box::new((Lettering::of_text(text), plane(&text.normal)))),
        EntityType::MText(text) => {
            // Like an ellipse, it is in world coordinates.
            plane(&text.extrusion_direction);
            Shape::Text(Box::new((Lettering::of_paragraphs(text), Affine::IDENTITY)))
        }
        EntityType::Insert(insert) => {
            let count = |count: i16, spacing: f64| if spacing == 0.0 { 1 } else { count.max(1) as u64 };
            let turn = Affine::shift(flat(&insert.location)).after(&Affine::turn(insert.rotation));
            Shape::Insert(Box::new(Insert {
                block: names.add(&insert.name),
                columns: count(insert.column_count, insert.column_spacing),
                rows: count(insert.row_count, insert.row_spacing),
                attributes: Vec::new(),
                spacing: Point::new(insert.column_spacing, insert.row_spacing),
                scale: Affine::scale(insert.x_scale_factor, insert.y_scale_factor),
                placement: plane(&insert.extrusion_direction).after(&turn),
            }))
        }
        _ => Shape::Unread,
    }
}

/// Whether points differ in height by more than rounding, for the ground that they cover.
fn rises<'a>(points: impl IntoIterator<Item = &'a dxf::Point>) -> bool {
    let (mut lowest, mut highest) = (f64::INFINITY, f64::NEG_INFINITY);
    let ground = Bounds::around(points.into_iter().map(|point| {
        (lowest, highest) = (lowest.min(point.z), highest.max(point.z));
        flat(point)
    }));
    highest - lowest > LEVEL * ground.min.distance(ground.max) + 1e-6
}

fn polyline(vertices: Vec<Vertex>, is_closed: bool, plane: Affine) -> Shape {
    Shape::Polyline(Box::new((if is_closed { Path::closed(vertices) } else { Path::open(vertices) }, plane)))
}

/// The counter-clockwise angle between two directions. An end that lies a full turn after the start, but for rounding,
/// gives a full turn. One that lies nearly a full turn before it gives a short arc across 0°.
fn sweep(start: f64, end: f64) -> f64 {
    let turn = end - start;
    if (turn - TAU).abs() < 1e-4 || (turn + TAU).abs() < 1e-9 || turn == 0.0 { TAU } else { turn.rem_euclid(TAU) }
}

fn unit_normal(normal: &dxf::Vector) -> [f64; 3] {
    let length = normal.x.hypot(normal.y).hypot(normal.z);
    if length > 0.0 { [normal.x, normal.y, normal.z].map(|part| part / length) } else { [0.0, 0.0, 1.0] }
}
