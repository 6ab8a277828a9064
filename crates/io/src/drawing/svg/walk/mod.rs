//! Visits the elements that are rendered, with their transforms, styles and layers.

mod elements;

use std::collections::{BTreeSet, HashMap};

use cutmap_core::internal::{Affine, Bitmap, bounds_along, diagonal, path_of};
use cutmap_core::{Bounds, Point};
use roxmltree::{Document, Node, NodeId};

use super::cascade::{Cascade, Declared};
use super::census::Targets;
use super::gradients::{Gradients, gradients};
use super::inherited::{InheritedStyle, unreadable_paint};
use super::layers;
use super::outline::Pen;
use super::paint::{PaintedShape, into_strokes};
use super::scale::PageScale;
use super::source::{MOST_NESTING, is_svg_element, place_of, too_deep, unreadable};
use super::viewport::{Viewport, fitted, view_box};
use crate::diagnostic::{Diagnostic, Kind, Spot};
use crate::drawing::DrawingOptions;
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::notes::{DrawingNotes, listed};
use crate::drawing::scene::{LayerPurpose, Name, NameTable, Scene};
use crate::text::excerpt;

/// Elements that draw nothing by themselves.
const UNRENDERED: &str = "defs symbol style title desc metadata clipPath mask marker pattern filter \
    linearGradient radialGradient font font-face script view cursor color-profile";
const MARKERS: [&str; 4] = ["marker", "marker-start", "marker-mid", "marker-end"];
const CLIPPED: &str = "clipped or masked elements";
/// A clip hides nothing that matters if what it holds sticks out by less than this share of it.
const CLIP_SLACK: f64 = 0.01;

/// What an element takes over from those around it.
#[derive(Clone)]
struct Surroundings {
    map: Affine,
    style: InheritedStyle,
    viewport: Viewport,
    /// The layers that it is in, the innermost last.
    layers: Vec<Name>,
    instance: u32,
    block: Option<Name>,
    depth: usize,
}

struct Walk<'a, 'b> {
    targets: &'b Targets<'a>,
    cascade: &'b Cascade<'a>,
    gradients: Gradients<'a>,
    options: &'b DrawingOptions,
    notes: &'b mut DrawingNotes,
    names: NameTable,
    /// All but the strokes, which are made from the shapes once all are known.
    scene: Scene,
    shapes: Vec<PaintedShape>,
    /// The picture of each `image` element, which may be shown many times.
    bitmaps: HashMap<NodeId, Result<Bitmap, String>>,
    layers: BTreeSet<Name>,
    /// What the name of each layer says.
    purposes: HashMap<Name, LayerPurpose>,
    /// The box around all that has been drawn within the innermost clip.
    reach: Bounds,
    /// How many elements have been painted.
    painted: u32,
    instances: u32,
    segments: u64,
    fills: u64,
}

pub fn walk<'a>(
    document: &'a Document,
    targets: &Targets<'a>,
    cascade: &Cascade<'a>,
    scale: &PageScale,
    options: &DrawingOptions,
    notes: &mut DrawingNotes,
) -> Result<(Scene, NameTable), DrawingRefusal> {
    let root = document.root_element();
    let viewport = scale.viewport;
    let corner = view_box(root).map_or(Point::default(), |view| Point::new(view.x, view.y));
    let page =
        Bounds::around([corner, corner + viewport.size].map(|corner| scale.map.point(corner)));
    let page = (viewport.size.x > 0.0 && viewport.size.y > 0.0).then_some(page);
    let mut walk = Walk {
        targets,
        cascade,
        gradients: gradients(document, targets, cascade)?,
        options,
        notes,
        names: NameTable::default(),
        scene: Scene {
            page,
            goes_by_colour: true,
            ..Scene::default()
        },
        shapes: Vec::new(),
        bitmaps: HashMap::new(),
        layers: BTreeSet::new(),
        reach: Bounds::EMPTY,
        painted: 0,
        instances: 0,
        segments: 0,
        fills: 0,
        purposes: HashMap::new(),
    };
    let surroundings = Surroundings {
        map: scale.map,
        style: InheritedStyle::initial(&viewport),
        viewport,
        layers: Vec::new(),
        instance: 0,
        block: None,
        depth: 0,
    };
    walk.visit(root, &surroundings, None)?;
    walk.warn_of_unknown_layers();
    for selector in &cascade.sheet.unfollowed {
        walk.notes.warn_on("style rules that are not followed", |_| {
            let cause = format!("its style rule {:?} is not followed, so shapes may have other colours or be hidden", excerpt(selector));
            Diagnostic::new(Kind::Role, cause).advice("save it with the styles as attributes")
        });
    }
    let has_shaper_marks = root
        .namespaces()
        .any(|namespace| namespace.uri().contains("shapertools.com"));
    walk.scene.strokes = into_strokes(walk.shapes, page, has_shaper_marks, walk.notes);
    Ok((walk.scene, walk.names))
}

/// Completes a refusal that speaks of "the element".
fn at_fault(node: Node, refusal: DrawingRefusal) -> DrawingRefusal {
    refusal.reworded(|cause| format!("{} {cause}", place_of(node)))
}

impl<'a> Walk<'a, '_> {
    /// `user` is what is set on the `use` element that brought this one in.
    fn visit(
        &mut self,
        node: Node<'a, 'a>,
        outer: &Surroundings,
        user: Option<&Declared>,
    ) -> Result<(), DrawingRefusal> {
        let name = node.tag_name().name();
        let is_unrendered = UNRENDERED.split_whitespace().any(|other| other == name);
        if !is_svg_element(node) || is_unrendered && !(name == "symbol" && user.is_some()) {
            return Ok(());
        } else if outer.depth > MOST_NESTING {
            return Err(too_deep());
        }
        let declared = self.cascade.declared(node)?;
        let own = self
            .surroundings_of(node, &declared, outer)
            .map_err(|refusal| at_fault(node, refusal))?;
        let is_asked_for = self.is_among(&own.layers[outer.layers.len()..], &self.options.layers);
        if declared.is_hidden() && !is_asked_for {
            if name != "g" || node.first_element_child().is_some() {
                self.warn_at(node, "hidden elements", "is hidden, and was left out");
            }
            return Ok(());
        }
        self.warn_of_unfollowed(node, &declared);
        if !declared.uses("clip-path") {
            return self.visit_content(node, &declared, own, user);
        }
        let window = self.clip_window(&declared, &own)?;
        let before = std::mem::replace(&mut self.reach, Bounds::EMPTY);
        self.visit_content(node, &declared, own, user)?;
        if window.is_none_or(|window| self.sticks_out_of(window)) {
            self.warn_at(
                node,
                CLIPPED,
                "has a clip, which was not applied, so all of it was read",
            );
        }
        self.reach = self.reach.union(before);
        Ok(())
    }

    fn visit_content(
        &mut self,
        node: Node<'a, 'a>,
        declared: &Declared,
        mut own: Surroundings,
        user: Option<&Declared>,
    ) -> Result<(), DrawingRefusal> {
        match node.tag_name().name() {
            "svg" | "symbol" if own.depth > 1 => self.visit_viewport(node, declared, own, user),
            "svg" | "g" | "a" => node
                .children()
                .try_for_each(|child| self.visit(child, &own, None)),
            "switch" => {
                let is_choice = |child: &Node| {
                    is_svg_element(*child)
                        && !child.has_attribute("requiredExtensions")
                        && !child.has_tag_name("foreignObject")
                };
                // Illustrator wraps its layers in a switch, and they still count as at the top.
                own.depth -= 1;
                let choice = node.children().find(is_choice);
                choice.map_or(Ok(()), |child| self.visit(child, &own, None))
            }
            "use" => self.visit_use(node, declared, own),
            _ => self.add_element(node, declared, &own),
        }
    }

    fn visit_use(
        &mut self,
        node: Node<'a, 'a>,
        declared: &Declared,
        mut own: Surroundings,
    ) -> Result<(), DrawingRefusal> {
        let Some(target) = self.targets.of(node) else {
            let outcome = "refers to something that is not in this file, and was left out";
            self.warn_at(node, "references to what is not in the file", outcome);
            return Ok(());
        };
        let shift = own
            .viewport
            .point(declared, ["x", "y"])
            .map_err(|name| at_fault(node, unreadable(name)))?;
        self.instances += 1;
        own.map = own.map.after(&Affine::shift(shift));
        own.instance = self.instances;
        own.block = layers::own_name(target)
            .map(|name| self.names.add(&name))
            .or(own.block);
        self.visit(target, &own, Some(declared))
    }

    /// Visits a nested `svg` or a `symbol`, which have coordinates of their own. The `use` that
    /// shows one may give its size.
    fn visit_viewport(
        &mut self,
        node: Node<'a, 'a>,
        declared: &Declared,
        mut own: Surroundings,
        user: Option<&Declared>,
    ) -> Result<(), DrawingRefusal> {
        let outer = own.viewport;
        let refuse = |name| at_fault(node, unreadable(name));
        let side = |name, whole: f64| {
            let given = user.map_or(Ok(None), |user| outer.length(user, name))?;
            Ok(given.or(outer.length(declared, name)?).unwrap_or(whole))
        };
        let size = Point::new(
            side("width", outer.size.x).map_err(refuse)?,
            side("height", outer.size.y).map_err(refuse)?,
        );
        let corner = outer.point(declared, ["x", "y"]).map_err(refuse)?;
        own.map = own.map.after(&Affine::shift(corner));
        let corners = [
            Point::default(),
            Point::new(size.x, 0.0),
            size,
            Point::new(0.0, size.y),
        ];
        let window = Bounds::around(corners.map(|corner| own.map.point(corner)));
        own.viewport.size = size;
        if let Some(view) = view_box(node) {
            own.map = own.map.after(&fitted(node, view, size));
            own.viewport.size = Point::new(view.w, view.h);
        }
        let before = std::mem::replace(&mut self.reach, Bounds::EMPTY);
        node.children()
            .try_for_each(|child| self.visit(child, &own, None))?;
        if self.sticks_out_of(window)
            && !matches!(declared.get("overflow"), Some("visible" | "auto"))
        {
            self.warn_at(
                node,
                CLIPPED,
                "clips what it holds, which was not applied, so all of it was read",
            );
        }
        self.reach = self.reach.union(before);
        Ok(())
    }

    fn surroundings_of(
        &mut self,
        node: Node,
        declared: &Declared,
        outer: &Surroundings,
    ) -> Result<Surroundings, DrawingRefusal> {
        let mut own = Surroundings {
            map: outer.map.after(&transform(declared)?),
            style: outer.style.with(declared, &outer.viewport, &self.gradients),
            depth: outer.depth + 1,
            ..outer.clone()
        };
        own.viewport.font_size = own.style.font.size;
        let layer = if node.has_tag_name("g") {
            layers::layer_name(node, outer.depth == 1 && outer.instance == 0)
        } else {
            node.attribute("data-cutmap-layer").map(str::to_owned)
        };
        if let Some(name) = layer {
            own.layers.push(self.names.add(&name));
        } else if let Some(label) = layers::label(node).filter(|_| outer.depth > 0) {
            own.block = Some(self.names.add(&label));
        }
        self.layers.extend(own.layers.last());
        Ok(own)
    }

    /// The box of an element's clip, if that is a single upright rectangle. Many programs clip all
    /// that they write to the page, which hides nothing.
    fn clip_window(
        &self,
        declared: &Declared,
        own: &Surroundings,
    ) -> Result<Option<Bounds>, DrawingRefusal> {
        let link = declared
            .get("clip-path")
            .and_then(|link| svgtypes::FuncIRI::from_str(link).ok());
        let clip = link.and_then(|link| self.targets.by_id(link.0));
        let is_plain = |clip: &Node| {
            clip.attribute("clipPathUnits") != Some("objectBoundingBox")
                && !clip.has_attribute("transform")
        };
        let only_shape = clip
            .filter(is_plain)
            .and_then(|clip| clip.first_element_child())
            .filter(|shape| shape.next_sibling_element().is_none());
        // A rectangle's attributes are short. Tracing a long path for each use would be slow.
        let Some(shape) = only_shape.filter(|shape| shape.range().len() < 1000) else {
            return Ok(None);
        };
        let declared = self.cascade.declared(shape)?;
        let traced = transform(&declared).and_then(|map| {
            Pen::trace(
                shape,
                &declared,
                &own.viewport,
                own.map.after(&map),
                self.options.curve_tolerance.mm(),
            )
        });
        let Some([edge]) = traced.as_ref().ok().and_then(Option::as_deref) else {
            return Ok(None);
        };
        let window = bounds_along(edge);
        let is_rectangle =
            path_of(edge).signed_area().abs() > 0.999 * window.extent().x * window.extent().y;
        Ok(is_rectangle.then_some(window))
    }

    fn sticks_out_of(&self, window: Bounds) -> bool {
        let overhang = self.reach.union(window).extent().distance(window.extent());
        overhang > CLIP_SLACK * diagonal(window)
    }

    fn is_among(&self, layers: &[Name], spellings: &[String]) -> bool {
        let mut named = spellings
            .iter()
            .filter_map(|spelling| self.names.find(spelling));
        named.any(|name| layers.contains(&name))
    }

    fn warn_of_unfollowed(&mut self, node: Node, declared: &Declared) {
        if declared.uses("mask") {
            self.warn_at(
                node,
                CLIPPED,
                "has a mask, which was not applied, so all of it was read",
            );
        }
        if declared.uses("filter") {
            self.warn_at(
                node,
                "elements with filters",
                "has a filter, such as a blur, which was not applied",
            );
        }
        if MARKERS.iter().any(|name| declared.uses(name)) {
            self.warn_at(
                node,
                "elements with markers",
                "has markers, such as arrowheads, which were left out",
            );
        }
        let is_moved = |origin: &str| origin.contains(|sign: char| !"0 px".contains(sign));
        if declared.uses("transform") && declared.get("transform-origin").is_some_and(is_moved) {
            let outcome = "has a transform-origin, which was not applied, so it may lie elsewhere";
            self.warn_at(node, "elements with a transform-origin", outcome);
        }
        if let Some((name, value)) = unreadable_paint(declared, &self.gradients) {
            let outcome = format!(
                "has the {name} {:?}, which is not followed; give it a plain colour",
                excerpt(value)
            );
            self.warn_at(node, "colours that cannot be read", &outcome);
        }
    }

    fn warn_of_unknown_layers(&mut self) {
        let options = self.options;
        let lists = [
            &options.layers,
            &options.skip_layers,
            &options.cut_layers,
            &options.mark_layers,
        ];
        for spelling in lists.into_iter().flatten() {
            if self
                .names
                .find(spelling)
                .is_none_or(|name| !self.layers.contains(&name))
            {
                let known = listed(
                    self.layers
                        .iter()
                        .map(|&name| format!("{:?}", self.names.spelling(name))),
                );
                let cause = format!("it has no layer {spelling:?}; its layers are {known}");
                self.notes.warn(Diagnostic::new(Kind::Setting, cause));
            }
        }
    }

    /// `outcome` completes "the element …", and may end in "; " and what to do.
    fn warn_at(&mut self, node: Node, topic: &'static str, outcome: &str) {
        self.notes.warn_on(topic, |_| {
            let line = node.document().text_pos_at(node.range().start).row as usize;
            let name = layers::own_name(node).map(|name| format!(" {:?}", excerpt(&name)));
            let message = format!(
                "the <{}>{} {outcome}",
                node.tag_name().name(),
                name.unwrap_or_default()
            );
            Diagnostic::of_message(Kind::LeftOut, &message).at(Spot::Lines(vec![line]))
        });
    }
}

/// An element's own transform.
fn transform(declared: &Declared) -> Result<Affine, DrawingRefusal> {
    let Some(text) = declared.get("transform").filter(|&text| text != "none") else {
        return Ok(Affine::IDENTITY);
    };
    // In a style sheet, a transform's numbers carry units.
    let bare = text.replace("px", "").replace("deg", "");
    let svgtypes::Transform { a, b, c, d, e, f } =
        bare.parse().map_err(|_| unreadable("transform"))?;
    Ok(Affine::shift(Point::new(e, f)).after(&Affine::of_axes(Point::new(a, b), Point::new(c, d))))
}
