use super::same_material::{by_material, name_key, same_thickness};
use super::{Job, Material};
use crate::warning::Warning;
use crate::{Length, Unit};

/// The parts of one material and thickness, and the stock that serves them. Only parts of one group
/// may share a sheet.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub material: Material,
    pub parts: Vec<usize>,
    pub stock: Vec<usize>,
    /// The parts leave their material open and the stock offers several, so none was chosen.
    pub is_ambiguous: bool,
}

impl Job {
    /// The groups, in the order of their first parts.
    pub(crate) fn groups(&self) -> Vec<Group> {
        by_material(self.parts())
            .into_iter()
            .map(|parts| self.group_of(parts))
            .collect()
    }

    fn group_of(&self, parts: Vec<usize>) -> Group {
        let material = self.parts()[parts[0]].material().clone();
        let name = name_key(&material);
        let offered = |index: &usize| self.stock()[*index].material();
        let mut stock: Vec<_> = (0..self.stock().len()).collect();
        stock.retain(|index| {
            let offer = offered(index);
            (name.is_none() || offer.name.is_none() || name_key(offer) == name)
                && (material.thickness.zip(offer.thickness).is_none()
                    || same_thickness(material.thickness, offer.thickness))
        });
        let candidates = stock.len();
        let names: Vec<_> = stock
            .iter()
            .filter_map(|index| name_key(offered(index)))
            .collect();
        if names.iter().any(|other| *other != names[0]) {
            stock.retain(|index| offered(index).name.is_none());
        }
        let thicknesses: Vec<_> = stock
            .iter()
            .filter_map(|index| offered(index).thickness)
            .collect();
        let differs = |other: &Length| !same_thickness(Some(*other), Some(thicknesses[0]));
        if material.thickness.is_none() && thicknesses.iter().any(differs) {
            stock.retain(|index| offered(index).thickness.is_none());
        }
        Group {
            material,
            parts,
            is_ambiguous: candidates > 0 && stock.is_empty(),
            stock,
        }
    }
}

impl Group {
    /// Why no stock is of the group's material, if none is.
    pub fn lack_of_stock(&self, unit: Unit) -> Option<Warning> {
        let parts = self.parts.len();
        if self.is_ambiguous {
            return Some(Warning::MaterialUnclear { parts });
        }
        self.stock.is_empty().then(|| Warning::NoStock {
            parts,
            material: self.material.display(unit),
        })
    }
}

/// A warning for each material that no stock serves.
pub fn parts_without_stock(job: &Job) -> Vec<Warning> {
    let groups = job.groups();
    groups
        .iter()
        .filter_map(|group| group.lack_of_stock(job.unit()))
        .collect()
}
