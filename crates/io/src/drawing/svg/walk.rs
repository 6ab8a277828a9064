//! Visits the elements that are rendered, with their transforms, styles and layers.

use std::collections::BTreeSet;

use cutmap_core::internal::{Affine, bounds_along};
use cutmap_core::{Bounds, Point, Rgb, Segment};
use roxmltree::{Document, Node};

use super::cascade::{Cascade, Declared, Inherited};
use super::census::Targets;
use super::outline::Pen;
use super::paint::{Area, Drawn};
use super::scale::Scale;
use super::source::{MOST_NESTING, is_svg_element, place_of, too_deep, unreadable};
use super::viewport::{Viewport, fitted, view_box};
use super::{layers, lettering};
use crate::diagnostic::{Diagnostic, Kind, Setting, Spot};
use crate::drawing::DrawingOptions;
use crate::drawing::limits::{Refusal, check_entities, check_extent, check_loops};
use crate::drawing::notes::{Notes, listed};
use crate::drawing::scene::{Colour, Dashes, Fill, Name, Names, Origin, Purpose, Stroke, Style};

/// Elements that draw nothing by themselves.
const UNRENDERED: &str = "defs symbol style title desc metadata clipPath mask marker pattern filter linearGradient radialGradient font font-face script view cursor color-profile";

/// What an element takes over from those around it.
#[derive(Clone)]
struct Context {
    map: Affine,
    style: Inherited,
    viewport: Viewport,
    /// The layers that it is in, the innermost last.
    layers: Vec<Name>,
    instance: u32,
    block: Option<Name>,
    depth: usize,
}

struct Walk<'a, 'b> {
    targets: &'b Targets<'a>,
    cascade: Cascade<'a>,
    options: &'b DrawingOptions,
    notes: &'b mut Notes,
    names: Names,
    drawn: Drawn,
    page: Bounds,
    layers: BTreeSet<Name>,
    /// Around all that was drawn since it was last reset.
    reach: Bounds,
    instances: u32,
    segments: u64,
}

pub fn walk<'a>(
    document: &'a Document,
    targets: &Targets<'a>,
    scale: &Scale,
    options: &DrawingOptions,
    notes: &mut Notes,
) -> Result<(Drawn, Names), Refusal> {
    let (root, viewport) = (document.root_element(), scale.viewport);
    let corner = view_box(root).map_or(Point::default(), |view| Point::new(view.x, view.y));
    let page =
        Bounds::around([corner, corner + viewport.size].map(|corner| scale.map.point(corner)));
    let (cascade, names, layers) = (Cascade::new(document), Names::default(), BTreeSet::new());
    let mut walk = Walk {
        targets,
        cascade,
        options,
        notes,
        names,
        drawn: Drawn::default(),
        page,
        layers,
        reach: Bounds::EMPTY,
        instances: 0,
        segments: 0,
    };
    let context = Context {
        map: scale.map,
        style: Inherited::initial(&viewport),
        viewport,
        layers: Vec::new(),
        instance: 0,
        block: None,
        depth: 0,
    };
    walk.visit(root, &context, None)?;
    for spelling in options.layers.iter().chain(&options.skip_layers) {
        if walk
            .names
            .find(spelling)
            .is_none_or(|name| !walk.layers.contains(&name))
        {
            let known = listed(
                walk.layers
                    .iter()
                    .map(|&name| format!("{:?}", walk.names.spelling(name))),
            );
            walk.notes.warn(Diagnostic::new(
                Kind::Setting,
                format!("it has no layer {spelling:?}; its layers are {known}"),
            ));
        }
    }
    Ok((walk.drawn, walk.names))
}

impl<'a> Walk<'a, '_> {
    /// `user` is the `use` element that brought this one in.
    fn visit(
        &mut self,
        node: Node<'a, 'a>,
        outer: &Context,
        user: Option<Node>,
    ) -> Result<(), Refusal> {
        let name = node.tag_name().name();
        if !is_svg_element(node)
            || UNRENDERED.split(' ').any(|other| other == name)
                && !(name == "symbol" && user.is_some())
        {
            return Ok(());
        } else if outer.depth > MOST_NESTING {
            return Err(too_deep());
        }
        let declared = self.cascade.declared(node)?;
        let at_fault =
            |refusal: Refusal| refusal.reworded(|cause| format!("{} {cause}", place_of(node)));
        let mut context = self.context_of(node, &declared, outer).map_err(at_fault)?;
        let is_asked_for = context.layers.len() > outer.layers.len()
            && self.is_among(&context.layers[outer.layers.len()..], &self.options.layers);
        if declared.is_hidden() && !is_asked_for {
            self.warn_at(node, "hidden elements", "is hidden, and was left out");
            return Ok(());
        }
        if declared.uses("clip-path") || declared.uses("mask") {
            self.warn_at(
                node,
                "clipped or masked elements",
                "has a clip or a mask, which was not applied, so all of it was read",
            );
        }
        if ["marker", "marker-start", "marker-mid", "marker-end"]
            .iter()
            .any(|name| declared.uses(name))
        {
            self.warn_at(
                node,
                "elements with markers",
                "has markers, such as arrowheads, which were left out",
            );
        }
        match name {
            "svg" | "symbol" if outer.depth > 0 => {
                return self.visit_viewport(node, &declared, context, user);
            }
            "svg" | "g" | "a" => {
                return node
                    .children()
                    .try_for_each(|child| self.visit(child, &context, None));
            }
            "switch" => {
                let mut choices = node.children().filter(|child| {
                    is_svg_element(*child)
                        && !child.has_attribute("requiredExtensions")
                        && !child.has_tag_name("foreignObject")
                });
                return choices.next().map_or(Ok(()), |child| {
                    self.visit(
                        child,
                        &Context {
                            depth: outer.depth,
                            ..context
                        },
                        None,
                    )
                });
            }
            "use" => match self.targets.of(node) {
                Some(target) => {
                    let shift = context
                        .viewport
                        .point(node, ["x", "y"])
                        .map_err(|name| at_fault(unreadable(name)))?;
                    self.instances += 1;
                    (context.map, context.instance) =
                        (context.map.after(&Affine::shift(shift)), self.instances);
                    context.block = layers::own_name(target)
                        .map(|name| self.names.add(&name))
                        .or(context.block);
                    return self.visit(target, &context, Some(node));
                }
                None => self.warn_at(
                    node,
                    "references to what is not in the file",
                    "refers to something that is not in this file, and was left out",
                ),
            },
            "text" => self.add_text(node, &context).map_err(at_fault)?,
            _ => match Pen::trace(
                node,
                &context.viewport,
                context.map,
                self.options.curve_tolerance.mm(),
            )
            .map_err(at_fault)?
            {
                Some(subpaths) => self.add_shape(node, subpaths, &context)?,
                None if name == "image" => self.warn_at(
                    node,
                    "images",
                    "is a picture, which cannot be cut or engraved from here, and was left out",
                ),
                None => self.warn_at(
                    node,
                    "elements that are not read",
                    "is no shape or plain text, and was left out",
                ),
            },
        }
        Ok(())
    }

    fn context_of(
        &mut self,
        node: Node,
        declared: &Declared,
        outer: &Context,
    ) -> Result<Context, Refusal> {
        let mut context = Context {
            style: outer.style.with(declared, &outer.viewport),
            depth: outer.depth + 1,
            ..outer.clone()
        };
        context.viewport.font_size = context.style.font_size;
        if let Some(text) = declared.get("transform").filter(|&text| text != "none") {
            // In a style sheet, a transform's numbers carry units.
            let transform: svgtypes::Transform = text
                .replace("px", "")
                .replace("deg", "")
                .parse()
                .map_err(|_| unreadable("transform"))?;
            let svgtypes::Transform { a, b, c, d, e, f } = transform;
            context.map = outer
                .map
                .after(&Affine::shift(Point::new(e, f)))
                .after(&Affine::of_axes(Point::new(a, b), Point::new(c, d)));
            if declared
                .get("transform-origin")
                .is_some_and(|origin| origin.contains(|sign: char| !"0 px".contains(sign)))
            {
                self.warn_at(
                    node,
                    "elements with a transform-origin",
                    "has a transform-origin, which was not applied, so it may lie elsewhere",
                );
            }
        }
        let layer = if node.has_tag_name("g") {
            layers::layer_name(node, outer.depth == 1 && outer.instance == 0)
        } else {
            node.attribute("data-cutmap-layer").map(str::to_owned)
        };
        match layer {
            Some(name) => context.layers.push(self.names.add(&name)),
            None if outer.depth > 0 => {
                context.block = layers::label(node)
                    .map(|label| self.names.add(&label))
                    .or(context.block)
            }
            None => {}
        }
        self.layers.extend(context.layers.last());
        Ok(context)
    }

    /// A nested `svg`, or a `symbol`. The `use` that shows it may give its size.
    fn visit_viewport(
        &mut self,
        node: Node<'a, 'a>,
        declared: &Declared,
        mut context: Context,
        user: Option<Node>,
    ) -> Result<(), Refusal> {
        let outer = context.viewport;
        let at_fault =
            |name| unreadable(name).reworded(|cause| format!("{} {cause}", place_of(node)));
        let side = |name, whole: f64| {
            Ok(user
                .map_or(Ok(None), |user| outer.length(user, name))?
                .or(outer.length(node, name)?)
                .unwrap_or(whole))
        };
        let size = Point::new(
            side("width", outer.size.x).map_err(at_fault)?,
            side("height", outer.size.y).map_err(at_fault)?,
        );
        context.map = context.map.after(&Affine::shift(
            outer.point(node, ["x", "y"]).map_err(at_fault)?,
        ));
        let corners = [
            Point::default(),
            Point::new(size.x, 0.0),
            size,
            Point::new(0.0, size.y),
        ];
        let window = Bounds::around(corners.map(|corner| context.map.point(corner)));
        context.viewport.size = size;
        if let Some(view) = view_box(node) {
            (context.map, context.viewport.size) = (
                context.map.after(&fitted(node, view, size)),
                Point::new(view.w, view.h),
            );
        }
        let before = std::mem::replace(&mut self.reach, Bounds::EMPTY);
        node.children()
            .try_for_each(|child| self.visit(child, &context, None))?;
        let overhang = self.reach.union(window).extent().distance(window.extent());
        if overhang > 0.01 * window.min.distance(window.max)
            && !matches!(declared.get("overflow"), Some("visible" | "auto"))
        {
            self.warn_at(
                node,
                "clipped or masked elements",
                "clips what it holds, which was not applied, so all of it was read",
            );
        }
        self.reach = self.reach.union(before);
        Ok(())
    }

    fn add_shape(
        &mut self,
        node: Node,
        subpaths: Vec<Vec<Segment>>,
        context: &Context,
    ) -> Result<(), Refusal> {
        let Some(start) = subpaths.first().map(|segments| segments[0].start) else {
            return Ok(());
        };
        let Some(colour) = context
            .style
            .stroke()
            .or(context.style.fill())
            .filter(|_| context.style.is_visible)
        else {
            self.warn_at(
                node,
                "hidden elements",
                "is hidden, or has neither a stroke nor a fill, and was left out",
            );
            return Ok(());
        };
        let Some(mut style) = self.style(context, colour, start) else {
            return Ok(());
        };
        // Our own laser SVG says what each path is, which its colours alone do not.
        match node.attribute("data-cutmap") {
            Some("cut") => {
                (style.layer, style.colour, style.purpose) =
                    (Name::LAYER_ZERO, Colour::of_index(7), Purpose::Unknown)
            }
            Some("marking") => style.purpose = Purpose::Marking,
            _ => {}
        }
        self.segments += subpaths.iter().map(Vec::len).sum::<usize>() as u64;
        check_entities(self.segments)?;
        let bounds = subpaths.iter().fold(Bounds::EMPTY, |bounds, segments| {
            bounds.union(bounds_along(segments))
        });
        self.reach = self.reach.union(bounds);
        let origin = Origin {
            instance: context.instance,
            block: context.block,
            style,
        };
        if context.style.stroke().is_some() {
            let (dashes, scale) = (
                &context.style.dashes,
                context.map.determinant().abs().sqrt(),
            );
            // An odd pattern is repeated, and one whose gaps are all zero is solid.
            let pattern = dashes
                .iter()
                .cycle()
                .take(dashes.len() * (1 + dashes.len() % 2))
                .map(|dash| dash * scale);
            let dashes = if pattern.clone().skip(1).step_by(2).any(|gap| gap > 0.0) {
                Dashes::new(pattern)
            } else {
                Dashes::default()
            };
            let origin = Origin {
                style: Style { dashes, ..style },
                ..origin
            };
            self.drawn.stroked.extend(
                subpaths
                    .into_iter()
                    .map(|segments| Stroke { segments, origin }),
            );
        } else {
            let misfit = bounds.min.distance(self.page.min) + bounds.max.distance(self.page.max);
            let covers_page =
                node.has_tag_name("rect") && misfit < 1e-3 * bounds.min.distance(bounds.max);
            self.drawn.filled.push(Area {
                subpaths,
                origin,
                is_even_odd: context.style.is_even_odd,
                covers_page,
            });
        }
        check_loops(self.drawn.filled.len() as u64)
    }

    fn add_text(&mut self, node: Node<'a, 'a>, context: &Context) -> Result<(), Refusal> {
        if node
            .descendants()
            .any(|inner| inner.has_tag_name("textPath"))
        {
            self.warn_at(
                node,
                "texts on a path",
                "follows a path, and was left out; turn it into outlines",
            );
        }
        let mut lines = Vec::new();
        lettering::gather(
            node,
            &context.style,
            &self.cascade,
            &context.viewport,
            &mut lines,
        )?;
        for (text, colour) in lines.iter().filter_map(|line| {
            line.text(&context.map)
                .zip(line.style.fill().or(line.style.stroke()))
        }) {
            check_extent(Bounds {
                min: text.position,
                max: text.position + Point::new(0.0, text.height),
            })?;
            if let Some(style) = self
                .style(context, colour, text.position)
                .filter(|_| text.height > 0.0)
            {
                self.drawn.texts.push((text, style));
            }
        }
        Ok(())
    }

    /// `None` for what the choice of layers leaves out. A layer's name and its choice hold for the layers within it.
    fn style(&mut self, context: &Context, colour: Rgb, position: Point) -> Option<Style> {
        let layers = if context.layers.is_empty() {
            &[Name::LAYER_ZERO][..]
        } else {
            &context.layers
        };
        let layer = layers[layers.len() - 1];
        self.layers.insert(layer);
        let mut purposes = layers
            .iter()
            .rev()
            .map(|&layer| Purpose::of(self.names.spelling(layer)));
        let named = purposes
            .find(|&purpose| purpose != Purpose::Unknown)
            .unwrap_or(Purpose::Unknown);
        let is_wanted = self.is_among(layers, &self.options.layers);
        if self.is_among(layers, &self.options.skip_layers)
            || !self.options.layers.is_empty() && !is_wanted
        {
            self.notes
                .tally("elements left out by the choice of layers", position);
            return None;
        } else if named == Purpose::Annotation && !is_wanted {
            let advise = |warning: Diagnostic| {
                warning.remedy(Setting::Layer(None), "reads those that it names")
            };
            self.notes.tally_as(
                Kind::LeftOut,
                "elements on annotation layers, ignored",
                position,
                advise,
            );
            return None;
        }
        let purpose = if self.is_among(layers, &self.options.mark_layers) {
            Purpose::Marking
        } else {
            named
        };
        Some(Style {
            purpose,
            layer,
            colour: Colour::of_rgb(colour),
            dashes: Dashes::default(),
            fill: Fill::None,
        })
    }

    fn is_among(&self, layers: &[Name], spellings: &[String]) -> bool {
        spellings
            .iter()
            .filter_map(|spelling| self.names.find(spelling))
            .any(|name| layers.contains(&name))
    }

    fn warn_at(&mut self, node: Node, topic: &'static str, outcome: &str) {
        self.notes.warn_on(topic, |_| {
            let line = node.document().text_pos_at(node.range().start).row as usize;
            let name = layers::own_name(node)
                .map(|name| format!(" {:?}", crate::text::excerpt(&name)))
                .unwrap_or_default();
            Diagnostic::of_message(
                Kind::LeftOut,
                &format!("the <{}>{name} {outcome}", node.tag_name().name()),
            )
            .at(Spot::Lines(vec![line]))
        });
    }
}
