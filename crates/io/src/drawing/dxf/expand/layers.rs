//! Which entities are read, and how they are drawn.

use std::collections::{BTreeSet, HashMap};

use cutmap_core::Rgb;

use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::drawing::DrawingOptions;
use crate::drawing::dxf::file::{Document, Entity, EntityShape, LayerEntry};
use crate::drawing::notes::{DrawingNotes, listed};
use crate::drawing::scene::{Colour, Dashes, DrawnStyle, LayerPurpose, Name};

/// A line type that the file uses but does not define is judged by these parts of its name.
const DASHED_LINE_TYPES: [&str; 7] = [
    "DASH", "DOT", "HIDDEN", "CENTER", "PHANTOM", "DIVIDE", "ACAD_ISO",
];
/// The lengths in millimetres of the dashes and gaps that such a line type is given.
const USUAL_DASHES: [f64; 2] = [4.0, 2.0];
const UNLISTED_LAYER: LayerEntry = LayerEntry {
    colour: Colour::of_index(7),
    line_type: Name::CONTINUOUS,
    is_off: false,
    is_frozen: false,
};

/// Why entities are not read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    MissingBlock,
    Type,
    DimensionBlock,
    Annotation,
    Hidden,
    Filtered,
    Clipped,
    NoSize,
    OpenHatch,
}

impl Omission {
    /// The warning, given a list of what was left out.
    pub fn warning(self, list: &str) -> Diagnostic {
        let warning = |what: &str| Diagnostic::new(Kind::LeftOut, format!("{what}: {list}"));
        match self {
            Self::MissingBlock => warning("blocks that are inserted but are not in the file")
                .advice("bind external references and export again"),
            Self::Type => warning("ignored, as they are not lines, curves or text"),
            Self::DimensionBlock => warning("dimension blocks, ignored"),
            Self::Annotation => warning("entities on annotation layers, ignored")
                .remedy(Setting::Layer(None), "reads those that it names"),
            Self::Hidden => warning("hidden entities, ignored, by layer"),
            Self::Filtered => warning("entities left out by the choice of layers"),
            Self::Clipped => warning("entities outside the clip boundary of their block, ignored"),
            Self::OpenHatch => warning("solid hatches whose boundaries do not close, ignored"),
            Self::NoSize => warning("entities of no size, ignored"),
        }
    }
}

pub struct LayerRules<'a> {
    document: &'a Document,
    options: &'a DrawingOptions,
    wanted: Vec<Name>,
    skipped: Vec<Name>,
    /// The layers that the user has given a role, which are read even if named for annotations.
    chosen: Vec<Name>,
    /// The purpose of every layer met so far.
    purposes: HashMap<Name, LayerPurpose>,
    /// The millimetres of one unit of a line type.
    dash_scale: f64,
}

impl<'a> LayerRules<'a> {
    pub fn new(document: &'a Document, options: &'a DrawingOptions, unit_millimetres: f64) -> Self {
        let find = |spellings: &[String]| -> Vec<Name> {
            spellings
                .iter()
                .filter_map(|spelling| document.names.find(spelling))
                .collect()
        };
        Self {
            document,
            options,
            wanted: find(&options.layers),
            skipped: find(&options.skip_layers),
            chosen: [find(&options.cut_layers), find(&options.mark_layers)].concat(),
            purposes: HashMap::new(),
            dash_scale: document.line_type_scale.unwrap_or(1.0) * unit_millimetres,
        }
    }

    /// The style in which an entity is drawn. `insert` is the style of the INSERT that places it,
    /// whose layer stands in for layer 0.
    pub fn style(&mut self, entity: &Entity, insert: Option<DrawnStyle>) -> DrawnStyle {
        let layer = insert
            .filter(|_| entity.layer == Name::LAYER_ZERO)
            .map_or(entity.layer, |insert| insert.layer);
        let entry = self.entry(layer);
        let colour = match (entity.true_colour, insert) {
            (Some(rgb), _) => Colour::of_rgb(rgb),
            (None, Some(insert)) if entity.colour.is_by_block() => insert.colour,
            _ => entity.colour.index().map_or(entry.colour, Colour::of_index),
        };
        // CAD programs draw in white on a black screen, and on paper that is black.
        let colour = if colour == Colour::of_rgb(Rgb::WHITE) {
            UNLISTED_LAYER.colour
        } else {
            colour
        };
        let dashes = match (entity.line_type, insert) {
            (Name::BY_BLOCK, Some(insert)) => insert.dashes,
            (Name::BY_BLOCK | Name::BY_LAYER, _) => {
                self.dashes(entry.line_type, entity.line_type_scale)
            }
            (own, _) => self.dashes(own, entity.line_type_scale),
        };
        let purpose = *self
            .purposes
            .entry(layer)
            .or_insert_with(|| LayerPurpose::of(self.document.names.spelling(layer)));
        DrawnStyle {
            is_asked_for: self.wanted.contains(&layer),
            ..DrawnStyle::line(layer, colour, purpose).with_dashes(dashes)
        }
    }

    /// Why an entity is not read, if it is not. As in CAD, a frozen layer hides all of an INSERT,
    /// whereas a layer that is off hides only those of its entities that inherit the layer.
    pub fn omission(&self, entity: &Entity, layer: Name) -> Option<Omission> {
        let entry = self.entry(layer);
        let is_insert = matches!(entity.shape, EntityShape::Insert(_));
        let is_wanted = self.wanted.contains(&layer);
        // Skipping layer 0 does not skip the INSERTs on it, since that is where they go by default.
        let is_skipped = self.skipped.contains(&layer) && !(is_insert && layer == Name::LAYER_ZERO);
        let is_unwanted = !self.options.layers.is_empty() && !is_wanted && !is_insert;
        let is_layer_hidden = entry.is_frozen || (entry.is_off && !is_insert);
        let is_annotation = self.purposes[&layer] == LayerPurpose::Annotation;
        if is_skipped || is_unwanted {
            Some(Omission::Filtered)
        } else if !entity.is_visible || (is_layer_hidden && !is_wanted) {
            Some(Omission::Hidden)
        } else if is_annotation && !is_wanted && !is_insert && !self.chosen.contains(&layer) {
            Some(Omission::Annotation)
        } else {
            None
        }
    }

    pub fn report_unknown(&self, notes: &mut DrawingNotes) {
        let names = &self.document.names;
        let known: BTreeSet<_> = self
            .purposes
            .keys()
            .chain(self.document.layers.keys())
            .copied()
            .collect();
        for spelling in self.options.layers.iter().chain(&self.options.skip_layers) {
            let is_known = names
                .find(spelling)
                .is_some_and(|name| known.contains(&name));
            if !is_known {
                let quoted = |&name: &Name| format!("{:?}", names.spelling(name));
                let known = listed(known.iter().map(quoted));
                notes.warn(Diagnostic::new(
                    Kind::Setting,
                    format!("it has no layer {spelling:?}; its layers are {known}"),
                ));
            }
        }
    }

    fn dashes(&self, line_type: Name, stretch: f64) -> Dashes {
        if line_type == Name::CONTINUOUS {
            return Dashes::default();
        }
        let Some(pattern) = self.document.line_types.get(&line_type) else {
            let name = self.document.names.spelling(line_type).to_uppercase();
            let is_dashed = DASHED_LINE_TYPES.iter().any(|stem| name.contains(stem));
            return if is_dashed {
                Dashes::new(USUAL_DASHES)
            } else {
                Dashes::default()
            };
        };
        let first_dash = pattern
            .iter()
            .position(|&length| length >= 0.0)
            .unwrap_or(0);
        let pattern = [&pattern[first_dash..], &pattern[..first_dash]].concat();
        let runs = pattern.chunk_by(|one, next| (*one < 0.0) == (*next < 0.0));
        Dashes::new(runs.map(|run| run.iter().sum::<f64>().abs() * self.dash_scale * stretch.abs()))
    }

    fn entry(&self, layer: Name) -> LayerEntry {
        self.document
            .layers
            .get(&layer)
            .copied()
            .unwrap_or(UNLISTED_LAYER)
    }
}
