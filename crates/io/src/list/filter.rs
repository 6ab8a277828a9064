use std::collections::BTreeMap;

use cutmap_core::Material;
use cutmap_core::internal::same_thickness;

use crate::text::{quoted, tidy};
use crate::{ReadOptions, parse_length};

/// Keeps the rows of the materials that the user names, over all lists.
pub struct MaterialFilter<'options> {
    pub(super) options: &'options ReadOptions,
    is_matched: Vec<bool>,
    /// The names that the lists have, by their keys.
    seen: BTreeMap<String, String>,
}

impl<'options> MaterialFilter<'options> {
    pub fn new(options: &'options ReadOptions) -> Self {
        Self {
            options,
            is_matched: vec![false; options.materials.len()],
            seen: BTreeMap::new(),
        }
    }

    /// Says which names matched no row, if any.
    pub fn unmatched(&self) -> Option<String> {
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
            format!("the materials are {}", quoted(self.seen.values()))
        };
        (!names.is_empty()).then(|| format!("no part is of {names}; {known}"))
    }

    /// A name matches alone or with the thickness, as `Birch, 18 mm`.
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
                (*is_matched, is_kept) = (true, true);
            }
        }
        if !full.is_empty() {
            self.seen.entry(key(&full)).or_insert(full);
        }
        is_kept
    }
}
