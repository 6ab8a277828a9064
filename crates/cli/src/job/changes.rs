//! What the user has changed of a part. It is kept apart from the part as it was read, by the
//! part's id, so that it outlasts a new reading.

use std::collections::BTreeMap;

use anyhow::{Context, anyhow};
use cutmap_core::{Band, Edge, Grain, Length, Material, ModelError, Part, Size};
use cutmap_io::{ReadOptions, Sizes, band_of};
use serde::{Deserialize, Serialize};

use super::materials::Materials;
use super::{JobDocument, MaterialId, PartId, SourceRole};

/// One change to one part.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "field", rename_all = "camelCase")]
pub enum PartChange {
    /// The pieces in all, whatever the number of sets. 0 leaves the part out.
    Quantity {
        quantity: u32,
    },
    /// The part keeps its thickness. An empty name is no material.
    Material {
        name: String,
    },
    Grain {
        grain: GrainChoice,
    },
    /// The band as a list's cell would give it, such as `Oak 2mm`. An empty text is none.
    Band {
        edge: EdgeChoice,
        text: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum GrainChoice {
    /// As the stock has it.
    Unstated,
    Length,
    Width,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum EdgeChoice {
    Front,
    Back,
    Left,
    Right,
}

/// All changes to one part.
#[derive(Clone, Debug, Default)]
pub(super) struct PartChanges {
    pub quantity: Option<u32>,
    pub material: Option<MaterialId>,
    pub grain: Option<GrainChoice>,
    /// `None` takes an edge's band away.
    pub bands: BTreeMap<EdgeChoice, Option<Band>>,
}

impl GrainChoice {
    pub fn of(grain: Grain) -> Self {
        match grain {
            Grain::Length => Self::Length,
            Grain::Width => Self::Width,
            Grain::Free => Self::Any,
            _ => Self::Unstated,
        }
    }

    fn grain(self) -> Grain {
        match self {
            Self::Unstated => Grain::AsStock,
            Self::Length => Grain::Length,
            Self::Width => Grain::Width,
            Self::Any => Grain::Free,
        }
    }

    /// Its value in `--set`.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Unstated => "",
            Self::Length => "length",
            Self::Width => "width",
            Self::Any => "any",
        }
    }
}

impl EdgeChoice {
    pub const ALL: [Self; 4] = [Self::Front, Self::Back, Self::Left, Self::Right];

    pub fn edge(self) -> Edge {
        Edge::ALL[self as usize]
    }
}

impl PartChanges {
    /// The part with the changes, and whether it is left out. `options` are those of its source.
    /// The error is worded to follow the change that caused it.
    pub fn applied(
        &self,
        mut part: Part,
        materials: &Materials,
        options: &ReadOptions,
    ) -> Result<(Part, bool), String> {
        let mut is_left_out = false;
        if let Some(quantity) = self.quantity {
            match part.clone().with_quantity(quantity) {
                Ok(changed) => part = changed,
                Err(_) => is_left_out = true,
            }
        }
        if let Some(entry) = self.material.and_then(|id| materials.get(id)) {
            part = part.with_material(entry.material.clone());
        }
        if let Some(choice) = self.grain {
            part = part.with_grain(choice.grain());
        }
        for (edge, band) in &self.bands {
            let lacks_thickness = band.as_ref().is_some_and(|band| band.thickness.is_none());
            if lacks_thickness && options.sizes == Some(Sizes::Finished) {
                return Err(
                    "gives no thickness to take off the finished size; add it, as in Oak 2mm"
                        .to_owned(),
                );
            }
            part = rebanded(part, edge.edge(), band.clone(), options)
                .map_err(|error| format!("leaves no part: {error}"))?;
        }
        Ok((part, is_left_out))
    }

    /// What is changed, for a message: `quantity and grain`.
    pub fn fields(&self) -> String {
        let fields = [
            self.quantity.map(|_| "quantity"),
            self.material.map(|_| "material"),
            self.grain.map(|_| "grain"),
            (!self.bands.is_empty()).then_some("edge bands"),
        ];
        fields
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" and ")
    }
}

impl JobDocument {
    /// Records a change to a part. The inner error is worded to follow the change.
    pub(super) fn change_part(
        &mut self,
        id: PartId,
        change: &PartChange,
    ) -> anyhow::Result<Result<(), String>> {
        let found = self.sources.iter().find_map(|source| {
            let index = source.content.ids.iter().position(|&other| other == id)?;
            Some((source, source.content.file.parts[index].clone()))
        });
        let (source, part) = found.context("that part is no longer in the job")?;
        let options = source.options_over(&self.settings()?)?;
        let mut changes = self.changes.get(&id).cloned().unwrap_or_default();
        match change {
            PartChange::Quantity { quantity } => changes.quantity = Some(*quantity),
            PartChange::Material { name } => {
                let by_reading = self.materials.by_reading();
                let changed = changes.material.and_then(|id| self.materials.get(id));
                let entry = changed.or(by_reading.get(part.material()).copied());
                let thickness = entry.and_then(|entry| entry.material.thickness);
                let material = Material::new(material_name(name), thickness);
                changes.material = Some(self.materials.find_or_add(material, &mut self.ids));
            }
            PartChange::Grain { grain } => changes.grain = Some(*grain),
            PartChange::Band { edge, text } => {
                changes.bands.insert(*edge, band_of(text.trim(), &options));
            }
        }
        let outcome = changes.applied(part, &self.materials, &options);
        self.changes.insert(id, changes);
        Ok(outcome.map(drop))
    }

    /// Refuses a job in which a change no longer fits its part, as when a band without a thickness
    /// is to come off a finished size.
    pub(super) fn check_changes(&self) -> anyhow::Result<()> {
        if self.changes.is_empty() {
            return Ok(());
        }
        let job = self.settings()?;
        for source in self
            .sources
            .iter()
            .filter(|source| source.role == SourceRole::Parts)
        {
            let options = source.options_over(&job)?;
            for (id, part) in source.content.ids.iter().zip(&source.content.file.parts) {
                if let Some(changes) = self.changes.get(id) {
                    let applied = changes.applied(part.clone(), &self.materials, &options);
                    applied.map_err(|cause| anyhow!("the band of {:?} {cause}", part.name()))?;
                }
            }
        }
        Ok(())
    }

    /// A material that the user chose for a part took the part's thickness along. Where a new
    /// reading gives the part another thickness, the choice follows it.
    pub(super) fn follow_thickness(&mut self, id: PartId, old: &Part, new: &Part) {
        let Some(changes) = self.changes.get_mut(&id) else {
            return;
        };
        let chosen = changes.material.and_then(|id| self.materials.get(id));
        let Some(mut material) = chosen.map(|entry| entry.material.clone()) else {
            return;
        };
        let thickness = new.material().thickness;
        if material.thickness == old.material().thickness && material.thickness != thickness {
            material.thickness = thickness;
            changes.material = Some(self.materials.find_or_add(material, &mut self.ids));
        }
    }
}

/// A material's name as it was typed; an empty one is none.
pub(super) fn material_name(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|name| !name.is_empty())
}

/// The part with another band on an edge, or with none. If the listed sizes are finished ones, its
/// finished size stays; otherwise its cut size stays. A drawn part keeps its shape either way.
fn rebanded(
    part: Part,
    edge: Edge,
    band: Option<Band>,
    options: &ReadOptions,
) -> Result<Part, ModelError> {
    let old = part
        .bands()
        .iter()
        .find(|(banded, _)| *banded == edge)
        .map(|(_, band)| band);
    let change = |measure: &dyn Fn(&Band) -> Length| {
        band.as_ref().map(measure).unwrap_or_default() - old.map(measure).unwrap_or_default()
    };
    let thicker = change(&|band| band.thickness.unwrap_or_default());
    let milled = change(&|_| options.premill);
    let grown = |size: Size, by: Length| match edge {
        Edge::Front | Edge::Back => Size::new(size.length, size.width + by),
        Edge::Left | Edge::Right => Size::new(size.length + by, size.width),
    };
    let finished = part.finished().unwrap_or(part.size());
    let (cut, finished) = match (part.drawing(), options.sizes) {
        (Some(_), _) => (part.size(), part.size()),
        (None, Some(Sizes::Finished)) => (grown(part.size(), milled - thicker), finished),
        (None, _) => (grown(part.size(), milled), grown(finished, thicker)),
    };
    let mut bands = part.bands().to_vec();
    bands.retain(|(banded, _)| *banded != edge);
    bands.extend(band.map(|band| (edge, band)));
    let is_known = bands.iter().all(|(_, band)| band.thickness.is_some());
    let mut part = part.unbanded(cut)?;
    for (edge, band) in bands {
        part = part.with_band(edge, band);
    }
    if is_known && finished != cut {
        part.with_finished(finished)
    } else {
        Ok(part)
    }
}
