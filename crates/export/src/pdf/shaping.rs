//! Turns a stretch of text in one font, script and direction into glyphs.

use std::collections::HashMap;

use krilla::text::{GlyphId, KrillaGlyph};
use rustybuzz::{BufferClusterLevel, BufferFlags, Direction, Face, ShapePlan, UnicodeBuffer};

use super::font::needs_glyph;

/// Is drawn for a letter that no font has.
const PLACEHOLDER: char = '□';
/// Letters whose glyphs are invisible, the narrowest first.
const BLANKS: [char; 2] = ['\u{200b}', ' '];

/// A font with the plans for shaping each script in it, which are slow to make.
pub struct Shaper<'a> {
    face: Face<'a>,
    plans: HashMap<(rustybuzz::Script, Direction), ShapePlan>,
}

impl<'a> Shaper<'a> {
    pub fn new(face: Face<'a>) -> Self {
        Self {
            face,
            plans: HashMap::new(),
        }
    }

    /// Whether the font has all that is seen of a text.
    pub fn covers(&self, text: &str) -> bool {
        let has = |letter| self.face.glyph_index(letter).is_some();
        text.chars().filter(|&letter| needs_glyph(letter)).all(has)
    }

    /// One glyph for each letter, which is far quicker than shaping. `None` unless all letters are
    /// in the font, run from the left, and neither join nor combine.
    pub fn plain_glyphs(&self, text: &str) -> Option<Vec<KrillaGlyph>> {
        let glyph = |(start, letter): (usize, char)| {
            let is_plain = matches!(letter,
                ' '..='~' | '\u{a0}'..='\u{2ff}' | '\u{370}'..='\u{482}' | '\u{48a}'..='\u{52f}'
                | '\u{2010}'..='\u{2027}');
            let (id, width) = self.glyph(letter).filter(|_| is_plain)?;
            let range = start..start + letter.len_utf8();
            Some(KrillaGlyph::new(id, width, 0.0, 0.0, 0.0, range, None))
        };
        text.char_indices().map(glyph).collect()
    }

    /// The glyphs from left to right, each with the bytes of the text that it stands for.
    pub fn shape(&mut self, text: &str, direction: Direction) -> Vec<KrillaGlyph> {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(direction);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        buffer.set_cluster_level(BufferClusterLevel::MonotoneCharacters);
        buffer.guess_segment_properties();
        let script = buffer.script();
        let plan = self.plans.entry((script, direction)).or_insert_with(|| {
            let known = Some(script).filter(|&script| script != rustybuzz::script::UNKNOWN);
            ShapePlan::new(&self.face, direction, known, None, &[])
        });
        let shaped = rustybuzz::shape_with_plan(&self.face, plan, buffer);

        let infos = shaped.glyph_infos();
        let mut starts: Vec<_> = infos.iter().map(|info| info.cluster as usize).collect();
        starts.sort_unstable();
        let ems = |units: i32| units as f32 / self.face.units_per_em() as f32;
        let mut glyphs = Vec::with_capacity(infos.len());
        for (info, position) in infos.iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
            let next = starts.get(starts.partition_point(|&other| other <= start));
            let mut glyph = KrillaGlyph::new(
                GlyphId::new(info.glyph_id),
                ems(position.x_advance),
                ems(position.x_offset),
                ems(position.y_offset),
                0.0,
                start..next.copied().unwrap_or(text.len()),
                None,
            );
            if info.glyph_id == 0
                && let Some((id, width)) = self.glyph(PLACEHOLDER)
            {
                glyph = KrillaGlyph::new(id, width, 0.0, 0.0, 0.0, glyph.text_range, None);
            }
            glyphs.push(glyph);
        }
        if direction == Direction::RightToLeft {
            glyphs = self.with_a_glyph_for_each_letter(glyphs, text);
        }
        glyphs
    }

    /// PDF readers get right-to-left text back by reversing the letters as they stand on the page,
    /// which would swap those within a ligature such as Arabic's lam-alef. So a ligature stands for
    /// its first letter alone, and each further letter gets a blank to the left of it.
    fn with_a_glyph_for_each_letter(
        &self,
        glyphs: Vec<KrillaGlyph>,
        text: &str,
    ) -> Vec<KrillaGlyph> {
        let Some((blank, _)) = BLANKS.into_iter().find_map(|blank| self.glyph(blank)) else {
            return glyphs;
        };
        let mut separated = Vec::with_capacity(glyphs.len());
        for cluster in glyphs.chunk_by(|left, right| left.text_range == right.text_range) {
            let [ligature] = cluster else {
                separated.extend_from_slice(cluster);
                continue;
            };
            let range = ligature.text_range.clone();
            for (offset, letter) in text[range.clone()].char_indices().rev() {
                let start = range.start + offset;
                let text_range = start..start + letter.len_utf8();
                separated.push(match offset {
                    0 => KrillaGlyph {
                        text_range,
                        ..ligature.clone()
                    },
                    _ => KrillaGlyph::new(blank, 0.0, 0.0, 0.0, 0.0, text_range, None),
                });
            }
        }
        separated
    }

    /// A letter's glyph, and its width in ems.
    fn glyph(&self, letter: char) -> Option<(GlyphId, f32)> {
        let glyph = self.face.glyph_index(letter)?;
        let units = self.face.glyph_hor_advance(glyph)?;
        let width = f32::from(units) / self.face.units_per_em() as f32;
        Some((GlyphId::new(glyph.0.into()), width))
    }
}
