//! Hands out the names and the colours of layers, so that no two operations share one.

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::{Layer, Rgb};

use super::names::{valid_name, with_ending};
use super::palette::are_confusable;

/// Once this many colours are taken, too few are left to keep layers apart.
const MOST_COLOURS: usize = 200;

pub struct Register {
    /// The written name for each drawn one, which is in capitals since DXF ignores case.
    names: BTreeMap<String, String>,
    taken_names: BTreeSet<String>,
    /// The written index for each drawn name and colour.
    colours: BTreeMap<(String, Rgb), u8>,
    /// The colours in use. They are held as RGB rather than as indices, since the palette has some
    /// colours twice.
    taken_colours: BTreeSet<Rgb>,
    /// The colours that layers have by right, and that are therefore no spare ones.
    claimed_colours: BTreeSet<Rgb>,
    /// The name of the layer that has each true colour.
    true_colours: BTreeMap<Rgb, String>,
}

impl Register {
    pub fn new<'a>(
        reserved_names: impl Iterator<Item = &'a str>,
        claimed: impl Iterator<Item = u8>,
    ) -> Self {
        Self {
            names: BTreeMap::new(),
            taken_names: reserved_names.map(str::to_owned).collect(),
            colours: BTreeMap::new(),
            taken_colours: BTreeSet::new(),
            true_colours: BTreeMap::new(),
            claimed_colours: claimed.map(Rgb::of_index).collect(),
        }
    }

    /// A name that is valid in a DXF. One that is taken gets a suffix, so that a bend line which
    /// was drawn on a layer named CUT is not cut through.
    pub fn name(&mut self, drawn: &str, suffix: &str) -> String {
        let name = self.names.entry(drawn.to_uppercase()).or_insert_with(|| {
            let base = valid_name(drawn);
            let numbers = (self.taken_names.len()..).map(|number| format!("_{number}"));
            let endings = [String::new(), format!("_{suffix}")]
                .into_iter()
                .chain(numbers);
            let mut candidates = endings.map(|ending| with_ending(&base, &ending));
            candidates
                .find(|name| self.taken_names.insert(name.clone()))
                .unwrap_or_default()
        });
        name.clone()
    }

    /// A drawn layer with a name and a colour that no other has, and far from those to `avoid`.
    pub fn enter(&mut self, drawn: &Layer, suffix: &str, avoid: &[Rgb]) -> Layer {
        let mut layer = drawn.clone();
        layer.name = self.name(&drawn.name, suffix);
        // White erases what lies under it, and any other colour would engrave instead.
        if drawn.look() == Rgb::WHITE {
            return layer;
        }
        let key = (drawn.name.to_uppercase(), drawn.look());
        layer.colour = match self.colours.get(&key) {
            Some(&colour) => colour,
            None => self.take_colour(drawn.colour.max(1), avoid),
        };
        self.colours.insert(key, layer.colour);
        // A true colour stays in the SVG even where its index gave way, unless another has it.
        layer.rgb = drawn.rgb.filter(|&rgb| {
            let owner = self
                .true_colours
                .entry(rgb)
                .or_insert_with(|| layer.name.clone());
            *owner == layer.name && is_far(rgb, avoid)
        });
        layer
    }

    pub fn reserve_colour(&mut self, index: u8) {
        self.taken_colours.insert(Rgb::of_index(index));
    }

    /// The wanted index if it is free and far from the colours to `avoid`, or else a spare one.
    pub fn take_colour(&mut self, wanted: u8, avoid: &[Rgb]) -> u8 {
        let is_free = |index: u8| {
            !self.taken_colours.contains(&Rgb::of_index(index))
                && is_far(Rgb::of_index(index), avoid)
        };
        let is_spare =
            |&index: &u8| is_free(index) && !self.claimed_colours.contains(&Rgb::of_index(index));
        let index = if is_free(wanted) || self.taken_colours.len() > MOST_COLOURS {
            wanted
        } else {
            let others: Vec<_> = self
                .taken_colours
                .union(&self.claimed_colours)
                .copied()
                .collect();
            let stands_out = |&index: &u8| is_far(Rgb::of_index(index), &others);
            let spare = spare_indices().filter(is_spare);
            spare
                .clone()
                .find(stands_out)
                .or(spare.clone().next())
                .unwrap_or(wanted)
        };
        self.reserve_colour(index);
        index
    }
}

fn is_far(colour: Rgb, others: &[Rgb]) -> bool {
    !others.iter().any(|&other| are_confusable(colour, other))
}

/// The colour indices for further layers. Successive ones are 70 apart, which is a long way round
/// the wheel of hues, so that they are easy to tell apart.
fn spare_indices() -> impl Iterator<Item = u8> + Clone {
    (0..10).flat_map(|shade| (0..24).map(move |hue| (10 + (190 + hue * 70) % 240 + shade) as u8))
}
