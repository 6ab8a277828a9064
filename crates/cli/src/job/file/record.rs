//! `job.json`. Its records are types of their own, validated on the way in. Lengths are in
//! millimetres, and unknown fields are passed over, so that a version can gain some.

use std::collections::{BTreeMap, HashSet};

use cutmap_core::{Band, Length, Material, Unit};
use serde::{Deserialize, Serialize};

use super::source_record::{SourceBytes, SourceRecord};
use super::{JobFileError, VERSION, damaged};
use crate::Request;
use crate::job::changes::PartChanges;
use crate::job::ids::IdCount;
use crate::job::materials::{JobMaterial, Materials};
use crate::job::{EdgeChoice, GrainChoice, JobDocument, MaterialId, PartId};
use crate::settings::{FlagSet, is_for_reading};

/// Far above what any job reaches, and low enough that a script's numbers hold it exactly.
const MOST_COUNTED: u64 = 1 << 50;

#[derive(Serialize, Deserialize)]
pub struct JobRecord {
    version: u64,
    revision: u64,
    cut_revision: u64,
    /// The cut revision at which the plan was made; left out if there is no plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan_revision: Option<u64>,
    last_id: IdCount,
    settings: FlagSet,
    materials: Vec<MaterialRecord>,
    sources: Vec<SourceRecord>,
    changes: Vec<ChangesRecord>,
}

#[derive(Serialize, Deserialize)]
struct MaterialRecord {
    id: MaterialId,
    #[serde(flatten)]
    now: NameAndThickness,
    #[serde(skip_serializing_if = "Option::is_none")]
    read_as: Option<NameAndThickness>,
}

/// A material or a band.
#[derive(Serialize, Deserialize)]
struct NameAndThickness {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<f64>,
}

#[derive(Serialize, Deserialize)]
struct ChangesRecord {
    part: PartId,
    #[serde(skip_serializing_if = "Option::is_none")]
    quantity: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    material: Option<MaterialId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    grain: Option<GrainChoice>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    edges: BTreeMap<EdgeChoice, Option<NameAndThickness>>,
}

impl JobRecord {
    pub fn new(document: &JobDocument, plan_revision: Option<u64>) -> Self {
        let of_material =
            |material: &Material| NameAndThickness::new(&material.name, material.thickness);
        let material = |entry: &JobMaterial| MaterialRecord {
            id: entry.id,
            now: of_material(&entry.material),
            read_as: entry.read_as.as_ref().map(of_material),
        };
        let changes = document.changes.iter();
        Self {
            version: VERSION,
            revision: document.revision,
            cut_revision: document.cut_revision,
            plan_revision,
            last_id: document.ids,
            settings: document.flags.clone(),
            materials: document.materials.0.iter().map(material).collect(),
            sources: document.sources.iter().map(SourceRecord::new).collect(),
            changes: changes
                .map(|(&id, changes)| ChangesRecord::new(id, changes))
                .collect(),
        }
    }

    /// The job, whose parts are as they were stored. Only a source that had failed is read again.
    pub fn document(self, bytes_of: SourceBytes) -> Result<JobDocument, JobFileError> {
        if let Some(flag) = self
            .settings
            .flags()
            .iter()
            .find(|flag| !Request::is_job_flag(&flag.name))
        {
            return Err(damaged(format!("{:?} is no setting of a job", flag.name)));
        }
        let settings = self.settings.settings().map_err(damaged)?;
        let mut document = JobDocument {
            flags: self.settings,
            ids: self.last_id,
            revision: self.revision,
            cut_revision: self.cut_revision,
            is_opened: true,
            ..JobDocument::default()
        };
        let materials = self.materials.into_iter().map(MaterialRecord::material);
        document.materials = Materials(materials.collect::<Result<_, _>>()?);
        for record in self.changes {
            document.changes.insert(record.part, record.changes()?);
        }
        for record in self.sources {
            let source = record.source(&settings, bytes_of)?;
            if source
                .options
                .flags()
                .iter()
                .any(|flag| !is_for_reading(&flag.name))
            {
                return Err(damaged("a source has an option that is not for reading"));
            }
            document.sources.push(source);
        }
        check_ids(&document)?;
        document.read_outdated().map_err(damaged)?;
        document.check_changes().map_err(damaged)?;
        Ok(document)
    }
}

/// Every id stands once and has been given out, and every change is to a part and a material that
/// the job has.
fn check_ids(document: &JobDocument) -> Result<(), JobFileError> {
    let mut parts = Vec::new();
    for content in document.sources.iter().map(|source| &source.content) {
        parts.extend(content.ids.iter().map(|id| id.0));
        parts.extend(content.lost.iter().map(|lost| lost.id.0));
    }
    let sources = document.sources.iter().map(|source| source.id.0);
    let materials = document.materials.0.iter().map(|entry| entry.id.0);
    let mut seen = HashSet::new();
    let mut all = parts.iter().copied().chain(sources).chain(materials);
    if let Some(id) = all.find(|&id| id > document.ids.0 || !seen.insert(id)) {
        return Err(damaged(format!(
            "the id {id} is used twice, or was never given out"
        )));
    }
    if document.ids.0.max(document.revision) > MOST_COUNTED {
        return Err(damaged("its counts of ids and revisions are out of range"));
    }
    let parts: HashSet<_> = parts.into_iter().collect();
    for (id, changes) in &document.changes {
        let has_material = changes
            .material
            .is_none_or(|id| document.materials.get(id).is_some());
        if !parts.contains(&id.0) || !has_material {
            return Err(damaged(
                "a change is to a part or a material that it does not have",
            ));
        }
    }
    Ok(())
}

impl MaterialRecord {
    fn material(self) -> Result<JobMaterial, JobFileError> {
        let material = |record: NameAndThickness| record.build(Material::new);
        Ok(JobMaterial {
            id: self.id,
            material: material(self.now)?,
            read_as: self.read_as.map(material).transpose()?,
        })
    }
}

impl NameAndThickness {
    fn new(name: &Option<String>, thickness: Option<Length>) -> Self {
        Self {
            name: name.clone(),
            thickness: thickness.map(Length::mm),
        }
    }

    fn build<T>(self, new: fn(Option<String>, Option<Length>) -> T) -> Result<T, JobFileError> {
        let length = |millimetres: f64| {
            let length = Length::new(millimetres, Unit::Millimetre);
            let is_in_range = |length: &Length| (Length::ZERO..=Length::MAX_SIZE).contains(length);
            length
                .filter(is_in_range)
                .ok_or_else(|| damaged(format!("{millimetres:e} is no thickness")))
        };
        Ok(new(self.name, self.thickness.map(length).transpose()?))
    }
}

impl ChangesRecord {
    fn new(part: PartId, changes: &PartChanges) -> Self {
        let record = |band: &Band| NameAndThickness::new(&band.name, band.thickness);
        let edges = changes
            .bands
            .iter()
            .map(|(&edge, band)| (edge, band.as_ref().map(record)));
        Self {
            part,
            quantity: changes.quantity,
            material: changes.material,
            grain: changes.grain,
            edges: edges.collect(),
        }
    }

    fn changes(self) -> Result<PartChanges, JobFileError> {
        let mut bands = BTreeMap::new();
        for (edge, record) in self.edges {
            bands.insert(
                edge,
                record.map(|record| record.build(Band::new)).transpose()?,
            );
        }
        Ok(PartChanges {
            quantity: self.quantity,
            material: self.material,
            grain: self.grain,
            bands,
        })
    }
}
