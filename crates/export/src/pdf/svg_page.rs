//! Puts one of our own printed SVG pages on a PDF page, so that both show the same. It knows only
//! the elements and attributes that those pages use, and they are all in greys.

use std::io;

use cutmap_core::{Bounds, Point};
use krilla::geom::{PathBuilder, Transform};
use krilla::paint::{Fill, FillRule, LineCap, LineJoin, Stroke, StrokeDash};
use roxmltree::Node;
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use super::canvas::{Canvas, TextFormat, add_rectangle, grey_fill};
use super::font::Weight;
use super::line_setter::GlyphRun;
use crate::text::typeset;

/// The SVG pages are laid out by an estimate of each text's width. In the PDF a regular and a bold
/// text may be this much wider than that, and beyond it they are set smaller.
const WIDENING: [f64; 2] = [1.03, 1.2];

/// The presentation attributes that an element inherits.
#[derive(Clone, Copy)]
struct Presentation<'a> {
    fill: Option<u8>,
    rule: FillRule,
    stroke: Option<u8>,
    stroke_width: f32,
    dashes: &'a str,
    cap: LineCap,
    join: LineJoin,
    format: TextFormat,
    /// The share of a text that lies before its position.
    anchor: f64,
}

impl<'a> Presentation<'a> {
    fn within(mut self, node: Node<'a, '_>) -> Self {
        let grey = |value: &str| {
            value
                .parse::<svgtypes::Color>()
                .ok()
                .map(|colour| colour.green)
        };
        for attribute in node.attributes() {
            match (attribute.name(), attribute.value()) {
                ("fill", value) => self.fill = grey(value),
                ("fill-rule", value) => {
                    self.rule = if value == "evenodd" {
                        FillRule::EvenOdd
                    } else {
                        FillRule::NonZero
                    }
                }
                ("stroke", value) => self.stroke = grey(value),
                ("stroke-width", value) => self.stroke_width = value.parse().unwrap_or_default(),
                ("stroke-dasharray", value) => self.dashes = value,
                ("stroke-linecap", "square") => self.cap = LineCap::Square,
                ("stroke-linejoin", "round") => self.join = LineJoin::Round,
                ("font-size", value) => self.format.size = value.parse().unwrap_or_default(),
                ("font-weight", "bold") => self.format.weight = Weight::Bold,
                ("text-anchor", "middle") => self.anchor = 0.5,
                ("text-anchor", "end") => self.anchor = 1.0,
                _ => {}
            }
        }
        self
    }

    fn stroke(&self) -> Option<Stroke> {
        let array: Vec<_> = self
            .dashes
            .split(' ')
            .filter_map(|dash| dash.parse().ok())
            .collect();
        Some(Stroke {
            paint: grey_fill(self.stroke?).paint,
            width: self.stroke_width,
            line_cap: self.cap,
            line_join: self.join,
            dash: (!array.is_empty()).then_some(StrokeDash { array, offset: 0.0 }),
            ..Stroke::default()
        })
    }
}

impl Canvas<'_, '_> {
    pub fn svg_page(&mut self, page: &str) -> io::Result<()> {
        let document = roxmltree::Document::parse(page).map_err(io::Error::other)?;
        let start = Presentation {
            fill: Some(0),
            rule: FillRule::NonZero,
            stroke: None,
            stroke_width: 1.0,
            dashes: "",
            cap: LineCap::Butt,
            join: LineJoin::Miter,
            format: TextFormat::regular(3.0),
            anchor: 0.0,
        };
        self.children(document.root_element(), start);
        Ok(())
    }

    fn children<'a>(&mut self, parent: Node<'a, '_>, inherited: Presentation<'a>) {
        for node in parent.children().filter(Node::is_element) {
            let style = inherited.within(node);
            match node.tag_name().name() {
                "g" => self.children(node, style),
                "svg" => self.viewport(node, style),
                "path" => {
                    let fill = style.fill.map(|grey| Fill {
                        rule: style.rule,
                        ..grey_fill(grey)
                    });
                    self.paint(
                        path(node.attribute("d").unwrap_or_default()),
                        fill,
                        style.stroke(),
                    );
                }
                "text" => match node
                    .attribute("transform")
                    .and_then(|text| text.parse().ok())
                {
                    Some(svgtypes::Transform { a, b, c, d, e, f }) => {
                        let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|value| value as f32);
                        self.transformed(Transform::from_row(a, b, c, d, e, f), |canvas| {
                            canvas.svg_text(node, style)
                        });
                    }
                    None => self.svg_text(node, style),
                },
                _ => {}
            }
        }
    }

    /// Draws a nested `svg` element. On our pages it only clips, and never scales.
    fn viewport<'a>(&mut self, node: Node<'a, '_>, style: Presentation<'a>) {
        let min = point(node, "x", "y");
        let mut clip = PathBuilder::new();
        add_rectangle(
            &mut clip,
            Bounds {
                min,
                max: min + point(node, "width", "height"),
            },
        );
        if let Some(clip) = clip.finish() {
            self.surface.push_clip_path(&clip, &FillRule::NonZero);
            self.children(node, style);
            self.surface.pop();
        }
    }

    fn svg_text(&mut self, node: Node, style: Presentation) {
        let mut format = style.format;
        let text = node.text().unwrap_or_default();
        let runs = self.line_setter.runs(text, format.weight);
        let ems: f64 = runs.iter().map(GlyphRun::width).sum();
        format.size *= (typeset::width(text) * WIDENING[format.weight as usize] / ems).min(1.0);
        let start = point(node, "x", "y") - Point::new(ems * format.size * style.anchor, 0.0);
        self.glyph_runs(&runs, start, format.size, style.fill.unwrap_or_default());
    }
}

fn point(node: Node, x: &str, y: &str) -> Point {
    let [x, y] = [x, y].map(|name| {
        node.attribute(name)
            .and_then(|value| value.parse().ok())
            .unwrap_or_default()
    });
    Point::new(x, y)
}

fn path(data: &str) -> PathBuilder {
    let mut path = PathBuilder::new();
    for segment in SimplifyingPathParser::from(data).flatten() {
        match segment {
            SimplePathSegment::MoveTo { x, y } => path.move_to(x as f32, y as f32),
            SimplePathSegment::LineTo { x, y } => path.line_to(x as f32, y as f32),
            SimplePathSegment::Quadratic { x1, y1, x, y } => {
                path.quad_to(x1 as f32, y1 as f32, x as f32, y as f32)
            }
            SimplePathSegment::CurveTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
            } => {
                path.cubic_to(
                    x1 as f32, y1 as f32, x2 as f32, y2 as f32, x as f32, y as f32,
                );
            }
            SimplePathSegment::ClosePath => path.close(),
        }
    }
    path
}
