use cutmap_core::{Extra, Grain, Match, MatchDirection, Material, Part, Size, Unit};
use serde::{Deserialize, Serialize};

use super::band::{self, EdgeRecords};
use super::drawing::DrawingRecord;
use super::error::Cause;
use super::number::{Number, SizeRecord};
use super::rules::RotationRecord;

/// A part as the plan file and the job file hold it.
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
    finished: Option<SizeRecord>,
    #[serde(default, skip_serializing_if = "EdgeRecords::is_empty")]
    edges: EdgeRecords,
    #[serde(skip_serializing_if = "Option::is_none")]
    extra: Option<ExtraRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mirror: Option<bool>,
    #[serde(rename = "match", skip_serializing_if = "Option::is_none")]
    matched: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    match_direction: Option<MatchDirectionRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    match_sets: Option<u32>,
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

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number of pieces or \"any\"")]
enum ExtraRecord {
    UpTo(u32),
    Named(NamedExtra),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum NamedExtra {
    Any,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum MatchDirectionRecord {
    Along,
    Across,
}

pub fn records(parts: &[Part], unit: Unit) -> Vec<PartRecord> {
    parts
        .iter()
        .enumerate()
        .map(|(id, part)| PartRecord::new(id, part, unit))
        .collect()
}

pub fn material(
    name: Option<String>,
    thickness: Option<Number>,
    unit: Unit,
) -> Result<Material, Cause> {
    Ok(Material::new(
        name,
        Number::optional_length(thickness, unit)?,
    ))
}

impl PartRecord {
    /// The record of the part at position `id` of its list, with lengths in `unit`.
    pub fn new(id: usize, part: &Part, unit: Unit) -> Self {
        Self {
            id,
            name: part.name().to_owned(),
            length: Number::of(part.size().length, unit),
            width: Number::of(part.size().width, unit),
            quantity: part.quantity(),
            area: Number(part.area().to(unit)),
            holes: part.drawing().map_or(0, |drawing| drawing.holes().len()),
            material: part.material().name.clone(),
            thickness: part
                .material()
                .thickness
                .map(|thickness| Number::of(thickness, unit)),
            rotate: part.rotation().map(RotationRecord::new),
            grain: match part.grain() {
                Grain::Free => Some(GrainRecord::Free),
                Grain::Length => Some(GrainRecord::Length),
                Grain::Width => Some(GrainRecord::Width),
                _ => None,
            },
            finished: part.finished().map(|size| SizeRecord::new(size, unit)),
            edges: band::records(part.bands(), unit),
            extra: part.extra().map(|extra| match extra {
                Extra::UpTo(count) => ExtraRecord::UpTo(count),
                _ => ExtraRecord::Named(NamedExtra::Any),
            }),
            mirror: part.mirror(),
            matched: part.matched().map(|matched| matched.name.clone()),
            match_direction: part.matched().map(|matched| match matched.direction {
                MatchDirection::Across => MatchDirectionRecord::Across,
                _ => MatchDirectionRecord::Along,
            }),
            match_sets: part
                .matched()
                .map(|matched| matched.sets)
                .filter(|&sets| sets != 1),
            drawing: part
                .drawing()
                .map(|drawing| Box::new(DrawingRecord::new(drawing, unit))),
        }
    }

    /// The part that the record at position `index` describes, or what is wrong with the record.
    pub fn part(self, index: usize, unit: Unit) -> Result<Part, Cause> {
        if self.id != index {
            return Err(format!("its id is {}; ids must count up from 0", self.id).into());
        }
        let size = Size::new(self.length.length(unit)?, self.width.length(unit)?);
        let mut part = match self.drawing {
            Some(drawing) => Part::drawn(self.name, drawing.drawing(unit)?, 1)?,
            None => Part::rectangle(self.name, size, 1)?,
        };
        let differences = [
            part.size().length - size.length,
            part.size().width - size.width,
        ];
        if differences
            .iter()
            .any(|difference| difference.mm().abs() > 1e-3)
        {
            return Err(format!(
                "its drawing measures {}, not its length and width",
                part.size().display(unit)
            )
            .into());
        }
        if let Some(extra) = self.extra {
            part = part.with_extra(if let ExtraRecord::UpTo(count) = extra {
                Extra::UpTo(count)
            } else {
                Extra::Any
            });
        }
        part = self
            .mirror
            .into_iter()
            .fold(part.with_quantity(self.quantity)?, Part::with_mirror);
        part = band::bands(self.edges, unit)?
            .into_iter()
            .fold(part, |part, (edge, band)| part.with_band(edge, band));
        if let Some(finished) = self.finished {
            part = part.with_finished(finished.size(unit)?)?;
        }
        if let Some(name) = self.matched {
            let is_across = matches!(self.match_direction, Some(MatchDirectionRecord::Across));
            let mut matched = Match::new(
                name,
                if is_across {
                    MatchDirection::Across
                } else {
                    MatchDirection::Along
                },
            );
            matched.sets = self.match_sets.unwrap_or(1);
            part = part.with_match(matched);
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
        Ok(part
            .with_grain(grain)
            .with_material(material(self.material, self.thickness, unit)?))
    }
}
