use cutmap_core::Layout;

/// Without I and O, which read as digits. Numbers belong to the saw's cuts.
const LETTERS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";

/// The short keys of the parts on one layout: A, B, … AA, in the order of the job.
pub struct Keys {
    parts: Vec<usize>,
}

impl Keys {
    pub fn new(layout: &Layout) -> Self {
        let mut parts: Vec<_> = layout.placements().iter().map(|placement| placement.part).collect();
        parts.sort_unstable();
        parts.dedup();
        Self { parts }
    }

    /// The parts on the layout, once each.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    pub fn of(&self, part: usize) -> String {
        let mut rank = self.parts.partition_point(|&other| other < part) + 1;
        let mut key = String::new();
        while rank > 0 {
            key.insert(0, char::from(LETTERS[(rank - 1) % LETTERS.len()]));
            rank = (rank - 1) / LETTERS.len();
        }
        key
    }
}
