//! Gathers the lines of a `text` element.

use cutmap_core::internal::{Affine, CAPITAL_HEIGHT, Font};
use cutmap_core::{Point, Text};
use roxmltree::{NS_XML_URI, Node};
use svgtypes::LengthListParser;

use super::cascade::Cascade;
use super::gradients::Gradients;
use super::inherited::InheritedStyle;
use super::viewport::Viewport;
use crate::drawing::limits::DrawingRefusal;
use crate::drawing::scene::lettering::{LETTER_WIDTH, mapped, offset};

/// A stretch of text that starts at a position of its own, in user units.
pub struct TextLine {
    content: String,
    at: Point,
    keeps_spaces: bool,
    pub style: InheritedStyle,
}

impl TextLine {
    /// The line as a text in millimetres, or `None` if it is blank.
    pub fn text(&self, map: &Affine) -> Option<Text> {
        let content = if self.keeps_spaces {
            self.content.trim_end().replace(['\n', '\r', '\t'], " ")
        } else {
            self.content
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
        };
        let font = &self.style.font;
        let height = font.size * CAPITAL_HEIGHT;
        if content.is_empty() || height <= 0.0 {
            return None;
        }
        let letters = content.chars().count() as f64;
        let mut unmapped = Text::new(content, Point::default(), height, 0.0);
        unmapped.position = offset(&unmapped, -self.style.anchor, -self.style.drop);
        let upright = map
            .after(&Affine::shift(self.at))
            .after(&Affine::scale(1.0, -1.0));
        let mut text = mapped(&unmapped, &upright);
        text.font = Some(Box::new(Font {
            family: font.family.to_string(),
            weight: font.weight,
            is_italic: font.is_italic,
            letter_spacing: Some(font.letter_spacing / height)
                .filter(|spacing| spacing.is_finite())
                .unwrap_or(0.0),
            anchor: self.style.anchor,
            anchor_offset: self.style.anchor * letters * LETTER_WIDTH,
        }));
        Some(text)
    }
}

/// Collects the lines of one `text` element.
pub struct Typesetter<'a, 'b> {
    pub cascade: &'b Cascade<'a>,
    pub gradients: &'b Gradients<'a>,
    pub viewport: &'b Viewport,
    pub lines: Vec<TextLine>,
    /// Whether some letters are moved, turned or styled apart from their line, which is not kept.
    pub is_simplified: bool,
}

impl<'a> Typesetter<'a, '_> {
    /// Adds the text of an element and of the spans within it. A span or a letter with a position
    /// of its own starts a new line.
    pub fn gather(
        &mut self,
        node: Node<'a, 'a>,
        style: &InheritedStyle,
    ) -> Result<(), DrawingRefusal> {
        let own = Viewport {
            font_size: style.font.size,
            ..*self.viewport
        };
        let list = |name: &str, whole: f64| -> Vec<f64> {
            let lengths = LengthListParser::from(node.attribute(name).unwrap_or(""));
            lengths
                .map_while(Result::ok)
                .map(|length| own.resolve(length, whole))
                .collect()
        };
        let [xs, dxs] = ["x", "dx"].map(|name| list(name, own.size.x));
        let [ys, dys] = ["y", "dy"].map(|name| list(name, own.size.y));
        let mut spaces = node
            .ancestors()
            .filter_map(|outer| outer.attribute((NS_XML_URI, "space")));
        let keeps_spaces = spaces.next() == Some("preserve");
        let start_line = |lines: &mut Vec<TextLine>, letter: usize| {
            let last = lines.last().map_or(Point::default(), |line| line.at);
            let along = |places: &[f64], shifts: &[f64], last: f64| {
                places.get(letter).unwrap_or(&last) + shifts.get(letter).unwrap_or(&0.0)
            };
            let at = Point::new(along(&xs, &dxs, last.x), along(&ys, &dys, last.y));
            lines.push(TextLine {
                content: String::new(),
                at,
                keeps_spaces,
                style: style.clone(),
            });
        };
        let is_blank = |line: &TextLine| line.content.trim().is_empty();
        let starts_line =
            !xs.is_empty() || !ys.is_empty() || self.lines.last().is_none_or(is_blank);
        if starts_line {
            start_line(&mut self.lines, 0);
        }
        let followed = xs.len().max(usize::from(starts_line));
        let mut lost_shifts = [&dxs, &dys]
            .into_iter()
            .flat_map(|shifts| shifts.iter().skip(followed));
        self.is_simplified |= lost_shifts.any(|&shift| shift != 0.0)
            || node.has_attribute("rotate")
            || node.has_attribute("textLength");

        let mut letters = 0;
        for child in node.children() {
            if child.has_tag_name("tspan") || child.has_tag_name("a") {
                let declared = self.cascade.declared(child)?;
                if !declared.is_hidden() {
                    self.gather(child, &style.with(&declared, self.viewport, self.gradients))?;
                }
            } else if child.is_text() && style.is_visible {
                for letter in child.text().unwrap_or("").chars() {
                    if (1..xs.len()).contains(&letters) {
                        start_line(&mut self.lines, letters);
                    }
                    letters += usize::from(letters > 0 || keeps_spaces || !letter.is_whitespace());
                    self.add_letter(letter, style);
                }
            }
        }
        Ok(())
    }

    /// A line takes the style of its first letter.
    fn add_letter(&mut self, letter: char, style: &InheritedStyle) {
        let Some(line) = self.lines.last_mut() else {
            return;
        };
        if !letter.is_whitespace() {
            if line.content.trim_end().is_empty() {
                line.style = style.clone();
            }
            self.is_simplified |=
                line.style.font != style.font || line.style.fill() != style.fill();
        }
        line.content.push(letter);
    }
}
