//! Tells which of a source's newly read parts are its old ones, so that they keep their ids and
//! their changes. When in doubt it matches nothing: a change that has lost its part is reported,
//! while one on the wrong part would be cut.

use std::collections::HashMap;

use cutmap_core::{Bounds, Length, Material, Part};
use cutmap_io::internal::Origin;

/// Two outlines are one loop if their boxes differ by less than this share of their size. Other
/// tolerances for curves and gaps move a box by about that much.
const SAME_LOOP: f64 = 0.005;

/// A part as it was read, and where.
#[derive(Clone, Copy)]
pub(super) struct ReadPart<'a> {
    pub origin: &'a Origin,
    pub part: &'a Part,
    /// Whether some reading since has not given it.
    pub is_lost: bool,
}

/// What two parts must have in common to be matched by one rule. A rule leaves out what may differ.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Key<'a> {
    line: Option<usize>,
    label: Option<&'a str>,
    /// A number for each distinct loop.
    outline: Option<usize>,
    length: Option<Length>,
    width: Option<Length>,
    /// The length by the width, in millionths, which is the same in every unit.
    proportion: Option<i64>,
    material_and_quantity: Option<(&'a Material, u32)>,
}

/// For each new part, the index of the old part that it is. `has_same_rows` says that the file is
/// unchanged, and was only read with other options.
pub(super) fn match_parts(
    old: &[ReadPart],
    new: &[ReadPart],
    has_same_rows: bool,
) -> Vec<Option<usize>> {
    let mut loops = Vec::new();
    let mut matching = Matching {
        old: old.iter().map(|part| Some(key(part, &mut loops))).collect(),
        new: new.iter().map(|part| Some(key(part, &mut loops))).collect(),
        matches: vec![None; new.len()],
    };
    let none = Key::default();
    let at_line = |key: Key| {
        key.line.map(|line| Key {
            line: Some(line),
            ..none
        })
    };
    if has_same_rows {
        matching.in_order(|key| {
            Some(Key {
                line: key.line,
                outline: key.outline,
                ..none
            })
        });
        // The row's one drawing has been replaced.
        matching.if_single(at_line);
        // A row that was lost before the file got a new version has no line any more. It is known
        // by all that it says, also if the unit has changed since.
        if new.iter().all(|read| read.origin.line.is_some()) {
            for old in &mut matching.old {
                *old = old.filter(|key| key.line.is_none());
            }
            matching.in_order(|key| Some(Key { line: None, ..key }));
            matching.if_single(|key| {
                Some(Key {
                    line: None,
                    length: None,
                    width: None,
                    ..key
                })
            });
        }
        return matching.matches;
    }

    let unique_labels = unique_labels(old, new);
    let is_drawing = |key: &Key| key.line.is_none() && key.label.is_none() && key.outline.is_some();
    // Rows that are unchanged, wherever they stand now; of several alike, those that have not
    // moved.
    matching.in_order(|key| Some(Key { line: None, ..key }));
    matching.in_order(Some);
    // The other rules follow a part that was mended. One that was gone before cannot have been.
    for (key, read) in matching.old.iter_mut().zip(old) {
        *key = key.filter(|_| !read.is_lost);
    }
    // A row or a loop of the same name and size.
    matching.if_single(|key| {
        Some(Key {
            line: None,
            outline: None,
            material_and_quantity: None,
            ..key
        })
    });
    // A row whose size has changed, by a name that no other row has, or by its name and its line.
    matching.if_single(|key| {
        let label = key.label.filter(|label| unique_labels[label])?;
        Some(Key {
            label: Some(label),
            outline: key.outline,
            ..none
        })
    });
    matching.if_single(|key| {
        Some(Key {
            label: Some(key.label?),
            ..at_line(key)?
        })
    });
    // A row that has been renamed where it stands.
    matching.if_single(|key| {
        Some(Key {
            length: key.length,
            width: key.width,
            ..at_line(key)?
        })
    });
    // A row without a name, one of whose sides has changed.
    let unnamed = |key: Key| at_line(key).filter(|_| key.label.is_none());
    matching.if_single(|key| {
        Some(Key {
            length: key.length,
            ..unnamed(key)?
        })
    });
    matching.if_single(|key| {
        Some(Key {
            width: key.width,
            ..unnamed(key)?
        })
    });
    // The only part of a drawing, whatever has become of it.
    if old.len() == 1 && new.len() == 1 {
        matching.if_single(|key| is_drawing(&key).then_some(none));
    }
    matching.matches
}

fn key<'a>(read: &ReadPart<'a>, loops: &mut Vec<Bounds>) -> Key<'a> {
    let ReadPart { origin, part, .. } = read;
    Key {
        line: origin.line,
        label: origin.label.as_deref(),
        outline: origin.outline.map(|outline| loop_number(outline, loops)),
        length: Some(part.size().length),
        width: Some(part.size().width),
        proportion: Some((part.size().length.mm() / part.size().width.mm() * 1e6).round() as i64),
        material_and_quantity: Some((part.material(), part.quantity())),
    }
}

/// The index of an outline's loop among those known, to which it is added if it is new.
fn loop_number(outline: Bounds, loops: &mut Vec<Bounds>) -> usize {
    let tolerance = SAME_LOOP * outline.min.distance(outline.max);
    let is_same = |known: &Bounds| {
        known.min.distance(outline.min) <= tolerance && known.max.distance(outline.max) <= tolerance
    };
    loops.iter().position(is_same).unwrap_or_else(|| {
        loops.push(outline);
        loops.len() - 1
    })
}

/// For each label, whether it stands on at most one line of the old list and one of the new.
fn unique_labels<'a>(old: &[ReadPart<'a>], new: &[ReadPart<'a>]) -> HashMap<&'a str, bool> {
    let mut unique = HashMap::new();
    for parts in [old, new] {
        let mut lines = HashMap::new();
        for ReadPart { origin, .. } in parts {
            if let Some(label) = origin.label.as_deref() {
                let first_line = *lines.entry(label).or_insert(origin.line);
                *unique.entry(label).or_insert(true) &= first_line == origin.line;
            }
        }
    }
    unique
}

/// The keys of the parts that are not yet matched, and the matches so far.
struct Matching<'a> {
    old: Vec<Option<Key<'a>>>,
    new: Vec<Option<Key<'a>>>,
    matches: Vec<Option<usize>>,
}

impl<'a> Matching<'a> {
    /// Pairs the parts that a rule cannot tell apart in their order, if there are equally many.
    fn in_order(&mut self, rule: impl Fn(Key<'a>) -> Option<Key<'a>>) {
        self.pair(&rule, usize::MAX);
    }

    /// Pairs two parts only if the rule fits no other.
    fn if_single(&mut self, rule: impl Fn(Key<'a>) -> Option<Key<'a>>) {
        self.pair(&rule, 1);
    }

    fn pair(&mut self, rule: &dyn Fn(Key<'a>) -> Option<Key<'a>>, most_alike: usize) {
        let mut groups: HashMap<Key, [Vec<usize>; 2]> = HashMap::new();
        for (side, keys) in [&self.old, &self.new].into_iter().enumerate() {
            for (index, key) in keys.iter().enumerate() {
                if let Some(key) = key.and_then(rule) {
                    groups.entry(key).or_default()[side].push(index);
                }
            }
        }
        for [old, new] in groups.into_values() {
            if old.len() != new.len() || old.len() > most_alike {
                continue;
            }
            for (old, new) in old.into_iter().zip(new) {
                self.matches[new] = Some(old);
                self.old[old] = None;
                self.new[new] = None;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use cutmap_core::Size;

    use super::*;

    /// Matches two lists, each written as `name:length` for a row, and a bare `:length` if unnamed.
    fn matched(old: &str, new: &str, has_same_rows: bool) -> Vec<Option<usize>> {
        let rows = |text: &str| -> Vec<(Origin, Part)> {
            let row = |(line, row): (usize, &str)| {
                let (name, length) = row.split_once(':')?;
                let label = (!name.is_empty()).then(|| name.to_owned());
                let size = Size::from_mm(length.parse().unwrap(), 50.0);
                let origin = Origin {
                    line: Some(line),
                    label,
                    outline: None,
                };
                Some((origin, Part::rectangle(name, size, 1).unwrap()))
            };
            text.split(' ').enumerate().filter_map(row).collect()
        };
        let [old, new] = [old, new].map(rows);
        let [old, new] = [&old, &new].map(|rows| {
            let read = rows.iter().map(|(origin, part)| ReadPart {
                origin,
                part,
                is_lost: false,
            });
            read.collect::<Vec<_>>()
        });
        match_parts(&old, &new, has_same_rows)
    }

    #[test]
    fn rows_are_followed_when_they_move_or_are_mended() {
        assert_eq!(
            matched("A:1 B:2", "C:3 B:2 A:1", false),
            [None, Some(1), Some(0)]
        );
        assert_eq!(matched("A:1 B:2", "B:1 A:2", false), [Some(1), Some(0)]);
        assert_eq!(
            matched("Dor:1 B:2", "Door:1 B:2", false),
            [Some(0), Some(1)]
        );
        assert_eq!(
            matched(":1 :1", ":3 :1 :1", false),
            [None, Some(0), Some(1)]
        );
        assert_eq!(matched(":1 :2", ":1 :7", false), [Some(0), Some(1)]);
    }

    #[test]
    fn a_namesake_does_not_inherit_from_a_row_that_is_gone() {
        assert_eq!(
            matched("Side:1 Side:2", "Side:2 Side:3", false),
            [Some(1), None]
        );
        // The same file with another material chosen gives another row of the same name and size.
        assert_eq!(matched("Side:1 -", "- Side:1", true), [None]);
    }
}
