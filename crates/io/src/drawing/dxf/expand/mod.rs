//! Expands blocks, and turns every visible entity into lines, arcs and text in millimetres.

mod census;
mod layers;

use std::collections::BTreeMap;

use cutmap_core::{Bounds, Path, Point, Segment};
use layers::{Layers, Omission};

use super::file::{Document, Entity, Insert, Shape};
use crate::drawing::curve::{Affine, ArcFitter, Conic, bounds_of};
use crate::drawing::limits::{MOST_ENTITIES, Refusal, check_entities, check_extent, check_loops};
use crate::drawing::notes::{Notes, listed};
use crate::drawing::scene::{Name, Origin, Scene, Stroke, Style};
use crate::drawing::{DrawingOptions, DrawingUnit};

pub fn expand(
    document: &Document,
    unit: DrawingUnit,
    options: &DrawingOptions,
    notes: &mut Notes,
) -> Result<Scene, Refusal> {
    let is_drawn = |entity: &&Entity| !matches!(entity.shape, Shape::Unread);
    let on_paper = document.paper_space.iter().filter(is_drawn).count();
    let reads_paper = on_paper > 0 && !document.model_space.iter().any(|entity| is_drawn(&entity));
    if reads_paper {
        notes.warn("model space is empty, so paper space was read".to_owned());
    } else if on_paper > 0 {
        notes.warn(format!("entities in paper space, ignored: {on_paper}"));
    }
    let entities = if reads_paper { &document.paper_space } else { &document.model_space };
    census::check(entities, document)?;

    let mut expander = Expander {
        document,
        unit,
        layers: Layers::new(document, options),
        curve_tolerance: options.curve_tolerance.mm().max(1e-4),
        scene: Scene::default(),
        segments: 0,
        loops: 0,
        instances: 0,
        tilted: 0,
        omitted: BTreeMap::new(),
    };
    let map = Affine::scale(unit.millimetres(), unit.millimetres());
    expander.add_all(entities, &Context { map, insert: None, instance: 0, block: None })?;
    expander.report(notes);
    Ok(expander.scene)
}

/// What the entities of a block take from the INSERT that places it.
struct Context {
    map: Affine,
    insert: Option<Style>,
    instance: u32,
    block: Option<Name>,
}

struct Expander<'a> {
    document: &'a Document,
    unit: DrawingUnit,
    layers: Layers<'a>,
    curve_tolerance: f64,
    scene: Scene,
    segments: u64,
    loops: u64,
    instances: u32,
    tilted: usize,
    omitted: BTreeMap<Omission, BTreeMap<Name, usize>>,
}

impl Expander<'_> {
    fn add_all(&mut self, entities: &[Entity], context: &Context) -> Result<(), Refusal> {
        for entity in entities {
            let style = self.layers.style(entity, context.insert);
            match (self.layers.omission(entity, style.layer), &entity.shape) {
                (Some(omission), _) => self.omit(omission, style.layer),
                (None, Shape::Unread) if self.document.names.spelling(entity.kind) == "VIEWPORT" => {}
                (None, Shape::Unread) => self.omit(Omission::Type, entity.kind),
                (None, Shape::Insert(insert)) => self.add_insert(insert, style, context)?,
                (None, _) => self.add_shape(entity, style, context).map_err(|fault| {
                    let kind = self.document.names.spelling(entity.kind);
                    format!("{}: the {kind}, read in {}, {fault}", entity.place, self.unit.symbol())
                })?,
            }
        }
        Ok(())
    }

    fn add_insert(&mut self, insert: &Insert, style: Style, outer: &Context) -> Result<(), Refusal> {
        let spelling = self.document.names.spelling(insert.block);
        let is_dimension = spelling.starts_with("*D");
        let Some(block) = self.document.blocks.get(&insert.block).filter(|_| !is_dimension) else {
            self.omit(if is_dimension { Omission::DimensionBlock } else { Omission::MissingBlock }, insert.block);
            return Ok(());
        };
        // Programs make up such names: for arrays, for pasted blocks, or by counting.
        let is_counted = spelling.trim_end_matches(|last: char| !last.is_alphabetic()).eq_ignore_ascii_case("block");
        let is_named = !(spelling.starts_with('*') || spelling.starts_with("A$C") || is_counted || spelling.is_empty());
        let cells = insert.rows * insert.columns;
        for cell in 0..cells {
            let (segments, loops) = (self.segments, self.loops);
            self.instances += 1;
            let context = Context {
                map: outer.map.after(&insert.cell(cell % insert.columns, cell / insert.columns, block.base)),
                insert: Some(style),
                instance: self.instances,
                block: if is_named { Some(insert.block) } else { outer.block },
            };
            self.add_all(&block.entities, &context)?;
            let step = insert.step(cell % insert.columns, cell / insert.columns);
            self.add_all(&insert.attributes, &Context { map: outer.map.after(&step), ..context })?;
            // One cell tells what the rest of an array will come to.
            check_entities(segments + (self.segments - segments) * (cells - cell))?;
            check_loops(loops + (self.loops - loops) * (cells - cell))?;
        }
        Ok(())
    }

    fn add_shape(&mut self, entity: &Entity, style: Style, context: &Context) -> Result<(), Refusal> {
        let map = &context.map;
        self.tilted += usize::from(entity.is_tilted);
        let mut fitter = ArcFitter::new(self.curve_tolerance, (MOST_ENTITIES - self.segments) as usize);
        match &entity.shape {
            Shape::Line(start, end) => fitter.push(line(*start, *end, map))?,
            Shape::Polyline(polyline) => trace_polyline(&polyline.0, &map.after(&polyline.1), &mut fitter)?,
            Shape::Conic(conic) => conic.mapped(map).trace(&mut fitter)?,
            Shape::Spline(spline) => spline.trace(map, &mut fitter)?,
            Shape::Text(text) => {
                return text.0.mapped(&map.after(&text.1)).try_for_each(|line| {
                    check_extent(Bounds { min: line.position, max: line.position + Point::new(0.0, line.height) })?;
                    self.scene.texts.push((line, style));
                    Ok(())
                });
            }
            Shape::Insert(_) | Shape::Unread => {}
        }
        let segments = fitter.finish();
        if segments.is_empty() {
            self.omit(Omission::NoSize, entity.kind);
            return Ok(());
        }
        check_extent(bounds_of(&segments))?;
        self.segments += segments.len() as u64;
        let stroke = Stroke { segments, origin: Origin { instance: context.instance, block: context.block, style } };
        self.loops += u64::from(stroke.is_closed());
        self.scene.strokes.push(stroke);
        Ok(())
    }

    fn omit(&mut self, omission: Omission, name: Name) {
        *self.omitted.entry(omission).or_default().entry(name).or_default() += 1;
    }

    fn report(&self, notes: &mut Notes) {
        self.layers.report_unknown(notes);
        for (omission, counts) in &self.omitted {
            let counts =
                counts.iter().map(|(&name, count)| format!("{} ({count})", self.document.names.spelling(name)));
            notes.warn(format!("{}: {}", omission.wording(), listed(counts)));
        }
        if self.tilted > 0 {
            let advice = "export the face or sketch flat";
            notes.warn(format!(
                "entities not parallel to the XY plane, read as seen from above: {}; {advice}",
                self.tilted
            ));
        }
    }
}

fn line(start: Point, end: Point, map: &Affine) -> Segment {
    Segment { start: map.point(start), end: map.point(end), bulge: 0.0 }
}

fn trace_polyline(path: &Path, map: &Affine, fitter: &mut ArcFitter) -> Result<(), Refusal> {
    path.segments().try_for_each(|segment| match segment.arc() {
        Some(_) if map.keeps_circles() && segment.bulge.abs() < 2.0 => {
            let bulge = segment.bulge * map.determinant().signum();
            fitter.push(Segment { bulge, ..line(segment.start, segment.end, map) })
        }
        Some(arc) => Conic::circular(arc.centre, arc.radius, arc.start_angle, arc.sweep).mapped(map).trace(fitter),
        None => fitter.push(line(segment.start, segment.end, map)),
    })
}
