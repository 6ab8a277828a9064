//! Turns the `dxf` crate's entities into plane geometry.

use std::f64::consts::TAU;

use cutmap_core::internal::Affine;
use cutmap_core::{Path, Point, Rgb, Vertex};
use dxf::entities::{self, EntityType};

use super::hatch;
use super::pairs::{FilePosition, Record};
use super::shape::{Entity, EntityShape, Hatch, Insert};
use super::space::{Projection, Vector, flat};
use super::text::Lettering;
use crate::drawing::curve::{Conic, Spline};
use crate::drawing::scene::{Name, NameTable};

const MESH_FLAGS: i32 = 16 | 64;
const SPLINE_FRAME_VERTEX: i32 = 16;

/// What is taken from an entity's record directly, as the `dxf` crate does not give it.
pub struct Extras {
    pub place: FilePosition,
    pub kind: Name,
    pub width: f64,
    true_colour: Option<Rgb>,
    handle: Option<u64>,
    line_type_scale: f64,
    /// A hatch, with the normal of its plane.
    hatch: Option<Box<(Hatch, Vector)>>,
}

impl Extras {
    pub fn new(record: &Record, kind: Name) -> Self {
        let normal = || {
            Vector(
                [(210, 0.0), (220, 0.0), (230, 1.0)]
                    .map(|(code, usual)| record.number_or(code, usual).unwrap_or(usual)),
            )
        };
        let edges = record
            .head
            .is("HATCH")
            .then(|| hatch::boundary(record))
            .flatten();
        Self {
            place: record.head.place,
            kind,
            width: if record.head.is("LWPOLYLINE") || record.head.is("POLYLINE") {
                width(record)
            } else {
                0.0
            },
            true_colour: record.true_colour(),
            handle: record.handle(),
            line_type_scale: record.number_or(48, 1.0).unwrap_or(1.0),
            hatch: edges.map(|edges| {
                let is_solid = record.number_or(70, 0.0).is_ok_and(|flag| flag != 0.0);
                Box::new((
                    Hatch {
                        edges,
                        plane: Affine::IDENTITY,
                        is_solid,
                    },
                    normal(),
                ))
            }),
        }
    }
}

/// The greatest of the line widths that the record of a polyline or a vertex gives.
pub fn width(record: &Record) -> f64 {
    let widths = record
        .fields
        .iter()
        .filter(|pair| matches!(pair.code, 40 | 41 | 43));
    widths
        .filter_map(|pair| pair.number().ok())
        .fold(0.0, f64::max)
}

/// Directions in an entity's plane, for finding the plane of a sketch.
pub fn directions(entity: &EntityType) -> Vec<Vector> {
    let between = |points: Vec<&dxf::Point>| {
        points
            .windows(2)
            .take(8)
            .map(|pair| Vector::from(pair[1]).minus(pair[0].into()))
            .collect()
    };
    let within = |normal| Projection::axes_of(normal).to_vec();
    match entity {
        EntityType::Line(line) => between(vec![&line.p1, &line.p2]),
        EntityType::Spline(spline) => between(
            spline
                .control_points
                .iter()
                .chain(&spline.fit_points)
                .collect(),
        ),
        EntityType::Polyline(line) if line.is_3d_polyline() => {
            between(line.vertices().map(|vertex| &vertex.location).collect())
        }
        EntityType::Polyline(line) => within(&line.normal),
        EntityType::LwPolyline(line) => within(&line.extrusion_direction),
        EntityType::Circle(circle) => within(&circle.normal),
        EntityType::Arc(arc) => within(&arc.normal),
        EntityType::Ellipse(ellipse) => within(&ellipse.normal),
        EntityType::Insert(insert) => within(&insert.extrusion_direction),
        _ => Vec::new(),
    }
}

impl Entity {
    pub(super) fn new(
        entity: &entities::Entity,
        extras: Extras,
        view: &Projection,
        names: &mut NameTable,
    ) -> Self {
        let Extras {
            place,
            kind,
            width,
            true_colour,
            handle,
            line_type_scale,
            hatch,
        } = extras;
        let common = &entity.common;
        let mut name_or = |spelling: &str, blank| {
            if spelling.trim().is_empty() {
                blank
            } else {
                names.add(spelling)
            }
        };
        let layer = name_or(&common.layer, Name::LAYER_ZERO);
        let line_type = name_or(&common.line_type_name, Name::BY_LAYER);
        let mut is_tilted = hatch.as_ref().is_some_and(|hatch| view.is_askew(hatch.1));
        let mut shape = match hatch.map(|hatch| *hatch) {
            Some((hatch, normal)) => EntityShape::Hatch(Box::new(Hatch {
                plane: view.plane(normal),
                ..hatch
            })),
            None => shape(&entity.specific, view, names, &mut is_tilted),
        };
        if let EntityShape::Insert(insert) = &mut shape {
            insert.handle = handle;
        }
        Self {
            place,
            kind,
            layer,
            line_type,
            colour: common.color.clone(),
            true_colour,
            is_visible: common.is_visible,
            is_on_paper: common.is_in_paper_space,
            line_type_scale,
            width,
            shape,
            is_tilted,
        }
    }
}

fn shape(
    entity: &EntityType,
    view: &Projection,
    names: &mut NameTable,
    is_tilted: &mut bool,
) -> EntityShape {
    let mut plane = |normal: &dxf::Vector| {
        *is_tilted = view.is_askew(normal);
        view.plane(normal)
    };
    match entity {
        EntityType::Line(line) => {
            *is_tilted = view.rises([&line.p1, &line.p2]);
            EntityShape::Line(view.project(&line.p1), view.project(&line.p2))
        }
        EntityType::Circle(circle) => EntityShape::Conic(
            Conic::circular(flat(&circle.center), circle.radius.abs(), 0.0, TAU)
                .mapped(&plane(&circle.normal)),
        ),
        EntityType::Arc(arc) => {
            let start = arc.start_angle.to_radians();
            let end = arc.end_angle.to_radians();
            let sweep = if start == end { 0.0 } else { sweep(start, end) };
            EntityShape::Conic(
                Conic::circular(flat(&arc.center), arc.radius.abs(), start, sweep)
                    .mapped(&plane(&arc.normal)),
            )
        }
        EntityType::Ellipse(ellipse) => {
            // Unlike an arc, an ellipse is in world coordinates: its normal only sets its sense.
            plane(&ellipse.normal);
            let major = Vector::from(&ellipse.major_axis);
            EntityShape::Conic(Conic {
                centre: view.project(&ellipse.center),
                cosine_axis: view.project(major),
                sine_axis: view.project(Vector::from(&ellipse.normal).unit().cross(major))
                    * ellipse.minor_axis_ratio,
                start: ellipse.start_parameter,
                sweep: sweep(ellipse.start_parameter, ellipse.end_parameter),
            })
        }
        EntityType::LwPolyline(line) => {
            let vertices = line
                .vertices
                .iter()
                .map(|vertex| Vertex::new(vertex.x, vertex.y, vertex.bulge));
            polyline(
                vertices.collect(),
                line.is_closed(),
                plane(&line.extrusion_direction),
            )
        }
        EntityType::Polyline(line) if line.flags & MESH_FLAGS == 0 => {
            let drawn = || {
                line.vertices()
                    .filter(|vertex| vertex.flags & SPLINE_FRAME_VERTEX == 0)
            };
            let seen = if line.is_3d_polyline() {
                view
            } else {
                &Projection::TOP
            };
            let vertices = drawn().map(|vertex| Vertex {
                point: seen.project(&vertex.location),
                bulge: vertex.bulge,
            });
            let plane = if line.is_3d_polyline() {
                *is_tilted = view.rises(drawn().map(|vertex| &vertex.location));
                Affine::IDENTITY
            } else {
                plane(&line.normal)
            };
            polyline(vertices.collect(), line.is_closed(), plane)
        }
        EntityType::Spline(spline) => {
            *is_tilted = view.rises(&spline.control_points)
                || view.rises(&spline.fit_points)
                || [&spline.start_tangent, &spline.end_tangent]
                    .into_iter()
                    .any(|tangent| view.rises([&dxf::Point::origin(), tangent]));
            EntityShape::Spline(Box::new(Spline {
                degree: spline.degree_of_curve.max(0) as usize,
                knots: spline.knot_values.clone(),
                weights: spline.weight_values.clone(),
                control_points: spline
                    .control_points
                    .iter()
                    .map(|point| view.project(point))
                    .collect(),
                fit_points: spline
                    .fit_points
                    .iter()
                    .map(|point| view.project(point))
                    .collect(),
                end_tangents: [
                    view.project(&spline.start_tangent),
                    view.project(&spline.end_tangent),
                ],
                is_closed: spline.is_closed(),
            }))
        }
        EntityType::Text(text) => {
            EntityShape::Text(Box::new((Lettering::of_text(text), plane(&text.normal))))
        }
        EntityType::MText(text) => {
            // Like an ellipse, it is in world coordinates.
            plane(&text.extrusion_direction);
            EntityShape::Text(Box::new((
                Lettering::of_paragraphs(text, view),
                Affine::IDENTITY,
            )))
        }
        EntityType::Insert(insert) => {
            let count = |count: i16, spacing: f64| {
                if spacing == 0.0 {
                    1
                } else {
                    count.max(1) as u64
                }
            };
            let turn = Affine::shift(flat(&insert.location)).after(&Affine::turn(insert.rotation));
            EntityShape::Insert(Box::new(Insert {
                block: names.add(&insert.name),
                handle: None,
                columns: count(insert.column_count, insert.column_spacing),
                rows: count(insert.row_count, insert.row_spacing),
                attributes: Vec::new(),
                spacing: Point::new(insert.column_spacing, insert.row_spacing),
                scale: Affine::scale(insert.x_scale_factor, insert.y_scale_factor),
                placement: plane(&insert.extrusion_direction).after(&turn),
            }))
        }
        _ => EntityShape::Unread,
    }
}

fn polyline(vertices: Vec<Vertex>, is_closed: bool, plane: Affine) -> EntityShape {
    EntityShape::Polyline(Box::new((
        if is_closed {
            Path::closed(vertices)
        } else {
            Path::open(vertices)
        },
        plane,
    )))
}

/// The counter-clockwise angle between two directions. An end that lies a full turn after the
/// start, but for rounding, gives a full turn. One that lies nearly a full turn before it gives a
/// short arc across 0°.
fn sweep(start: f64, end: f64) -> f64 {
    let turn = end - start;
    if (turn - TAU).abs() < 1e-4 || (turn + TAU).abs() < 1e-9 || turn == 0.0 {
        TAU
    } else {
        turn.rem_euclid(TAU)
    }
}
