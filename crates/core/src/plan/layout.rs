use crate::verify::Checked;
use crate::waste::{self, Footprints};
use crate::{
    Area, Job, Material, Pattern, Placement, Rect, Remnant, SawStep, Size, Unit, WasteRegion,
};

/// One verified arrangement of pieces, cut [`count`](Self::count) times.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    stock: usize,
    count: u32,
    size: Size,
    material: Material,
    placements: Vec<Placement>,
    steps: Vec<SawStep>,
    waste: Vec<WasteRegion>,
    offcuts: Vec<Rect>,
    piece_area: Area,
    stock_area: Area,
}

impl Layout {
    pub(super) fn new(
        job: &Job,
        pattern: Pattern,
        checked: Checked,
        footprints: &Footprints,
    ) -> Self {
        let Pattern {
            stock,
            count,
            placements,
            ..
        } = pattern;
        let Checked { size, boxes, steps } = checked;
        let sheet = &job.stock()[stock];
        let cover = footprints.cover(job, sheet, &placements, &boxes);
        let offcuts = || match job.rules().guillotine {
            Some(_) => waste::saw_offcuts(&steps, sheet, job.rules()),
            None => waste::offcuts(size, sheet, &cover, job.rules()),
        };
        let (waste, offcuts) = rayon::join(|| waste::regions(size, &cover), offcuts);
        let wanted = job.parts()[placements[0].part].material();
        let offered = job.stock()[stock].material();
        let material = Material::new(
            wanted.name.clone().or_else(|| offered.name.clone()),
            offered.thickness.or(wanted.thickness),
        );
        let piece_area = placements
            .iter()
            .map(|placement| job.parts()[placement.part].area())
            .sum();
        Self {
            stock,
            count,
            size,
            material,
            placements,
            steps,
            waste,
            offcuts,
            piece_area,
            stock_area: sheet.area_within(size),
        }
    }

    /// The layout as a proposal again, to be changed and verified anew.
    pub fn to_pattern(&self) -> Pattern {
        Pattern::new(self.stock, self.count, self.placements.clone())
            .with_cuts(self.steps.iter().map(|step| step.cut).collect())
    }

    pub(super) fn remnants(&self, job: &Job) -> Vec<Remnant> {
        let stock = &job.stock()[self.stock];
        waste::remnants(job, stock, self.size, &self.placements, &self.offcuts)
    }

    /// The area of one sheet; for shaped stock, of its true shape.
    #[doc(hidden)]
    pub fn stock_area(&self) -> Area {
        self.stock_area
    }

    /// The index of its stock in the job.
    pub fn stock(&self) -> usize {
        self.stock
    }

    /// How many times it is cut.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The sheet's size; on a roll, the length used, margins included, by the width.
    pub fn size(&self) -> Size {
        self.size
    }

    /// What it is cut from, as far as its parts or its stock say.
    pub fn material(&self) -> &Material {
        &self.material
    }

    /// Its pieces; never empty.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The saw's cuts in working order; empty unless the job is for a saw.
    pub fn saw_steps(&self) -> &[SawStep] {
        &self.steps
    }

    /// The scraps left once the pieces, the kerf around them and the defects are gone.
    pub fn waste(&self) -> &[WasteRegion] {
        &self.waste
    }

    /// Rectangles of waste worth keeping, largest first, a kerf apart from the pieces and from each
    /// other.
    pub fn offcuts(&self) -> &[Rect] {
        &self.offcuts
    }

    /// The area of its pieces, net of holes.
    pub fn piece_area(&self) -> Area {
        self.piece_area
    }

    /// The share of the sheet that pieces cover. The waste rate W is one minus this.
    pub fn utilisation(&self) -> f64 {
        self.piece_area.share_of(self.stock_area)
    }

    /// The waste shape C: 0 for one square remnant or none, nearing 1 for ragged or scattered
    /// waste.
    pub fn waste_shape(&self) -> f64 {
        let perimeter = self.waste.iter().map(WasteRegion::perimeter).sum();
        waste::shape_measure(
            perimeter,
            (self.stock_area - self.piece_area).to(Unit::Millimetre),
        )
    }
}
