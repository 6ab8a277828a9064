//! Expands blocks, and turns every visible entity into lines, arcs and text in millimetres.

mod census;
mod layers;

use std::collections::BTreeMap;
use std::rc::Rc;

use cutmap_core::internal::{Affine, Paint, SegmentExt, bounds_along, encloses, line_between};
use cutmap_core::{Bounds, Path, Point, Segment};
use layers::{LayerRules, Omission};

use super::file::{Document, Entity, EntityShape, Insert};
use crate::diagnostic::{Diagnostic, Kind, Spot};
use crate::drawing::contour::chain_alike;
use crate::drawing::curve::{ArcFitter, Conic};
use crate::drawing::limits::{
    DrawingRefusal, MOST_ENTITIES, check_entities, check_extent, check_loops,
};
use crate::drawing::notes::{DrawingNotes, listed};
use crate::drawing::scene::fill::{FillRule, boundary};
use crate::drawing::scene::{DrawnStyle, EntityOrigin, Ink, InkForm, Name, Scene, Stroke};
use crate::drawing::{DrawingOptions, DrawingUnit};

/// A polyline up to this many millimetres wide is only a bold line. A wider one is warned of.
const BOLDEST_LINE: f64 = 1.0;

pub fn expand(
    document: &Document,
    unit: DrawingUnit,
    options: &DrawingOptions,
    notes: &mut DrawingNotes,
) -> Result<Scene, DrawingRefusal> {
    let is_drawn = |entity: &&Entity| !matches!(entity.shape, EntityShape::Unread);
    let on_paper = document.paper_space.iter().filter(is_drawn).count();
    let reads_paper = on_paper > 0 && !document.model_space.iter().any(|entity| is_drawn(&entity));
    if reads_paper {
        notes.warn(Diagnostic::new(
            Kind::Role,
            "model space is empty, so paper space was read",
        ));
    } else if on_paper > 0 {
        notes.warn(Diagnostic::new(
            Kind::LeftOut,
            format!("entities in paper space, ignored: {on_paper}"),
        ));
    }
    let entities = if reads_paper {
        &document.paper_space
    } else {
        &document.model_space
    };
    census::check(entities, document)?;

    let mut expander = Expander {
        document,
        unit,
        layers: LayerRules::new(document, options, unit.millimetres()),
        curve_tolerance: options.curve_tolerance.mm().max(1e-4),
        scene: Scene::default(),
        segments: 0,
        loops: 0,
        instances: 0,
        tilted: 0,
        wide: None,
        across_clip: None,
        hatches: Vec::new(),
        omitted: BTreeMap::new(),
    };
    let map = Affine::scale(unit.millimetres(), unit.millimetres());
    expander.add_all(
        entities,
        &Context {
            map,
            insert: None,
            instance: 0,
            block: None,
            clips: Rc::new([]),
        },
    )?;
    expander.settle_hatches(options.join_tolerance.mm(), notes)?;
    expander.report(notes);
    Ok(expander.scene)
}

/// What the entities of a block take from the INSERT that places it.
struct Context {
    map: Affine,
    insert: Option<DrawnStyle>,
    instance: u32,
    block: Option<Name>,
    /// The boundaries, in millimetres, outside which nothing shows.
    clips: Rc<[Vec<Point>]>,
}

/// A hatch in millimetres. What it stands for is known only once all else has been read.
struct TracedHatch {
    /// The name of its type, for a warning.
    kind: Name,
    edges: Vec<Stroke>,
    is_solid: bool,
}

struct Expander<'a> {
    document: &'a Document,
    unit: DrawingUnit,
    layers: LayerRules<'a>,
    curve_tolerance: f64,
    scene: Scene,
    segments: u64,
    loops: u64,
    instances: u32,
    tilted: usize,
    /// For the warnings: where the first wide polyline starts, and the first entity that a clip
    /// boundary partly hides.
    wide: Option<Point>,
    across_clip: Option<Point>,
    hatches: Vec<TracedHatch>,
    omitted: BTreeMap<Omission, BTreeMap<Name, usize>>,
}

impl Expander<'_> {
    fn add_all(&mut self, entities: &[Entity], context: &Context) -> Result<(), DrawingRefusal> {
        for entity in entities {
            let style = self.layers.style(entity, context.insert);
            match (self.layers.omission(entity, style.layer), &entity.shape) {
                (Some(omission), _) => {
                    self.omit(omission, style.layer);
                    *self.scene.skipped.entry(ink_of(entity, style)).or_default() += 1;
                }
                (None, EntityShape::Unread)
                    if self.document.names.spelling(entity.kind) == "VIEWPORT" => {}
                (None, EntityShape::Unread) => self.omit(Omission::Type, entity.kind),
                (None, EntityShape::Insert(insert)) => self.add_insert(insert, style, context)?,
                (None, _) => self.add_shape(entity, style, context).map_err(|fault| {
                    let kind = self.document.names.spelling(entity.kind);
                    fault.reworded(|cause| {
                        format!(
                            "{}: the {kind}, read in {}, {cause}",
                            entity.place,
                            self.unit.symbol()
                        )
                    })
                })?,
            }
        }
        Ok(())
    }

    fn add_insert(
        &mut self,
        insert: &Insert,
        style: DrawnStyle,
        outer: &Context,
    ) -> Result<(), DrawingRefusal> {
        let spelling = self.document.names.spelling(insert.block);
        let is_dimension = spelling.starts_with("*D");
        let Some(block) = self
            .document
            .blocks
            .get(&insert.block)
            .filter(|_| !is_dimension)
        else {
            self.omit(
                if is_dimension {
                    Omission::DimensionBlock
                } else {
                    Omission::MissingBlock
                },
                insert.block,
            );
            return Ok(());
        };
        // Programs make up such names for arrays and pasted blocks, or by counting. They name no
        // part.
        let is_counted = spelling
            .trim_end_matches(|last: char| !last.is_alphabetic())
            .eq_ignore_ascii_case("block");
        let is_named = !(spelling.starts_with('*')
            || spelling.starts_with("A$C")
            || is_counted
            || spelling.is_empty());
        let cells = insert.rows * insert.columns;
        for cell in 0..cells {
            let segments = self.segments;
            let loops = self.loops;
            self.instances += 1;
            let map = outer.map.after(&insert.cell(
                cell % insert.columns,
                cell / insert.columns,
                block.base,
            ));
            let clips = match insert
                .handle
                .and_then(|handle| self.document.clips.get(&handle))
            {
                Some(clip) => outer
                    .clips
                    .iter()
                    .cloned()
                    .chain([clip.iter().map(|&corner| map.point(corner)).collect()])
                    .collect(),
                None => outer.clips.clone(),
            };
            let context = Context {
                map,
                clips,
                insert: Some(style),
                instance: self.instances,
                block: if is_named {
                    Some(insert.block)
                } else {
                    outer.block
                },
            };
            self.add_all(&block.entities, &context)?;
            let step = insert.step(cell % insert.columns, cell / insert.columns);
            self.add_all(
                &insert.attributes,
                &Context {
                    map: outer.map.after(&step),
                    ..context
                },
            )?;
            // The first cell shows how large the whole array will be, so the limit is checked
            // early.
            check_entities(segments + (self.segments - segments) * (cells - cell))?;
            check_loops(loops + (self.loops - loops) * (cells - cell))?;
        }
        Ok(())
    }

    fn add_shape(
        &mut self,
        entity: &Entity,
        style: DrawnStyle,
        context: &Context,
    ) -> Result<(), DrawingRefusal> {
        let map = &context.map;
        self.tilted += usize::from(entity.is_tilted);
        let origin = EntityOrigin {
            instance: context.instance,
            block: context.block,
            style,
            paint: None,
        };
        match &entity.shape {
            EntityShape::Text(text) => {
                for line in text.0.mapped(&map.after(&text.1)) {
                    check_extent(Bounds {
                        min: line.position,
                        max: line.position + Point::new(0.0, line.height),
                    })?;
                    if self.shows(context, &[line.position], entity.kind) {
                        let style = ink_of(entity, style);
                        self.scene
                            .texts
                            .push((line, EntityOrigin { style, ..origin }));
                    }
                }
            }
            EntityShape::Hatch(hatch) => {
                let edges = hatch
                    .edges
                    .iter()
                    .map(|edge| self.trace(edge, &map.after(&hatch.plane), origin));
                let edges = edges
                    .filter_map(Result::transpose)
                    .collect::<Result<_, _>>()?;
                self.hatches.push(TracedHatch {
                    kind: entity.kind,
                    edges,
                    is_solid: hatch.is_solid,
                });
            }
            shape => {
                let Some(stroke) = self.trace(shape, map, origin)? else {
                    self.omit(Omission::NoSize, entity.kind);
                    return Ok(());
                };
                let samples = || {
                    stroke.segments.iter().flat_map(|segment| {
                        [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| segment.at(share))
                    })
                };
                if context.clips.is_empty()
                    || self.shows(context, &samples().collect::<Vec<_>>(), entity.kind)
                {
                    if entity.width * map.determinant().abs().sqrt() > BOLDEST_LINE {
                        self.wide.get_or_insert(stroke.start());
                    }
                    self.scene.strokes.push(stroke);
                }
            }
        }
        Ok(())
    }

    fn trace(
        &mut self,
        shape: &EntityShape,
        map: &Affine,
        origin: EntityOrigin,
    ) -> Result<Option<Stroke>, DrawingRefusal> {
        let mut fitter = ArcFitter::new(
            self.curve_tolerance,
            (MOST_ENTITIES - self.segments) as usize,
        );
        match shape {
            EntityShape::Line(start, end) => fitter.push(line(*start, *end, map))?,
            EntityShape::Polyline(polyline) => {
                trace_polyline(&polyline.0, &map.after(&polyline.1), &mut fitter)?
            }
            EntityShape::Conic(conic) => conic.mapped(map).trace(&mut fitter)?,
            EntityShape::Spline(spline) => spline.trace(map, &mut fitter)?,
            EntityShape::Text(_)
            | EntityShape::Insert(_)
            | EntityShape::Hatch(_)
            | EntityShape::Unread => {}
        }
        let stroke = Stroke {
            segments: fitter.finish(),
            origin,
        };
        if stroke.segments.is_empty() {
            return Ok(None);
        }
        check_extent(bounds_along(&stroke.segments))?;
        self.segments += stroke.segments.len() as u64;
        self.loops += u64::from(stroke.is_closed());
        Ok(Some(stroke))
    }

    /// Whether any of an entity's points lies within the clips. If none does, the entity is counted
    /// as left out.
    fn shows(&mut self, context: &Context, points: &[Point], kind: Name) -> bool {
        let within = points
            .iter()
            .filter(|&&point| context.clips.iter().all(|clip| encloses(clip, point)))
            .count();
        if within == 0 {
            self.omit(Omission::Clipped, kind);
        } else if within < points.len() {
            self.across_clip.get_or_insert(points[0]);
        }
        within > 0
    }

    /// A solid hatch is a fill, and a pattern is ignored. Where there is no line to cut, the
    /// boundaries of the hatches are the drawing.
    fn settle_hatches(
        &mut self,
        join_tolerance: f64,
        notes: &mut DrawingNotes,
    ) -> Result<(), DrawingRefusal> {
        let hatches = std::mem::take(&mut self.hatches);
        let mut styles = self.scene.strokes.iter().map(|stroke| stroke.origin.style);
        if !hatches.is_empty() && styles.all(DrawnStyle::only_marks) {
            let cause = "it has hatches and no lines to cut, so their boundaries were read";
            notes.warn(Diagnostic::new(Kind::Role, cause));
            self.scene
                .strokes
                .extend(hatches.into_iter().flat_map(|hatch| hatch.edges));
            return Ok(());
        }
        for (order, hatch) in (1..).zip(hatches) {
            if !hatch.is_solid {
                self.omit(Omission::Type, hatch.kind);
                continue;
            }
            let (loops, open) = chain_alike(hatch.edges, join_tolerance, &mut notes.scratch())?;
            let Some(mut origin) = loops
                .first()
                .map(|first| first.origin)
                .filter(|_| open.is_empty())
            else {
                self.omit(Omission::OpenHatch, hatch.kind);
                continue;
            };
            origin.style = origin.style.in_form(InkForm::Fill);
            origin.paint = Some(Paint {
                order,
                ..Paint::solid(origin.style.colour.rgb())
            });
            let loops: Vec<_> = loops.into_iter().map(|edge| edge.segments).collect();
            let edges = boundary(&loops, FillRule::EvenOdd).into_iter();
            self.scene
                .strokes
                .extend(edges.map(|segments| Stroke { segments, origin }));
        }
        Ok(())
    }

    fn omit(&mut self, omission: Omission, name: Name) {
        *self
            .omitted
            .entry(omission)
            .or_default()
            .entry(name)
            .or_default() += 1;
    }

    fn report(&self, notes: &mut DrawingNotes) {
        self.layers.report_unknown(notes);
        for (omission, counts) in &self.omitted {
            let counts = counts
                .iter()
                .map(|(&name, count)| format!("{} ({count})", self.document.names.spelling(name)));
            notes.warn(omission.warning(&listed(counts)));
        }
        if self.tilted > 0 {
            let cause = format!(
                "entities not parallel to the XY plane, read as seen from above: {}",
                self.tilted
            );
            notes.warn(
                Diagnostic::new(Kind::Outline, cause).advice("export the face or sketch flat"),
            );
        }
        let cases = [
            (
                self.wide,
                "polylines with a width were read along their middle",
                "draw their edges, if those are meant",
            ),
            (
                self.across_clip,
                "entities that a clip hides in part were read whole",
                "explode the block and trim them",
            ),
        ];
        for (first, what, advice) in cases {
            if let Some(first) = first {
                let cause = format!("{what}, the first at {}", notes.position(first));
                notes.warn(
                    Diagnostic::new(Kind::Outline, cause)
                        .at(Spot::Point(first))
                        .advice(advice),
                );
            }
        }
    }
}

fn ink_of(entity: &Entity, style: DrawnStyle) -> Ink {
    match entity.shape {
        EntityShape::Text(_) => style.in_form(InkForm::Text),
        EntityShape::Hatch(_) => style.in_form(InkForm::Fill),
        _ => style.ink(),
    }
}

fn line(start: Point, end: Point, map: &Affine) -> Segment {
    line_between(map.point(start), map.point(end))
}

fn trace_polyline(path: &Path, map: &Affine, fitter: &mut ArcFitter) -> Result<(), DrawingRefusal> {
    path.segments().try_for_each(|segment| match segment.arc() {
        Some(_) if map.keeps_circles() && segment.bulge.abs() < 2.0 => {
            let bulge = segment.bulge * map.determinant().signum();
            fitter.push(Segment {
                bulge,
                ..line(segment.start, segment.end, map)
            })
        }
        Some(arc) => Conic::circular(arc.centre, arc.radius, arc.start_angle, arc.sweep)
            .mapped(map)
            .trace(fitter),
        None => fitter.push(line(segment.start, segment.end, map)),
    })
}
