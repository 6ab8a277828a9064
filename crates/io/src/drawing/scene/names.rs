use std::collections::HashMap;

/// The name of a layer, a block, a line type or an entity type. Names that differ only in case are
/// one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

impl Name {
    pub const LAYER_ZERO: Self = Self(0);
    pub const BY_LAYER: Self = Self(1);
    pub const BY_BLOCK: Self = Self(2);
    pub const CONTINUOUS: Self = Self(3);
}

/// Every name in a file, in the spelling with which it first occurs.
pub struct NameTable {
    spellings: Vec<String>,
    by_capitals: HashMap<String, Name>,
}

impl Default for NameTable {
    fn default() -> Self {
        let mut names = Self {
            spellings: Vec::new(),
            by_capitals: HashMap::new(),
        };
        for constant in ["0", "BYLAYER", "BYBLOCK", "CONTINUOUS"] {
            names.add(constant);
        }
        names
    }
}

impl NameTable {
    pub fn add(&mut self, spelling: &str) -> Name {
        *self
            .by_capitals
            .entry(spelling.trim().to_uppercase())
            .or_insert_with(|| {
                self.spellings.push(spelling.trim().to_owned());
                Name(self.spellings.len() as u32 - 1)
            })
    }

    pub fn find(&self, spelling: &str) -> Option<Name> {
        self.by_capitals
            .get(&spelling.trim().to_uppercase())
            .copied()
    }

    pub fn spelling(&self, name: Name) -> &str {
        &self.spellings[name.0 as usize]
    }
}
