//! Names and colours of layers, the same on every sheet of a plan.

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::{Job, Layer, Length, Rgb};

use crate::geometry::{holes, markings};
use crate::toolpath::Role;
use crate::{Format, Options};

/// A layer that cutmap makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Own {
    Cut,
    Holes,
    Sheet,
    Waste,
    Offcut,
    Labels,
    Saw,
    SawNumbers,
    Defect,
    KeepOut,
}

/// In the order of [`Own`], each with the colour that it has unless a drawing uses that one.
const OWN: [(&str, u8); 10] = [
    ("CUT", 1),
    ("HOLES", 5),
    ("SHEET", 8),
    ("WASTE", 9),
    ("OFFCUT", 3),
    ("LABELS", 4),
    ("SAW", 6),
    ("SAW_NUMBERS", 30),
    ("DEFECT", 14),
    ("KEEP_OUT", 44),
];
/// R12's limit.
const LONGEST_NAME: usize = 31;

pub struct Layers {
    own: [Layer; OWN.len()],
    /// The patterns of dashed markings.
    dashes: BTreeSet<Vec<Length>>,
    markings: BTreeMap<Layer, Layer>,
    holes: BTreeMap<Layer, Layer>,
    /// What the user should know of the names and colours that were given.
    pub warnings: Vec<String>,
}

impl Layers {
    /// Drawn layers keep their names and colours where they can. Some programs pick the operation by
    /// colour, so two layers never share one: cutmap's own give way first.
    pub fn new(job: &Job, options: &Options) -> Self {
        let marked: BTreeSet<_> = job
            .parts()
            .iter()
            .flat_map(markings)
            .map(|marking| &marking.layer)
            .collect();
        let pierced: BTreeSet<_> = job
            .parts()
            .iter()
            .flat_map(holes)
            .filter_map(|hole| hole.layer.as_ref())
            .collect();
        let dashes = job
            .parts()
            .iter()
            .flat_map(markings)
            .map(|marking| marking.dashes.clone());
        let dashes = dashes.filter(|dashes| !dashes.is_empty()).collect();
        let is_plain_hole =
            |layer: &Layer| layer.name.eq_ignore_ascii_case(OWN[Own::Holes as usize].0);
        let mut register = Register::new(marked.union(&pierced).map(|layer| layer.colour));
        let holes = pierced.iter().filter(|layer| !is_plain_hole(layer));
        let holes = holes
            .map(|&layer| (layer.clone(), register.enter(layer, "HOLES")))
            .collect();
        let markings = marked
            .iter()
            .map(|&layer| (layer.clone(), register.enter(layer, "MARK")))
            .collect();
        let own = OWN.map(|(name, colour)| Layer::new(name, register.take_colour(colour)));
        let mut layers = Self {
            own,
            dashes,
            markings,
            holes,
            warnings: Vec::new(),
        };
        layers.follow(options, &mut register);
        layers
    }

    /// Gives the names and colours that the user asks for. A name means the layer that is written under it, or else
    /// one that was drawn under it.
    fn follow(&mut self, options: &Options, register: &mut Register) {
        let drawn = self
            .markings
            .iter_mut()
            .chain(&mut self.holes)
            .map(|(drawn, written)| (Some(&*drawn.name), written));
        let (drawn, mut written): (Vec<_>, Vec<_>) = drawn
            .chain(self.own.iter_mut().map(|own| (None, own)))
            .unzip();
        let usual: Vec<_> = written.iter().map(|layer| layer.name.clone()).collect();
        let among = |wanted: &str, name_of: &dyn Fn(usize) -> Option<String>| {
            let is_named = |&index: &usize| {
                name_of(index).is_some_and(|name| name.to_uppercase() == wanted.to_uppercase())
            };
            Some((0..usual.len()).filter(is_named).collect::<Vec<_>>())
                .filter(|found| !found.is_empty())
        };
        let named = |wanted: &str| {
            among(wanted, &|index| Some(usual[index].clone()))
                .or_else(|| among(wanted, &|index| drawn[index].map(str::to_owned)))
        };
        let mut is_renamed = vec![false; usual.len()];
        for (old, new) in &options.layer_names {
            let valid = with_ending(&valid_name(new), "");
            match named(old) {
                Some(found) => found.into_iter().for_each(|index| {
                    (written[index].name, is_renamed[index]) = (valid.clone(), true)
                }),
                None => self.warnings.push(format!(
                    "no layer is called {old:?}, so none was renamed to {new:?}"
                )),
            }
            if !valid.eq_ignore_ascii_case(new) {
                self.warnings.push(format!(
                    "layer {new:?} is written as {valid:?}, since its name is not valid in a DXF"
                ));
            }
        }
        let mut is_coloured = vec![false; usual.len()];
        for wanted in &options.layer_colours {
            let valid = with_ending(&valid_name(&wanted.name), "");
            let found = among(&valid, &|index| {
                is_renamed[index].then(|| written[index].name.clone())
            })
            .or_else(|| named(&wanted.name));
            if found.is_none() {
                self.warnings.push(format!(
                    "no layer is called {:?}, so none was given its colour",
                    wanted.name
                ));
            }
            register.taken_colours.insert(Rgb::of_index(wanted.colour));
            for index in found.unwrap_or_default() {
                (
                    written[index].colour,
                    written[index].rgb,
                    is_coloured[index],
                ) = (wanted.colour, wanted.rgb, true);
            }
        }
        let given: BTreeSet<_> = written
            .iter()
            .zip(&is_coloured)
            .filter(|(_, is_given)| **is_given)
            .map(|(layer, _)| Rgb::of_index(layer.colour))
            .collect();
        let mut others = BTreeSet::new();
        for (index, layer) in written.iter_mut().enumerate() {
            if !is_coloured[index] && given.contains(&Rgb::of_index(layer.colour)) {
                (layer.colour, layer.rgb) = (register.take_colour(layer.colour), None);
            }
            if let Some(drawn) = drawn[index]
                .filter(|drawn| !is_renamed[index] && !drawn.eq_ignore_ascii_case(&layer.name))
            {
                others.insert(format!(
                    "layer {drawn:?} is written as {:?}, since its name is taken or is not valid in a DXF",
                    layer.name
                ));
            }
        }
        if options.formats.contains(&Format::Dxf) {
            self.warnings.extend(others);
        }
    }

    /// The line types of dashed markings, each with its dashes and gaps.
    pub fn line_types(&self) -> impl Iterator<Item = (String, &[Length])> {
        self.dashes
            .iter()
            .zip(1..)
            .map(|(dashes, number)| (format!("DASHED_{number}"), dashes.as_slice()))
    }

    pub fn own(&self, layer: Own) -> &Layer {
        &self.own[layer as usize]
    }

    pub fn of(&self, role: Role) -> &Layer {
        match role {
            Role::Marking(layer) => &self.markings[layer],
            Role::LayerHole(layer) => self.holes.get(layer).unwrap_or(self.own(Own::Holes)),
            Role::Hole => self.own(Own::Holes),
            Role::Outline => self.own(Own::Cut),
        }
    }

    /// The layers on which a machine works, in the order of that work, each with what it holds.
    pub fn operations(&self) -> impl Iterator<Item = (&Layer, &'static str)> {
        let drawn = self.markings.values().map(|layer| (layer, "markings"));
        let drawn = drawn.chain(self.holes.values().map(|layer| (layer, "holes or pockets")));
        drawn.chain([
            (self.own(Own::Holes), "holes"),
            (self.own(Own::Cut), "outlines"),
        ])
    }
}

/// The names and colours given out so far. DXF ignores the case of a name.
struct Register {
    names: BTreeMap<String, String>,
    taken_names: BTreeSet<String>,
    colours: BTreeMap<(String, Rgb), u8>,
    /// By their look, since the palette holds some colours twice.
    taken_colours: BTreeSet<Rgb>,
    drawn_colours: BTreeSet<Rgb>,
    /// The layer that has each true colour.
    true_colours: BTreeMap<Rgb, String>,
}

impl Register {
    fn new(drawn_colours: impl Iterator<Item = u8>) -> Self {
        Self {
            names: BTreeMap::new(),
            taken_names: OWN.iter().map(|(name, _)| (*name).to_owned()).collect(),
            colours: BTreeMap::new(),
            taken_colours: BTreeSet::new(),
            true_colours: BTreeMap::new(),
            drawn_colours: drawn_colours.map(Rgb::of_index).collect(),
        }
    }

    /// A bend line drawn on a layer named CUT must not be cut through, so a name that is taken gets a suffix.
    fn enter(&mut self, drawn: &Layer, suffix: &str) -> Layer {
        let key = drawn.name.to_uppercase();
        let name = self.names.entry(key.clone()).or_insert_with(|| {
            let base = valid_name(&drawn.name);
            let endings = [String::new(), format!("_{suffix}")].into_iter();
            let endings =
                endings.chain((self.taken_names.len()..).map(|number| format!("_{number}")));
            let mut candidates = endings.map(|ending| with_ending(&base, &ending));
            candidates
                .find(|name| self.taken_names.insert(name.clone()))
                .unwrap_or_default()
        });
        let (name, key) = (name.clone(), (key, drawn.look()));
        let colour = self
            .colours
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.take_colour(drawn.colour.max(1)));
        self.colours.insert(key, colour);
        let mut layer = Layer::new(name, colour);
        // A true colour stays in the SVG even where its index had to give way, unless another layer has it.
        layer.rgb = drawn.rgb.filter(|&rgb| {
            self.true_colours
                .entry(rgb)
                .or_insert_with(|| layer.name.clone())
                == &layer.name
        });
        layer
    }

    /// The wanted colour if it is free, or else a free one that nothing else wants.
    fn take_colour(&mut self, wanted: u8) -> u8 {
        if self.taken_colours.insert(Rgb::of_index(wanted)) || self.taken_colours.len() > 200 {
            return wanted;
        }
        // Steps of 70 go round the wheel of hues in long strides, which keeps neighbours apart.
        let spare = (0..10)
            .flat_map(|shade| (0..24).map(move |hue| (10 + (190 + hue * 70) % 240 + shade) as u8));
        let is_wanted = |colour: &Rgb| {
            self.drawn_colours.contains(colour)
                || OWN.iter().any(|&(_, own)| Rgb::of_index(own) == *colour)
        };
        let mut unwanted = spare.filter(|&colour| !is_wanted(&Rgb::of_index(colour)));
        unwanted
            .find(|&colour| self.taken_colours.insert(Rgb::of_index(colour)))
            .unwrap_or(wanted)
    }
}

/// A name within R12's `A-Z0-9$_-`. Other scripts are transliterated, and each run of other signs becomes one `_`.
fn valid_name(name: &str) -> String {
    let capitals = deunicode::deunicode(name).to_ascii_uppercase();
    let words = capitals.split(|sign: char| !sign.is_ascii_alphanumeric() && !"$_-".contains(sign));
    let name = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    if name.is_empty() {
        "LAYER".to_owned()
    } else {
        name
    }
}

/// An ASCII name with an ending, within R12's length. The middle gives way, since long names tend to differ at the end.
fn with_ending(name: &str, ending: &str) -> String {
    let room = LONGEST_NAME - ending.len();
    if name.len() <= room {
        return format!("{name}{ending}");
    }
    let tail = room / 3;
    format!(
        "{}-{}{ending}",
        &name[..room - tail - 1],
        &name[name.len() - tail..]
    )
}
