use cutmap_core::{Grain, Material, Part, Size, Unit};
use serde::{Deserialize, Serialize};

use super::drawing::DrawingRecord;
use super::error::Cause;
use super::number::Number;
use super::rules::RotationRecord;

#[derive(Serialize, Deserialize)]
pub struct PartRecord {
    id: usize,
    name: String,
    length: Number,
    width: Number,
    quantity: u32,
    #[serde(skip_deserializing)]
    area: Number,
    #[serde(skip_deserializing)]
    holes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    material: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rotate: Option<RotationRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    grain: Option<GrainRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawing: Option<Box<DrawingRecord>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum GrainRecord {
    Free,
    Length,
    Width,
}

pub fn records(parts: &[Part], unit: Unit) -> Vec<PartRecord> {
    parts.iter().enumerate().map(|(id, part)| PartRecord::new(id, part, unit)).collect()
}

pub fn material(name: Option<String>, thickness: Option<Number>, unit: Unit) -> Result<Material, Cause> {
    Ok(Material::new(name, thickness.map(|thickness| thickness.length(unit)).transpose()?))
}

impl PartRecord {
    fn new(id: usize, part: &Part, unit: Unit) -> Self {
        Self {
            id,
            name: part.name().to_owned(),
            length: Number::of(part.size().length, unit),
            width: Number::of(part.size().width, unit),
            quantity: part.quantity(),
            area: Number(part.area().to(unit)),
            holes: part.drawing().map_or(0, |drawing| drawing.holes().len()),
            material: part.material().name.clone(),
            thickness: part.material().thickness.map(|thickness| Number::of(thickness, unit)),
            rotate: part.rotation().map(RotationRecord::new),
            grain: match part.grain() {
                Grain::Free => Some(GrainRecord::Free),
                Grain::Length => Some(GrainRecord::Length),
                Grain::Width => Some(GrainRecord::Width),
                _ => None,
            },
            drawing: part.drawing().map(|drawing| Box::new(DrawingRecord::new(drawing, unit))),
        }
    }

    pub fn part(self, index: usize, unit: Unit) -> Result<Part, Cause> {
        if self.id != index {
            return Err(format!("its id is {}; ids must count up from 0", self.id).into());
        }
        let size = Size::new(self.length.length(unit)?, self.width.length(unit)?);
        let mut part = match self.drawing {
            Some(drawing) => Part::drawn(self.name, drawing.drawing(unit)?, self.quantity)?,
            None => Part::rectangle(self.name, size, self.quantity)?,
        };
        let differences = [part.size().length - size.length, part.size().width - size.width];
        if differences.iter().any(|difference| difference.mm().abs() > 1e-3) {
            return Err(format!("its drawing measures {}, not its length and width", part.size().display(unit)).into());
        }
        if let Some(rotation) = self.rotate {
            part = part.with_rotation(rotation.rotation()?);
        }
        let grain = match self.grain {
            None => Grain::AsStock,
            Some(GrainRecord::Free) => Grain::Free,
            Some(GrainRecord::Length) => Grain::Length,
            Some(GrainRecord::Width) => Grain::Width,
        };
        Ok(part.with_grain(grain).with_material(material(self.material, self.thickness, unit)?))
    }
}
