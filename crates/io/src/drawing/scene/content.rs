use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::internal::Picture;
use cutmap_core::{Bounds, Rgb, Text};

use super::{EntityOrigin, Ink, Stroke};

/// No channel of a pale colour is darker than this.
const PALE: u8 = 200;

/// Everything that a file draws, in millimetres.
#[derive(Default)]
pub struct Scene {
    /// The loops of a filled shape follow each other, and have the fill on their left.
    pub strokes: Vec<Stroke>,
    pub texts: Vec<(Text, EntityOrigin)>,
    pub pictures: Vec<(Picture, EntityOrigin)>,
    /// How many elements of each ink the options or the layers' names leave out.
    pub skipped: BTreeMap<Ink, usize>,
    /// The page, if the file has one.
    pub page: Option<Bounds>,
    /// Whether the format is one whose colours pick the operations, more than its layers do.
    pub goes_by_colour: bool,
}

impl Scene {
    /// Whether it has more than one colour. A pale fill counts only beside another fill, since
    /// drawing programs fill shapes with white or light grey by default.
    pub fn is_colour_coded(&self) -> bool {
        let strokes = self.strokes.iter().map(|stroke| &stroke.origin);
        let texts = self.texts.iter().map(|(_, origin)| origin);
        let inks = strokes
            .clone()
            .chain(texts)
            .map(|origin| origin.style.colour.rgb());
        let mut colours: BTreeSet<_> = inks.collect();
        let fills: BTreeSet<_> = strokes.filter_map(EntityOrigin::fill).collect();
        let is_pale = |fill: &Rgb| fill.0.iter().all(|&channel| channel >= PALE);
        if fills.iter().all(is_pale) {
            colours.remove(&Rgb::WHITE);
        } else {
            colours.extend(fills);
        }
        colours.len() > 1
    }
}
