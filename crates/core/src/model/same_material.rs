//! Which materials count as one.

use std::collections::BTreeMap;

use super::{Material, Part};
use crate::Length;

/// Exports give one board as 0.750 in and as 0.749 in.
const THICKNESS_NOISE: Length = Length::from_nanometres(60_000);

/// The indexes of the parts that may share a sheet, set by set, in the order of their first parts.
pub fn by_material(parts: &[Part]) -> Vec<Vec<usize>> {
    let mut exact: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, part) in parts.iter().enumerate() {
        exact
            .entry((name_key(part.material()), part.material().thickness))
            .or_default()
            .push(index);
    }
    let mut merged: Vec<(_, Vec<usize>)> = Vec::new();
    for (key, parts) in exact {
        match merged.last_mut() {
            Some(((name, thinnest), members))
                if *name == key.0 && same_thickness(*thinnest, key.1) =>
            {
                members.extend(parts)
            }
            _ => merged.push((key, parts)),
        }
    }
    let mut sets: Vec<_> = merged.into_iter().map(|(_, parts)| parts).collect();
    for parts in sets.iter_mut() {
        parts.sort_unstable();
    }
    sets.sort_unstable();
    sets
}

/// Whether two thicknesses differ by no more than the noise of an export. An unknown one equals
/// only another.
pub fn same_thickness(first: Option<Length>, second: Option<Length>) -> bool {
    match first.zip(second) {
        Some((first, second)) => first.max(second) - first.min(second) <= THICKNESS_NOISE,
        None => first == second,
    }
}

pub(super) fn name_key(material: &Material) -> Option<String> {
    material
        .name
        .as_ref()
        .map(|name| name.split_whitespace().collect::<String>().to_lowercase())
}
