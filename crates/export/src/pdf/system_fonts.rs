//! Finds fonts of the system for letters that the built-in font lacks. Nothing else in this crate
//! reads the disk.

use std::collections::BTreeSet;
use std::env;

use encoding_rs::{BIG5, EUC_JP, Encoding, GBK};
use fontdb::{Database, FaceInfo, Stretch, Style};
use krilla::Document;
use krilla::geom::Point;
use krilla::text::{GlyphId, KrillaGlyph};
use ttf_parser::{Face, Permissions, Tag};
use unicode_script::{Script, UnicodeScript};

use super::font::{PdfFont, Weight};

/// The environment variable that names the folders to search in place of the system's, separated as
/// in `PATH`.
pub const FOLDERS_VARIABLE: &str = "CUTMAP_FONTS";

// The usual sans-serif families of Linux, macOS and Windows. Chinese and Japanese share letters,
// but draw many of them differently, so the language decides which list comes first.
const JAPANESE: &[&str] = &[
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Hiragino Sans",
    "Hiragino Kaku Gothic ProN",
    "Yu Gothic",
    "Meiryo",
    "MS Gothic",
];
const SIMPLIFIED_CHINESE: &[&str] = &[
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "PingFang SC",
    "Hiragino Sans GB",
    "Heiti SC",
    "Microsoft YaHei",
];
const TRADITIONAL_CHINESE: &[&str] = &[
    "Noto Sans CJK TC",
    "Noto Sans TC",
    "PingFang TC",
    "Heiti TC",
    "Microsoft JhengHei",
];
const OTHER_SCRIPTS: &[&str] = &[
    "Noto Sans CJK KR",
    "Noto Sans KR",
    "Apple SD Gothic Neo",
    "Malgun Gothic",
    "Thonburi",
    "Leelawadee UI",
    "Nirmala UI",
    "Geeza Pro",
    "Segoe UI",
];

/// The fonts that were chosen for some letters.
#[derive(Default)]
pub struct FontChoice {
    pub fonts: Vec<PdfFont>,
    /// The letters that none of them has.
    pub missing: BTreeSet<char>,
    /// A family that has some of those letters, but may not be embedded.
    pub forbidden_family: Option<String>,
}

/// Lists the fonts in the system's font folders, or in those that [`FOLDERS_VARIABLE`] names.
pub fn installed_fonts() -> Database {
    let mut database = Database::new();
    match env::var_os(FOLDERS_VARIABLE) {
        Some(folders) => env::split_paths(&folders).for_each(|path| database.load_fonts_dir(path)),
        None => database.load_system_fonts(),
    }
    database
}

/// Goes through the fonts, the most suitable first, and takes each that has a letter which is still
/// missing.
pub fn choose(database: &Database, mut missing: BTreeSet<char>, weight: Weight) -> FontChoice {
    let mut fonts = Vec::new();
    let mut forbidden = Vec::new();
    for candidate in candidates(database, &missing, weight) {
        if missing.is_empty() {
            break;
        }
        database.with_face_data(candidate.id, |file, index| {
            let Ok(face) = Face::parse(file, index) else {
                return;
            };
            let letters = missing.iter().copied();
            let supplied: Vec<_> = letters.filter(|&letter| draws(&face, letter)).collect();
            if supplied.is_empty() {
                return;
            }
            if !may_embed(&face) {
                return forbidden.push((family(candidate), supplied));
            }
            let font = PdfFont::new(file.to_vec().into(), index, weight);
            if let Some(font) = font.filter(|font| can_be_embedded(font, &face, &supplied)) {
                fonts.push(font);
                missing.retain(|letter| supplied.binary_search(letter).is_err());
            }
        });
    }
    forbidden.retain(|(_, letters)| letters.iter().any(|letter| missing.contains(letter)));
    FontChoice {
        fonts,
        missing,
        forbidden_family: forbidden.first().map(|&(family, _)| family.to_owned()),
    }
}

/// The fonts in the order in which they are tried. It does not depend on the order of the files.
fn candidates<'a>(
    database: &'a Database,
    letters: &BTreeSet<char>,
    weight: Weight,
) -> Vec<&'a FaceInfo> {
    let preferred = [
        families_of_language(letters),
        SIMPLIFIED_CHINESE,
        JAPANESE,
        TRADITIONAL_CHINESE,
        OTHER_SCRIPTS,
    ]
    .concat();
    // The last-resort font claims every letter, and draws a placeholder for it.
    let is_real = |info: &&FaceInfo| !info.post_script_name.contains("LastResort");
    let mut candidates: Vec<_> = database.faces().filter(is_real).collect();
    candidates.sort_by_cached_key(|&info| {
        let name = family(info);
        let preference = preferred.iter().position(|&family| family == name);
        let family_rank = (
            preference.unwrap_or(usize::MAX),
            !name.starts_with("Noto Sans"),
            !name.contains("Sans"),
            name,
        );
        let style_rank = (
            info.style != Style::Normal,
            info.stretch != Stretch::Normal,
            info.weight.0.abs_diff(weight.number()),
        );
        (family_rank, style_rank, &info.post_script_name)
    });
    candidates
}

/// The family's English name, if it has one.
fn family(info: &FaceInfo) -> &str {
    info.families.first().map_or("", |(name, _)| name)
}

/// The families for the language of some Chinese or Japanese letters. Kana are only Japanese.
/// Without any, the language is that whose national character set has most of the letters.
fn families_of_language(letters: &BTreeSet<char>) -> &'static [&'static str] {
    let is_kana = |letter: &char| matches!(letter.script(), Script::Hiragana | Script::Katakana);
    if letters.iter().any(is_kana) {
        return JAPANESE;
    }
    // The encodings were extended with rare letters, whose bytes lie below those of the common set.
    let character_sets = [
        (SIMPLIFIED_CHINESE, GBK, 0xa1),
        (JAPANESE, EUC_JP, 0xa1),
        (TRADITIONAL_CHINESE, BIG5, 0x40),
    ];
    let lacking = |encoding: &'static Encoding, least_byte: u8| {
        let is_lacking = |letter: &&char| {
            let text = letter.to_string();
            let (bytes, _, is_unknown) = encoding.encode(&text);
            is_unknown || bytes.iter().any(|&byte| byte < least_byte)
        };
        let han = letters
            .iter()
            .filter(|letter| letter.script() == Script::Han);
        han.filter(is_lacking).count()
    };
    let best = character_sets
        .into_iter()
        .min_by_key(|&(_, encoding, least_byte)| lacking(encoding, least_byte));
    best.map_or(SIMPLIFIED_CHINESE, |(families, ..)| families)
}

/// Whether a font has an outline for a letter. Some emoji fonts have only pictures.
fn draws(face: &Face, letter: char) -> bool {
    let glyph = face.glyph_index(letter);
    glyph.is_some_and(|glyph| letter.is_whitespace() || face.glyph_bounding_box(glyph).is_some())
}

/// Whether the font's maker allows some of its outlines to be embedded in a document for printing.
fn may_embed(face: &Face) -> bool {
    const NO_SUBSETTING: u16 = 0x100;
    const BITMAPS_ONLY: u16 = 0x200;
    let Some(table) = face.raw_face().table(Tag::from_bytes(b"OS/2")) else {
        return true;
    };
    let Some(&[high, low]) = table.get(8..10) else {
        return false;
    };
    let flags = u16::from_be_bytes([high, low]);
    let permissions = face.permissions();
    permissions.is_some_and(|permissions| permissions != Permissions::Restricted)
        && flags & (NO_SUBSETTING | BITMAPS_ONLY) == 0
}

/// Tries the letters in a PDF of their own, so that a damaged font cannot make the real one fail.
fn can_be_embedded(font: &PdfFont, face: &Face, letters: &[char]) -> bool {
    let text: String = letters.iter().collect();
    let glyph = |(start, letter): (usize, char)| {
        let id = GlyphId::new(face.glyph_index(letter)?.0.into());
        let range = start..start + letter.len_utf8();
        Some(KrillaGlyph::new(id, 1.0, 0.0, 0.0, 0.0, range, None))
    };
    let glyphs: Vec<_> = text.char_indices().filter_map(glyph).collect();
    let mut document = Document::new();
    let mut page = document.start_page();
    let origin = Point::from_xy(0.0, 0.0);
    page.surface()
        .draw_glyphs(origin, &glyphs, font.embedded.clone(), &text, 1.0, false);
    page.finish();
    document.finish().is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_letters_tell_chinese_from_japanese() {
        let families = |text: &str| families_of_language(&text.chars().collect());
        assert_eq!(families("天板 ドア"), JAPANESE);
        assert_eq!(families("棚板 側板 扉"), JAPANESE);
        assert_eq!(families("侧板 门 옆판"), SIMPLIFIED_CHINESE);
        assert_eq!(families("側板 櫥櫃 門"), TRADITIONAL_CHINESE);
    }
}
