//! Sets one line of text in any script: puts it in order, chooses its fonts, and measures it.

use std::cell::RefCell;
use std::ops::Range;

use krilla::text::KrillaGlyph;
use rustybuzz::Direction;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::font::{PdfFont, Weight, needs_glyph};
use super::fonts::Fonts;
use super::shaping::Shaper;
use crate::text::fitting;

/// The fonts of one document, parsed for use on one thread.
pub struct LineSetter<'a> {
    fonts: &'a Fonts,
    /// For each weight, a shaper for each of its fonts.
    shapers: [RefCell<Vec<Shaper<'a>>>; 2],
}

/// A stretch of a line in one font and direction.
pub(super) struct GlyphRun<'a> {
    pub font: &'a PdfFont,
    pub text: &'a str,
    /// From left to right.
    pub glyphs: Vec<KrillaGlyph>,
}

impl GlyphRun<'_> {
    /// The width in ems.
    pub fn width(&self) -> f64 {
        let advances = self.glyphs.iter().map(|glyph| f64::from(glyph.x_advance));
        advances.sum()
    }
}

/// Some bytes of a text that can be shaped together.
struct Shapeable {
    range: Range<usize>,
    /// The index of the font.
    font: usize,
    /// `None` while it holds only what all scripts share, such as digits.
    script: Option<Script>,
}

impl<'a> LineSetter<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        let shapers = |weight| {
            let faces = fonts.of_weight(weight).iter().map(PdfFont::face);
            RefCell::new(faces.map(Shaper::new).collect())
        };
        Self {
            fonts,
            shapers: Weight::BOTH.map(shapers),
        }
    }

    /// The width in ems.
    pub fn width(&self, line: &str, weight: Weight) -> f64 {
        self.runs(line, weight).iter().map(GlyphRun::width).sum()
    }

    /// The line within `ems`, without its middle if it is too long.
    pub fn shortened(&self, line: &str, weight: Weight, ems: f64) -> String {
        fitting::shortened(line, ems, |text| self.width(text, weight))
    }

    /// The whole text in lines of at most `ems`. The last of `most_lines` holds all the rest.
    pub fn wrapped(&self, text: &str, weight: Weight, ems: f64, most_lines: usize) -> Vec<String> {
        fitting::wrapped(text, ems, most_lines, |line| self.width(line, weight))
    }

    /// The runs of a line from left to right. As on the SVG pages, the line as a whole runs from
    /// the left, and the Unicode bidirectional algorithm orders what is in it.
    pub(super) fn runs<'s>(&'s self, line: &'s str, weight: Weight) -> Vec<GlyphRun<'s>> {
        let fonts = self.fonts.of_weight(weight);
        let mut shapers = self.shapers[weight as usize].borrow_mut();
        if let Some(glyphs) = shapers[0].plain_glyphs(line) {
            return vec![GlyphRun {
                font: &fonts[0],
                text: line,
                glyphs,
            }];
        }
        let paragraph = ParagraphBidiInfo::new(line, Some(Level::ltr()));
        let (levels, stretches) = paragraph.visual_runs(0..line.len());
        let mut runs = Vec::new();
        for range in stretches {
            let stretch = &line[range.clone()];
            let mut items = items(stretch, &shapers);
            let mut direction = Direction::LeftToRight;
            if levels[range.start].is_rtl() {
                direction = Direction::RightToLeft;
                items.reverse();
            }
            for item in items {
                let text = &stretch[item.range];
                runs.push(GlyphRun {
                    font: &fonts[item.font],
                    text,
                    glyphs: shapers[item.font].shape(text, direction),
                });
            }
        }
        runs
    }
}

/// Splits a text of one direction where its font or its script changes, and leaves out its
/// direction marks. A word is set in one font if any has all of it, since letters cannot join
/// across fonts.
fn items(text: &str, shapers: &[Shaper]) -> Vec<Shapeable> {
    let first_font_with = |text: &str| shapers.iter().position(|shaper| shaper.covers(text));
    let mut items: Vec<Shapeable> = Vec::new();
    for (word_start, word) in text.split_word_bound_indices() {
        let word_font = first_font_with(word);
        for (offset, grapheme) in word.grapheme_indices(true) {
            if !grapheme.chars().any(needs_glyph) {
                continue;
            }
            let start = word_start + offset;
            let end = start + grapheme.len();
            // Where no font has it, the built-in one draws a placeholder.
            let font = word_font.or_else(|| first_font_with(grapheme)).unwrap_or(0);
            let mut scripts = grapheme.chars().map(|letter| letter.script());
            let script =
                scripts.find(|script| !matches!(script, Script::Common | Script::Inherited));
            match items.last_mut() {
                Some(item)
                    if item.range.end == start
                        && item.font == font
                        && item
                            .script
                            .zip(script)
                            .is_none_or(|(own, next)| own == next) =>
                {
                    item.range.end = end;
                    item.script = item.script.or(script);
                }
                _ => items.push(Shapeable {
                    range: start..end,
                    font,
                    script,
                }),
            }
        }
    }
    items
}

#[cfg(test)]
mod tests {
    use fontdb::Database;

    use super::super::fonts::tests::{MONO_LETTER, system_with_mono};
    use super::*;
    use crate::text::isolated;

    fn built_in() -> Fonts {
        Fonts::for_texts(std::iter::empty(), Database::new)
    }

    /// What each glyph stands for, from the left of the page.
    fn on_page(line: &str) -> String {
        let fonts = built_in();
        let line_setter = LineSetter::new(&fonts);
        let mut letters = String::new();
        for run in line_setter.runs(line, Weight::Regular) {
            letters.extend(
                run.glyphs
                    .into_iter()
                    .map(|glyph| &run.text[glyph.text_range]),
            );
        }
        letters
    }

    /// The ids of the glyphs that take room, from the left of the page.
    fn glyphs(line: &str) -> Vec<u32> {
        let fonts = built_in();
        let line_setter = LineSetter::new(&fonts);
        let runs = line_setter.runs(line, Weight::Bold);
        let glyphs = runs.iter().flat_map(|run| &run.glyphs);
        let seen = glyphs.filter(|glyph| glyph.x_advance > 0.0);
        seen.map(|glyph| glyph.glyph_id.to_u32()).collect()
    }

    /// The ids of these characters' own glyphs.
    fn unshaped(letters: &str) -> Vec<u32> {
        let font = PdfFont::built_in(Weight::Bold);
        let id = |letter| u32::from(font.face().glyph_index(letter).unwrap().0);
        letters.chars().map(id).collect()
    }

    fn reversed(word: &str) -> String {
        word.chars().rev().collect()
    }

    #[test]
    fn letters_run_from_the_right_and_numbers_among_them_from_the_left() {
        for word in ["מדף", "رف", "الأيسر"] {
            let name = isolated(&format!("{word} 120"));
            assert_eq!(
                on_page(&format!("A: {name} – 800 × 300")),
                format!("A: 120 {} – 800 × 300", reversed(word))
            );
        }
        assert_eq!(
            on_page(&isolated("Door דלת 15")),
            format!("Door 15 {}", reversed("דלת"))
        );
    }

    #[test]
    fn arabic_letters_join_and_brackets_face_their_content() {
        // From the left: a beh on its own, a final alef, and an initial beh.
        assert_eq!(glyphs("باب"), unshaped("\u{628}\u{fe8e}\u{fe91}"));
        // The ligature of lam and alef, after a Hebrew word in the same font.
        assert_eq!(glyphs("א لا"), unshaped("\u{fefb} \u{5d0}"));
        assert_eq!(glyphs(&isolated("(א)")), unshaped("(א)"));
    }

    #[test]
    fn a_letter_without_a_font_is_a_box_that_still_stands_for_it() {
        assert_eq!(glyphs("棚板 1"), unshaped("□□ 1"));
        assert_eq!(on_page("棚板 1"), "棚板 1");
    }

    #[test]
    fn only_what_the_built_in_font_lacks_is_set_in_another() {
        let line = format!("Side {MONO_LETTER} 2");
        let fonts = Fonts::for_texts([line.as_str()].into_iter(), || system_with_mono(0));
        let line_setter = LineSetter::new(&fonts);
        let runs = line_setter.runs(&line, Weight::Regular);
        let built_in = &fonts.of_weight(Weight::Regular)[0];
        let describe = |run: &GlyphRun| (run.text.to_owned(), std::ptr::eq(run.font, built_in));
        let expected = [("Side ", true), (MONO_LETTER, false), (" 2", true)];
        assert_eq!(
            runs.iter().map(describe).collect::<Vec<_>>(),
            expected.map(|(text, is_built_in)| (text.to_owned(), is_built_in))
        );
    }
}
