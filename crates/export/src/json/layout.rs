use cutmap_core::{Cut, Layout, Outcome, Pattern, Placement, Point, SawStep, Unit, WasteRegion};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::{Number, RectRecord};
use super::rules::Direction;

/// Fields that are skipped on reading follow from the others, and are worked out again.
#[derive(Serialize, Deserialize)]
pub struct LayoutRecord {
    stock: usize,
    count: u32,
    #[serde(skip_deserializing)]
    length: Number,
    #[serde(skip_deserializing)]
    width: Number,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    material: Option<String>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    thickness: Option<Number>,
    #[serde(skip_deserializing)]
    utilisation: Number,
    #[serde(skip_deserializing)]
    waste_shape: Number,
    placements: Vec<PlacementRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cuts: Vec<CutRecord>,
    #[serde(skip_deserializing)]
    waste: Vec<WasteRecord>,
    #[serde(skip_deserializing)]
    offcuts: Vec<RectRecord>,
}

#[derive(Serialize, Deserialize)]
struct PlacementRecord {
    part: usize,
    x: Number,
    y: Number,
    angle: Number,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    mirrored: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pinned: bool,
}

#[derive(Serialize, Deserialize)]
struct CutRecord {
    #[serde(skip_deserializing)]
    panel: u32,
    bounds: RectRecord,
    direction: Direction,
    position: Number,
    #[serde(skip_deserializing)]
    fence: Number,
    #[serde(skip_deserializing)]
    stage: Option<u32>,
    #[serde(skip_deserializing)]
    near: Option<OutcomeRecord>,
    #[serde(skip_deserializing)]
    far: Option<OutcomeRecord>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum OutcomeRecord {
    Piece(usize),
    Panel(u32),
    Scrap(RectRecord),
}

#[derive(Serialize)]
struct WasteRecord {
    outline: Vec<[Number; 2]>,
    holes: Vec<Vec<[Number; 2]>>,
}

impl LayoutRecord {
    pub fn new(layout: &Layout, unit: Unit) -> Self {
        let placement = |placement: &Placement| PlacementRecord {
            part: placement.part,
            x: Number::of(placement.x, unit),
            y: Number::of(placement.y, unit),
            angle: Number(placement.angle),
            mirrored: placement.is_mirrored,
            pinned: placement.is_pinned,
        };
        Self {
            stock: layout.stock(),
            count: layout.count(),
            length: Number::of(layout.size().length, unit),
            width: Number::of(layout.size().width, unit),
            material: layout.material().name.clone(),
            thickness: layout
                .material()
                .thickness
                .map(|thickness| Number::of(thickness, unit)),
            utilisation: Number(layout.utilisation()),
            waste_shape: Number(layout.waste_shape()),
            placements: layout.placements().iter().map(placement).collect(),
            cuts: layout
                .saw_steps()
                .iter()
                .map(|step| CutRecord::new(step, unit))
                .collect(),
            waste: layout
                .waste()
                .iter()
                .map(|region| WasteRecord::new(region, unit))
                .collect(),
            offcuts: layout
                .offcuts()
                .iter()
                .map(|&offcut| RectRecord::new(offcut, unit))
                .collect(),
        }
    }

    pub fn pattern(self, unit: Unit) -> Result<Pattern, Cause> {
        let placement = |record: &PlacementRecord| {
            let mut piece = Placement::new(
                record.part,
                record.x.length(unit)?,
                record.y.length(unit)?,
                record.angle.0,
            );
            piece.is_mirrored = record.mirrored;
            piece.is_pinned = record.pinned;
            Ok(piece)
        };
        let cut = |record: &CutRecord| {
            Ok(Cut::new(
                record.bounds.rect(unit)?,
                record.direction.axis(),
                record.position.length(unit)?,
            ))
        };
        let placements = self
            .placements
            .iter()
            .map(placement)
            .collect::<Result<_, Cause>>()?;
        let cuts = self.cuts.iter().map(cut).collect::<Result<_, Cause>>()?;
        Ok(Pattern::new(self.stock, self.count, placements).with_cuts(cuts))
    }
}

impl CutRecord {
    fn new(step: &SawStep, unit: Unit) -> Self {
        let outcome = |outcome| match outcome {
            Outcome::Piece(piece) => Some(OutcomeRecord::Piece(piece)),
            Outcome::Panel(number) => Some(OutcomeRecord::Panel(number)),
            Outcome::Scrap(rect) => Some(OutcomeRecord::Scrap(RectRecord::new(rect, unit))),
            _ => None,
        };
        Self {
            panel: step.panel,
            bounds: RectRecord::new(step.cut.panel, unit),
            direction: Direction::new(step.cut.along),
            position: Number::of(step.cut.position, unit),
            fence: Number::of(step.cut.fence(), unit),
            stage: step.stage,
            near: outcome(step.near),
            far: outcome(step.far),
        }
    }
}

impl WasteRecord {
    fn new(region: &WasteRegion, unit: Unit) -> Self {
        let ring = |points: &Vec<Point>| {
            points
                .iter()
                .map(|&point| Number::of_point(point, unit))
                .collect()
        };
        Self {
            outline: ring(&region.outline),
            holes: region.holes.iter().map(ring).collect(),
        }
    }
}
