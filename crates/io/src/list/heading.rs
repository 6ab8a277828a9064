//! Recognises one cell of a header. Only whole names match, so `Edging Length 1` is no length.

use super::edge_heading;
use super::grain_words::{Lay, lay_in_header};
use crate::Field;
use crate::value::Scale;
use crate::vocabulary::{self, Dimension, Meaning, Term};

const OPENING: [char; 4] = ['(', '[', '（', '【'];
const CLOSING: [char; 4] = [')', ']', '）', '】'];

/// What one cell of a header means.
pub struct Heading {
    pub meaning: Meaning,
    /// For sizes in one cell, their order where the header gives it, as in `T x W x L`.
    pub order: Vec<Dimension>,
    /// Whether the header was recognised only after its words in brackets were left out.
    pub has_unread_remark: bool,
}

impl Heading {
    pub fn recognise(text: &str) -> Option<Self> {
        if text.len() > 200 || starts_with_number(text) {
            return None;
        }
        // `Part #` is a part's number, which a description beats as its name.
        if let Some(found) = text
            .strip_suffix(['#', '№'])
            .and_then(|name| Self::exact(&vocabulary::key(&format!("{name} no"))))
        {
            return Some(found);
        }
        let sized = |text: &str| {
            Self::exact(&split_unit(text).0).filter(|found| found.meaning.term.takes_unit())
        };
        let edge = |text: &str| {
            let (field, _) = edge_heading::recognise(&split_unit(text).0)?;
            Some(Self {
                meaning: Meaning {
                    term: Term::Field(field),
                    rank: 1,
                },
                order: Vec::new(),
                has_unread_remark: false,
            })
        };
        let plain = |text: &str| {
            Self::exact(&vocabulary::key(text))
                .or_else(|| sized(text))
                .or_else(|| edge(text))
        };
        plain(text).or_else(|| Self::repeated(text)).or_else(|| {
            let (name, remark) = text.split_once(OPENING)?;
            let found = plain(name)?;
            // With a wrong separator, the rest of the line follows the bracket.
            let (remark, _) = remark.rsplit_once(CLOSING).filter(|(_, rest)| {
                vocabulary::key(rest).is_empty() || Scale::named(rest).is_some()
            })?;
            if let Some(lay) = lay_in_header(remark).filter(|_| found.meaning.term.is_size()) {
                return Some(found.lying(lay));
            }
            let ordered = plain(remark).filter(|inner| inner.meaning.term == found.meaning.term);
            Some(match ordered {
                Some(inner) => Self {
                    order: inner.order,
                    ..found
                },
                None => Self {
                    meaning: Meaning {
                        rank: found.meaning.rank + 1,
                        ..found.meaning
                    },
                    has_unread_remark: vocabulary::key(remark).len() > 1,
                    ..found
                },
            })
        })
    }

    /// The heading of a size that lies so to the grain. A mere `Size` thereby becomes a side.
    fn lying(mut self, lay: Lay) -> Self {
        if self.meaning.term == Term::Field(Field::Size) && self.order.is_empty() {
            self.meaning.term = Term::Dimension(match lay {
                Lay::Along => Dimension::Length,
                Lay::Across => Dimension::Width,
            });
        }
        self
    }

    fn exact(key: &str) -> Option<Self> {
        let header = |key: &str| {
            vocabulary::meanings(key)
                .filter(|found| found.term.is_header())
                .min_by_key(|found| found.rank)
        };
        if let Some(meaning) = header(key) {
            return Some(Self {
                meaning,
                order: Vec::new(),
                has_unread_remark: false,
            });
        }
        let order: Vec<_> = key
            .split(['x', 'х'])
            .map(|word| header(word)?.term.dimension())
            .collect::<Option<_>>()?;
        let meaning = Meaning {
            term: Term::Field(Field::Size),
            rank: 1,
        };
        (2..=3).contains(&order.len()).then_some(Self {
            meaning,
            order,
            has_unread_remark: false,
        })
    }

    /// A header that says one thing twice: `Length / Länge`, `Qty, pcs`.
    fn repeated(text: &str) -> Option<Self> {
        let agree = |keys: Vec<String>| {
            let found: Vec<_> = keys
                .iter()
                .map(|key| Self::exact(key))
                .collect::<Option<_>>()?;
            let is_agreed = found
                .windows(2)
                .all(|pair| pair[0].meaning.term == pair[1].meaning.term);
            found
                .into_iter()
                .min_by_key(|found| (found.order.is_empty(), found.meaning.rank))
                .filter(|_| is_agreed)
        };
        let phrases = text
            .split(['/', ',', '\n'])
            .map(|phrase| split_unit(phrase).0)
            .filter(|key| !key.is_empty());
        agree(phrases.collect()).or_else(|| agree(vocabulary::words(text)))
    }
}

/// Whether a cell starts with a number, and so holds data and no header.
pub fn starts_with_number(text: &str) -> bool {
    text.trim_start_matches(['~', '≈', ' ', '.', ',', '-', '+'])
        .starts_with(char::is_numeric)
}

/// The unit that a header states.
pub fn unit_in(text: &str) -> Option<Scale> {
    split_unit(text).1
}

/// The key of a header without its unit.
pub fn without_unit(text: &str) -> String {
    split_unit(text).0
}

/// The key of a header without its unit, and that unit: `Length (in)`, `Breite_mm`, `Länge in cm`,
/// `长度mm`.
fn split_unit(text: &str) -> (String, Option<Scale>) {
    for (start, bracket) in text.match_indices(OPENING).take(4) {
        if let Some((inside, after)) = text[start + bracket.len()..].split_once(CLOSING)
            && let Some(scale) =
                Scale::named(inside.trim_start_matches("in ").trim_start_matches("en "))
                    .or(Scale::named(inside))
        {
            return (
                vocabulary::key(&text[..start]) + &vocabulary::key(after),
                Some(scale),
            );
        }
    }
    if let Some(name) = text
        .strip_suffix(['"', '″', '”'])
        .filter(|name| !name.contains('"'))
    {
        return (vocabulary::key(name), Some(Scale::INCH));
    }
    let words = vocabulary::words(text);
    if let [name @ .., unit] = &words[..]
        && let Some(scale) = Scale::from_key(unit).filter(|_| !name.is_empty())
    {
        let linked = name
            .split_last()
            .filter(|(link, _)| ["in", "en", "em", "в"].contains(&link.as_str()));
        let name = linked
            .map(|(_, name)| name)
            .filter(|name| !name.is_empty())
            .unwrap_or(name);
        return (name.concat(), Some(scale));
    }
    // A unit that is joined to the name counts only after a whole word for a size, so that `Bin` is
    // not B in inches.
    let key = words.concat();
    let is_size =
        |name: &str| name.len() > 2 && vocabulary::meanings(name).any(|found| found.term.is_size());
    let mut cuts = key
        .char_indices()
        .rev()
        .take(6)
        .map(|(at, _)| key.split_at(at));
    let joined = cuts.find_map(|(name, unit)| {
        Some((
            name.to_owned(),
            Some(Scale::from_key(unit).filter(|_| is_size(name))?),
        ))
    });
    joined.unwrap_or((key, None))
}
