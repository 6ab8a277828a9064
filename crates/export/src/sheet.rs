use std::panic::AssertUnwindSafe;
use std::sync::OnceLock;

use cutmap_core::{
    Axis, Bounds, Grain, Job, Layout, Part, Placement, Plan, Point, Rect, Remnant, Rotation, Stock,
    Unit,
};

use crate::geometry::bounds;
use crate::keys::Keys;
use crate::layers::{Layers, MachineFile};
use crate::pdf::{Fonts, installed_fonts};
use crate::spots::{Spots, TextSpot};
use crate::text::users_texts;
use crate::toolpath::{Artworks, BeamOffsets, Operation, Toolpath, ToolpathCache};
use crate::{Cutting, Format, Options};

/// A plan with the results that several of its files need. Each is worked out when it is first
/// needed.
pub struct Prepared<'a> {
    pub plan: &'a Plan,
    pub options: Options,
    pub spots: Spots<'a>,
    pub beam: BeamOffsets<'a>,
    pub artworks: Artworks<'a>,
    /// For each layout, the number of its first remnant, and its remnants.
    remnants: OnceLock<Vec<(usize, Vec<Remnant>)>>,
    /// The number of pieces on all layouts, with each layout counted once however often it is cut.
    pub drawn_pieces: usize,
    dxf_layers: OnceLock<Layers>,
    laser_layers: OnceLock<Layers>,
    cutting: OnceLock<Cutting>,
    /// A released `Export` is safe to unwind across. The PDF library's fonts are too, since they
    /// never change, but their type does not say so.
    fonts: OnceLock<AssertUnwindSafe<Fonts>>,
    caches: Vec<SheetCache>,
}

impl<'a> Prepared<'a> {
    pub fn new(plan: &'a Plan, options: &Options) -> Self {
        Self {
            plan,
            options: options.clone(),
            spots: Spots::new(plan.job()),
            beam: BeamOffsets::new(plan.job()),
            artworks: Artworks::new(plan.job()),
            remnants: OnceLock::new(),
            drawn_pieces: plan
                .layouts()
                .iter()
                .map(|layout| layout.placements().len())
                .sum(),
            dxf_layers: OnceLock::new(),
            laser_layers: OnceLock::new(),
            cutting: OnceLock::new(),
            fonts: OnceLock::new(),
            caches: plan
                .layouts()
                .iter()
                .map(|_| SheetCache::default())
                .collect(),
        }
    }

    pub fn cutting(&self) -> Cutting {
        *self.cutting.get_or_init(|| Cutting::of(self))
    }

    pub fn layers(&self, file: MachineFile) -> &Layers {
        let layers = match file {
            MachineFile::Dxf => &self.dxf_layers,
            MachineFile::LaserSvg => &self.laser_layers,
        };
        layers.get_or_init(|| Layers::new(self.plan.job(), &self.options, file))
    }

    /// The fonts of the PDFs.
    pub fn fonts(&self) -> &Fonts {
        let find = || AssertUnwindSafe(Fonts::for_texts(self.pdf_texts(), installed_fonts));
        self.fonts.get_or_init(find)
    }

    /// The texts in the PDFs that may be in any script. The report also names the drawn layers.
    pub fn pdf_texts(&self) -> impl Iterator<Item = &str> {
        let mut texts: Vec<_> = users_texts(self.plan).collect();
        if self.options.formats.contains(&Format::Pdf) {
            for file in MachineFile::chosen(&self.options) {
                let layers = self.layers(file);
                let operations = layers.operations().into_iter();
                texts.extend(operations.map(|(layer, _)| layer.name.as_str()));
                texts.extend(layers.warnings.iter().map(String::as_str));
            }
        }
        texts.into_iter()
    }

    pub fn remnants(&self) -> &[(usize, Vec<Remnant>)] {
        self.remnants.get_or_init(|| {
            let mut next = 1;
            let numbered = |own: Vec<Remnant>| {
                next += own.len();
                (next - own.len(), own)
            };
            if self.options.remnants {
                self.plan.remnants().into_iter().map(numbered).collect()
            } else {
                Vec::new()
            }
        })
    }

    pub fn sheets(&self) -> impl Iterator<Item = Sheet<'_>> {
        let layouts = self.plan.layouts().iter().zip(&self.caches).enumerate();
        layouts.map(|(index, (layout, cache))| Sheet {
            prepared: self,
            index,
            layout,
            cache,
        })
    }
}

/// The results that several files of one layout need.
#[derive(Default)]
pub struct SheetCache {
    keys: OnceLock<Keys>,
    grain: OnceLock<Option<Axis>>,
    toolpath: ToolpathCache,
}

/// One layout of a prepared plan. It is what a DXF, a laser SVG or a printed page is made from.
#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub prepared: &'a Prepared<'a>,
    pub index: usize,
    pub layout: &'a Layout,
    pub cache: &'a SheetCache,
}

impl<'a> Sheet<'a> {
    pub fn number(&self) -> usize {
        self.index + 1
    }

    pub fn job(&self) -> &'a Job {
        self.prepared.plan.job()
    }

    pub fn unit(&self) -> Unit {
        self.job().unit()
    }

    pub fn options(&self) -> &'a Options {
        &self.prepared.options
    }

    pub fn stock(&self) -> &'a Stock {
        &self.job().stock()[self.layout.stock()]
    }

    pub fn part(&self, placement: &Placement) -> &'a Part {
        &self.job().parts()[placement.part]
    }

    pub fn layers(&self, file: MachineFile) -> &'a Layers {
        self.prepared.layers(file)
    }

    pub fn keys(&self) -> &'a Keys {
        self.cache
            .keys
            .get_or_init(|| Keys::new(self.job(), self.layout))
    }

    pub fn spots(&self, placement: &Placement) -> Vec<TextSpot> {
        self.prepared.spots.of(placement)
    }

    pub fn toolpath(&self) -> Toolpath<'a> {
        Toolpath {
            job: self.job(),
            layout: self.layout,
            beam: &self.prepared.beam,
            artworks: &self.prepared.artworks,
            cache: &self.cache.toolpath,
        }
    }

    /// What the machine does, in order, with shared edges merged if the options ask for that.
    pub fn operations(&self) -> Box<dyn Iterator<Item = Operation<'a>> + 'a> {
        if self.options().merge_lines {
            Box::new(self.toolpath().merged_operations())
        } else {
            Box::new(self.toolpath().operations())
        }
    }

    /// The layout's remnants, each with the number of its file. There are none unless the options
    /// ask for them.
    pub fn remnants(&self) -> impl Iterator<Item = (usize, &'a Remnant)> + use<'a> {
        let (first, remnants) = self
            .prepared
            .remnants()
            .get(self.index)
            .map_or((0, &[][..]), |(first, own)| (*first, own));
        (first..).zip(remnants)
    }

    /// The offcuts that are no part of a remnant, each with its number on the printed sheet.
    pub fn loose_offcuts(&self) -> impl Iterator<Item = (usize, Rect)> {
        (1..)
            .zip(self.layout.offcuts().iter().copied())
            .filter(|&(_, offcut)| !self.remnants().any(|(_, remnant)| remnant.holds(offcut)))
    }

    /// The defects and the keep-outs, as far as they lie on the part of a roll that is used.
    pub fn obstacles(&self) -> [Vec<Bounds>; 2] {
        let end = self.layout.size().length.mm();
        let used = |&rect: &Rect| {
            let Bounds { min, max } = bounds(rect);
            (min.x < end).then_some(Bounds {
                min,
                max: Point::new(max.x.min(end), max.y),
            })
        };
        [self.stock().defects(), self.stock().keep_outs()]
            .map(|rects| rects.iter().filter_map(used).collect())
    }

    /// The direction of the sheet's grain, if it states one or a part on it demands one.
    pub fn grain(&self) -> Option<Axis> {
        let demands = |&part: &usize| {
            matches!(
                self.job().parts()[part].grain(),
                Grain::Length | Grain::Width
            )
        };
        let demanded = || self.keys().parts().iter().any(demands).then_some(Axis::X);
        *self
            .cache
            .grain
            .get_or_init(|| self.stock().grain().or_else(demanded))
    }

    /// The direction of the grain in a part's pieces, if the grain matters for that part. Many
    /// lists say that it does only by forbidding quarter turns.
    pub fn grain_of(&self, part: &Part) -> Option<Axis> {
        let is_locked = matches!(
            part.rotation().unwrap_or(self.job().rules().rotation),
            Rotation::Fixed | Rotation::Step(180.0)
        );
        match part.grain() {
            Grain::Free => None,
            Grain::AsStock if !is_locked || part.drawing().is_some() => self.stock().grain(),
            _ => self.stock().grain().or(Some(Axis::X)),
        }
    }
}
