use std::collections::{BTreeMap, HashSet};

use cutmap_core::Material;
use cutmap_core::internal::same_thickness;

use crate::text::{quoted, tidy};
use crate::{ReadOptions, parse_length};

/// Keeps the rows of the materials that the user names.
pub struct MaterialFilter<'options> {
    pub(super) options: &'options ReadOptions,
    is_matched: Vec<bool>,
    /// The materials that it was asked about, by their keys.
    seen: BTreeMap<String, Material>,
}

impl<'options> MaterialFilter<'options> {
    pub fn new(options: &'options ReadOptions) -> Self {
        Self {
            options,
            is_matched: vec![false; options.materials.len()],
            seen: BTreeMap::new(),
        }
    }

    /// The materials of all rows, kept or not. It is empty unless the user has named some.
    pub fn into_seen(self) -> Vec<Material> {
        self.seen.into_values().collect()
    }

    /// Says which of the names that the user gave match none of these materials, if any.
    pub fn unmatched_among(
        options: &'options ReadOptions,
        materials: &HashSet<Material>,
    ) -> Option<String> {
        let mut filter = Self::new(options);
        let mut materials: Vec<_> = materials.iter().collect();
        materials.sort_by_key(|material| (&material.name, material.thickness));
        for material in materials {
            filter.keeps(material);
        }
        filter.unmatched()
    }

    fn unmatched(&self) -> Option<String> {
        let names = self
            .options
            .materials
            .iter()
            .zip(&self.is_matched)
            .filter(|&(_, &is_matched)| !is_matched);
        let names = quoted(names.map(|(name, _)| name));
        let known = if self.seen.is_empty() {
            "no list names a material".to_owned()
        } else {
            let shown = |material: &Material| material.display(self.options.unit);
            format!(
                "the materials are {}",
                quoted(self.seen.values().map(shown))
            )
        };
        (!names.is_empty()).then(|| format!("no part is of {names}; {known}"))
    }

    /// Whether the user wants this material. The user may name it alone, or with its thickness as
    /// in `Birch, 18 mm`.
    pub(super) fn keeps(&mut self, material: &Material) -> bool {
        if self.options.materials.is_empty() {
            return true;
        }
        let key = |name: &str| {
            tidy(name)
                .to_lowercase()
                .replace(|sign: char| sign.is_whitespace() || sign == ',', "")
        };
        let full = material.display(self.options.unit);
        let keys = [key(material.name.as_deref().unwrap_or("")), key(&full)];
        let mut is_kept = false;
        for (name, is_matched) in self.options.materials.iter().zip(&mut self.is_matched) {
            let with_thickness = || {
                let thickness = key(name)
                    .strip_prefix(&keys[0])
                    .and_then(|rest| parse_length(rest, self.options).ok());
                thickness.is_some() && same_thickness(thickness, material.thickness)
            };
            if keys.contains(&key(name)) || with_thickness() {
                *is_matched = true;
                is_kept = true;
            }
        }
        if !full.is_empty() {
            self.seen
                .entry(key(&full))
                .or_insert_with(|| material.clone());
        }
        is_kept
    }
}
