//! Gathers the lines of a `text` element.

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Text};
use roxmltree::Node;
use svgtypes::LengthListParser;

use super::cascade::{Cascade, Inherited};
use super::viewport::Viewport;
use crate::drawing::limits::Refusal;
use crate::drawing::scene::lettering::{mapped, offset};

/// A capital letter's height in ems.
const CAPITAL_HEIGHT: f64 = 0.72;

/// A stretch of text that starts at a position of its own, in user units.
pub struct Line {
    content: String,
    at: Point,
    pub style: Inherited,
}

impl Line {
    /// The line in millimetres, unless it is blank.
    pub fn text(&self, map: &Affine) -> Option<Text> {
        let content = self
            .content
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let mut text = Text::new(
            content,
            Point::default(),
            self.style.font_size * CAPITAL_HEIGHT,
            0.0,
        );
        text.position = offset(&text, -self.style.anchor, -self.style.drop);
        let upright = map
            .after(&Affine::shift(self.at))
            .after(&Affine::scale(1.0, -1.0));
        (!text.content.is_empty() && text.height > 0.0).then(|| mapped(&text, &upright))
    }
}

/// Adds the text of an element, and of the spans within it. A span with a position starts a new line.
pub fn gather<'a>(
    node: Node<'a, 'a>,
    style: &Inherited,
    cascade: &Cascade<'a>,
    viewport: &Viewport,
    lines: &mut Vec<Line>,
) -> Result<(), Refusal> {
    let own = Viewport {
        font_size: style.font_size,
        ..*viewport
    };
    let first = |name: &str, whole: f64| {
        Some(own.resolve(
            LengthListParser::from(node.attribute(name)?).next()?.ok()?,
            whole,
        ))
    };
    let [x, y, dx, dy] = [
        ("x", own.size.x),
        ("y", own.size.y),
        ("dx", own.size.x),
        ("dy", own.size.y),
    ]
    .map(|(name, whole)| first(name, whole));
    if lines.is_empty() || x.is_some() || y.is_some() {
        let last = lines.last().map_or(Point::default(), |line| line.at);
        let at = Point::new(
            x.unwrap_or(last.x) + dx.unwrap_or(0.0),
            y.unwrap_or(last.y) + dy.unwrap_or(0.0),
        );
        lines.push(Line {
            content: String::new(),
            at,
            style: style.clone(),
        });
    }
    for child in node.children() {
        if let Some((text, line)) = child
            .text()
            .filter(|_| child.is_text() && style.is_visible)
            .zip(lines.last_mut())
        {
            if line.content.trim().is_empty() {
                line.style = style.clone();
            }
            line.content.push_str(text);
        } else if child.has_tag_name("tspan") || child.has_tag_name("a") {
            let declared = cascade.declared(child)?;
            if !declared.is_hidden() {
                gather(
                    child,
                    &style.with(&declared, viewport),
                    cascade,
                    viewport,
                    lines,
                )?;
            }
        }
    }
    Ok(())
}
