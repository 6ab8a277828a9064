//! Which entities are read, and how they are drawn.

use std::collections::{BTreeSet, HashMap};

use crate::drawing::DrawingOptions;
use crate::drawing::dxf::file::{Document, Entity, LayerEntry, Shape};
use crate::drawing::notes::{Notes, listed};
use crate::drawing::scene::{Colour, Name, Purpose, Style};

/// A line type that the file uses but does not define is judged by these parts of its name.
const DASHED_LINE_TYPES: [&str; 7] = ["DASH", "DOT", "HIDDEN", "CENTER", "PHANTOM", "DIVIDE", "ACAD_ISO"];
const UNLISTED_LAYER: LayerEntry =
    LayerEntry { colour: Colour::of_index(7), line_type: Name::CONTINUOUS, is_off: false, is_frozen: false };

/// Why entities are not read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    MissingBlock,
    Type,
    DimensionBlock,
    Annotation,
    Hidden,
    Filtered,
    NoSize,
}

impl Omission {
    pub fn wording(self) -> &'static str {
        match self {
            Self::MissingBlock => {
                "blocks that are inserted but are not in the file; bind external references and export again"
            }
            Self::Type => "ignored, as they are not lines, curves or text",
            Self::DimensionBlock => "dimension blocks, ignored",
            Self::Annotation => "entities on annotation layers, ignored unless --layer names them",
            Self::Hidden => "hidden entities, ignored, by layer",
            Self::Filtered => "entities left out by --layer or --skip-layer",
            Self::NoSize => "entities of no size, ignored",
        }
    }
}

pub struct Layers<'a> {
    document: &'a Document,
    options: &'a DrawingOptions,
    wanted: Vec<Name>,
    skipped: Vec<Name>,
    /// Of every layer met so far.
    purposes: HashMap<Name, Purpose>,
    dashed: HashMap<Name, bool>,
}

impl<'a> Layers<'a> {
    pub fn new(document: &'a Document, options: &'a DrawingOptions) -> Self {
        let find =
            |spellings: &[String]| spellings.iter().filter_map(|spelling| document.names.find(spelling)).collect();
        Self {
            document,
            options,
            wanted: find(&options.layers),
            skipped: find(&options.skip_layers),
            purposes: HashMap::new(),
            dashed: document.dashed_line_types.clone(),
        }
    }

    /// Within a block, layer 0 stands for the layer of the INSERT.
    pub fn style(&mut self, entity: &Entity, insert: Option<Style>) -> Style {
        let layer = insert.filter(|_| entity.layer == Name::LAYER_ZERO).map_or(entity.layer, |insert| insert.layer);
        let entry = self.entry(layer);
        let colour = match (entity.true_colour, insert) {
            (Some(rgb), _) => Colour::of_rgb(rgb),
            (None, Some(insert)) if entity.colour.is_by_block() => insert.colour,
            _ => entity.colour.index().map_or(entry.colour, Colour::of_index),
        };
        let is_dashed = match (entity.line_type, insert) {
            (Name::BY_BLOCK, Some(insert)) => insert.is_dashed,
            (Name::BY_BLOCK | Name::BY_LAYER, _) => self.is_dashed(entry.line_type),
            (own, _) => self.is_dashed(own),
        };
        let purpose = *self.purposes.entry(layer).or_insert_with(|| Purpose::of(self.document.names.spelling(layer)));
        Style { purpose, layer, colour, is_dashed }
    }

    /// As in CAD, a frozen layer hides all of an INSERT, and one that is off only what inherits it.
    pub fn omission(&self, entity: &Entity, layer: Name) -> Option<Omission> {
        let (entry, is_insert) = (self.entry(layer), matches!(entity.shape, Shape::Insert(_)));
        let is_wanted = self.wanted.contains(&layer);
        // Blocks are put on layer 0 by default, whatever they hold.
        let is_skipped = self.skipped.contains(&layer) && !(is_insert && layer == Name::LAYER_ZERO);
        if is_skipped || (!self.options.layers.is_empty() && !is_wanted && !is_insert) {
            Some(Omission::Filtered)
        } else if !entity.is_visible || (!is_wanted && (entry.is_frozen || (entry.is_off && !is_insert))) {
            Some(Omission::Hidden)
        } else {
            (!is_wanted && !is_insert && self.purposes[&layer] == Purpose::Annotation).then_some(Omission::Annotation)
        }
    }

    pub fn report_unknown(&self, notes: &mut Notes) {
        let names = &self.document.names;
        let known: BTreeSet<_> = self.purposes.keys().chain(self.document.layers.keys()).copied().collect();
        for spelling in self.options.layers.iter().chain(&self.options.skip_layers) {
            if names.find(spelling).is_none_or(|name| !known.contains(&name)) {
                let known = listed(known.iter().map(|&name| format!("{:?}", names.spelling(name))));
                notes.warn(format!("it has no layer {spelling:?}; its layers are {known}"));
            }
        }
    }

    fn is_dashed(&mut self, line_type: Name) -> bool {
        *self.dashed.entry(line_type).or_insert_with(|| {
            let name = self.document.names.spelling(line_type).to_uppercase();
            DASHED_LINE_TYPES.iter().any(|stem| name.contains(stem))
        })
    }

    fn entry(&self, layer: Name) -> LayerEntry {
        self.document.layers.get(&layer).copied().unwrap_or(UNLISTED_LAYER)
    }
}
