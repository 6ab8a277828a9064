//! Adds the elements that draw something: shapes, texts and pictures.

use cutmap_core::internal::{Paint, WIDE_LINE};
use cutmap_core::{Bounds, Length, Point, Rgb, Segment};
use roxmltree::Node;

use super::{Surroundings, Walk, at_fault};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::drawing::limits::{DrawingRefusal, check_entities, check_extent, check_loops};
use crate::drawing::scene::{
    Colour, Dashes, DrawnStyle, EntityOrigin, InkForm, LayerPurpose, Name,
};
use crate::drawing::svg::cascade::Declared;
use crate::drawing::svg::inherited::InheritedStyle;
use crate::drawing::svg::lettering::Typesetter;
use crate::drawing::svg::outline::Pen;
use crate::drawing::svg::paint::PaintedShape;
use crate::drawing::svg::picture;
use crate::drawing::svg::source::unreadable;

/// The widths of lines are kept between these many millimetres, and rounded to the first.
const LINE_WIDTHS: (f64, f64) = (1e-4, 1e3);
const BLACK: Rgb = Rgb([0; 3]);

impl<'a> Walk<'a, '_> {
    pub(super) fn add_element(
        &mut self,
        node: Node<'a, 'a>,
        declared: &Declared,
        own: &Surroundings,
    ) -> Result<(), DrawingRefusal> {
        let refuse = |refusal| at_fault(node, refusal);
        let is_blank = || {
            node.descendants()
                .filter(Node::is_text)
                .all(|text| text.text().is_none_or(|text| text.trim().is_empty()))
        };
        match node.tag_name().name() {
            "text" => self.add_text(node, own).map_err(refuse)?,
            "image" => self.add_picture(node, declared, own).map_err(refuse)?,
            // Inkscape leaves empty boxes of flowed text behind.
            "flowRoot" if is_blank() => {}
            "flowRoot" => self.warn_at(
                node,
                "flowed texts",
                "is flowed text, and was left out; convert it to plain text or to outlines",
            ),
            _ => {
                let tolerance = self.options.curve_tolerance.mm();
                match Pen::trace(node, declared, &own.viewport, own.map, tolerance)
                    .map_err(refuse)?
                {
                    Some(subpaths) => self.add_shape(node, declared, subpaths, own)?,
                    None => self.warn_at(
                        node,
                        "elements that are not read",
                        "is no shape, text or picture, and was left out",
                    ),
                }
            }
        }
        Ok(())
    }

    fn add_shape(
        &mut self,
        node: Node,
        declared: &Declared,
        subpaths: Vec<Vec<Segment>>,
        own: &Surroundings,
    ) -> Result<(), DrawingRefusal> {
        let Some(start) = subpaths.first().map(|segments| segments[0].start) else {
            return Ok(());
        };
        let scale = own.map.determinant().abs().sqrt();
        let Some(mut paint) = self.paint(&own.style, scale) else {
            self.warn_at(
                node,
                "hidden elements",
                "is hidden, or has neither a stroke nor a fill, and was left out",
            );
            return Ok(());
        };
        if declared.get("vector-effect") == Some("non-scaling-stroke") {
            paint.stroke_width = None;
        }
        let form = match (paint.stroke, paint.stroke_width) {
            (None, _) => InkForm::Fill,
            (_, Some(width)) if width.mm() >= WIDE_LINE => InkForm::Wide,
            _ => InkForm::Line,
        };
        let Some(mut origin) = self.origin(own, paint, form, start) else {
            return Ok(());
        };
        if paint.stroke.is_some() {
            origin.style = origin.style.with_dashes(dashes(&own.style.dashes, scale));
        }
        // Our own laser SVG says what each path is, which its colours alone do not.
        match node.attribute("data-cutmap") {
            Some("cut") => {
                origin.style = DrawnStyle::line(
                    Name::LAYER_ZERO,
                    Colour::of_index(7),
                    LayerPurpose::ChosenCut,
                );
                paint = Paint::hairline(BLACK);
            }
            Some("marking") => origin.style.purpose = LayerPurpose::ChosenMarking,
            _ => {}
        }
        if own.style.is_varied() {
            let outcome =
                "is painted with a gradient or a pattern, for which one plain colour was taken";
            self.warn_at(node, "gradients and patterns", outcome);
        }
        self.segments += subpaths.iter().map(Vec::len).sum::<usize>() as u64;
        check_entities(self.segments)?;
        let shape = PaintedShape {
            subpaths,
            origin,
            paint,
            fill_rule: own.style.fill_rule,
        };
        self.reach = self.reach.union(shape.bounds());
        self.shapes.push(shape);
        self.fills += u64::from(paint.fill.is_some());
        check_loops(self.fills)
    }

    fn add_text(&mut self, node: Node<'a, 'a>, own: &Surroundings) -> Result<(), DrawingRefusal> {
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
        let mut typesetter = Typesetter {
            cascade: self.cascade,
            gradients: &self.gradients,
            viewport: &own.viewport,
            lines: Vec::new(),
            is_simplified: false,
        };
        typesetter.gather(node, &own.style)?;
        let Typesetter {
            lines,
            is_simplified,
            ..
        } = typesetter;
        if is_simplified {
            let outcome = "moves or styles single letters, but each line is set in one style; turn it into outlines";
            self.warn_at(node, "texts that are simplified", outcome);
        }
        let scale = own.map.determinant().abs().sqrt();
        for line in lines {
            let Some(text) = line.text(&own.map).filter(|text| text.height > 0.0) else {
                continue;
            };
            check_extent(Bounds {
                min: text.position,
                max: text.position + Point::new(0.0, text.height),
            })?;
            let paint = self.paint(&line.style, scale);
            if let Some(origin) =
                paint.and_then(|paint| self.origin(own, paint, InkForm::Text, text.position))
            {
                self.scene.texts.push((text, origin));
            }
        }
        Ok(())
    }

    fn add_picture(
        &mut self,
        node: Node,
        declared: &Declared,
        own: &Surroundings,
    ) -> Result<(), DrawingRefusal> {
        if !own.style.is_visible {
            self.warn_at(node, "hidden elements", "is hidden, and was left out");
            return Ok(());
        }
        let bitmap = match self
            .bitmaps
            .entry(node.id())
            .or_insert_with(|| picture::bitmap(node))
            .clone()
        {
            Ok(bitmap) => bitmap,
            Err(outcome) => {
                self.warn_at(node, "pictures that cannot be read", &outcome);
                return Ok(());
            }
        };
        let Some(picture) =
            picture::placed(bitmap, node, declared, &own.viewport, &own.map).map_err(unreadable)?
        else {
            return Ok(());
        };
        let bounds = picture.frame().bounds();
        check_extent(bounds)?;
        if node
            .attribute("preserveAspectRatio")
            .is_some_and(|value| value.contains("slice"))
        {
            self.warn_at(
                node,
                super::CLIPPED,
                "may crop its picture, which was not applied, so all of it was read",
            );
        }
        self.reach = self.reach.union(bounds);
        self.painted += 1;
        let paint = Paint {
            order: self.painted,
            fill_opacity: own.style.opacity_percent(),
            ..Paint::solid(BLACK)
        };
        if let Some(origin) = self.origin(own, paint, InkForm::Picture, picture.corners[0]) {
            self.scene.pictures.push((picture, origin));
        }
        Ok(())
    }

    /// The paint of the next element; `None` if that shows nothing. `scale` is the millimetres of a
    /// user unit.
    fn paint(&mut self, style: &InheritedStyle, scale: f64) -> Option<Paint> {
        let stroke = style.stroke();
        let fill = style.fill();
        let (finest, widest) = LINE_WIDTHS;
        let width = ((style.stroke_width * scale / finest).round() * finest)
            .max(finest)
            .min(widest);
        self.painted += 1;
        (stroke.is_some() || fill.is_some()).then(|| Paint {
            order: self.painted,
            stroke,
            stroke_width: stroke.map(|_| Length::from_mm(width)),
            is_round: stroke.is_some() && style.is_round,
            fill: fill.map(|(colour, _)| colour),
            fill_opacity: fill.map_or(100, |(_, opacity)| opacity),
        })
    }

    /// `None` for what its layer leaves out. What a layer's name or the user says of a layer holds
    /// for the layers within it too.
    fn origin(
        &mut self,
        own: &Surroundings,
        paint: Paint,
        form: InkForm,
        position: Point,
    ) -> Option<EntityOrigin> {
        let options = self.options;
        let layers = if own.layers.is_empty() {
            &[Name::LAYER_ZERO][..]
        } else {
            &own.layers
        };
        let layer = layers[layers.len() - 1];
        self.layers.insert(layer);
        let purpose = if self.is_among(layers, &options.mark_layers) {
            LayerPurpose::ChosenMarking
        } else if self.is_among(layers, &options.cut_layers) {
            LayerPurpose::ChosenCut
        } else {
            let mut purposes = layers.iter().rev().map(|&layer| {
                *self
                    .purposes
                    .entry(layer)
                    .or_insert_with(|| LayerPurpose::of(self.names.spelling(layer)))
            });
            purposes
                .find(|&purpose| purpose != LayerPurpose::Unknown)
                .unwrap_or(LayerPurpose::Unknown)
        };
        let colour = if form == InkForm::Text {
            paint.fill.or(paint.stroke)
        } else {
            paint.stroke.or(paint.fill)
        };
        let mut style = DrawnStyle::line(layer, Colour::of_rgb(colour?), purpose).in_form(form);
        style.is_asked_for = self.is_among(layers, &options.layers);
        if self.is_among(layers, &options.skip_layers)
            || !options.layers.is_empty() && !style.is_asked_for
        {
            self.notes
                .tally("elements left out by the choice of layers", position);
        } else if purpose == LayerPurpose::Annotation && !style.is_asked_for {
            let setting = Setting::MarkLayer(Some(self.names.spelling(layer).to_owned()));
            let advise = |warning: Diagnostic| warning.remedy(setting, "marks those of that layer");
            self.notes.tally_as(
                Kind::LeftOut,
                "elements on annotation layers, ignored",
                position,
                advise,
            );
        } else {
            return Some(EntityOrigin {
                instance: own.instance,
                block: own.block,
                style,
                paint: Some(paint),
            });
        }
        *self.scene.skipped.entry(style).or_default() += 1;
        None
    }
}

/// A pattern with an odd number of lengths is repeated, and one whose gaps are all zero is solid.
fn dashes(lengths: &[f64], scale: f64) -> Dashes {
    let repeats = 1 + lengths.len() % 2;
    let pattern: Vec<_> = lengths
        .repeat(repeats)
        .iter()
        .map(|length| length * scale)
        .collect();
    if pattern.iter().skip(1).step_by(2).any(|&gap| gap > 0.0) {
        Dashes::new(pattern)
    } else {
        Dashes::default()
    }
}
