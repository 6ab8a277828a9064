//! TEXT and MTEXT as plain lines.

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Text};
use dxf::entities::{self, MText};
use dxf::enums::{HorizontalTextJustification as Across, VerticalTextJustification as Up};

use super::space::{Projection, flat};
use crate::drawing::scene::lettering::{mapped, offset};

/// MTEXT's distance between baselines over its letter height.
const LINE_PITCH: f64 = 5.0 / 3.0;

const BACKWARD: i32 = 2;
const UPSIDE_DOWN: i32 = 4;

/// The lines of one text entity.
pub struct Lettering(pub Vec<Text>);

impl Lettering {
    pub(super) fn of_text(text: &entities::Text) -> Self {
        let start = flat(&text.location);
        let anchor = flat(&text.second_alignment_point);
        let mut line = Text::new(
            symbols(&text.value),
            start,
            text.text_height.abs(),
            text.rotation,
        );
        let [is_backward, is_upside_down] =
            [BACKWARD, UPSIDE_DOWN].map(|flag| text.text_generation_flags & flag != 0);
        line.is_mirrored = is_backward != is_upside_down;
        line.angle += if is_upside_down { 180.0 } else { 0.0 };
        line.width_factor = Some(text.relative_x_scale_factor.abs())
            .filter(|&factor| factor > 0.0)
            .unwrap_or(1.0);
        line.slant = ((text.oblique_angle + 180.0).rem_euclid(360.0) - 180.0).clamp(-85.0, 85.0);
        let across = match text.horizontal_text_justification {
            Across::Center | Across::Middle => 0.5,
            Across::Right => 1.0,
            _ => 0.0,
        };
        let up = match text.vertical_text_justification {
            Up::Top => 1.0,
            Up::Middle => 0.5,
            _ if text.horizontal_text_justification == Across::Middle => 0.5,
            _ => 0.0,
        };
        // AutoCAD works out where a justified text starts; other programs repeat its anchor or give
        // nothing.
        if (start == anchor || start == Point::default()) && (across, up) != (0.0, 0.0) {
            line.position = anchor;
            line.position = offset(&line, -across, -up);
        }
        Self::of_lines([line])
    }

    pub(super) fn of_paragraphs(text: &MText, view: &Projection) -> Self {
        let content = symbols(&unformatted(&(text.extended_text.concat() + &text.text)));
        let axis = view.project(&text.x_axis_direction);
        let is_mirrored = view.plane(&text.extrusion_direction).determinant() < 0.0;
        let angle = if axis == Point::new(1.0, 0.0) {
            text.rotation_angle
        } else {
            axis.y.atan2(axis.x).to_degrees()
        };
        let angle = angle + if is_mirrored { 180.0 } else { 0.0 };
        let attachment = text.attachment_point as u8 - 1;
        let across = f64::from(attachment % 3) / 2.0;
        let down = f64::from(attachment / 3) / 2.0;
        let pitch = LINE_PITCH * text.line_spacing_factor.clamp(0.25, 4.0);
        let top = down * (1.0 + pitch * content.matches('\n').count() as f64);
        Self::of_lines(content.split('\n').enumerate().map(|(row, content)| {
            let mut line = Text::new(
                content,
                view.project(&text.insertion_point),
                text.initial_text_height.abs(),
                angle,
            );
            line.is_mirrored = is_mirrored;
            line.position = offset(&line, -across, top - 1.0 - pitch * row as f64);
            line
        }))
    }

    fn of_lines(lines: impl IntoIterator<Item = Text>) -> Self {
        Self(
            lines
                .into_iter()
                .filter(|line| !line.content.trim().is_empty())
                .collect(),
        )
    }

    pub fn mapped<'a>(&'a self, map: &'a Affine) -> impl Iterator<Item = Text> + 'a {
        self.0.iter().map(|line| mapped(line, map))
    }
}

/// Resolves the special codes of a TEXT, such as `%%c` for the diameter sign, and caret codes such
/// as `^J`.
fn symbols(text: &str) -> String {
    let text = text
        .replace("^J", " ")
        .replace("^I", " ")
        .replace("^M", "")
        .replace("^ ", "^");
    let mut plain = String::new();
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once("%%") {
        plain.push_str(before);
        let numbered = after
            .get(..3)
            .and_then(|digits| digits.parse::<u8>().ok())
            .map(char::from);
        let (symbol, length) = match after
            .chars()
            .next()
            .map(|letter| letter.to_ascii_lowercase())
        {
            Some('c') => ("Ø".to_owned(), 1),
            Some('d') => ("°".to_owned(), 1),
            Some('p') => ("±".to_owned(), 1),
            Some('%') => ("%".to_owned(), 1),
            Some('u' | 'o' | 'k') => (String::new(), 1),
            _ => numbered
                .filter(|symbol| !symbol.is_control())
                .map_or(("%%".to_owned(), 0), |symbol| (symbol.into(), 3)),
        };
        plain.push_str(&symbol);
        rest = &after[length..];
    }
    plain + rest
}

/// Strips MTEXT's fonts, colours and groups, and turns its paragraphs into lines.
fn unformatted(text: &str) -> String {
    let mut plain = String::new();
    let text = text.replace("^J", "\n");
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '{' | '}' => {}
            '\\' => match characters.next() {
                Some('P' | 'N' | 'X') => plain.push('\n'),
                Some('~') => plain.push(' '),
                Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') | None => {}
                Some('S') => {
                    let stack: String = characters
                        .by_ref()
                        .take_while(|&next| next != ';')
                        .collect();
                    plain.push_str(&stack.replace("^ ", "/").replace(['^', '#'], "/"));
                }
                Some('A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'Q' | 'T' | 'W' | 'p') => {
                    characters.find(|&next| next == ';');
                }
                Some(literal @ ('\\' | '{' | '}')) => plain.push(literal),
                Some(other) => plain.extend(['\\', other]),
            },
            _ => plain.push(character),
        }
    }
    plain
}
