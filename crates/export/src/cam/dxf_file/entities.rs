//! Turns paths and texts into entities, and writes them in batches so that a roll needs little
//! memory.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cutmap_core::{Layer, Path, Point, Segment, Text, Unit, Vertex};
use dxf::entities::{self, Arc, Circle, Entity, EntityType, Line, Polyline};
use dxf::enums::{HorizontalTextJustification, VerticalTextJustification};
use dxf::{Color, Drawing};

use super::head::{in_unit, point};
use super::text;
use super::transcriber::Transcriber;
use crate::geometry::turned;
use crate::spots::Fit;

/// Entities and vertices in one batch.
const BATCH: usize = 2000;
/// The flag of a text that is mirrored in X.
const BACKWARD: i32 = 2;

pub struct Entities<W> {
    transcriber: Transcriber<W>,
    unit: Unit,
    plain: bool,
    /// The line type of the entities that follow, or `None` while they are solid.
    pub line_type: Option<String>,
    layer_colours: BTreeMap<String, Option<u8>>,
    batch: Drawing,
    /// The X, Y and bulge of the vertices of each polyline in the batch.
    vertices: Vec<Vec<[f64; 3]>>,
    pending: usize,
}

impl<W: Write> Entities<W> {
    /// Writes the header and the tables of `head`, and opens the entities.
    pub fn after(
        mut head: Drawing,
        unit: Unit,
        plain: bool,
        comment: Option<&str>,
        writer: W,
    ) -> io::Result<Self> {
        let mut transcriber = Transcriber::new(writer);
        if let Some(comment) = comment {
            transcriber.comment(comment);
        }
        transcriber.head(&head, unit)?;
        let layer_colours = head
            .layers()
            .map(|layer| (layer.name.clone(), layer.color.index()))
            .collect();
        head.clear();
        Ok(Self {
            transcriber,
            unit,
            plain,
            line_type: None,
            layer_colours,
            batch: head,
            vertices: Vec::new(),
            pending: 0,
        })
    }

    pub fn path(&mut self, path: &Path, layer: &Layer) -> io::Result<()> {
        if let Some((centre, radius)) = path.as_circle() {
            return self.add(
                EntityType::Circle(Circle::new(self.point(centre), in_unit(radius, self.unit))),
                layer,
            );
        }
        if self.plain || path.segments().len() == 1 {
            let mut segments = path
                .segments()
                .filter(|segment| segment.start != segment.end);
            return segments.try_for_each(|segment| self.add(self.segment(segment), layer));
        }
        let mut polyline = Polyline {
            contains_vertices: true,
            ..Polyline::default()
        };
        polyline.set_is_closed(path.is_closed());
        let vertex = |corner: &Vertex| {
            [
                in_unit(corner.point.x, self.unit),
                in_unit(corner.point.y, self.unit),
                corner.bulge,
            ]
        };
        self.vertices
            .push(path.vertices().iter().map(vertex).collect());
        self.pending += path.vertices().len();
        self.add(EntityType::Polyline(polyline), layer)
    }

    pub fn engraving(&mut self, text: &Text, layer: &Layer) -> io::Result<()> {
        let mut start = text.position;
        for run in text::runs(&text.content) {
            let entity = entities::Text {
                relative_x_scale_factor: text.width_factor,
                oblique_angle: text.slant,
                text_generation_flags: if text.is_mirrored { BACKWARD } else { 0 },
                ..self.text(run, start, text.height, text.angle)
            };
            self.add(EntityType::Text(entity), layer)?;
            start = start + text.advance() * text::length(run);
        }
        Ok(())
    }

    pub fn label(&mut self, content: &str, fit: Fit, layer: &Layer) -> io::Result<()> {
        // Some readers ignore the alignment, and start the text at its first point.
        let start = fit.centre
            - turned(Point::new(text::length(content), 1.0), fit.angle) * (fit.size / 2.0);
        let label = entities::Text {
            horizontal_text_justification: HorizontalTextJustification::Center,
            vertical_text_justification: VerticalTextJustification::Middle,
            second_alignment_point: self.point(fit.centre),
            ..self.text(content, start, fit.size, fit.angle.rem_euclid(360.0))
        };
        self.add(EntityType::Text(label), layer)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.transcriber.entities(&self.batch, &self.vertices)?;
        self.transcriber.finish()
    }

    fn point(&self, on_sheet: Point) -> dxf::Point {
        point(on_sheet, self.unit)
    }

    fn text(&self, content: &str, start: Point, height: f64, rotation: f64) -> entities::Text {
        let location = self.point(start);
        let text_height = in_unit(height, self.unit).max(1e-9);
        entities::Text {
            location,
            text_height,
            rotation,
            value: text::literal(content),
            ..entities::Text::default()
        }
    }

    fn segment(&self, segment: Segment) -> EntityType {
        let Some(arc) = segment.arc() else {
            return EntityType::Line(Line::new(
                self.point(segment.start),
                self.point(segment.end),
            ));
        };
        // An ARC always runs counter-clockwise.
        let first = arc.start_angle + arc.sweep.min(0.0);
        let [start, end] =
            [first, first + arc.sweep.abs()].map(|angle| angle.to_degrees().rem_euclid(360.0));
        EntityType::Arc(Arc::new(
            self.point(arc.centre),
            in_unit(arc.radius, self.unit),
            start,
            end,
        ))
    }

    fn add(&mut self, specific: EntityType, layer: &Layer) -> io::Result<()> {
        let mut entity = Entity::new(specific);
        entity.common.layer.clone_from(&layer.name);
        if let Some(line_type) = &self.line_type {
            entity.common.line_type_name.clone_from(line_type);
        }
        if self.layer_colours.get(&layer.name) != Some(&Some(layer.colour)) {
            entity.common.color = Color::from_index(layer.colour);
        }
        self.batch.add_entity(entity);
        self.pending += 1;
        if self.pending >= BATCH {
            self.transcriber.entities(&self.batch, &self.vertices)?;
            self.batch.clear();
            self.vertices.clear();
            self.pending = 0;
        }
        Ok(())
    }
}
