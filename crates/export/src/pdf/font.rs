//! The embedded font, DejaVu Sans Condensed. Its licence is in `LICENSE-FONT`.

use std::borrow::Cow;
use std::sync::LazyLock;

use krilla::text::{GlyphId, KrillaGlyph};
use ttf_parser::Face;

use crate::text::one_line;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Weight {
    #[default]
    Regular,
    Bold,
}

static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
    [Weight::Regular, Weight::Bold]
        .map(|weight| Face::parse(weight.file(), 0).expect("the font is valid"))
});

impl Weight {
    pub(super) fn file(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans_condensed::regular(),
            Self::Bold => dejavu::sans_condensed::bold(),
        }
    }

    /// A letter's glyph, and its width in ems.
    fn glyph(self, letter: char) -> Option<(u16, f64)> {
        let face = &FACES[self as usize];
        let glyph = face.glyph_index(letter)?;
        Some((
            glyph.0,
            f64::from(face.glyph_hor_advance(glyph)?) / f64::from(face.units_per_em()),
        ))
    }
}

fn has(letter: char) -> bool {
    (' '..='~').contains(&letter) || FACES.iter().all(|face| face.glyph_index(letter).is_some())
}

pub fn can_print(text: &str) -> bool {
    text.chars().all(has)
}

/// The text on one line, with the letters that the font lacks spelled in Latin ones.
pub(super) fn printable(text: &str) -> Cow<'_, str> {
    if can_print(text) {
        return text.into();
    }
    let spelled = |letter: char| {
        if has(letter) {
            letter.to_string()
        } else {
            one_line(deunicode::deunicode_char(letter).unwrap_or("?"))
        }
    };
    one_line(text)
        .chars()
        .map(spelled)
        .collect::<String>()
        .into()
}

/// The glyphs of printable text; `None` where letters join, combine or run from the right, which takes shaping.
pub(super) fn plain_glyphs(text: &str, weight: Weight) -> Option<Vec<KrillaGlyph>> {
    let glyph = |(start, letter): (usize, char)| {
        let is_plain = matches!(letter, ' '..='\u{2ff}' | '\u{370}'..='\u{482}' | '\u{48a}'..='\u{52f}' | '\u{2010}'..='\u{2027}');
        let (id, width) = weight.glyph(letter).filter(|_| is_plain)?;
        Some(KrillaGlyph::new(
            GlyphId::new(id.into()),
            width as f32,
            0.0,
            0.0,
            0.0,
            start..start + letter.len_utf8(),
            None,
        ))
    };
    text.char_indices().map(glyph).collect()
}

/// The width in ems.
pub fn width(text: &str, weight: Weight) -> f64 {
    printable(text)
        .chars()
        .filter_map(|letter| weight.glyph(letter))
        .map(|(_, width)| width)
        .sum()
}

/// The text within `ems`. It loses its middle, since names tend to differ at their ends.
pub fn fitted(text: &str, weight: Weight, ems: f64) -> String {
    let text = printable(text);
    if width(&text, weight) <= ems + 1e-6 {
        return text.into_owned();
    }
    let room = ems - width("…", weight);
    let head = bytes_within(text.chars(), weight, room * 0.65);
    let tail = bytes_within(
        text[head..].chars().rev(),
        weight,
        room - width(&text[..head], weight),
    );
    format!("{}…{}", &text[..head], &text[text.len() - tail..])
}

/// The whole text in lines of at most `ems`, broken at spaces where it has any.
pub fn wrapped(text: &str, weight: Weight, ems: f64) -> Vec<String> {
    let text = printable(text);
    let (mut rest, mut lines) = (text.trim(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let most = bytes_within(rest.chars(), weight, ems + 1e-6).max(first.len_utf8());
        let is_whole = most == rest.len() || rest[most..].starts_with(' ');
        let end = if is_whole {
            most
        } else {
            rest[..most].rfind(' ').unwrap_or(most)
        };
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

fn bytes_within(letters: impl Iterator<Item = char>, weight: Weight, mut ems: f64) -> usize {
    let fits = |&letter: &char| {
        ems -= weight.glyph(letter).map_or(0.0, |(_, width)| width);
        ems >= 0.0
    };
    letters.take_while(fits).map(char::len_utf8).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_no_letter_and_keeps_to_its_width() {
        let text = "Left side of the tall unit Wwwwwwwwwwwwwwwwwwwwwwwwww é";
        let lines = wrapped(text, Weight::Bold, 6.0);
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        assert!(
            lines.len() > 4 && lines.iter().all(|line| width(line, Weight::Bold) <= 6.0),
            "{lines:?}"
        );
    }

    #[test]
    fn letters_that_the_font_lacks_are_spelled_out() {
        assert_eq!(printable("Полка 门"), "Полка Men ");
    }
}
