use std::collections::BTreeMap;

use super::{Job, Material, Part};
use crate::Length;

/// Exports give one board as 0.750 in and as 0.749 in.
const THICKNESS_NOISE: Length = Length::from_nanometres(60_000);

/// The parts of one material and thickness, which alone may share a sheet, and the stock that serves them.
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
        by_material(self.parts()).into_iter().map(|parts| self.group_of(parts)).collect()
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
        let names: Vec<_> = stock.iter().filter_map(|index| name_key(offered(index))).collect();
        if names.iter().any(|other| *other != names[0]) {
            stock.retain(|index| offered(index).name.is_none());
        }
        let thicknesses: Vec<_> = stock.iter().filter_map(|index| offered(index).thickness).collect();
        let differs = |other: &Length| !same_thickness(Some(*other), Some(thicknesses[0]));
        if material.thickness.is_none() && thicknesses.iter().any(differs) {
            stock.retain(|index| offered(index).thickness.is_none());
        }
        Group { material, parts, is_ambiguous: candidates > 0 && stock.is_empty(), stock }
    }
}

/// The indexes of the parts that may share a sheet, set by set, in the order of their first parts.
pub fn by_material(parts: &[Part]) -> Vec<Vec<usize>> {
    let mut exact: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, part) in parts.iter().enumerate() {
        exact.entry((name_key(part.material()), part.material().thickness)).or_default().push(index);
    }
    let mut merged: Vec<(_, Vec<usize>)> = Vec::new();
    for (key, parts) in exact {
        match merged.last_mut() {
            Some(((name, thinnest), members)) if *name == key.0 && same_thickness(*thinnest, key.1) => {
                members.extend(parts)
            }
            _ => merged.push((key, parts)),
        }
    }
    let mut sets: Vec<_> = merged.into_iter().map(|(_, parts)| parts).collect();
    sets.iter_mut().for_each(|parts| parts.sort_unstable());
    sets.sort_unstable();
    sets
}

/// Whether two thicknesses differ by no more than the noise of an export. An unknown one equals only another.
pub fn same_thickness(first: Option<Length>, second: Option<Length>) -> bool {
    match first.zip(second) {
        Some((first, second)) => first.max(second) - first.min(second) <= THICKNESS_NOISE,
        None => first == second,
    }
}

fn name_key(material: &Material) -> Option<String> {
    material.name.as_ref().map(|name| name.split_whitespace().collect::<String>().to_lowercase())
}
