use std::collections::HashMap;

use cutmap_core::{Job, Layout};

/// The letters of keys. I and O are left out, as they read like digits, and digits number the saw's
/// cuts.
const LETTERS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";

/// The short keys of the parts on one layout: A, B, … AA, in the order of the job.
///
/// A piece on the map shows either its name or its key, so no key may read like another part's
/// name. A part whose name already looks like a key gets that name as its key.
pub struct Keys {
    /// The indices of the parts, ascending.
    parts: Vec<usize>,
    keys: Vec<String>,
}

impl Keys {
    pub fn new(job: &Job, layout: &Layout) -> Self {
        let mut parts: Vec<_> = layout
            .placements()
            .iter()
            .map(|placement| placement.part)
            .collect();
        parts.sort_unstable();
        parts.dedup();
        let names: Vec<_> = parts
            .iter()
            .map(|&part| job.parts()[part].name().trim())
            .collect();
        Self {
            parts,
            keys: keys_for(&names),
        }
    }

    /// The parts on the layout, once each.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    /// The key of a part, which must be on the layout.
    pub fn of(&self, part: usize) -> String {
        self.keys[self.parts.partition_point(|&other| other < part)].clone()
    }
}

fn keys_for(names: &[&str]) -> Vec<String> {
    let mut bearers: HashMap<&str, usize> = HashMap::new();
    for name in names
        .iter()
        .filter(|name| name.len() <= 4 && name.bytes().all(|byte| byte.is_ascii_uppercase()))
    {
        *bearers.entry(name).or_default() += 1;
    }
    let mut unused = (1..)
        .map(letters)
        .filter(|key| !bearers.contains_key(key.as_str()));
    let is_own_key = |name: &str| (1..=2).contains(&name.len()) && bearers.get(name) == Some(&1);
    names
        .iter()
        .filter_map(|&name| {
            if is_own_key(name) {
                Some(name.to_owned())
            } else {
                unused.next()
            }
        })
        .collect()
}

/// The key at a place in the sequence A, B, … Z, AA, AB, counted from 1.
fn letters(mut rank: usize) -> String {
    let mut key = String::new();
    while rank > 0 {
        key.insert(0, char::from(LETTERS[(rank - 1) % LETTERS.len()]));
        rank = (rank - 1) / LETTERS.len();
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_reads_like_the_name_of_another_part() {
        assert_eq!(
            keys_for(&["Side", "C", "K", "A", "A", ""]),
            ["B", "C", "K", "D", "E", "F"]
        );
    }
}
