//! One font, ready to be measured and embedded.

use krilla::Data;
use krilla::text::Tag;
use rustybuzz::{Face, Variation};

/// The axis on which a variable font's weight is set.
const WEIGHT_AXIS: &[u8; 4] = b"wght";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Weight {
    #[default]
    Regular,
    Bold,
}

impl Weight {
    pub(super) const BOTH: [Self; 2] = [Self::Regular, Self::Bold];

    /// The weight on the scale that OpenType uses.
    pub(super) fn number(self) -> u16 {
        match self {
            Self::Regular => 400,
            Self::Bold => 700,
        }
    }
}

pub struct PdfFont {
    file: Data,
    /// Which of the file's fonts it is.
    index: u32,
    weight: Weight,
    pub embedded: krilla::text::Font,
}

impl PdfFont {
    /// The font that comes with cutmap, DejaVu Sans Condensed. Its licence is in `LICENSE-FONT`.
    pub fn built_in(weight: Weight) -> Self {
        let file = match weight {
            Weight::Regular => dejavu::sans_condensed::regular(),
            Weight::Bold => dejavu::sans_condensed::bold(),
        };
        Self::new(file.into(), 0, weight).expect("the built-in font is valid")
    }

    /// A font of a file; `None` if it is damaged. The weight only acts on a variable font.
    pub fn new(file: Data, index: u32, weight: Weight) -> Option<Self> {
        let is_variable = Face::from_slice(file.as_ref(), index)?.is_variable();
        let variation = is_variable.then(|| (Tag::new(WEIGHT_AXIS), f32::from(weight.number())));
        let embedded = krilla::text::Font::new_variable(file.clone(), index, variation.as_slice())?;
        Some(Self {
            file,
            index,
            weight,
            embedded,
        })
    }

    /// Parses the font's tables, which takes too long to be done for each text.
    pub fn face(&self) -> Face<'_> {
        let mut face = Face::from_slice(self.file.as_ref(), self.index).expect("it parsed before");
        face.set_variations(&[Variation {
            tag: ttf_parser::Tag::from_bytes(WEIGHT_AXIS),
            value: self.weight.number().into(),
        }]);
        face
    }
}

/// Whether a character is seen in print. The others, such as direction marks and variation
/// selectors, only act on their neighbours, so a font need not have them.
pub fn needs_glyph(character: char) -> bool {
    !character.is_control()
        && !matches!(character,
            '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}'
            | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}' | '\u{fffe}' | '\u{ffff}' | '\u{e0000}'..='\u{e0fff}')
}
