//! The materials of a job. A part or a sheet refers to the one that it was read with, so a material
//! that gets another name or thickness has it everywhere.

use std::collections::{HashMap, HashSet};

use cutmap_core::Material;

use super::MaterialId;
use super::ids::IdCount;

#[derive(Clone, Default)]
pub(super) struct Materials(pub Vec<JobMaterial>);

#[derive(Clone)]
pub(super) struct JobMaterial {
    pub id: MaterialId,
    /// What it is now.
    pub material: Material,
    /// What the sources call it; `None` for one that only the user has named.
    pub read_as: Option<Material>,
}

impl Materials {
    pub fn get(&self, id: MaterialId) -> Option<&JobMaterial> {
        self.0.iter().find(|entry| entry.id == id)
    }

    pub fn get_mut(&mut self, id: MaterialId) -> Option<&mut JobMaterial> {
        self.0.iter_mut().find(|entry| entry.id == id)
    }

    /// The entry that each material of the sources refers to.
    pub fn by_reading(&self) -> HashMap<&Material, &JobMaterial> {
        let read = self
            .0
            .iter()
            .filter_map(|entry| Some((entry.read_as.as_ref()?, entry)));
        read.collect()
    }

    /// Gives each material that a source has named an entry, unless it has one.
    pub fn add_read<'a>(&mut self, read: impl Iterator<Item = &'a Material>, ids: &mut IdCount) {
        let mut known: HashSet<_> = self
            .0
            .iter()
            .filter_map(|entry| entry.read_as.clone())
            .collect();
        for material in read {
            if !known.contains(material) {
                known.insert(material.clone());
                self.add(material.clone(), Some(material.clone()), ids);
            }
        }
    }

    /// The entry that now is this material, which is added if there is none.
    pub fn find_or_add(&mut self, material: Material, ids: &mut IdCount) -> MaterialId {
        match self.0.iter().find(|entry| entry.material == material) {
            Some(entry) => entry.id,
            None => self.add(material, None, ids),
        }
    }

    fn add(
        &mut self,
        material: Material,
        read_as: Option<Material>,
        ids: &mut IdCount,
    ) -> MaterialId {
        let id = MaterialId(ids.next_id());
        self.0.push(JobMaterial {
            id,
            material,
            read_as,
        });
        id
    }
}
