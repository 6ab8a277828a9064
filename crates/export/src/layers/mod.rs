//! The layers and colours of the machine files, the same on every sheet of a plan.
//!
//! A file is either as drawn, or has cutmap's own layers for the cuts. Some programs pick the
//! operation by colour, so in the second case no two layers share one.

mod choices;
mod names;
mod palette;
mod register;

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::internal::{Paint, WIDE_LINE};
use cutmap_core::{Job, Layer, Length, Part, Rgb};

use self::choices::WrittenLayer;
use self::palette::are_confusable;
use self::register::Register;
use crate::geometry::markings;
use crate::toolpath::{OperationInk, OperationRole};
use crate::{Format, Options};

/// A format that a machine takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MachineFile {
    Dxf,
    LaserSvg,
}

impl MachineFile {
    /// Those that the options ask for.
    pub fn chosen(options: &Options) -> impl Iterator<Item = Self> {
        let all = [(Format::Dxf, Self::Dxf), (Format::LaserSvg, Self::LaserSvg)];
        all.into_iter()
            .filter(|(format, _)| options.formats.contains(format))
            .map(|(_, file)| file)
    }

    /// Whether it keeps the drawn layers and colours.
    pub fn is_as_drawn(self, job: &Job, options: &Options) -> bool {
        let mut outlines = job
            .parts()
            .iter()
            .map(OperationInk::of_outline)
            .filter(|ink| ink.drawn.is_some());
        match options.as_drawn {
            Some(is_asked_for) => is_asked_for && outlines.next().is_some(),
            // Whoever gives names or colours to layers has a template for cutmap's own.
            None if !options.layer_names.is_empty() || !options.layer_colours.is_empty() => false,
            None => self == Self::LaserSvg && outlines.any(|ink| ink.is_colour_coded),
        }
    }
}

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

/// The name and the colour index of each of cutmap's layers, in the order of [`Own`]. A layer gets
/// another colour if a drawing uses this one.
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
/// How many of [`OWN`] hold the cuts, and so are not needed in a file that is as drawn.
const CUTTING_LAYERS: usize = 2;

/// How a file that is as drawn cuts the parts that have no say in it.
struct UsualCut {
    layer: Layer,
    paint: Paint,
    /// Whether a drawing of one colour is among those, as it is unless the user asks otherwise.
    is_for_plain_drawings: bool,
}

pub struct Layers {
    own: [Layer; OWN.len()],
    /// The patterns of dashed markings.
    dashes: BTreeSet<Vec<Length>>,
    /// The written layer for each drawn one that holds markings.
    markings: BTreeMap<Layer, Layer>,
    /// The same for the drawn layers on which something is cut.
    cuts: BTreeMap<Layer, Layer>,
    /// `None` unless the file is as drawn.
    usual_cut: Option<UsualCut>,
    /// What the user should know of the names and colours that were given.
    pub warnings: Vec<String>,
}

impl Layers {
    pub fn new(job: &Job, options: &Options, file: MachineFile) -> Self {
        let inks: BTreeSet<_> = job
            .parts()
            .iter()
            .flat_map(OperationInk::all_of)
            .map(without_order)
            .collect();
        let dashed = job
            .parts()
            .iter()
            .flat_map(markings)
            .filter(|marking| !marking.dashes.is_empty());
        let mut layers = Self {
            own: OWN.map(|(name, colour)| Layer::new(name, colour)),
            dashes: dashed.map(|marking| marking.dashes.clone()).collect(),
            markings: BTreeMap::new(),
            cuts: BTreeMap::new(),
            usual_cut: file
                .is_as_drawn(job, options)
                .then(|| UsualCut::of(job.parts(), options))
                .flatten(),
            warnings: Vec::new(),
        };
        let mut register = if layers.is_as_drawn() {
            layers.keep_drawn(&inks, file)
        } else {
            layers.keep_apart(&inks)
        };
        layers.follow(options, file, &mut register);
        if layers.is_as_drawn() {
            layers.warn_of_clashes(&inks, file);
        }
        layers
    }

    pub fn is_as_drawn(&self) -> bool {
        self.usual_cut.is_some()
    }

    /// Every drawn layer keeps its colour. In a DXF its name is made valid.
    fn keep_drawn(&mut self, inks: &BTreeSet<OperationInk>, file: MachineFile) -> Register {
        let reserved = OWN[CUTTING_LAYERS..].iter().map(|(name, _)| *name);
        let mut register = Register::new(reserved, OWN.iter().map(|(_, colour)| *colour));
        let mut looks = Vec::new();
        for &ink in inks {
            let Some(drawn) = self.drawn(ink).map(|(layer, _)| layer.clone()) else {
                continue;
            };
            let mut written = drawn.clone();
            if file == MachineFile::Dxf {
                written.name = register.name(&drawn.name, "DRAWN");
            }
            register.reserve_colour(drawn.colour);
            looks.push(drawn.look());
            let layers = if ink.is_cut() {
                &mut self.cuts
            } else {
                &mut self.markings
            };
            layers.insert(drawn, written);
        }
        for own in &mut self.own[CUTTING_LAYERS..] {
            own.colour = register.take_colour(own.colour, &looks);
        }
        register
    }

    /// Drawn layers keep their names and colours where they can, and cutmap's own give way first.
    /// No marking comes so near the colour of a cut that a laser program takes them for one.
    fn keep_apart(&mut self, inks: &BTreeSet<OperationInk>) -> Register {
        let mut marked = BTreeSet::new();
        let mut pierced = BTreeSet::new();
        for ink in inks {
            match ink.role {
                OperationRole::Marking(layer) => marked.insert(layer),
                OperationRole::LayerHole(layer) => pierced.insert(layer),
                _ => continue,
            };
        }
        let drawn_colours = marked.union(&pierced).map(|layer| layer.colour);
        let claimed = drawn_colours.chain(OWN.iter().map(|(_, colour)| *colour));
        let mut register = Register::new(OWN.iter().map(|(name, _)| *name), claimed);
        pierced.retain(|layer| !layer.name.eq_ignore_ascii_case(OWN[Own::Holes as usize].0));
        for layer in pierced {
            self.cuts
                .insert(layer.clone(), register.enter(layer, "HOLES", &[]));
        }
        let cut_looks: Vec<_> = self.cuts.values().flat_map(looks).collect();
        for layer in marked {
            self.markings
                .insert(layer.clone(), register.enter(layer, "MARK", &cut_looks));
        }
        let drawn_looks: Vec<_> = self
            .markings
            .values()
            .flat_map(looks)
            .chain(cut_looks)
            .collect();
        for (index, own) in self.own.iter_mut().enumerate() {
            let avoid = if index < CUTTING_LAYERS {
                &drawn_looks[..]
            } else {
                &[]
            };
            own.colour = register.take_colour(own.colour, avoid);
        }
        register
    }

    fn follow(&mut self, options: &Options, file: MachineFile, register: &mut Register) {
        let is_as_drawn = self.is_as_drawn();
        let drawn = self.markings.iter_mut().chain(&mut self.cuts);
        let mut entries: Vec<_> = drawn
            .map(|(drawn, written)| WrittenLayer::new(Some(&drawn.name), written))
            .collect();
        let unused = if is_as_drawn { CUTTING_LAYERS } else { 0 };
        entries.extend(
            self.own[unused..]
                .iter_mut()
                .map(|own| WrittenLayer::new(None, own)),
        );
        self.warnings = choices::follow(&mut entries, options, is_as_drawn, register);
        let mut changed = BTreeSet::new();
        for entry in entries
            .iter()
            .filter(|entry| file == MachineFile::Dxf && !entry.is_renamed)
        {
            let written = &entry.layer.name;
            if let Some(drawn) = entry
                .drawn_name
                .filter(|drawn| !drawn.eq_ignore_ascii_case(written))
            {
                changed.insert(format!("layer {drawn:?} is written as {written:?}, since its name is taken or is not valid in a DXF"));
            }
        }
        self.warnings.extend(changed);
    }

    /// Warns where a machine could not tell a marked line from a cut, as when one drawing engraves
    /// in the colour in which another cuts. Machines tell fills and wide lines from cuts anyway.
    fn warn_of_clashes(&mut self, inks: &BTreeSet<OperationInk>, file: MachineFile) {
        let is_thin_line =
            |paint: Paint| paint.stroke.is_some() && paint.stroke != paint.fill && !is_wide(paint);
        let marked = inks
            .iter()
            .filter(|ink| !ink.is_cut())
            .map(|&ink| self.of(ink));
        let marked: BTreeSet<_> = marked
            .filter(|&(_, paint)| is_thin_line(paint))
            .map(|(layer, _)| layer)
            .collect();
        let clashes = |marking: &Layer, cut: &Layer| match file {
            MachineFile::Dxf => marking.name == cut.name && marking.colour == cut.colour,
            MachineFile::LaserSvg => are_confusable(marking.look(), cut.look()),
        };
        let clash = marked.into_iter().find_map(|marking| {
            Some((
                marking,
                self.cuts.values().find(|cut| clashes(marking, cut))?,
            ))
        });
        if let Some((marking, cut)) = clash {
            self.warnings.push(format!(
                "as drawn, the lines marked in {} on layer {:?} look like those cut in {} on layer {:?}, so a machine may cut them through; --as-drawn=false keeps them apart",
                marking.look(), marking.name, cut.look(), cut.name
            ));
        }
    }

    /// The line types of dashed markings, each with its dashes and gaps.
    pub fn line_types(&self) -> impl Iterator<Item = (String, &[Length])> {
        let numbered = self.dashes.iter().zip(1..);
        numbered.map(|(dashes, number)| (format!("DASHED_{number}"), dashes.as_slice()))
    }

    pub fn own(&self, layer: Own) -> &Layer {
        &self.own[layer as usize]
    }

    /// The layer and the paint that an ink has in a file that is as drawn, before any renaming.
    fn drawn<'a>(&'a self, ink: OperationInk<'a>) -> Option<(&'a Layer, Paint)> {
        let usual = self.usual_cut.as_ref()?;
        let has_say = match ink.role {
            OperationRole::Marking(_) | OperationRole::LayerHole(_) => true,
            _ => ink.is_colour_coded || !usual.is_for_plain_drawings,
        };
        Some(
            ink.drawn
                .filter(|_| has_say)
                .unwrap_or((&usual.layer, usual.paint)),
        )
    }

    /// The layer on which an ink is written, and its paint.
    pub fn of(&self, ink: OperationInk) -> (&Layer, Paint) {
        if let Some((drawn, mut paint)) = self.drawn(ink) {
            let layer = if ink.is_cut() {
                &self.cuts[drawn]
            } else {
                &self.markings[drawn]
            };
            for colour in [&mut paint.stroke, &mut paint.fill] {
                *colour = colour.map(|colour| {
                    if colour == drawn.look() {
                        layer.look()
                    } else {
                        colour
                    }
                });
            }
            return (layer, paint);
        }
        let layer = match ink.role {
            OperationRole::Marking(layer) => &self.markings[layer],
            OperationRole::Slit(layer) => self.cuts.get(layer).unwrap_or(self.own(Own::Cut)),
            OperationRole::LayerHole(layer) => self.cuts.get(layer).unwrap_or(self.own(Own::Holes)),
            OperationRole::Hole => self.own(Own::Holes),
            OperationRole::Outline => self.own(Own::Cut),
        };
        let colour = layer.look();
        let paint = match ink.drawn.filter(|_| !ink.is_cut()) {
            Some((drawn, paint)) if paint.fill == Some(drawn.look()) => Paint {
                fill_opacity: paint.fill_opacity,
                ..Paint::solid(colour)
            },
            Some((_, paint)) if is_wide(paint) => Paint {
                stroke: Some(colour),
                ..paint.unfilled()
            },
            _ => Paint::hairline(colour),
        };
        (layer, paint)
    }

    /// The layers on which a machine works, in the order of that work, each with what it holds.
    pub fn operations(&self) -> Vec<(&Layer, &'static str)> {
        let cut = if self.is_as_drawn() {
            "cuts"
        } else {
            "holes or pockets"
        };
        let mut operations: Vec<_> = self
            .markings
            .values()
            .map(|layer| (layer, "markings"))
            .collect();
        operations.extend(self.cuts.values().map(|layer| (layer, cut)));
        if !self.is_as_drawn() {
            operations.extend([
                (self.own(Own::Holes), "holes"),
                (self.own(Own::Cut), "outlines"),
            ]);
        }
        operations
    }
}

impl UsualCut {
    /// The line of the first outline whose drawing goes by colour, or else of the first drawn one.
    fn of(parts: &[Part], options: &Options) -> Option<Self> {
        let outlines = || parts.iter().map(OperationInk::of_outline);
        let coded = outlines().filter(|ink| ink.is_colour_coded);
        let (layer, paint) = coded.chain(outlines()).find_map(|ink| ink.drawn)?;
        Some(Self {
            layer: layer.clone(),
            paint: paint.unfilled(),
            is_for_plain_drawings: options.as_drawn.is_none(),
        })
    }
}

fn without_order(ink: OperationInk) -> OperationInk {
    let drawn = ink
        .drawn
        .map(|(layer, paint)| (layer, Paint { order: 0, ..paint }));
    OperationInk { drawn, ..ink }
}

fn is_wide(paint: Paint) -> bool {
    paint
        .stroke_width
        .is_some_and(|width| width.mm() >= WIDE_LINE)
}

/// A layer's colour in an SVG and in a DXF, which has only the nearest index.
fn looks(layer: &Layer) -> [Rgb; 2] {
    [layer.look(), Rgb::of_index(layer.colour)]
}
