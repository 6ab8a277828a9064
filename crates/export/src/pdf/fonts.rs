//! The fonts of one plan's PDFs.

use std::collections::BTreeSet;

use fontdb::Database;

use super::font::{PdfFont, Weight, needs_glyph};
use super::system_fonts;

/// The built-in font, and those of the system that have the letters which it lacks.
pub struct Fonts {
    /// For each weight, the fonts in the order in which they are tried. The built-in one is first.
    by_weight: [Vec<PdfFont>; 2],
    /// The letters that none of the fonts has.
    missing: BTreeSet<char>,
    /// A family of the system that has some of those letters, but may not be embedded.
    forbidden_family: Option<String>,
}

impl Fonts {
    /// The fonts for these texts. `installed` lists the system's fonts, which takes a while, so it
    /// is only called if the built-in font lacks a letter.
    pub fn for_texts<'a>(
        texts: impl Iterator<Item = &'a str>,
        installed: impl FnOnce() -> Database,
    ) -> Self {
        let mut letters = BTreeSet::new();
        for text in texts.filter(|text| !text.is_ascii()) {
            letters.extend(text.chars().filter(|&letter| needs_glyph(letter)));
        }
        let mut fonts = Self {
            by_weight: Weight::BOTH.map(|weight| vec![PdfFont::built_in(weight)]),
            missing: BTreeSet::new(),
            forbidden_family: None,
        };
        let lacking = Weight::BOTH.map(|weight| {
            let face = fonts.of_weight(weight)[0].face();
            let mut lacking = letters.clone();
            lacking.retain(|&letter| face.glyph_index(letter).is_none());
            lacking
        });
        if lacking.iter().all(BTreeSet::is_empty) {
            return fonts;
        }
        let installed = installed();
        for (weight, letters) in Weight::BOTH.into_iter().zip(lacking) {
            let choice = system_fonts::choose(&installed, letters, weight);
            fonts.by_weight[weight as usize].extend(choice.fonts);
            fonts.missing.extend(choice.missing);
            fonts.forbidden_family = fonts.forbidden_family.or(choice.forbidden_family);
        }
        fonts
    }

    /// Whether every letter of one of the texts has a font.
    pub fn can_print(&self, text: &str) -> bool {
        self.missing.is_empty() || !text.chars().any(|letter| self.missing.contains(&letter))
    }

    /// A family of the system that has missing letters, but whose licence forbids embedding it.
    pub fn forbidden_family(&self) -> Option<&str> {
        self.forbidden_family.as_deref()
    }

    pub(super) fn of_weight(&self, weight: Weight) -> &[PdfFont] {
        &self.by_weight[weight as usize]
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// A letter that DejaVu Sans Mono has, and that the built-in font lacks.
    pub const MONO_LETTER: &str = "⌶";

    /// A system whose only font is DejaVu Sans Mono, with these embedding flags.
    pub fn system_with_mono(flags: u16) -> Database {
        let mut file = dejavu::sans_mono::regular().to_vec();
        let face = ttf_parser::RawFace::parse(&file, 0).unwrap();
        let mut records = face.table_records.into_iter();
        let table = records.find(|record| &record.tag.to_bytes() == b"OS/2");
        let start = table.unwrap().offset as usize;
        file[start + 8..start + 10].copy_from_slice(&flags.to_be_bytes());
        let mut database = Database::new();
        database.load_font_data(file);
        database
    }

    #[test]
    fn the_system_is_not_searched_for_letters_that_are_built_in() {
        let texts = ["Côté\nПолка", "\u{2067}מדף\u{2069} رف", "Cánh tủ"];
        let fonts = Fonts::for_texts(texts.into_iter(), || panic!("the system is searched"));
        assert!(texts.iter().all(|text| fonts.can_print(text)));
    }

    #[test]
    fn a_font_of_the_system_supplies_the_letters_that_it_has() {
        let fonts = Fonts::for_texts([MONO_LETTER, "棚"].into_iter(), || system_with_mono(0));
        assert!(fonts.can_print(MONO_LETTER));
        assert!(!fonts.can_print("棚"));
        assert_eq!(fonts.by_weight.each_ref().map(Vec::len), [2, 2]);
    }

    #[test]
    fn a_font_is_only_used_if_its_flags_allow_embedding() {
        let preview_and_print = 0x4;
        let editable = 0x8;
        let restricted = 0x2;
        let no_subsetting = 0x100;
        let bitmaps_only = 0x200;
        let fonts = |flags| Fonts::for_texts([MONO_LETTER].into_iter(), || system_with_mono(flags));
        for flags in [preview_and_print, editable] {
            assert!(fonts(flags).can_print(MONO_LETTER), "{flags:#x}");
        }
        for flags in [restricted, no_subsetting, bitmaps_only] {
            assert!(!fonts(flags).can_print(MONO_LETTER), "{flags:#x}");
            assert_eq!(fonts(flags).forbidden_family(), Some("DejaVu Sans Mono"));
        }
    }
}
