//! What a layer's name says that the layer is for.

use crate::vocabulary;

/// What a layer is for, by its name or by the user's word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LayerPurpose {
    Unknown,
    /// Cuts through the material.
    Cut,
    /// Dimensions and centre lines, which are not read.
    Annotation,
    Bend,
    /// Areas that are milled out to some depth.
    Pocket,
    Frame,
    /// Engraving, scoring and lettering, which are never holes.
    Marking,
    /// The user says that it is cut, which no guess overrules.
    ChosenCut,
    /// The user says that it is marked, which no guess overrules.
    ChosenMarking,
}

// The words are in lower case, in the singular and without accents. One that ends in `*` may go on.
const ANNOTATION: &str = "defpoints dim dimension* bemassung* masslinie* centerline* centreline* \
    mittellinie* cotation acotacion";
const BEND: &str = "bend* fold folding foldline crease* biege* falz* pliage plegado piega";
const ENGRAVING: &str = "engrav* etch* mark marking marked markierung* marquage marcado score* \
    scoring scribe* gravur* gravi* grave gravage graveren gravering grabado grabar incisione raster* \
    ritz* гравировк*";
const POCKET: &str = "pocket* tasche poche";
const CUT: &str = "cut cutting cutout cutline cutlayer lasercut through hole hinge slit schnitt* \
    schneid* ausschnitt loch locher decoupe couper corte cortar taglio snij* рез резка";
const FRAME: &str = "frame border* title* sheet stock bed rahmen schriftfeld cartouche";
const LETTERING: &str = "text texto txt textlayer label labellayer lettering beschriftung* текст";
/// Beside a word for cutting, these say that the material is not cut through.
const NOT_THROUGH: &str = "no not non dont kiss half nicht kein";
const PLURAL_ENDINGS: [&str; 5] = ["", "s", "es", "e", "n"];

impl LayerPurpose {
    /// Case, accents, numbers and plurals do not count, and words may be run together as in
    /// `TopEngraving2`.
    pub fn of(name: &str) -> Self {
        let words = words_of(name);
        let says = |patterns: &str| {
            let mut patterns = patterns.split_whitespace();
            patterns.any(|pattern| words.iter().any(|word| matches(pattern, word)))
        };
        if says(ANNOTATION) {
            Self::Annotation
        } else if says(BEND) {
            Self::Bend
        } else if says(CUT) && says(NOT_THROUGH) {
            Self::Marking
        } else if says(POCKET) {
            Self::Pocket
        } else if says(ENGRAVING) {
            // In "Cut and engrave" only the colours tell which is which; "Hole marks" are marks.
            let is_both = words.iter().any(|word| word == "cut") && !says("mark");
            if is_both {
                Self::Unknown
            } else {
                Self::Marking
            }
        } else if says(FRAME) {
            Self::Frame
        } else if says(LETTERING) && !says("cut cutout through") {
            Self::Marking
        } else if says(CUT) {
            Self::Cut
        } else {
            Self::Unknown
        }
    }
}

/// A name's words, followed by each pair of neighbours run together.
fn words_of(name: &str) -> Vec<String> {
    let mut words = vocabulary::separate_words(&name.replace('\'', ""));
    // `CenterLines` and `center lines` are one word in the lists.
    let pairs: Vec<_> = words.windows(2).map(|pair| pair.concat()).collect();
    words.extend(pairs);
    words
}

fn matches(pattern: &str, word: &str) -> bool {
    match pattern.strip_suffix('*') {
        Some(stem) => word.starts_with(stem),
        // Other endings would make words of short ones: `note`, `cute`, `dime`.
        None if pattern.len() <= 3 => matches!(word.strip_prefix(pattern), Some("" | "s")),
        None => word
            .strip_prefix(pattern)
            .is_some_and(|ending| PLURAL_ENDINGS.contains(&ending)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_known_in_any_case_or_number() {
        let cases = [
            (
                LayerPurpose::Marking,
                "ENGRAVE,Engraving 2,engravings,TopEtch3,Gravé,Markings,Texts,kiss-cut,Don't cut,Hole marks",
            ),
            (
                LayerPurpose::Cut,
                "holes,HOLE_1,Cuts,OuterCut,Découpe,Löcher,Text cut-outs,Cut notes",
            ),
            (LayerPurpose::Bend, "BEND_UP,Folds,Biegelinien"),
            (LayerPurpose::Annotation, "DIMS,Bemaßungen,CenterLines"),
            (LayerPurpose::Frame, "Frames,SHEET1"),
            (LayerPurpose::Pocket, "Pockets 6mm"),
            (
                LayerPurpose::Unknown,
                "0,Layer 1,Marker holder,Texture,Cute,Sketch,Cut and engrave",
            ),
        ];
        for (purpose, names) in cases {
            for name in names.split(',') {
                assert_eq!(LayerPurpose::of(name), purpose, "{name}");
            }
        }
    }
}
